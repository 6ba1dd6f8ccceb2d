import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../../core/atp/case/check-case.ts";
import { card } from "../circuit/decks.ts";
import { expectClose, filesOf, places, refusal, run, tacs, tacsAlone } from "./support.ts";

const { formula, device, block, source, initial, outputs } = tacs;
const _ = undefined;

/** Y at t = 0, 1 ... 6, or on another grid. */
const y = (cards, dt?, tmax?) => run(tacsAlone([cards, outputs("Y")], dt, tmax))["t:Y"];
/** A signal with these values at t = 1, 2 ... */
const table = (name, values) =>
  device(
    56,
    name,
    "+TIMEX",
    [],
    values.map((value, k) => [k + 1, value]),
  );
const U = table("U", [3, -1, 4, 1, -5, 2]);

describe("sources", () => {
  test.each([
    ["a level, from its start to before its stop", source(11, "Y", [2, _, _, 2, 5]), [0, 0, 2, 2, 2, 0, 0]],
    ["a level that is there before t = 0", source(11, "Y", [2, _, _, -1]), [2, 2, 2, 2, 2, 2, 2]],
    ["a cosine", source(14, "Y", [2, 0.25, -90]), [0, 2, 0, -2, 0, 2, 0]],
    ["pulses", source(23, "Y", [5, 3, 2, 1]), [0, 5, 5, 0, 5, 5, 0]],
    ["a sawtooth", source(24, "Y", [8, 4]), [0, 2, 4, 6, 0, 2, 4]],
    ["two of one name, which add up", [source(11, "Y", [1]), source(11, "Y", [2, _, _, 4])], [0, 1, 1, 1, 3, 3, 3]],
  ])("%s", (_title, cards, expected) => expectClose(y(cards), expected));

  test("a start on the grid slips a step when the added-up time falls short of it, as in ATP", () => {
    // Eight additions of 0.1 give 0.7999999999999999, and three give 0.30000000000000004.
    expect([0.8, 0.3].map((start) => y(source(11, "Y", [1, _, _, start]), 0.1, 1).indexOf(1))).toEqual([9, 3]);
  });

  test("pulses keep their width whatever the round-off", () => {
    expect(y(source(23, "Y", [1, 0.3, 0.1]), 0.1, 300).slice(1)).toEqual(
      Array.from({ length: 3000 }, (_v, k) => Number(k % 3 === 2)),
    );
  });
});

describe("expressions", () => {
  test.each([
    ["-TIMEX**2 + 2**3**2", 508],
    ["8/TIMEX/2 - (1 - ISTEP)", 3],
    [".NOT. TIMEX .GT. 3 .AND. 1.LT.TIMEX", 1],
    ["(1 .NAND. 0) + (0 .NOR. 0) + (1 .EQV. 2) + (1 .NEQV. 0)", 4],
    ["SIGN(ZERO) + SIGN(MINUS1)*3 + NOT(-1)*5 + MINUS(-7)", 10],
    ["LOG(EXP(2)) + LOG10(100) + INVRS(4) + TRUNC(2.7) + SEQ6(8.5)", 8.25],
    ["COTAN(RAD(45)) + DEG(PI) + DELTAT + OMEGAR/FREQHZ/PI", 184],
    ["ZERO/ZERO + (1/ZERO .GT. INFNTY)", 1],
  ])("%s is %d at t = 2", (text, expected) => expectClose([y(formula("Y", text))[2]], [expected]));

  test("the older form works from left to right", () => {
    const fixed = card(
      [1, "99Y"],
      [11, 2, 10],
      [21, "+"],
      [27, "TIMEX"],
      [33, "*"],
      [39, "TIMEX"],
      [45, "-"],
      [51, 1, 6],
      [57, "ABS"],
    );
    expectClose(y(fixed).slice(0, 4), [0, 2, 7, 14]);
  });

  test("names that MODELS forbids or reserves still work", () => {
    const cards = [
      formula("T", "2"),
      formula("G'", "T + 1"),
      formula("_G", "G' + 1"),
      formula("IF", "_G + 1"),
      block("1/S=0", "+IF"),
      block("Y", "+1/S=0"),
    ];
    expect(y(cards)[1]).toBe(5);
  });
});

