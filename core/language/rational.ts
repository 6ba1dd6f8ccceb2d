// A formula in s or z as textbooks write it, such as 1/(1 + tau*s), turned into the coefficients that MODELS wants.

import { printExpression } from "./print-expression.ts";
import type { Source } from "./source.ts";
import type { Expression } from "./syntax.ts";
import { walkExpression } from "./walk.ts";

/** A number times some factors, which are texts. A coefficient is a sum of these, and a polynomial has one for each power. */
interface Term {
  number: number;
  factors: string[];
}
type Polynomial = Term[][];
type Ratio = [numerator: Polynomial, denominator: Polynomial];

export interface Rational {
  /** By rising power of s, or of 1/z. */
  numerator: string[];
  denominator: string[];
  /** A signal that the formula is multiplied by. */
  signal?: string;
}

/** It is passed in, since the parser itself asks for such a formula when it words a hint. */
export type ExpressionParser = (source: Source) => { expression?: Expression };

/** It is only for a hint, so it gives up on what is long. */
const LONGEST = 200;
const MOST_TERMS = 100;
const constant = (number: number, ...factors: string[]): Polynomial => [[{ number, factors }]];
const ONE = constant(1);
const VARIABLE: Polynomial = [[], ONE[0]];

function plus(a: Polynomial, b: Polynomial): Polynomial {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, power) => {
    const terms = new Map<string, Term>();
    for (const { number, factors } of [...(a[power] ?? []), ...(b[power] ?? [])]) {
      const key = factors.toSorted().join();
      terms.set(key, { number: number + (terms.get(key)?.number ?? 0), factors });
    }
    return [...terms.values()].filter(({ number }) => number !== 0);
  });
}

function times(a: Polynomial, b: Polynomial): Polynomial {
  const scaled = ({ number, factors }: Term): Polynomial =>
    b.map((terms) => terms.map((term) => ({ number: number * term.number, factors: [...factors, ...term.factors] })));
  return a.reduce<Polynomial>(
    (sum, terms, power) =>
      terms.reduce((total, term) => plus(total, [...new Array(power).fill([]), ...scaled(term)]), sum),
    [],
  );
}

function textOf(terms: Term[]): string {
  const texts = terms.map(({ number, factors }) => {
    const size = Number(Math.abs(number).toPrecision(12));
    return `${number < 0 ? "-" : "+"} ${[...(size === 1 && factors.length > 0 ? [] : [size]), ...factors].join("*")}`;
  });
  const sum = texts.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
  return terms.length > 1 ? `(${sum})` : sum || "0";
}

class RatioReader {
  signal?: string;

  constructor(
    private readonly variable: string,
    private readonly isSignal: (key: string) => boolean,
  ) {}

  private names(expression: Expression, test: (key: string) => boolean): boolean {
    let found = false;
    walkExpression(expression, (part) => {
      found ||= part.kind === "reference" && test(part.name.key);
    });
    return found;
  }

  ratioOf(node: Expression): Ratio | undefined {
    if (node.kind === "number") return [constant(node.value), ONE];
    if (node.kind === "unary" && node.operator !== "not") {
      const inner = this.ratioOf(node.operand);
      return inner && [times(constant(node.operator === "-" ? -1 : 1), inner[0]), inner[1]];
    }
    const varies = this.names(node, (key) => key === this.variable || this.isSignal(key));
    if (!varies && !(node.kind === "binary" && node.operator === "*")) {
      const text = printExpression(node);
      return [constant(1, node.kind === "reference" || node.kind === "call" ? text : `(${text})`), ONE];
    }
    if (node.kind === "reference") {
      if (node.name.key === this.variable) return this.variable === "z" ? [ONE, VARIABLE] : [VARIABLE, ONE];
      if (this.signal) return undefined;
      this.signal = printExpression(node);
      return [ONE, ONE];
    }
    if (node.kind !== "binary") return undefined;
    // The signal must be a plain factor of the whole.
    const mayHoldSignal = node.operator === "*" ? [node.left, node.right] : node.operator === "/" ? [node.left] : [];
    if ([node.left, node.right].some((side) => !mayHoldSignal.includes(side) && this.names(side, this.isSignal)))
      return undefined;
    const left = this.ratioOf(node.left);
    if (!left || left.flat(2).length > MOST_TERMS) return undefined;
    if (node.operator === "**") return raised(left, Number(printExpression(node.right).replace(/[()]/g, "")));
    const right = this.ratioOf(node.right);
    if (!right || right.flat(2).length > MOST_TERMS) return undefined;
    const [[a, b], [c, d]] = [left, right];
    if (node.operator === "*") return [times(a, c), times(b, d)];
    if (node.operator === "/") return [times(a, d), times(b, c)];
    if (node.operator !== "+" && node.operator !== "-") return undefined;
    return [plus(times(a, d), times(constant(node.operator === "-" ? -1 : 1), times(c, b))), times(b, d)];
  }
}

function raised([top, bottom]: Ratio, exponent: number): Ratio | undefined {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > 12) return undefined;
  let ratio: Ratio = [ONE, ONE];
  for (let k = 0; k < Math.abs(exponent); k++) {
    if (ratio.flat(2).length > MOST_TERMS) return undefined;
    ratio = [times(ratio[0], top), times(ratio[1], bottom)];
  }
  return exponent < 0 ? [ratio[1], ratio[0]] : ratio;
}

/** Undefined unless the text is a ratio of polynomials that names the variable. It may leave out `*`, and use `^`. */
export function rationalIn(
  text: string,
  variable: "s" | "z",
  parseExpression: ExpressionParser,
  isSignal = (_key: string) => false,
): Rational | undefined {
  const spelled = text
    .replace(/--.*|\bEND(EXEC|IF|FOR|COMBINE)\b.*/i, "")
    .replaceAll("^", "**")
    .replace(/(?<![\w.])(\d+\.?\d*(?:e[+-]?\d+)?|\.\d+(?:e[+-]?\d+)?)(?!e[+-]?\d)\s*(?=[a-z(])/gi, "$1*")
    .replace(new RegExp(String.raw`(\)|\b${variable}\b)\s*(?=[a-z(])`, "gi"), "$1*");
  if (text.length > LONGEST || !new RegExp(String.raw`\b${variable}\b`, "i").test(spelled)) return undefined;
  const { expression } = parseExpression({ path: "", text: spelled });
  const reading = new RatioReader(variable, isSignal);
  const sides = (expression && reading.ratioOf(expression))?.map((side) => side.map(textOf));
  if (!sides) return undefined;
  while (sides.every((side) => side.length > 1 && side[0] === "0")) for (const side of sides) side.shift();
  return { numerator: sides[0], denominator: sides[1], signal: reading.signal };
}

/** As the right side of a laplace or a zfun. */
export function spellRational({ numerator, denominator }: Rational, variable: "s" | "z"): string {
  const spell = (coefficients: string[]): string => {
    const power = (k: number): string => (variable === "z" && k > 0 ? `z-${k}` : `${variable}${k}`);
    const terms = coefficients.flatMap((value, k) => (value === "0" ? [] : `${value}|${power(k)}`));
    return `(${terms.join(" + ").replaceAll("+ -", "- ") || `0|${power(0)}`})`;
  };
  return `${spell(numerator)} / ${spell(denominator)}`;
}
