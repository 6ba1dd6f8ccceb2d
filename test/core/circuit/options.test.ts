// Cards that change an element, a source or what is recorded.
import { describe, expect, it } from "vitest";
import { branch, card, deck, nodes, rlc, source, steady, timed } from "./decks.ts";
import { attempt, attemptText, expectSame, run, sinusoid } from "./run-deck.ts";

const ROUNDING = 1e-9;
const STEP = source(11, "A", [12]);
const LOAD = rlc("A", "", 4, 0, 0, "1");
const current = (parts) => run({ dt: 1, tmax: 4, branches: [LOAD], sources: [STEP], ...parts }).column("i:A-TERRA");
const signal = (formula) =>
  `OUTPUT x\nMODEL m OUTPUT y VAR y EXEC y := ${formula} ENDEXEC ENDMODEL\nUSE m AS m OUTPUT x := y ENDUSE`;

it("RECLOSE takes each pair of times in turn", () => {
  const later = [timed("", "", [4.5, 5.5]), timed("", "", [7.5, 99]), timed("", "", [9999])];
  const switches = [card([3, "S"], [9, "A"], [15, 0.5, 10], [25, 2.5, 10], [35, 99, 10], [55, "RECLOSE"]), later];
  const result = current({ tmax: 10, switches, sources: [source(11, "S", [12])] });
  expect(result.map(Math.round)).toEqual([0, 0, 3, 3, 0, 0, 3, 0, 0, 3, 3]);
});

describe("TACS CONTROL", () => {
  it("sets a resistance, one step late", () => {
    const branches = [LOAD, card([3, "TACS CONTROL"], [27, "X"])];
    expectSame(current({ branches, models: signal("t + 1") }).slice(2), [6, 4, 3], ROUNDING);
  });

  it.each([
    ["an inductance in H", 33, 0.02, [1, 5], [1, 20]],
    ["a capacitance in F", 39, 2e-4, [1, 0, 50], [1, 0, 200]],
  ])("sets %s", (_, column, value, own, same) => {
    const parts = { dt: 1e-4, tmax: 0.01, models: signal(value), sources: [source(11, "A", [12, 0, 0, 0, 0, 3.5e-4])] };
    const withValues = ([r, l, c]) => rlc("A", "", r, l, c, "1");
    const branches = [withValues(own), card([3, "TACS CONTROL"], [column, "X"])];
    expectSame(current({ ...parts, branches }), current({ ...parts, branches: [withValues(same)] }), ROUNDING);
  });
});

it("IDEAL TRANSFORMER shows its load by the square of its ratio", () => {
  const windings = [card([1, " 1P"], [39, 2, 6]), card([1, " 2Q"], [39, 1, 6])];
  const branches = [rlc("A", "P", 2), "  IDEAL TRANSFORMER", windings, rlc("Q", "", 1)];
  const { column } = run({ dt: 1, tmax: 1, branches, sources: [STEP], outputs: [nodes("P", "Q")] });
  expectSame([column("v:P")[1], column("v:Q")[1]], [8, 4], ROUNDING);
});

it("<JUST> is an inductance in series with a resistance and an inductance in parallel", () => {
  const parts = { dt: 1e-4, tmax: 0.01, sources: [steady("S", 1, 50)] };
  const feed = (load) => run({ ...parts, branches: [rlc("S", "A", 1, 0, 0, "1"), load] }).column("i:S-A");
  const plain = [rlc("A", "B", 0, 7), rlc("B", "", 3), rlc("B", "", 0, 20)];
  expectSame(feed(card([3, "A"], [9, "<JUST>"], [27, 3, 16], [43, 20, 16], [59, 7, 16])), feed(plain), ROUNDING);
});

it("$PI scales a pi circuit, and DIVIDEDELTAT a resistance", () => {
  const pi = (scale) => branch(1, "A", "", [2 * scale, 3 * scale, 4 * scale], "1");
  const parts = { dt: 1e-4, tmax: 0.01 };
  expectSame(current({ ...parts, branches: ["$PI, 0.5,", pi(2)] }), current({ ...parts, branches: [pi(1)] }), ROUNDING);
  const perStep = card([3, "A"], [15, "DIVIDEDELTAT"], [27, 2, 6], [80, "1"]);
  expectSame(current({ dt: 0.5, tmax: 0.5, branches: [perStep] }), [0, 3], ROUNDING);
});

it("USE AR is in 1/H, whatever XOPT is", () => {
  const branches = ["$UNITS, 60., 0.", "  USE AR", card([1, "51A"], [27, 10, 6], [33, 5, 12], [80, "1"])];
  const { time, column } = run({ dt: 1e-6, tmax: 1e-3, branches, sources: [steady("A", 100, 50)] });
  expectSame(column("i:A-TERRA"), sinusoid(time, 50, 100, 5, 10 * Math.PI), 1e-6);
});

describe("a source given by an expression", () => {
  it("follows the time, over a continued card", () => {
    const sources = [card([1, "10A"], [11, "4*TIMEX**2"], [61, "CONT."]), card([11, "+ 8"], [71, 3.5, 10])];
    expectSame(current({ sources }), [0, 3, 6, 11, 0], ROUNDING);
  });

  it("names the time at which it has no value", () => {
    const { errors } = attempt({
      dt: 1,
      tmax: 4,
      branches: [LOAD],
      sources: [card([1, "10A"], [11, "SQRT(2-TIMEX)"])],
    });
    expect(errors).toMatchObject([{ code: "bad-expression", message: expect.stringContaining("t = 3 s") }]);
  });
});

it("a line starts from the phasors of its initial-condition cards", () => {
  // A wave of 100 V travels from A to a matched B, and takes a quarter of a period.
  const initial = [
    card([1, " 2A"], [9, 100, 15], [24, 0, 15], [39, 250, 15]),
    card([1, " 2B"], [9, 0, 15], [24, -100, 15], [39, 250, 15]),
    card([1, " 3A"], [9, "B"], [15, 0.25, 15], [30, 0, 15], [45, 0, 15], [60, 0.25, 15]),
  ];
  const { time, column } = run({
    dt: 1e-5,
    tmax: 3e-3,
    branches: [`${branch(-1, "A", "B", [0, 400, 1e-3, 1])} 2`, rlc("B", "", 400)],
    sources: [source(14, "A", [100, 250])],
    initial,
    outputs: [nodes("B")],
  });
  expectSame(
    column("v:B"),
    time.map((t) => 100 * Math.sin(500 * Math.PI * t)),
    ROUNDING,
  );
});

it("a negative start time is 0", () => {
  const text = deck({ dt: 1, tmax: 2, branches: [LOAD], sources: [STEP] }).replace("0., 0.,", "0., 0., 0., 0., -1.,");
  const { time, column } = attemptText(text);
  expect([time, column("i:A-TERRA")]).toEqual([
    [0, 1, 2],
    [0, 3, 3],
  ]);
});

it("AVERAGE OUTPUT and a base current change what is recorded", () => {
  expectSame(current({ requests: ["AVERAGE OUTPUT"] }), [0, 1.5, 3, 3, 3], ROUNDING);
  expectSame(current({ requests: ["BASE CURRENT IN AMPERES, 6.,"] }), [0, 0.5, 0.5, 0.5, 0.5], ROUNDING);
});
