import type { RunStarted } from "../../core/protocol/run-events.ts";
import type { Waveform } from "../../core/waveforms/waveform-types.ts";

/** Keeps all the rows of a run, as columns. */
export class Collector {
  readonly started: RunStarted;
  private readonly all: Float64Array[];
  private count = 0;

  constructor(started: RunStarted) {
    this.started = started;
    this.all = Array.from({ length: started.channels.length + 1 }, () => new Float64Array(started.rowCount));
  }

  add(values: Float64Array): void {
    const width = this.all.length;
    const rows = values.length / width;
    for (const [position, column] of this.all.entries()) {
      for (let row = 0; row < rows; row++) column[this.count + row] = values[row * width + position];
    }
    this.count += rows;
  }

  waveform(): Waveform {
    const [time, ...columns] = this.all.map((column) => column.subarray(0, this.count));
    const { channels, axis, lineFrequency } = this.started;
    return { channels, axis, ...(lineFrequency && { lineFrequency }), time, columns };
  }
}
