// A run as the command line, the window, sweeps and scripts all ask for it.

import type { Diagnostic } from "../../language/diagnostic.ts";
import type { InstanceView } from "../../simulation/engine-types.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";

/** Plain data, so it crosses processes. Each option overrides what the file says. */
export interface RunRequest {
  /** Names the text in messages, tells a case from a model by its extension, and anchors relative file names. */
  path: string;
  text: string;
  dt?: number;
  tmax?: number;
  model?: string;
  /** Which of several stacked cases, from 1. */
  case?: number;
  /**
   * Name to MODELS expression: a DATA of the model (`gain`, `k[2]`), a DATA of an instance in a case (`r1.level`) or
   * a $PARAMETER symbol.
   */
  data?: Record<string, string>;
  /** `x`, `x[2]` or `x[1..3]` to a MODELS expression in `t`. It may call `pl4(k)`. */
  inputs?: Record<string, string>;
  /** Paths to record in place of the file's own requests. */
  record?: string[];
  /** Paths to record as well as those. */
  alsoRecord?: string[];
  every?: number;
  /** Runs only the MODELS section of a case, on `inputs`. */
  modelsOnly?: boolean;
  /** The waveform file that `pl4(k)` reads, relative to `path`. */
  recording?: string;
  /** By path: the text to take for an included file, in place of what is on disk. */
  openFiles?: Record<string, string>;
  /** For a frequency response: adds `size` to the MODELS variable at `path` once `t` is past `time`. */
  injection?: { path: string; time: number; size: number };
}

/** A model or a case, ready to be advanced. */
export interface Stepper {
  channels: RunChannel[];
  /** What the first column holds: seconds, or hertz in a frequency scan. */
  axis: "time" | "frequency";
  dt: number;
  /** Steps are numbered from 0 to this. */
  lastStep: number;
  /** Every how many steps a row is kept. */
  every: number;
  /** Solves step `n`; called with 0, 1, 2 ... in turn. Throws a DiagnosticError on a run-time fault. */
  step(n: number): void;
  /** The same for several steps in one call, where that is faster. */
  advance?(first: number, last: number): void;
  /** Stores the time of the step just solved at `at`, and each channel's value after it. */
  read(rows: Float64Array, at: number): void;
  /** The outermost MODELS instance, if there is one. */
  view(): InstanceView | undefined;
  faultedInstance(): InstanceView | undefined;
}

/** `stepper` is absent exactly when `diagnostics` holds an error. */
export interface PreparedRun {
  stepper?: Stepper;
  /** A case's, in hertz. */
  lineFrequency?: number;
  diagnostics: Diagnostic[];
}
