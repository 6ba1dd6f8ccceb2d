import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { branch, card, copy, curve, nodes, rlc, row, source, steady } from "./decks.ts";
import { attempt, expectSame, peak, run } from "./run-deck.ts";

const coded = (type, from, to, code, output?) => branch(type, from, to, [undefined, undefined, code], output);
const arrester = (from, to, flashover = -1) => [
  coded(92, from, to, 5555, "3"),
  row(25, [100, flashover]),
  curve(25, [[10, 30, 0.5]]),
];
const arresterCurrent = (v) => 10 * (v / 100) * Math.max(Math.abs(v) / 100, 0.5) ** 29;
/** Newton's method stops at 1e-11 of the Thevenin voltages, which an exponent of 30 magnifies. */
const CONVERGED = 1e-7;

describe("a saturable inductor across a source", () => {
  // The flux is 1.5·sin ωt; the knee is at 1 Wb and 1 A, and the slope beyond it 20 A/Wb.
  const magnetising = (flux) => flux + 19 * Math.sign(flux) * Math.max(Math.abs(flux) - 1, 0);
  const result = (type) => {
    const { time, column } = run({
      dt: 1e-5,
      tmax: 0.02,
      branches: [
        branch(type, "A", "", [1, 1], "1"),
        curve(16, [
          [1, 1],
          [21, 2],
        ]),
      ],
      sources: [steady("A", 150 * Math.PI, 50)],
    });
    return { current: column("i:A-TERRA"), exact: time.map((t) => magnetising(1.5 * Math.sin(100 * Math.PI * t))) };
  };

  it("of type 93 keeps to its curve", () => {
    const { current, exact } = result(93);
    expectSame(current, exact, 1e-5);
  });

  it("of type 98 leaves it only in the step that passes a knee", () => {
    const { current, exact } = result(98);
    expect(current.filter((value, k) => Math.abs(value - exact[k]) > 1e-4)).toHaveLength(4);
  });
});

describe("a hysteretic inductor", () => {
  // The lower branch is i = 1 + flux for |flux| < 0.9, and meets the upper at ±(4 A, 1 Wb).
  const loop = [
    [0.1, -0.9],
    [1.9, 0.9],
    [4, 1],
    [14, 1.1],
  ];
  const swing = (flux, more = []) =>
    run({
      dt: 1e-5,
      tmax: 0.06,
      branches: [branch(96, "A", "", [8888], "7"), curve(16, loop)],
      sources: [steady("A", 100 * Math.PI * flux, 50), more],
    });
  const lossInLastCycle = ({ column }) => column("e:A-TERRA")[6000] - column("e:A-TERRA")[4000];

  it("loses the area of its major loop in each cycle", () => {
    // 2 A wide over 1.8 Wb, and a triangle of 2 A by 0.1 Wb at each end. Each corner is overshot by one step.
    expect(lossInLastCycle(swing(1.05)) / 3.8).toBeCloseTo(1, 2);
  });

  it("keeps its residual flux until it is energised, and then draws an inrush", () => {
    const { column } = run({
      dt: 1e-5,
      tmax: 0.02,
      branches: [branch(96, "A", "", [8888, 0, 0.6], "1"), curve(16, loop)],
      sources: [source(14, "A", [30 * Math.PI, 50, -90, 0, 0, 0.005])],
    });
    // The flux swings by 0.6 Wb, to 1.2 Wb: 0.2 Wb into a saturation of 100 A/Wb.
    expect(peak(column("i:A-TERRA").slice(0, 500))).toBeLessThan(1e-12);
    expect(peak(column("i:A-TERRA"))).toBeCloseTo(24, 2);
  });

  it("stays by its major loop, whatever the flux does", () => {
    const tone = fc.tuple(
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 0, max: 359 }),
    );
    fc.assert(
      fc.property(fc.array(tone, { minLength: 1, maxLength: 3 }), (tones) => {
        const { time, column } = run({
          dt: 1e-5,
          tmax: 0.04,
          branches: [branch(96, "A", "", [8888], "3"), curve(16, loop)],
          sources: tones.map(([size, order, degrees]) =>
            source(14, "A", [5 * Math.PI * size * order, 50 * order, degrees]),
          ),
        });
        const [voltage, current] = [column("v:A-TERRA"), column("i:A-TERRA")];
        let flux = 0;
        const outside = time.slice(1).map((_, k) => {
          flux += 5e-6 * (voltage[k] + voltage[k + 1]);
          return Math.abs(flux) < 0.85 ? Math.abs(current[k + 1] - flux) - 1 : 0;
        });
        // A corner is overshot by one step.
        expect(Math.max(...outside)).toBeLessThan(0.2);
      }),
      { seed: 5, numRuns: 12 },
    );
  });

  it("runs through closed minor loops inside it", () => {
    const result = swing(0.5);
    const current = result.column("i:A-TERRA");
    expect(lossInLastCycle(result)).toBeGreaterThan(-1e-3);
    expect(lossInLastCycle(result)).toBeLessThan(2);
    expectSame(current.slice(4000, 6000), current.slice(2000, 4000), 0.01);
  });

  it("stays within the major loop whatever the reversals", () => {
    const { time, column } = swing(0.6, [steady("A", 0.25 * 1300 * Math.PI, 650)]);
    const flux = time.map((t) => 0.6 * Math.sin(100 * Math.PI * t) + 0.25 * Math.sin(1300 * Math.PI * t));
    expect(peak(column("i:A-TERRA").map((current, k) => current - flux[k]))).toBeLessThan(1.02);
  });
});

