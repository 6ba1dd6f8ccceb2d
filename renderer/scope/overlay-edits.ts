import { group } from "d3";
import { shows } from "./arrange.ts";
import type { TraceLayout } from "./layout.ts";
import { removeTraces, withShift } from "./layout-edits.ts";
import type { Overlay } from "./scope-types.ts";
import type { ScopeModel } from "./use-scope-model.ts";

export function canKeepRun({ run, overlays }: ScopeModel): boolean {
  return Boolean(run?.finished && run.length > 0 && !overlays.some(({ store }) => store === run));
}

export function keepRun(model: ScopeModel): void {
  const { run, runValues, overlays, onOverlaysChange, layout, onLayoutChange, sources } = model;
  if (!run) return;
  const name = `Run ${1 + Math.max(0, ...overlays.map((overlay) => Number(/^Run (\d+)$/.exec(overlay.name)?.[1] ?? 0)))}`;
  onOverlaysChange([...overlays, { name, store: run, values: runValues }]);
  // A shift that was saved for a run of the same name has nothing to do with this one.
  if (sources.shiftOf(name)) onLayoutChange(withShift(layout, name, 0));
}

/** Those of a run's values that another run on show does not share: `kp = 2`. */
export function distinguishingValues({ overlays, runValues }: ScopeModel, values: Overlay["values"]): string[] {
  const others = [runValues, ...overlays.map((overlay) => overlay.values)];
  return [...(values ?? [])]
    .filter(([name, value]) => others.some((other) => (other?.get(name) ?? value) !== value))
    .map(([name, value]) => `${name} = ${value || "none"}`);
}

/** Gives false if another overlay is called so. An empty label brings the name back. */
export function relabel({ overlays, onOverlaysChange }: ScopeModel, overlay: Overlay, label: string): boolean {
  if (overlays.some((other) => other !== overlay && [other.name, other.label].includes(label))) return false;
  onOverlaysChange(overlays.map((each) => (each === overlay ? { ...each, label: label || undefined } : each)));
  return true;
}

export function removeOverlay(model: ScopeModel, name: string): void {
  const uses = ({ source, minus }: TraceLayout): boolean => source === name || minus?.source === name;
  if (model.sources.shiftOf(name) || model.layout.plots?.some(({ traces }) => traces.some(uses))) {
    model.onLayoutChange(withShift(model.layoutWith(removeTraces(model.plots, uses)), name, 0));
  }
  model.onOverlaysChange(model.overlays.filter((overlay) => overlay.name !== name));
}

/** The plotted signals that an overlay has too. */
export function sharedWith({ plots, sources }: ScopeModel, name: string): TraceLayout[] {
  const { base } = sources;
  const isShared = (trace: TraceLayout): boolean =>
    shows(trace, { name: trace.name, source: base?.source }) && sources.storeOf(name)?.find(trace.name) !== undefined;
  return name === base?.source || sources.incompatibilityOf(name)
    ? []
    : plots.flatMap(({ xy, traces }) => (xy ? [] : traces.filter(isShared)));
}

export function showsDifference({ plots }: ScopeModel, name: string): boolean {
  return plots.some(({ traces }) => traces.some(({ minus }) => minus?.source === name));
}

/** Plots each shared curve less the overlay's, in one plot for each unit; or takes those traces away again. */
export function toggleDifference(model: ScopeModel, name: string): void {
  const { plots, setPlots, traits } = model;
  const shared = sharedWith(model, name);
  const curves = shared.filter(({ place }) => place !== "lane");
  const byUnit = group(curves.length ? curves : shared, (trace) => traits(trace)?.unit);
  const added = [...byUnit.values()].map((traces) => ({
    traces: traces.map(({ place, hidden, ...trace }) => ({ ...trace, minus: { name: trace.name, source: name } })),
  }));
  const without = removeTraces(plots, ({ minus }) => minus?.source === name);
  setPlots(showsDifference(model, name) ? without : [...plots, ...added]);
}
