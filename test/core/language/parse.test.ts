import { describe, expect, test } from "vitest";
import { parse, parseExpression } from "../../../core/language/parser/parse.ts";
import { print, printExpression, printStatement } from "../../../core/language/print.ts";
import { diagnose, model, sourceOf, unmark } from "./support.ts";

function shape(expression) {
  if (expression.kind === "binary")
    return `(${shape(expression.left)} ${expression.operator} ${shape(expression.right)})`;
  if (expression.kind === "unary") return `(${expression.operator} ${shape(expression.operand)})`;
  return expression.kind === "limited" ? `clip${shape(expression.value)}` : printExpression(expression);
}

describe("an expression", () => {
  test.each([
    ["a - b - c", "((a - b) - c)"],
    ["a + b*c", "(a + (b * c))"],
    ["-x**2", "((- x) ** 2)"],
    ["0-x**2", "(0 - (x ** 2))"],
    ["x**-1", "(x ** (- 1))"],
    ["2*7 MOD 4", "(2 * (7 mod 4))"],
    ["NOT x=3", "((not x) = 3)"],
    ["a OR b AND c < d", "(a or (b and (c < d)))"],
    ["a + b {max: 1} > c", "(clip(a + b) > c)"],
    ["a AND AND(b, c)", "(a and AND(b, c))"],
    ["[4, -1]", "[4, -1]"],
    ["[4 -1]", "[4 - 1]"],
    ["[1.5 2.5; 3,]", "[1.5, 2.5, 3]"],
    ["f (a (b) c [1])", "f(a(b), c[1])"],
    ["x[1..3]", "x[1..3]"],
    ["[7. .25 7.e-3 1E+6]", "[7, 0.25, 0.007, 1e6]"],
    ["a--b", "a"],
    ["a comment--'x'--endcomment + ILLUSTRATION b ENDILLUSTRATION commentary", "(a + commentary)"],
    ["constructor + toString", "(constructor + toString)"],
  ])("%s reads as %s", (text, expected) => {
    expect(shape(parseExpression(sourceOf(text)).expression)).toBe(expected);
  });

  test.each(["", "1 +", "a b", "(1", "1,", "a := 1"])("%j is refused", (text) => {
    const { expression, diagnostics } = parseExpression(sourceOf(text));
    expect([expression, diagnostics.map(({ code }) => code)]).toEqual([undefined, ["syntax"]]);
  });
});

describe("statements", () => {
  test.each([
    ["p:=0, q:=0; r:=0 s:=1", "p := 0\nq := 0\nr := 0\ns := 1"],
    ["error := sum + sign  is[1] := if[2]", "error := sum + sign\nis[1] := if[2]"],
    ["y := sum(-0.15| - 1|f + |g[2]) {max:9 min:1}", "y := sum(-0.15| - 1|f + |g[2]) {min: 1, max: 9}"],
    ["IF a>1THEN p:=2q:=3{min:0max:1}ENDIF", "IF a > 1 THEN\n  p := 2\n  q := 3 {min: 0, max: 1}\nENDIF"],
    ["y := sum(-|a)", "y := sum(-|a)"],
    ["laplace(y/u) := (|p + a/2|s12 - 3|) / 1|S1", "laplace(y/u) := (|s1 + a/2|s12 - 3|s0) / (1|s1)"],
    ["claplace(y/u) := (a+b)|s0 / (1|s1) {dmax: 1}", "claplace(y/u) {dmax: 1} := ((a + b)|s0) / (1|s1)"],
    ["laplace(y/u) := 1|s0 / 1| s := 2", "laplace(y/u) := (1|s0) / (1|s0)\ns := 2"],
    ["czfun(y/u) := (1|z0 - 2|z-1 - 3|z-2) / 1|z0", "czfun(y/u) := (1|z0 - 2|z-1 - 3|z-2) / (1|z0)"],
    ["cdiffeq(1|D0 + k|D)|y := u", "cdiffeq(1|D0 + k|D1)|y := u"],
    ["y := derivpol(1|d2)|u {min: 0}", "y := derivpol(1|D2)|u {min: 0}"],
    ["y := integral(u) {dmin: 0} integral(u) := 1", "y := integral(u) {dmin: 0}\nintegral(u) := 1"],
    ["histdef(integral(u[1..2])) := t", "histdef(integral(u[1..2])) := t"],
    [
      "for k = 1 to 3, 10 20 to 21 by .5 for j := 1 do endfor",
      "FOR k := 1 TO 3, 10, 20 TO 21 BY 0.5 FOR j := 1 DO\nENDFOR",
    ],
    ["if (a) then elsif -b then else endif", "IF a THEN\nELSIF -b THEN\nELSE\nENDIF"],
    [`error write1 ('a -- b' -x "it's") stop`, `ERROR\n  write1('a -- b', -x, "it's")\nSTOP`],
    ["combine iterate {9} as g[k] y := f(y) endcombine", "COMBINE ITERATE {9} AS g[k]\n  y := f(y)\nENDCOMBINE"],
    [
      "use m as i output y := z input u := timestep timestep min: 1 iterate enduse",
      "USE m AS i\n  INPUT u := timestep\n  OUTPUT y := z\n  TIMESTEP MIN: 1\n  ITERATE\nENDUSE",
    ],
  ])("%s", (text, expected) => {
    const { root, diagnostics } = parse(sourceOf(`MODEL m VAR if EXEC ${text} ENDEXEC ENDMODEL`));
    expect(diagnostics).toEqual([]);
    expect(root.items[0].declarations[1].body.map(printStatement).join("\n")).toBe(expected);
  });
});

