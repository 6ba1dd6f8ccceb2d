import { describe, expect, test } from "vitest";
import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import * as arrange from "../../../core/diagram/edits/arrange-edits.ts";
import { copyBlocks, duplicateBlocks, pasteBlocks } from "../../../core/diagram/edits/clipboard.ts";
import * as edits from "../../../core/diagram/edits/edits.ts";
import { modelBlock } from "../../../core/diagram/edits/model-block.ts";
import {
  exposeParameter,
  groupBlocks,
  makeUnique,
  ungroup,
  usableSubmodels,
} from "../../../core/diagram/edits/submodel-edits.ts";
import {
  canInsert,
  connect,
  insertOnWire,
  nameSignal,
  setWirePoints,
  wireToTags,
} from "../../../core/diagram/edits/wire-edits.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { blockGeometry, portPosition } from "../../../core/diagram/geometry.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { cleanText, run, sketch } from "./sketch.ts";

const loop = sketch(
  { ref: "step", e: "sum", pi: ["pi", { kp: "kp" }], plant: "lag", y: "output" },
  "ref > e > pi > plant > y, plant > e.u2",
  {
    data: [
      { name: "kp", value: "2*base" },
      { name: "base", value: "1" },
      { name: "spare", value: "0" },
    ],
    run: { dt: 0.01, tmax: 0.3 },
  },
);
const top = (drawing) => diagramOf(drawing);
const names = (drawing, id = ROOT) => diagramOf(drawing, id).blocks.map(({ name }) => name);

describe("blocks", () => {
  test("a new one gets a free name and a place on the grid", () => {
    const first = edits.addBlock(emptyDrawing(), ROOT, "gain", { x: 13, y: -4 });
    expect(top(edits.addBlock(first.drawing, ROOT, "gain", { x: 0, y: 0 }).drawing).blocks).toMatchObject([
      { name: "gain1", x: 10, y: 0 },
      { id: "b2", name: "gain2" },
    ]);
  });

  test("cannot take another's name, in any letter case", () => {
    expect(edits.renameBlock(loop, ROOT, "b3", "PLANT")).toBe(loop);
    expect(names(edits.renameBlock(loop, ROOT, "b4", "PLANT"))).toContain("PLANT");
  });

  test("keep their wires while their parameters are faulty", () => {
    const faulty = edits.setParameter(loop, ROOT, "b2", "signs", "plus");
    const mended = edits.setParameter(edits.setParameter(faulty, ROOT, "b4", "tau", "2"), ROOT, "b2", "signs", "++");
    expect(top(mended).wires).toEqual(top(loop).wires);
  });

  test("that are flipped together change places, and the corners of their wires with them", () => {
    const spread = sketch({ a: "gain", b: "lag", c: "gain" }, "a > b > c");
    const places = new Map([0, 100, 400].map((x, k) => [`b${k + 1}`, { x, y: 0 }]));
    const before = setWirePoints(edits.placeBlocks(spread, ROOT, places), ROOT, "b3.u", [{ x: 300, y: 50 }]);
    const after = arrange.flipBlocks(before, ROOT, ["b1", "b2", "b3"]);
    const ports = (drawing) => top(drawing).blocks.map((block) => portPosition(drawing, block, "y").x);
    const right = ports(before)[2];
    expect(ports(after)).toEqual(ports(before).map((x) => right - x));
    expect(top(after).wires[1].points).toEqual([{ x: right - 300, y: 50 }]);
    expect(arrange.flipBlocks(after, ROOT, ["b1", "b2", "b3"])).toEqual(before);
  });

  test("an edit leaves the other blocks and the wires as the same objects", () => {
    const after = top(edits.moveBlocks(loop, ROOT, ["b1"], { x: 10, y: 0 }));
    expect(after.blocks.map((block, k) => block === top(loop).blocks[k])).toEqual([false, true, true, true, true]);
    expect(after.wires.every((wire, k) => wire === top(loop).wires[k])).toBe(true);
  });

  test("four turns, or two flips, come back to the start", () => {
    const repeat = (times, edit) => Array.from({ length: times }).reduce(edit, loop);
    expect(repeat(4, (drawing) => arrange.rotateBlocks(drawing, ROOT, ["b2", "b4", "b5"]))).toEqual(loop);
    expect(repeat(2, (drawing) => arrange.flipBlocks(drawing, ROOT, ["b2"], true))).toEqual(loop);
  });

  test.each([
    [(drawing) => arrange.rotateBlocks(drawing, ROOT, ["b2"]), ["top", "left", "bottom"]],
    [(drawing) => arrange.flipBlocks(drawing, ROOT, ["b2"]), ["right", "bottom", "left"]],
    [(drawing) => arrange.flipBlocks(drawing, ROOT, ["b2"], true), ["left", "top", "right"]],
    [
      (drawing) => arrange.flipBlocks(arrange.rotateBlocks(drawing, ROOT, ["b2"]), ROOT, ["b2"]),
      ["top", "right", "bottom"],
    ],
  ])("turning and flipping move the ports (%#)", (edit, sides) => {
    const drawing = edit(loop);
    expect(blockGeometry(drawing, top(drawing).blocks[1]).ports.map(({ side }) => side)).toEqual(sides);
  });

  test("a parameter that takes a port away takes its wire too, but half-typed code does not", () => {
    expect(top(edits.setParameter(loop, ROOT, "b2", "signs", "+")).wires.map(({ id }) => id)).not.toContain("b2.u2");
    const script = sketch({ c: "constant", s: "script" }, "c > s");
    expect(top(edits.setParameter(script, ROOT, "b2", "text", "MODEL m INP")).wires).toHaveLength(1);
  });

  test("aligning and distributing go by the blocks' sizes", () => {
    const all = ["b1", "b4", "b5"];
    expect(top(arrange.alignBlocks(loop, ROOT, all, "middle")).blocks.map(({ y }) => y)).toEqual([0, 0, 0, 0, 10]);
    expect(top(arrange.distributeBlocks(loop, ROOT, all, "x")).blocks[3].x).toBe(220);
  });

  test("a model file becomes a block with its ports", () => {
    const { kind, ...more } = modelBlock("loop.mod", saveDrawing(loop).replaceAll("\n", "\r\n"));
    const added = edits.addBlock(sketch({ y: "output" }, "", { run: loop.run }), ROOT, kind, { x: 0, y: 0 }, more);
    expect(
      run(connect(added.drawing, ROOT, { block: added.block, port: "o_y" }, { block: "b1", port: "u" })).y,
    ).toEqual(run(loop).y);
    expect(modelBlock("notes.mod", "hello").diagnostic).toMatchObject({ file: "notes.mod", code: "not-a-model" });
  });
});

