import { DiagnosticError, errorAt, placeInFile } from "../language/diagnostic.ts";
import { parseExpression } from "../language/parser/parse.ts";
import { compileExpression } from "../simulation/evaluate.ts";
import { DerivedSignal } from "./derived-signal.ts";
import type { Signal } from "./signal.ts";
import { replaceNames } from "./signal-names.ts";

const PLACE = placeInFile("computed trace");
/** `integral(x)` or `deriv(x)`, once x has been swapped for its stand-in. */
const CALCULUS = /\b(integral|deriv)\s*\(\s*signal_(\d+)_\s*\)/gi;

/**
 * A MODELS expression of signals and `t`, at the times of the first signal that it names, or else of `base`. Where it
 * has no value, as after a division by zero, the trace has a gap. Throws a DiagnosticError if it is not valid.
 */
export function computedSignal(text: string, find: (name: string) => Signal | undefined, base: Signal): DerivedSignal {
  const inputs: Signal[] = [];
  const named = replaceNames(text, (name, isCertain) => {
    const signal = find(name);
    if (signal) return `signal_${inputs.push(signal) - 1}_`;
    if (isCertain) throw new DiagnosticError(errorAt(PLACE, "unknown-name", `There is no signal named ${name}.`));
    return undefined;
  });
  const calculus: { operand: number; next(value: number, step: number): number }[] = [];
  const source = named.replace(CALCULUS, (_, name: string, operand: string) => {
    calculus.push({ operand: Number(operand), next: name.toLowerCase() === "deriv" ? slope() : area() });
    return `signal_${inputs.length + calculus.length - 1}_`;
  });
  if (/\b(?:integral|deriv)\s*\(/i.test(source)) {
    const hint = "Make the inner part a computed trace of its own, and name that.";
    throw new DiagnosticError(errorAt(PLACE, "syntax", "integral and deriv take the name of one signal.", hint));
  }

  const { expression, diagnostics } = parseExpression({ path: PLACE.file, text: source });
  if (!expression) throw new DiagnosticError({ ...diagnostics[0], message: asTyped(diagnostics[0].message) });
  const values = new Float64Array(inputs.length + calculus.length);
  let now = NaN;
  const evaluate = compileExpression(expression, ({ name, index }) => {
    const position = Number(/^signal_(\d+)_$/.exec(name.key)?.[1]);
    if (index) return undefined;
    if (position < values.length) return () => values[position];
    return name.key === "t" ? () => now : undefined;
  });

  return new DerivedSignal(inputs[0] ?? base, inputs, (current, time) => {
    let isGap = false;
    for (let at = 0; at < current.length; at++) {
      values[at] = current[at];
      isGap ||= Number.isNaN(current[at]);
    }
    for (let at = 0; at < calculus.length; at++) {
      values[inputs.length + at] = calculus[at].next(current[calculus[at].operand], time - now);
    }
    now = time;
    const value = isGap ? NaN : evaluate();
    return Number.isFinite(value) ? value : NaN;
  });
}

function asTyped(message: string): string {
  return message.replace(/[`'"]?signal_\d+_[`'"]?/g, "a signal's name");
}

/** By the trapezoidal rule, from 0 at the first sample; a gap adds nothing. */
function area(): (value: number, step: number) => number {
  let sum = 0;
  let before = NaN;
  return (value, step) => {
    sum += ((value + before) * step) / 2 || 0;
    before = value;
    return sum;
  };
}

/** Over the last step, as MODELS' deriv; the first sample has none. */
function slope(): (value: number, step: number) => number {
  let before = NaN;
  return (value, step) => {
    const result = (value - before) / step;
    before = value;
    return result;
  };
}
