import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCase } from "../../../core/atp/case/check-case.ts";
import { convertTacs } from "../../../core/atp/convert/convert-tacs.ts";
import { rlc, steady } from "../circuit/decks.ts";
import { BLANKS, filesOf, HEAD, lines, run, tacs, tacsAlone } from "./support.ts";

const { formula, device, block, source, outputs } = tacs;
const _ = undefined;

const CONTROL = [
  source(90, "BUS", [_, 50, _, -1]),
  source(23, "TICK", [1, 0.004, 0.001, 0.002]),
  block("ERR", "+BUS -LAG"),
  block("LAG", "+ERR", [100, -0.5, 0.5], [1, 0.001], [0, 1, 0.002]),
  device(66, "RMS'", "+BUS", [50]),
  device(53, "LATE", "+LAG", [_, 0.0015]),
  device(62, "HELD", "+LATE", [_, _, _, _, "TICK"]),
  formula("DRIVE", "HELD/RMS' - LAG**2"),
  outputs("LAG", "RMS'", "DRIVE", "TIMEX"),
];
const BRANCHES = [rlc("SRC", "BUS", 1), rlc("BUS", "DRIVE", 1, 2)];
const SOURCES = [steady("SRC", 1, 50, 20), "60DRIVE"];
const UNSORTED = [BRANCHES, BLANKS[0], BLANKS[1], SOURCES, BLANKS[2], "  BUS", BLANKS.slice(3)];
const SORTED = ["/BRANCH", BRANCHES, "/SOURCE", SOURCES, "/OUTPUT", "  BUS"];
const SECTION = [
  [
    "MODELS",
    "INPUT a {tacs(LAG)}, b {tacs(DRIVE)}",
    "MODEL sum",
    "  INPUT u, w VAR y EXEC y := u + 2*w ENDEXEC",
    "ENDMODEL",
  ],
  ["USE sum AS s INPUT u := a, w := b ENDUSE", "RECORD s.y AS y", "ENDMODELS"],
];
const BACK = ["27Y", formula("ECHO", "3*Y"), outputs("ECHO")];
const MODULE = lines(
  ["KARD  2  3  5", "KARG -1 -1 -1", "KBEG  3  3  3", "KEND  8  8  8", "KTEX  1  1  1"],
  "/TACS",
  formula("??????", "TIMEX"),
  "33??????",
  "/BRANCH",
  rlc("??????", "BUS", 5),
);

test.each([
  ["stand-alone", tacsAlone([source(14, "S", [1, 0.1]), device(65, "Y", "+S"), outputs("Y")])],
  ["unsorted", lines(HEAD, "TACS HYBRID", CONTROL, "BLANK", UNSORTED)],
  ["sorted", lines(HEAD, "/TACS", "TACS HYBRID", CONTROL, SORTED, "BLANK TACS", BLANKS)],
  ["opened in place", lines(HEAD, "TACS HYBRID", SORTED, "/TACS", CONTROL, "BLANK TACS", BLANKS)],
  [
    "read by MODELS",
    lines(HEAD, "/TACS", "TACS HYBRID", CONTROL, "/MODELS", SECTION, SORTED, "BLANK TACS", "BLANK MODELS", BLANKS),
  ],
  ["reading MODELS", lines(HEAD, "TACS HYBRID", CONTROL, BACK, "BLANK", SECTION, UNSORTED)],
  [
    "after MODELS",
    lines(
      HEAD[0],
      "MODELS BEFORE TACS",
      HEAD.slice(1),
      "TACS HYBRID",
      CONTROL.with(0, "90BUS"),
      BACK,
      "BLANK",
      SECTION,
      UNSORTED,
    ),
  ],
  [
    "in modules",
    lines(HEAD, "/TACS", "TACS HYBRID", "$INCLUDE, m.lib", CONTROL, SORTED, "$INCLUDE, m.lib", "BLANK TACS", BLANKS),
  ],
])("a converted case gives the same samples: %s", (_title, deck) => {
  const files = { "m.lib": MODULE };
  const { text, diagnostics } = convertTacs("a.atp", deck, filesOf(files));
  expect(diagnostics).toEqual([]);
  expect(text).not.toMatch(/^\/?TACS|^.{81}/m);
  expect(checkCase("a.atp", text, filesOf(files))).toEqual([]);
  expect(Object.values(run(text, {}, files))).toEqual(Object.values(run(deck, {}, files)));
});

test("the text reads as an engineer would write it", () => {
  const { text } = convertTacs(
    "a.atp",
    tacsAlone([block("ERR", "+UNITY -Y"), block("Y", "+ERR", [2, 0, 1], [1], [0, 1]), formula("P", "-Y**2/ERR")]),
    filesOf(),
  );
  expect(
    /IF t > 0 THEN\n(.*)\n +ENDIF/s
      .exec(text)[1]
      .split("\n")
      .map((line) => line.trim()),
  ).toEqual([
    "COMBINE AS err_loop",
    "err := sum(1| - 1|y)",
    "claplace(y/err) {dmin: 0, dmax: 1} := (2|s0)/(1|s1)",
    "ENDCOMBINE",
    "p := -(y**2)*recip(err)",
  ]);
});

