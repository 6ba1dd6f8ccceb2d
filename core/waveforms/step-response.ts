// An interval read as the response to a step, from its first value to its last.
import type { SignalInterval } from "./signal-interval.ts";

const SETTLING_BAND = 0.02;
/** A response counts as settled if it stays in the band for at least this last share of the interval. */
const SETTLED_SHARE = 0.05;

/** NaN if the signal ends where it began, to within rounding. */
function stepOf({ initial, final, extremes }: SignalInterval): number {
  const step = final - initial;
  return Math.abs(step) > 1e-9 * Math.max(Math.abs(extremes.min), Math.abs(extremes.max)) ? step : NaN;
}

/** From 10 % to 90 % of the step, whether it goes up or down. */
export function riseTime(interval: SignalInterval): number {
  const step = stepOf(interval);
  const reaches = (share: number): number => {
    const level = interval.initial + share * step;
    for (let point = 1; point <= interval.last; point++) {
      if ((interval.value(point) - level) / step >= 0) return interval.crossing(point, level);
    }
    return NaN;
  };
  return Number.isNaN(step) ? NaN : reaches(0.9) - reaches(0.1);
}

/** How far it goes past its last value, in percent of the step. */
export function overshoot(interval: SignalInterval): number {
  const step = stepOf(interval);
  const peak = step > 0 ? interval.extremes.max : interval.extremes.min;
  return Math.abs((100 * (peak - interval.final)) / step);
}

/** From the start of the interval until it stays within 2 % of the step around its last value. */
export function settlingTime(interval: SignalInterval): number {
  const band = SETTLING_BAND * Math.abs(stepOf(interval));
  if (Number.isNaN(band)) return NaN;
  let point = interval.last;
  while (point > 1 && !(Math.abs(interval.value(point - 1) - interval.final) > band)) point--;
  const edge = interval.final + band * Math.sign(interval.value(point - 1) - interval.final);
  const time = interval.crossing(point, edge) - interval.from;
  return time <= (1 - SETTLED_SHARE) * (interval.to - interval.from) ? time : NaN;
}
