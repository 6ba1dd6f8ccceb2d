import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT } from "../../../core/diagram/document.ts";
import { fold } from "../../../core/diagram/layout/fold.ts";
import { layOut } from "../../../core/diagram/layout/layout.ts";
import { overlaps } from "../../../core/routing/geometry.ts";
import { sceneBounds } from "../../../renderer/canvas/state/scene.ts";
import { overlaps as blocksThatMeet } from "../../core/diagram/overlaps.ts";
import { blemishesOf, drawingOf, sceneOf } from "./drawings.ts";

function chain(length) {
  const names = Array.from({ length }, (_, k) => `g${k}`);
  return drawingOf(
    names.map((name) => [name, "gain", 0, 0]),
    names.slice(1).map((name, k) => `${names[k]}.y ${name}.u`),
  );
}

test.each([
  [70, 800, 500],
  [120, 400, 800],
  [450, 1200, 400],
])(
  "a chain of %i takes the shape of a canvas of %i by %i, and nothing lies on anything",
  async (count, width, height) => {
    const scene = sceneOf(await layOut(chain(count), ROOT, { width, height }));
    const bounds = sceneBounds(scene);
    // Rows come in whole numbers, and one more is added only for a gain of 8 %.
    expect(Math.abs(Math.log(bounds.width / bounds.height / (width / height)))).toBeLessThan(Math.log(1.35));
    expect(blemishesOf(scene)).toEqual([]);
  },
);

test("a chain that fits stays in one row", async () => {
  const { blocks } = (await layOut(chain(8), ROOT)).diagrams[0];
  expect(new Set(blocks.map(({ y }) => y)).size).toBe(1);
});

test("folding never lays one box on another, whatever joins them", () => {
  const size = fc.integer({ min: 2, max: 30 }).map((steps) => 10 * steps);
  const sizes = fc.array(fc.tuple(size, size, size), { minLength: 1, maxLength: 40 });
  const property = fc.property(sizes, fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 50 }), (all, pairs) => {
    const boxes = all.map(([y, width, height], k) => ({
      id: `b${k}`,
      x: 310 * (k >> 1),
      y: y + 600 * (k % 2),
      width,
      height,
    }));
    const end = (k) => ({ block: `b${k % boxes.length}`, port: "y" });
    const wires = pairs.map(([from, to]) => ({ from: end(from), to: end(to) }));
    const places = fold(boxes, wires, { width: 800, height: 500 });
    const placed = boxes.map((box) => ({ ...box, ...places.get(box.id) }));
    return places.size === boxes.length && placed.every((a) => placed.every((b) => a === b || !overlaps(a, b)));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a diagram with too many long wires for ELK is set out on the grid, with no block on another", async () => {
  const pairs = fc.array(fc.tuple(fc.nat(319), fc.boolean()), { minLength: 320, maxLength: 320 });
  const property = fc.asyncProperty(pairs, async (feeds) => {
    const names = feeds.map((_, k) => [`s${k}`, k % 3 ? "sum" : "gain", 0, 0]);
    const wires = feeds.flatMap(([from, wired], k) => (wired || k % 5 ? `s${from}.y s${k}.${k % 3 ? "u2" : "u"}` : []));
    const drawing = await layOut(drawingOf(names, wires), ROOT);
    expect(blocksThatMeet(drawing)).toEqual([]);
    expect(drawing.diagrams[0].blocks.filter(({ x, y }) => x % 10 !== 0 || y % 10 !== 0)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});
