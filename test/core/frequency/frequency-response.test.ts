import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { frequencyResponse } from "../../../core/frequency/frequency-response.ts";
import { isolateWire } from "../../../core/frequency/open-wire.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { performRun } from "../../../host/runs/perform-run.ts";
import { packagePath } from "../../../host/system/paths.ts";

const run = async (request, onEvent) => performRun(request, { files: NO_FILES }, { onEvent });

function typed(exec, declarations = "") {
  const head =
    "INPUT r {dflt: 1}\nVAR e, u, x, y\nHISTORY r {dflt: 0}, e {dflt: 0}, u {dflt: 0}, x {dflt: 0}, y {dflt: 0}";
  const text = `MODEL m\n${head}\n${declarations}\nEXEC\n${exec}\nENDEXEC\nENDMODEL`;
  return { path: "m.mod", text, dt: 1e-3, tmax: 1 };
}

async function responseTo(request, question) {
  const { response, diagnostics } = await frequencyResponse(request, question, run);
  expect(diagnostics).toBeUndefined();
  return response;
}

/** Each factor is a polynomial in s, lowest power first. Gives decibels, and degrees without jumps. */
const closedForm =
  (above, below, delay = 0) =>
  (frequency) => {
    const w = 2 * Math.PI * frequency;
    const total = (factors, of) => factors.reduce((sum, [a, b = 0, c = 0]) => sum + of(b * w, a - c * w * w), 0);
    const both = (of) => total(above, of) - total(below, of);
    return [both((y, x) => 20 * Math.log10(Math.hypot(y, x))), ((both(Math.atan2) - w * delay) * 180) / Math.PI];
  };

/** Up to a fiftieth of the sample rate, where the trapezoidal rule shifts a frequency by 0.13 %. */
function expectCurve({ frequency, gain, phase }, exact, from = 0.1, to = 20) {
  expect(frequency[0]).toBeLessThan(from);
  expect(frequency.at(-1)).toBeGreaterThan(to);
  const errors = [...frequency].flatMap((at, k) =>
    at <= to ? [[gain[k] - exact(at)[0], phase[k] - exact(at)[1]]] : [],
  );
  expect(Math.max(...errors.map(([decibels]) => Math.abs(decibels)))).toBeLessThan(0.1);
  expect(Math.max(...errors.map(([, degrees]) => Math.abs(degrees)))).toBeLessThan(1);
}

