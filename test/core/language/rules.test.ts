import { expect, test } from "vitest";
import { diagnose, model, unmark } from "./support.ts";

const SUB = "MODEL s DATA k {dflt: 1} INPUT u VAR w, z OUTPUT w EXEC z := u*k w := z ENDEXEC ENDMODEL";
const use = (clauses: string) => model(`USE s AS i ${clauses} ENDUSE`, SUB.replace(" EXEC", "\nEXEC"));
const section = (items: string) =>
  `MODELS\n${SUB.replace(" EXEC", "\nEXEC")}\nUSE s AS i INPUT u := t ENDUSE\n${items}\nENDMODELS`;
const PAST = "HISTORY x {dflt: 0}";
const init = (statement: string) => `MODEL m VAR x, y ${PAST}\nINIT x := 0 y := 0 ${statement} ENDINIT ENDMODEL`;

/** Each row: the severity and code, a text that passes, one that does not, and words that its message must have. */
const RULES = [
  ["error unknown-name", model("x := Y"), model("x := «gian»", "DATA gain"), 'Did you mean "gain"?'],
  [
    "error unknown-name",
    model("FOR k := 1 TO 2 DO x := k ENDFOR"),
    model("FOR k := 1 DO ENDFOR x := «k»"),
    "Declare it",
  ],
  ["error unknown-name", model("", "OUTPUT x"), model("", "OUTPUT «out»"), "also be listed under VAR"],
  ["error unknown-name", use("INPUT u := k"), model("", "MODEL s VAR w EXEC w := «d» ENDEXEC ENDMODEL"), "cannot see"],
  [
    "error unknown-name",
    model("x := f(dflt)", "FUNCTION f(p {dflt: 1}) := p"),
    model("x := sin(«dflt»)"),
    "not declared",
  ],
  [
    "error drawing-error",
    model("ERROR write('Too large') STOP"),
    model("ERROR «write('Drawing error: Gain: ', 'no value')» STOP"),
    "Gain: no value",
  ],
  ["error unknown-name", model("x := y/d"), model("x := 2*y/(1 + d*«s»)"), "laplace(x/y) := (2|s0) / (1|s0 + d|s1)"],
  ["error unknown-name", model("x := y/d"), model("x := y + 1/(1 + «s»)"), "Declare it"],
  ["error unknown-function", model("x := atp(tmax)"), model("x := «sqr»(2)"), 'Did you mean "sqrt"?'],
  ["error unknown-function", model("x := a[1]"), model("x := «a»(1)"), "square brackets"],
  ["error unknown-function", model("x := ln(2)"), model("x := «cabs»(3, 4)"), "$INCLUDE complex.mod"],
  ["error unknown-procedure", model("write(x)"), model("«wirte»(x)"), 'Did you mean "write"?'],
  [
    "error unknown-model",
    `${model("USE o AS i ENDUSE", "MODEL o EXTERNAL")}MODEL o ENDMODEL`,
    `${model("USE «o» AS i ENDUSE")}MODEL o ENDMODEL`,
    "MODEL o EXTERNAL",
  ],
  [
    "error unknown-model",
    model("", "MODEL o ENDMODEL MODEL p MODEL o EXTERNAL ENDMODEL"),
    model("USE o AS i ENDUSE", "MODEL «o» EXTERNAL"),
    "not defined",
  ],
  ["error unknown-element", use("INPUT u := 1 OUTPUT x := w"), use("INPUT «v» := 1"), "It has u."],
  [
    "error unknown-element",
    model("USE f AS i INPUT xin[1] := 1 ENDUSE", "MODEL f FOREIGN g {ixin: 1}"),
    model("USE f AS i INPUT «xinn»[1] := 1 ENDUSE", "MODEL f FOREIGN g {ixin: 1}"),
    '"xin"',
  ],
  ["error unknown-element", section("RECORD i.z AS z"), section("RECORD i.«q» AS q"), "no element"],
  [
    "error unknown-element",
    section("RECORD BUS1________s.z AS z"),
    section("RECORD BUS1________s.«q» AS q"),
    "no element",
  ],
  ["error unknown-instance", section("RECORD i.u AS u"), section("RECORD «s».u AS u"), "follows AS"],
  [
    "error unknown-source",
    section("INPUT b {v(BUS)} RECORD b AS b"),
    section("INPUT b {«swich»(BUS)} RECORD b AS b"),
    '"switch"',
  ],
  ["error wrong-clause", use("DATA k := 2 INPUT u := 1"), use("INPUT «k» := 2 u := 1"), "Give it under DATA"],
  ["error wrong-clause", use("INPUT u := 1 HISTORY z := 0"), use("INPUT u := 1 OUTPUT x := «z»"), "not an OUTPUT"],
  ["error missing-value", use("INPUT u := 1"), use("").replace("AS i", "AS «i»"), 'INPUT "u"'],
  ["error duplicate-name", model("", "VAR b[1], b[2..4]"), model("", "DATA «X»"), "already declared as VAR"],
  [
    "error duplicate-name",
    model("", "FUNCTION x(p) := p"),
    model("", "FUNCTION f(p) := p FUNCTION «f»(p) := p"),
    "already defined",
  ],
  ["error duplicate-name", model("", "FUNCTION f(p, q) := p"), model("", "FUNCTION f(«p», p) := p"), "two parameters"],
  ["warning duplicate-name", model("", "VAR z"), model("", "VAR «x»"), "already declared"],
  [
    "error duplicate-procedure",
    "MODEL m EXEC ENDEXEC ENDMODEL",
    "MODEL m EXEC ENDEXEC «EXEC» ENDEXEC ENDMODEL",
    "Join",
  ],
  ["error predefined-name", model("", "VAR sign"), model("", "VAR «pi»"), "predefined"],
  ["error predefined-name", model("", "OUTPUT d"), model("", "OUTPUT «t»"), "cannot be an OUTPUT"],
  ["warning predefined-name", model("", "FUNCTION sinc(p) := p"), model("", "FUNCTION «sin»(p) := p"), "hide"],
  ["error not-assignable", model("x := d"), model("«d» := x"), "is DATA"],
  ["error not-assignable", model("x := t"), model("«t» := x"), "is predefined"],
  [
    "error not-assignable",
    model("FOR x := 1 DO y := x ENDFOR"),
    model("FOR x := 1 DO «x» := 2 ENDFOR"),
    "FOR variable",
  ],
  ["error not-a-signal", model("y := prevval(x)"), model("y := prevval(«t»)"), "INPUT or a VAR"],
  ["error not-constant", model("", "CONST e {val: c*pi}"), model("", "CONST e {val: «d»}"), "A CONST cannot"],
  ["error not-constant", model("", "VAR b[1..d]"), model("", "VAR b[1..«x»]"), "size of an array"],
  [
    "error unknown-name",
    model("", "MODEL f FOREIGN g {ixin: 2*d}"),
    model("", "MODEL f FOREIGN g {ixin: «n»}"),
    "not declared",
  ],
  ["error missing-index", model("x := y[1]"), model("x := «a»"), "a[1..3]"],
  ["warning index-out-of-range", model("x := a[c + 1]"), model("x := «a[c + 2]»"), "runs from 1 to 3"],
  ["warning index-out-of-range", model("a[2..3] := 1"), model("«a[3..2]» := 1"), "backwards"],
  ["warning index-out-of-range", model("b[9] := 1", "VAR b[1..d]"), model("«b[0]» := 1", "VAR b[1..d]"), "begins at 1"],
  ["error range-not-allowed", model("x := deriv(a[1])"), model("x := deriv(«a[1..2]»)"), "FOR"],
  ["error range-not-allowed", model("a[1] := sum(1|x)"), model("«a[1..2]» := sum(1|x)"), "One element"],
  ["error length-mismatch", model("a[1..3] := a[1..3] + 1"), model("a[1..3] := «a[1..3] + [1, 2]»"), "3 values"],
  [
    "error length-mismatch",
    model("a[1..2] := f(1)", "FUNCTION f(p) := [p, p]"),
    model("a[1..3] := «f(1)»", "FUNCTION f(p) := [p, p]"),
    "given 2",
  ],
  [
    "error length-mismatch",
    model("", "DATA b[1..3] {dflt: [1, 4, -1]}"),
    model("", "DATA b[1..3] {dflt: «[1, 4 -1]»}"),
    "comma",
  ],
  [
    "error list-not-allowed",
    model("IF a[1..2] = a[2..3] THEN ENDIF"),
    model("IF «a[1..2] > 0» THEN ENDIF"),
    "One value",
  ],
  ["error list-not-allowed", model("a[1..2] := a[1..2] > 0"), model("a[1..2] := «a[1..2] > a[2..3]»"), "Two lists"],
  ["error list-not-allowed", model("x := a[[1]]"), model("x := a[«[1, 2]»]"), "One value"],
  ["error argument-count", model("x := atan2(a[1..2])"), model("x := «atan2(1)»"), "atan2(y, x)"],
  [
    "error argument-count",
    model("x := f(1)", "FUNCTION f(p, q {dflt: 1}) := p"),
    model("x := «f(a[1..3])»", "FUNCTION f(p, q {dflt: 1}) := p"),
    "at most 2",
  ],
  [
    "error name-needed",
    model("y := histval(integral(x), 0)", "HISTORY integral(x) {dflt: 0}"),
    model("y := deriv(«2*x»)"),
    "not on an expression",
  ],
  ["error misplaced-redo", model("DO IF x THEN REDO ENDIF ENDDO"), model("WHILE x DO «REDO» ENDWHILE"), "ENDDO"],
  ["error misplaced-histdef", init("histdef(y) := histdef(x)"), model("«histdef(y) := 0»"), "only in INIT"],
  ["error misplaced-histdef", model("y := histval(x, t)", PAST), model("y := «histdef(x)»", PAST), "histval"],
  ["error not-in-init", init("y := histval(x, 0)"), init("y := «prevval(x)»"), "no past"],
  ["error not-in-init", init("y := sum(2|x)"), init("«laplace(y/x) := 1|s0/1|s1»"), "Move it to EXEC"],
  [
    "error not-linear",
    model("COMBINE ITERATE AS g x := cos(x) ENDCOMBINE"),
    model("COMBINE AS g x := «cos(x)» ENDCOMBINE"),
    "ITERATE",
  ],
  [
    "error duplicate-unknown",
    model("COMBINE AS g a[1] := deriv(x) a[2] := sum(1|x) ENDCOMBINE"),
    model("COMBINE AS g x := sum(1|y) «X» := sum(2|y) ENDCOMBINE"),
    "two equations",
  ],
  ["error too-large", model("zfun(y/x) := 1|z-500/1|z0"), model("y := derivpol(«1|D500»)|x"), "limit"],
  ["error empty-pointlist", model("", "FUNCTION f POINTLIST (0, 0)"), model("", "FUNCTION «f» POINTLIST"), "no points"],
  [
    "error points-out-of-order",
    model("", "FUNCTION f POINTLIST (-inf, 0) (1, 0) (1, 1) (x, 1)"),
    model("", "FUNCTION f POINTLIST (0, 0) («-1», 1)"),
    "rising",
  ],
  ["error number-too-large", model("x := 1e300"), model("x := «1e400»"), "too large"],
  [
    "error recursion",
    model("", "FUNCTION f(p) := g(p) FUNCTION g(p) := p"),
    model("", "FUNCTION f(p) := g(p) FUNCTION g(p) := «f»(p)"),
    'through "g"',
  ],
  ["error recursion", model("", "CONST e {val: g} g {val: 1}"), model("", "CONST e {val: «e»}"), "itself"],
  ["error recursion", model("", "MODEL m EXTERNAL"), model("USE «m» AS i ENDUSE", "MODEL m EXTERNAL"), "itself"],
  [
    "error missing-initial-value",
    model("y := integral(x)", "HISTORY integral(x) {dflt: 0}"),
    model("y := integral(«x»)", PAST),
    "integral(x) := 0",
  ],
  [
    "warning missing-history",
    model("y := delay(z, d) z := 1", "VAR z HISTORY z"),
    model("y := delay(«z», d) z := 1", "VAR z"),
    "HISTORY z",
  ],
  ["warning unused-input", "MODEL m DATA n, ng INPUT v0[1..n] ENDMODEL", model("", "INPUT «u»"), "never used"],
  [
    "warning never-assigned",
    model("x := z", "VAR z HISTORY z {dflt: 0}"),
    model("x := «z»", "VAR z"),
    "never assigned",
  ],
  ["warning misspelt-keyword", model("inputs := 1", "inputs"), model("", "«OUPUT» z"), '"OUTPUT"'],
  ["warning negated-power", model("x := (-y)**2 - y**2"), model("x := «-y**2»"), "(-y)**2"],
  ["warning not-before-comparison", model("x := NOT (y = 3)"), model("x := «NOT y = 3»"), "y alone"],
  ["warning product-before-mod", model("x := 2*(y MOD 4)"), model("x := «2*y MOD 4»"), "y MOD 4"],
  ["warning sign-in-list", model("a[1..2] := [4, y -1]"), model("a[1..2] := [«4 -1»]"), "one value"],
  ["warning crossed-limits", model("x := y {min: -c, max: c}"), model("x := y «{min: c, max: -c}»"), "Swap"],
  ["warning given-twice", use("INPUT u := 1"), use("INPUT u := 1 «u» := 2"), "twice"],
  ["warning duplicate-label", section("RECORD i.u AS p i.w AS q"), section("RECORD i.u AS p i.w AS «P»"), "Two"],
  ["warning hyphens-begin-comment", model("x := y--the input"), model("x := y«--1»"), "not a subtraction"],
  [
    "warning atp-line-length",
    model(`x := 1 -- ${"long ".repeat(20)}`),
    model(`x := ${" ".repeat(70)}1 «+» 2 + 3`),
    "80 columns",
  ],
  ["warning atp-comment-card", model("x := 1 +\n c * 2"), model("x := 1 +\n«c» * 2"), "Indent"],
  ["warning atp-name-length", section("RECORD i.u AS sixsix"), section("RECORD i.u AS «voltage»"), "6 characters"],
  [
    "warning atp-delay-cells",
    model("y := delay(x, 100*timestep)"),
    model("y := «delay(x, 101*timestep)»"),
    "DELAY CELLS(x): 103",
  ],
  [
    "warning atp-delay-cells",
    model("y := delay(x, 1)", "TIMESTEP MIN: 1e-3 DELAY CELLS(x): 1/timestep"),
    model("y := «delay(x, 1)»", "TIMESTEP MIN: 1e-3 DELAY CELLS DFLT: 500"),
    "1000 steps",
  ],
  ["warning atp-extension", model(""), model("p(1)", "PROCEDURE «p»(q) x := q ENDPROCEDURE"), "procedure"],
  [
    "warning atp-extension",
    model("y := integral(x) integral(x) := 0"),
    model("y := 2*«integral(x)» integral(x) := 0"),
    "inside an expression",
  ],
  ["warning atp-extension", model("a[1..2] := a[1..2]*2"), model("a[1..2] := «a[1..2]*a[2..3]»"), "two lists"],
  ["warning atp-extension", model("diffeq(1|D1)|y := x"), model("diffeq(1|D1)|y := «2*x»"), "diffeq"],
  ["warning atp-extension", model("laplace(y/x) := 1|s9/1|s0"), model("laplace(y/x) := «1|s10»/1|s0"), "above 9"],
  [
    "warning atp-extension",
    model("COMBINE ITERATE AS g ENDCOMBINE"),
    model("COMBINE ITERATE {«9»} AS g ENDCOMBINE"),
    "iteration limit",
  ],
  ["warning atp-extension", use("INPUT u := 1"), use("INPUT u := 1 ITERATE").replace("AS i", "AS «i»"), "ITERATE"],
  ["warning atp-extension", model("x := atp(tmax)"), model("«deposit(tmax, 1)»"), "deposit"],
];

test.each(RULES)("%s (row %#)", (kind, accepted, rejected, words) => {
  expect(diagnose(accepted)).toEqual([]);
  const { text, start, end } = unmark(rejected);
  const [severity, code] = kind.split(" ");
  expect(diagnose(text)).toMatchObject([{ severity, code, start, end, words: expect.stringContaining(words) }]);
});

test("the outermost step decides whether the default cells are enough", () => {
  const codes = (step?: number) => diagnose(model("y := delay(x, 0.02)"), undefined, step).map(({ code }) => code);
  expect([codes(), codes(2e-4), codes(1e-4)]).toEqual([[], [], ["atp-delay-cells"]]);
});

test("a procedure's arguments are counted", () => {
  expect(diagnose(model("p(1, 2)", "PROCEDURE p(q) ENDPROCEDURE")).map(({ code }) => code)).toEqual([
    "atp-extension",
    "argument-count",
  ]);
});