describe("wires", () => {
  test("a new one takes the place of the input's old one, and two outputs do not join", () => {
    const after = connect(loop, ROOT, { block: "b2", port: "u2" }, { block: "b3", port: "y" });
    expect(top(after).wires.filter(({ id }) => id === "b2.u2")).toMatchObject([{ from: { block: "b3" } }]);
    expect(connect(loop, ROOT, { block: "b1", port: "y" }, { block: "b3", port: "y" })).toBe(loop);
  });

  test("corners move along only when both ends do", () => {
    const bent = setWirePoints(loop, ROOT, "b3.u", [{ x: 5, y: 5 }]);
    const corner = (ids) => top(edits.moveBlocks(bent, ROOT, ids, { x: 10, y: 20 })).wires[1].points;
    expect([corner(["b2"]), corner(["b2", "b3"])]).toEqual([[{ x: 5, y: 5 }], [{ x: 15, y: 25 }]]);
  });

  test("a block dropped on one is led through", () => {
    const added = edits.addBlock(loop, ROOT, "gain", { x: 0, y: 0 }, { parameters: { k: "3" } });
    expect([canInsert(added.drawing, ROOT, added.block, "b5.u"), canInsert(added.drawing, ROOT, "b1", "b5.u")]).toEqual(
      [true, false],
    );
    expect(run(insertOnWire(added.drawing, ROOT, added.block, "b5.u")).y).toEqual(
      run(loop).y.map((value) => 3 * value),
    );
  });

  test("a name or a pair of tags changes no sample", () => {
    const named = nameSignal(loop, ROOT, { block: "b3", port: "y" }, "valve position");
    expect(cleanText(named)).toContain("laplace(y/valve_position)");
    const tagged = wireToTags(wireToTags(named, ROOT, "b2.u2"), ROOT, "b5.u");
    expect(
      top(tagged)
        .blocks.slice(5)
        .map(({ kind }) => kind),
    ).toEqual(["goto", "from", "from"]);
    expect(run(tagged).y).toEqual(run(loop).y);
  });
});

