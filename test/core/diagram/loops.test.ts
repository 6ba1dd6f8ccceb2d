import { describe, expect, test } from "vitest";
import { ROOT } from "../../../core/diagram/document.ts";
import { moveDelay } from "../../../core/diagram/edits/wire-edits.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { cleanText, run, sketch, worst } from "./sketch.ts";

const top = (drawing) => generate(drawing).instance([]);
const SECOND = { dt: 0.01, tmax: 1 };

describe("a PI loop", () => {
  // The controller's zero cancels the plant's pole, which leaves 20/(s + 20). The input is 1 - cos(10 t).
  const exact = (t) => 1 - 0.8 * Math.cos(10 * t) - 0.4 * Math.sin(10 * t) - 0.2 * Math.exp(-20 * t);
  const ref = ["sine", { f: "10/(2*pi)", phase: -90, offset: 1 }];
  const flat = sketch(
    { ref, e: "sum", pi: ["pi", { kp: 2, ki: 20 }], plant: "lag", y: "output" },
    "ref > e > pi > plant > y, plant > e.u2",
  );
  const errorAt = (drawing, dt) => worst(run(drawing, { dt, tmax: 1 }), "y", exact);

  test("is solved within the step, so its error falls fourfold when the step is halved", () => {
    expect(top(flat).loops).toEqual([{ kind: "linear", blocks: ["b2", "b3", "b4"] }]);
    expect(errorAt(flat, 0.002)).toBeLessThan(1e-4);
    expect(errorAt(flat, 0.002) / errorAt(flat, 0.001)).toBeCloseTo(4, 1);
  });

  test("is the same through submodels within submodels", () => {
    const inner = [
      { u: "input", lag: ["lag", { tau: "tau" }], y: "output" },
      "u > lag > y",
      {
        data: [
          { name: "w", value: "1" },
          { name: "tau", value: "1/w" },
        ],
      },
    ];
    const outer = [
      {
        u: "input",
        pi: ["pi", { kp: 2, ki: "2*k" }],
        plant: ["submodel", { w: "k" }, { diagram: "inner" }],
        y: "output",
      },
      "u > pi > plant > y",
      { data: [{ name: "k", value: "1" }] },
    ];
    const nested = sketch(
      { ref, e: "sum", all: ["submodel", { k: "4 + 6" }, { diagram: "outer" }], y: "output" },
      "ref > e > all > y, all > e.u2",
      { submodels: { inner, outer } },
    );
    expect(errorAt(nested, 0.002)).toBeCloseTo(errorAt(flat, 0.002), 12);
    expect(top(nested).loops).toEqual([{ kind: "linear", blocks: ["b2", "b3"] }]);
    expect(generate(nested).instance(["b3", "b3"]).signals.get("b1.y").paths).toEqual(["all_pi"]);
  });

  test("is solved element by element for an array", () => {
    const three = sketch(
      { ref, size: ["gain", { k: "[1, 2, 3]" }], e: "sum", pi: ["pi", { kp: 2, ki: 20 }], plant: "lag", y: "output" },
      "ref > size > e > pi > plant > y, plant > e.u2",
    );
    expect(worst(run(three, { dt: 0.002, tmax: 1 }), "y[3]", (t) => 3 * exact(t))).toBeCloseTo(
      3 * errorAt(flat, 0.002),
      10,
    );
    expect(top(three).loops).toHaveLength(3);
  });

  test.each(["clamp", "back-calculation", "none"])(
    "with a high gain and the anti-windup %s, rides its limits and settles",
    (windup) => {
      const limited = sketch(
        {
          ref: "step",
          e: "sum",
          pi: ["pi", { kp: 500, ki: 5000, lo: -2, hi: 2, windup }],
          valve: ["limiter", { hi: 1.5 }],
          plant: "lag",
          y: "output",
          u: "output",
        },
        "ref > e > pi > valve > plant > y, plant > e.u2, pi > u",
      );
      const result = run(limited, { dt: 1e-3, tmax: 3 });
      expect(Math.max(...result.u)).toBe(2);
      expect(worst(result, "y", () => 1, 2.5)).toBeLessThan(1e-6);
      expect(top(limited).delays.size).toBe(0);
    },
  );
});

test("a loop starts at rest where its blocks' initial values agree", () => {
  const drawing = sketch(
    { ref: ["constant", { value: 3 }], e: "sum", plant: ["lag", { k: 2, y0: 2 }], y: "output" },
    "ref > e > plant > y, plant > e.u2",
    { run: SECOND },
  );
  expect(worst(run(drawing), "y", () => 2)).toBeLessThan(1e-12);
});

test("a nonlinear loop is iterated", () => {
  // y' = 1 - y², whose solution is tanh t. The trapezoidal rule errs by about h²/12.
  const drawing = sketch(
    { one: "constant", e: "sum", i: "integrator", square: "product", y: "output" },
    "one > e > i > y, i > square.u1, i > square.u2, square > e.u2",
    { run: SECOND },
  );
  expect(cleanText(drawing)).toContain("COMBINE ITERATE");
  expect(worst(run(drawing), "y", Math.tanh)).toBeLessThan(1e-5);
});