describe("blocks", () => {
  test("a lag follows its closed form, with an error of order h²", () => {
    const error = (dt) => Math.abs(y(block("Y", "+TIMEX", [2], [1], [1, 1]), dt, 1).at(-1) - 2 * Math.exp(-1));
    expect(error(0.02) / error(0.01)).toBeCloseTo(4, 1);
  });

  test("a linear loop is solved within the step", () => {
    const loop = [block("E", "+TIMEX -Y"), block("Y", "+E", [], [1], [0, 1])];
    expectClose(y(loop), y(block("Y", "+TIMEX", [], [1], [1, 1])));
    expect(y(block("Y", "+UNITY -Y", [3]))[1]).toBeCloseTo(0.75, 12);
  });

  test("a sum is clipped, by numbers or signals", () => {
    expectClose(y([U, block("Y", "+U", [2, -3, 5])]), [0, 5, -2, 5, 2, -3, 4]);
    expectClose(y([U, block("Y", "+U", [_, _, _, _, "TIMEX"])]), [0, 1, -1, 3, 1, -5, 2]);
  });

  test("a limited integrator does not wind up", () => {
    expectClose(
      y([table("U", [2, 2, 2, -2, -2, -2]), block("Y", "+U", [_, _, 3], [1], [0, 1])]),
      [0, 1, 3, 3, 3, 1, -1],
    );
  });

  test("sources from before t = 0 start the blocks in their steady state", () => {
    const cards = [
      source(14, "AC", [1, 1, 30, -1]),
      source(11, "DC", [2, _, _, -1]),
      block("Y", "+AC +DC", [], [1], [1, 0.3, 0.01]),
    ];
    const w = 2 * Math.PI;
    const [re, im] = [1 - 0.01 * w * w, 0.3 * w];
    const steady = (_v, n) => 2 + Math.cos(w * n * 1e-3 + Math.PI / 6 - Math.atan2(im, re)) / Math.hypot(re, im);
    // The trapezoidal rule warps the frequency by (ωh)²/12 = 3e-6.
    expectClose(y(cards, 1e-3, 0.5), Array.from({ length: 501 }, steady), 1e-5);
  });
});

describe("further cards", () => {
  test("an IF block picks a branch, and a name that it leaves out keeps its value", () => {
    const cards = [
      "IF (TIMEX .LT. 1.5) THEN",
      formula("Y", "10"),
      "ELSEIF (TIMEX .GT. 3.5) THEN",
      "  IF (U .GT. 0)",
      formula("Y", "U"),
      "  ELSE",
      formula("Y", "0"),
      "  ENDIF",
      "ENDIF",
    ];
    expectClose(y([cards, U]), [0, 10, 10, 10, 1, 0, 2]);
  });

  test("SEQ6 counts from 1 to 6", () => {
    expectClose(y([formula("Y", "SEQ6(TIMEX + 3)")]), [0, 4, 5, 6, 1, 2, 3]);
  });

  test("type 26 reads ATP's time", () => {
    expectClose(y([source(26, "T"), formula("Y", "T")]), [0, 1, 2, 3, 4, 5, 6]);
  });

  test.each(["", " ".repeat(80)])("a numerator card of blanks is 0, sorted or not", (numerator) => {
    const [head, , denominator] = block("OFF", "+UNITY", [], [1], [1, 0.5]);
    const cards = [head, numerator, denominator, block("Y", "+UNITY +OFF", [3])];
    expectClose(y(cards), [0, 3, 3, 3, 3, 3, 3]);
    expectClose(y(["/TACS", cards]), [0, 3, 3, 3, 3, 3, 3]);
  });

  test("two limited blocks in one loop get a warning, since ATP does not solve them together", () => {
    const cards = [block("E", "+UNITY -Y", [5, -1, 1]), block("Y", "+E", [1, 0, 2], [1], [0, 1]), outputs("Y")];
    expect(places(checkCase("a.atp", tacsAlone(cards), filesOf()))).toEqual(["a.atp:6 warning limited-loop"]);
  });
});

