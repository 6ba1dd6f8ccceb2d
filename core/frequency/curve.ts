// Samples a frequency response closely enough to follow its phase, and finds its margins.
import type { Curve, Margins } from "./frequency-types.ts";
import { type Complex, divide, sizeOf } from "./transform.ts";

/** At a frequency in hertz. `uncertainty` is the relative uncertainty; undefined where nothing can be told. */
export type Estimate = (frequency: number) => { value: Complex; uncertainty: number } | undefined;

export interface Point {
  frequency: number;
  gain: number;
  phase: number;
  uncertainty: number;
}

const WIDEST_STEP = 10 ** (1 / 80) - 1;
const NARROWEST_STEP = 1e-6;
/** Between neighbours, in degrees. */
const GREATEST_TURN = 8;
/** A long delay turns the phase without end. */
const MOST_POINTS = 50_000;

const DEGREES = 180 / Math.PI;
const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Its phase is the one that is nearest to `near`. */
function pointAt(estimate: Estimate, frequency: number, near: number): Point {
  const found = estimate(frequency);
  if (!found) return { frequency, gain: NaN, phase: NaN, uncertainty: NaN };
  const { value, uncertainty } = found;
  const phase = near + wrapped(DEGREES * Math.atan2(value.imaginary, value.real) - near);
  return { frequency, gain: 20 * Math.log10(sizeOf(value)), phase, uncertainty };
}

/** A slope of n times 20 dB a decade goes with a phase of n times 90°, or 180° less if the sign is negative. */
function firstPhase(estimate: Estimate, frequency: number): number {
  const [here, above] = [estimate(frequency), estimate(1.1 * frequency)];
  const slope = here && above ? Math.log(sizeOf(divide(above.value, here.value))) / Math.log(1.1) : 0;
  return 90 * Math.round(slope) - 90;
}

/** From the first to the last frequency at which there is an estimate. */
export function trace(estimate: Estimate, from: number, to: number): Point[] {
  const points: Point[] = [];
  let known: Point | undefined;
  // A step grows only slowly, so that a delay cannot turn the phase by a whole circle unseen.
  for (let frequency = from, step = WIDEST_STEP; frequency < to && points.length < MOST_POINTS; ) {
    const next = Math.min(to, frequency * (1 + step));
    const point = pointAt(estimate, next, known?.phase ?? firstPhase(estimate, next));
    if (Math.abs(point.phase - (points.at(-1)?.phase ?? NaN)) > GREATEST_TURN && step > NARROWEST_STEP) {
      step /= 2;
      continue;
    }
    if (!Number.isNaN(point.gain)) known = point;
    if (known) points.push(point);
    frequency = next;
    step = Math.min(WIDEST_STEP, 1.25 * step);
  }
  return points.slice(0, known ? points.lastIndexOf(known) + 1 : 0);
}

export function curveOf(points: readonly Point[]): Curve {
  const column = (key: keyof Point): Float64Array => Float64Array.from(points, (point) => point[key]);
  return { frequency: column("frequency"), gain: column("gain"), phase: column("phase") };
}

/** Where `side` changes, by bisection. */
function crossings(estimate: Estimate, points: readonly Point[], side: (point: Point) => number): Point[] {
  return points.slice(1).flatMap((point, before) => {
    let [low, high] = [points[before], point];
    // The phase jumps at a zero of the gain, and crosses nothing there.
    if (side(low) === side(high) || !(Math.abs(high.phase - low.phase) <= GREATEST_TURN)) return [];
    for (let pass = 0; pass < 12; pass++) {
      const middle = pointAt(estimate, (low.frequency + high.frequency) / 2, low.phase);
      if (Number.isNaN(middle.gain)) break;
      if (side(middle) === side(low)) low = middle;
      else high = middle;
    }
    return low;
  });
}

/** Of several crossings, the one nearest to instability counts. */
export function marginsOf(estimate: Estimate, points: readonly Point[]): Margins {
  const least = <Found extends { margin: number }>(all: Found[]): Found | undefined =>
    all.toSorted((a, b) => Math.abs(a.margin) - Math.abs(b.margin))[0];
  const ofGain = crossings(estimate, points, ({ phase }) => Math.floor((phase + 180) / 360));
  const ofPhase = crossings(estimate, points, ({ gain }) => Math.sign(gain));
  const delay = ofPhase.reduce(
    (shortest, { frequency, phase }) => Math.min(shortest, (wrapped(phase) + 180) / (360 * frequency)),
    Infinity,
  );
  return {
    gain: least(ofGain.map(({ frequency, gain, phase }) => ({ margin: -gain, frequency, phase }))),
    phase: least(ofPhase.map(({ frequency, phase }) => ({ margin: wrapped(phase + 180), frequency, phase, delay }))),
  };
}
