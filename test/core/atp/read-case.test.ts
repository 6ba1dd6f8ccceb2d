import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mapCards } from "../../../core/atp/case/card-map.ts";
import { checkCase } from "../../../core/atp/case/check-case.ts";
import { readCase, readDeck } from "../../../core/atp/case/read-case.ts";
import { isCase } from "../../../core/atp/is-case.ts";
import { rlc, source } from "../circuit/decks.ts";
import { BLANKS, filesOf, HEAD, lines, places, tacs } from "./support.ts";

const read = (parts, files = {}, options = {}) => readCase("a.atp", lines(parts), filesOf(files), 1, options);
const check = (parts, files = {}) => places(checkCase("a.atp", lines(parts), filesOf(files)));
const texts = (cards) => cards.map(({ text }) => text.trim());
const R = rlc("A", "", 1);

describe("cards", () => {
  test("comments go, letters become capitals unless a ! keeps them, and columns stay put", () => {
    const { network } = read([HEAD, "c note", "C1 graded", "C$ old", "  bus { a, b }  x", "  low   !", BLANKS]);
    expect(network.branches.map(({ text, free, line }) => [text, free, line])).toEqual([
      ["  BUS           X", undefined, 7],
      ["  low", undefined, 8],
    ]);
  });

  test("a comma makes a card free-format, and $ continues it", () => {
    expect(read([HEAD, "0,N1, , , ,$", " 2.5, 0.,", BLANKS]).network.branches[0].free).toEqual(
      ["0", "N1", "", "", "2.5", "0.", ""].toSpliced(4, 0, ""),
    );
  });

  test("$VINTAGE and $UNITS act on the cards after them, and -1 goes back", () => {
    const parts = [
      HEAD[0],
      "   1.E-3    .010     60.",
      HEAD[2],
      R,
      "$VINTAGE, 1,",
      "$UNITS, 50., 25.",
      R,
      "$VINTAGE, -1",
      "$UNITS, -1, -1",
      R,
      BLANKS,
    ];
    expect(read(parts).network.branches.map(({ settings: s }) => [s.vintage, s.xopt, s.copt].sort().join())).toEqual([
      "0,0,60",
      "1,25,50",
      "0,0,60",
    ]);
  });

  test("an empty line ends a class, unless $BLANK says otherwise or a later BLANK card names the class", () => {
    expect(read([HEAD, R, "", "  S", "", "", ""]).network.switches).toHaveLength(1);
    expect(read([HEAD, "$BLANK COMMENT", R, "", R, "BLANK", "BLANK", "BLANK"]).network.branches).toHaveLength(2);
    expect(check([HEAD, R, "", R, BLANKS])).toEqual(["a.atp:5 warning empty-line"]);
    expect(check([HEAD, "$BLANK HALT", R, "", BLANKS])).toEqual(["a.atp:6 error empty-line"]);
  });

  test("the same cards come of any line end, no-break spaces, a byte-order mark and a closing Ctrl-Z", () => {
    const text = lines(HEAD, R, BLANKS);
    const saved = `\ufeff${text.replaceAll("\n", "\r\n").replaceAll(" ", "\u00a0")}\x1a`;
    expect(readCase("a.atp", saved, filesOf()).network).toEqual(readCase("a.atp", text, filesOf()).network);
  });
});

