import { readFileSync } from "node:fs";
import {
  block,
  body,
  canvas,
  clickBlock,
  drag,
  dragOut,
  inspector,
  middleOf,
  oneStep,
  onWire,
  pick,
  port,
  setParameter,
  spot,
  typeOut,
  wire,
  wires,
} from "./support/canvas.ts";
import { expect, test } from "./support/studio.ts";

const by = ({ x, y }, right, down) => ({ x: x + right, y: y + down });
const blocks = (page) => page.locator("[data-block]");
const selected = (page) => page.locator(".selected [data-block]");

async function holding(page, key, gesture) {
  await page.keyboard.down(key);
  await gesture();
  await page.keyboard.up(key);
}

/** A step that feeds a probe. */
test.beforeEach(async ({ studio, page }) => {
  await studio.newDiagram();
  await typeOut(page, "step", 60, 80);
  await typeOut(page, "probe", 400, 80);
  await wire(page, "step1.y", "probe1.u");
});

test("wires are drawn, branched, moved, reshaped, named and deleted", async ({ studio, page }) => {
  await oneStep(page, () => dragOut(page, "Gain", 220, 85));
  expect(await wires(page)).toEqual(["gain1.y probe1.u", "step1.y gain1.u"]);

  await oneStep(page, async () => {
    await drag(page, await middleOf(port(page, "gain1.y")), await spot(page, 380, 200));
    await pick(page, "sum");
  });
  await oneStep(page, async () =>
    holding(page, "ControlOrMeta", async () =>
      drag(page, await onWire(page, "gain1.u"), await middleOf(body(page, "sum1"))),
    ),
  );
  expect(await wires(page)).toEqual(["gain1.y probe1.u", "gain1.y sum1.u1", "step1.y gain1.u", "step1.y sum1.u2"]);

  // An arrowhead let go on empty canvas deletes its wire; an input dragged to a wire branches from it.
  await oneStep(page, async () => drag(page, await middleOf(port(page, "sum1.u2")), await spot(page, 200, 300)));
  expect(await wires(page)).toHaveLength(3);
  await oneStep(page, async () => drag(page, await middleOf(port(page, "sum1.u2")), await onWire(page, "gain1.u")));
  expect(await wires(page)).toContain("step1.y sum1.u2");

  const level = await onWire(page, "sum1.u2", 0.7);
  await oneStep(page, () => drag(page, level, by(level, 0, 50)));
  await drag(page, await middleOf(body(page, "sum1")), await spot(page, 440, 180));
  expect((await onWire(page, "sum1.u2", 0.6)).y).toBeCloseTo(level.y + 50, 0);

  await oneStep(page, async () => {
    const { x, y } = await onWire(page, "probe1.u", 0.2);
    await page.mouse.dblclick(x, y);
    await page.keyboard.type("torque\n");
  });
  await expect(page.locator(".wire-name")).toHaveText("torque");
  await expect(await studio.showText()).toContainText("torque :=");
  await page.keyboard.press("ControlOrMeta+e");

  const { x, y } = await onWire(page, "sum1.u2", 0.6);
  await page.mouse.click(x, y, { button: "right" });
  await oneStep(page, () => page.getByRole("menuitem", { name: "Replace by goto and from tags" }).click());
  expect(await wires(page)).toEqual(expect.arrayContaining(["step1.y goto1.u", "from1.y sum1.u2"]));

  await clickBlock(page, "from1");
  await page.keyboard.press("t");
  await expect(selected(page)).toHaveAttribute("data-block-name", "goto1");

  // After a run, a click on a wire plots it.
  await studio.run();
  const branch = await onWire(page, "gain1.u", 0.8);
  await page.mouse.click(branch.x, branch.y);
  await expect(page.getByRole("application", { name: /^Plot of.*step1/ })).toBeVisible();

  await clickBlock(page, "gain1");
  await oneStep(page, () => page.keyboard.press("Shift+Delete"));
  expect(await wires(page)).toEqual(expect.arrayContaining(["step1.y probe1.u", "step1.y sum1.u1"]));
});

