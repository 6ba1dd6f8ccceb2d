// The constants of MODELS, and its rules for numbers as the compiler and the run-time library need them.
import type { Comparison } from "../../language/syntax.ts";

/** Values are compared with this margin, relative to the right operand. */
export const TOLERANCE = 1e-8;
export const SMALLEST_DIVISOR = 1e-18;
/** The constant `inf`, a finite number. */
export const INFINITE = 1e20;
/** The constant `undefined`, which is also what RECORD shows for an unassigned element. */
export const UNDEFINED = 88888.88888;

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["inf", INFINITE],
  ["undefined", UNDEFINED],
  ...["false", "no", "open", "off"].map((name) => [name, 0] as const),
  ...["true", "yes", "closed", "on"].map((name) => [name, 1] as const),
]);

export function compare(operator: Comparison, a: number, b: number): boolean {
  const margin = TOLERANCE * Math.abs(b);
  switch (operator) {
    case ">":
      return a > b + margin;
    case ">=":
      return a >= b - margin;
    case "<":
      return a < b - margin;
    case "<=":
      return a <= b + margin;
    case "=":
      return a >= b - margin && a <= b + margin;
    case "<>":
      return !compare("=", a, b);
  }
}

/** Halves go away from zero. */
export function round(x: number): number {
  return x < 0 ? 0 - Math.round(-x) : Math.round(x);
}

/** How many values `from TO to BY by` holds. The end counts if rounding alone falls short of it. */
export function rangeCount(from: number, to: number, by: number): number {
  const steps = (to - from) / by;
  return Math.max(0, Math.floor(steps + TOLERANCE * Math.max(1, Math.abs(steps))) + 1);
}

/** For messages: ten digits hide the noise of binary fractions. */
export function shown(value: number): string {
  return String(Number(value.toPrecision(10)));
}
