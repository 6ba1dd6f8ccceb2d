// The arguments of calls, and the scope in which a user's function or procedure is written in place.

import type { Value } from "../../ir/form.ts";
import { and, is, not, ONE } from "../../ir/values.ts";
import type { Call, Expression, Name, Node } from "../../language/syntax.ts";
import { LIMITS } from "../../limits.ts";
import { refuse } from "../machine/refuse.ts";
import { rounded } from "../operators.ts";
import { shown } from "../runtime/arithmetic.ts";
import { type Cell, cellOf } from "./cells.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import type { List } from "./list-types.ts";
import { join } from "./lists.ts";
import { failIf, type Scope } from "./scope.ts";

/** The arguments of a call as one flat list. */
export function argumentList(scope: Scope, { args }: Pick<Call, "args">): List {
  const parts = args.map((arg) => valuesOf(scope, arg));
  return parts.length === 1 ? parts[0] : join(scope.code, parts);
}

export function requireArguments(call: Call, least: number, most = least): void {
  if (call.args.length >= least && call.args.length <= most) return;
  const count = least === most ? `${least}` : `${least} to ${most}`;
  refuse(call, "argument-count", `${call.name.text} takes ${count} argument${most === 1 ? "" : "s"}.`);
}

/** Gives the degree of an interpolation as 0, 1 or 2. */
export function requireDegree(scope: Scope, node: Node, written: Value): Value {
  const { code } = scope;
  const degree = code.atom(rounded(code.atom(written)));
  const describe = (found: number) => ({
    code: "bad-degree",
    message: `The degree of interpolation is ${shown(found)}, but it must be 0, 1 or 2.`,
  });
  const isValid = and(is(degree, ">=", 0), is(degree, "<=", 2));
  failIf(scope, not(isValid), node, describe, degree);
  return isValid.constant === 1 ? degree : code.temporary(degree, { finite: true });
}

/** Calls are written in place, so functions that each call the next twice would make code without end. */
const MOST_EXPANSIONS = 200_000;

/** The scope of the body of a function or procedure: it sees the model's names and its own parameters. */
export function enter(scope: Scope, declaration: Node & { name: Name }, call: Node): Scope {
  const { text } = declaration.name;
  if (scope.calls.includes(declaration)) refuse(call, "recursion", `"${text}" calls itself.`);
  if (scope.calls.length >= LIMITS.nesting) {
    refuse(call, "limit-nesting", `Calls are nested more than ${LIMITS.nesting} deep, which is the limit.`);
  }
  if (++scope.code.machine.expansions > MOST_EXPANSIONS) {
    const message = `Functions and procedures are called from more than ${MOST_EXPANSIONS} places, counting nested calls.`;
    refuse(call, "limit-calls", message, "Keep the result of a repeated call in a variable.");
  }
  return { ...scope, locals: new Map(), callee: undefined, calls: [...scope.calls, declaration] };
}

export function degreeOf(scope: Scope, call: Call): Value {
  requireArguments(call, 2, 3);
  return call.args[2] ? requireDegree(scope, call, scalarOf(scope, call.args[2])) : ONE;
}

export function subjectOf(scope: Scope, call: Call, subject: Expression | undefined = call.args[0]): Cell {
  if (subject?.kind !== "reference") {
    refuse(call, "element-expected", `The first argument of ${call.name.text} must be an INPUT or VAR element.`);
  }
  return cellOf(scope, subject);
}
