import { readFileSync } from "node:fs";
import { seriousFaults } from "./support/accessibility.ts";
import { onWire } from "./support/canvas.ts";
import { expect, test } from "./support/studio.ts";

const example = (name) => readFileSync(new URL(`../../assets/examples/${name}`, import.meta.url), "utf8");

const TEXTBOOK = `MODEL servo
  DATA k {dflt: 2}
  INPUT r
  OUTPUT y
  VAR y, e, u
  HISTORY e {dflt: 0}, u {dflt: 0}, y {dflt: 0}
  EXEC
    COMBINE AS loop
      e := sum(1|r - 1|y)
      laplace(u/e) := (k|s0) / (1|s1)
      laplace(y/u) := (1|s0) / (2|s0 + 3|s1 + 1|s2)
    ENDCOMBINE
  ENDEXEC
ENDMODEL
`;

async function exported(studio, button, item) {
  await studio.page.getByRole("button", { name: button }).click();
  await studio.page.getByRole("menuitem", { name: item }).click();
  const saved = studio.page.waitForResponse(/save-bytes/);
  await studio.chooseFile("exported.csv");
  await saved;
  return studio
    .read("exported.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
}

test("sweeps a block's parameter past a failing value, exports the table, and stops", async ({ studio, page }) => {
  studio.write("loop.mod", example("pi-loop.mod"));
  await studio.launch("loop.mod");
  const panel = await studio.panel("Sweep");
  const status = panel.getByRole("status", { name: "Sweep" });
  await expect(panel).toContainText("Run the model for many values");
  await panel.getByRole("button", { name: "Choose: Parameter 1" }).click();
  await page.getByRole("menuitem", { name: "plant.tau" }).click();
  await panel.getByRole("textbox", { name: "Values 1" }).fill("0:1");
  await expect(panel).toContainText("A range is FROM:TO:COUNT");
  await studio.set("Values 1", "0.1, -1, 0.2, 0.4");
  await expect(status).toHaveText("Done: 4 runs");
  await expect(panel.locator(".plot-legend .plot-entry")).toHaveText([/tau = 0.1/, /tau = 0.2/, /tau = 0.4/]);
  expect(await seriousFaults(page)).toEqual([]);

  await panel.getByRole("button", { name: "1 failed" }).click();
  await expect(panel.getByRole("row").nth(2)).toContainText("Failed:");
  expect(await seriousFaults(page)).toEqual([]);
  const [names, first, failed] = await exported(studio, "Export the sweep", "Table as CSV…");
  // With its own time constant the loop answers the step at 0.05 s as 1 - exp(-20 t).
  expect(Number(first[names.indexOf("final(y)")])).toBeCloseTo(1 - Math.exp(-9), 5);
  expect(failed.join("")).toBe("-1");

  await panel.getByRole("button", { name: "Plot", exact: true }).click();
  await panel.getByRole("combobox", { name: "Measurement to plot" }).selectOption("overshoot(y)");
  await expect(panel.locator(".plot-legend")).toHaveText("overshoot(y)");
  await panel.getByRole("textbox", { name: "Values 1" }).fill("uniform(0.1, 0.3)");
  await studio.set("Samples", "10000");
  await expect(status).toHaveText(/^[1-9]\d+ of 10000$/);
  await panel.getByRole("button", { name: "Stop the sweep" }).click();
  await expect(status).toHaveText(/^Stopped after \d+ of 10000$/);

  await studio.launch("loop.mod");
  await studio.panel("Sweep");
  await expect(panel.getByRole("textbox", { name: "Values 1" })).toHaveValue("uniform(0.1, 0.3)");
});

test("opens a drawn loop at a wire", async ({ studio, page }) => {
  studio.write("loop.mod", example("pi-loop.mod"));
  await studio.launch("loop.mod");
  const { x, y } = await onWire(page, "plant.u");
  await page.mouse.click(x, y, { button: "right" });
  await page.getByRole("menuitem", { name: "Open the loop here" }).click();
  // The loop's gain is 20/s, which is 1 at 3.183 Hz.
  await expect(page.locator(".frequency-margins")).toContainText(/Gain marginno crossing.*Phase margin90° at 3.183 Hz/);
  await expect(studio.fileTab()).not.toContainText("unsaved");
  expect(await seriousFaults(page)).toEqual([]);
});

test("gives a typed model's response and margins, or says that it is unstable", async ({ studio, page }) => {
  studio.write("servo.mod", TEXTBOOK);
  await studio.launch("servo.mod");
  await page.emulateMedia({ colorScheme: "dark" });
  await studio.set("Step", "10 ms");
  const panel = await studio.panel("Frequency response");
  await expect(panel.getByRole("textbox", { name: "Input", exact: true })).toHaveValue("r");
  await panel.getByRole("button", { name: "Analyse" }).click();
  await expect(panel.getByRole("region", { name: "Nyquist plot" })).toBeVisible();
  const rows = await exported(studio, "Export the response", "Response as CSV…");
  const [frequency, decibels] = rows.find(([at]) => Number(at) > 0.15).map(Number);
  const w = 2 * Math.PI * frequency;
  expect(decibels).toBeCloseTo(20 * Math.log10(2 / Math.hypot(2 - 3 * w ** 2, 2 * w - w ** 3)), 2);

  await panel.getByRole("button", { name: "Open loop" }).click();
  await page.keyboard.press("Tab");
  await page.keyboard.type("e\n");
  await expect(panel.locator(".frequency-margins")).toContainText(/Gain margin9.54 dB.*Phase margin32.61°/);
  expect(await seriousFaults(page)).toEqual([]);

  await studio.editor().fill(TEXTBOOK.replace("dflt: 2", "dflt: 20"));
  await expect(panel.getByRole("note")).toContainText("has changed since");
  await panel.getByRole("button", { name: "Analyse" }).click();
  await expect(panel.getByRole("alert")).toContainText("unstable");
});
