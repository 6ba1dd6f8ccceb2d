// The operators of MODELS, in the intermediate form. An operand may stand in the result more than once, so the compiler
// passes variables. A result of NaN means "outside the domain".
import type { Value } from "../ir/form.ts";
import {
  abs,
  add,
  and,
  apply,
  divide,
  is,
  literal,
  multiply,
  NOT_A_NUMBER,
  negate,
  not,
  operation,
  select,
  subtract,
  toReal,
  trunc,
  ZERO,
} from "../ir/values.ts";
import type { BinaryOperator, Comparison, Unary } from "../language/syntax.ts";
import { SMALLEST_DIVISOR, TOLERANCE } from "./runtime/arithmetic.ts";

/** The test that a value is true, which in MODELS means above zero. */
export function truth(value: Value): Value {
  return value.op === "toReal" && value.args[0].type === "test" ? value.args[0] : is(value, ">", 0);
}

/** With the margin of MODELS, which is relative to the right operand. */
export function comparison(operator: Comparison, a: Value, b: Value): Value {
  const margin = multiply(literal(TOLERANCE), abs(b));
  const [low, high] = [subtract(b, margin), add(b, margin)];
  if (operator !== "=" && operator !== "<>") return is(a, operator, operator === ">" || operator === "<=" ? high : low);
  const equal = and(is(a, ">=", low), is(a, "<=", high));
  return operator === "=" ? equal : not(equal);
}

/** A value within the margin of its limit is left alone. */
export function limited(value: Value, side: "min" | "max", limit: Value): Value {
  return select(comparison(side === "min" ? "<" : ">", value, limit), limit, value);
}

/** Halves go away from zero. Adding 0 turns -0 into 0. */
export function rounded(x: Value): Value {
  if (x.whole) return x;
  const sum = add(trunc(x), trunc(multiply(literal(2), subtract(x, trunc(x)))));
  return unsignedZero(sum);
}

export function unsignedZero(x: Value): Value {
  return x.constant === undefined ? operation("add", "real", [x, ZERO]) : literal(x.constant + 0);
}

export const isZeroDivisor = (divisor: Value): Value => is(abs(divisor), "<", SMALLEST_DIVISOR);

function power(base: Value, exponent: Value): Value {
  if (exponent.constant === 2) return multiply(base, base);
  const whole = rounded(exponent);
  const ofNegative = select(is(abs(subtract(exponent, whole)), "<=", TOLERANCE), whole, NOT_A_NUMBER);
  return apply(Math.pow, base, select(is(base, "<", 0), ofNegative, exponent));
}

/** Both sides count, even where one is known to decide: the other may fail. */
function logical(operator: "and" | "or", a: Value, b: Value): Value {
  const [p, q] = [truth(a), truth(b)];
  if (p.constant === undefined || q.constant === undefined) return toReal(operation(operator, "test", [p, q]));
  return literal(operator === "and" ? p.constant && q.constant : p.constant || q.constant);
}

/** Whoever divides has asked `isZeroDivisor`. */
export function binaryValue(operator: BinaryOperator, a: Value, b: Value): Value {
  switch (operator) {
    case "+":
      return add(a, b);
    case "-":
      return subtract(a, b);
    case "*":
      return multiply(a, b);
    case "/":
      return divide(a, b);
    case "mod":
      return select(is(b, "==", 0), ZERO, subtract(a, multiply(trunc(divide(a, b)), b)));
    case "**":
      return power(a, b);
    case "and":
    case "or":
      return logical(operator, a, b);
    default:
      return toReal(comparison(operator, a, b));
  }
}

export function unaryValue(operator: Unary["operator"], value: Value): Value {
  if (operator === "not") return toReal(not(truth(value)));
  return operator === "-" ? negate(value) : value;
}
