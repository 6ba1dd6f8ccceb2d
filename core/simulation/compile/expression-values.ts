// Each kind of expression. The rest of the compiler reaches it through `expressions.ts`.
import type { Value } from "../../ir/form.ts";
import { and, literal, not, TRUE, toReal } from "../../ir/values.ts";
import type { Binary, Expression, Limited, Reference } from "../../language/syntax.ts";
import { truth, unaryValue } from "../operators.ts";
import { CONSTANTS } from "../runtime/arithmetic.ts";
import { callValues } from "./calls.ts";
import { cellAt, readCell, sliceOf } from "./cells.ts";
import { clockVariable } from "./clock.ts";
import type { List } from "./list-types.ts";
import { forEach, gather, generate, isScalar, isShort, join, single, zip } from "./lists.ts";
import { binary, clip } from "./operators.ts";
import type { Scope } from "./scope.ts";

export function valuesOf(scope: Scope, expression: Expression): List {
  switch (expression.kind) {
    case "number":
      return single(literal(expression.value));
    case "reference":
      return referenceValues(scope, expression);
    case "call":
      return callValues(scope, expression);
    case "unary":
      return zip(scope, expression, [valuesOf(scope, expression.operand)], (value) =>
        unaryValue(expression.operator, value),
      );
    case "binary":
      return chainValues(scope, expression);
    case "limited":
      return limitedValues(scope, expression);
    case "list":
      return join(
        scope.code,
        expression.items.map((item) => valuesOf(scope, item)),
      );
  }
}

function referenceValues(scope: Scope, reference: Reference): List {
  const { key } = reference.name;
  const local = scope.locals.get(key);
  if (local) return single(local);
  if (!scope.frame.model.declares(key)) {
    const constant = CONSTANTS.get(key);
    const predefined = constant === undefined ? clockVariable(scope, key) : literal(constant);
    if (predefined) return single(predefined);
  }
  const slice = sliceOf(scope, reference);
  const capacity = slice.length.constant ?? slice.element.length;
  return generate(scope.code, slice.length, capacity, (index) =>
    readCell(scope, cellAt(scope, slice, index), reference),
  );
}

/** `a + b + c ...` leans to the left as far as it is long, so it is walked by a loop. */
function chainValues(scope: Scope, last: Binary): List {
  const chain: Binary[] = [];
  let first: Expression = last;
  for (; first.kind === "binary"; first = first.left) chain.push(first);
  let result = valuesOf(scope, first);
  for (const [count, node] of chain.reverse().entries()) {
    const right = valuesOf(scope, node.right);
    const whole = (node.operator === "=" || node.operator === "<>") && !isScalar(result) && !isScalar(right);
    if (whole) result = single(listEquality(scope, node, result, right));
    else result = zip(scope, node, [result, right], (a, b) => binary(scope, node, node.operator, a, b));
    // A long list is worked out through one nested call for each operator.
    if (count % 50 === 49 && !isShort(result.length)) result = gather(scope.code, [result]);
  }
  return result;
}

function listEquality(scope: Scope, node: Binary, left: List, right: List): Value {
  const { code } = scope;
  const matches = zip(scope, node, [left, right], (a, b) => binary(scope, node, "=", a, b));
  const all = code.mutable(TRUE);
  forEach(code, matches.length, (index) => code.set(all, and(all, truth(matches.at(index)))));
  return toReal(code.atom(node.operator === "=" ? all : not(all)));
}

function limitedValues(scope: Scope, node: Limited): List {
  let result = valuesOf(scope, node.value);
  for (const side of ["min", "max"] as const) {
    const limit = node.limits[side];
    if (!limit) continue;
    result = zip(scope, node, [result, valuesOf(scope, limit)], (x, bound) => clip(scope.code, x, { [side]: bound }));
  }
  return result;
}