test("blocks are moved, turned, resized, aligned, copied and laid out", async ({ studio, page }) => {
  await typeOut(page, "gain", 200, 200);
  const start = await middleOf(body(page, "gain1"));
  await oneStep(page, () => drag(page, start, by(start, 33, 18)));
  expect(await middleOf(body(page, "gain1"))).toEqual(by(start, 30, 20));

  // Escape gives up a drag.
  await page.mouse.down();
  await page.mouse.move(start.x + 100, start.y + 80);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  const home = await middleOf(body(page, "gain1"));
  expect(home).toEqual(by(start, 30, 20));

  // The space bar turns a drag into a pan, even on a block.
  await holding(page, "Space", () => drag(page, home, by(home, 40, 0)));
  expect(await middleOf(body(page, "step1"))).toEqual(await spot(page, 100, 80));
  await holding(page, "Space", () => drag(page, by(home, 40, 0), home));

  await oneStep(page, () => page.keyboard.press("f"));
  expect((await middleOf(port(page, "gain1.y"))).x).toBeLessThan(home.x);
  await oneStep(page, () => page.keyboard.press("r"));
  expect((await middleOf(port(page, "gain1.y"))).y).toBeLessThan(home.y);
  const corner = await middleOf(page.locator('[data-corner="bottom right"]'));
  await oneStep(page, () => drag(page, corner, by(corner, 20, 40)));
  expect(await body(page, "gain1").boundingBox()).toMatchObject({ width: 60, height: 80 });

  await oneStep(page, async () =>
    holding(page, "ControlOrMeta", async () =>
      drag(page, await middleOf(body(page, "gain1")), await spot(page, 380, 280)),
    ),
  );
  await drag(page, await spot(page, 150, 170), await spot(page, 460, 330));
  await expect(selected(page)).toHaveCount(2);
  await clickBlock(page, "gain2", { button: "right" });
  await page.getByRole("menuitem", { name: "Align" }).click();
  await oneStep(page, () => page.getByRole("menuitem", { name: "Align tops" }).click());
  expect((await middleOf(body(page, "gain2"))).y).toBe((await middleOf(body(page, "gain1"))).y);
  await oneStep(page, () => page.keyboard.press("Delete"));

  await oneStep(page, async () => {
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.press("ControlOrMeta+d");
  });
  expect(await wires(page)).toEqual(["step1.y probe1.u", "step2.y probe2.u"]);
  await oneStep(page, () => page.getByRole("button", { name: "Lay out automatically" }).click());

  // The system's clipboard carries blocks to another launch of the application.
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+c");
  await studio.launch();
  await studio.newDiagram();
  await canvas(page).click();
  await oneStep(page, () => page.keyboard.press("ControlOrMeta+v"));
  expect(await wires(page)).toEqual(["step1.y probe1.u", "step2.y probe2.u"]);
});

test("parameters, faults, arrays, notes, finding and export", async ({ studio, page }) => {
  await typeOut(page, "gain", 200, 200);
  await expect(block(page, "gain1")).toHaveAttribute("data-severity", "error");
  await typeOut(page, "three-phase", 60, 200);
  await drag(
    page,
    await middleOf(page.locator('.selected [data-direction="output"]')),
    await middleOf(body(page, "gain1")),
  );
  await expect(block(page, "gain1")).not.toHaveAttribute("data-severity");
  await expect(page.locator(".wire-width")).toHaveText("3");

  await clickBlock(page, "gain1", { clickCount: 2 });
  await expect(inspector(page).getByRole("textbox", { name: "Gain" })).toBeFocused();
  await page.keyboard.type("2*nothing\n");
  await expect(block(page, "gain1")).toHaveAttribute("data-severity", "error");
  await expect(inspector(page).locator(".form-error")).toContainText("nothing");
  await setParameter(page, "Gain", "2*pi");
  await expect(inspector(page)).toContainText("= 6.283185");

  // What was typed is kept when the click that leaves the field also changes the selection.
  await inspector(page).getByRole("textbox", { name: "Gain" }).fill("4");
  await clickBlock(page, "step1");
  await expect(block(page, "gain1")).toContainText("4");
  await clickBlock(page, "gain1");
  const thumb = await middleOf(inspector(page).getByRole("slider"));
  await oneStep(page, () => drag(page, thumb, by(thumb, 30, 0)));

  const corner = await spot(page, 330, 290);
  await page.mouse.click(corner.x, corner.y, { button: "right" });
  await page.getByRole("menuitem", { name: "Add a note" }).click();
  await expect(canvas(page).locator("..").getByRole("textbox", { name: "Note" })).toBeFocused();
  await page.keyboard.type("<b>&tuned\n");
  await page.keyboard.press("ControlOrMeta+f");
  await pick(page, "probe");
  await expect(selected(page)).toHaveAttribute("data-block-name", "probe1");

  await page.keyboard.press("o");
  await expect(block(page, "step1").locator(".block-order")).toHaveText("1");
  await page.keyboard.press("m");
  await expect(page.getByRole("img", { name: "Overview of the diagram" })).toBeVisible();
  const zoom = page.getByRole("button", { name: /^Zoom: / });
  await page.mouse.move(corner.x - 200, corner.y);
  await page.mouse.wheel(0, 600);
  await expect(zoom).toHaveText(/^\d\d%$/);
  await page.keyboard.press("0");
  await expect(zoom).toHaveText(/^1\d\d%$/);

  for (const format of ["SVG", "PNG"]) {
    await studio.command(`Export the diagram as ${format}`);
    const saved = page.waitForResponse(/save-bytes/);
    await studio.chooseFile(`picture.${format.toLowerCase()}`);
    await saved;
  }
  const svg = studio.read("picture.svg");
  expect(svg).toContain("&lt;b&gt;&amp;tuned</text>");
  expect(readFileSync(studio.path("picture.png")).readUInt32BE(16)).toBe(3 * Number(/width="([\d.]+)"/.exec(svg)[1]));
});

