import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { block, canvas, clickBlock, inspector, typeOut } from "./support/canvas.ts";
import { clippedTexts } from "./support/clipping.ts";
import { expect, test } from "./support/studio.ts";

const WINDOW = { width: 1280, height: 720 };
test.use({ viewport: WINDOW });

async function shareOf(element) {
  const { width, height } = await element.boundingBox();
  return (width * height) / (WINDOW.width * WINDOW.height);
}

/** The size on the screen of the smallest label, or 0 if one lies outside the canvas. */
const smallestLabel = (page) =>
  canvas(page).evaluate((surface) => {
    const frame = surface.getBoundingClientRect();
    const sizes = [...surface.querySelectorAll("text")].map((text) => {
      const { left, right, top, bottom } = text.getBoundingClientRect();
      const inView = left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
      return inView ? Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a : 0;
    });
    return sizes.length > 0 ? Math.min(...sizes) : 0;
  });

async function expectRoom(page, what) {
  await expect.poll(() => smallestLabel(page), { message: what }).toBeGreaterThanOrEqual(10);
  await expect.poll(() => shareOf(canvas(page)), { message: what }).toBeGreaterThanOrEqual(0.6);
  expect(await clippedTexts(page), what).toEqual([]);
}

test("every example opens whole and legible on three fifths of a small window", async ({ studio, page }) => {
  const diagrams = readdirSync("assets/examples").filter((name) => name.endsWith(".mod"));
  await studio.launch(...diagrams.map((name) => resolve("assets/examples", name)));
  for (const name of diagrams.toReversed()) {
    await expect(studio.fileTab()).toHaveText(name);
    await expectRoom(page, name);
    await page.keyboard.press("ControlOrMeta+w");
  }

  // From the start page, the plots show as well. This is the tallest diagram.
  await page.locator(".start-card", { hasText: "Turbine governor" }).click();
  await expect(page.getByRole("application", { name: /^Plot of/ }).first()).toBeVisible();
  await expectRoom(page, "with its plots");
  await clickBlock(page, "valve");
  await expect(inspector(page).getByRole("textbox", { name: "Name" })).toHaveValue("valve");

  await page.getByRole("tab", { name: "Start page" }).click();
  await page.locator(".start-card", { hasText: "Distance relay" }).click();
  await expect(studio.runStatus()).toContainText("Done");
  await page.getByRole("button", { name: "Diagram", exact: true }).click();
  await expectRoom(page, "a case");
});

test("panels fold, and F4 fills the window with the diagram, the text or the plot", async ({ studio, page }) => {
  const { keyboard } = page;
  const text = page.getByRole("region", { name: "Text", exact: true });
  const scope = page.getByRole("tabpanel", { name: "Scope" });
  async function expectFills(element) {
    const usual = await shareOf(element);
    await keyboard.press("F4");
    await expect.poll(() => shareOf(element)).toBeGreaterThan(0.85);
    await keyboard.press("F4");
    await expect.poll(() => shareOf(element)).toBeCloseTo(usual, 2);
  }
  await studio.newDiagram();
  await typeOut(page, "Step", 100, 520);
  await keyboard.press("Shift+A");
  await expect(page.locator(".picker").getByRole("combobox")).toBeFocused();
  await keyboard.type("Probe\n");
  await expectRoom(page, "a new diagram");
  await expectFills(canvas(page));

  // The scope opens over the place where the blocks were drawn, and they move out of its way.
  const drawnAt = await block(page, "step1").boundingBox();
  await keyboard.press("F5");
  await page.getByRole("application", { name: /^Plot of/ }).click();
  await expect.poll(() => smallestLabel(page)).toBeGreaterThanOrEqual(10);
  await expectFills(scope);
  for (const tool of ["Keep", "Measure", "Spectrum", "Harmonics"]) {
    await scope.getByRole("button", { name: tool, exact: true }).click();
    expect(await clippedTexts(page), tool).toEqual([]);
  }
  await keyboard.press("ControlOrMeta+j");
  await expect.poll(() => block(page, "step1").boundingBox()).toEqual(drawnAt);
  await keyboard.press("ControlOrMeta+j");

  await page.getByRole("button", { name: "Blocks", exact: true }).click();
  await (await studio.showText()).click();
  await expectFills(text);
  await keyboard.press("ControlOrMeta+End");
  await keyboard.insertText(`\n-- ${"a long remark ".repeat(8)}`);
  const heights = await page.locator(".cm-line").evaluateAll((lines) => lines.map((line) => line.offsetHeight));
  expect(Math.max(...heights)).toBeLessThan(24);

  // The next document follows the choice of side panels, and has no scope yet.
  await studio.newDiagram();
  await expect(text).toBeVisible();
  await expect(page.locator(".palette")).toBeHidden();
  await expect(scope).toBeHidden();
});

test("a long chain is shown as a diagram in rows that suit the canvas", async ({ studio, page }) => {
  const names = Array.from({ length: 24 }, (_, k) => `y${k}`);
  const exec = names.map((name, k) => `${name} := sum(2|${names[k - 1] ?? "u"})`);
  studio.write("chain.mod", ["MODEL chain INPUT u VAR", ...names, "EXEC", ...exec, "ENDEXEC ENDMODEL"].join("\n"));
  await studio.launch("chain.mod");
  await page.getByRole("button", { name: "Show as diagram" }).click();
  await expectRoom(page, "as drawn");

  await page.getByRole("button", { name: "Text", exact: true }).click();
  await expect.poll(() => smallestLabel(page)).toBeLessThan(7);
  await page.getByRole("button", { name: "Lay out automatically" }).click();
  await expect.poll(() => smallestLabel(page)).toBeGreaterThan(8);
});
