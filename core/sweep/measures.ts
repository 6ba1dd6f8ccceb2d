// What is taken from each run: measurements of its signals, and their outlines for the window.
import { didYouMean } from "../language/suggest.ts";
import { findMeasurement, MEASUREMENTS, type Measurement, measure } from "../waveforms/measurements.ts";
import { signalOf } from "../waveforms/signal.ts";
import { BadSweep, type RunResult } from "./sweep-types.ts";
import { itemsOf, numberIn } from "./values.ts";

export interface Measure {
  /** As it was written; it heads the column. */
  text: string;
  measurement: Measurement;
  signal: string;
  from?: number;
  to?: number;
}

/** A trace keeps the least and the greatest sample of each of this many buckets. */
const TRACE_BUCKETS = 2000;

/** `NAME(SIGNAL)`, `NAME(SIGNAL, FROM)` or `NAME(SIGNAL, FROM, TO)`. Throws a BadSweep. */
export function readMeasure(written: string): Measure {
  const text = written.trim();
  const [, name, inside = ""] = /^([^(]+)\((.*)\)$/s.exec(text) ?? [];
  const [signal, ...times] = itemsOf(inside);
  if (!signal || times.length > 2) {
    throw new BadSweep(`"${text}" is not a measurement. Write max(y), or max(y, FROM, TO) between two times.`);
  }
  const measurement = findMeasurement(name);
  if (!measurement) {
    const names = MEASUREMENTS.map((each) => each.name);
    const hint = didYouMean(name.trim(), names) ?? `There are: ${names.join(", ")}.`;
    throw new BadSweep(`There is no measurement "${name.trim()}". ${hint}`);
  }
  const [from, to] = times.map((time) => numberIn(time, "Times are in seconds."));
  if (from > to) throw new BadSweep(`In ${text} the earlier time comes first.`);
  return { text, measurement, signal, from, to };
}

export const signalKey = (signal: string): string => signal.toLowerCase().replaceAll(" ", "");

/** Each signal once, in the order of first mention. */
export function signalsOf(measures: readonly Measure[]): string[] {
  return [...new Map(measures.map(({ signal }) => [signalKey(signal), signal])).values()];
}

function outlineOf(values: Float64Array): number[] {
  const length = Math.ceil(values.length / TRACE_BUCKETS);
  const kept = new Set([0]);
  for (let from = 0; from < values.length; from += length) {
    let [least, most] = [from, from];
    for (let at = from, to = Math.min(values.length, from + length); at < to; at++) {
      if (values[at] < values[least]) least = at;
      if (values[at] > values[most]) most = at;
    }
    kept.add(Math.min(least, most)).add(Math.max(least, most));
  }
  return [...kept.add(values.length - 1)];
}

/** `columns` follow `signalsOf(measures)`. */
export function summarise(
  measures: readonly Measure[],
  { time, columns }: { time: Float64Array; columns: readonly Float64Array[] },
  traced: boolean,
): Pick<RunResult, "values" | "traceLengths"> {
  const signals = new Map(signalsOf(measures).map((name, k) => [signalKey(name), signalOf(time, columns[k])]));
  const measured = measures.map(({ measurement, signal, from, to }) => {
    const found = signals.get(signalKey(signal));
    return found ? measure(measurement, found, from, to) : NaN;
  });
  const outlines = traced ? columns.map(outlineOf) : [];
  const traces = outlines.flatMap((rows, k) => [rows.map((row) => time[row]), rows.map((row) => columns[k][row])]);
  return {
    values: Float64Array.from([measured, ...traces].flat()),
    traceLengths: outlines.map(({ length }) => length),
  };
}

/** The trace of signal `index` of `signalsOf`, if the result has one. */
export function traceOf({ values, traceLengths }: RunResult, index: number) {
  const length: number | undefined = traceLengths[index];
  if (length === undefined) return undefined;
  const start = values.length - 2 * traceLengths.slice(index).reduce((total, each) => total + each);
  return signalOf(values.subarray(start, start + length), values.subarray(start + length, start + 2 * length));
}