describe("submodels", () => {
  const grouped = groupBlocks(loop, ROOT, ["b3", "b4", "b5"]);

  test("grouping leaves the ports outside, and takes along the DATA that is used", () => {
    expect([names(grouped.drawing), names(grouped.drawing, "d1")]).toEqual([
      ["ref", "e", "sub1", "y"],
      ["pi", "plant", "in1", "out1"],
    ]);
    expect(diagramOf(grouped.drawing, "d1").data.map(({ name }) => name)).toEqual(["kp", "base"]);
    expect(run(grouped.drawing, { data: { base: "3" } }).y).toEqual(run(loop, { data: { base: "3" } }).y);
  });

  test("ungrouping puts in the instance's values, and drops the definition", () => {
    const exposed = exposeParameter(grouped.drawing, "d1", "b4", "tau");
    expect(diagramOf(exposed, "d1").data[2]).toEqual({
      name: "tau",
      value: "0.1",
      unit: "s",
      help: "Time constant of plant",
    });
    const slower = edits.setParameter(exposed, ROOT, grouped.block, "tau", "0.2");
    const { drawing } = ungroup(slower, ROOT, grouped.block);
    expect([drawing.diagrams.length, names(drawing)]).toEqual([1, names(loop)]);
    expect(run(drawing).y).toEqual(run(edits.setParameter(loop, ROOT, "b4", "tau", "0.2")).y);
  });

  test("a copy shares the definition until it is made unique", () => {
    const copied = duplicateBlocks(grouped.drawing, ROOT, [grouped.block]);
    expect(copied.drawing.diagrams).toHaveLength(2);
    expect(makeUnique(copied.drawing, ROOT, copied.blocks[0]).diagrams.map(({ name }) => name)).toEqual([
      "control",
      "submodel1",
      "submodel2",
    ]);
    expect([usableSubmodels(copied.drawing, ROOT).length, usableSubmodels(copied.drawing, "d1").length]).toEqual([
      1, 0,
    ]);
  });

  test("removing a port removes the wires to it outside", () => {
    const input = diagramOf(grouped.drawing, "d1").blocks[2].id;
    expect(
      top(edits.remove(grouped.drawing, "d1", { blocks: [input] })).wires.filter(
        ({ to }) => to.block === grouped.block,
      ),
    ).toEqual([]);
  });

  test("pasting into another drawing brings the definitions and DATA", () => {
    const text = copyBlocks(
      grouped.drawing,
      ROOT,
      top(grouped.drawing).blocks.map(({ id }) => id),
    );
    const { drawing } = pasteBlocks({ ...emptyDrawing(), run: loop.run }, ROOT, text, { x: 500, y: 500 });
    expect(run(drawing).y).toEqual(run(loop).y);
    expect(names(pasteBlocks(drawing, ROOT, text).drawing).slice(4)).toEqual(["ref1", "e1", "sub2", "y1"]);
    expect(pasteBlocks(drawing, ROOT, "some other text")).toBeUndefined();
  });

  test("a pasted submodel is shared while it means the same, and else comes under a name of its own", () => {
    const text = copyBlocks(grouped.drawing, ROOT, [grouped.block]);
    const [{ id }] = diagramOf(grouped.drawing, "d1").blocks;
    const pastedInto = (drawing) => pasteBlocks(drawing, ROOT, text);
    const moved = pastedInto(edits.moveBlocks(grouped.drawing, "d1", [id], { x: 50, y: 0 }));
    expect([moved.drawing.diagrams.length, moved.forks]).toEqual([2, []]);
    const changed = pastedInto(edits.setParameter(grouped.drawing, "d1", id, "ki", "77"));
    expect(changed.drawing.diagrams.slice(1).map(({ name }) => name)).toEqual(["submodel1", "submodel2"]);
    expect(changed.forks).toEqual([{ from: "submodel1", to: "submodel2" }]);
  });

  test("pasting a submodel into itself pastes a copy", () => {
    const { drawing } = pasteBlocks(grouped.drawing, "d1", copyBlocks(grouped.drawing, ROOT, [grouped.block]));
    expect(drawing.diagrams).toHaveLength(3);
    expect(generate(drawing).problems.map(({ code }) => code)).toEqual(["open-input"]);
  });
});
