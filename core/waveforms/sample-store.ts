import { withDistinctNames } from "./atp-names.ts";
import { Series } from "./series.ts";
import { type Signal, valueAt } from "./signal.ts";
import type { Channel, Heading, Waveform } from "./waveform-types.ts";

/** The samples of one run or one file. A run streams its rows in, and whoever shows them subscribes. */
export class SampleStore implements Heading {
  readonly channels: readonly Channel[];
  readonly axis: Heading["axis"];
  readonly lineFrequency: number | undefined;
  /** The time at which the run is due to end, so that a plot's axis stands still while rows arrive. */
  readonly plannedEnd: number | undefined;
  time = new Series();
  columns: readonly Series[];
  /** False while more rows may come. */
  finished = false;
  /** Rises with every change. */
  version = 0;
  private readonly listeners = new Set<() => void>();
  private readonly positions = new Map<string, number>();

  constructor({ channels, axis, lineFrequency }: Heading, plannedEnd?: number) {
    this.channels = withDistinctNames(channels);
    this.axis = axis;
    this.lineFrequency = lineFrequency;
    this.plannedEnd = plannedEnd;
    this.columns = channels.map(() => new Series());
    // An exact name wins over one that differs in letter case.
    for (const [position, { name }] of this.channels.entries()) this.positions.set(name.toLowerCase(), position);
    for (const [position, { name }] of this.channels.entries()) this.positions.set(name, position);
  }

  /** Shares the waveform's memory. */
  static of(waveform: Waveform): SampleStore {
    const store = new SampleStore(waveform);
    store.time = Series.of(waveform.time);
    store.columns = waveform.columns.map(Series.of);
    store.finished = true;
    return store;
  }

  /** The same samples under other names. It is for a store that is finished. */
  renamed(rename: (name: string) => string): SampleStore {
    const channels = this.channels.map((channel) => ({ ...channel, name: rename(channel.name) }));
    const store = new SampleStore({ channels, axis: this.axis }, this.plannedEnd);
    return Object.assign(store, { time: this.time, columns: this.columns, finished: true });
  }

  get length(): number {
    return this.time.length;
  }

  /** Copies whole rows, each the time and then one value per channel. */
  append(rows: Float64Array, count = Math.floor(rows.length / (this.columns.length + 1))): void {
    const width = this.columns.length + 1;
    this.time.append(rows, count, 0, width);
    for (const [position, column] of this.columns.entries()) column.append(rows, count, position + 1, width);
    this.changed();
  }

  /** Call it when the run ends, for whatever reason. */
  finish(): void {
    this.finished = true;
    this.changed();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The position of a channel, without regard to letter case. */
  find(name: string): number | undefined {
    return this.positions.get(name) ?? this.positions.get(name.toLowerCase());
  }

  signal(name: string, shift = 0): Signal | undefined {
    const position = this.find(name);
    return position === undefined ? undefined : { time: this.time, values: this.columns[position], shift };
  }

  /** A channel's value at a time, interpolated. NaN if there is no such channel or the time is outside the run. */
  valueAt(name: string, time: number): number {
    const signal = this.signal(name);
    return signal ? valueAt(signal, time) : NaN;
  }

  private changed(): void {
    this.version++;
    for (const listener of this.listeners) listener();
  }
}