describe("from an input to an output", () => {
  test("a lead-lag with a delay is within 0.1 dB and 1 degree, over five decades", async () => {
    const exec = "laplace(x/r) := (2|s0 + 1|s1) / (1|s0 + 0.05|s1)\ny := delay(x, 0.02005)";
    const request = { ...typed(exec, "DELAY CELLS DFLT: 300"), dt: 1e-4 };
    const exact = closedForm([[2, 1]], [[1, 0.05]], 0.02005);
    expectCurve(await responseTo({ ...request, tmax: 4 }, { input: "r", output: "y", time: 0.5 }), exact, 0.02, 200);
  });

  test.for([
    ["an integrator", "laplace(y/r) := (3|s0) / (1|s1)", [[3]], [[0, 1]]],
    [
      "two integrators",
      "laplace(x/r) := (1|s0) / (1|s1)\nlaplace(y/x) := (1|s0) / (1|s1)",
      [],
      [
        [0, 1],
        [0, 1],
      ],
    ],
    ["a derivative", "laplace(y/r) := (1|s0 + 1|s1) / (1|s0)", [[1, 1]], []],
    ["a lag that outlasts the run", "laplace(y/r) := (1|s0) / (1|s0 + 5|s1)", [], [[1, 5]]],
    ["a sharp resonance", "laplace(y/r) := (100|s0) / (100|s0 + 0.2|s1 + 1|s2)", [[100]], [[100, 0.2, 1]]],
    ["a washout", "laplace(y/r) := (1|s1) / (1|s0 + 0.1|s1)", [[0, 1]], [[1, 0.1]]],
  ])("%s", async ([, exec, above, below]) => {
    expectCurve(await responseTo(typed(exec), { input: "r", output: "y" }), closedForm(above, below));
  });

  test("a delay that outlasts the run", async () => {
    const request = typed("y := delay(r, 3)", "DELAY CELLS DFLT: 4000");
    expectCurve(await responseTo(request, { input: "r", output: "y" }), closedForm([], [], 3));
  });

  test("the gain of a curve is its slope at the operating point of the chosen time", async () => {
    const request = typed("u := 2 + 3*(t > 20)\ny := u**3");
    expectCurve(await responseTo(request, { input: "u", output: "y", time: 1 }), closedForm([[12]], []));
    expectCurve(await responseTo(request, { input: "u", output: "y", time: 21 }), closedForm([[75]], []));
  });

  test.for([
    ["a filter's output", "laplace(u/r) := (1|s0) / (1|s0 + 1|s1)\ny := 2*u", "", "u"],
    ["an accumulator", "u := prevval(u) + timestep*r\ny := 2*u", "", "u"],
    ["a variable that is assigned twice", "u := r\nIF u < 5 THEN u := u + 1 ENDIF\ny := 2*u", "", "u"],
    ["a variable that only INIT assigns", "y := 2*u", "INIT u := 3 ENDINIT", "u"],
    ["an element of a range", "w[1..3] := [r, r, r]\ny := w[1] + 2*w[2]", "VAR w[1..3]", "w[2]"],
    ["an element in a loop", "FOR i := 1 TO 3 DO w[i] := r ENDFOR\ny := w[1] + 2*w[2]", "VAR w[1..3]", "w[2]"],
    ...["part[2].a", "part[2].b", "w[2]"].map((input) => [
      input,
      "FOR i := 1 TO 3 DO USE copy AS part[i] INPUT a := r OUTPUT w[i] := b ENDUSE ENDFOR\ny := w[1] + 2*w[2]",
      "VAR w[1..3]\nMODEL copy INPUT a OUTPUT b VAR b EXEC b := a ENDEXEC ENDMODEL",
      input,
    ]),
  ])("the signal is added once, and only, to %s", async ([, exec, declarations, input]) => {
    expectCurve(await responseTo(typed(exec, declarations), { input, output: "y" }), closedForm([[2]], []));
  });

  test("in a case, from a control signal through the circuit", async () => {
    const text = [
      "BEGIN NEW DATA CASE\n   1.E-4     0.1\n       1       1",
      "MODELS\nOUTPUT drive\nMODEL m OUTPUT u VAR u EXEC u := 5 ENDEXEC ENDMODEL",
      "USE m AS control OUTPUT drive := u ENDUSE\nENDMODELS",
      "  DRIVE B                   100.\n  B                                     100.\nBLANK\nBLANK",
      "60DRIVE\nBLANK\n  B\nBLANK\nBEGIN NEW DATA CASE\nBLANK\n",
    ].join("\n");
    const response = await responseTo({ path: "a.atp", text }, { input: "control.u", output: "v:B" });
    // RC = 10 ms, and the circuit sees a control signal one step later.
    expectCurve(response, closedForm([], [[1, 0.01]], 1e-4), 1, 200);
  });
});

const thirdOrder = (gain, limits = "") => `COMBINE AS loop
  e := sum(1|r - 1|y)
  laplace(u/e) ${limits} := (${gain}|s0) / (1|s1)
  laplace(y/u) := (1|s0) / (2|s0 + 3|s1 + 1|s2)
ENDCOMBINE`;

