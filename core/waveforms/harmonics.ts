import { findFundamental } from "./fundamental.ts";
import { SignalInterval } from "./signal-interval.ts";

/** Power-quality standards count distortion up to this order. */
export const HIGHEST_ORDER = 50;

export interface Harmonics {
  /** In hertz. */
  fundamental: number;
  /** How many whole periods, at the end of the interval, were analysed. */
  periods: number;
  /** By order: the mean, then peak values. They end below half the sample rate. */
  amplitudes: number[];
  /** By order, in degrees, of cosines that count their time from t = 0. */
  phases: number[];
  /** Orders 2 and up against the fundamental, in percent. */
  distortion: number;
}

/** Fourier series of the last whole periods. Gives undefined if the interval does not hold one. */
export function harmonicsOf(whole: SignalInterval, fundamental = findFundamental(whole)): Harmonics | undefined {
  // An estimated frequency a shade too low must not cost a whole period.
  const periods = Math.floor((whole.to - whole.from) * fundamental + 1e-4);
  const interval =
    periods >= 1 ? SignalInterval.of(whole.signal, whole.to - periods / fundamental, whole.to) : undefined;
  const orders = interval ? Math.min(HIGHEST_ORDER, Math.ceil((interval.last - 1) / periods / 2) - 1) : 0;
  if (!interval || orders < 1) return undefined;

  const real = new Float64Array(orders + 1);
  const imaginary = new Float64Array(orders + 1);
  const { mean, last } = interval;
  for (let point = 0; point <= last; point++) {
    const weight = interval.time(Math.min(last, point + 1)) - interval.time(Math.max(0, point - 1));
    const angle = 2 * Math.PI * fundamental * interval.time(point);
    const cosine = Math.cos(angle);
    const sine = -Math.sin(angle);
    let x = (interval.value(point) - mean) * weight || 0;
    let y = 0;
    for (let order = 1; order <= orders; order++) {
      const turned = x * cosine - y * sine;
      y = x * sine + y * cosine;
      x = turned;
      real[order] += x;
      imaginary[order] += y;
    }
  }
  const duration = interval.to - interval.from;
  const amplitudes = Array.from(real, (x, order) => (order ? Math.hypot(x, imaginary[order]) / duration : mean));
  const phases = Array.from(real, (x, order) => (Math.atan2(imaginary[order], x) * 180) / Math.PI);
  const distortion = (100 * Math.hypot(...amplitudes.slice(2))) / amplitudes[1];
  return { fundamental, periods, amplitudes, phases, distortion };
}
