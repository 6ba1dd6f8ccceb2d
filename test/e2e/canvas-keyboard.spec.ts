import { seriousFaults } from "./support/accessibility.ts";
import { body, canvas, inspector, middleOf, oneStep, pick, typeOut, wires } from "./support/canvas.ts";
import { expect, test } from "./support/studio.ts";

test("a loop is drawn and edited with the keyboard alone, and axe finds no serious fault", async ({ studio, page }) => {
  const press = (keys) => page.keyboard.press(keys);
  const said = page.locator(".diagram-canvas > [aria-live]");
  await studio.newDiagram();
  await studio.command("Add a block");
  await pick(page, "step");
  for (const title of ["sum", "integrator", "probe"]) {
    await press("Shift+A");
    await pick(page, title);
  }
  await press("Alt+ArrowLeft");
  await expect(said).toHaveText("int1, Integrator");
  await press("w");
  expect(await seriousFaults(page)).toEqual([]);
  await pick(page, "sum1 u2");
  expect(await wires(page)).toEqual(["int1.y probe1.u", "int1.y sum1.u2", "step1.y sum1.u1", "sum1.y int1.u"]);

  const before = await middleOf(body(page, "int1"));
  await oneStep(page, async () => {
    // A key that is held down repeats within one undo step.
    for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down("ArrowUp");
    await page.keyboard.up("ArrowUp");
  });
  expect(await middleOf(body(page, "int1"))).toEqual({ x: before.x, y: before.y - 30 });

  await press("Enter");
  await expect(inspector(page).getByRole("textbox", { name: "Gain" })).toBeFocused();
  await page.keyboard.type("25\n");
  await press("Escape");
  await expect(canvas(page)).toBeFocused();
  await press("F2");
  await page.keyboard.type("plant\n");
  await press("ControlOrMeta+e");
  await expect(studio.editor()).toContainText("plant");

  await press("Shift+W");
  await expect(said).toHaveText("Wire sum1 → plant");
  await press("a");
  await pick(page, "limiter");
  expect((await wires(page)).join()).toMatch(/lim\w*1\.y plant\.u.*sum1\.y lim/);
  await press("Shift+Tab");
  await expect(said).toHaveText("sum1, Sum");
  expect(await seriousFaults(page)).toEqual([]);
  await studio.run();
});

test("commands and blocks are found by the words that other programs use", async ({ studio, page }) => {
  await studio.newDiagram();
  await typeOut(page, "lowpass", 200, 200);
  await expect(inspector(page)).toContainText("First-order lag");
  for (const [words, title] of [
    ["highpass", "Add block: Washout"],
    ["layout", "Lay out automatically"],
    ["maximize", "Fill the window"],
    ["simulate", "Run"],
  ]) {
    await page.keyboard.press("ControlOrMeta+k");
    await page.keyboard.type(words);
    await expect(page.getByRole("option", { selected: true })).toHaveText(new RegExp(`^${title}`));
    await page.keyboard.press("Enter");
    await expect(page.getByPlaceholder("Type a command")).toBeHidden();
  }
  await expect(page.locator("[data-block]")).toHaveCount(2);
});
