import { useState } from "react";
import { crossingFrequency } from "../../core/waveforms/frequency.ts";
import { SignalInterval } from "../../core/waveforms/signal-interval.ts";
import type { Range, Trace } from "./plot/plot-types.ts";

const MOST_SAMPLES = 100_000;

/** The trace that an analysis is of, and the props of the list to choose it from. At first, the one that swings most. */
export function useAnalysedTrace(traces: readonly Trace[], range: Range) {
  const [label, setLabel] = useState(() => {
    const swings = traces.map((trace) => swingOf(trace, range));
    return traces[swings.indexOf(Math.max(...swings))]?.label;
  });
  const trace = traces.find((each) => each.label === label) ?? traces[0];
  const options = traces.map((each) => ({ value: each.label, label: each.label }));
  return { trace, choice: { "aria-label": "Signal", value: trace.label, options, onChange: setLabel } };
}

/** 2 for a wave that goes on to the end, 1 for one that does not, 0 for no wave. */
function swingOf({ signal }: Trace, range: Range): number {
  const whole = SignalInterval.of(signal, ...range);
  if (!whole) return 0;
  const from = (point: number): SignalInterval =>
    SignalInterval.of(signal, whole.time(Math.max(0, point)), whole.to) ?? whole;
  if (Number.isNaN(crossingFrequency(from(whole.last - MOST_SAMPLES)))) return 0;
  const heightOf = ({ extremes }: SignalInterval): number => extremes.max - extremes.min;
  return heightOf(from(whole.last >> 1)) > heightOf(whole) / 4 ? 2 : 1;
}
