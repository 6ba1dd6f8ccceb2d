// The window in Chromium, against the host under Wine.
import { readdirSync } from "node:fs";
import { buildDll, caseIncluding, RAMP, USES_DLL } from "./files.ts";
import { expect, hold, spell, start, test } from "./wine.ts";

const fileTabs = (page) => page.getByRole("tablist", { name: "Open files" }).getByRole("tab").filter({ hasText: "." });

async function typeAtEnd(studio, text) {
  await studio.editor().click();
  await studio.page.keyboard.press("Control+End");
  await studio.page.keyboard.type(text);
  await expect(studio.fileTab()).toContainText("unsaved");
}

async function openByName(page, name) {
  await page.keyboard.press("Control+o");
  await page.getByLabel("File name").fill(name);
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("File name")).toBeHidden();
}

test("an example runs, and is saved on another drive", async ({ studio, page }) => {
  await studio.launch();
  await page
    .getByRole("button", { name: /PI loop/i })
    .first()
    .click();
  await studio.run();
  await studio.save("Boucle n°1.mod");
  expect(studio.read("Boucle n°1.mod")).toContain("ENDMODEL");
});

test("a case runs with its include, follows outside changes, and is one document under any spelling", async ({
  studio,
  page,
}) => {
  studio.write("Lib/Ramp.lib", RAMP);
  const path = spell(studio.write("Étude.atp", caseIncluding(String.raw`LIB\ramp.LIB`)));
  await studio.launch("Étude.atp");
  await studio.run();
  expect([...(await studio.plotted()).values()]).toEqual([
    [0, 0.5, 1],
    [0, 1, 2],
  ]);

  studio.write("Étude.atp", `${studio.read("Étude.atp")}C by ATPDraw\r\n`);
  await expect(studio.editor()).toContainText("C by ATPDraw");
  await typeAtEnd(studio, "C mine");
  for (const name of [path.toUpperCase(), `"${path.toLowerCase().replaceAll("\\", "/")}"`]) {
    await openByName(page, String.raw`lib\RAMP.lib`);
    await expect(studio.fileTab()).toHaveText(/ramp\.lib/i);
    await openByName(page, name);
    await expect(studio.fileTab()).toHaveText("Étude.atp (unsaved)");
  }
  await expect(fileTabs(page)).toHaveCount(2);
  await studio.save();
  expect(studio.read("Étude.atp")).toMatch(/C by ATPDraw\r\nC mine$/i);
  expect(readdirSync(studio.folder)).toContain("Étude.atp");
});

test("a long run and a long sweep stop", async ({ studio, page }) => {
  studio.write("m.mod", RAMP.replace("y :=", "FOR i := 1 TO 100000 DO y := sin(i * t) ENDFOR y :="));
  await studio.launch("m.mod");
  await studio.set("Step", "1e-5");
  await studio.set("Stop time", "10");
  await page.keyboard.press("F5");
  await expect(page.getByRole("application", { name: /^Plot of y/ })).toBeVisible();
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(studio.runStatus()).toContainText("Stopped");

  await studio.set("Stop time", "1e-4");
  const panel = await studio.panel("Sweep");
  await studio.set("Values 1", "1:2:5000");
  const status = panel.getByRole("status", { name: "Sweep" });
  await expect(status).toContainText(/[1-9]\d* of 5000/);
  await panel.getByRole("button", { name: "Stop the sweep" }).click();
  await expect(status).toHaveText(/^Stopped after [1-9]\d* of 5000$/);
});

test("a DLL's crash and its endless loop cost only their runs, and it can be rebuilt meanwhile", async ({
  studio,
  page,
}) => {
  const withGain = async (gain) => {
    studio.write("m.mod", `${USES_DLL.replace("dflt: 3", `dflt: ${gain}`)}-- MODELS Studio plugin: gain.dll\n`);
    if (gain !== 13) await expect(studio.editor()).toContainText(`dflt: ${gain}`);
  };
  buildDll(studio, "gain.dll");
  await withGain(13);
  await studio.launch("m.mod");
  await studio.set("Step", "0.5");
  await studio.set("Stop time", "1");
  await page.keyboard.press("F5");
  await page.getByRole("button", { name: "Trust and load" }).click();
  await expect(await studio.panel("Problems")).toContainText("an access violation");

  await withGain(14);
  await page.keyboard.press("F5");
  await expect(studio.runStatus()).toHaveText("Running…");
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(studio.runStatus()).toContainText("Stopped");

  await withGain(3);
  await studio.run();
  // Windows lets no one write to a library that is still loaded.
  const rebuilt = await start(studio.folder, ["cmd", "/c", "copy", "/y", "m.mod", "gain.dll"]).ended;
  expect(rebuilt.status).toBe(0);
});

test("saving over a file that another program holds works if it allows writing, and else loses nothing", async ({
  studio,
  page,
}) => {
  studio.write("m.mod", RAMP);
  await studio.launch("m.mod");
  const viewer = await hold(studio, "m.mod", "read and write");
  await typeAtEnd(studio, "-- 1");
  await studio.save();
  await viewer.end();
  expect(studio.read("m.mod")).toBe(`${RAMP}-- 1`);

  const editor = await hold(studio, "m.mod", "read");
  await typeAtEnd(studio, "2");
  await page.keyboard.press("Control+s");
  await expect(page.getByRole("dialog")).toContainText("another program is using it");
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(studio.read("m.mod")).toBe(`${RAMP}-- 1`);
  await editor.end();
  await studio.save();
  expect([studio.read("m.mod"), readdirSync(studio.folder)]).toEqual([`${RAMP}-- 12`, ["m.mod"]]);
});

test("unsaved work comes back after a kill, as one document however the file is then named", async ({
  studio,
  page,
}) => {
  studio.write("Ramp.mod", RAMP);
  await studio.launch("Ramp.mod");
  const stored = page.waitForResponse(
    (response) => response.url().endsWith("recovery/put") && response.request().postData().includes("-- kept"),
  );
  await typeAtEnd(studio, "-- kept");
  await stored;
  await studio.kill();
  await studio.launch(`${spell(studio.folder).toUpperCase()}\\Ramp.MOD`);
  await expect(studio.editor()).toContainText("-- kept");
  await expect(fileTabs(page)).toHaveCount(1);
  await studio.save();
  expect([studio.read("Ramp.mod"), readdirSync(studio.folder)]).toEqual([`${RAMP}-- kept`, ["Ramp.mod"]]);
});
