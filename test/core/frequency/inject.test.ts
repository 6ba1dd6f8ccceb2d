import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { isolateWire } from "../../../core/frequency/open-wire.ts";
import { prepareRun } from "../../../core/run/prepare-run.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { packagePath } from "../../../host/system/paths.ts";

const STEPS = 200;

function example(path) {
  const request = { path, text: readFileSync(packagePath("assets/examples", path), "utf8"), every: 1 };
  const { stepper } = prepareRun(request, { files: NO_FILES });
  stepper.step(0);
  const pathsIn = (view) => [
    ...view
      .variables()
      .filter(({ kind }) => kind !== "data" && kind !== "const")
      .map(({ name, low }) => `${view.path && `${view.path}.`}${name}${low === undefined ? "" : `[${low}]`}`),
    ...view.children().flatMap(pathsIn),
  ];
  return { request: { ...request, tmax: STEPS * stepper.dt }, paths: pathsIn(stepper.view()) };
}

/** A COMBINE with one more equation is solved in another order, so it rounds differently. */
function expectSameRun(changed, plain, label) {
  const { columns, diagnostics } = simulate(changed);
  expect(
    diagnostics.filter(({ severity }) => severity === "error"),
    label,
  ).toEqual([]);
  const errors = plain.columns.flatMap((column, k) =>
    Array.from(column, (value, n) => Math.abs(columns[k][n] - value) / (1 + Math.abs(value))),
  );
  expect(Math.max(...errors), label).toBeLessThan(1e-7);
}

test.for(["excitation-system.mod", "three-phase-pll.mod", "pid-servo.mod", "buck-converter.atp"])(
  "adding 0 to any variable of %s changes nothing",
  (name) => {
    const { request, paths } = example(name);
    const plain = simulate(request);
    expect(paths.length).toBeGreaterThan(3);
    for (const path of paths) expectSameRun({ ...request, injection: { path, time: 0, size: 0 } }, plain, path);
  },
);

test.for(["excitation-system.mod", "turbine-governor.mod", "three-phase-pll.mod"])(
  "isolating any wire of %s changes nothing",
  (name) => {
    const { request } = example(name);
    const plain = simulate(request);
    const { drawing } = openDrawing(request.text);
    const [root] = drawing.diagrams;
    const places = [
      [[], root],
      ...root.blocks.flatMap(({ id, diagram }) =>
        diagram ? [[[id], drawing.diagrams.find((each) => each.id === diagram)]] : [],
      ),
    ];
    for (const [path, { wires }] of places) {
      for (const { id } of wires) {
        const isolated = isolateWire(drawing, path, id);
        const injection = { path: isolated.signal.paths[0], time: 0, size: 0 };
        expectSameRun({ ...request, text: saveDrawing(isolated.drawing), injection }, plain, id);
      }
    }
  },
);
