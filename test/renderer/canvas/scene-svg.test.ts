import { expect, test } from "vitest";
import { generate } from "../../../core/diagram/text/generate.ts";
import { sceneSvg } from "../../../renderer/canvas/picture/scene-svg.tsx";
import { drawingOf, sceneOf } from "./drawings.ts";

const svgOf = (drawing) => sceneSvg(sceneOf(drawing), generate(drawing).instance([]));

test("users' text stays text", () => {
  const hostile = '<script>&"\u0001\ud800';
  const svg = svgOf(
    drawingOf(
      [
        ["a", "constant", 0, 0, { name: hostile, signals: { y: hostile } }],
        ["b", "probe", 300, 0],
        ["c", "note", 0, 100, { parameters: { text: hostile } }],
      ],
      ["a.y b.u"],
    ),
  );
  expect(svg.split("&lt;script&gt;&amp;&quot;\ufffd\ufffd<")).toHaveLength(4);
  expect(svg).not.toContain("<script");
});

test("the picture needs no style sheet, and shows an array's width", () => {
  const source = ["a", "input", 0, 0, { parameters: { width: "3" } }];
  const svg = svgOf(drawingOf([source, ["b", "probe", 300, 0]], ["a.y b.u"]));
  expect(svg).not.toContain("var(");
  expect(svg).toMatch(/class="wire-width"[^>]*>3</);
});
