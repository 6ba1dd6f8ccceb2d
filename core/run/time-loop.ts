import { type Diagnostic, DiagnosticError } from "../language/diagnostic.ts";
import type { Stepper } from "./request/run-types.ts";

/** `fill` returns about this often, so that its caller can report progress and hear Stop. */
const SLICE_MILLISECONDS = 30;

/** Advances a run in slices. After a fault the rows before it have all been given. */
export class TimeLoop {
  done = false;
  fault: Diagnostic | undefined;
  private next = 0;
  /** Steps between two looks at the clock, which costs more than a small model's step. */
  private batch = 1;

  constructor(private readonly stepper: Stepper) {}

  /** From 0 to 1. */
  get progress(): number {
    return this.next / (this.stepper.lastStep + 1);
  }

  /** Writes whole rows, each the time and then the channels, and gives their number. That may be 0 before the end. */
  fill(rows: Float64Array): number {
    const { every, lastStep, channels } = this.stepper;
    const width = channels.length + 1;
    const firstRow = Math.ceil(this.next / every);
    const end = Math.min(lastStep + 1, (firstRow + Math.floor(rows.length / width)) * every);
    const started = Date.now();
    try {
      for (let now = started; !this.done && this.next < end && now - started < SLICE_MILLISECONDS; ) {
        const before = now;
        const until = Math.min(end, this.next + this.batch);
        const whole = until === this.next + this.batch;
        this.advance(rows, (Math.ceil(this.next / every) - firstRow) * width, width, until);
        now = Date.now();
        if (now - before > 8) this.batch = Math.ceil(this.batch / 4);
        else if (whole && now - before < 2) this.batch *= 2;
      }
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.fault = error.diagnostic;
    }
    this.done = this.fault !== undefined || this.next > lastStep;
    return Math.ceil(this.next / every) - firstRow;
  }

  private advance(rows: Float64Array, from: number, width: number, until: number): void {
    const { stepper } = this;
    let kept = Math.ceil(this.next / stepper.every) * stepper.every;
    for (let at = from; this.next < until; ) {
      const last = stepper.advance ? Math.min(kept, until - 1) : this.next;
      if (stepper.advance) stepper.advance(this.next, last);
      else stepper.step(last);
      if (last === kept) {
        stepper.read(rows, at);
        at += width;
        kept += stepper.every;
      }
      this.next = last + 1;
    }
  }
}
