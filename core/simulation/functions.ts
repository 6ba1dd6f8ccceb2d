// The numerical and logical functions of MODELS, in the intermediate form. A result of NaN means "outside the domain".

import type { Routine, Value } from "../ir/form.ts";
import {
  abs,
  add,
  and,
  apply,
  divide,
  is,
  literal,
  max,
  min,
  multiply,
  NOT_A_NUMBER,
  negate,
  ONE,
  select,
  sqrt,
  subtract,
  toReal,
  trunc,
} from "../ir/values.ts";
import { rounded, truth, unsignedZero } from "./operators.ts";
import { INFINITE, round, TOLERANCE } from "./runtime/arithmetic.ts";

export interface NumericFunction {
  /** An argument may stand in the result more than once. */
  of(...args: Value[]): Value;
  /** What the arguments must satisfy, if anything; it completes "sqrt needs ...". */
  domain?: string;
}

/** The largest n whose factorial a double can hold. */
const LARGEST_FACTORIAL = 170;

function factorial(x: number): number {
  const n = round(x);
  if (!(n >= 0)) return NaN;
  if (n > LARGEST_FACTORIAL) return Infinity;
  let product = 1;
  for (let k = 2; k <= n; k++) product *= k;
  return product;
}

function selections(all: number, chosen: number, ordered: boolean): number {
  const n = round(all);
  const r = round(chosen);
  if (!(n > 0 && r >= 0 && r <= n)) return NaN;
  const factors = ordered ? r : Math.min(r, n - r);
  let product = 1;
  for (let k = 1; k <= factors && product < Infinity; k++) product = (product * (n - factors + k)) / (ordered ? 1 : k);
  return product;
}

const ofHost = (routine: Routine, domain?: string): NumericFunction => ({
  of: (...args) => apply(routine, ...args),
  domain,
});
const sign = (x: Value): Value => select(is(x, ">", 0), ONE, select(is(x, "<", 0), literal(-1), x));

function logarithm(routine: Routine): NumericFunction {
  return { of: (x) => select(is(x, "==", 0), literal(-INFINITE), apply(routine, x)), domain: NOT_NEGATIVE };
}

/**
 * Neural networks and soft limits call it by the hundred, and the host's takes twice as long to reach as its exp. Near 0
 * it is Lambert's continued fraction, cut off at 17 and multiplied out.
 */
function tanh(x: Value): Value {
  const square = multiply(x, x);
  const polynomial = (...coefficients: number[]): Value =>
    coefficients.map(literal).reduce((sum, each) => add(multiply(sum, square), each));
  const lag = divide(polynomial(44, 12870, 810810, 11486475), polynomial(45, 13860, 945945, 16216200, 34459425));
  const far = subtract(ONE, divide(literal(2), add(apply(Math.exp, multiply(literal(2), abs(x))), ONE)));
  return select(
    is(abs(x), "<", 0.625),
    subtract(x, multiply(multiply(x, square), lag)),
    select(is(x, "<", 0), negate(far), far),
  );
}

function inverseSine(routine: Routine): NumericFunction {
  const isJustBeyond = (x: Value): Value => and(is(abs(x), ">", 1), is(abs(x), "<=", 1 + TOLERANCE));
  return { of: (x) => apply(routine, select(isJustBeyond(x), sign(x), x)), domain: WITHIN_ONE };
}

const NOT_NEGATIVE = "an argument of 0 or more";
const WITHIN_ONE = "an argument from -1 to 1";
const SELECTION = "n > 0 and 0 <= r <= n";

/** One result for each argument, so they map over lists. */
export const MAPPING_FUNCTIONS: ReadonlyMap<string, NumericFunction> = new Map<string, NumericFunction>([
  ["abs", { of: abs }],
  ["exp", ofHost(Math.exp)],
  ["sqrt", { of: sqrt, domain: NOT_NEGATIVE }],
  ["ln", logarithm(Math.log)],
  ["log10", logarithm(Math.log10)],
  ["log2", logarithm(Math.log2)],
  ["recip", { of: (x) => select(is(x, "==", 0), literal(INFINITE), divide(ONE, x)) }],
  ["factorial", ofHost(factorial, NOT_NEGATIVE)],
  ["trunc", { of: trunc }],
  ["fract", { of: (x) => subtract(x, trunc(x)) }],
  ["round", { of: rounded }],
  ["sign", { of: sign }],
  ["rad", { of: (x) => multiply(x, literal(Math.PI / 180)) }],
  ["deg", { of: (x) => multiply(x, literal(180 / Math.PI)) }],
  ["sin", ofHost(Math.sin)],
  ["cos", ofHost(Math.cos)],
  ["tan", ofHost(Math.tan)],
  ["asin", inverseSine(Math.asin)],
  ["acos", inverseSine(Math.acos)],
  ["atan", ofHost(Math.atan)],
  ["sinh", ofHost(Math.sinh)],
  ["cosh", ofHost(Math.cosh)],
  ["tanh", { of: tanh }],
  ["asinh", ofHost(Math.asinh)],
  ["acosh", ofHost(Math.acosh, "an argument of 1 or more")],
  [
    "atanh",
    {
      of: (x) => select(is(abs(x), "<", 1), apply(Math.atanh, x), NOT_A_NUMBER),
      domain: "an argument between -1 and 1",
    },
  ],
  ["bool", { of: (x) => toReal(truth(x)) }],
]);

export const PAIR_FUNCTIONS: ReadonlyMap<string, NumericFunction> = new Map<string, NumericFunction>([
  // MODELS does not tell -0 from 0.
  ["atan2", { of: (y, x) => apply(Math.atan2, unsignedZero(y), unsignedZero(x)) }],
  ["binom", ofHost((n, r) => selections(n, r, false), SELECTION)],
  ["permut", ofHost((n, r) => selections(n, r, true), SELECTION)],
]);

/** One result from any number of arguments. With a `start` that is not finite, the first step gives its argument. */
export interface Reduction {
  start: number;
  step(total: Value, x: Value): Value;
  finish?(total: Value, count: Value): Value;
}

function counting(holds: (total: Value, count: Value) => Value): Reduction {
  return {
    start: 0,
    step: (total, x) => add(total, toReal(truth(x))),
    finish: (total, count) => toReal(holds(total, count)),
  };
}

export const REDUCTIONS: ReadonlyMap<string, Reduction> = new Map<string, Reduction>([
  ["min", { start: Infinity, step: min }],
  ["max", { start: -Infinity, step: max }],
  ["norm", { start: 0, step: (total, x) => add(total, multiply(x, x)), finish: sqrt }],
  ["and", counting((total, count) => is(total, "==", count))],
  ["nand", counting((total, count) => is(total, "!=", count))],
  ["or", counting((total) => is(total, ">", 0))],
  ["nor", counting((total) => is(total, "==", 0))],
  ["xor", counting((total) => is(total, "==", 1))],
]);
