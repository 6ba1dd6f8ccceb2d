// Forms in which two statements, or two EXECs, that compute the same are the same text.
import type { Term } from "../../blocks/equations.ts";
import { negated } from "../../blocks/expression-text.ts";
import { expressionIn } from "../../blocks/parse-cache.ts";
import { printExpression, printReference, printStatement } from "../../language/print.ts";
import { printLimits } from "../../language/print-expression.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { PolynomialTerm, Statement, SumTerm } from "../../language/syntax.ts";
import { plainSum } from "../text/exec-text.ts";
import { mentionsOf } from "./mentions.ts";

export const folded = (text: string): string =>
  text.replace(/'[^']*'|"[^"]*"|[A-Z]+/g, (part) => (/^['"]/.test(part) ? part : part.toLowerCase()));

function reprinted(text: string): string {
  const { expression } = expressionIn(text);
  return expression ? printExpression(expression) : text;
}

export function coefficientOf({ negative, coefficient }: SumTerm | PolynomialTerm): string {
  const text = coefficient ? printExpression(coefficient) : "1";
  return negative ? negated(text) : text;
}

/** Past this, a list of coefficients would be mostly zeros. */
const HIGHEST_POWER = 1000;

/** The coefficients by rising power, if each power is written once. */
export function byPower(terms: PolynomialTerm[]): string[] | undefined {
  const powers = new Map(terms.map((term) => [term.power, coefficientOf(term)]));
  const highest = terms.reduce((most, { power }) => Math.max(most, power), 0);
  if (powers.size < terms.length || highest > HIGHEST_POWER) return undefined;
  return Array.from({ length: highest + 1 }, (_, power) => powers.get(power) ?? "0");
}

/** A USE is known by its bindings, and of its outputs only by those that go to a variable that `matters`. */
export function canonical(statement: Statement, matters: (key: string) => boolean = () => true): string {
  if (statement.kind === "sum") {
    const terms = statement.terms.map(
      (term): Term => [coefficientOf(term), term.operand && printReference(term.operand)],
    );
    const value = plainSum(terms.filter(([coefficient]) => Number(coefficient) !== 0)) + printLimits(statement.limits);
    const constant = terms.length > 2 && terms.some(([, operand]) => !operand);
    return folded(`${printReference(statement.target)} := ${constant ? "sum " : ""}${reprinted(value)}`);
  }
  if (statement.kind === "transfer") {
    const [above, below] = [statement.numerator, statement.denominator].map((terms) =>
      byPower(terms)
        ?.map(reprinted)
        .join()
        .replace(/(,0)+$/, ""),
    );
    if (above && below)
      return folded(`${printStatement({ ...statement, numerator: [], denominator: [] })} ${above} / ${below}`);
  }
  if (statement.kind !== "use") return folded(printStatement(statement));
  const pairs = (
    list: { target: Parameters<typeof printReference>[0]; value: Parameters<typeof printExpression>[0] }[],
  ): string =>
    list
      .map(({ target, value }) => folded(`${printReference(target)} := ${printExpression(value)}`))
      .sort()
      .join();
  const outputs = statement.outputs
    .filter(({ target }) => matters(target.name.key))
    .map(({ target, source }) => ({ target, value: source }));
  const rest = printStatement({ ...statement, data: [], inputs: [], outputs: [] }).replace(/^USE \w+ AS \w+/, "USE");
  return [folded(rest), pairs(statement.data), pairs(statement.inputs), pairs(outputs)].join(";");
}

/**
 * Each statement with how many assignments it comes after, for each variable that it mentions. Two orders that agree
 * in this give the same values.
 */
export function execSignature(
  model: CheckedModel,
  exec: readonly Statement[],
  matters: (key: string) => boolean,
): string {
  const assignments = new Map<string, number>();
  let actions = 0;
  const lines = exec.map((statement) => {
    const { reads, writes, hidden, acts } = mentionsOf(model, [statement]);
    const mentioned = [...new Set([...reads, ...writes, ...hidden])].filter(matters).sort();
    const place = mentioned.map((key) => assignments.get(key) ?? 0).join() + (acts ? `!${actions++}` : "");
    for (const key of writes) assignments.set(key, (assignments.get(key) ?? 0) + 1);
    if (statement.kind !== "combine") return `${canonical(statement, matters)} @${place}`;
    const equations = statement.equations.map((equation) => canonical(equation)).sort();
    return `${statement.iterate} ${statement.iterationLimit && printExpression(statement.iterationLimit)} ${equations.join(";")} @${place}`;
  });
  return lines.sort().join("\n");
}
