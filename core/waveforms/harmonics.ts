import { findFundamental } from "./fundamental.ts";
import { Stretch } from "./stretch.ts";

/** Power-quality standards count distortion up to this order. */
export const HIGHEST_ORDER = 50;

export interface Harmonics {
  /** In hertz. */
  fundamental: number;
  /** How many whole periods, at the end of the stretch, were analysed. */
  periods: number;
  /** By order: the mean, then peak values. They end below half the sample rate. */
  amplitudes: number[];
  /** By order, in degrees, of cosines that count their time from t = 0. */
  phases: number[];
  /** Orders 2 and up against the fundamental, in percent. */
  distortion: number;
}

/** Fourier series of the last whole periods. Gives undefined if the stretch does not hold one. */
export function harmonicsOf(whole: Stretch, fundamental = findFundamental(whole)): Harmonics | undefined {
  // An estimated frequency a shade too low must not cost a whole period.
  const periods = Math.floor((whole.to - whole.from) * fundamental + 1e-4);
  const stretch = periods >= 1 ? Stretch.of(whole.signal, whole.to - periods / fundamental, whole.to) : undefined;
  const orders = stretch ? Math.min(HIGHEST_ORDER, Math.ceil((stretch.last - 1) / periods / 2) - 1) : 0;
  if (!stretch || orders < 1) return undefined;

  const real = new Float64Array(orders + 1);
  const imaginary = new Float64Array(orders + 1);
  const { mean, last } = stretch;
  for (let point = 0; point <= last; point++) {
    const weight = stretch.time(Math.min(last, point + 1)) - stretch.time(Math.max(0, point - 1));
    const angle = 2 * Math.PI * fundamental * stretch.time(point);
    const cosine = Math.cos(angle);
    const sine = -Math.sin(angle);
    let x = (stretch.value(point) - mean) * weight || 0;
    let y = 0;
    for (let order = 1; order <= orders; order++) {
      const turned = x * cosine - y * sine;
      y = x * sine + y * cosine;
      x = turned;
      real[order] += x;
      imaginary[order] += y;
    }
  }
  const duration = stretch.to - stretch.from;
  const amplitudes = Array.from(real, (x, order) => (order ? Math.hypot(x, imaginary[order]) / duration : mean));
  const phases = Array.from(real, (x, order) => (Math.atan2(imaginary[order], x) * 180) / Math.PI);
  const distortion = (100 * Math.hypot(...amplitudes.slice(2))) / amplitudes[1];
  return { fundamental, periods, amplitudes, phases, distortion };
}