describe("order", () => {
  test("a block is solved before a variable that reads it, whatever the cards' order and groups", () => {
    expectClose(y([formula("Y", "B", "99"), block("B", "+X"), formula("X", "TIMEX", "98")]), [0, 1, 2, 3, 4, 5, 6]);
  });

  test("a variable that reads one on a later card gets this step's value", () => {
    expectClose(y([formula("Y", "X"), formula("X", "TIMEX"), initial("X", 9)]), [0, 1, 2, 3, 4, 5, 6]);
  });

  test("the order of the cards has no bearing on a section with no loop", () => {
    const cards = [
      formula("A", "TIMEX"),
      block("B", "+A", [2]),
      formula("C", "B + A"),
      device(59, "D", "+C"),
      formula("Y", "C*D"),
    ];
    const shuffled = fc.shuffledSubarray(cards, { minLength: cards.length });
    const property = fc.property(shuffled, (each) => expectClose(y(each), [0, 9, 18, 27, 36, 45, 54]));
    fc.assert(property, { seed: 5, numRuns: 12 });
  });

  test("of nested loops, the blocks lag in the order of their cards until no loop is left", () => {
    const formulas = [formula("Y", "Z + 0*B"), formula("Z", "A + 1")];
    // B closes a loop of its own only through Y, and A through Z.
    const late = run(tacsAlone([block("A", "+Z"), block("B", "+Y"), formulas, outputs("A", "B", "Y")]));
    expectClose(late["t:Y"], [0, 1, 2, 3, 4, 5, 6]);
    for (const name of ["t:A", "t:B"]) expectClose(late[name], [0, 0, 1, 2, 3, 4, 5]);
    // Once A lags, B lies in no loop.
    const fresh = run(tacsAlone([block("A", "+Y"), block("B", "+Z"), formula("Y", "B"), formulas[1], outputs("B")]));
    expectClose(fresh["t:B"], [0, 1, 2, 3, 4, 5, 6]);
  });

  test("a loop of variables alone is opened at its first card", () => {
    expectClose(y([formula("X", "Y + 1"), formula("Y", "2*X")]), [0, 2, 6, 14, 30, 62, 126]);
  });

  test("TIMEX is the sum of the steps, and is compared with no tolerance", () => {
    // Three steps of 0.1 add up to more than 0.3, and eight to less than 0.8.
    expectClose(y([formula("Y", "(TIMEX .GT. 0.3) + (TIMEX .GE. 0.8)")], 0.1, 0.9), [0, 0, 0, 1, 1, 1, 1, 1, 1, 2]);
  });

  test("in a loop through a variable, the delay lies at the block's input", () => {
    expectClose(y([formula("X", "Y + 1"), block("Y", "+X")]), [0, 0, 1, 2, 3, 4, 5]);
  });
});

