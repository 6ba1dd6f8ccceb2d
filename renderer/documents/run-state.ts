import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { RunOrder } from "../../core/protocol/requests.ts";
import type { RunEnded } from "../../core/protocol/run-events.ts";
import type { SampleStore } from "../../core/waveforms/sample-store.ts";
import type { RunHandle } from "../platform/runs.ts";
import type { Content } from "./content.ts";
import type { DebugProgress } from "./debug-types.ts";

export interface OutputLine {
  /** 0 for `write`, 1 for `write1`, 2 for `write2`. */
  channel: 0 | 1 | 2;
  text: string;
}

/** A tab's latest run, whether it is still going or not. */
export interface RunState extends RunInputs {
  status: "running" | RunEnded["outcome"];
  /** Absent if the window itself refused the run. */
  handle?: RunHandle;
  /** What the host was asked. */
  order?: Omit<RunOrder, "id">;
  debug?: DebugProgress;
  /** Until a run has rows of its own, those of the run before, so that the scope does not blink. */
  samples?: SampleStore;
  /** Every path that could have been recorded. */
  variables: readonly string[];
  /** From 0 to 1. */
  progress: number;
  diagnostics: readonly Diagnostic[];
  output: readonly OutputLine[];
  /** How many earlier lines of output are no longer kept. */
  droppedLines: number;
  /** By `performance.now()`. */
  startedAt: number;
  endedAt?: number;
}

export interface RunInputs {
  content: Content;
  /** Run setup, the toolbar's times and the included files, in one text. */
  settings: string;
}