describe("the layout of a case", () => {
  test("sorted cards follow the unsorted ones of their class, in file order", () => {
    const {
      network,
      tacs: section,
      models,
    } = read([
      [
        HEAD,
        "TACS HYBRID",
        "/SOURCE",
        "11A",
        "/MODELS",
        "MODELS",
        "/BRANCH",
        "  B2",
        "/TACS",
        "90A",
        "/INITIAL",
        " 2A",
        "/OUTPUT",
        "  A",
      ],
      [
        "/BRANCH",
        "  B3",
        "/REQUEST",
        "EXACT PHASOR EQUIVALENT",
        "BLANK card ending TACS",
        "BLANK MODELS",
        "ENDMODELS",
        "  B1",
      ],
      BLANKS.toSpliced(3, 0, "BLANK INITIAL"),
    ]);
    const classes = [network.branches, network.sources, network.initialConditions, network.outputs, section.cards];
    expect(classes.map(texts)).toEqual([["B1", "B2", "B3"], ["11A"], ["2A"], ["A"], ["90A"]]);
    expect([models.source.text, [...network.requests.keys()]]).toEqual([
      "MODELS\nENDMODELS",
      ["EXACT PHASOR EQUIVALENT"],
    ]);
  });

  test("cases are stacked, and what follows the closing pair is not read", () => {
    const deck = lines(
      HEAD,
      R,
      BLANKS,
      "$DISABLE",
      HEAD,
      "$ENABLE",
      HEAD[0],
      "LINE CONSTANTS",
      "junk",
      HEAD[0],
      "BLANK",
      HEAD,
      "junk",
    );
    expect(readDeck("a.atp", deck, filesOf()).map(({ kind }) => kind)).toEqual(["simulation", "routine"]);
    expect(readCase("a.atp", deck, filesOf(), 3).diagnostics[0].message).toBe("There is no case 3: the file holds 2.");
  });

  test("requests take their extra cards with them", () => {
    const requests = [
      "NEW LIST SIZES",
      "       0      68",
      "  240000",
      "CPF",
      "       5       5",
      "BEGIN PEAK VALUE SEARCH, -1,",
      "     0.5",
    ];
    expect(read([HEAD[0], requests, HEAD.slice(1), BLANKS]).timing).toMatchObject({ dt: 1e-3, tmax: 0.01 });
  });

  test("with no decimal point, the miscellaneous card gives steps per cycle and cycles", () => {
    expect(
      read([HEAD[0], "POWER FREQUENCY, 50.", "     200       5", "       1       4", BLANKS]).timing,
    ).toMatchObject({ dt: 1e-4, tmax: 0.1, plotInterval: 5 });
  });

  test("the all-nodes card needs no BLANK, and the values of sources 1 to 10 follow it", () => {
    const { network } = read([
      HEAD,
      R,
      "BLANK",
      "BLANK",
      " 1A",
      "BLANK",
      " 1",
      "     1.5",
      "     2.5",
      "    9999",
      "BLANK",
    ]);
    expect([network.outputs, network.sourceValues].map(texts)).toEqual([["1"], ["1.5", "2.5"]]);
  });

  test("what cannot be simulated is named with its line, and the rest is still read", () => {
    const machine = ["59GEN", "PARAMETER FITTING", "BLANK", "BLANK", "  FINISH"];
    const parts = [
      HEAD[0],
      "STEP ZERO COUPLE",
      "SOMETHING NEW",
      "$OS, del *.*",
      HEAD.slice(1),
      R,
      BLANKS.toSpliced(2, 0, machine, source(11, "A", [1])),
    ];
    expect(check(parts)).toEqual([
      "a.atp:2 warning unsupported",
      "a.atp:3 warning unsupported",
      "a.atp:4 warning not-executed",
      "a.atp:10 warning unsupported",
    ]);
    expect(read(parts).network.sources).toHaveLength(1);
  });

  test.each([
    [[HEAD[0], HEAD[1]], "a.atp:2 error missing-card"],
    [[HEAD[0], "MODELS STAND ALONE", "ENDMODELS"], "a.atp:2 error missing-card"],
    [[HEAD, R], "a.atp:4 error missing-blank"],
    [[HEAD, "/BRANCH", R, "/SWITCH", "BLANK"], "a.atp:5 error missing-blank"],
    [[HEAD, "MODELS", "/BRANCH", R, BLANKS], "a.atp:4 error missing-endmodels"],
    [[HEAD[0], "   1.E-3     abc", HEAD[2], R, BLANKS], "a.atp:2 error bad-number"],
    [[HEAD, "$VINTAGE, 7", R, BLANKS], "a.atp:4 error bad-card"],
    [[HEAD, `${R}\t1.`, BLANKS], "a.atp:4 warning tab-in-card"],
    [[HEAD, "MODELS", "c := 1", "ENDMODELS", R, BLANKS], "a.atp:5 warning atp-comment-card"],
    [[HEAD, "MODELS", "INPUT u {v(B)}", "ENDMODELS", R, BLANKS], "a.atp:5 error unknown-node"],
    [[HEAD, "MODELS", "INPUT u {i(A)}", "ENDMODELS", R, BLANKS], "a.atp:5 error unknown-switch"],
    [[HEAD, "MODELS", "INPUT u {mach(A)}", "ENDMODELS", R, BLANKS], "a.atp:5 warning unsupported"],
    [[HEAD, R, BLANKS.toSpliced(2, 0, "60A")], "a.atp:7 error unknown-signal"],
  ])("a fault is reported at its line: %#", (parts, expected) => expect(check(parts)).toContain(expected));
});