describe("round a loop", () => {
  test.for(["e", "u", "y"])("2/(s (s + 1) (s + 2)), opened at %s, has its textbook margins", async (input) => {
    const response = await responseTo({ ...typed(thirdOrder(2)), dt: 0.005, tmax: 20 }, { input });
    expectCurve(
      response,
      closedForm(
        [[2]],
        [
          [0, 1],
          [1, 1],
          [2, 1],
        ],
      ),
      0.01,
      4,
    );
    const { gain, phase } = response.margins;
    // The phase is -180° at w² = 2, where the gain is 1/3. The gain is 1 where w² (w² + 1) (w² + 4) = 4.
    const w = Math.sqrt((Math.sqrt(17) - 3) / 2);
    const margin = Math.PI / 2 - Math.atan(w) - Math.atan(w / 2);
    expect(gain.margin).toBeCloseTo(20 * Math.log10(3), 2);
    expect(2 * Math.PI * gain.frequency).toBeCloseTo(Math.SQRT2, 3);
    expect(phase.margin).toBeCloseTo((margin * 180) / Math.PI, 2);
    expect(2 * Math.PI * phase.frequency).toBeCloseTo(w, 3);
    expect(phase.delay).toBeCloseTo(margin / w, 3);
  });

  test("a loop that is typed in sequence has the delay of one step", async () => {
    const { margins } = await responseTo(typed("e := r - y\nlaplace(y/e) := (100|s0) / (1|s1)"), { input: "y" });
    // L = 0.05 (z + 1) / (z (z - 1)) is -0.05 at a quarter of the sample rate.
    expect(margins.gain).toMatchObject({ margin: expect.closeTo(26.02, 2), frequency: expect.closeTo(250, 1) });
  });

  test.for(["y", "u"])("a sampled controller, opened at %s, lags by half its period", async (input) => {
    const exec = `e := r - y
      USE gain AS sampled INPUT a := e OUTPUT u := b TIMESTEP min: 0.01 ENDUSE
      laplace(y/u) := (1|s0) / (1|s1)`;
    const model = "MODEL gain INPUT a OUTPUT b VAR b EXEC b := 10*a ENDEXEC ENDMODEL";
    const { margins } = await responseTo(typed(exec, model), { input });
    // A hold of ten steps delays by 4.5 on average, and the order of the statements by one. Aliases are left out of
    // this closed form; they make less than 0.1 degree.
    expect(Math.abs(margins.phase.margin - (90 - (10 * 0.0055 * 180) / Math.PI))).toBeLessThan(0.1);
  });

  test("an unstable plant in a stable loop, solved by iteration", async () => {
    const exec = `COMBINE ITERATE AS loop
      u := 40*tanh(0 - y)
      laplace(y/u) := (1|s0) / (1|s1 - 10|s0)
    ENDCOMBINE`;
    const { margins } = await responseTo(typed(exec), { input: "u" });
    expect(margins.phase.margin).toBeCloseTo((Math.acos(1 / 4) * 180) / Math.PI, 2);
  });

  test("a wire is opened alone, without the other branches of its signal", async () => {
    const { drawing } = openDrawing(readFileSync(packagePath("assets/examples/excitation-system.mod"), "utf8"));
    const [{ blocks, wires }] = drawing.diagrams;
    const stabiliser = blocks.find(({ name }) => name === "stabiliser");
    const opened = isolateWire(drawing, [], wires.find(({ to }) => to.block === stabiliser.id).id);
    const request = { path: "a.mod", text: saveDrawing(opened.drawing) };
    const response = await responseTo(request, { input: opened.signal.paths[0] });
    // With the outer loop closed: L = 6 s (1 + 5 s) (1 + 0.02 s) / ((1 + s) (200 + the four lags)).
    const k = response.frequency.findIndex((frequency) => frequency > 0.5);
    const [decibels, degrees] = closedForm(
      [
        [1, 0.02],
        [1, 0.02],
        [1, 0.5],
        [1, 5],
      ],
      [],
    )(response.frequency[k]);
    const [size, angle] = [10 ** (decibels / 20), (degrees * Math.PI) / 180];
    const rest = closedForm(
      [
        [0, 6],
        [1, 5],
        [1, 0.02],
      ],
      [[1, 1]],
    )(response.frequency[k])[0];
    const closed = 20 * Math.log10(Math.hypot(200 + size * Math.cos(angle), size * Math.sin(angle)));
    expect(response.gain[k]).toBeCloseTo(rest - closed, 2);
  });
});

test.for([
  ["saturated", "y := 5*r {max: 2}", "no-response"],
  ["at a corner", "y := abs(r - 1)", "not-linear"],
  ["with no slope", "y := (r - 1)**3", "not-linear"],
  ["switching", "y := r/3 > t*37.37 mod 1", "no-response|not-linear"],
  ["modulated", "y := r*sin(2*pi*50*t)", "time-varying"],
  ["undamped", "laplace(y/r) := (1|s0) / (100|s0 + 1|s2)", "not-settling"],
  ["unstable", thirdOrder(20), "unstable"],
  ["unstable within limits", thirdOrder(20, "{dmin: -1, dmax: 1}").replace("1|r", "1|r - 1|"), "unstable"],
  ["overflowing", "u := r - 1\nlaplace(y/u) := (1|s0) / (1|s1 - 500|s0)", "unstable"],
])("a model that is %s has no linear response", async ([, exec, code]) => {
  const { diagnostics } = await frequencyResponse(typed(exec), { input: "r", output: "y" }, run);
  expect(diagnostics).toMatchObject([{ code: expect.stringMatching(code) }]);
});

test.for([
  [{ input: "rr", output: "y" }, /no variable "rr"/],
  [{ input: "w", output: "y" }, /name one element/],
  [{ input: "r", output: "w" }, /is an array/],
  [{ input: "k", output: "y" }, /constant/],
  [{ input: "unset", output: "y" }, /"unset" is read before/],
  [{ input: "a.b" }, /no USE/],
  [{ input: "y" }, /comes back/],
])("%o is refused by name", async ([question, message]) => {
  const request = typed("y := r\nw[1..2] := 0", "VAR w[1..2], unset\nDATA k {dflt: 1}");
  const { diagnostics } = await frequencyResponse(request, question, run);
  expect(diagnostics[0].message).toMatch(message);
});
