// Where a trace goes when the user has not said.
import type { SampleStore } from "../../core/waveforms/sample-store.ts";
import type { PlotLayout, ScopeLayout, SignalReference, TraceLayout } from "./layout.ts";
import { COLOUR_NAMES } from "./plot/palette.ts";
import { canShareAxis, type Traits } from "./traits.ts";

export type TraitsLookUp = (reference: SignalReference) => Traits | undefined;

export const MOST_DEFAULT_SIGNALS = 8;
/** Beyond this many plots, traces of one unit share an axis however they differ in size. */
const MOST_PLOTS = 3;

export function isSame(one: SignalReference, other: SignalReference): boolean {
  return one.source === other.source && one.name.toLowerCase() === other.name.toLowerCase();
}

/** Whether the trace is that channel itself, and not something computed from it. */
export function shows(trace: TraceLayout, reference: SignalReference): boolean {
  return trace.expression === undefined && !trace.minus && isSame(trace, reference);
}

/** The layout's plots, and in them the first channels of `store` that it neither shows nor has dismissed. */
export function plotsOf(layout: ScopeLayout, store: SampleStore, source: string | undefined, traits: TraitsLookUp) {
  let plots = layout.plots ?? [];
  const unasked = defaultSignalNames(store).filter((name) => !layout.dismissed?.includes(name));
  const steps: SignalReference[] = [];
  for (const name of new Set([...unasked, ...(source ? [] : (layout.wanted ?? []))])) {
    const added = { name, source };
    if (plots.some(({ traces }) => traces.some((trace) => shows(trace, added)))) continue;
    const next = withTrace(plots, added, traits);
    const inLane = next.some(({ traces }) => traces.some((trace) => trace.place === "lane" && shows(trace, added)));
    // A command that finds no axis yet may share that of its response, which often comes later.
    if (inLane && traits(added)?.logic === "step") steps.push(added);
    else plots = next;
  }
  return steps.reduce((arranged, step) => withTrace(arranged, step, traits), plots);
}

/** A recorder's status channels are many, and only those that change are of interest. */
export function defaultSignalNames({ channels, columns }: SampleStore): string[] {
  const changes = (position: number): boolean => {
    const { min, max } = columns[position].extremes();
    return min < max;
  };
  const analogue = channels.filter(({ kind }) => kind !== "status");
  const status = channels.filter(({ kind }, position) => kind === "status" && changes(position));
  return [...analogue.slice(0, MOST_DEFAULT_SIGNALS), ...status.slice(0, MOST_DEFAULT_SIGNALS)].map(({ name }) => name);
}

/** Adds a trace to the first plot whose axis suits it, else to a lane or a new plot. */
export function withTrace(plots: readonly PlotLayout[], added: TraceLayout, traits: TraitsLookUp): PlotLayout[] {
  const own = added.expression === undefined && !added.minus ? traits(added) : undefined;
  const trace = { ...added, colour: freeColour(plots) };
  const onAxis = ({ traces }: PlotLayout): Traits[] =>
    traces.flatMap((other) => ((other.place ?? "left") === "left" && traits(other)) || []);
  const stacked = plots.filter(({ xy }) => !xy);
  const isLanes = ({ traces }: PlotLayout): boolean => traces.length > 0 && traces.every((t) => t.place === "lane");
  const curves = stacked.filter((plot) => !isLanes(plot));

  let home = own ? curves.find((plot) => canShareAxis([own, ...onAxis(plot)])) : curves.at(-1);
  if (own?.logic === "pulses" || (own?.logic && !home && curves.length > 0)) {
    trace.place = "lane";
    home = stacked.findLast(({ traces }) => traces.some(({ place }) => place === "lane"));
  } else if (!home && curves.length >= MOST_PLOTS) {
    home = curves.findLast((plot) => onAxis(plot)[0]?.unit === own?.unit);
  }
  if (home) return plots.map((plot) => (plot === home ? { ...plot, traces: [...plot.traces, trace] } : plot));
  // A plot of nothing but lanes stays at the foot.
  const foot = trace.place !== "lane" && plots.length > 0 && isLanes(plots[plots.length - 1]);
  return plots.toSpliced(plots.length - (foot ? 1 : 0), 0, { traces: [trace] });
}

/** The first of the colours that are used least. */
export function freeColour(plots: readonly PlotLayout[]): number {
  const uses = COLOUR_NAMES.map(() => 0);
  for (const { colour = 0 } of plots.flatMap(({ traces }) => traces)) uses[colour % uses.length]++;
  return uses.indexOf(Math.min(...uses));
}
