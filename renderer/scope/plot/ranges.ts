// What each axis shows: the user's range, or else one that fits the samples.
import type { Extremes } from "../../../core/waveforms/series.ts";
import { type Signal, spanOf } from "../../../core/waveforms/signal.ts";
import { SignalInterval } from "../../../core/waveforms/signal-interval.ts";
import type { Figure, Pane, Range, Trace, View } from "./plot-types.ts";
import { isUsable, partOf, ticksOf } from "./scales.ts";

export interface PaneRanges {
  /** The figure's x range, which selects the samples. */
  samples: Range;
  /** The same, except in an X-Y pane. */
  x: Range;
  left?: Range;
  right?: Range;
}

/** The room for the labels on each side of a stack of panes, in pixels. */
export interface Gutters {
  left: number;
  right: number;
}

const HEADROOM = 0.06;
const CHARACTER_WIDTH = 6.6;
/** A logarithmic axis reaches this far below the greatest value when the least is not above 0. */
const LOGARITHMIC_DEPTH = 1e-6;

export function xRangeOf({ panes, axis, fullRange }: Figure, view: View): Range {
  if (view.x && isUsable(view.x, axis.logarithmic)) return view.x;
  let [min, max] = fullRange ?? [Infinity, -Infinity];
  for (const { signal } of fullRange ? [] : panes.flatMap(({ traces }) => traces)) {
    const span = spanOf(signal);
    if (!span) continue;
    const firstPositive = Math.min(signal.values.length - 1, signal.time.search(Number.MIN_VALUE));
    min = Math.min(min, axis.logarithmic ? signal.time.at(firstPositive) : span[0]);
    max = Math.max(max, span[1]);
  }
  return widened({ min, max }, axis.logarithmic);
}

export function rangesOf(pane: Pane, samples: Range, view: View): PaneRanges {
  const own = view.panes?.get(pane.key);
  const fitted = (signals: Signal[], marks: (number | undefined)[], logarithmic?: boolean): Range => {
    const extremes = marks.flatMap((value) => (value === undefined ? [] : { min: value, max: value }));
    for (const signal of signals)
      extremes.push(SignalInterval.of(signal, ...samples)?.extremes ?? { min: NaN, max: NaN });
    const all = extremes.flatMap(({ min, max }) => [min, max]).filter(Number.isFinite);
    const range = widened({ min: Math.min(...all), max: Math.max(...all) }, logarithmic);
    return partOf(range, -HEADROOM, 1 + HEADROOM, logarithmic);
  };
  const side = (place: "left" | "right"): Range | undefined => {
    const traces = tracesAt(pane, place);
    if (traces.length === 0) return place === "left" && pane.traces.length === 0 ? [0, 1] : undefined;
    const chosen = own?.[place];
    if (chosen && isUsable(chosen, pane.logarithmic)) return chosen;
    const marks = place === "left" ? (pane.marks ?? []).map(({ y }) => y) : [];
    const fromZero = !pane.logarithmic && traces.some(({ style }) => style === "columns");
    const signals = traces.map(({ signal }) => signal);
    const range = fitted(signals, fromZero ? [0, ...marks] : marks, pane.logarithmic);
    return fromZero ? [0, range[1]] : range;
  };
  const across = pane.traces.flatMap(({ against }) => against ?? []);
  const xMarks = (pane.marks ?? []).map(({ x }) => x);
  const x = pane.against ? (own?.x ?? fitted(across, xMarks, pane.against.logarithmic)) : samples;
  return { samples, x, left: side("left"), right: side("right") };
}

/** The stack of panes on the shared axis, then each X-Y pane. */
export function columnsOf(figure: Figure, view: View) {
  const samples = xRangeOf(figure, view);
  const stack = figure.panes.filter(({ against }) => !against);
  const others = figure.panes.filter(({ against }) => against).map((pane) => [pane]);
  return [...(stack.length ? [stack] : []), ...others].map((panes) => {
    const ranges = panes.map((pane) => rangesOf(pane, samples, view));
    return { panes, ranges, gutters: guttersOf(panes, ranges) };
  });
}

export function tracesAt(pane: Pane, place: NonNullable<Trace["place"]>): Trace[] {
  return pane.traces.filter((trace) => (trace.place ?? "left") === place);
}

/** The unit that all of an axis's traces have, if they agree. */
export function unitAt(pane: Pane, place: "left" | "right"): string | undefined {
  const units = new Set(tracesAt(pane, place).map(({ unit }) => unit));
  return units.size === 1 ? [...units][0] : undefined;
}

function guttersOf(panes: readonly Pane[], ranges: readonly PaneRanges[]): Gutters {
  const room = (place: "left" | "right", least: number): number => {
    const lengths = panes.flatMap((pane, index) => {
      const range = ranges[index][place];
      // Room for seven characters at least, so that the frame stands still while the labels change.
      return range ? [7, ...ticksOf(range, 8, unitAt(pane, place), pane.logarithmic).labels.map((l) => l.length)] : [];
    });
    return Math.round(Math.max(least, ...lengths.map((length) => 10 + length * CHARACTER_WIDTH)));
  };
  return { left: room("left", 24), right: room("right", 27) };
}

/** A range that an axis can show, even for a constant or for nothing. */
function widened({ min, max }: Extremes, logarithmic = false): Range {
  if (logarithmic) {
    if (!(max > 1e-260 && max < 1e290)) return [1, 10];
    const range = [min > 0 ? Math.max(min, max * 1e-16) : max * LOGARITHMIC_DEPTH, max] as const;
    return isUsable(range, true) ? range : [max / 10, max * 10];
  }
  if (!(min <= max)) return [0, 1];
  const [low, high] = [min, max].map((value) => Math.max(-1e298, Math.min(1e298, value)));
  if (isUsable([low, high])) return [low, high];
  const margin = Math.abs(high) > 1e-280 ? Math.abs(high) / 10 : 1;
  return [low - margin, high + margin];
}
