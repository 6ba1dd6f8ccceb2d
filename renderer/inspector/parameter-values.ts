import type { DataParameter } from "../../core/diagram/document.ts";
import { DiagnosticError } from "../../core/language/diagnostic.ts";
import { parseExpression } from "../../core/language/parser/parse.ts";
import type { Reference } from "../../core/language/syntax.ts";
import { evaluateConstant } from "../../core/simulation/evaluate.ts";

export function plainNumber(text: string): number | undefined {
  const value = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** What an expression comes to with the diagram's DATA at their defaults, if that can be told. */
export function evaluated(text: string, data: readonly DataParameter[]): number | undefined {
  const texts = new Map(data.map(({ name, value }) => [name.toLowerCase(), value]));
  const known = new Map<string, number | undefined>();
  const lookUp = ({ name: { key } }: Reference): number | undefined => {
    const definition = texts.get(key);
    if (definition !== undefined && !known.has(key)) {
      // A DATA that depends on itself finds this.
      known.set(key, undefined);
      known.set(key, evaluate(definition));
    }
    return known.get(key);
  };
  const evaluate = (source: string): number | undefined => {
    const { expression } = parseExpression({ path: "", text: source });
    try {
      return expression && evaluateConstant(expression, lookUp);
    } catch (error) {
      if (error instanceof DiagnosticError) return undefined;
      throw error;
    }
  };
  return text.trim() ? evaluate(text) : undefined;
}

interface SliderRange {
  min: number;
  max: number;
  step: number;
}

/** From zero to a round number of 2 to 5 times the value, in 100 to 500 steps. */
export function sliderRange(value: number, sign?: "positive" | "not negative"): SliderRange {
  if (value === 0) return { min: sign ? 0 : -1, max: 1, step: 0.01 };
  const exponent = Math.floor(Math.log10(2 * Math.abs(value)));
  const scaled = (digits: number, shift = 0): number => Number(`${digits}e${exponent + shift}`);
  const digits = [1, 2, 5].find((each) => scaled(each) >= 2 * Math.abs(value)) ?? 10;
  const [end, step] = [scaled(digits), scaled(1, digits === 10 ? -1 : -2)];
  return value < 0 ? { min: -end, max: 0, step } : { min: sign === "positive" ? step : 0, max: end, step };
}
