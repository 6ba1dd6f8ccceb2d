// The named measurements, for the scope's table and for sweeps.
import { cycleFrequency } from "./fundamental.ts";
import { HIGHEST_ORDER, harmonicsOf } from "./harmonics.ts";
import type { Signal } from "./signal.ts";
import { SignalInterval } from "./signal-interval.ts";
import { overshoot, riseTime, settlingTime } from "./step-response.ts";

export interface Measurement {
  /** As it is typed: `rise_time`. */
  name: string;
  label: string;
  /** Absent if the result is in the signal's own unit. */
  unit?: "s" | "Hz" | "%" | "";
  help: string;
  /** NaN where the signal has no such quantity. */
  of(interval: SignalInterval): number;
}

export const MEASUREMENTS: readonly Measurement[] = [
  { name: "min", label: "Min", help: "The least value", of: ({ extremes }) => extremes.min },
  { name: "max", label: "Max", help: "The greatest value", of: ({ extremes }) => extremes.max },
  { name: "mean", label: "Mean", help: "The average over time", of: ({ mean }) => mean },
  { name: "rms", label: "RMS", help: "The root of the mean square, the mean included", of: rootMeanSquare },
  {
    name: "frequency",
    label: "Frequency",
    unit: "Hz",
    help: "Whole cycles through the mean, per second",
    of: cycleFrequency,
  },
  {
    name: "rise_time",
    label: "Rise time",
    unit: "s",
    help: "From 10 % to 90 % of the way from the first value to the last",
    of: riseTime,
  },
  {
    name: "overshoot",
    label: "Overshoot",
    unit: "%",
    help: "How far it passes the last value, as a share of the way from the first value to the last",
    of: overshoot,
  },
  {
    name: "settling_time",
    label: "Settling time",
    unit: "s",
    help: "From the start until it stays within 2 % of the step around the last value",
    of: settlingTime,
  },
  { name: "initial", label: "Initial", help: "The first value", of: ({ initial }) => initial },
  { name: "final", label: "Final", help: "The last value", of: ({ final }) => final },
  {
    name: "peak",
    label: "Peak",
    help: "The greatest size, of either sign",
    of: ({ extremes }) => Math.max(extremes.max, -extremes.min),
  },
  {
    name: "peak_to_peak",
    label: "Peak to peak",
    help: "The greatest value less the least",
    of: ({ extremes }) => extremes.max - extremes.min,
  },
  { name: "peak_time", label: "Peak time", unit: "s", help: "The time of the greatest size", of: peakTime },
  {
    name: "integral",
    label: "Integral",
    unit: "",
    help: "The area under the signal",
    of: ({ integrals }) => integrals.ofValue,
  },
  {
    name: "fundamental",
    label: "Fundamental",
    help: "The peak value at the fundamental frequency, over whole periods",
    of: (interval) => harmonicsOf(interval)?.amplitudes[1] ?? NaN,
  },
  {
    name: "thd",
    label: "THD",
    unit: "%",
    help: `Harmonics 2 to ${HIGHEST_ORDER} against the fundamental, over whole periods`,
    of: (interval) => harmonicsOf(interval)?.distortion ?? NaN,
  },
];

/** Letter case and the marks between words do not matter: `rise_time`, `RiseTime`, `rise-time`. */
export function findMeasurement(name: string): Measurement | undefined {
  const key = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  return MEASUREMENTS.find((measurement) => key(measurement.name) === key(name));
}

/** Over the whole signal, or between two times. NaN where it has no such quantity. */
export function measure(measurement: Measurement, signal: Signal, from?: number, to?: number): number {
  const interval = SignalInterval.of(signal, from, to);
  return interval ? measurement.of(interval) : NaN;
}

function rootMeanSquare(interval: SignalInterval): number {
  const { ofSquare, duration } = interval.integrals;
  return interval.from === interval.to ? Math.abs(interval.initial) : Math.sqrt(ofSquare / duration);
}

function peakTime(interval: SignalInterval): number {
  const peak = Math.max(interval.extremes.max, -interval.extremes.min);
  for (let point = 0; point <= interval.last; point++) {
    if (Math.abs(interval.value(point)) === peak) return interval.time(point);
  }
  return NaN;
}