describe("devices", () => {
  const C = table("C", [1, 1, 0, 0, 1, 1]);
  test.each([
    ["51 closes on the size of its drive", device(51, "Y", "+TIMEX", [2, 3, _, _, "U"]), [0, 2, 0, 6, 0, 10, 0]],
    [
      "52, normally closed, with a named threshold",
      device(52, "Y", "+TIMEX", [_, 1, -1, "C", "U"]),
      [0, 0, 2, 0, 0, 5, 0],
    ],
    ["53 interpolates", device(53, "Y", "+U", [_, 1.5]), [0, 0, 1.5, 1, 1.5, 2.5, -2]],
    ["53 keeps a varying delay within its longest", device(53, "Y", "+TIMEX", [_, _, 2, "U"]), [0, 0, 2, 1, 3, 5, 4]],
    ["54 delays both edges", device(54, "Y", "+C", [_, 1]), [0, 0, 1, 1, 0, 0, 1]],
    ["55 takes the level below", device(55, "Y", "+U", [], [-2, 1, 3.5]), [0, 1, -2, 3.5, 1, -2, 1]],
    [
      "56 is constant beyond its ends",
      device(
        56,
        "Y",
        "+U",
        [0.5],
        [
          [0, 0],
          [1, 10],
        ],
      ),
      [0, 10, 0, 10, 5, 0, 10],
    ],
    ["57 changes over at each time", device(57, "Y", "+TIMEX", [], [2, 4, 6]), [0, 0, 2, 3, 0, 0, 6]],
    ["58 restarts from its reset value", device(58, "Y", "+UNITY", [2, _, 1, "C", "MINUS1"]), [0, 1, 3, -1, -1, 0, 2]],
    ["58 as a lag restarts at rest", device(58, "Y", "+UNITY", [1, 1, 0.5, "C", "UNITY"]), [0, 0.5, 1, 1, 1, 1, 1]],
    ["58 as a counter", device(58, "Y", "+UNITY", [_, _, _, "COUNTR"]), [0, 1, 2, 3, 4, 5, 6]],
    ["59", device(59, "Y", "+U", [2]), [0, 6, -8, 10, -6, -12, 14]],
    ["60", device(60, "Y", "-UNITY +TIMEX +UNITY", [_, _, _, "U", "TIMEX"]), [0, 1, -1, 1, -1, -1, -1]],
    ["60 at its reference", device(60, "Y", "-UNITY +TIMEX +UNITY", [1, _, _, "U"]), [0, 1, -1, 1, 4, -1, 1]],
    ["61", device(61, "Y", "+UNITY -UNITY +TIMEX -TIMEX", [_, 7, 8, _, "U"]), [0, 1, 7, -3, 1, 7, -1]],
    ["52 with 1 for C is normally closed", device(52, "Y", "+UNITY", [_, _, 1, _, "U"]), [0, 0, 1, 0, 0, 1, 0]],
    ["54 lets one pulse out before it takes another", device(54, "Y", "+U", [_, 2]), [0, 0, 0, 1, 0, 0, 0]],
    ["62 samples on a rising edge", device(62, "Y", "+U", [_, _, _, _, "C"]), [0, 3, 3, 3, 3, -5, -5]],
    ["62 tracks", device(62, "Y", "+U", [_, _, _, "C"]), [0, 3, -1, -1, -1, -5, 2]],
    ["63", device(63, "Y", "+U -TIMEX", [_, -1]), [0, -1, -2, -3, -4, -5, -6]],
    ["64 holds", device(64, "Y", "+TIMEX", [_, 1, _, _, "C"]), [0, 0, 0, 3, 4, 4, 4]],
    ["65 resets", device(65, "Y", "+U", [_, _, 10, "C"]), [0, 10, 10, 14, 15, 10, 10]],
    ["66", device(66, "Y", "+U", [0.5]), [0, 4.5, 5, 8.5, 8.5, 13, 14.5].map(Math.sqrt)],
  ])("%s", (_title, cards, expected) => expectClose(y([U, C, cards]), expected));

  test("66 forgets a large signal", () => {
    const signal = [source(14, "S", [1, 50]), formula("X", "S*(0.1 + 1.E8*(TIMEX .LT. 0.1))")];
    expect(y([signal, device(66, "Y", "+X", [50])], 1e-4, 0.2).at(-1)).toBeCloseTo(0.1 / Math.SQRT2, 12);
  });

  test("50 finds the frequency between samples", () => {
    const measured = y([source(14, "S", [1, 47, -90]), device(50, "Y", "+S", [50])], 1e-4, 0.05);
    // A sine is straight at its zeros, to (ωh)³.
    expectClose([measured[0], measured[150], measured[500]], [50, 50, 47], 1e-3);
  });

  test("66 starts with a full period of a steady-state source", () => {
    expectClose(y([source(14, "S", [2, 0.125, 20, -1]), device(66, "Y", "+S", [0.125])]), Array(7).fill(Math.SQRT2));
  });
});

describe("faults", () => {
  test.each([
    [formula("Y", "1 +"), "error bad-expression"],
    [formula("Y", "FOO(1)"), "error bad-expression"],
    [formula("Y", "NONE"), "warning unknown-signal"],
    [device(49, "Y", "+TIMEX"), "error bad-card"],
    [device(68, "Y", "+TIMEX"), "warning unsupported"],
    [device(56, "Y", "+TIMEX"), "error missing-card"],
    [device(66, "Y", "+TIMEX"), "error bad-card"],
    [source(23, "Y", [1]), "error bad-card"],
    [source(90, "Y"), "error unknown-node"],
    [source(92, "Y"), "warning unsupported"],
    ["45Y", "error bad-card"],
    [["IF( Y .GT. 1 ) THEN", formula("Y", "1"), "ELSE", formula("Y", "2"), "ENDIF", "33Y"], "warning unsupported"],
    [["IF( TIMEX .GT. 1 ) THEN", formula("Y", "1")], "error missing-card"],
    [source(26, "TMAX"), "warning unsupported"],
    ["  SOME NEW REQUEST", "warning unsupported"],
  ])("%j gives an %s", (cards, expected) => {
    expect(places(checkCase("a.atp", tacsAlone(cards), filesOf()))).toEqual([`a.atp:5 ${expected}`]);
  });

  test("a name defined twice is refused", () => {
    expect(refusal(tacsAlone([formula("Y", "1"), formula("Y", "2")])).message).toContain("on line 5");
  });

  test("a fault during the run names the card and the time", () => {
    const fault = refusal(tacsAlone([formula("X", "1"), formula("Y", "SQRT(2.5 - TIMEX)")]));
    expect([fault.range.start, fault.runtime.time]).toEqual([{ line: 6, column: 1 }, 3]);
  });
});
