import { describe, expect, test } from "vitest";
import { factorise } from "../../../core/blocks/factors.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { cleanText, run, samples, sketch, worst } from "../diagram/sketch.ts";
import { errorOf, product, stablePolynomial } from "../simulation/reference/exact-filter.ts";
import { drive, expectWave } from "./drive.ts";

const through = (block, input, more = {}) =>
  sketch({ u: "input", dut: block, y: "output" }, "u > dut > y", {
    ...more,
    run: { inputs: { u: input }, ...more.run },
  });

describe("a transfer function of high order", () => {
  test("finds repeated roots, and roots on the axes, exactly", () => {
    expect(factorise([1, 0.4, 0.06, 0.004, 0.0001])).toEqual({ scale: 1, factors: new Array(4).fill([1, 0.1]) });
    const [notch, pair] = [
      [1, 0, 0.01],
      [1, 0.002, 4e-6],
    ];
    expect(factorise(product([[0, 3], notch, notch, pair, pair, pair]))).toEqual({
      scale: 3,
      factors: [[0, 1], notch, notch, pair, pair, pair],
    });
  });

  test("finds the factors of random polynomials, with roots close together or far apart", () => {
    for (let seed = 0; seed < Number(process.env.PROPERTY_RUNS ?? 300); seed++) {
      const polynomial = stablePolynomial(seed, 3 + (seed % 12), 10, [10.5, 100, 1e7][seed % 5] ?? 1000);
      const again = product(factorise(polynomial)?.factors ?? []);
      expect(
        errorOf(
          again.map((value, k) => value / polynomial[k]),
          polynomial.map(() => 1),
        ),
        `${seed}`,
      ).toBeLessThan(1e-9);
    }
  });

  const shapes = [
    ["repeated lags", [1, 0.5], product(new Array(5).fill([1, 0.1])), 0.7],
    ["a band-pass", [0, 0, 0, 1e-3], stablePolynomial(3, 6, 5, 20), 0],
    [
      "integrators",
      [2, 1, 0.1],
      product([
        [0, 0, 3],
        [1, 0.1],
        [1, 0.2],
      ]),
      0,
    ],
    ...[4, 5, 7, 10].map((order) => [
      `order ${order}`,
      stablePolynomial(order + 20, order - (order % 3), 5, 50),
      stablePolynomial(order, order, 5, 50),
      2,
    ]),
  ];
  test.each(shapes)("is written in sections that give the samples of the whole: %s", (_, num, den, y0) => {
    const [sections, whole] = ["sections", "one function"].map((form) =>
      through(["transfer-function", { num: num.join(), den: den.join(), y0, form }], `${y0} + (t > 0.05)`),
    );
    expect(cleanText(sections, 1e-4)).not.toMatch(/\|s([3-9]|1\d)/);
    expect(generate(whole).text).toContain(`|s${den.length - 1}`);
    const [a, b] = [sections, whole].map((drawing) => samples(saveDrawing(drawing), { dt: 1e-4, tmax: 1 }).y);
    expect(errorOf(a, b)).toBeLessThan(1e-8);
  });

  test("starts at rest in a loop, and stays whole where DATA or limits need that", () => {
    const plant = (more) => ["transfer-function", { num: "2", den: "1, 0.3, 0.03, 0.001", y0: 1, ...more }];
    const loop = (more) =>
      sketch({ r: ["constant", { value: 1.5 }], e: "sum", g: plant(more), y: "output" }, "r > e > g > y, g > e.u2", {
        data: [{ name: "a", value: "0.3" }],
      });
    expect(worst(run(loop(), { dt: 1e-3, tmax: 1 }), "y", () => 1)).toBeLessThan(1e-10);
    for (const more of [{ den: "1, a, 0.03, 0.001" }, { hi: 5 }]) expect(generate(loop(more)).text).toContain("|s3");
  });

  test("is not jolted by a history that another block gives its input", () => {
    const drawing = sketch(
      { u: "constant", old: "unit-delay", dut: ["notch", { y0: 1 }], y: "output" },
      "u > old, u > dut > y",
    );
    expect(worst(run(drawing, { dt: 1e-5, tmax: 0.01 }), "y", () => 1)).toBeLessThan(1e-9);
  });
});

