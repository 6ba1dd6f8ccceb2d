import { describe, expect, test } from "vitest";
import { parseExpression } from "../../../core/language/parser/parse.ts";
import { compileExpression, evaluateConstant } from "../../../core/simulation/evaluate.ts";
import { attempt, expectClose, faultOf, run } from "./run-model.ts";

/** With x = 2. */
const VALUES = [
  ["-x**2", 4],
  ["0 - x**2", -4],
  ["x**-1", 0.5],
  ["x*7 MOD 4", 6],
  ["NOT x = 3", 0],
  ["(0 - 7.5) MOD x", -1.5],
  ["5 MOD (x - 2)", 0],
  ["(-x)**(3 + 1e-9)", -8],
  ["(x - 2)**0", 1],
  ["x + 1e-8 > 2", 0],
  ["x + 3e-8 > 2", 1],
  ["x - 1e-8 >= 2", 1],
  ["x - 1e-8 < 2", 0],
  ["x + 1e-8 = 2", 1],
  ["x + 3e-8 <> 2", 1],
  ["x*1e-30 > 0", 1],
  ["-x OR 0", 0],
  ["x AND 0.1", 1],
  ["NOT (-x)", 1],
  ["x + 1 {max: 1}", 1],
  ["x + (1 {max: 0})", 2],
  ["x {min: 5, max: 3}", 3],
  ["x + 1e-8 {max: 2}", 2 + 1e-8],
  ["recip(x - 2)", 1e20],
  ["ln(x - 2)", -1e20],
  ["log2(4*x)", 3],
  ["log10(50*x)", 2],
  ["factorial(x + 2.6)", 120],
  ["round(x + 0.5)", 3],
  ["round(-x - 0.5)", -3],
  ["trunc(-x - 0.7)", -2],
  ["fract(-x - 0.25)", -0.25],
  ["sign(x - 2)", 0],
  ["deg(pi/x)", 90],
  ["rad(90*x)", Math.PI],
  ["asin(x/2 + 1e-9)", Math.PI / 2],
  ["acos(x/4)", Math.PI / 3],
  ["atan2(x, -x)", 0.75 * Math.PI],
  ["atan2(x - 2, -(x - 2))", 0],
  ["asinh(sinh(x))", 2],
  ["acosh(cosh(x))", 2],
  ["atanh(tanh(x))", 2],
  ["binom(5, x)", 10],
  ["permut(5, x)", 20],
  ["norm(x, 3, 6)", 7],
  ["min(3, x, 4)", 2],
  ["max(-1, -x)", -1],
  ["bool(-x)", 0],
  ["xor(x, 1, 1)", 0],
  ["xor(x, 0, -1)", 1],
  ["and(x, 1)", 1],
  ["nand(x, 0)", 1],
  ["or(-x, 0)", 0],
  ["nor(-x, 0)", 1],
  ["inf + closed + open + yes", 1e20],
  ["undefined", 88888.88888],
];

describe.each(VALUES)("%s", (text, expected) => {
  test("is the same at run time, folded beforehand, and without generated code", () => {
    const computed = run(`INPUT x VAR y EXEC y := ${text} ENDEXEC`, { tmax: 0, inputs: { x: "2" } }).y;
    const folded = run(`CONST x {val: 2} VAR y EXEC y := ${text} ENDEXEC`, { tmax: 0 }).y;
    const { expression } = parseExpression({ path: "test", text });
    const evaluated = evaluateConstant(expression, ({ name }) => (name.key === "x" ? 2 : undefined));
    expectClose([...computed, ...folded, evaluated], [expected, expected, expected], 1e-13);
  });
});

test("an expression without generated code names what it does not know, and gives NaN for no value", () => {
  const compile = (text) => compileExpression(parseExpression({ path: "test", text }).expression, () => undefined);
  expect(() => compile("2*gain")).toThrow('"gain" is not known here.');
  expect(() => compile("sine(1)")).toThrow('"sine" is not a function');
  expect(compile("1/0")()).toBeNaN();
});

/** The values of y[1..count] at t = 0. */
function listOf(count, declarations, exec) {
  return Object.values(
    run(`${declarations} VAR y[1..${count}] EXEC ${exec} ENDEXEC`, { tmax: 0, record: ["y"] }),
  ).flat();
}

