import { execFileSync } from "node:child_process";
import { block, body, canvas, clickBlock, drag, inspector, middleOf, pick } from "./support/canvas.ts";
import { expect, test } from "./support/studio.ts";

test("a large diagram is edited in outline, and shows in full from close by", async ({ studio, page }) => {
  const gains = Array.from({ length: 160 }, (_, k) => k + 1);
  const exec = gains.map((k) => `y${k} := sum(2|${k % 10 === 1 ? "u" : `y${k - 1}`})`);
  const declared = gains.map((k) => `y${k}`);
  studio.write("flat.mod", ["MODEL big INPUT u VAR", ...declared, "EXEC", ...exec, "ENDEXEC ENDMODEL"].join("\n"));
  execFileSync(process.execPath, [
    "dist/host/cli.js",
    "draw",
    studio.path("flat.mod"),
    "--out",
    studio.path("big.mod"),
  ]);
  await studio.launch("big.mod");
  await expect(body(page, "gain5")).toBeVisible();
  await page.mouse.move(600, 400);
  await page.mouse.wheel(0, 400);
  await expect(page.locator(".outline")).toHaveCount(161);

  const [start, next] = [await middleOf(body(page, "gain5")), await middleOf(body(page, "gain6"))];
  await page.mouse.click((start.x + next.x) / 2, start.y);
  await expect(inspector(page).getByRole("heading").first()).toContainText("Wire");
  await drag(page, start, { ...start, x: start.x + 200 });
  await expect(body(page, "gain5")).toHaveClass(/selected/);
  expect((await middleOf(body(page, "gain5"))).x - start.x).toBeCloseTo(200, -1);
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => middleOf(body(page, "gain5"))).toEqual(start);

  // No outline can take the focus, yet the keyboard reaches, selects and moves them.
  await page.keyboard.press("Escape");
  await page.keyboard.press("Shift+Tab");
  await expect(canvas(page)).not.toBeFocused();
  await page.keyboard.press("Tab");
  await expect(canvas(page)).toBeFocused();
  await page.keyboard.press("ArrowRight");
  const chosen = page.locator(".outline.selected");
  await expect(chosen).toHaveAttribute("data-block-name", "u");
  const before = await middleOf(chosen);
  await page.keyboard.press("Shift+ArrowDown");
  await expect.poll(async () => (await middleOf(chosen)).y).toBeGreaterThan(before.y);

  await clickBlock(page, "gain5");
  await page.keyboard.press("Delete");
  await expect(body(page, "gain6")).toHaveAttribute("data-mark", "error");
  await page.keyboard.press("ControlOrMeta+f");
  await pick(page, "gain160");
  await expect(block(page, "gain160").locator(".block-name")).toBeVisible();
  await expect(page.locator(".outline")).toHaveCount(0);
});
