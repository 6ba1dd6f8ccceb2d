// Finds the fundamental frequency of a wave that may carry ripple, a switching carrier or a transient.
import { crossingFrequency, hasRipple } from "./frequency.ts";
import type { SignalInterval } from "./signal-interval.ts";
import { type Spectrum, spectrumOf } from "./spectrum.ts";

/** In hertz. A strongest line below this is the power frequency, and what lies under it is a swing. */
const ABOVE_POWER_FREQUENCY = 70;
/** A lower line is the fundamental if it has this share of the strongest: as its divisor, or far below a carrier. */
const LEAST_SHARE = { ofHarmonic: 0.1, ofCarrier: 0.01 };
const CARRIER_RATIO = 6;
/** Fewer lines than this tell nothing of the noise between them. */
const FEWEST_FOR_FLOOR = 20;
/** How many windows the phase is followed through. */
const WINDOWS = 25;
const MOST_CORRECTIONS = 8;
/** In cycles over the whole interval. */
const STILL = 1e-5;

/** The place of a Hann spectrum's line, in lines, between its two neighbours. */
function placeOf({ amplitude }: Spectrum, peak: number): number {
  const [below, at, above] = amplitude.subarray(peak - 1, peak + 2);
  return peak + (peak > 1 ? (2 * (above - below)) / (below + 2 * at + above) : 0);
}

/** In lines of the spectrum. It is the strongest, unless that is a harmonic or a carrier of a lower one. */
function fundamentalLine(spectrum: Spectrum): number {
  const { amplitude, frequency } = spectrum;
  let strongest = 1;
  for (let k = 2; k < amplitude.length - 1; k++) if (amplitude[k] > amplitude[strongest]) strongest = k;
  const top = placeOf(spectrum, strongest);
  if (frequency[strongest] < ABOVE_POWER_FREQUENCY) return top;

  const below = amplitude.slice(1, strongest).sort();
  const floor = below[below.length >> 2];
  let best = 0;
  for (let k = 2; k < strongest - 1; k++) {
    // A decaying transient has no line that rises above its neighbours, and noise none that stands out.
    const isPeak = amplitude[k] > Math.max(amplitude[k - 1], amplitude[k + 1]);
    const standsOut = strongest < FEWEST_FOR_FLOOR || amplitude[k] > 10 * floor;
    if (!isPeak || !standsOut || (best && amplitude[k] < amplitude[best])) continue;
    const [ratio, share] = [top / placeOf(spectrum, k), amplitude[k] / amplitude[strongest]];
    const divides = Math.abs(ratio - Math.round(ratio)) < 0.05 && share >= LEAST_SHARE.ofHarmonic;
    if (divides || (ratio >= CARRIER_RATIO && share >= LEAST_SHARE.ofCarrier)) best = k;
  }
  return best ? placeOf(spectrum, best) : top;
}

/** The integral of the signal times e^(-jωt), from the start up to each of some rising times. */
function phasorsUpTo(interval: SignalInterval, frequency: number, times: readonly number[]): [number, number][] {
  const { mean, from } = interval;
  const turned = (time: number, value: number): [number, number] => {
    const angle = 2 * Math.PI * frequency * (time - from);
    return [(value - mean || 0) * Math.cos(angle), -(value - mean || 0) * Math.sin(angle)];
  };
  let [point, real, imaginary] = [0, 0, 0];
  let [x, y] = turned(from, interval.initial);
  return times.map((time) => {
    for (; ; point++) {
      const [start, end] = [interval.time(point), interval.time(point + 1)];
      const [nextX, nextY] = turned(end, interval.value(point + 1));
      if (end >= time || point + 1 === interval.last) {
        const half = (time - start) / (end - start) / 2 || 0;
        return [
          real + (time - start) * (x + half * (nextX - x)),
          imaginary + (time - start) * (y + half * (nextY - y)),
        ];
      }
      real += ((end - start) * (x + nextX)) / 2;
      imaginary += ((end - start) * (y + nextY)) / 2;
      x = nextX;
      y = nextY;
    }
  });
}

/**
 * How far, in hertz, the wave runs ahead of `frequency`: the drift of its phase in a window of whole periods that
 * slides along it. Whole periods are blind to harmonics, and the median of the slopes to a transient.
 */
function driftOf(interval: SignalInterval, frequency: number, periods: number): number {
  const length = periods / frequency;
  const spacing = (interval.to - interval.from - length) / (WINDOWS - 1);
  const starts = Array.from({ length: WINDOWS }, (_, k) => interval.from + k * spacing);
  const times = [...starts, ...starts.map((start) => start + length)].sort((a, b) => a - b);
  const sums = phasorsUpTo(interval, frequency, times);
  const turns: number[] = [];
  for (const start of starts) {
    const [first, last] = [start, start + length].map((time) => sums[times.indexOf(time)]);
    const turn = Math.atan2(last[1] - first[1], last[0] - first[0]) / (2 * Math.PI);
    turns.push(turn + Math.round((turns.at(-1) ?? turn) - turn));
  }
  const slopes = turns.flatMap((turn, k) => turns.slice(0, k).map((earlier, j) => (turn - earlier) / (k - j)));
  return Float64Array.from(slopes).sort()[slopes.length >> 1] / spacing;
}

/** The frequency near `rough` at which the phase stands still, by the secant method. */
function refined(interval: SignalInterval, rough: number): number {
  const cycles = (interval.to - interval.from) * rough;
  if (!(cycles > 1.2)) return rough;
  const periods = Math.max(1, Math.floor(cycles / 3));
  let [frequency, drift, gain] = [rough, driftOf(interval, rough, periods), 1];
  for (let count = 0; count < MOST_CORRECTIONS && Math.abs(drift) * (cycles / rough) > STILL; count++) {
    const step = gain * drift;
    const next = driftOf(interval, frequency + step, periods);
    gain = Math.min(Math.max(step / (drift - next), 0.3), 3) || 1;
    [frequency, drift] = [frequency + step, next];
  }
  // A wave that has no steady phase leads the search astray.
  return Math.abs(frequency - rough) * (cycles / rough) < 0.25 ? frequency : rough;
}

/** NaN if the interval holds no whole cycle. */
export function findFundamental(interval: SignalInterval): number {
  const crossings = crossingFrequency(interval);
  const spectrum = spectrumOf(interval, "hann", 1 << 15);
  if (!spectrum || Number.isNaN(crossings)) return Number.NaN;
  const spacing = spectrum.frequency[1];
  const line = fundamentalLine(spectrum) * spacing;
  // The strongest line of narrow pulses may be a harmonic, and with few periods the lines are too far apart to read.
  const order = Math.max(1, Math.round(line / crossings));
  const agrees = crossings < 2.5 * spacing ? line < 2 * crossings : Math.abs(line - order * crossings) < 0.2 * spacing;
  return refined(interval, agrees ? crossings : line);
}

/** The rate of cycles through the mean. Ripple moves each passage, and then the phase tells it more precisely. */
export function cycleFrequency(interval: SignalInterval): number {
  const crossings = crossingFrequency(interval);
  return hasRipple(interval, crossings) ? refined(interval, crossings) : crossings;
}
