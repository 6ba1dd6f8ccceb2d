import type { Expression, Statement } from "../../language/syntax.ts";
import { expressionsOf, targetsOf, walkExpression, walkStatements } from "../../language/walk.ts";

/** The keys of the elements and functions that expressions name. A local of the same name counts too. */
export function namesIn(expressions: Iterable<Expression | undefined>, names = new Set<string>()): Set<string> {
  for (const expression of expressions) {
    if (!expression) continue;
    walkExpression(expression, (inner) => !("name" in inner) || names.add(inner.name.key));
  }
  return names;
}

/** The same for statements, with all that lies within them, left sides included. */
export function namesInStatements(statements: readonly Statement[], names = new Set<string>()): Set<string> {
  walkStatements(statements, (statement) => {
    namesIn([...expressionsOf(statement), ...targetsOf(statement)], names);
    if (statement.kind === "integral-reset") names.add(statement.operand.name.key);
  });
  return names;
}

export function contains(statements: readonly Statement[], kind: Statement["kind"]): boolean {
  let found = false;
  walkStatements(statements, (statement) => {
    found ||= statement.kind === kind;
    return !found;
  });
  return found;
}

/** Orders items so that each comes after those that it names, as far as they form no cycle. */
export function inOrderOfNeed<Item>(items: ReadonlyMap<string, Item>, needs: (item: Item) => Iterable<string>): Item[] {
  const ordered: Item[] = [];
  const seen = new Set<string>();
  const open = [...items.keys()].reverse().map((key) => ({ key, expanded: false }));
  for (let next = open.pop(); next; next = open.pop()) {
    const item = items.get(next.key);
    if (item === undefined) continue;
    if (next.expanded) ordered.push(item);
    else if (!seen.has(next.key)) {
      seen.add(next.key);
      open.push({ key: next.key, expanded: true });
      for (const key of needs(item)) open.push({ key, expanded: false });
    }
  }
  return ordered;
}
