// No action drops work unasked.
import { mkdirSync, rmSync } from "node:fs";
import { block, clickBlock, inspector, onWire, setParameter, typeOut, wires } from "./support/canvas.ts";
import { RAMP_MODEL, writeDrawn } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

const LOOP = `MODEL loop OUTPUT y VAR y, r, e, acc
INIT acc := 5 ENDINIT
EXEC r := t >= 0.01  acc := acc + 0.001  e := r - acc  y := 3*e ENDEXEC ENDMODEL`;

const fileTabs = (page) => page.getByRole("tablist", { name: "Open files" }).getByRole("tab", { name: ".mod" });
const legend = (page) => page.locator(".plot-legend");
const notice = (page, words) => page.locator(".notice", { hasText: words });

async function append(studio, text) {
  await studio.editor().focus();
  await studio.page.keyboard.press("ControlOrMeta+End");
  await studio.page.keyboard.insertText(text);
}

test("looking at a wire is no edit, a refused value costs no wire, and a rename carries what depends on it", async ({
  studio,
  page,
}) => {
  writeDrawn(studio, "loop.mod", LOOP);
  await studio.launch("loop.mod");
  await studio.run();
  await clickBlock(page, "gain1");
  await setParameter(page, "Gain", "4");
  await page.keyboard.press("ControlOrMeta+z");
  const { x, y } = await onWire(page, "sum1.u2", 0.3);
  await page.mouse.click(x, y);
  await expect(legend(page).filter({ hasText: "acc" })).toBeVisible();
  await expect(studio.fileTab()).toHaveText("loop.mod");
  await page.keyboard.press("ControlOrMeta+y");
  await expect(block(page, "gain1")).toContainText("4");

  await studio.set("Signal", "total");
  await expect(await studio.showText()).toContainText("total := 5");
  await expect(legend(page).filter({ hasText: "total" })).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(legend(page).filter({ hasText: "acc" })).toBeVisible();

  const before = await wires(page);
  await clickBlock(page, "sum1");
  await setParameter(page, "Signs", "plus");
  await expect(inspector(page)).toContainText('"plus" was not taken');
  expect(await wires(page)).toEqual(before);
  await studio.set("Name", "GAIN1");
  await expect(notice(page, "is named gain1")).toBeVisible();

  await studio.save();
  expect(studio.read("loop.mod")).toMatch(/--@ scope .*acc/s);
});

test("a number that stands twice in a block's text is asked about before the block comes apart", async ({
  studio,
  page,
}) => {
  await studio.newDiagram();
  await typeOut(page, "Pulse", 200, 150);
  await (await studio.showText()).locator(".cm-line", { hasText: "t >= 0.1" }).click();
  await page.keyboard.press("Home");
  for (const _ of "pulse1 := (t >= 0.1") await page.keyboard.press("ArrowRight");
  await page.keyboard.type("5");
  await expect(page.locator(".banner")).toContainText("stands in 2 places");
  await page.getByRole("button", { name: "Change it everywhere" }).click();
  await expect(studio.editor()).toContainText("t >= 0.15 AND t < 0.15 + 0.1");
  await clickBlock(page, "pulse1");
  await expect(inspector(page).getByLabel(/^Start/)).toHaveValue("0.15");
});

