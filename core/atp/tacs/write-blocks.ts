// TACS's sources and transfer-function blocks as MODELS statements.
import type { ModelBuilder } from "./model-builder.ts";
import { ATP_SIGNALS, IMPORTED, type TacsBlock, type TacsInput, type TacsSource, type TacsWave } from "./tacs-types.ts";
import { condition, type PrintedExpression, primary, writeNumber, writeProduct, writeSum } from "./write-expression.ts";

/** The small shift keeps round-off from putting a step that ends a period before its end. */
export const CYCLE_FUNCTION = "FUNCTION cycle(from, period) := fract((t - from)/period + 1e-9) - 1e-9";

const number = (value: number): string => writeNumber(value).text;

/** The power that passes through a switch, or its integral. */
function switchFlow(model: ModelBuilder, source: TacsSource, isEnergy: boolean): PrintedExpression[] {
  const factors = [primary(model.importOf("v", source)), primary(model.importOf("i", source))];
  if (!isEnergy) return factors;
  const { text } = writeProduct(...factors);
  const power = model.helper(`${model.variable(source.name)}_power`, text);
  const energy = model.helper(`${model.variable(source.name)}_energy`, "0");
  model.emit(`${energy} := ${energy} + (${power} + ${text})*timestep/2`, `${power} := ${text}`);
  return [primary(energy)];
}

function waveFactors(model: ModelBuilder, source: TacsSource, wave: TacsWave): (PrintedExpression | number)[] {
  const { type, amplitude, rate, shape, start } = wave;
  const imported = IMPORTED.get(type);
  const cycle = `cycle(${number(start)}, ${number(rate)})`;
  if (type === 94 || type === 95) return switchFlow(model, source, type === 95);
  if (type === 26) return [model.builtIn(ATP_SIGNALS.get(source.name) ?? "ZERO")];
  if (imported) return [primary(model.importOf(imported, source))];
  if (type === 23) return [amplitude, condition(`${cycle} < ${number(shape)}/${number(rate)}`)];
  if (type === 24) return [amplitude, primary(cycle)];
  if (type === 11) return [amplitude];
  const phase = shape === 0 ? "" : ` ${shape < 0 ? "-" : "+"} rad(${number(Math.abs(shape))})`;
  return [amplitude, primary(`cos(2*pi*${number(rate)}*${model.clock()}${phase})`)];
}

export function writeSource(model: ModelBuilder, source: TacsSource): void {
  const terms = source.waves.map((wave) => {
    // MODELS compares with a tolerance, except with 0.
    const since = (time: number): string => `${model.clock()} ${time < 0 ? "+" : "-"} ${number(Math.abs(time))}`;
    const bounds = [wave.start > 0 && `${since(wave.start)} >= 0`, wave.stop !== 0 && `${since(wave.stop)} < 0`];
    const window = bounds.filter(Boolean).join(" AND ");
    return { value: writeProduct(...waveFactors(model, source, wave), window ? condition(window) : 1) };
  });
  model.emit(`${model.variable(source.name)} := ${writeSum(terms).text}`);
}

function signedTerms(terms: readonly { factor: number; text: string }[]): string {
  const parts = terms.map(({ factor, text }, k) =>
    k === 0 ? `${number(factor)}${text}` : ` ${factor < 0 ? "-" : "+"} ${number(Math.abs(factor))}${text}`,
  );
  return parts.join("") || "0|";
}

export function polynomial(coefficients: readonly number[], gain = 1): string {
  // 15 digits hide the round-off of the product.
  const terms = coefficients.map((each, power) => ({
    factor: Number((each * gain).toPrecision(15)),
    text: `|s${power}`,
  }));
  return `(${signedTerms(terms.filter(({ factor }) => factor !== 0))})`;
}

function limits(model: ModelBuilder, { low, high }: TacsBlock, prefix: string): string {
  const entry = (key: string, limit?: number | string): string[] =>
    limit === undefined
      ? []
      : [`${prefix}${key}: ${typeof limit === "number" ? number(limit) : model.signal(limit).text}`];
  const entries = [...entry("min", low), ...entry("max", high)];
  return entries.length > 0 ? ` {${entries.join(", ")}}` : "";
}

/** In a COMBINE a sum must show its coefficients. */
function sumText(model: ModelBuilder, inputs: readonly TacsInput[], gain: number, inLoop: boolean): string {
  if (!inLoop) return writeProduct(gain, model.sum(inputs)).text;
  const terms = inputs.map(({ name, negative }) => {
    const factor = negative ? -gain : gain;
    const { text } = model.signal(name);
    if (model.names.has(name)) return { factor, text: `|${text}` };
    const constant = Number(text);
    return Number.isNaN(constant) ? { factor, text: `*${text}|` } : { factor: factor * constant, text: "|" };
  });
  return `sum(${signedTerms(terms)})`;
}

/** `isFresh` says whether a signal has its value of this step by the block's turn. */
export function writeBlock(
  model: ModelBuilder,
  block: TacsBlock,
  inLoop: boolean,
  isFresh: (name: string) => boolean,
): void {
  const { inputs, gain, numerator, denominator } = block;
  const output = model.variable(block.name);
  if (numerator.length === 1) {
    model.emit(`${output} := ${sumText(model, inputs, gain, inLoop)}${limits(model, block, "")}`);
    return;
  }
  // The block's past inputs are what it read, which for a delayed signal is not that signal's own past.
  const [first] = inputs;
  const isDirect = inputs.length === 1 && !first.negative && isFresh(first.name);
  const input = isDirect ? model.variable(first.name) : model.helper(`${output}_in`, model.past(inputs).text);
  if (!isDirect) model.emit(`${input} := ${sumText(model, inputs, 1, inLoop)}`);
  model.history(input, model.past(inputs, true).text);
  model.history(output, model.past([{ name: block.name, negative: false }], true).text);
  const fraction = `${polynomial(numerator, gain)}/${polynomial(denominator)}`;
  model.emit(`claplace(${output}/${input})${limits(model, block, "d")} := ${fraction}`);
}
