import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { branch, card, curve, nodes, rlc, row, source, steady } from "./decks.ts";
import { attempt, expectSame, run } from "./run-deck.ts";

const ROUNDING = 1e-9;
/** Rows 0 and 1 are both A's amplitude: the first comes from the phasor solution, the second from a time step. */
const direct = (branches, outputs) => ({ dt: 1e-9, tmax: 1e-9, branches, sources: [steady("A", 100, 1e-3)], outputs });
const messages = ({ diagnostics, log }) => [...diagnostics.map(({ message }) => message), ...log];

/** Exact node voltages of whole conductances, by Cramer's rule. Undefined if there is no single solution. */
function exactly(matrix, right) {
  const determinant = (rows) =>
    rows.length === 0
      ? 1
      : rows[0].reduce(
          (sum, entry, k) => sum + (-1) ** k * entry * determinant(rows.slice(1).map((each) => each.toSpliced(k, 1))),
          0,
        );
  const whole = determinant(matrix);
  return whole ? right.map((_, k) => determinant(matrix.map((each, j) => each.with(k, right[j]))) / whole) : undefined;
}

describe("conductances that cancel", () => {
  it("are solved, whichever node is eliminated first", () => {
    const result = run(direct([rlc("A", "B", 4), rlc("B", "C", -4), rlc("C", "", 8)], [nodes("B", "C")]));
    expectSame([...result.column("v:B"), ...result.column("v:C")], [50, 50, 100, 100], ROUNDING);
    expect(messages(result)).toEqual([]);
  });

  it("give the exact voltages in random networks", () => {
    const NAMES = ["B", "C", "D", "E", "A", ""];
    const pairs = NAMES.slice(0, 4).flatMap((_, j) => NAMES.slice(j + 1).map((__, k) => [j, j + 1 + k]));
    const conductances = fc.array(fc.constantFrom(0, 0, 1, -1, 2, -2), { minLength: 14, maxLength: 14 });
    fc.assert(
      fc.property(conductances, (values) => {
        const full = NAMES.map(() => NAMES.map(() => 0));
        for (const [at, [j, k]] of pairs.entries()) {
          for (const [a, b] of [
            [j, k],
            [k, j],
          ]) {
            full[a][a] += values[at];
            full[a][b] -= values[at];
          }
        }
        const inner = full.slice(0, 4);
        const expected = exactly(
          inner.map((each) => each.slice(0, 4)),
          inner.map((each) => -100 * each[4]),
        );
        fc.pre(expected?.some(Boolean));
        const branches = pairs.flatMap(([j, k], at) => (values[at] ? rlc(NAMES[j], NAMES[k], 1 / values[at]) : []));
        const { column } = run(direct(branches, [nodes("B", "C", "D", "E")]));
        for (const at of [0, 1])
          expectSame(
            NAMES.slice(0, 4).map((name) => column(`v:${name}`)[at]),
            expected,
            ROUNDING,
          );
      }),
      { seed: 3, numRuns: 150 },
    );
  });

  it("are solved with a nonlinear element among them", () => {
    const eightOhms = [
      branch(92, "D", "", [undefined, undefined, 4444]),
      row(25, [0, -1]),
      curve(25, [
        [1, 8],
        [100, 800],
      ]),
    ];
    const branches = [rlc("A", "B", 4), rlc("B", "C", -4), rlc("C", "D", 4), rlc("D", "", 4), eightOhms];
    const { column } = run({ ...direct(branches, [nodes("B")]), sources: [source(11, "A", [100])] });
    // D has 4 Ω and 8 Ω to ground, so the source sees 20/3 Ω.
    expectSame(column("v:B"), [0, 40], ROUNDING);
  });

  it("are named if no voltage fits", () => {
    const { errors } = attempt(direct([rlc("A", "B", 4), rlc("B", "", -4)], [nodes("B")]));
    expect(errors).toMatchObject([{ code: "singular-network", message: expect.stringMatching(/"?B"?.*branches.*A/) }]);
  });

  it("are named if they leave few digits", () => {
    const nearly = ["$VINTAGE, 1", card([3, "B"], [27, "-4.0000000000004"]), "$VINTAGE, 0"];
    expect(messages(run(direct([rlc("A", "B", 4), nearly], [nodes("B")]))).join()).toMatch(
      /"B" has fewer than four sure digits/,
    );
  });
});

describe("impedances far apart", () => {
  it.each([
    [1e9, 1e-6],
    [1e12, 1e-9],
  ])("divide a voltage rightly: %d and %d Ω", (large, small) => {
    const chain = [rlc("A", "B", large), rlc("B", "C", small), rlc("C", "D", small), rlc("D", "", 3 * large)];
    expectSame(run(direct(chain, [nodes("C")])).column("v:C"), [75, 75], ROUNDING);
  });

  it("leave the current in the smallest in doubt, which is said", () => {
    const chain = [rlc("A", "B", 1e9), rlc("B", "C", 1e-6, 0, 0, "1"), rlc("C", "", 1e9)];
    expect(messages(run(direct(chain))).join()).toMatch(/current in the branch/);
  });
});

describe("a resonance in the phasor solution", () => {
  const line = (type, from, to, z) => `${branch(type, from, to, [0, z, 1e-3, 1])} 2`;
  const atStart = (branches, frequency) =>
    run({ dt: 1e-5, tmax: 0, branches, sources: [steady("A", 90, frequency)], outputs: [nodes("C")] }).column("v:C");

  it.each([
    [500, -60],
    [1000, 60],
    [1500, -60],
  ])("of a lossless line at %d Hz repeats its load", (frequency, voltage) => {
    const ends = [rlc("A", "B", 50), rlc("C", "", 100)];
    expectSame(atStart([ends, line(-1, "B", "C", 300)], frequency), [voltage], ROUNDING);
    const second = [line(-2, "D", "E", 200), rlc("D", "", 10), rlc("E", "", 10)];
    expectSame(atStart([ends, line(-1, "B", "C", 300), second], frequency), [voltage], ROUNDING);
  });

  it("of a series branch is a short circuit", () => {
    const tuned = ["$UNITS, 50., 50.", rlc("B", "C", 0, 100, 1e4), "$UNITS, 0., 0."];
    expectSame(atStart([rlc("A", "B", 50), tuned, rlc("C", "", 100)], 50), [60], ROUNDING);
  });
});
