import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { buildScene } from "../../../renderer/canvas/state/scene.ts";
import { blemishesOf, drawingOf, sceneOf } from "./drawings.ts";

const FOLDER = "assets/examples";

test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".mod")))("in %s nothing lies on anything", (name) => {
  const { drawing } = openDrawing(readFileSync(`${FOLDER}/${name}`, "utf8"));
  expect(drawing.diagrams.flatMap((diagram) => blemishesOf(buildScene(drawing, diagram)))).toEqual([]);
});

test("blocks on top of each other would be noticed", () => {
  const piled = drawingOf([
    ["a", "sum", 0, 0],
    ["b", "sum", 10, 10],
  ]);
  expect(blemishesOf(sceneOf(piled))).toEqual(["a covers b", "b covers a"]);
});
