import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replaceModelsSection } from "../../../core/atp/case/models-section.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { requestBuilder } from "../../../core/sweep/vary-request.ts";
import { packagePath } from "../../../host/system/paths.ts";

const LOOP = readFileSync(packagePath("assets/examples/pi-loop.mod"), "utf8");
const DECK = `BEGIN NEW DATA CASE
   1.E-3      2.
       1       1
  A                           1.
BLANK
BLANK
11A              10.
BLANK
BLANK
BEGIN NEW DATA CASE
BLANK
`;

test("a block's parameter and an instance's DATA are varied together in a drawn case", () => {
  const section = saveDrawing({ ...openDrawing(LOOP).drawing, form: "section" });
  const request = { path: "a.atp", text: replaceModelsSection(DECK, section), record: ["piloop.y"] };
  const { columns, diagnostics } = simulate(requestBuilder(request, ["Plant.K", "piloop.ki"])([4, 0]));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  // Proportional control with a loop gain of 8.
  expect(columns[0].at(-1)).toBeCloseTo(8 / 9, 9);
});

test("a varied DATA overrides a fixed one in any letter case", () => {
  const request = { path: "a.mod", text: LOOP, data: { KP: "5", ki: "1" } };
  expect(requestBuilder(request, ["kp"])([-3]).data).toEqual({ ki: "1", kp: "-3" });
});

test("a block is not varied by a wrong name, or where the text has left its drawing", () => {
  expect(() => requestBuilder({ path: "a.mod", text: LOOP }, ["plant.tao"])).toThrow(/no block parameter/);
  const text = LOOP.replace("t >= 0.05", "t >= 0.1");
  expect(() => requestBuilder({ path: "a.mod", text }, ["plant.tau"])).toThrow(/no longer matches/);
});