test("Revert, another encoding and outside changes all ask, or keep the edits", async ({ studio, page }) => {
  // "Реле" in windows-1251.
  const bytes = (more = "") => Buffer.from(`${RAMP_MODEL}-- \xd0\xe5\xeb\xe5${more}\n`, "latin1");
  studio.write("ramp.mod", bytes());
  await studio.launch("ramp.mod");
  await append(studio, "-- mine");
  await studio.command("Revert to the saved file");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: /WINDOWS-1252/ }).click();
  await page.getByRole("menuitem", { name: "Read again as" }).click();
  await page.getByText("windows-1251").click();
  await expect(studio.editor()).toContainText("-- Реле-- mine");

  studio.write("ramp.mod", bytes(" 1"));
  await page.getByRole("button", { name: "Keep my edits" }).click();
  studio.write("ramp.mod", bytes(" 2"));
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByRole("dialog")).toContainText("has changed on disk");
  await page.getByRole("button", { name: "Write over it" }).click();
  await expect(studio.fileTab()).toHaveText("ramp.mod");

  await append(studio, " Ω");
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByRole("dialog")).toContainText('windows-1251, which has no "Ω" (line 12)');
  await page.getByRole("button", { name: "Save as UTF-8" }).click();
  await expect(studio.fileTab()).toHaveText("ramp.mod");
  expect(studio.read("ramp.mod")).toBe(`${RAMP_MODEL}-- Реле\n-- mine Ω`);
});

test("Save as keeps a document's includes, and a failed one leaves every tab", async ({ studio, page }) => {
  const main = (name) => `$INCLUDE ${name}\nMODEL main OUTPUT z VAR z MODEL ramp EXTERNAL
EXEC USE ramp AS r OUTPUT z := y ENDUSE ENDEXEC ENDMODEL\n`;
  studio.write("ramp.mod", RAMP_MODEL);
  studio.write("main.mod", main("ramp.mod"));
  studio.write("gone/other.mod", RAMP_MODEL);
  mkdirSync(studio.path("far"));
  await studio.launch("gone/other.mod", "main.mod");
  await page.route(/files\/save$/, (route) => route.fulfill({ status: 500, json: { message: "The disk is full." } }));
  await page.keyboard.press("ControlOrMeta+Shift+s");
  await page.getByLabel("File name").fill(studio.path("gone/other.mod"));
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Replace" }).click();
  await expect(page.getByRole("dialog")).toContainText("The disk is full.");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.unrouteAll();
  await expect(fileTabs(page)).toHaveText(["other.mod", "main.mod"]);

  await studio.save("far/main.mod");
  expect(studio.read("far/main.mod")).toBe(main("../ramp.mod"));
  await studio.run();
});

test("zoom and cursors outlast another tab, debugging a Live edit, and all tabs a kill", async ({ studio, page }) => {
  studio.write("a.mod", RAMP_MODEL);
  studio.write("b.mod", RAMP_MODEL);
  await studio.launch("b.mod", "a.mod");
  await studio.run();
  await page.getByRole("button", { name: "Measure", exact: true }).click();
  await studio.set("Position of cursor A", "20 ms");
  await studio.command("New text model");
  await studio.panel("Run setup");
  // With no Enter: the shortcut must take what the field shows.
  await page.getByRole("textbox", { name: "tau", exact: true }).fill("7 ms");
  await page.keyboard.press("Control+Shift+Tab");
  await expect(page.getByLabel("Position of cursor A")).toHaveValue("20 ms");

  await page.getByRole("button", { name: "Live" }).click();
  await page.keyboard.press("ControlOrMeta+F5");
  await expect(studio.runStatus()).toHaveText("Paused");
  const stored = page.waitForResponse((answer) => !!answer.request().postData()?.includes("-- mine"));
  await append(studio, "-- mine");
  await expect(notice(page, "Live waits")).toBeVisible();
  await stored;
  await expect(studio.runStatus()).toHaveText("Paused");

  await studio.kill();
  rmSync(studio.path("a.mod"));
  await studio.launch();
  const tabs = fileTabs(page);
  await expect(tabs).toHaveText(["b.mod", /^a.mod.*unsaved/, "untitled1.mod"]);
  await expect(page.locator(".banner")).toContainText("deleted or moved");
  studio.write("a.mod", `${RAMP_MODEL}-- theirs`);
  await expect(page.locator(".banner")).toContainText("Another program has changed");
  await expect(studio.editor()).toContainText("-- mine");
  await tabs.last().click();
  await studio.panel("Run setup");
  await expect(page.getByRole("textbox", { name: "tau", exact: true })).toHaveValue("0.007");
});
