// What can be told of a parameter's value before a run.
import { DiagnosticError } from "../language/diagnostic.ts";
import { evaluateConstant } from "../simulation/evaluate.ts";
import { isNumber, listItems } from "./expression-text.ts";
import { expressionIn } from "./parse-cache.ts";

/** NaN for what names a DATA, which a run may change. */
export function numberOf(text: string): number {
  if (isNumber(text)) return Number(text);
  const { expression } = expressionIn(text);
  try {
    return expression ? evaluateConstant(expression) : Number.NaN;
  } catch (error) {
    if (error instanceof DiagnosticError) return Number.NaN;
    throw error;
  }
}

export const isZero = (text: string): boolean => numberOf(text) === 0;

/** In some run, or for some element. */
export const mayBeZero = (text: string): boolean => listItems(text).some((item) => !numberOf(item));
