// What a run tells its caller, in this order: started, then any of variables, rows, output and message, then ended.
import type { Diagnostic } from "../language/diagnostic.ts";
import type { VariableView } from "../simulation/engine-types.ts";
import type { RunChannel } from "../waveforms/waveform-types.ts";

/** An instance and what can be recorded in it. A variable's RECORD path is `path.name`, or `name` where path is empty. */
export interface VariableTree {
  path: string;
  model: string;
  /** `low` is absent for a scalar. */
  variables: { name: string; kind: VariableView["kind"]; low?: number; length: number }[];
  children: VariableTree[];
  /** How many more children there are than a tree can usefully show. */
  omitted?: number;
}

export interface RunStarted {
  type: "started";
  channels: RunChannel[];
  axis: "time" | "frequency";
  lineFrequency?: number;
  dt: number;
  every: number;
  /** How many rows a whole run gives. */
  rowCount: number;
  /** Warnings. */
  diagnostics: Diagnostic[];
}

export interface RunRows {
  type: "rows";
  /** Whole rows, one after another: the time, then each channel. There may be none. */
  values: Float64Array;
  /** From 0 to 1. */
  progress: number;
}

export interface RunEnded {
  type: "ended";
  /** `refused`: it never started. After `failed` or `stopped`, the rows so far stand. */
  outcome: "done" | "stopped" | "failed" | "refused";
  /** Those that `started` did not bring. */
  diagnostics: Diagnostic[];
}

export type RunEvent =
  | RunStarted
  | RunRows
  /** Sent after the first rows, and again at the end if more instances have started. */
  | { type: "variables"; tree: VariableTree }
  /** Lines of write (0), write1 and write2, and what plugins print (0). */
  | { type: "output"; channel: 0 | 1 | 2; lines: string[] }
  /** From whatever watches the run inside its process. */
  | { type: "message"; message: unknown }
  | RunEnded;
