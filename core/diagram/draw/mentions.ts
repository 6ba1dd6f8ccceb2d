// Which of a model's variables a statement reads and assigns, also through the functions and procedures that it calls.
import { referencesIn } from "../../blocks/statements.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Expression, Statement } from "../../language/syntax.ts";
import { expressionsOf, targetsOf, walkExpression, walkStatements } from "../../language/walk.ts";

/** Names are in lower case. */
export interface Mentions {
  reads: Set<string>;
  writes: Set<string>;
  /** What only its functions and procedures read. */
  hidden: Set<string>;
  /** It writes to the listing, stops the run, draws a random number or calls a model, so its place matters anyway. */
  acts: boolean;
}

const ACTIONS = new Set(["write", "error", "deposit", "use"]);

export function mentionsOf(model: CheckedModel, statements: readonly Statement[]): Mentions {
  const found: Mentions = { reads: new Set(), writes: new Set(), hidden: new Set(), acts: false };
  const called = new Set<string>();
  const noteCalls = (part: Expression): void => {
    if (part.kind === "call") called.add(part.name.key);
  };
  const collect = (body: readonly Statement[], reads: Set<string>): void => {
    const targets = new Set<Expression>();
    walkStatements(body, (statement) => {
      for (const target of targetsOf(statement)) targets.add(target);
      for (const expression of expressionsOf(statement)) walkExpression(expression, noteCalls);
      if (statement.kind === "procedure-call") called.add(statement.name.key);
      found.acts ||= ACTIONS.has(statement.kind);
    });
    for (const reference of referencesIn(body)) (targets.has(reference) ? found.writes : reads).add(reference.name.key);
  };
  collect(statements, found.reads);
  for (const key of called) {
    collect(model.procedures.get(key)?.body ?? [], found.hidden);
    const declaration = model.functions.get(key);
    found.acts ||= key === "random" || declaration?.kind === "foreign-function";
    const own = new Set(declaration?.kind === "function" ? declaration.parameters.map(({ name }) => name.key) : []);
    const points = declaration?.kind === "pointlist" ? declaration.points.flatMap(({ x, y }) => [x, y]) : [];
    for (const expression of declaration?.kind === "function" ? [declaration.value] : points) {
      walkExpression(expression, (part) => {
        noteCalls(part);
        if (part.kind === "reference" && !own.has(part.name.key)) found.hidden.add(part.name.key);
      });
    }
  }
  return found;
}