describe("includes", () => {
  const MODULE = lines(
    ["KARD  2  2  2  3  3", "KARG  1 -1  2 -1 -2", "KBEG  3  9 27  3  9", "KEND  8 14 32  8 14", "KTEX  1  1  0  1  1"],
    [
      "/BRANCH",
      "C not counted",
      "  ????????????            ??????",
      "  ????????????                1.",
      "$EOF",
      "ARG, ...",
    ],
  );

  test("a module takes its arguments and fresh dummy names, and the class before it goes on", () => {
    const calls = [
      "$INCLUDE, C:\\My Work\\M.LIB, A#####, $$",
      "C  2.5",
      "$INSERT m.lib B##### 3.",
      "$DUMMY, XYZ010",
      "$INCLUDE, m.lib, C#####, 4.",
    ];
    const { network } = read([HEAD, "/SWITCH", calls, "  S", BLANKS], { "m.lib": MODULE });
    expect(texts(network.branches).map((text) => text.replace(/ +/g, " "))).toEqual([
      ...["A DUM001 2.5", "DUM001DUM002 1.", "B DUM003 3.", "DUM003DUM004 1."],
      ...["C XYZ011 4.", "XYZ011XYZ012 1."],
    ]);
    expect([network.branches[0].file, network.branches[0].line, texts(network.switches)]).toEqual(["m.lib", 8, ["S"]]);
  });

  test("a dependent argument is computed from the others", () => {
    const module = lines(
      "KARD  1  1  2",
      "KARG  2  1  2",
      "KBEG -1  9 27",
      "KEND  6 14 32",
      "KTEX  0  0  0",
      "TWICE_= VALUE_ * 2.",
      R,
    );
    expect(read([HEAD, "$INCLUDE, m.lib, 1.25", BLANKS], { "m.lib": module }).network.branches[0].text.slice(26)).toBe(
      "   2.5",
    );
  });

  test("$PREFIX and $SUFFIX complete the name, and MODELS text keeps its origins", () => {
    const parts = [HEAD, "$PREFIX, []", "$SUFFIX, .mod", "MODELS", "$INCLUDE, m", "ENDMODELS", R, BLANKS];
    expect(check(parts, { "m.mod": "MODEL m\nC note\n  EXEC x := 1 ENDEXEC\nENDMODEL" })).toEqual([
      "m.mod:3 error unknown-name",
    ]);
  });

  test("a bundled library can be included in MODELS", () => {
    expect(check([HEAD, "MODELS", "$INCLUDE, tacs-devices.mod", "ENDMODELS", R, BLANKS])).toEqual([
      "a.atp:5 warning atp-bundled-library",
    ]);
  });

  test.each([
    ["$INCLUDE, none.lib", "a.atp:4 error missing-include"],
    ["$INCLUDE, m.lib, A#####", "a.atp:4 error include-arguments"],
    ["$INCLUDE, m.lib, A, 1.", "a.atp:4 error include-arguments"],
    ["$INCLUDE, m.lib, A#####, 1.234567", "a.atp:4 error include-arguments"],
    ["$INCLUDE, loop.lib", "loop.lib:1 error include-cycle"],
    ["$INCLUDE, deep0", "deep31:1 error include-depth"],
  ])("%s is refused", (call, expected) => {
    const deep = Object.fromEntries(Array.from({ length: 40 }, (_, k) => [`deep${k}`, `$INCLUDE, deep${k + 1}`]));
    expect(check([HEAD, call, R, BLANKS], { "m.lib": MODULE, "loop.lib": "$INCLUDE, LOOP.LIB", ...deep })).toEqual([
      expected,
    ]);
  });

  test("files that multiply by including each other stop at the limit on size", () => {
    const files = Object.fromEntries(
      Array.from({ length: 30 }, (_, k) => [`f${k}`, `C ${"x".repeat(1e4)}\n${`$INCLUDE, f${k + 1}\n`.repeat(2)}`]),
    );
    expect(check([HEAD, "$INCLUDE, f0", BLANKS], { ...files, f30: "" }).join()).toContain("error too-large");
  });
});

