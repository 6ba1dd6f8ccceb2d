import type { SampleStore } from "../../core/waveforms/sample-store.ts";
import { replaceNames, spellName } from "../../core/waveforms/signal-names.ts";
import { defaultSignalNames, plotsOf, shows, type TraitsLookUp, withTrace } from "./arrange.ts";
import type { PlotLayout, ScopeLayout, SignalReference, TraceLayout } from "./layout.ts";
import { traitsOf } from "./traits.ts";

type Plots = readonly PlotLayout[];

/** The layout with a signal of the run in view, as after a click on its wire. It need not have been recorded yet. */
export function showSignal(layout: ScopeLayout, run: SampleStore | undefined, name: string): ScopeLayout {
  if (run?.find(name) === undefined && !findTrace(layout.plots ?? [], { name })) return withPendingTrace(layout, name);
  const traits: TraitsLookUp = (reference) => (run && !reference.source ? traitsOf(run, reference.name) : undefined);
  const plots = run ? plotsOf(layout, run, undefined, traits) : (layout.plots ?? []);
  const shown = findTrace(plots, { name });
  if (shown && !shown.hidden) return layout;
  const next = shown ? changeTrace(plots, shown, { hidden: undefined }) : withTrace(plots, { name }, traits);
  return withPlots(layout, next, run, undefined);
}

/** For a signal that the next run will record. */
export function withPendingTrace(layout: ScopeLayout, name: string): ScopeLayout {
  return layout.wanted?.includes(name) ? layout : { ...layout, wanted: [...(layout.wanted ?? []), name] };
}

/** The paths among `variables` that the layout needs a run to record. */
export function recordedPaths(layout: ScopeLayout, variables: readonly string[]): string[] {
  const known = new Map(variables.map((path) => [path.toLowerCase(), path]));
  const paths = new Set<string>();
  const note = (name: string): string | undefined => {
    const path = known.get(name.toLowerCase());
    if (path) paths.add(path);
    return path;
  };
  for (const trace of layout.plots?.flatMap(({ traces }) => traces) ?? []) {
    if (trace.expression !== undefined) replaceNames(trace.expression, note);
    else if (!trace.source) note(trace.name);
    if (trace.minus && !trace.minus.source) note(trace.minus.name);
  }
  layout.wanted?.forEach(note);
  return [...paths];
}

/** The layout that shows exactly `plots`: channels that would come back unasked are noted as dismissed. */
export function withPlots(layout: ScopeLayout, plots: Plots, store: SampleStore | undefined, source?: string) {
  const candidates = new Set([...(layout.dismissed ?? []), ...(store ? defaultSignalNames(store) : [])]);
  const dismissed = [...candidates].filter((name) => !findTrace(plots, { name, source }));
  const kept = plots.filter(({ traces }) => traces.length > 0);
  const next: ScopeLayout = {
    ...layout,
    plots: kept,
    wanted: source ? layout.wanted : undefined,
    dismissed: dismissed.length ? dismissed : undefined,
  };
  // Through JSON, so that it equals what the document gives back.
  return JSON.parse(JSON.stringify(next)) as ScopeLayout;
}

export function findTrace(plots: Plots, reference: SignalReference): TraceLayout | undefined {
  return plots.flatMap(({ traces }) => traces).find((trace) => shows(trace, reference));
}

export function changeTrace(plots: Plots, trace: TraceLayout, change: Partial<TraceLayout>): PlotLayout[] {
  const changed = (each: TraceLayout): TraceLayout => (each === trace ? { ...each, ...change } : each);
  return plots.map((plot) => ({ ...plot, traces: plot.traces.map(changed) }));
}

/** `rename` gives the new name of a signal of the run, or of the overlay `source`, if it has one. */
type Rename = (name: string, source?: string) => string | undefined;

/** The plots with each mention of a renamed signal changed, also in the expressions of computed traces. */
export function withRenamedTraces(plots: Plots, rename: Rename): PlotLayout[] {
  const inExpression = (mention: string): string | undefined => {
    const [, name, source] = /^(.*?)(?:@(.*))?$/s.exec(mention) ?? [];
    const renamed = rename(name, source);
    return renamed && spellName(source ? `${renamed}@${source}` : renamed);
  };
  const renamed = <Reference extends SignalReference>(reference: Reference): Reference => ({
    ...reference,
    name: rename(reference.name, reference.source) ?? reference.name,
  });
  const changed = (trace: TraceLayout): TraceLayout => {
    if (trace.expression === undefined)
      return { ...renamed(trace), ...(trace.minus && { minus: renamed(trace.minus) }) };
    const expression = replaceNames(trace.expression, inExpression);
    return { ...trace, expression, name: trace.name === trace.expression ? expression : trace.name };
  };
  return plots.map((plot) => ({ ...plot, traces: plot.traces.map(changed) }));
}

export function withRenamedSignals(layout: ScopeLayout, rename: Rename): ScopeLayout {
  const { plots, dismissed, wanted } = layout;
  const renamed = (name: string): string => rename(name) ?? name;
  return {
    ...layout,
    ...(plots && { plots: withRenamedTraces(plots, rename) }),
    ...(dismissed && { dismissed: dismissed.map(renamed) }),
    ...(wanted && { wanted: wanted.map(renamed) }),
  };
}

export function removeTraces(plots: Plots, isRemoved: (trace: TraceLayout) => boolean): PlotLayout[] {
  return plots.map((plot) => ({ ...plot, traces: plot.traces.filter((trace) => !isRemoved(trace)) }));
}

/** Into the plot with that index, or with none into a new plot under its own. */
export function moveTrace(plots: Plots, trace: TraceLayout, target?: number): PlotLayout[] {
  const rest = removeTraces(plots, (each) => each === trace);
  if (target !== undefined) return rest.with(target, { ...rest[target], traces: [...rest[target].traces, trace] });
  const below = plots.findIndex(({ traces }) => traces.includes(trace)) + 1;
  return rest.toSpliced(below, 0, { traces: [trace.place === "right" ? { ...trace, place: undefined } : trace] });
}

/** One plot for each curve, then one for all lanes; or, if they are apart already, all in one. */
export function splitOrMerge(plots: Plots): PlotLayout[] {
  const traces = plots.flatMap((plot) => (plot.xy ? [] : plot.traces));
  const others = plots.filter(({ xy }) => xy);
  if (isSplit(plots)) return [{ traces }, ...others];
  const curves = traces.filter(({ place }) => place !== "lane");
  const lanes = traces.filter(({ place }) => place === "lane");
  return [...curves.map((trace) => ({ traces: [{ ...trace, place: undefined }] })), { traces: lanes }, ...others];
}

export function isSplit(plots: Plots): boolean {
  const stacked = plots.filter(({ xy }) => !xy);
  return stacked.length > 1 && stacked.every(({ traces }) => traces.filter((t) => t.place !== "lane").length <= 1);
}

export function withShift(layout: ScopeLayout, source: string, seconds: number): ScopeLayout {
  const others = layout.shifts?.filter((shift) => shift.source !== source) ?? [];
  return { ...layout, shifts: seconds ? [...others, { source, seconds }] : others };
}
