import { describe, expect, test } from "vitest";
import { checkCase } from "../../../core/atp/case/check-case.ts";
import { card, deck, rlc, source } from "../circuit/decks.ts";
import { expectClose, filesOf, lines, refusal, run } from "./support.ts";

const withSymbols = (definitions, parts = {}) =>
  deck({
    dt: 1,
    tmax: 1,
    branches: [card([3, "A"], [27, "RF"], [80, "1"])],
    sources: [source(11, "A", [1])],
    ...parts,
    requests: [parts.requests ?? [], "$PARAMETER", definitions, "BLANK"],
  });
const ohms = (text, data) => 1 / run(text, { data })["i:A-TERRA"][1];

describe("a value given to a run", () => {
  test.each([0.0149, 10.4, 149, 1.23456789e-7, 9.87654321e11])("is used whole in two columns: %d", (value) => {
    expectClose([ohms(withSymbols("RF=1."), { RF: String(value) }) / value], [1]);
  });

  test("is used whole in the symbols that follow from it, and in MODELS text", () => {
    expectClose([ohms(withSymbols(["BASE=1. $$", "RF=2*BASE"]), { BASE: "1.2345" })], [2.469]);
    const models = "MODEL m VAR y EXEC y := 1-RF ENDEXEC ENDMODEL\nUSE m AS m ENDUSE\nRECORD m.y AS Y";
    expectClose(run(withSymbols("RF=1.", { models }), { data: { RF: "-0.0149" } }).Y, [1.0149, 1.0149]);
  });
});

test("the deck's own value is rounded to its symbol, with a warning if that matters", () => {
  const warnings = (value) => checkCase("a.atp", withSymbols(`RF=${value}`), filesOf()).map(({ code }) => code);
  expectClose([ohms(withSymbols("RF=2.4"))], [2]);
  expect([warnings(2.4), warnings(2.0001)]).toEqual([["parameter-rounded"], []]);
});

test("a symbol leaves a model's own names alone", () => {
  const models = [
    "MODEL m DATA rf {dflt: 7} VAR surf, y EXEC surf := 1 y := Rf + surf ENDEXEC ENDMODEL",
    "USE m AS own ENDUSE",
    "USE m AS given DATA rf := RF ENDUSE",
    "RECORD own.y AS OWN given.y AS GIVEN",
  ];
  const { OWN, GIVEN } = run(withSymbols("RF=4.", { models }));
  expect([OWN[1], GIVEN[1]]).toEqual([8, 5]);
});

test("a message about replaced text names the symbol", () => {
  const { message, hint } = refusal(withSymbols("RF='X?'"));
  expect(`${message} ${hint}`).toContain("RF");
});

test("a pass of a loop runs when it is chosen", () => {
  const requests = [card([1, "POCKET CALCULATOR VARIES PARAMETERS"], [48, "3"])];
  const text = withSymbols("RF=KNT+MAXKNT", { requests });
  expectClose([ohms(text, { KNT: "1" }), ohms(text, { KNT: "3" })], [4, 6]);
});

test("thousands of dummy nodes stay apart", () => {
  const count = 1500;
  const module = lines(
    ["KARD  1  1  2", "KARG  1 -1 -1", "KBEG  3  9  3", "KEND  8 14  8", "KTEX  1  1  1"],
    [rlc("OUTER_", "INNER_", 1), rlc("INNER_", "", 2), "$EOF"],
  );
  const text = deck({
    dt: 1,
    tmax: 1,
    branches: Array(count).fill("$INCLUDE, load.pch, LOADED"),
    switches: [card([3, "A"], [9, "LOADED"], [55, "MEASURING"], [80, "1"])],
    sources: [source(11, "A", [1])],
  });
  expectClose(run(text, { record: ["i:A-LOADED", "v:DUM999", "v:DU1500"] }, { "load.pch": module })["i:A-LOADED"], [
    0,
    count / 3,
  ]);
});
