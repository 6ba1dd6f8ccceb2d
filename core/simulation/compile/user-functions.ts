import type { Value } from "../../ir/form.ts";
import { literal } from "../../ir/values.ts";
import type { Call, FunctionDeclaration, StatementFunction } from "../../language/syntax.ts";
import { refuse } from "../machine/refuse.ts";
import { enter } from "./arguments.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { foreignFunctionValues } from "./foreign.ts";
import type { List } from "./list-types.ts";
import { itemsOf, join, requireLength, single } from "./lists.ts";
import { pointListValue } from "./point-lists.ts";
import { type Scope, withLocals } from "./scope.ts";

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
