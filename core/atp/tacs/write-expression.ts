// TACS's Fortran-like expressions as MODELS text. The two rank a sign, NOT and `**` differently.
import { printNumber } from "../../language/print.ts";
import { type FortranExpression, namesIn } from "../fortran-expression.ts";

/** MODELS text, with how tightly its outermost operator binds. */
export interface PrintedExpression {
  text: string;
  level: number;
}

const LEVEL = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, sign: 7, power: 8, primary: 9 };

export const primary = (text: string): PrintedExpression => ({ text, level: LEVEL.primary });
const within = ({ text, level }: PrintedExpression, least: number): string => (level < least ? `(${text})` : text);

const sameName = (name: string): [string, (argument: PrintedExpression) => string] => [
  name.toUpperCase(),
  ({ text }) => `${name}(${text})`,
];

export const TACS_FUNCTIONS = new Map<string, (argument: PrintedExpression) => string>([
  ..."sin cos tan asin acos atan sinh cosh tanh exp log10 sqrt abs trunc rad deg".split(" ").map(sameName),
  ["LOG", ({ text }) => `ln(${text})`],
  ["COTAN", ({ text }) => `recip(tan(${text}))`],
  ["INVRS", ({ text }) => `recip(${text})`],
  ["MINUS", (x) => `(-${within(x, LEVEL.primary)})`],
  ["NOT", (x) => `(NOT ${within(x, LEVEL.primary)})`],
  // Unlike MODELS's sign, it is 1 at 0.
  ["SIGN", (x) => `(1 - 2*(${within(x, LEVEL.sum)} < 0))`],
  // It counts from 1 to 6, as the valves of a bridge are numbered.
  ["SEQ6", ({ text }) => `(((trunc(${text}) MOD 6) + 11) MOD 6 + 1)`],
  ["RAN", () => "random()"],
]);

const COMPARISONS = new Map(
  Object.entries({ ".EQ.": "=", ".NE.": "<>", ".LT.": "<", ".LE.": "<=", ".GT.": ">", ".GE.": ">=" }),
);

export function writeNumber(value: number): PrintedExpression {
  return value < 0 ? { text: `-${printNumber(-value)}`, level: LEVEL.sign } : primary(printNumber(value));
}

function negated(node: FortranExpression, signal: (name: string) => PrintedExpression): PrintedExpression {
  if (node.kind === "binary" && (node.operator === "*" || node.operator === "/")) {
    return writeExpression({ ...node, left: { kind: "unary", operator: "-", operand: node.left } }, signal);
  }
  return { text: `-${within(writeExpression(node, signal), LEVEL.primary)}`, level: LEVEL.sign };
}

const isNeverZero = (node: FortranExpression): boolean =>
  node.kind === "number" ? node.value !== 0 : namesIn(node).every((name) => name === "PI" || name === "DELTAT");

export function writeExpression(
  node: FortranExpression,
  signal: (name: string) => PrintedExpression,
): PrintedExpression {
  if (node.kind === "number") return writeNumber(node.value);
  if (node.kind === "name") return signal(node.name);
  if (node.kind === "call")
    return primary(TACS_FUNCTIONS.get(node.name)?.(writeExpression(node.args[0], signal)) ?? "");
  if (node.kind === "unary") {
    if (node.operator === "-") return negated(node.operand, signal);
    return { text: `NOT ${within(writeExpression(node.operand, signal), LEVEL.primary)}`, level: LEVEL.not };
  }
  const left = writeExpression(node.left, signal);
  const right = writeExpression(node.right, signal);
  const infix = (operator: string, level: number, leftLeast = level, rightLeast = level + 1): PrintedExpression => ({
    text: `${within(left, leftLeast)}${operator}${within(right, rightLeast)}`,
    level,
  });
  const comparison = COMPARISONS.get(node.operator);
  // MODELS compares with a tolerance, except with 0. TACS has none, which decides whether a time on the grid has come.
  if (comparison && namesIn(node).includes("TIMEX") && right.text !== "0")
    return { text: `${infix(" - ", LEVEL.sum).text} ${comparison} 0`, level: LEVEL.comparison };
  if (comparison) return infix(` ${comparison} `, LEVEL.comparison, LEVEL.sum);
  switch (node.operator) {
    case "+":
    case "-":
      return infix(` ${node.operator} `, LEVEL.sum);
    case "*":
      return infix("*", LEVEL.product);
    case "/":
      // TACS goes on after a division by 0, and decks rely on that in their first steps.
      if (isNeverZero(node.right)) return infix("/", LEVEL.product);
      return { text: `${within(left, LEVEL.product)}*recip(${right.text})`, level: LEVEL.product };
    case "**":
      return infix("**", LEVEL.power, LEVEL.primary);
    case ".AND.":
      return infix(" AND ", LEVEL.and);
    case ".OR.":
      return infix(" OR ", LEVEL.or);
    case ".EQV.":
      return { text: `NOT xor(${left.text}, ${right.text})`, level: LEVEL.not };
    default: {
      const name = node.operator === ".NEQV." ? "xor" : node.operator.slice(1, -1).toLowerCase();
      return primary(`${name}(${left.text}, ${right.text})`);
    }
  }
}

/** The sum of terms, each with its sign; 0 if there are none. */
export function writeSum(terms: readonly { value: PrintedExpression; negative?: boolean }[]): PrintedExpression {
  const [first, ...rest] = terms;
  if (!first) return primary("0");
  const head = first.negative ? { text: `-${within(first.value, LEVEL.primary)}`, level: LEVEL.sign } : first.value;
  if (rest.length === 0) return head;
  const tail = rest.map(({ value, negative }) => ` ${negative ? "-" : "+"} ${within(value, LEVEL.product)}`);
  return { text: within(head, LEVEL.sum) + tail.join(""), level: LEVEL.sum };
}

export function writeProduct(...factors: (PrintedExpression | number)[]): PrintedExpression {
  const kept = factors
    .filter((each) => each !== 1)
    .map((each) => (typeof each === "number" ? writeNumber(each) : each));
  if (kept.length <= 1) return kept[0] ?? primary("1");
  return { text: kept.map((each) => within(each, LEVEL.product)).join("*"), level: LEVEL.product };
}

export const condition = (text: string): PrintedExpression => ({ text, level: LEVEL.and });
