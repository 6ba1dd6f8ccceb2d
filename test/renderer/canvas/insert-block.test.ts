import { expect, test } from "vitest";
import { byId, diagramOf, portKey } from "../../../core/diagram/document.ts";
import { insertWhereDropped } from "../../../renderer/canvas/edits/insert-block.ts";
import { drawingOf, sceneOf } from "./drawings.ts";

function drop(blocks, wires, kind, x, y) {
  const before = drawingOf(blocks, wires);
  const result = insertWhereDropped(sceneOf(before), drawingOf([["new", kind, x, y]], [], before), "new", true);
  const diagram = result && diagramOf(result.drawing);
  return (
    diagram && {
      wires: diagram.wires.map(({ from, id }) => `${portKey(from)} ${id}`).sort(),
      block: (id) => byId(diagram.blocks, id),
    }
  );
}

const A = ["a", "gain", 0, 0];

test("a block dropped near a wire goes into it, in line", () => {
  const { wires, block } = drop([A, ["b", "gain", 300, 0]], ["a.y b.u"], "gain", 150, 10);
  expect(wires).toEqual(["a.y new.u", "new.y b.u"]);
  expect([block("new").x, block("new").y, block("b").x]).toEqual([150, 0, 300]);
});

test("the blocks beyond make room where the wire is short", () => {
  const { block } = drop([A, ["b", "gain", 80, 0], ["c", "gain", 160, 0]], ["a.y b.u", "b.y c.u"], "gain", 40, 0);
  expect(["a", "new", "b", "c"].map((id) => block(id).x)).toEqual([0, 70, 140, 220]);
});

test("it faces the way the wire runs", () => {
  const flipped = { flipped: true };
  const blocks = [
    ["a", "gain", 300, 0, flipped],
    ["b", "gain", 0, 0, flipped],
  ];
  expect(drop(blocks, ["a.y b.u"], "gain", 150, 0).block("new").flipped).toBe(true);
});

test("on a trunk it serves every branch, and on a branch only that one", () => {
  const sheet = [
    [A, ["b", "gain", 400, 0], ["c", "gain", 400, 200]],
    ["a.y b.u", "a.y c.u"],
  ];
  expect(drop(...sheet, "gain", 100, 0).wires).toEqual(["a.y new.u", "new.y b.u", "new.y c.u"]);
  const [{ x }] = sceneOf(drawingOf(...sheet)).routing.nets.get("a.y").junctions;
  const onBranch = drop(...sheet, "gain", x - 20, 100);
  expect(onBranch.wires).toEqual(["a.y b.u", "a.y new.u", "new.y c.u"]);
  expect(onBranch.block("new").rotation).toBe(90);
});

test("a source, or a block beside the wire, is left alone", () => {
  const sheet = [[A, ["b", "gain", 300, 0]], ["a.y b.u"]];
  expect(drop(...sheet, "constant", 150, 0)).toBeUndefined();
  expect(drop(...sheet, "gain", 150, 30)).toBeUndefined();
});
