import type { Diagnostic } from "../language/diagnostic.ts";

/** A run's channels fit this type as they are. Names may repeat: a channel's identity is its position. */
export interface Channel {
  name: string;
  kind?: RunChannel["kind"] | "machine" | "status";
  /** ATP's two node names, for circuit quantities; ground is "". */
  nodes?: [string, string];
  unit?: string;
}

/** What is known of a waveform before its first row. */
export interface Heading {
  channels: readonly Channel[];
  /** What the first column holds: seconds, or hertz in a frequency scan. */
  axis: "time" | "frequency";
  /** The network's nominal frequency in hertz, where the source gives it. */
  lineFrequency?: number;
}

/** `time` is finite and never falls. A missing value in a column is NaN. */
export interface Waveform extends Heading {
  time: Float64Array;
  columns: Float64Array[];
}

/** `waveform` is absent exactly when `diagnostics` holds an error. */
export interface ReadWaveform {
  waveform?: Waveform;
  diagnostics: Diagnostic[];
}

/** Where a writer's bytes go. The writer never touches an array again once it has handed it over. */
export interface ByteSink {
  append(bytes: Uint8Array): void;
  /** Replaces bytes that were appended earlier. Only the PL4 writer calls it, once, to complete its header. */
  overwrite(offset: number, bytes: Uint8Array): void;
  /** Makes these bytes the whole content. */
  replace?(bytes: Uint8Array): void;
}

/** Writes rows as they come, in constant memory. */
export interface WaveformWriter {
  /** Takes the first `count` rows, each the time and then one value per channel. */
  write(rows: Float64Array, count: number): void;
  /** Completes the files, also after a run that ended early, and warns of what the format could not hold. */
  finish(): Diagnostic[];
}

export interface RunChannel {
  /** The CSV heading: `y`, `w[2]`, `v:BUS1`. */
  name: string;
  kind: "node-voltage" | "branch-voltage" | "current" | "power" | "energy" | "tacs" | "models";
  /** ATP's two node names, for circuit quantities; ground is "". */
  nodes?: [string, string];
  unit?: string;
}
