import { existsSync } from "node:fs";
import { finalValues } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

const modelCalling = (name) => `MODEL m
FUNCTION f FOREIGN ${name} {ixarg: 2}
OUTPUT y
VAR y
EXEC
  y := f(t, 1)
ENDEXEC
ENDMODEL
`;

/** It leaves a file behind when it is loaded, and never returns after 10 ms. */
const HANGING_PLUGIN = `import { writeFileSync } from "node:fs";
writeFileSync(new URL("./loaded", import.meta.url), "");
export const functions = { hang(xarg) { while (xarg[0] > 0.01); return 1; } };
`;

test("a plugin runs only once it is trusted, and Stop ends its endless loop", async ({ studio, page }) => {
  studio.write("hang.mjs", HANGING_PLUGIN);
  studio.write("m.mod", `${modelCalling("hang")}-- MODELS Studio plugin: hang.mjs\n`);
  await studio.launch("m.mod");
  const plugins = await studio.panel("Plugins");
  await expect(plugins).toContainText("Not trusted");
  await expect(plugins.getByRole("list", { name: "Foreign names" })).toContainText("unbound");

  const prompt = page.getByRole("dialog");
  await page.keyboard.press("F5");
  await expect(prompt.getByRole("button", { name: "Don't trust" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(studio.runStatus()).toContainText("Not run");
  expect(existsSync(studio.path("loaded"))).toBe(false);

  await page.keyboard.press("F5");
  await prompt.getByRole("button", { name: "Trust and load" }).click();
  await expect(studio.runStatus()).toHaveText("Running…");
  await expect(page.getByRole("application", { name: /^Plot of y/ })).toBeVisible();
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(studio.runStatus()).toContainText(/Stopped after [1-9]/);
  expect(existsSync(studio.path("loaded"))).toBe(true);

  studio.write("hang.mjs", "export const functions = { hang() { return 1; } };");
  await page.keyboard.press("F5");
  await expect(prompt).toContainText("hang.mjs has changed");
  await prompt.getByRole("button", { name: "Trust and load" }).click();
  await expect(studio.runStatus()).toContainText("Done");
});

test("New plugin writes a starter that runs, and the document names it by a relative path", async ({
  studio,
  page,
}) => {
  studio.write("m.mod", modelCalling("mine_mean"));
  studio.write("elsewhere/keep.txt", "");
  await studio.launch("m.mod");
  await studio.command("New plugin");
  await page.getByRole("button", { name: "JavaScript" }).click();
  await studio.chooseFile("mine.mjs");
  await expect(page.getByRole("list", { name: "Plugins" })).toContainText("mine(u) → y");
  await expect(page.getByRole("list", { name: "Foreign names" })).toContainText("mine.mjs");
  await studio.run();
  expect((await finalValues(studio))[0]).toBeCloseTo(0.55, 12);

  // An edit made in the window is picked up without another question.
  await (await studio.panel("Plugins")).getByRole("button", { name: "Open mine.mjs" }).click();
  await expect(studio.fileTab()).toHaveText("mine.mjs");
  await page.keyboard.insertText((await studio.text()).replace("/ 2", "/ 4"));
  await studio.save();
  await page.getByRole("tab", { name: "m.mod" }).click();
  await studio.run();
  expect((await finalValues(studio))[0]).toBeCloseTo(0.275, 12);

  await studio.save("elsewhere/m.mod");
  expect(studio.read("elsewhere/m.mod")).toContain("plugin: ../mine.mjs\n");
  await studio.run();
});

test("a sweep that cannot go on says why, and keeps its finished rows", async ({ studio, page }) => {
  // A plugin that has changed is no longer trusted.
  const changing = `import { appendFileSync } from "node:fs";
export const functions = { f([k]) { if (k === 100) appendFileSync(new URL(import.meta.url), " "); return 1; } };`;
  studio.write("p.mjs", changing);
  const model = modelCalling("f").replace("OUTPUT", "DATA k {dflt: 1}\nOUTPUT").replace("f(t,", "f(k,");
  studio.write("m.mod", `${model}-- MODELS Studio plugin: p.mjs\n`);
  await studio.launch("m.mod");
  await page.keyboard.press("F5");
  await page.getByRole("button", { name: "Trust and load" }).click();
  await expect(studio.runStatus()).toContainText("Done");
  const panel = await studio.panel("Sweep");
  await studio.set("Values 1", "100:1099:1000");
  await expect(panel.getByRole("status", { name: "Sweep" })).toHaveText(/^Ended after [1-9]\d* of 1000$/);
  await expect(panel).toContainText("p.mjs has changed since you trusted it");
  await expect(panel.getByRole("button", { name: "Export the sweep" })).toBeEnabled();
});
