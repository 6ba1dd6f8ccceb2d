// What the text of a model says about the values of its elements at its first step.
import { printExpression, printReference } from "../language/print.ts";
import type { Equation, Statement } from "../language/syntax.ts";
import { targetsOf, walkStatements } from "../language/walk.ts";
import { modelIn } from "./model-interface.ts";
import { memoised } from "./parse-cache.ts";

/** The right side of an equation, where that is an expression in other elements. */
function rightSide(equation: Equation, integrals: ReadonlyMap<string, string>): string | undefined {
  if (equation.kind === "assignment") return printExpression(equation.value);
  if (equation.kind === "integral") return integrals.get(printReference(equation.operand).toLowerCase());
  if (equation.kind !== "sum" || equation.limits) return undefined;
  const terms = equation.terms.map(({ negative, coefficient, operand }) => {
    const factors = [coefficient && `(${printExpression(coefficient)})`, operand && printReference(operand)];
    return `${negative ? "-" : "+"} ${factors.filter(Boolean).join("*") || "1"}`;
  });
  return ["0", ...terms].join(" ");
}

/**
 * Expressions by element, in lower case: its default, its history, what INIT gives it, or the one equation that EXEC has
 * for it. A later one wins, so an element that only an IF changes counts as keeping the value that it had.
 */
export const startsInModel = memoised((text) => {
  const [starts, histories, integrals] = [0, 1, 2].map(() => new Map<string, string>());
  const declarations = modelIn(text)?.declarations ?? [];
  const note = (into: Map<string, string>, reference: Equation["target"], value: string | undefined): void => {
    if (value !== undefined) into.set(printReference(reference).toLowerCase(), value);
  };
  for (const item of declarations) {
    if ("reference" in item) note(starts, item.reference, item.value && printExpression(item.value));
    if (item.kind !== "history") continue;
    for (const into of item.target.integral ? [integrals] : [starts, histories])
      note(into, item.target.reference, item.value && printExpression(item.value));
  }
  const bodyOf = (kind: "init" | "exec"): Statement[] =>
    declarations.flatMap((item) => (item.kind === kind ? item.body : []));
  for (const statement of bodyOf("init")) {
    if (statement.kind === "assignment") note(starts, statement.target, printExpression(statement.value));
    if (statement.kind === "integral-reset") note(integrals, statement.operand, printExpression(statement.value));
    if (statement.kind === "histdef")
      note(
        statement.target.integral ? integrals : starts,
        statement.target.reference,
        printExpression(statement.value),
      );
  }
  const before = new Map(starts);
  const counts = new Map<string, number>();
  walkStatements(bodyOf("exec"), (statement) => {
    for (const { name } of targetsOf(statement)) counts.set(name.key, (counts.get(name.key) ?? 0) + 1);
  });
  for (const statement of bodyOf("exec").flatMap((each): Statement[] =>
    each.kind === "combine" ? each.equations : [each],
  )) {
    const simple = statement.kind === "assignment" || statement.kind === "sum" || statement.kind === "integral";
    if (simple && (statement.target.index || counts.get(statement.target.name.key) === 1))
      note(starts, statement.target, rightSide(statement, integrals));
  }
  return { starts, before, histories };
});