test("a section takes STORAGE, ATP's node names and ENDRECORD", () => {
  const text =
    "MODELS HYBRID STORAGE real pages: 0 ENDSTORAGE INPUT a {v(1BUS-A)}, b {pl4(2)} RECORD i[2].w[1] AS input ENDRECORD ENDMODELS";
  const { root, diagnostics } = parse(sourceOf(text));
  expect(diagnostics).toEqual([]);
  expect(print(root)).toBe("MODELS\nINPUT a {v(1BUS-A)}\nINPUT b {pl4(2)}\nRECORD i[2].w[1] AS input\nENDMODELS\n");
});

test("ATP's comment cards are skipped, unless they could be code", () => {
  const text =
    "C\nC A model\nC\nMODEL m VAR\nc\nC ---\nc the output, on or off\nEXEC\nC ====\nc := 2*\nc - 1\nENDEXEC ENDMODEL";
  const { root, diagnostics } = parse(sourceOf(text));
  expect(diagnostics).toEqual([]);
  expect(print(root)).toBe("MODEL m\n  VAR c\n  EXEC\n    c := 2*c - 1\n  ENDEXEC\nENDMODEL\n");
});

test("a foreign function with one name is known by it in the plugin too", () => {
  expect(print(parse(sourceOf("FUNCTION wind FOREIGN { ixarg: 2 }")).root)).toBe(
    "FUNCTION wind FOREIGN wind {ixarg: 2}\n",
  );
});

test("DELAY and PROC can be names in a list", () => {
  const { root } = parse(
    sourceOf("MODEL m VAR delay proc x DELAY CELLS DFLT: 9 CELLS (x): 3\nPROC p ENDPROC ENDMODEL"),
  );
  expect(root.items[0].declarations.map(({ kind }) => kind)).toEqual([
    "var",
    "var",
    "var",
    "delay-cells",
    "delay-cells",
    "procedure",
  ]);
});

