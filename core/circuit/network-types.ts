// The solver as the run of a case sees it.

import type { Builder } from "../ir/builder.ts";
import type { Area, Value } from "../ir/form.ts";
import type { Diagnostic } from "../language/diagnostic.ts";
import type { Callable } from "../simulation/engine-types.ts";
import type { Linker } from "../wasm/linker.ts";
import type { RunChannel } from "../waveforms/waveform-types.ts";
import type { NodeName, Signal } from "./circuit-types.ts";

/** The compiled type-94 models, in the order of `componentRequests(circuit)`. An `Engine` fits. */
interface ComponentModels {
  state: Float64Array;
  components: readonly Callable[];
}

export interface NetworkOptions {
  /** 0 if only phasors are wanted: `solveStart` or `scan`. */
  dt: number;
  startTime?: number;
  linker: Linker;
  /** EXACT PHASOR EQUIVALENT */
  exactPhasorLines?: boolean;
  /** A scan drives each source at its own frequency alone. */
  isHarmonicScan?: boolean;
  /** If above 0, a scan turns each source's angle in proportion to the frequency. At this one it is the card's. */
  angleFrequency?: number;
  /** A type 96 takes its residual flux only if the phasor solution gives it less flux than this. */
  zeroFlux?: number;
  models?: ComponentModels;
  /** Takes each warning once, whether it arises at the start or during the run. */
  warn(diagnostic: Diagnostic): void;
  /** Takes a line for each operation of the switches that ask for it. */
  log?(line: string): void;
}

/**
 * Each step solves, runs the control system, finishes, and may then `read`. A frequency scan calls `scan` in place of
 * solving and finishing. All of these throw a DiagnosticError on a fault.
 */
export interface Network {
  channels: RunChannel[];
  /** The network's quantities, by slot. After `solveStart` and `scan`, the real parts of the phasors. */
  values: Float64Array;
  /** By the same slots: the imaginary parts after `solveStart` and `scan`; 0 from step 1 on. */
  imaginary: Float64Array;
  /** These two, for generated code. */
  areas: Record<"values" | "imaginary", Area>;
  /** What the network reads, each name once. The caller stores each in `values[slot]` before finishing. */
  signals: readonly (Signal & { slot: number })[];
  /** Undefined if there is no such node. */
  voltageSlot(node: NodeName): number | undefined;
  /** Of the first switch at the node; the state is 1 or 0. Undefined if there is none. */
  switchSlots(node: NodeName): { current: number; state: number } | undefined;
  /** Step 0: the phasor solution with the initial conditions. */
  solveStart(): void;
  finishStart(): void;
  /** Writes the solution of a later step. */
  writeSolve(code: Builder, n: Value): void;
  /** Writes what operates the controlled switches and makes ready for the next step. */
  writeFinish(code: Builder): void;
  /** The phasor solution with the steady-state sources at this frequency, in Hz. */
  scan(frequency: number): void;
  /** Stores the channels' values from `at` on. */
  read(rows: Float64Array, at: number): void;
}