describe("true nonlinear resistors", () => {
  const drive = { dt: 1e-4, tmax: 0.02, sources: [source(14, "G", [2000, 50, -90])] };

  it("that share a node meet their characteristics and Kirchhoff's law together", () => {
    const { column } = run({
      ...drive,
      branches: [
        rlc("G", "A", 5, 1, 0, "1"),
        arrester("A", ""),
        arrester("A", "B"),
        rlc("B", "", 0.1),
        `${copy(92, "B", "", ["A", ""]).padEnd(38)} 5555.`,
      ],
    });
    for (const name of ["A-TERRA", "A-B"])
      expectSame(column(`i:${name}`), column(`v:${name}`).map(arresterCurrent), CONVERGED);
    expectSame(
      column("i:A-TERRA").map((i, k) => i + column("i:A-B")[k]),
      column("i:G-A"),
      CONVERGED,
    );
  });

  it("converge in any arrangement, however hard they are driven", () => {
    const node = fc.constantFrom("A", "B", "C", "");
    const pair = fc.tuple(node, node).filter(([from, to]) => from !== to);
    const element = fc
      .tuple(pair, fc.integer({ min: 30, max: 200 }), fc.integer({ min: 0, max: 50 }))
      .map(([[from, to], knee, exponent]) =>
        exponent > 15
          ? [coded(92, from, to, 5555), row(25, [knee, -1]), curve(25, [[10, exponent, 0.5]])]
          : [
              coded(92, from, to, 4444),
              row(25, [0, -1]),
              curve(25, [
                [1e-4, knee],
                [1000, 1.5 * knee],
              ]),
            ],
      );
    const property = fc.property(
      fc.array(element, { minLength: 3, maxLength: 7 }),
      fc.constantFrom(0.1, 100),
      (elements, r) => {
        const grounding = ["B", "C"].map((name) => arrester(name, ""));
        const { column } = run({
          ...drive,
          dt: 1e-3,
          branches: [rlc("G", "A", r), rlc("A", "", 1000), grounding, elements],
        });
        expectSame(column("i:B-TERRA").concat(1), column("v:B-TERRA").map(arresterCurrent).concat(1), 1e-6);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it("are refused beyond 1,000 in one subnetwork", () => {
    const copies = Array(1000).fill(`${copy(92, "A", "", ["A", ""]).padEnd(38)} 5555.`);
    expect(attempt({ ...drive, branches: [rlc("G", "A", 5), arrester("A", ""), copies] }).errors).toMatchObject([
      { code: "limit" },
    ]);
  });

  it("in series need no resistor at the node between them", () => {
    const { column, diagnostics } = run({
      ...drive,
      branches: [rlc("G", "A", 5), arrester("A", "M"), arrester("M", "")],
    });
    expect(diagnostics).toEqual([]);
    expectSame(column("i:A-M"), column("i:M-TERRA"), CONVERGED);
  });

  it("take the second characteristic from flashover to the current's zero", () => {
    const { column } = run({
      ...drive,
      branches: [rlc("G", "A", 5), arrester("A", "", 1.1), curve(25, [[1000, 1, 0.1]])],
    });
    const ohmic = column("i:A-TERRA").map((i, k) => Math.abs(i - 10 * column("v:A-TERRA")[k]) < 1e-6);
    expect([ohmic[2], ohmic[50], ohmic[102], ohmic[150]]).toEqual([false, true, false, true]);
  });

  it("add the series resistance to a piecewise curve, and mirror it", () => {
    const { time, column } = run({
      ...drive,
      branches: [
        coded(92, "G", "", 4444, "1"),
        row(25, [10, -1]),
        curve(25, [
          [1, 990],
          [101, 1990],
        ]),
      ],
    });
    const current = (v) => Math.sign(v) * Math.max(Math.abs(v) / 1000, 1 + (Math.abs(v) - 1000) / 20);
    expectSame(
      column("i:G-TERRA"),
      time.map((t) => current(2000 * Math.sin(100 * Math.PI * t))),
      CONVERGED,
    );
  });
});

describe("resistors that change with time", () => {
  const current = (branches, models?) =>
    run({ dt: 1, tmax: 6, models, branches, sources: [source(11, "A", [12])], outputs: [nodes("A")] }).column(
      "i:A-TERRA",
    );

  it("type 97 steps down its stairs from flashover on", () => {
    expectSame(
      current([
        branch(97, "A", "", [5, 1.5], "1"),
        curve(16, [
          [0, 1],
          [1.5, 4],
        ]),
      ]),
      [0, 0, 0, 12, 12, 3, 3],
      CONVERGED,
    );
  });

  it("type 91 interpolates, and holds its last value", () => {
    expectSame(
      current([
        coded(91, "A", "", 3333, "1"),
        row(25, [5]),
        curve(25, [
          [1, 0],
          [4, 3],
        ]),
      ]),
      [0, 0, 12, 6, 4, 3, 3],
      CONVERGED,
    );
  });

  it("type 91 follows a signal one step late, even from 0 Ω", () => {
    const models = "OUTPUT r\nMODEL m OUTPUT y VAR y EXEC y := t ENDEXEC ENDMODEL\nUSE m AS m OUTPUT r := y ENDUSE";
    const branches = [rlc("A", "", 0, 0, 1e-9), rlc("A", "B", 1, 0, 0, "1"), card([1, "91B"], [15, "TACS  R"])];
    const { column } = run({ dt: 1, tmax: 4, models, branches, sources: [source(11, "A", [12])] });
    expectSame(column("i:A-B"), [0, 12, 6, 4, 3], CONVERGED);
  });
});

it("type 99 conducts from flashover to the voltage's reversal, segment by segment", () => {
  const { column } = run({
    dt: 1e-3,
    tmax: 0.012,
    branches: [
      branch(99, "A", "", [50], "3"),
      curve(16, [
        [1, 80],
        [21, 100],
      ]),
    ],
    sources: [source(14, "A", [100, 50, -81])],
  });
  const v = column("v:A-TERRA");
  const expected = [
    0,
    0,
    0,
    v[3] / 80,
    v[4] - 79,
    v[5] - 79,
    v[6] - 79,
    v[7] - 79,
    v[8] / 80,
    v[9] / 80,
    v[10] / 80,
    0,
    0,
  ];
  expectSame(column("i:A-TERRA"), expected, 1e-12);
});

it("arresters that a voltage source parts are solved apart, past the limit for one subnetwork, and as in a group", () => {
  const feeder = (k) => [rlc("G", `A${k}`, 5 + (k % 2), 1), arrester(`A${k}`, "")];
  const solved = (branches) => run({ dt: 1e-3, tmax: 0.02, branches, sources: [source(14, "G", [150, 50])] }).column;
  const apart = solved(Array.from({ length: 1001 }, (_, k) => feeder(k)));
  // A path that carries under 1e-12 of the current makes the two one group.
  const grouped = solved([feeder(999), feeder(1000), rlc("A999", "A1000", 1e15)]);
  for (const name of ["i:A999-TERRA", "i:A1000-TERRA"]) {
    expect(peak(apart(name))).toBeGreaterThan(5);
    expectSame(apart(name), grouped(name), CONVERGED);
  }
});