test("a loop through a division starts from a divisor that is not zero", () => {
  const drawing = sketch({ two: ["constant", { value: 2 }], d: "divide", y: "output" }, "two > d.a, d > d.b, d > y", {
    run: SECOND,
  });
  expect(worst(run(drawing), "y", () => Math.SQRT2)).toBeLessThan(1e-8);
});

describe("no loop is found", () => {
  const expectNone = (drawing) =>
    expect([top(drawing).loops, top(drawing).delays.size, cleanText(drawing).includes("COMBINE")]).toEqual([
      [],
      0,
      false,
    ]);

  test("between unrelated ports of a submodel", () => {
    const pair = [
      { a: "input", b: "input", first: "quantiser", second: "rms", p: "output", q: "output" },
      "a > first > p, b > second > q",
    ];
    expectNone(
      sketch(
        { clock: "time", s: ["submodel", {}, { diagram: "pair" }], y: "output" },
        "clock > s.a, s:p > s.b, s:q > y",
        { submodels: { pair } },
      ),
    );
  });

  test("between different elements of an array", () => {
    expectNone(
      sketch(
        { clock: "time", m: ["mux", { n: 2 }], q: "quantiser", d: ["demux", { n: 2 }], y: "output" },
        "clock > m > q > d > m.u2, d:y2 > y",
      ),
    );
  });

  test.each(["unit-delay", "delay", "euler-integrator"])("through a %s", (kind) => {
    expectNone(sketch({ one: "constant", e: "sum", d: kind, y: "output" }, "one > e > d > y, d > e.u2"));
  });
});

describe("a delay", () => {
  const blocks = { one: "constant", e: "sum", relay: ["threshold", { level: 0.5 }], g: "gain", y: "output" };
  const drawing = sketch(blocks, "one > e > relay > g > y, g > e.u2", { run: { dt: 1, tmax: 3 } });

  test("goes in the feedback of a loop that jumps, and can be moved", () => {
    expect([...top(drawing).delays].map(([wire, others]) => [wire, others.toSorted()])).toEqual([
      ["b2.u2", ["b3.u", "b4.u"]],
    ]);
    expect(run(drawing).y).toEqual([1, 0, 1, 0]);
    const moved = moveDelay(drawing, ROOT, "b2.u2", "b4.u");
    expect([...top(moved).delays.keys()]).toEqual(["b4.u"]);
    expect(run(moved).y).toEqual([0, 1, 0, 1]);
  });

  test("is left out where the preferred wire needs none", () => {
    expect(top(sketch({ ...blocks, relay: "lag" }, "one > e > relay >> g > y, g > e.u2")).delays.size).toBe(0);
  });

  test("leaves an inner loop to be solved", () => {
    const nested = sketch(
      { ...blocks, f: "sum", plant: "lag" },
      "one > e > relay > f > plant > y, plant > g > f.u2, plant > e.u2",
    );
    expect([[...top(nested).delays.keys()], top(nested).loops.length]).toEqual([["b2.u2"], 1]);
  });

  test("comes once, however many blocks and phases need it", () => {
    const wide = sketch(
      { abc: "three-phase", p: "product", m: "rms", top: "reduce", a: "threshold", b: "not", y: "output" },
      "abc > p > m > top > a > b > p.u2, b > y",
    );
    expect(top(wide).delays.size).toBe(1);
  });

  test("is needed through a switch's control, but not through its data", () => {
    const parts = { one: "constant", e: "sum", s: "switch", plant: "lag", y: "output" };
    expect(
      top(sketch(parts, "one > e > s.a, one > s.control, one > s.b, s > plant > y, plant > e.u2")).delays.size,
    ).toBe(0);
    expect(
      top(sketch(parts, "one > e > s.control, one > s.a, one > s.b, s > plant > y, plant > e.u2")).delays.size,
    ).toBe(1);
  });

  test("lets an integrator reset itself", () => {
    const saw = sketch(
      {
        one: "constant",
        i: ["integrator", { resets: "to initial output" }],
        full: ["threshold", { level: 1.5 }],
        y: "output",
      },
      "one > i > full > i.reset, i > y",
      { run: { dt: 1, tmax: 6 } },
    );
    expect(run(saw).y).toEqual([0, 1, 2, 0, 1, 2, 0]);
  });
});

test("a chain of 12,000 blocks needs no deep recursion", () => {
  const names = Array.from({ length: 12_000 }, (_, k) => `g${k}`);
  const blocks = {
    y: "output",
    ...Object.fromEntries(names.toReversed().map((name) => [name, "gain"])),
    c: "constant",
  };
  const { problems, instance } = generate(sketch(blocks, `c > ${names.join(" > ")} > y`));
  expect([problems, instance([]).order.get("b2")]).toEqual([[], 12_001]);
});
