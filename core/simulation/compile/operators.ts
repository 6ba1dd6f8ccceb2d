import type { Value } from "../../ir/form.ts";
import { divide, isNotNumber, operation } from "../../ir/values.ts";
import type { BinaryOperator, Node } from "../../language/syntax.ts";
import type { NumericFunction } from "../functions.ts";
import { binaryValue, isZeroDivisor, limited } from "../operators.ts";
import { shown } from "../runtime/arithmetic.ts";
import { failIf, type Scope } from "./scope.ts";
import type { Writer } from "./writer.ts";

export interface Bounds {
  min?: Value;
  max?: Value;
}

/** `min` first, so `max` wins if they cross. A value within the margin of a limit is left alone. */
export function clip(code: Writer, value: Value, bounds: Bounds): Value {
  return (["min", "max"] as const).reduce((result, side) => {
    const limit = bounds[side];
    return limit ? limited(code.atom(result), side, code.atom(limit)) : result;
  }, value);
}

/** `name` is for the message. */
export function applyFunction(scope: Scope, node: Node, name: string, f: NumericFunction, args: Value[]): Value {
  const passed = args.map((arg) => scope.code.atom(arg));
  if (!f.domain) return f.of(...passed);
  const result = scope.code.atom(f.of(...passed));
  const describe = (...values: number[]) => ({
    code: "outside-domain",
    message: `${name} needs ${f.domain}, but was given ${values.slice(0, args.length).map(shown).join(" and ")}.`,
    hint: "Limit the argument with {min: max:}, or test it in an IF.",
  });
  failIf(scope, isNotNumber(result), node, describe, ...passed);
  return result;
}

function quotient(scope: Scope, node: Node, a: Value, b: Value): Value {
  if (isZeroDivisor(b).constant === 0) return divide(a, b);
  const divisor = scope.code.atom(b);
  const describe = (value: number) => ({
    code: "division-by-zero",
    message: value === 0 ? "Division by zero." : `Division by ${shown(value)}, which counts as zero.`,
    hint: "Test the divisor in an IF, limit it with {min:}, or multiply by recip() of it.",
  });
  failIf(scope, isZeroDivisor(divisor), node, describe, divisor);
  // Nothing may take the result for a constant, and so pass over the fault.
  return operation("divide", "real", [a, divisor]);
}

const POWER: NumericFunction = {
  of: (a, b) => binaryValue("**", a, b),
  domain: "a whole exponent when its base is negative",
};
/** These use each operand once. */
const PLAIN = new Set(["+", "-", "*", "and", "or"]);

export function binary(scope: Scope, node: Node, operator: BinaryOperator, a: Value, b: Value): Value {
  if (operator === "/") return quotient(scope, node, a, b);
  if (operator === "**" && b.constant !== 2) return applyFunction(scope, node, '"**"', POWER, [a, b]);
  return PLAIN.has(operator)
    ? binaryValue(operator, a, b)
    : binaryValue(operator, scope.code.atom(a), scope.code.atom(b));
}
