import type { Value } from "../../ir/form.ts";
import { and, is, literal, not } from "../../ir/values.ts";
import type { Call, FunctionDeclaration, Name, Node, StatementFunction } from "../../language/syntax.ts";
import { LIMITS } from "../../limits.ts";
import { rounded } from "../operators.ts";
import { shown } from "../runtime/arithmetic.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { foreignFunctionValues } from "./foreign.ts";
import { itemsOf, join, type List, requireLength, single } from "./lists.ts";
import { pointListValue } from "./point-lists.ts";
import { failIf, refuse, type Scope, withLocals } from "./scope.ts";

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

export function userFunctionValues(scope: Scope, call: Call, declaration: FunctionDeclaration): List {
  if (declaration.kind === "function") return statementFunction(scope, call, declaration);
  if (declaration.kind === "pointlist") return single(pointListValue(scope, call, declaration));
  return foreignFunctionValues(scope, call, declaration);
}

/** One entry for each parameter that is given; undefined where the word `dflt` stands. */
function givenArguments(scope: Scope, call: Call, count: number): (Value | undefined)[] {
  const asksDefault = (key: string): boolean => key === "dflt" && !scope.frame.model.declares(key);
  const lists = call.args.map((arg) =>
    arg.kind === "reference" && asksDefault(arg.name.key) ? undefined : valuesOf(scope, arg),
  );
  if (lists.every((list) => !list || list.length.constant !== undefined)) {
    const total = lists.reduce((sum, list) => sum + (list?.capacity ?? 1), 0);
    if (total > count) refuse(call, "argument-count", `${call.name.text} takes ${count} values, not ${total}.`);
    return lists.flatMap((list) => (list ? itemsOf(list) : [undefined]));
  }
  const all = join(
    scope.code,
    lists.filter((list) => list !== undefined),
  );
  return itemsOf({ ...all, length: requireLength(scope, call, all, literal(count)) });
}

function statementFunction(scope: Scope, call: Call, declaration: StatementFunction): List {
  const given = givenArguments(scope, call, declaration.parameters.length);
  let inner = enter(scope, declaration, call);
  for (const [k, { name, default: fallback }] of declaration.parameters.entries()) {
    const value = given[k] ?? (fallback && scalarOf(inner, fallback));
    if (!value) refuse(call, "argument-count", `${call.name.text} is given no value for "${name.text}".`);
    inner = withLocals(inner, inner.locals, [[name.key, value]]);
  }
  return valuesOf(inner, declaration.value);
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
