import { signalsOf, traceOf } from "../../core/sweep/measures.ts";
import { describeRun, type Plan } from "../../core/sweep/plan.ts";
import type { RunResult } from "../../core/sweep/sweep-types.ts";
import { signalOf } from "../../core/waveforms/signal.ts";
import { showNumber } from "../runs/numbers.ts";
import { COLOUR_NAMES } from "../scope/plot/palette.ts";
import type { Figure, Trace } from "../scope/plot/plot-types.ts";
import { hasFailed } from "./sweep-state.ts";

/** With more traces than this, no look tells one from the others. */
export const MOST_NAMED_TRACES = 2 * COLOUR_NAMES.length;

export const shortNumber = (value: number): string => showNumber(value, 4);

export function lookOf(index: number, count: number): Pick<Trace, "colour" | "dash"> {
  return { colour: index, dash: count > MOST_NAMED_TRACES ? 0 : Math.floor(index / COLOUR_NAMES.length) };
}

/** One signal of every run, overlaid. */
export function tracesFigure(plan: Plan, results: readonly RunResult[], index: number): Figure {
  const traces = results.flatMap((result): Trace[] => {
    const signal = traceOf(result, index);
    const { run } = result;
    if (!signal) return [];
    return [{ key: `${run}`, label: describeRun(plan, run, shortNumber), signal, ...lookOf(run, plan.count) }];
  });
  return { panes: [{ key: signalsOf(plan.measures)[index], traces }], axis: { label: "Time", unit: "s" } };
}

/** A curve for each combination of the other lists and ranges. Random values give points with no line. */
export function measureFigure(plan: Plan, results: readonly RunResult[], measure: number, parameter: number): Figure {
  const { text, measurement } = plan.measures[measure];
  const { name, values: across } = plan.varied[parameter];
  const isScattered = plan.varied.some(({ values }) => values.kind === "random");
  const groups = new Map<string, { label: string; points: [number, number][] }>();
  for (const result of results) {
    const values = plan.valuesOf(result.run);
    const others = [...plan.varied.keys()].filter((k) => k !== parameter && plan.varied[k].values.kind === "fixed");
    const key = others.map((k) => values[k]).join();
    const label = others.map((k) => `${plan.varied[k].name} = ${shortNumber(values[k])}`).join(", ") || text;
    const group = groups.get(key) ?? { label, points: [] };
    groups.set(key, group);
    group.points.push([values[parameter], hasFailed(result) ? NaN : result.values[measure]]);
  }
  const traces = Array.from(groups, ([key, { label, points }], index): Trace => {
    points.sort(([a], [b]) => a - b);
    const [x, y] = [0, 1].map((side) => Float64Array.from(points, (point) => point[side]));
    const style = isScattered ? "scatter" : "points";
    return { key, label, unit: measurement.unit, signal: signalOf(x, y), style, ...lookOf(index, groups.size) };
  });
  const logarithmic = across.kind === "fixed" && across.logarithmic && across.at(0) > 0;
  const ends = [...groups.values()].flatMap(({ points }) => [points[0][0], points[points.length - 1][0]]);
  const [low, high] = [Math.min, Math.max].map((pick) => ends.reduce((a, b) => pick(a, b), ends[0]));
  // Room for the whole of the outermost dots.
  const room = logarithmic ? (high / low) ** 0.02 : 0.02 * (high - low);
  const fullRange = logarithmic ? ([low / room, high * room] as const) : ([low - room, high + room] as const);
  return { panes: [{ key: text, traces }], axis: { label: name, logarithmic }, fullRange };
}