describe("a window over the last period forgets a large value", () => {
  const wave = "sin(100*pi*t)*(1e9*(t < 0.5) + 0.1)";
  const settings = { dt: 1e-4, tmax: 0.7 };
  test.each([
    ["rms", { u: wave }, { y: () => 0.1 / Math.SQRT2 }],
    ["tacs-66", { u: wave }, { y: () => 0.1 / Math.SQRT2 }],
    ["phasor", { u: wave }, { mag: () => 0.1, angle: () => -Math.PI / 2 }],
    ["moving-average", { u: "1e12*(t < 0.5) + 0.1" }, { y: () => 0.1 }],
    ["single-phase-power", { v: wave, i: wave }, { p: () => 0.005, q: () => 0 }],
  ])("%s", (kind, inputs, expected) => {
    expectWave(drive(kind, {}, inputs, settings), expected, 1e-11, 0.62);
  });

  // The mean of a ramp lags it by half the window. Between steps the area is interpolated, which costs h²/(8T).
  test.each([1 / 60, 0.0123, 0.00025, 0.0001])("and shows no seam, with a window of %f s", (time) => {
    const tolerance = 1.01e-8 / (8 * time);
    expectWave(
      drive("moving-average", { time }, { u: "5 + t" }, settings),
      (t) => 5 + t - time / 2,
      tolerance,
      time + 1e-4,
    );
    const rms = drive("rms", { f: 1 / time }, { u: "sqrt(5 + t)" }, settings);
    expectWave(rms, (t) => Math.sqrt(5 + t - time / 2), tolerance, time + 1e-4);
  });

  test("a moving average in a loop is solved within the step", () => {
    const drawing = sketch({ r: "constant", e: "sum", m: "moving-average", y: "output" }, "r > e > m > y, m > e.u2");
    expect(generate(drawing).instance([]).loops).toMatchObject([{ kind: "linear" }]);
    // Until the window is full it is an integrator of gain 50.
    expect(worst(run(drawing, { dt: 1e-5, tmax: 0.02 }), "y", (t) => 1 - Math.exp(-50 * t))).toBeLessThan(1e-7);
  });
});

test.each([1 / 960, 1.5e-4, 7.7e-5, 2e-5, 0])("sampled blocks take their samples together, every %f s", (period) => {
  const settings = { dt: 5e-5, tmax: 0.3 };
  const held = drive("zero-order-hold", { period }, { u: "t" }, settings).y;
  expect(drive("z-function", { period, num: 1, den: 1 }, { u: "t" }, settings).y).toEqual(held);
  const count = drive("z-function", { period, num: 1, den: "1, -1" }, { u: "1" }, settings).y.at(-1);
  expect(count).toBe(Math.floor(0.300025 / Math.max(period, 5e-5)) + 1);
});

