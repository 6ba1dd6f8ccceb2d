export const MISSING_STAMP = 0xffffffff;
/** PlotXY reads the stamps of an ASCII file as signed 32-bit numbers. */
const LARGEST_STAMP = 2e9;

/** Turns times into COMTRADE's 32-bit stamps as they come, and notices whether one sample rate describes them. */
export class TimeStamps {
  count = 0;
  /** The unit of a stamp. */
  microseconds = 1;
  /** The time of stamp 0. Stamps have no sign, so it is the first time if that is negative. */
  origin = 0;
  overflowed = false;
  private readonly end: number | undefined;
  private last = 0;
  /** The steps with which every time so far is a whole multiple, to within a float32's rounding. */
  private shortestStep = 0;
  private longestStep = Infinity;

  constructor(end?: number) {
    this.end = end;
  }

  next(time: number): number {
    const index = this.count++;
    if (index === 0) {
      this.origin = Math.min(0, time);
      if (time > 0) this.longestStep = -1;
    }
    const elapsed = time - this.origin;
    if (this.last === 0 && elapsed > 0) {
      // With no end known, a tenth of the first step or less still reaches 40 million steps.
      const finest = this.end === undefined ? elapsed / 100 : Math.max(elapsed, this.end - this.origin) / LARGEST_STAMP;
      // Nanoseconds are fine enough for all but the smallest steps.
      const wanted = Math.max(finest, Math.min(1e-9, elapsed / 1e4));
      this.microseconds = Number(`1e${Math.max(-300, Math.ceil(Math.log10(wanted * 1e6) - 1e-9))}`);
    }
    if (index > 0) {
      this.shortestStep = Math.max(this.shortestStep, (elapsed / index) * (1 - 2 ** -23));
      this.longestStep = Math.min(this.longestStep, (elapsed / index) * (1 + 2 ** -23));
    }
    this.last = elapsed;
    const stamp = Math.round((elapsed * 1e6) / this.microseconds);
    if (stamp < MISSING_STAMP) return stamp;
    this.overflowed = true;
    return MISSING_STAMP;
  }

  /** Samples a second, if they are evenly spaced from stamp 0. */
  get rate(): number | undefined {
    if (!(this.last > 0 && this.shortestStep <= this.longestStep)) return undefined;
    return Number(((this.count - 1) / this.last).toPrecision(14));
  }
}
