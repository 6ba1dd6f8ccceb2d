import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../../core/atp/case/check-case.ts";
import { branch, card, deck, nodes, rlc, source, steady, timed } from "../circuit/decks.ts";
import { filesOf, lines, refusal, tacs, tacsAlone } from "./support.ts";

const check = (text) => checkCase("a.atp", text, filesOf());
const findings = (text) => check(text).map(({ range, code }) => `${text.split("\n")[range.start.line - 1]}|${code}`);
const circuit = (parts) => deck({ dt: 1e-3, tmax: 0.01, branches: [rlc("A", "", 1)], ...parts });
const put = (text, column, word) =>
  text.padEnd(column - 1).slice(0, column - 1) + word + text.slice(column - 1 + word.length);

describe("text that no field takes", () => {
  const KINDS = [
    ["branches", rlc("A", "", 1), 46, 78],
    ["branches", `${branch(-1, "A", "B", [0, 300, 2e-3, 1])} 2`, 58, 78],
    ["switches", timed("A", "B", [1, 2]), 66, 78],
    ["initial", card([1, " 2A"], [9, 1, 15]), 55, 80],
  ];

  test("is reported on its line, in any such column of any card", () => {
    const placed = fc
      .constantFrom(...KINDS)
      .chain(([group, text, from, to]) => fc.tuple(fc.constant([group, text]), fc.integer({ min: from, max: to })));
    fc.assert(
      fc.property(placed, fc.constantFrom("7", "X"), ([[group, clean], column], word) => {
        const withCard = (text) => circuit({ [group]: [group === "branches" ? rlc("A", "", 2) : [], text] });
        const text = put(clean, column, word);
        expect(check(withCard(clean)).filter(({ code }) => code === "unread-text")).toEqual([]);
        expect(findings(withCard(text))).toContain(`${text}|unread-text`);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("is reported on TACS cards, on requests and in free format", () => {
    const level = put(tacs.source(11, "A", [1]), 48, "7");
    expect(findings(tacsAlone([level, "33A"]))).toEqual([`${level}|unread-text`]);
    const request = card([1, "POWER FREQUENCY"], [33, 50, 8], [60, "9."]);
    expect(findings(circuit({ requests: [request] }))).toEqual([`${request}|unread-text`]);
    const free = "0,A,,,,1.,0,0,5.";
    expect(findings(circuit({ branches: [free] }))).toEqual([`${free}|unread-text`]);
  });

  test("is no matter if it is 0 or a remark", () => {
    expect(check(circuit({ branches: [put(rlc("A", "", 1), 50, "0.    { why")] }))).toEqual([]);
  });
});

test.each([
  [{ switches: [put(timed("A", "B", [1, 2]), 55, "BOUNCING")] }, "BOUNCING"],
  [{ branches: ["  KIZILCAY F-DEPENDENT", "  A"] }, "KIZILCAY F-DEPENDENT"],
  [{ branches: ["  SOME FUTURE OPTION"] }, "SOME FUTURE OPTION"],
  [{ branches: [card([3, "A"], [9, "<LOAD>"], [27, 1, 16])] }, "<LOAD>"],
  [{ requests: ["INTERPOLATE SWITCH ZERO CROSSINGS"] }, "INTERPOLATE SWITCH ZERO CROSSINGS"],
  [{ requests: ["$DEPOSIT, STATFR=50."] }, "STATFR"],
  [{ requests: [card([1, "POCKET CALCULATOR VARIES PARAMETERS"], [48, "3"])] }, "3 passes"],
])("what would change ATP's result is refused by name: %j", (parts, name) => {
  expect(refusal(circuit(parts))).toMatchObject({ code: "unsupported", message: expect.stringContaining(name) });
});

describe("a number that has slipped", () => {
  test.each([
    ["   1.E-3      .2", "   1.E-3      0.25", "0.25"],
    ["14A          179629.       60.", "14A          179629.125       60.", "179629.125"],
    ["  A                         310.   10.", "  A                         310.75   10.", "310.75"],
    ["  A                         310.   10.", "  A                           310.   10.", "310."],
  ])("is found: %s", (clean, slipped, word) => {
    const text = lines(
      ["BEGIN NEW DATA CASE", "   1.E-3      .2", "       1       1", "  A                         310.   10."],
      ["BLANK", "BLANK", "14A          179629.       60.", "BLANK", "BLANK", "BLANK"],
    );
    expect(check(text)).toEqual([]);
    const edited = text.replace(clean, slipped);
    expect(findings(edited)).toContain(`${slipped}|slipped-field`);
    expect(check(edited).find(({ code }) => code === "slipped-field").message).toContain(`"${word}"`);
  });

  test("is not mistaken for numbers that fill their fields and touch", () => {
    const value = fc.double({ min: 1e-3, max: 9e4, noNaN: true });
    fc.assert(
      fc.property(fc.array(value, { minLength: 5, maxLength: 5 }), ([r, l, c, amplitude, frequency]) => {
        const parts = { branches: [rlc("A", "", r, l, c)], sources: [steady("A", -amplitude, frequency, -r)] };
        expect(check(circuit(parts))).toEqual([]);
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});

test("a name that has slipped is found, and one that every card writes so is not", () => {
  const withNode = (first, second) =>
    circuit({
      branches: [rlc("A", second, 1), rlc(first, "", 1), rlc(second, "", 1)],
      sources: [source(11, "A", [1])],
      outputs: [nodes("A")],
    });
  expect(findings(withNode(" LOAD", "LOAD"))).toEqual([`${rlc(" LOAD", "", 1)}|slipped-field`]);
  expect(check(withNode(" LOAD", " LOAD"))).toEqual([]);
});

test.each(["distance-relay", "buck-converter", "breaker-arc"])("the example %s raises no alarm", (name) => {
  expect(check(readFileSync(`assets/examples/${name}.atp`, "utf8"))).toEqual([]);
});

test("a decimal comma is named as the cause", () => {
  for (const text of [
    circuit({ branches: ["  A                          2,5"] }),
    circuit({ sources: ["14A             10,5       50."] }),
    lines("BEGIN NEW DATA CASE", "   0,001    0,01", "       1       1", "BLANK", "BLANK", "BLANK", "BLANK", "BLANK"),
  ])
    expect(refusal(text).code).toBe("decimal-comma");
});
