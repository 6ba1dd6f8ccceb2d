import { useCallback, useMemo, useState } from "react";
import { formatEngineering, parseEngineering } from "../../core/waveforms/engineering.ts";
import { type Harmonics, harmonicsOf } from "../../core/waveforms/harmonics.ts";
import { signalOf } from "../../core/waveforms/signal.ts";
import type { SignalInterval } from "../../core/waveforms/signal-interval.ts";
import { Select, TextField } from "../controls/fields.tsx";
import { EmptyState } from "../controls/layout.tsx";
import { notify } from "../controls/notices.tsx";
import { ExportMenu } from "./ExportMenu.tsx";
import { Plot } from "./plot/Plot.tsx";
import type { Figure, Trace, View } from "./plot/plot-types.ts";
import type { AnalysisProps } from "./SpectrumPanel.tsx";
import { useAnalysedTrace } from "./use-analysed-trace.ts";
import { useAnalysis } from "./use-analysis.ts";

/** The table leaves out orders below this share of the fundamental. */
const LEAST_SHARE = 1e-4;

export function HarmonicsPanel({ model, traces, range }: AnalysisProps) {
  const [fundamental, setFundamental] = useState<number>();
  const [view, setView] = useState<View>({});
  const { trace, choice } = useAnalysedTrace(traces, range);
  const chosen = useMemo(() => [trace], [trace]);
  const analyse = useCallback((interval: SignalInterval) => harmonicsOf(interval, fundamental), [fundamental]);
  const { results, isStale } = useAnalysis(chosen, range, analyse, 20_000);
  const harmonics = results.get(trace.key);
  const figure = useMemo(() => chartOf(trace, harmonics), [trace, harmonics]);

  const commit = (text: string): void => {
    const value = parseEngineering(text, "Hz");
    if (!text.trim() || (value && value > 0)) setFundamental(value);
    else
      notify(`"${text}" is not a frequency. Write it as 50 or 1.2 kHz, or leave it empty to have it found.`, "error");
  };

  return (
    <section className="scope-analysis" aria-label="Harmonics" aria-busy={isStale}>
      <div className="scope-analysis-bar">
        <Select {...choice} />
        <TextField
          aria-label="Fundamental frequency"
          title="The fundamental frequency. Leave it empty to have it found."
          placeholder={harmonics ? formatEngineering(harmonics.fundamental, "Hz") : "Hz"}
          value={fundamental ? formatEngineering(fundamental, "Hz", 9) : ""}
          onCommit={commit}
        />
        <output className="spacer">
          {harmonics && (
            <>
              <strong>THD {formatEngineering(Number(harmonics.distortion.toFixed(3)), "%", 4)}</strong>
              <span className="muted">
                {" "}
                over {harmonics.periods} {harmonics.periods === 1 ? "period" : "periods"}
              </span>
            </>
          )}
        </output>
        <ExportMenu model={model} figure={figure} view={view} subject="harmonics" />
      </div>
      {harmonics ? (
        <div className="scope-harmonics">
          <Plot figure={figure} view={view} onViewChange={setView} />
          <HarmonicsTable harmonics={harmonics} unit={trace.unit} />
        </div>
      ) : (
        <EmptyState title={isStale ? "Working…" : "No whole period was found"}>
          {!isStale && "Put the cursors around a steady part of the wave, or type its frequency above."}
        </EmptyState>
      )}
    </section>
  );
}

function chartOf(trace: Trace, harmonics: Harmonics | undefined): Figure {
  const axis = { label: "Harmonic order" };
  if (!harmonics) return { panes: [], axis };
  const sizes = Float64Array.from(harmonics.amplitudes, Math.abs);
  const signal = signalOf(Float64Array.from(sizes.keys()), sizes);
  const traces = [{ ...trace, signal, style: "columns" as const, place: undefined, dash: undefined }];
  return { panes: [{ key: trace.key, traces }], axis, fullRange: [-0.7, sizes.length - 0.3] };
}

function HarmonicsTable({ harmonics: { amplitudes, phases }, unit }: { harmonics: Harmonics; unit?: string }) {
  const orders = [...amplitudes.keys()].filter((order) => Math.abs(amplitudes[order]) >= LEAST_SHARE * amplitudes[1]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className="scope-scroll" aria-label="Table of harmonics" tabIndex={0}>
      <table className="scope-table">
        <thead>
          <tr>
            {["Order", "Peak", "%", "Phase"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {orders.map((order) => (
            <tr key={order}>
              <th scope="row">{order || "DC"}</th>
              <td>{formatEngineering(amplitudes[order], unit, 4)}</td>
              <td>{Math.abs((100 * amplitudes[order]) / amplitudes[1]).toFixed(2)}</td>
              <td>{order ? formatEngineering(Number(phases[order].toFixed(1)), "°") : ""}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
