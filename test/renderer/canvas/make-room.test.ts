import { expect, test } from "vitest";
import { ROOT } from "../../../core/diagram/document.ts";
import { setParameter } from "../../../core/diagram/edits/edits.ts";
import { groupBlocks } from "../../../core/diagram/edits/submodel-edits.ts";
import { overlaps } from "../../../core/routing/geometry.ts";
import { refitted, withRoom } from "../../../renderer/canvas/edits/make-room.ts";
import { drawingOf, sceneOf } from "./drawings.ts";

const row = drawingOf(
  [
    ["a", "step", 0, 0],
    ["b", "gain", 80, 0],
    ["c", "gain", 160, 0],
    ["d", "probe", 240, 0],
  ],
  ["a.y b.u", "b.y c.u", "c.y d.u"],
);

function expectTidy(drawing) {
  const { blocks, routing } = sceneOf(drawing);
  const all = [...blocks.values()];
  expect(all.filter((one) => all.some((other) => other !== one && overlaps(one, other)))).toEqual([]);
  expect([...routing.nets.values()].flatMap(({ paths }) => [...paths.values()].map((path) => path.length))).toEqual([
    2, 2, 2,
  ]);
}

test("a block that grows stays on its wires and pushes its neighbours aside", () => {
  const grown = refitted(row, setParameter(row, ROOT, "b", "k", "1234.5678*pi"), ROOT, "b");
  expect(sceneOf(grown).blocks.get("b").height).toBeGreaterThan(40);
  expectTidy(grown);
});

test("an edit that leaves the size alone moves nothing", () => {
  const edited = setParameter(row, ROOT, "b", "k", "2");
  expect(refitted(row, edited, ROOT, "b")).toBe(edited);
});

test("a submodel that is wider than what it replaces gets room", () => {
  const { drawing, block } = groupBlocks(row, ROOT, ["b"]);
  expectTidy(withRoom(row, drawing, ROOT, ["b"], [block]));
});
