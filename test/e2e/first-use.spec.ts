import { readFileSync } from "node:fs";
import { seriousFaults } from "./support/accessibility.ts";
import { block, clickBlock, dragOut, onWire, pick, setParameter, typeOut, wire, wires } from "./support/canvas.ts";
import { expect, test } from "./support/studio.ts";

test("an example shows a waveform at once, with help at hand and no serious fault of accessibility", async ({
  studio,
  page,
}) => {
  await studio.launch();
  await expect(page.locator(".start-card").first()).toBeVisible();
  expect(await seriousFaults(page)).toEqual([]);

  await page.locator(".start-card").first().click();
  await expect(studio.runStatus()).toContainText("Done");
  await expect(page.getByRole("application", { name: /^Plot of/ }).first()).toBeVisible();

  await clickBlock(page, "controller");
  await page.keyboard.press("F1");
  const help = page.getByRole("complementary", { name: "Help" });
  await expect(help.getByLabel("Page of the manual")).toHaveValue("blocks");
  await expect(help.locator(".help-found")).toHaveText("PI controller");
  await expect(help.locator(".help-found")).toBeInViewport();

  await (await studio.showText()).getByText("COMBINE", { exact: true }).first().click();
  await page.keyboard.press("F1");
  await expect(help.getByLabel("Page of the manual")).toHaveValue("language");
  await expect(help.locator(".help-found")).toContainText(/combine/i);

  await help.getByLabel("Page of the manual").selectOption("workbench");
  expect(await seriousFaults(page)).toEqual([]);
  await studio.command("Dark theme");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect(await seriousFaults(page)).toEqual([]);
  await help.getByRole("button", { name: "Close help" }).click();
  await expect(help).toBeHidden();
  await expect(block(page, "controller")).toBeVisible();
});