describe("$PARAMETER", () => {
  const BLOCK = [
    "$PARAMETER",
    "BASE = 2. $$",
    "RES___ = BASE/3",
    "RES___X = 7",
    "IF (BASE .GT. 5) THEN",
    "NODE__ = 'BIG   '",
  ];
  const ELSE = [
    "ELSEIF (KNT .EQ. 1)",
    "NODE__ = 10*BASE SERIALIZE 'BUS000'",
    "ELSE",
    "NODE__ = 'LATER '",
    "ENDIF",
    "BLANK",
  ];
  const branchWith = (parameters = {}) =>
    read(
      [HEAD, BLOCK, ELSE, "  node__ RES___ RES___X BASE", BLANKS],
      {},
      { parameters: new Map(Object.entries(parameters)) },
    ).network.branches[0].text;

  test("symbols become values of their own width, the longest first", () => {
    expect(branchWith()).toBe("  BUS020 .66667      7. BASE");
  });

  test("a run can override a symbol, and those after it follow", () => {
    expect([branchWith({ BASE: 6 }), branchWith({ RES: 5, KNT: 2 })]).toEqual([
      "  BIG        2.      7. BASE",
      "  LATER      5.      7. BASE",
    ]);
  });

  test("a symbol leaves the BLANK and sorting cards alone", () => {
    expect(check([HEAD, "$PARAMETER", "RANCH = 1", "BLANK", "/BRANCH", R, BLANKS])).toEqual([]);
  });

  test("a symbol can turn cards off", () => {
    const parts = [HEAD, "$PARAMETER", "MAYBE___ = '$DISABLE'", "BLANK", "MAYBE___", "  OFF", "$ENABLE", R, BLANKS];
    expect(read(parts).network.branches).toHaveLength(1);
  });

  test.each(["X___ = Y", "X = 1234.5", "X___ = 'ab'", "ENDIF", "nonsense"])("%s is refused", (definition) => {
    expect(check([HEAD, "$PARAMETER", definition, "BLANK", R, BLANKS])).toEqual(["a.atp:5 error bad-parameter"]);
  });
});

test("a case is told from a file of models by its cards", () => {
  const kinds = [
    ["a.txt", lines(HEAD)],
    ["a.PCH", R],
    ["a.lib", "MODEL m ENDMODEL"],
    ["a.mod", "MODEL m ENDMODEL"],
    ["a.lib", "/MODELS\nMODEL m ENDMODEL"],
  ];
  expect(kinds.map(([path, text]) => isCase(path, text))).toEqual([true, true, false, false, true]);
});

test("any shuffle and damage of cards is read without an exception", () => {
  const cards = [
    ...[
      HEAD,
      BLANKS,
      R,
      "",
      "BLANK",
      "/TACS",
      "/MODELS",
      "/BRANCH",
      "TACS HYBRID",
      "MODELS",
      "ENDMODELS",
      "BLANK TACS",
      "INPUT u {tacs(X)}",
    ],
    ...[
      "$PARAMETER",
      "X___ = 1",
      "$DISABLE",
      "$ENABLE",
      "$INCLUDE, m",
      "$UNITS",
      "FREQUENCY SCAN",
      "NEW LIST SIZES",
      "1,$",
      "60A",
      "94A           M     THEV",
    ],
    ...[tacs.formula("X", "1/Y"), tacs.block("Y", "+X", [], [1], [1, 1]), tacs.device(56, "Z", "+X", [], [[0, 1]])],
  ].flat();
  const damaged = fc.tuple(fc.constantFrom(...cards), fc.nat(200)).map(([text, cut]) => text.slice(0, cut));
  fc.assert(
    fc.property(fc.array(damaged, { maxLength: 30, size: "max" }), (body) => {
      const text = lines(HEAD, body);
      const count = text.split("\n").length;
      for (const { file, range } of checkCase("a.atp", text, filesOf({ m: "KARD  1\nKARG" }))) {
        if (file === "a.atp") expect(range.start.line).toBeLessThan(count);
      }
      for (const { first, last } of mapCards(text).outline) expect(first <= last && last < count).toBe(true);
    }),
    { seed: 2, numRuns: 400 },
  );
});