describe("a time constant of 0", () => {
  const settings = { dt: 1e-3, tmax: 0.1 };
  const input = (t) => 1 + Math.sin(40 * t) + (t > 0.0505);
  const text = "1 + sin(40*t) + (t > 0.0505)";
  const slope = (t) => (t > 0 ? (input(t) - input(t - 1e-3)) / 1e-3 : 0);
  test.each([
    ["lag", "tau", { k: 2, hi: 5 }, (t) => Math.min(5, 2 * input(t))],
    ["lead-lag", "t2", { k: 2, t1: 0.3 }, (t) => 2 * input(t)],
    ["washout", "tau", { k: 2 }, (t) => 2 * input(t)],
    ["moving-average", "time", {}, input],
    ["delay", "time", {}, input],
    ["tacs-58", "d1", { d0: 0.5 }, (t) => 2 * input(t)],
    ["pid", "tf", { kp: 0, ki: 0, kd: 1 }, slope],
  ])("bypasses %s, as a number, as a default, or set by a run", (kind, name, more, expected) => {
    for (const [value, preset, data] of [
      ["0", "1"],
      ["zero", "0"],
      ["zero", "0.5", { zero: "0" }],
    ]) {
      const drawing = through([kind, { ...more, [name]: value }], text, { data: [{ name: "zero", value: preset }] });
      expect(worst(run(drawing, { ...settings, data }), "y", expected)).toBeLessThan(1e-9);
    }
  });

  test("makes back-calculation, and the front of a surge, act at once", () => {
    const pi = drive(
      "pi",
      { hi: 1.5, windup: "back-calculation", tt: 0 },
      { u: "1 - 1.2*(t > 0.5)" },
      { dt: 1e-3, tmax: 0.51 },
    );
    // The integral stood at the 0.5 that the limit leaves beside kp·u.
    expect(pi.y.at(-1)).toBeCloseTo(0.5 - 0.2 - 10 * 0.2 * 0.01, 1);
    expectWave(drive("surge", { a: 1, front: 0, tail: 0.1 }, {}), (t) => Math.exp(-10 * t), 1e-12, 1e-3);
  });
});

describe("an automatic one-step delay starts from its signal's own start", () => {
  const script = (body) => ["script", { text: `MODEL part\nINPUT u\nOUTPUT y\n${body}\nENDMODEL` }];
  const regulator = script("VAR y\nEXEC y := 2 + 50*(1 - u) ENDEXEC");
  const plant = ["lag", { k: "half", tau: 5, y0: "2*half" }];
  const data = [{ name: "half", value: "0.5" }];
  const inner = [
    { u: "input", p: ["lag", { k: 0.5, tau: 5, y0: 1 }], g: ["gain", { k: 1 }], y: "output" },
    "u > p > g > y",
    { declarations: "CONST own {val: 1}" },
  ];

  test.each([
    ["a gain", { plant, last: "gain" }, "c > plant > last >> c"],
    [
      "a limiter and a function",
      { plant, a: ["limiter", { hi: 3 }], last: "square-root" },
      "c > plant > a > last >> c",
    ],
    ["a sum with an input", { plant, r: ["input", { default: 0 }], last: "sum" }, "c > plant > last >> c, r > last.u2"],
    ["an integrator", { a: ["offset", { b: -2 }], last: ["integrator", { y0: 1 }] }, "c > a > last >> c"],
    [
      "a signal that another block gives a history",
      { plant, last: "gain", old: "unit-delay" },
      "c > plant > last >> c, last > old",
    ],
    ["a hold", { plant, last: "zero-order-hold" }, "c > plant > last >> c"],
    ["statements", { plant, last: ["statements", { text: "y := 2*u - 1" }] }, "c > plant > last >> c"],
    ["a submodel", { last: ["submodel", {}, { diagram: "inner" }] }, "c > last >> c"],
    [
      "a script",
      {
        last: script(
          "DATA x0 {dflt: 4}\nVAR x, y\nHISTORY x {dflt: x0}\nEXEC\nlaplace(x/u) := 2|s0/(1|s0 + 5|s1)\ny := x/4\nENDEXEC",
        ),
      },
      "c > last >> c",
    ],
  ])("through %s", (_, blocks, wires) => {
    const drawing = sketch({ c: regulator, ...blocks, efd: "output" }, `${wires}, c > efd`, {
      data,
      submodels: { inner },
    });
    expect(generate(drawing).instance([]).delays.size).toBe(1);
    expect(worst(run(drawing, { dt: 1e-3, tmax: 0.05 }), "efd", () => 2)).toBeLessThan(1e-10);
  });

  test("or says that it cannot", () => {
    const drawing = sketch(
      { c: regulator, plant, last: "statements", efd: "output" },
      "c > plant > last >> c, c > efd",
      { data },
    );
    expect(generate(drawing).problems).toMatchObject([{ severity: "warning", code: "delay-start", block: "b3" }]);
  });
});
