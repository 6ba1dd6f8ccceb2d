// A source of type 10 whose value is a Fortran-like expression in TIMEX.
import type { Waveform } from "../../circuit/circuit-types.ts";
import {
  type Card,
  cardError,
  columns,
  integerField,
  layout,
  nameField,
  readName,
  realField,
  refusal,
  textField,
  wholeText,
} from "../card.ts";
import { type Formula, namesInFormula, opensBlock, parseOnCard, readConditional } from "../conditional-block.ts";
import { evaluateExpression, FortranError } from "../fortran-expression.ts";
import type { ElementReader } from "./element-reader.ts";
import { TYPE_FIELD } from "./layouts.ts";

const EXPRESSION_SOURCE = layout({
  type: TYPE_FIELD,
  node: nameField("Node", 3),
  kind: integerField("Negative for a current source", 9, 10),
  expression: nameField("Expression in TIMEX", 11, 60),
  start: realField("Start time", 61, 70, "s"),
  stop: realField("Stop time", 71, 80, "s"),
});

const TITLE = "Source given by an expression";

const textOf = (card: Card): string => wholeText(card, 11, 60);

function evaluate(formula: Formula, values: ReadonlyMap<string, number>): number {
  if (formula.kind !== "choice") return evaluateExpression(formula, values);
  return evaluate(evaluateExpression(formula.condition, values) > 0 ? formula.whenTrue : formula.otherwise, values);
}

function readBlock(first: Card, reader: ElementReader): Formula {
  const node = readName(first, EXPRESSION_SOURCE.node).trim();
  const [assigned] = readConditional(first, textOf(first), {
    next() {
      if (columns(reader.peek() ?? first, 1, 8).trim()) return undefined;
      const card = reader.take("a statement");
      reader.describe(card, `${TITLE}, continued`, [textField("Statement", 9)]);
      return { card, text: wholeText(card, 9) };
    },
    assignment(card, text) {
      const [name, right] = text.split("=");
      if (name.trim() !== node || right === undefined) throw refusal(card, `A statement that gives ${node} no value`);
      return { name: node, card, formula: parseOnCard(card, right) };
    },
  });
  return assigned?.formula ?? { kind: "number", value: 0 };
}

/** `last` is the card that has the start and stop times: CONT. in place of those announces a further one. */
export function readExpressionSource(first: Card, reader: ElementReader, dt = 0): { waveform: Waveform; last: Card } {
  const { start, stop, ...head } = EXPRESSION_SOURCE;
  let last = first;
  let text = textOf(first);
  while (columns(last, 61, 65) === "CONT.") {
    reader.describe(last, TITLE, head, textField("Continued", 61, 65));
    last = reader.take("the rest of the expression");
    text += textOf(last);
  }
  reader.describe(last, TITLE, EXPRESSION_SOURCE);
  const formula = opensBlock(text) ? readBlock(first, reader) : parseOnCard(first, text);
  const values = new Map(Object.entries({ TIMEX: 0, DELTAT: dt, PI: Math.PI, TWOPI: 2 * Math.PI, ZERO: 0, UNITY: 1 }));
  const unknown = namesInFormula(formula).find((name) => !values.has(name));
  if (unknown) throw refusal(first, `The name ${unknown} in the expression of a source`);
  const valueAt = (time: number): number => {
    try {
      const value = evaluate(formula, values.set("TIMEX", time));
      if (Number.isFinite(value)) return value;
      throw new FortranError(`The expression has no finite value at t = ${Number(time.toPrecision(10))} s.`);
    } catch (error) {
      throw error instanceof FortranError ? cardError(first, "bad-expression", error.message) : error;
    }
  };
  return { waveform: { kind: "expression", text: JSON.stringify(formula), valueAt }, last };
}
