import { useEffect, useMemo, useRef, useState } from "react";
import { SignalInterval } from "../../core/waveforms/signal-interval.ts";
import type { Range, Trace } from "./plot/plot-types.ts";

const REST_MILLISECONDS = 150;

/**
 * Analyses each trace between two times, by the trace's key. More than `quickSamples` in all wait until the cursors,
 * the view and the run are at rest, and then go a trace at a time, so that a drag stays smooth; meanwhile `isStale` is set.
 */
export function useAnalysis<Result>(
  traces: readonly Trace[],
  [from, to]: Range,
  analyse: (interval: SignalInterval) => Result,
  quickSamples: number,
) {
  const job = useMemo(() => {
    const intervals = traces.flatMap(({ key, signal }) => {
      const interval = SignalInterval.of(signal, from, to);
      return interval ? { key, interval } : [];
    });
    const isQuick = intervals.reduce((sum, { interval }) => sum + interval.last, 0) <= quickSamples;
    return { intervals, quick: isQuick && new Map(intervals.map(({ key, interval }) => [key, analyse(interval)])) };
  }, [traces, from, to, analyse, quickSamples]);
  const [slow, setSlow] = useState<{ job?: typeof job; results: ReadonlyMap<string, Result> }>({ results: new Map() });

  useEffect(() => {
    if (job.quick) return;
    const results = new Map<string, Result>();
    const next = (): void => {
      const { key, interval } = job.intervals[results.size];
      results.set(key, analyse(interval));
      if (results.size < job.intervals.length) timer = setTimeout(next, 20);
      else setSlow({ job, results });
    };
    let timer = setTimeout(next, REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [job, analyse]);
  // The last results of either kind stay in view, dimmed, until the next are ready.
  const shown = useRef(slow.results);
  if (job.quick || slow.job === job) shown.current = job.quick || slow.results;
  return { results: shown.current, isStale: !job.quick && slow.job !== job };
}
