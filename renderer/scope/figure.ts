// From the layout and the samples to what the plot draws and the legend lists.
import { spanOf } from "../../core/waveforms/signal.ts";
import { shows } from "./arrange.ts";
import type { PlotLayout, SignalReference, TraceLayout } from "./layout.ts";
import { COLOUR_NAMES, OVERLAY_COLOURS } from "./plot/palette.ts";
import type { Figure, Pane, Range, Trace } from "./plot/plot-types.ts";
import type { Overlay } from "./scope-types.ts";
import type { Sources } from "./sources.ts";

/** One item of a legend. */
export interface Entry {
  key: string;
  label: string;
  layout: TraceLayout;
  dash?: number;
  /** Set for the same signal from an overlay, which follows `layout` and has no settings of its own. */
  overlay?: string;
  /** Absent if there is a `problem`. */
  trace?: Trace;
  problem?: string;
}

export interface ScopeFigure extends Figure {
  /** By the key of the pane: its place in the layout, and its legend. */
  legends: ReadonlyMap<string, { index: number; entries: Entry[] }>;
}

export function figureOf(plots: readonly PlotLayout[], sources: Sources, overlays: readonly Overlay[]): ScopeFigure {
  sources.update();
  const legends = new Map<string, { index: number; entries: Entry[] }>();
  const panes = plots.flatMap((plot, index): Pane | [] => {
    const entries = entriesOf(plot, sources, overlays, spareColours(plot, plots));
    if (entries.length === 0) return [];
    let key = `${plot.xy ? "xy" : "plot"} ${entries[0].label}`;
    if (legends.has(key)) key += ` ${index}`;
    for (const entry of entries) {
      entry.key = `${key}/${entry.key}`;
      if (entry.trace) entry.trace.key = entry.key;
    }
    legends.set(key, { index, entries });
    const { logarithmic } = plot;
    const drawn = entries.filter(({ layout }) => !layout.hidden);
    if (!plot.xy) return { key, logarithmic, traces: drawn.flatMap(({ trace }) => trace ?? []) };
    const traces = drawn.flatMap(({ trace, layout, overlay }): Trace | [] => {
      const x = entries.find((entry) => entry.layout === plot.traces[0] && entry.overlay === overlay)?.trace;
      if (!trace || !x || layout === plot.traces[0]) return [];
      const against = sources.alignedWith(trace.signal, x.signal, JSON.stringify(["against", trace.label, x.label]));
      return { ...trace, against, place: trace.place === "right" ? "right" : "left" };
    });
    return { key, logarithmic, traces, against: { label: entries[0].label, unit: entries[0].trace?.unit } };
  });

  const fullRange = fullRangeOf(panes, sources);
  const isScan = sources.base?.store.axis === "frequency";
  const logarithmic = isScan && fullRange && fullRange[0] > 0 && fullRange[1] >= 100 * fullRange[0];
  const axis = isScan ? { label: "Frequency", unit: "Hz", logarithmic } : { label: "Time", unit: "s" };
  return { panes, legends, axis, fullRange };
}

/** The traces against time, each once. */
export function tracesOf({ legends }: ScopeFigure): Trace[] {
  const entries = [...legends.values()].flatMap((legend) => legend.entries).filter(({ layout }) => !layout.hidden);
  return [...new Map(entries.flatMap(({ trace }) => (trace ? [[trace.label, trace]] : []))).values()];
}

/** The colours that a plot leaves for overlays. Those of no plot come first, so that a run looks alike in each. */
function spareColours(plot: PlotLayout, plots: readonly PlotLayout[]): number[] {
  const uses = ({ traces }: PlotLayout, wanted: number): boolean =>
    traces.some(({ colour }, position) => (colour ?? position) % COLOUR_NAMES.length === wanted);
  const isUsed = (colour: number): number => Number(plots.some((each) => uses(each, colour)));
  return OVERLAY_COLOURS.filter((colour) => !uses(plot, colour)).sort((a, b) => isUsed(a) - isUsed(b));
}

function entriesOf(plot: PlotLayout, sources: Sources, overlays: readonly Overlay[], spare: number[]): Entry[] {
  const { base } = sources;
  const isInView = (source?: string): boolean =>
    source === undefined || overlays.some(({ name, hidden }) => name === source && !hidden);
  const labelOf = (source: string): string => overlays.find(({ name }) => name === source)?.label ?? source;
  const nameOf = ({ name, source }: SignalReference): string =>
    source === undefined || source === base?.source ? name : `${name} (${labelOf(source)})`;
  const others = overlays.filter(({ name }) => name !== base?.source);

  const entries = plot.traces.flatMap((layout, position): Entry[] => {
    const entry = (wanted: TraceLayout, dash?: number, overlay?: string): Entry => {
      const label = wanted.minus ? `${nameOf(wanted)} − ${nameOf(wanted.minus)}` : nameOf(wanted);
      const known = { key: `${position} ${dash}`, label, layout, dash, overlay };
      const resolved = sources.resolve(wanted);
      if ("problem" in resolved) return { ...known, problem: resolved.problem };
      const { colour: own = position, place } = layout;
      const colour = (dash && spare[((dash - 1) * plot.traces.length + position) % spare.length]) ?? own;
      return { ...known, trace: { ...resolved, key: known.key, label, colour, place, dash } };
    };
    if (!isInView(layout.source) || !isInView(layout.minus?.source)) return [];
    const follows = shows(layout, { name: layout.name, source: base?.source }) && !layout.hidden;
    const companions = others.flatMap(({ name: source, store, hidden }, index) => {
      const reference = { name: layout.name, source };
      const isOwn = plot.traces.some((trace) => shows(trace, reference));
      const fits = !sources.incompatibilityOf(source) && store.find(layout.name) !== undefined;
      const isTheRun = store === base?.store && !sources.shiftOf(source);
      return follows && fits && !hidden && !isOwn && !isTheRun ? entry(reference, index + 1, source) : [];
    });
    return [entry(layout), ...companions];
  });
  // A file open by itself is not cluttered with the signals of a run that has yet to be made.
  return base?.source === undefined ? entries : entries.filter(({ layout, problem }) => layout.source || !problem);
}

function fullRangeOf(panes: readonly Pane[], { base }: Sources): Range | undefined {
  const spans = panes.flatMap(({ traces }) => traces.flatMap(({ signal }) => spanOf(signal) ?? []));
  const store = base?.store;
  if (store && !store.finished && store.plannedEnd !== undefined) spans.push(0, store.plannedEnd);
  if (store?.length && spans.length < 2) spans.push(store.time.at(0), store.time.at(store.length - 1));
  return spans.length ? [Math.min(...spans), Math.max(...spans)] : undefined;
}
