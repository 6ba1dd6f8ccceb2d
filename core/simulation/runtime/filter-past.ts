// Reads the past of a filter's input or output as differences, from its samples or from its history.
import { refineDifferences, takeDifferences } from "./differences.ts";
import { Fault } from "./fault.ts";
import { OWN, SHARED_PREVIOUS_TIME, SHARED_TIME } from "./header.ts";
import type { Histories } from "./histories.ts";

/** A value that is this near to its history continues it: the two are one curve, written with other digits. */
export const SAME_CURVE = 1e-9;

export interface Run {
  heap: Float64Array;
  histories: Histories;
  options: { dt: number };
}

/** A signal is given by the address of its present value, and the distance from one sample to the one before. */
export class PastReader {
  constructor(
    private readonly run: Run,
    private readonly size: number,
    private readonly ownClock: boolean,
  ) {}

  timeOf(base: number): number {
    return this.run.heap[this.ownClock ? base + OWN.time : SHARED_TIME];
  }

  previousTimeOf(base: number): number {
    return this.run.heap[this.ownClock ? base + OWN.previousTime : SHARED_PREVIOUS_TIME];
  }

  stepOf(base: number, slot: number): number {
    return this.ownClock ? this.run.heap[base + slot] : this.run.options.dt;
  }

  /** The differences at the last step. A signal with no past stands for its own. Gives the first order that is noise. */
  readSamples(row: Float64Array, base: number, signal: number, stride: number, terms = 0): number {
    const { heap } = this.run;
    for (let k = 0, newer = heap[signal]; k < this.size; newer = row[k++]) {
      const sample = heap[signal + (k + 1) * stride];
      row[k] = Number.isNaN(sample) ? newer : sample;
    }
    const time = this.timeOf(base);
    return takeDifferences(row, this.size, time / this.stepOf(base, OWN.step), terms);
  }

  /**
   * The same when a filter is first solved. In the instance's `first` step all samples are the history; in its second, all
   * but the latest. The history tells its differences better than they do.
   */
  readStart(row: Float64Array, base: number, signal: number, stride: number, first: boolean): void {
    const { heap, histories } = this.run;
    const step = this.stepOf(base, OWN.olderSteps);
    const start = first ? this.timeOf(base) : this.previousTimeOf(base);
    const timeOf = (k: number): number => start - (k + Number(first)) * step;
    const history = (time: number): number => {
      try {
        return histories.valueAt(signal, time);
      } catch (error) {
        if (error instanceof Fault) return NaN;
        throw error;
      }
    };
    for (let k = 0; k < this.size; k++) row[k] = history(timeOf(k));
    const [latest, level] = [heap[signal + stride], row[0]];
    // It is later than that, or the history names a variable that has changed since the samples were taken.
    if (Number.isNaN(latest - level) || row.some((value, k) => k > 0 && value !== heap[signal + (k + 1) * stride])) {
      this.readSamples(row, base, signal, stride);
      return;
    }
    if (takeDifferences(row, this.size, start / step) > 1 || history(start - 1e6 * step) !== level)
      refineDifferences(row, history, timeOf(0), step);
    // A wave may start from zero, so its slope and the change of that must tell how large it is.
    const swing = this.size > 3 ? Math.sqrt(Math.abs(row[1] ** 3 / row[3])) || 0 : Infinity;
    const size = Math.abs(level) + Math.min(1e6 * Math.abs(row[1]), swing);
    const jump = Math.abs(latest - level) > SAME_CURVE * size ? latest - level : 0;
    for (let j = 1; j < this.size; j++) row[j] += jump;
    row[0] = latest;
  }
}