test("submodels are grouped, opened, given a parameter, shared and ungrouped", async ({ studio, page }) => {
  await dragOut(page, "Gain", 220, 80);
  await oneStep(page, () => page.keyboard.press("ControlOrMeta+g"));
  await clickBlock(page, "sub1", { clickCount: 2 });
  const breadcrumb = page.getByRole("navigation", { name: "Submodels" });
  await expect(breadcrumb).toContainText("sub1");
  await expect(blocks(page)).toHaveCount(3);

  await clickBlock(page, "gain1");
  await inspector(page).getByRole("button", { name: "More for Gain" }).click();
  await page.getByRole("menuitem", { name: "Expose as a parameter of the submodel" }).click();
  await breadcrumb.getByRole("button", { name: "Go up" }).click();
  await setParameter(page, "k_gain1", "7");
  await expect(await studio.showText()).toContainText("k_gain1 := 7");

  await dragOut(page, "submodel1", 220, 220);
  await page.keyboard.press("Enter");
  await expect(breadcrumb).toContainText("2 instances");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Delete");

  await clickBlock(page, "sub1");
  await oneStep(page, () => page.keyboard.press("ControlOrMeta+Shift+g"));
  expect(await wires(page)).toEqual(["gain1.y probe1.u", "step1.y gain1.u"]);
  await expect(block(page, "gain1")).toContainText("7");
});

test("a dropped model becomes a script block, whose loop's delay can be moved", async ({ studio, page }) => {
  const text =
    "MODEL half\nINPUT a\nOUTPUT b\nVAR b\nEXEC\n  IF a > 0 THEN b := a/2 ELSE b := 0 ENDIF\nENDEXEC\nENDMODEL\n";
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [studio.write("half.mod", text)], dragOperationsMask: 1 };
  const at = await spot(page, 300, 200);
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, ...at, data });
  await expect(block(page, "half1")).toBeVisible();

  await typeOut(page, "sum", 170, 200);
  await wire(page, "step1.y", "sum1.u1");
  await wire(page, "sum1.y", "half1.i_a");
  await wire(page, "half1.o_b", "sum1.u2");
  const delay = page.locator("[data-delay]");
  await expect(delay).toHaveAttribute("data-delay", /\.u2$/);
  await drag(page, await middleOf(delay), await onWire(page, "half1.i_a"));
  await expect(delay).toHaveAttribute("data-delay", /\.i_a$/);

  await clickBlock(page, "half1", { clickCount: 2 });
  await expect(page.getByRole("textbox", { name: "Text of half1" })).toBeFocused();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await page.keyboard.type("x");
  await page.keyboard.press("Backspace");
  await page.keyboard.type(", extra");
  await page.getByRole("button", { name: "Back to the diagram" }).click();
  await expect(port(page, "half1.i_extra")).toBeAttached();
  expect(await wires(page)).toContain("sum1.y half1.i_a");
});
