import { useCallback, useMemo, useState } from "react";
import { formatEngineering } from "../../core/waveforms/engineering.ts";
import { signalOf } from "../../core/waveforms/signal.ts";
import type { SignalInterval } from "../../core/waveforms/signal-interval.ts";
import { type Spectrum, type SpectrumWindow, spectrumOf } from "../../core/waveforms/spectrum.ts";
import { Checkbox, Select } from "../controls/fields.tsx";
import { EmptyState } from "../controls/layout.tsx";
import { ExportMenu } from "./ExportMenu.tsx";
import { Plot } from "./plot/Plot.tsx";
import type { Figure, Range, Trace, View } from "./plot/plot-types.ts";
import { useAnalysedTrace } from "./use-analysed-trace.ts";
import { useAnalysis } from "./use-analysis.ts";
import type { ScopeModel } from "./use-scope-model.ts";

const WINDOWS = [
  { value: "hann", label: "Hann" },
  { value: "rectangular", label: "No window" },
  { value: "flat-top", label: "Flat top" },
] as const;

export interface AnalysisProps {
  model: ScopeModel;
  /** At least one. */
  traces: readonly Trace[];
  /** Between the cursors, or else what is in view. */
  range: Range;
}

export function SpectrumPanel({ model, traces: all, range }: AnalysisProps) {
  const [window, setWindow] = useState<SpectrumWindow>("hann");
  const [logarithmic, setLogarithmic] = useState(false);
  const [view, setView] = useState<View>({});
  const analyse = useCallback((interval: SignalInterval) => spectrumOf(interval, window), [window]);
  const { trace: subject, choice } = useAnalysedTrace(all, range);
  // The same signal from each overlay follows it in the list, dashed, and is shown with it.
  const traces = useMemo(() => {
    const next = all.findIndex((trace, index) => index > all.indexOf(subject) && !(trace.dash && !subject.dash));
    return all.slice(all.indexOf(subject), next < 0 ? undefined : next);
  }, [all, subject]);
  const { results, isStale } = useAnalysis(traces, range, analyse, 20_000);

  const figure = useMemo((): Figure => {
    const shown = traces.flatMap((trace) => {
      const spectrum = results.get(trace.key);
      if (!spectrum) return [];
      const from = logarithmic ? 1 : 0;
      const signal = signalOf(spectrum.frequency.subarray(from), spectrum.amplitude.subarray(from));
      return { trace: { ...trace, signal, place: undefined }, reach: reachOf(spectrum) };
    });
    return {
      panes: shown.length ? [{ key: subject.key, logarithmic, traces: shown.map(({ trace }) => trace) }] : [],
      axis: { label: "Frequency", unit: "Hz", logarithmic },
      fullRange: logarithmic ? undefined : [0, Math.max(0, ...shown.map(({ reach }) => reach))],
    };
  }, [traces, subject, results, logarithmic]);

  return (
    <section className="scope-analysis" aria-label="Spectrum" aria-busy={isStale}>
      <div className="scope-analysis-bar">
        <Select {...choice} />
        <Select<SpectrumWindow> aria-label="Window" value={window} options={WINDOWS} onChange={setWindow} />
        <Checkbox
          checked={logarithmic}
          onChange={(checked) => {
            setLogarithmic(checked);
            setView({});
          }}
        >
          Logarithmic
        </Checkbox>
        <span className="muted spacer" title="The lines give peak values, and are this far apart">
          Δf {formatEngineering(1 / (range[1] - range[0]), "Hz", 3)}
        </span>
        <ExportMenu model={model} figure={figure} view={view} subject="spectrum" />
      </div>
      {figure.panes.length > 0 ? (
        <Plot figure={figure} view={view} onViewChange={setView} />
      ) : (
        <EmptyState title={isStale ? "Working…" : "Too few samples"}>
          {!isStale && "Move the cursors apart, or zoom out."}
        </EmptyState>
      )}
    </section>
  );
}

/** Half the sample rate is mostly far above anything of interest: this is a little past the last line of 1 %. */
function reachOf({ frequency, amplitude }: Spectrum): number {
  const tallest = amplitude.reduce((most, value, k) => (k > 0 && value > most ? value : most), 0);
  const last = amplitude.findLastIndex((value) => value > tallest / 100);
  return frequency[Math.min(frequency.length - 1, Math.max(20, Math.ceil(1.5 * last)))];
}