describe("arrays", () => {
  test.each([3, 40])("of %i elements: the right side is worked out before anything is stored", (n) => {
    const y = listOf(n, "", `FOR k := 1 TO ${n} DO y[k] := k ENDFOR y[1..${n}] := [y[${n}], y[1..${n - 1}]]*2 + 1`);
    expect(y).toEqual(y.map((_, k) => 2 * (k || n) + 1));
  });

  test("bounds may be any integers, come in pieces and depend on DATA", () => {
    const values = run(
      "DATA n {dflt: 2}, k[-1] {dflt: 7}, k[0..n] {dflt: [1, 2, n*3]} VAR y[-1..n] EXEC y[-1..n] := k[-1..n] ENDEXEC",
      { tmax: 0 },
    );
    expect(values).toEqual({ "y[-1]": [7], "y[0]": [1], "y[1]": [2], "y[2]": [6] });
  });

  test("two lists are equal or not as a whole, and limits apply element by element", () => {
    expect(
      listOf(4, "", "y[1..2] := [5, -5] {min: [0, 1], max: 4} y[3] := y[1..2] = [4, 1] y[4] := y[1..2] <> [4, 2]"),
    ).toEqual([4, 1, 1, 1]);
  });

  test("a range with computed ends can be passed to a function", () => {
    const exec = "y[1..30] := 1 FOR k := 1 TO 15 DO y[2*k - 1..2*k] := turn(y[2*k - 1..2*k])*k ENDFOR";
    expect(listOf(30, "FUNCTION turn(a, b) := [-b, a]", exec).slice(26)).toEqual([-14, 14, -15, 15]);
  });
});

describe("functions", () => {
  test("a parameter hides an element, and a default fills in for it", () => {
    const declarations = "CONST a {val: 100} FUNCTION f(a, b {dflt: 10}, c {dflt: 1}) := a + b + c";
    expect(listOf(3, declarations, "y[1..3] := [f(2), f(2, dflt, 3), f([1, 2], 3)]")).toEqual([13, 15, 6]);
  });

  test("a point list interpolates at degrees 0, 1 and 2, and the last of equal x wins", () => {
    const declarations = "FUNCTION f POINTLIST (0, 0) (1, 1) (2, 4) (3, 9) (3, 20) (inf, 20)";
    expectClose(
      listOf(6, declarations, "y[1..6] := [f(1.5, 0), f(1.5), f(1.5, 2), f(0.5, 2), f(3), f(1e6)]"),
      [1, 2.5, 2.25, 0.25, 20, 20],
    );
  });

  test("a far end point costs no precision", () => {
    expectClose(listOf(1, "FUNCTION f POINTLIST (-inf, -inf) (0, 0)", "y[1] := f(-0.125)"), [-0.125]);
  });

  test("a family of curves is worked out at each call", () => {
    const { y } = run(
      `VAR y FUNCTION low POINTLIST (0, 0) (4, 4) FUNCTION high POINTLIST (0, 10) (4, 2)
      FUNCTION family POINTLIST (0, low(t)) (1, high(t)) EXEC y := family(0.25) ENDEXEC`,
      { record: ["y"] },
    );
    expectClose(
      y,
      [0, 1, 2, 3, 4].map((t) => 0.75 * t + 0.25 * (10 - 2 * t)),
    );
  });

  test("functions that each call the next twice are refused, not expanded for ever", () => {
    const chain = Array.from({ length: 40 }, (_, k) => `FUNCTION f${k}(x) := f${k + 1}(x) + f${k + 1}(x)`).join("\n");
    expect(faultOf(`CONST c {val: f0(1)} VAR y ${chain} FUNCTION f40(x) := x EXEC y := c ENDEXEC`).code).toBe(
      "limit-calls",
    );
  });
});

test("write prints numbers as ATP does, and users' strings stay text", () => {
  const { lines } = attempt(
    `VAR y EXEC y := 0 write('a', 5, -2, 18, 0.70966177284, 1.608161e-5, 1e20, 0) write1("');throw 1;//y\\") write2([1.5, 1234567.891]) ENDEXEC`,
    { tmax: 0 },
  );
  expect(lines).toEqual([
    "a 5.0         -2.         18.         .7096617728 .1608161E-4 .1E21       0.0",
    "1:');throw 1;//y\\",
    "2: 1.5         1234567.891",
  ]);
});

test("names that mean something in JavaScript are ordinary names", () => {
  const values = run(
    "VAR constructor, S, o, eval EXEC constructor := 1 S := 2 o := 3 eval := constructor + S + o ENDEXEC",
    { tmax: 0 },
  );
  expect(values.eval).toEqual([6]);
});

test("tanh is right to the last digits", () => {
  const { x, y } = run("VAR x, y EXEC x := (t - 1500)**3/1e8 y := tanh(x) ENDEXEC", { tmax: 3000 });
  expect(Math.max(...y.map((value, k) => Math.abs(value / Math.tanh(x[k]) - 1) || 0))).toBeLessThan(3 * Number.EPSILON);
});
