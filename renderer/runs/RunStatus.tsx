import { isCurrent } from "../documents/run-inputs.ts";
import { type TabState, useTabState } from "../documents/tab.ts";
import { showSeconds } from "./numbers.ts";

const rounded = (seconds: number, digits: number): string => showSeconds(Number(seconds.toPrecision(digits)));

function describe(state: TabState): string {
  const { run } = state;
  if (!run) return "";
  if (run.status === "running") return run.debug?.pause ? "Paused" : "Running…";
  if (run.status === "refused" && isCurrent(state, run)) return "Not run: see Problems";
  if (run.status === "refused") return run.samples ? "The plots are of an earlier run" : "";
  const count = run.samples?.length ?? 0;
  const alone = run.order?.request.modelsOnly ? " of MODELS alone" : "";
  const samples = `${count.toLocaleString("en")} ${count === 1 ? "sample" : "samples"}${alone}`;
  const edited = isCurrent(state, run) ? "" : " (edited since)";
  if (run.status === "stopped") return `Stopped after ${samples}${edited}`;
  if (run.status === "failed") return `Failed after ${samples}${edited}`;
  return `Done: ${samples} in ${rounded(((run.endedAt ?? run.startedAt) - run.startedAt) / 1000, 2)}${edited}`;
}

export function RunStatus() {
  return (
    <output aria-label="Run" className="status-item">
      {useTabState(describe)}
    </output>
  );
}
