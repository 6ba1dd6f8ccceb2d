import { expect, test } from "vitest";
import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { withData } from "../../../core/diagram/edits/data-edits.ts";
import { setDiagram } from "../../../core/diagram/edits/edits.ts";
import { evaluated, sliderRange } from "../../../renderer/inspector/parameter-values.ts";
import { suggestionsFor } from "../../../renderer/inspector/suggestions.ts";
import { drawingOf } from "../canvas/drawings.ts";

const dataOf = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));

test("an expression is worked out through the DATA, and gives nothing where it cannot be", () => {
  const data = dataOf({ F0: "50", w: "2*pi*f0", a: "b", b: "a", constructor: "4" });
  expect(["w/pi", "constructor/2", "a", "unknown", "1/0", "2*(", ""].map((text) => evaluated(text, data))).toEqual([
    100,
    2,
    ...Array(5).fill(undefined),
  ]);
});

test.each([
  [1, undefined, { min: 0, max: 2, step: 0.01 }],
  [0.03, "positive", { min: 0.001, max: 0.1, step: 0.001 }],
  [-120, undefined, { min: -500, max: 0, step: 1 }],
  [0, "not negative", { min: 0, max: 1, step: 0.01 }],
])("the slider for %d has a round range", (value, sign, range) => expect(sliderRange(value, sign)).toEqual(range));

test("renaming a DATA renames its uses, but not numbers or longer names", () => {
  const start = setDiagram(emptyDrawing(), ROOT, { data: dataOf({ e3: "2", twice: "2*E3" }) });
  const drawing = drawingOf([["a", "gain", 0, 0, { parameters: { k: "1e3*e3 + e30" } }]], [], start);
  const { blocks, data } = diagramOf(withData(drawing, ROOT, 0, { name: "kp", value: "2" }));
  expect(blocks[0].parameters.k).toBe("1e3*kp + e30");
  expect(data).toEqual(dataOf({ kp: "2", twice: "2*kp" }));
  expect(diagramOf(withData(drawing, ROOT, 0, { name: "twice", value: "2" })).blocks).toBe(diagramOf(drawing).blocks);
});

test("renaming a DATA keeps the values that the run gives it", () => {
  const start = { ...emptyDrawing(), run: { data: { K: "5", "k[2]": "6", k2: "7" } } };
  const renamed = withData(setDiagram(start, ROOT, { data: dataOf({ k: "1" }) }), ROOT, 0, { name: "kp", value: "1" });
  expect(renamed.run.data).toEqual({ kp: "5", "kp[2]": "6", k2: "7" });
});

test("renaming a submodel's DATA keeps the values that its instances give", () => {
  const placed = drawingOf([["sub", "submodel", 0, 0, { parameters: { k: "7" } }]]);
  const id = diagramOf(placed).blocks[0].diagram;
  const renamed = withData(setDiagram(placed, id, { data: dataOf({ k: "1" }) }), id, 0, { name: "gain", value: "1" });
  expect(diagramOf(renamed).blocks[0].parameters).toEqual({ gain: "7" });
});

test("a case block is offered the case's names, and with three phases their stems", () => {
  const names = { nodes: ["BUSA", "BUSB", "BUSC", "DATA"], switches: ["BRK"] };
  const offered = (type, phases) => suggestionsFor({ type }, undefined, undefined, { phases }, names);
  expect([offered("node", "1"), offered("node", "3"), offered("switch", "1")]).toEqual([names.nodes, ["BUS"], ["BRK"]]);
  names.nodes = ["PCC  A", "PCC  B", "PCC  C"];
  expect(offered("node", "3")).toEqual(["PCC##"]);
});
