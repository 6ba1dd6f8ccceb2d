// The wires' values at the scope's cursor. What the run did not record is got by running it again, unseen, and
// recording only the wires on show, over only as much time as fits a fixed budget.
import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import type { Signal } from "../../core/diagram/generated.ts";
import { UNDEFINED } from "../../core/simulation/runtime/arithmetic.ts";
import { SampleStore } from "../../core/waveforms/sample-store.ts";
import { runsAlike } from "../documents/content.ts";
import { derived } from "../documents/derived.ts";
import type { RunState } from "../documents/run-state.ts";
import { contentOf, type Tab, type TabState } from "../documents/tab.ts";
import { type RunHandle, startRun } from "../platform/runs.ts";
import { pathsOfSignal, pathsOnShow, VALUES_ON_A_WIRE } from "./places.ts";

/** 32 MB. */
const MOST_VALUES = 4_000_000;
/** A cursor that is dragged across a long run asks only for where it comes to rest. */
const REST_MS = 80;

/** The run that the cursor is in, as long as the diagram is still the one that was run. */
function runAtCursor(state: TabState): RunState | undefined {
  const { run, cursorTime } = state;
  const usable = cursorTime !== undefined && run?.samples?.length && run.status !== "refused";
  return usable && runsAlike(run.content, contentOf(state)) ? run : undefined;
}

const unrecorded = derived(
  (state) => [runAtCursor(state)?.status, state.run?.samples, state.submodelPath, state.showsDeck],
  (state) => {
    const run = runAtCursor(state);
    return run && run.status !== "running"
      ? pathsOnShow(state).filter((path) => run.samples?.find(path) === undefined)
      : [];
  },
);

function replay(
  run: RunState,
  paths: string[],
  excerpt: { from: number; to: number },
  onEnd: (samples: SampleStore) => void,
): RunHandle | undefined {
  if (!run.order) return undefined;
  const request = { ...run.order.request, record: paths, alsoRecord: [] };
  let samples: SampleStore | undefined;
  return startRun({ request, plugins: run.order.plugins, excerpt }, (event) => {
    if (event.type === "started") samples = new SampleStore(event);
    else if (event.type === "rows") samples?.append(event.values);
    else if (event.type === "ended" && samples && event.outcome !== "stopped") onEnd(samples);
  });
}

/** The run is cut into intervals of equal length; this is the one that holds `time`. */
function intervalAt({ time: times }: SampleStore, time: number, width: number): { from: number; to: number } {
  const end = times.at(times.length - 1);
  const length = end * Math.min(1, MOST_VALUES / width / times.length);
  const index = length > 0 ? Math.max(0, Math.min(Math.floor(time / length), Math.ceil(end / length) - 1)) : 0;
  return { from: index * length, to: Math.min(end, (index + 1) * length) };
}

export function useCursorValues(tab: Tab): ((signal: Signal) => number[] | undefined) | undefined {
  const time = useStore(tab, (state) => state.cursorTime);
  const recorded = useStore(tab, (state) => runAtCursor(state)?.samples);
  const paths = useStore(tab, unrecorded);
  const { from, to } =
    recorded && paths.length ? intervalAt(recorded, time ?? 0, paths.length + 1) : { from: 0, to: 0 };
  const [replayed, setReplayed] = useState<SampleStore>();

  useEffect(() => {
    const { run } = tab.getState();
    if (!run || paths.length === 0) return;
    let wanted = true;
    let handle: RunHandle | undefined;
    const timer = setTimeout(() => {
      handle = replay(run, paths, { from, to }, (samples) => wanted && setReplayed(samples));
    }, REST_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
      handle?.stop();
      setReplayed(undefined);
    };
  }, [tab, paths, from, to]);

  return useMemo(() => {
    if (time === undefined || !recorded) return undefined;
    const valueAtCursor = (path: string): number =>
      (recorded.find(path) === undefined ? replayed : recorded)?.valueAt(path, time) ?? NaN;
    return (signal) => {
      const values = pathsOfSignal(tab.getState(), signal).slice(0, VALUES_ON_A_WIRE).map(valueAtCursor);
      return values.some((value) => Number.isNaN(value) || value === UNDEFINED) ? undefined : values;
    };
  }, [tab, time, recorded, replayed]);
}
