import { expect, test } from "vitest";
import { ROOT } from "../../../core/diagram/document.ts";
import { groupBlocks } from "../../../core/diagram/edits/submodel-edits.ts";
import { findBlocks } from "../../../renderer/canvas/state/find.ts";
import { drawingOf } from "./drawings.ts";

const flat = drawingOf([
  ["droop2", "gain", 0, 0, { parameters: { k: "1/droop" } }],
  ["other", "gain", 0, 100, { signals: { y: "speed" }, comment: "Per unit" }],
  ["Droop", "constant", 0, 200],
]);
const names = (drawing, query) => findBlocks(drawing, query).map(({ block }) => block.name);

test("finds names, signals, kinds, values and comments in any letter case, an exact match first", () => {
  expect(["droop", "SPEED", "constant", "1/d", "per unit", "nothing"].map((query) => names(flat, query))).toEqual([
    ["Droop", "droop2"],
    ["other"],
    ["Droop"],
    ["droop2"],
    ["other"],
    [],
  ]);
});

test("looks inside submodels", () => {
  const { drawing, block } = groupBlocks(flat, ROOT, ["other"]);
  expect(findBlocks(drawing, "per unit").map(({ path }) => path)).toEqual([[block]]);
});