test("the tutorial: a PI loop is drawn, run, saved, reopened and put into a case", async ({ studio, page }) => {
  await studio.newDiagram();
  await dragOut(page, "Step", 50, 120);
  await dragOut(page, "Sum", 140, 120);
  await dragOut(page, "PI controller", 250, 120);
  await setParameter(page, "Proportional gain", "2");
  await setParameter(page, "Integral gain", "20");
  await dragOut(page, "Transfer function", 380, 120);
  await dragOut(page, "Probe", 510, 120);
  await wire(page, "step1.y", "sum1.u1");
  await wire(page, "sum1.y", "pi1.u");
  await wire(page, "pi1.y", "tf1.u");
  await wire(page, "tf1.y", "probe1.u");
  await wire(page, "tf1.y", "sum1.u2");
  await studio.set("Stop time", "500 ms");
  await studio.run();

  // The controller's zero cancels the plant's pole and leaves 20/s, so y = 1 - exp(-20 (t - 0.1)). The trapezoidal rule
  // spreads the step over one time step, which shifts y by half of one: at most 20/s * 50 us = 1e-3.
  const plotted = await studio.plotted();
  const [time, y] = plotted.values();
  expect(time).toHaveLength(5001);
  const errors = time.map((t, at) => Math.abs(y[at] - (t < 0.1 ? 0 : 1 - Math.exp(-20 * (t - 0.1)))));
  expect(Math.max(...errors)).toBeLessThan(1.01e-3);

  const text = await studio.text();
  expect(text).toContain("COMBINE");
  const drawn = await wires(page);
  await studio.save("loop.mod");
  await studio.launch("loop.mod");
  await expect.poll(() => wires(page)).toEqual(drawn);
  expect(await studio.text()).toBe(text);
  await studio.run();
  expect(await studio.plotted()).toEqual(plotted);

  // A block marks its lines, and a line selects its block.
  await clickBlock(page, "tf1");
  await expect(page.locator(".editor-highlighted-line", { hasText: "laplace" })).toBeVisible();
  await studio.editor().getByText("-- step1").click();
  await expect(page.locator(".inspector").getByRole("textbox", { name: "Step time" })).toBeVisible();

  const error = await onWire(page, "pi1.u");
  await page.mouse.click(error.x, error.y);
  await expect(page.getByRole("application", { name: /^Plot of .*sum1/ })).toBeVisible();
  await expect(studio.runStatus()).toContainText("Done");
  await studio.save();
  await studio.launch("loop.mod");
  await studio.run();
  await expect.poll(async () => (await studio.plotted()).get("sum1")?.[1000]).toBeGreaterThan(0.99);

  await clickBlock(page, "tf1");
  await page.keyboard.press("Delete");
  await typeOut(page, "Control output", 400, 60);
  await wire(page, "pi1.y", "ctrl1.u");
  await typeOut(page, "Node voltage", 330, 310);
  await wire(page, "v1.y", "probe1.u");
  await wire(page, "v1.y", "sum1.u2");
  await page.getByRole("button", { name: "Save as ATP case" }).click();
  await studio.chooseFile("loop.atp");
  await expect(studio.fileTab()).toHaveText("loop.atp");
  await expect(block(page, "pi1")).toBeVisible();

  await page.getByRole("button", { name: "Deck" }).click();
  const cards = /```\n([^`]*\n) *```/.exec(readFileSync("docs/tutorial.md", "utf8"))[1].replace(/^ {3}/gm, "");
  const deck = (await studio.text()).replace(/^ {2}BUS +1\.E3\n {2}CTRL +1\.E3\n/m, cards).replace(/^14BUS.*\n/m, "");
  const selectLines = async (first, count) => {
    await page.keyboard.press("ControlOrMeta+End");
    await page.locator(".cm-line", { hasText: first }).click({ position: { x: 1, y: 8 } });
    for (let presses = 0; presses < count; presses++) await page.keyboard.press("Shift+ArrowDown");
  };
  await page.evaluate((text) => navigator.clipboard.writeText(text), cards);
  await selectLines(/^ {2}BUS +1\.E3$/, 2);
  await page.keyboard.press("ControlOrMeta+v");
  await selectLines(/^14BUS/, 1);
  await page.keyboard.press("Delete");
  await studio.run();
  // The circuit sees the controller one step late, which shifts the curve by 20/s * 100 us = 2e-3 at most.
  const bus = (await studio.plotted()).get("v:BUS");
  expect(Math.max(...bus.map((volts, at) => Math.abs(volts - y[at])))).toBeLessThan(2.1e-3);
  await studio.save();
  expect(studio.read("loop.atp")).toBe(deck);
});

test("a diagram is drawn, set, run and saved with the keyboard alone", async ({ studio, page }) => {
  const { keyboard } = page;
  await studio.launch();
  await keyboard.press("ControlOrMeta+n");
  await expect(page.locator("[data-region=main] :focus")).toBeVisible();
  await keyboard.press("a");
  await pick(page, "Step");
  await keyboard.press("Shift+A");
  await pick(page, "Gain");
  await keyboard.press("Enter");
  await expect(page.locator(".inspector input:focus")).toBeVisible();
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("4");
  await keyboard.press("ControlOrMeta+2");
  await expect(page.locator("[data-region=main] :focus")).toBeVisible();
  await keyboard.press("Shift+A");
  await pick(page, "Probe");
  await keyboard.press("F5");
  await expect(studio.runStatus()).toContainText("Done");

  await keyboard.press("ControlOrMeta+s");
  await expect(page.getByLabel("File name")).toBeFocused();
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("keys.mod\n");
  await expect(studio.fileTab()).toHaveText("keys.mod");
  expect(studio.read("keys.mod")).toMatch(/:= 4 ?\* ?step1/);

  await keyboard.press("ControlOrMeta+e");
  const visited = new Set();
  for (let presses = 0; presses < 7; presses++) {
    await keyboard.press("F6");
    visited.add(await page.evaluate(() => document.activeElement.closest("[data-region]")?.dataset.region));
  }
  expect(visited).toEqual(new Set(["toolbar", "left", "main", "text", "bottom", "right", "tabs"]));
  await keyboard.press("ControlOrMeta+2");
  await keyboard.press("ControlOrMeta+/");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Rotate clockwise");
});