const readers = (name) => [
  [rlc("BUS", name, 1), rlc("BUS", "", 3), `91BUS         TACS  ${name}`, rlc("OUT", "", 2), rlc("MOD", "OUT", 1)],
  [BLANKS[0], `${"13BUS   OUT".padEnd(70)}${name}`, BLANKS[1]],
  [
    `${`60${name}`.padEnd(60)}     .0015`,
    `17${name}`,
    "11MOD             2.",
    BLANKS[2],
    `  BUS   OUT   ${name}`,
    BLANKS.slice(3),
  ],
];

test.each([
  ["_V", [], "V"],
  ["1/S", [], "X1_S"],
  ["END", ["MODELS", "VAR end", "ENDMODELS"], "END_"],
  ["ERROR", [], "ERROR_"],
  ["T", [], "T_"],
])("the circuit goes on reading %s, under a name that MODELS allows", (name, section, renamed) => {
  const deck = lines(HEAD, "TACS HYBRID", formula(name, "2 + TIMEX"), "BLANK", section, ...readers(name));
  const { text, diagnostics } = convertTacs("a.atp", deck, filesOf());
  expect(diagnostics).toMatchObject([{ code: "signal-renamed", message: expect.stringContaining(`as ${renamed},`) }]);
  expect(checkCase("a.atp", text, filesOf())).toEqual([]);
  expect(run(text)).toEqual(run(deck));
});

test("a name is changed in included and in free-format cards too", () => {
  const files = { "c.lib": lines(rlc("_V", "", 1), BLANKS.slice(0, 2), "60,_V,,,,,,,.0015") };
  const deck = lines(
    HEAD,
    "TACS HYBRID",
    formula("_V", "TIMEX"),
    "BLANK",
    "$INCLUDE, c.lib",
    BLANKS[2],
    "  _V",
    BLANKS.slice(3),
  );
  const { text } = convertTacs("a.atp", deck, filesOf(files));
  expect(text).toContain("\n17V\n11,_V,,1.,,,,,.0015\n");
  expect(run(text)).toEqual(run(deck, {}, files));
});

test("parameters that become numbers are pointed out", () => {
  const deck = lines(
    HEAD,
    "$PARAMETER",
    "GAIN__ = 2",
    "BLANK",
    "TACS STAND ALONE",
    formula("Y", "GAIN__*TIMEX"),
    "BLANK",
    "BLANK",
  );
  expect(convertTacs("a.atp", deck, filesOf()).diagnostics.map(({ code }) => code)).toEqual(["parameters-fixed"]);
});

test("any TACS section translates into text with no fault, which gives the same samples", () => {
  const NAMES = ["S", "S1", "D0", "MAX", "SIN", "T", "K", "CYCLE", "CLOCK", "TACS", "4R", "A'", "A_", "ON", "END"];
  const signal = fc.constantFrom(...NAMES, "TIMEX", "ISTEP", "MINUS1", "OMEGAR", "PI");
  const signed = fc
    .array(fc.tuple(fc.constantFrom("+", "-"), signal), { minLength: 1, maxLength: 3 })
    .map((all) => all.map((each) => each.join("")).join(" "));
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const number = fc.constantFrom(0.3, -2, 1.5, 7);
  const text = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 2 },
      signal,
      fc
        .tuple(tie("any"), fc.constantFrom("+", "-", "*-", "/", ".GT.", ".OR..NOT.", ".EQV."), tie("any"))
        .map((parts) => parts.join("")),
      fc
        .tuple(fc.constantFrom("-", "NOT", "SIGN", "ATAN", "MINUS"), tie("any"))
        .map(([head, inner]) => `${head}(${inner})`),
    ),
  })).any;
  const maker = fc.oneof(
    fc.tuple(fc.constantFrom(11, 14, 23, 24), number, maybe(number)).map(
      ([type, a, start]) =>
        (name) =>
          source(type, name, [a, 0.3, 0.1, start]),
    ),
    text.map((expression) => (name) => formula(name, `ATAN(${expression})`)),
    fc.tuple(signed, fc.constantFrom([], [1, 2], [0, 1], [1, 2, 3]), maybe(fc.constant(-2)), maybe(signal)).map(
      ([inputs, below, low, high]) =>
        (name) =>
          block(name, inputs, [0.11, low, _, _, high], below.length ? [1] : [], below),
    ),
    fc.tuple(fc.integer({ min: 50, max: 66 }), signed, maybe(number), maybe(number), maybe(signal), maybe(signal)).map(
      ([code, inputs, b, c, d, e]) =>
        (name) =>
          device(
            code,
            name,
            inputs,
            [code === 61 ? _ : 0.4, b, c, d, e],
            code >= 55 && code <= 57
              ? [
                  [0, 1],
                  [2, 3],
                ]
              : _,
          ),
    ),
  );
  const decks = fc
    .array(maker, { minLength: NAMES.length, maxLength: NAMES.length })
    .map((makers) => tacsAlone([makers.map((make, k) => make(NAMES[k])), outputs(...NAMES.slice(0, 13))]));
  fc.assert(
    fc.property(decks, (deck) => {
      const converted = convertTacs("a.atp", deck, filesOf());
      expect([converted.diagnostics, checkCase("a.atp", converted.text, filesOf())]).toEqual([[], []]);
      expect(Object.values(run(converted.text))).toEqual(Object.values(run(deck)));
    }),
    { seed: 4, numRuns: 12 },
  );
});