describe("one slip gives one error, at the marked place", () => {
  test.each([
    [model("x «=» 1"), "An assignment is written :="],
    [model("x := 1 «+»\n y := 2"), 'Expected a value after "+"'],
    [model("x := (1 + «2»\n y := 2"), 'Expected ")"'],
    [model("x := max(1, «y»\n a[1] := 2"), 'Expected ")" after "y"'],
    [model("x := sin(«y»\n\n write(x)\n laplace(y/x) := 1|s0/1|s1"), "in line 8, column 13 is never closed"],
    [model("x := max(1,\n abs(y«)»\n integral(x) := 0"), 'Expected ")" after ")"'],
    [model("laplace(y/«x» := 1|s0/1|s1"), 'Expected ")" after "x"'],
    [model("x := «2pi»*y"), "Write 2*pi."],
    [model("x := max(«2pi», 1)"), "Write 2*pi."],
    [model("x := «10ms»"), "10e-3"],
    [model("x := 2,«5»"), "decimal point"],
    [model("x := 2«(»y + 1)"), "needs its *"],
    [model("laplace(y/x) := «1/(1+tau*s)»"), "Write (1|s0) / (1|s0 + tau|s1)."],
    [model("claplace(y/x) := «k(1)*s/(1 + 0.1s)^2»"), "Write (k(1)|s1) / (1|s0 + 0.2|s1 + 0.01|s2)."],
    [model("laplace(y/x) := «kp + ki/s»"), "Write (ki|s0 + kp|s1) / (1|s1)."],
    [model("zfun(y/x) := «0.1*z/(z - 0.9)»"), "Write (0.1|z0) / (1|z0 - 0.9|z-1)."],
    [model("x := 1 + 2«)»"), 'Did not expect ")"'],
    [model("x := y«^»2"), "A power is written **"],
    [model("x := 2**3«**»4"), "do not chain"],
    [model("x := a[1«,»2]"), "one dimension"],
    [model("x := a[1«:»2]"), "two dots"],
    [model("a(1) «:=» 2"), "square brackets"],
    [model("x := 2*sum(1«|»y)"), "whole right side"],
    [model("x := y {max: 1} «+» 2"), "A limit ends the sum"],
    [model("x := y {«dmax»: 1}"), "belong to an integral"],
    [model("x := y {max «=» 1}"), "Write a colon"],
    [model("x := y {max: 1 «max»: 2}"), "given twice"],
    [model("x := 1 «//» one"), "two hyphens"],
    [model("x := y «−» 1"), "only ASCII"],
    [model("write(«'abc)»"), "never closed"],
    [model("laplace(y/x) {«min»: 0} := 1|s0/1|s1"), "takes dmin and dmax"],
    [model("laplce(y/x) «:=» 1|s0/1|s1"), 'Did you mean "laplace"?'],
    [model("laplace(y/x) := 1|s0/(1|s0 + 2«)»"), 'Expected "|"'],
    [model("IF x «==» 1 THEN y := 2 ENDIF"), "single ="],
    [model("IF 0 < x «<» 1 THEN y := 2 ENDIF"), "Comparisons do not chain"],
    [model("IF x > «1»\n y := 2\n ENDIF"), "Expected THEN"],
    [model("IF x «THNE» y := 2 ENDIF"), 'Did you mean "THEN"?'],
    [model("«IF» x THEN y := 2"), "This IF has no ENDIF"],
    [model("IF x THEN\n      «IF» y THEN\n        y := 2\n    ENDIF"), "This IF has no ENDIF"],
    [model("IF x THEN\n      y := 1\n    «ELSE IF» y THEN\n      y := 2\n    ENDIF"), "ELSIF"],
    [model("IF x THEN y := 1 «ELSEIF» y THEN y := 2 ENDIF"), "ELSIF"],
    [model("IF x THEN y := 1 «END IF»"), "ENDIF"],
    [model("IF x THEN y := 1 «ENDFI»"), "ENDIF"],
    [model("FOR k := 1 TO 2 DO y := k «ENDDO»"), "ENDFOR"],
    [model("FOR k := 1 TO 2 DO «IF» x THEN y := k ENDFOR"), "This IF has no ENDIF"],
    [model("FOR k := 1 TO «2»\n y := k ENDFOR"), "Expected DO"],
    [model("x := 1 «ENDIF»"), "belongs to no open block"],
    [model("IF x THEN ELSE «ELSE» ENDIF"), "cannot follow ELSE"],
    [model("COMBINE AS g «write(x)» ENDCOMBINE"), "only equations"],
    [
      model("«USE» s AS i x := 1", "MODEL s ENDMODEL").replace("x := 1\n  ENDEXEC", "\n  ENDEXEC"),
      "This USE has no ENDUSE",
    ],
    [model("x := 1 «COMMENT» for ever"), "End it with ENDCOMMENT"],
    [model("x := k", "DATA k {«dftl»: 1}"), 'Did you mean "dflt"?'],
    [model("x := k", "DATA k «=» 1"), "{dflt: 1}"],
    [model("x := f(1)", "FUNCTION f POINTLIST (0, 0) (1 -2«)» (3, 3)"), "Put a comma"],
    ["MODEL m VAR x\n«x» := 1 ENDMODEL", "between EXEC and ENDEXEC"],
    ["MODEL m «INIT» EXEC ENDEXEC ENDMODEL", "This INIT has no ENDINIT"],
    ["«MODEL» m EXEC ENDEXEC", "This MODEL has no ENDMODEL"],
    ["MODEL m VAR x\nEXCE\n «x» := 1\n IF x THEN x := 2 ENDIF ENDEXEC ENDMODEL", '"EXCE" on line 2 meant to be EXEC'],
    ["MODEL m VAR x\nDAT k «{»dflt: 1}\n j {dflt: 1} EXEC x := k + j ENDEXEC ENDMODEL", "meant to be DATA"],
    ["MODEL m EXEC ENDEXEC «EDMODEL»", "Write ENDMODEL"],
    [model("IF x = 0«)»\n THEN\n y := 1 ENDIF"), "Expected THEN"],
    ["«MODLE» m ENDMODEL", 'Did you mean "MODEL"?'],
    ["«C» (a card)\nMODEL m ENDMODEL", "could be code"],
    ["MODELS ENDMODELS «x»", "nothing after ENDMODELS"],
  ])("%#: %s", (marked, words) => {
    const { text, start, end } = unmark(marked);
    expect(diagnose(text)).toMatchObject([{ severity: "error", start, end, words: expect.stringContaining(words) }]);
  });
});

test("one pass finds errors of syntax and of names, in the order of the text", () => {
  const found = diagnose(model("x = 1\n y := zz\n x := (2\n IF y THEN\n x := sine"));
  expect(found.map(({ code, range }) => `${range.start.line} ${code}`)).toEqual([
    "8 syntax",
    "9 unknown-name",
    "10 syntax",
    "11 unclosed-block",
    "12 unknown-name",
  ]);
});
