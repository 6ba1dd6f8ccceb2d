// The values that one name takes: a list, a range or a distribution.
import { DiagnosticError } from "../language/diagnostic.ts";
import { parseExpression } from "../language/parser/parse.ts";
import { evaluateConstant } from "../simulation/evaluate.ts";
import { BadSweep } from "./sweep-types.ts";

export type Values =
  | { kind: "fixed"; count: number; logarithmic: boolean; at(index: number): number }
  /** `first` and `second` are independent and uniform, above 0 and below 1. */
  | { kind: "random"; draw(first: number, second: number): number };

const FORMS = "Write a list such as 1,2,5, a range FROM:TO:COUNT, uniform(LOW, HIGH) or normal(MEAN, DEVIATION).";

/** A constant MODELS expression, such as `1.D-3` or `2*pi*50`. */
export function numberIn(text: string, hint = ""): number {
  const written = text.trim().replaceAll("−", "-");
  const { expression, diagnostics } = parseExpression({
    path: "",
    text: written.replace(/(?<=[\d.])d(?=[-+]?\d)/i, "e"),
  });
  try {
    const isSound = !diagnostics.some(({ severity }) => severity === "error") && !written.includes("--");
    if (expression && isSound) return evaluateConstant(expression);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
  }
  throw new BadSweep(`${written ? `"${written}" is not a number.` : "A number is missing."} ${hint}`.trim());
}

/** Splits at the commas that stand outside brackets. */
export function itemsOf(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("([".includes(character)) - Number(")]".includes(character));
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

function rangeOf(parts: string[]): Values {
  const logarithmic = parts.length === 4 && /^\s*log\s*$/i.test(parts[3]);
  if (parts.length !== 3 && !logarithmic) throw new BadSweep("A range is FROM:TO:COUNT, or FROM:TO:COUNT:log.");
  const [from, to, count] = parts.slice(0, 3).map((part) => numberIn(part));
  if (!Number.isInteger(count) || count < 1) {
    throw new BadSweep(`A range is FROM:TO:COUNT, and the count must be a whole number, 1 or more, not ${count}.`);
  }
  if (logarithmic && Math.sign(from) * Math.sign(to) <= 0) {
    throw new BadSweep("A logarithmic range cannot reach or cross 0.");
  }
  const at = (index: number): number => {
    if (index === 0 || index === count - 1) return index === 0 ? from : to;
    const share = index / (count - 1);
    const value = logarithmic ? from * (to / from) ** share : from * (1 - share) + to * share;
    // Rounding must not turn 0.3 into 0.30000000000000004, nor 0 into 1e-17.
    const isZero = !logarithmic && Math.abs(value) < 1e-14 * Math.abs(to - from);
    return isZero ? 0 : Number(value.toPrecision(14));
  };
  return { kind: "fixed", count, logarithmic, at };
}

function distributionOf(name: string, items: string[]): Values {
  if (items.length !== 2) throw new BadSweep(`${name} takes two numbers. ${FORMS}`);
  const [a, b] = items.map((item) => numberIn(item));
  if (name === "uniform") {
    if (a > b) throw new BadSweep("In uniform(LOW, HIGH) the lower bound comes first.");
    return { kind: "random", draw: (first) => a * (1 - first) + b * first };
  }
  if (b < 0) throw new BadSweep("In normal(MEAN, DEVIATION) the deviation cannot be negative.");
  // Box and Muller's transform.
  const draw = (first: number, second: number): number =>
    a + b * Math.sqrt(-2 * Math.log(first)) * Math.cos(2 * Math.PI * second);
  return { kind: "random", draw };
}

/** Throws a BadSweep. */
export function readValues(text: string): Values {
  const [, distribution, inside] = /^(uniform|normal)\s*\((.*)\)$/is.exec(text.trim()) ?? [];
  if (distribution) return distributionOf(distribution.toLowerCase(), itemsOf(inside));
  if (text.includes(":")) return rangeOf(text.split(":"));
  const list = itemsOf(text.trim().replace(/^\[(.*)\]$/s, "$1")).map((item) => numberIn(item, FORMS));
  return { kind: "fixed", count: list.length, logarithmic: false, at: (index) => list[index] };
}
