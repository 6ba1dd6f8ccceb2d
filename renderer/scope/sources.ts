import { type Diagnostic, DiagnosticError } from "../../core/language/diagnostic.ts";
import { computedSignal } from "../../core/waveforms/computed-signal.ts";
import { type DerivedSignal, differenceOf, resampled } from "../../core/waveforms/derived-signal.ts";
import type { SampleStore } from "../../core/waveforms/sample-store.ts";
import type { Signal } from "../../core/waveforms/signal.ts";
import type { ScopeLayout, SignalReference, TraceLayout } from "./layout.ts";
import type { Overlay } from "./scope-types.ts";

export type ResolvedSignal = { signal: Signal; unit?: string } | { problem: string };

/** Finds the signals that a layout names, among a run and its overlays, and keeps those it has had to compute. */
export class Sources {
  /** The run; without one, the first overlay. */
  readonly base: { store: SampleStore; source?: string } | undefined;
  private readonly stores: Map<string | undefined, SampleStore>;
  private readonly shifts: Map<string | undefined, number>;
  private readonly formulas: ReadonlyMap<string, string>;
  private readonly derived = new Map<string, DerivedSignal | Diagnostic>();

  /** `formulas` are the computed traces by name, which later ones may use. */
  constructor(
    run: SampleStore | undefined,
    overlays: readonly Overlay[],
    shifts: ScopeLayout["shifts"],
    formulas: ReadonlyMap<string, string>,
  ) {
    this.stores = new Map(overlays.map(({ name, store }) => [name, store]));
    if (run) this.stores.set(undefined, run);
    this.base = run ? { store: run } : overlays[0] && { store: overlays[0].store, source: overlays[0].name };
    this.shifts = new Map(shifts?.map(({ source, seconds }) => [source, seconds]));
    this.formulas = formulas;
  }

  storeOf(source: string | undefined): SampleStore | undefined {
    return this.stores.get(source);
  }

  /** Why an overlay cannot be drawn with the rest, if it cannot. */
  incompatibilityOf(source: string | undefined): string | undefined {
    const [own, shown] = [this.stores.get(source)?.axis, this.base?.store.axis];
    return own === shown ? undefined : `${source} runs over ${own}, and cannot be drawn on an axis of ${shown}.`;
  }

  shiftOf(source: string | undefined): number {
    return this.shifts.get(source) ?? 0;
  }

  resolve(trace: TraceLayout): ResolvedSignal {
    if (trace.expression === undefined && !trace.minus) return this.channel(trace);
    const own = trace.expression === undefined ? this.channel(trace) : this.compute(trace.expression);
    const other = trace.minus && this.reference(trace.minus);
    if (!other || "problem" in own) return own;
    if ("problem" in other) return other;
    const key = JSON.stringify(["minus", trace.name, trace.source, trace.minus]);
    return { ...this.derive(key, () => differenceOf(own.signal, other.signal)), unit: own.unit };
  }

  /** `signal` at the times of `base`; `key` names the pair. */
  alignedWith(base: Signal, signal: Signal, key: string): Signal {
    if (signal.time === base.time && signal.shift === base.shift) return signal;
    const result = this.derive(key, () => resampled(signal, base));
    return "signal" in result ? result.signal : signal;
  }

  /** Brings the computed signals up to the samples that have arrived, in the order in which they depend. */
  update(): void {
    for (const each of this.derived.values()) if ("update" in each) each.update(this.isFinal());
  }

  /** The signal of an expression, not yet computed. Throws a DiagnosticError. `within` are the names being defined. */
  compile(expression: string, within: readonly string[] = []): DerivedSignal {
    const store = this.base?.store as SampleStore;
    const find = (name: string): Signal | undefined => {
      const formula = within.includes(name) ? undefined : this.formulas.get(name);
      const at = name.lastIndexOf("@");
      const candidates = [this.channel({ name, source: this.base?.source })];
      if (at > 0) candidates.push(this.channel({ name: name.slice(0, at), source: name.slice(at + 1) }));
      const channel = candidates.find((candidate) => "signal" in candidate);
      const found = channel ?? (formula === undefined ? undefined : this.compute(formula, [...within, name]));
      return found && "signal" in found ? found.signal : undefined;
    };
    const times = { time: store.time, values: store.time, shift: this.shiftOf(this.base?.source) };
    return computedSignal(expression, find, times);
  }

  private reference(reference: SignalReference): ResolvedSignal {
    const formula = reference.source ? undefined : this.formulas.get(reference.name);
    return formula === undefined ? this.channel(reference) : this.compute(formula);
  }

  private channel({ name, source }: SignalReference): ResolvedSignal {
    const store = this.stores.get(source);
    if (!store) return { problem: source ? `${source} is not open.` : "There is no run yet." };
    const problem = this.incompatibilityOf(source);
    if (problem) return { problem };
    const signal = store.signal(name, this.shiftOf(source));
    if (!signal) return { problem: `${source ?? "The run"} has no signal named ${name}.` };
    return { signal, unit: store.channels[store.find(name) ?? 0].unit };
  }

  private compute(expression: string, within: readonly string[] = []): ResolvedSignal {
    return this.derive(`=${expression}`, () => this.compile(expression, within));
  }

  private derive(key: string, make: () => DerivedSignal): ResolvedSignal {
    let result = this.derived.get(key);
    if (!result) {
      try {
        result = make().update(this.isFinal());
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        result = error.diagnostic;
      }
      this.derived.set(key, result);
    }
    return "update" in result ? { signal: result } : { problem: result.message };
  }

  private isFinal(): boolean {
    return this.stores.get(undefined)?.finished ?? true;
  }
}
