import type { Extremes } from "./series.ts";
import { type Signal, spanOf, valueAt } from "./signal.ts";

/**
 * A signal between two times, as points numbered from 0 to `last`: its samples there, and the interpolated values at
 * the two ends. It copies nothing, and remembers what several measurements share.
 */
export class SignalInterval {
  readonly signal: Signal;
  readonly from: number;
  readonly to: number;
  readonly last: number;
  readonly initial: number;
  readonly final: number;
  /** Point k, between the ends, is the signal's sample `offset + k`. */
  private readonly offset: number;
  private knownExtremes?: Extremes;
  private knownIntegrals?: Integrals;

  /** The times may come in either order. Gives undefined if the signal has nothing between them. */
  static of(signal: Signal, one = -Infinity, other = Infinity): SignalInterval | undefined {
    const span = spanOf(signal);
    if (!span) return undefined;
    const from = Math.max(span[0], Math.min(one, other));
    const to = Math.min(span[1], Math.max(one, other));
    return from <= to ? new SignalInterval(signal, from, to) : undefined;
  }

  private constructor(signal: Signal, from: number, to: number) {
    const { time, values, shift } = signal;
    this.signal = signal;
    this.from = from;
    this.to = to;
    this.initial = valueAt(signal, from);
    this.final = valueAt(signal, to);
    const first = time.search(from - shift, 0, values.length);
    this.offset = first < values.length && time.at(first) + shift === from ? first : first - 1;
    this.last = Math.max(1, time.search(to - shift, 0, values.length) - this.offset);
  }

  time(point: number): number {
    if (point === 0) return this.from;
    return point === this.last ? this.to : this.signal.time.at(this.offset + point) + this.signal.shift;
  }

  value(point: number): number {
    if (point === 0) return this.initial;
    return point === this.last ? this.final : this.signal.values.at(this.offset + point);
  }

  /** The time at which the line from the point before to this one passes `level`. */
  crossing(point: number, level: number): number {
    const before = this.value(point - 1);
    const share = (level - before) / (this.value(point) - before);
    return this.time(point - 1) + (this.time(point) - this.time(point - 1)) * (Number.isFinite(share) ? share : 1);
  }

  /** Both are NaN if every value is missing. */
  get extremes(): Extremes {
    if (!this.knownExtremes) {
      let { min, max } = this.signal.values.extremes(this.offset + 1, this.offset + this.last);
      for (const value of [this.initial, this.final]) {
        if (value < min) min = value;
        if (value > max) max = value;
      }
      this.knownExtremes = min <= max ? { min, max } : { min: NaN, max: NaN };
    }
    return this.knownExtremes;
  }

  /** By the trapezoidal rule, leaving out gaps. Over whole periods it is exact for a band-limited signal. */
  get integrals(): Integrals {
    if (!this.knownIntegrals) {
      let ofValue = 0;
      let ofSquare = 0;
      let duration = 0;
      for (let point = 1, before = this.initial, start = this.from; point <= this.last; point++) {
        const value = this.value(point);
        const end = this.time(point);
        if (!Number.isNaN(value + before)) {
          ofValue += (end - start) * (value + before);
          ofSquare += (end - start) * (value * value + before * before);
          duration += end - start;
        }
        before = value;
        start = end;
      }
      this.knownIntegrals = { ofValue: ofValue / 2, ofSquare: ofSquare / 2, duration };
    }
    return this.knownIntegrals;
  }

  get mean(): number {
    return this.from === this.to ? this.initial : this.integrals.ofValue / this.integrals.duration;
  }
}

interface Integrals {
  ofValue: number;
  ofSquare: number;
  /** The time that is not in a gap. */
  duration: number;
}
