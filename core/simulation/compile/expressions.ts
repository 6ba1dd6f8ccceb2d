import type { Value } from "../../ir/form.ts";
import { ONE, ZERO } from "../../ir/values.ts";
import type { Expression, Limits } from "../../language/syntax.ts";
import type { List } from "./list-types.ts";
import { requireLength } from "./lists.ts";
import type { Bounds } from "./operators.ts";
import type { Scope } from "./scope.ts";

/** Writes what an expression needs, and gives its values. */
export function valuesOf(scope: Scope, expression: Expression): List {
  return scope.compiler.valuesOf(scope, expression);
}

export function scalarOf(scope: Scope, expression: Expression): Value {
  const values = valuesOf(scope, expression);
  requireLength(scope, expression, values, ONE);
  return values.length.constant === 0 ? ZERO : values.at(ZERO);
}

export function boundsOf(scope: Scope, limits: Limits): Bounds {
  const bound = (expression?: Expression) => expression && scope.code.atom(scalarOf(scope, expression));
  return { min: bound(limits.min), max: bound(limits.max) };
}
