import type { Diagnostic } from "../language/diagnostic.ts";
import type { RunEnded, RunEvent } from "../protocol/run-events.ts";
import type { RunRequest } from "../run/request/run-types.ts";

/** Signals are RECORD paths. */
export interface FrequencyQuestion {
  /** Where the small signal is added. */
  input: string;
  /** With none, the answer is the gain of the loop through `input`. */
  output?: string;
  /** The time of the operating point, in seconds. By default, the run's stop time. */
  time?: number;
  /** The size of the added step. By default, a small share of the input's own size. */
  amplitude?: number;
}

/** Does one run, wherever the caller does its runs. */
export type Runner = (request: RunRequest, onEvent: (event: RunEvent) => void) => Promise<RunEnded>;

/** NaN marks the frequencies at which the response could not be told. */
export interface Curve {
  /** In hertz, rising. */
  frequency: Float64Array;
  /** In decibels. */
  gain: Float64Array;
  /** In degrees, without jumps of 360. */
  phase: Float64Array;
}

export interface Margins {
  /** In decibels, where the phase is -180°. It is negative if a fall in gain would make the loop unstable. */
  gain?: { margin: number; frequency: number; phase: number };
  /** In degrees, where the gain is 1. `delay` is the added delay, in seconds, that would use a phase margin up. */
  phase?: { margin: number; frequency: number; phase: number; delay: number };
}

export interface FrequencyResponse extends Curve {
  /** The frequencies that are worth showing first. */
  band: [number, number];
  /** Only a loop has any. */
  margins: Margins;
  time: number;
  amplitude: number;
  /** The greatest relative difference between the test runs within `band`. */
  uncertainty: number;
}

/** An uncertainty below this share is less than 0.1 dB and 1 degree. */
export const NEGLIGIBLE_UNCERTAINTY = 0.01;

/** `diagnostics` say why there is no response. They are empty if a run was stopped. */
export type FrequencyAnswer = { response: FrequencyResponse } | { diagnostics: Diagnostic[] };
