import type { SignalInterval } from "./signal-interval.ts";

/** A passage through the mean counts only if the signal then goes this share of the way to its nearer extreme. */
const HYSTERESIS = 0.2;
/** Periods further than this share from the median are the work of a spike or a pause, if they are few. */
const REGULAR = 0.1;
const MOST_PERIODS = 100_000;

/** The mean rate, in hertz, of whole cycles through the mean. NaN with less than one. */
export function crossingFrequency(interval: SignalInterval): number {
  const periods = periodsOf(interval);
  const median = periods.sort()[periods.length >> 1];
  const regular = periods.filter((period) => Math.abs(period - median) <= REGULAR * median);
  const counted = regular.length > 0.6 * periods.length ? regular : periods;
  return counted.length / counted.reduce((sum, period) => sum + period, 0);
}

/** Whether the signal goes through its mean more often than twice in each of these cycles. */
export function hasRipple(interval: SignalInterval, frequency: number): boolean {
  const { mean, last, from, to } = interval;
  let passages = 0;
  for (let point = 1; point <= last; point++) {
    if (interval.value(point - 1) < mean !== interval.value(point) < mean) passages++;
  }
  return passages > 3 * (to - from) * frequency + 2;
}

/** The times from each passage to the next in the same direction. */
function periodsOf(interval: SignalInterval): Float64Array {
  const periods: number[] = [];
  const level = interval.mean;
  const { min, max } = interval.extremes;
  const margin = Math.max(HYSTERESIS * Math.min(max - level, level - min), 1e-12 * Math.abs(level));
  const latest = [NaN, NaN];
  let side = Math.sign(interval.initial - level) || 0;
  let passage = 1;
  let before = interval.initial - level;
  for (let point = 1; point <= interval.last && periods.length < MOST_PERIODS; point++) {
    const height = interval.value(point) - level;
    if (before * height <= 0) passage = point;
    before = height;
    if (!(Math.abs(height) > margin) || Math.sign(height) === side) continue;
    if (side !== 0) {
      const direction = height > 0 ? 0 : 1;
      const time = interval.crossing(passage, level);
      if (time > latest[direction]) periods.push(time - latest[direction]);
      latest[direction] = time;
    }
    side = Math.sign(height);
  }
  return Float64Array.from(periods);
}
