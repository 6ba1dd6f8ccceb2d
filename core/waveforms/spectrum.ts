import { fourierMagnitudes } from "./fourier.ts";
import { follow } from "./signal.ts";
import type { SignalInterval } from "./signal-interval.ts";

/** Sums of cosines, by their coefficients. The flat-top window reads a line's height to 0.01 dB wherever it falls. */
const WINDOWS = {
  rectangular: [1],
  hann: [0.5, -0.5],
  "flat-top": [0.21557895, -0.41663158, 0.277263158, -0.083578947, 0.006947368],
};

export type SpectrumWindow = keyof typeof WINDOWS;

/** A longer interval is averaged down to this many points, which keeps the lower frequencies. */
const MOST_POINTS = 1 << 18;

export interface Spectrum {
  /** In hertz, from 0, one over the interval's length apart. */
  frequency: Float64Array;
  /** The peak value of the sinusoid at each frequency; at 0, the size of the mean. */
  amplitude: Float64Array;
}

/** Gaps count as the mean. Gives undefined for an interval of under four steps. */
export function spectrumOf(
  interval: SignalInterval,
  window: SpectrumWindow,
  mostPoints = MOST_POINTS,
): Spectrum | undefined {
  if (interval.last < 4) return undefined;
  // Starting on a sample, and with its step, an evenly sampled signal is not interpolated at all.
  const step = (interval.time(interval.last - 1) - interval.time(1)) / (interval.last - 2);
  const start = interval.time(1) - interval.from > step * (1 - 1e-6) ? interval.from : interval.time(1);
  const steps = Math.min(Math.round((interval.to - interval.from) / step), 4 * interval.last);
  if (!(step > 0 && steps >= 2)) return undefined;
  const group = Math.ceil(steps / mostPoints);
  const count = Math.floor(steps / group);

  const valueAt = follow(interval.signal);
  const terms = WINDOWS[window];
  const weights = new Float64Array(count);
  const samples = new Float64Array(count);
  let mean = 0;
  for (let n = 0; n < count; n++) {
    for (let k = 0; k < terms.length; k++) weights[n] += terms[k] * Math.cos((2 * Math.PI * k * n) / count);
    for (let k = 0; k < group; k++) {
      const value = valueAt(start + (n * group + k) * step);
      samples[n] += (Number.isNaN(value) ? interval.mean : value) / group;
    }
    mean += (samples[n] * weights[n]) / (terms[0] * count);
  }
  // A window would smear a large mean over the lowest lines, so it is taken out and put back.
  const amplitude = fourierMagnitudes(samples.map((value, n) => (value - mean) * weights[n]));
  for (let k = 1; k < amplitude.length; k++) {
    const angle = (Math.PI * k) / count;
    const averaging = Math.sin(angle) / (group * Math.sin(angle / group));
    amplitude[k] *= (2 * k === count ? 1 : 2) / (terms[0] * count * averaging);
  }
  amplitude[0] = Math.abs(mean);
  return { frequency: amplitude.map((_, k) => k / (count * group * step)), amplitude };
}
