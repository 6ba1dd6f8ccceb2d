// Scalar expressions without generated code, for the window, whose security policy forbids it.

import { evaluator } from "../ir/compute.ts";
import type { Value, Variable } from "../ir/form.ts";
import { literal, NOT_A_NUMBER, select, variable } from "../ir/values.ts";
import { DiagnosticError, errorAt } from "../language/diagnostic.ts";
import { placeOf } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Call, Expression, Node, Reference } from "../language/syntax.ts";
import { MAPPING_FUNCTIONS, PAIR_FUNCTIONS, REDUCTIONS } from "./functions.ts";
import { binaryValue, isZeroDivisor, limited, unaryValue } from "./operators.ts";
import { CONSTANTS } from "./runtime/arithmetic.ts";

type Reader = () => number;
type LookUp = (reference: Reference) => Value | undefined;

function fail(node: Node, code: string, message: string, hint?: string): never {
  throw new DiagnosticError(errorAt(placeOf(node.span), code, message, hint));
}

function call(node: Call, lookUp: LookUp): Value {
  const { key, text } = node.name;
  const fixed = MAPPING_FUNCTIONS.get(key) ?? PAIR_FUNCTIONS.get(key);
  const reduction = REDUCTIONS.get(key);
  if (!fixed && !reduction) {
    const names = [MAPPING_FUNCTIONS, PAIR_FUNCTIONS, REDUCTIONS].flatMap((table) => [...table.keys()]);
    fail(node.name, "unknown-function", `"${text}" is not a function that can be used here.`, didYouMean(text, names));
  }
  const args = node.args.map((arg) => translate(arg, lookUp));
  if (reduction && args.length > 0) {
    const total = args.reduce((sum, arg) => reduction.step(sum, arg), literal(reduction.start));
    return reduction.finish?.(total, literal(args.length)) ?? total;
  }
  const count = PAIR_FUNCTIONS.has(key) ? 2 : 1;
  if (!fixed || args.length !== count)
    fail(node, "argument-count", `${text} takes ${count === 1 ? "one argument" : "two arguments"}.`);
  return fixed.of(...args);
}

function translate(expression: Expression, lookUp: LookUp): Value {
  const inner = (part: Expression): Value => translate(part, lookUp);
  switch (expression.kind) {
    case "number":
      return literal(expression.value);
    case "reference": {
      const constant = CONSTANTS.get(expression.name.key);
      const found = lookUp(expression) ?? (constant === undefined ? undefined : literal(constant));
      return found ?? fail(expression, "unknown-name", `"${expression.name.text}" is not known here.`);
    }
    case "call":
      return call(expression, lookUp);
    case "unary":
      return unaryValue(expression.operator, inner(expression.operand));
    case "binary": {
      const [a, b] = [inner(expression.left), inner(expression.right)];
      const value = binaryValue(expression.operator, a, b);
      return expression.operator === "/" ? select(isZeroDivisor(b), NOT_A_NUMBER, value) : value;
    }
    case "limited":
      return (["min", "max"] as const).reduce((value, side) => {
        const limit = expression.limits[side];
        return limit ? limited(value, side, inner(limit)) : value;
      }, inner(expression.value));
    case "list":
      return expression.items.length === 1
        ? inner(expression.items[0])
        : fail(expression, "length-mismatch", "One value is needed here, not a list.");
  }
}

/**
 * Throws a DiagnosticError for a name or function that it does not know. The result gives NaN where the expression has
 * no value, as on a division by zero.
 */
export function compileExpression(
  expression: Expression,
  lookUp: (reference: Reference) => Reader | undefined,
): Reader {
  const inputs = new Map<Variable, Reader>();
  const value = translate(expression, (reference) => {
    const [reader, input] = [lookUp(reference), variable("real")];
    return reader && inputs.set(input, reader) && input;
  });
  return evaluator(value, inputs);
}

/** Throws a DiagnosticError if the expression has no finite value. */
export function evaluateConstant(
  expression: Expression,
  lookUp?: (reference: Reference) => number | undefined,
): number {
  const value = compileExpression(expression, (reference) => {
    const found = lookUp?.(reference);
    return found === undefined ? undefined : () => found;
  })();
  if (Number.isFinite(value)) return value;
  return fail(
    expression,
    "no-value",
    "This has no value: it divides by zero, overflows or leaves a function's domain.",
  );
}
