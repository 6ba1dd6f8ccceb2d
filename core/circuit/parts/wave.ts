// What the models of one mode of a line have in common. Index 0 is the near end and 1 the far; currents flow in.

import type { Builder } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import { add, integer, is, literal, load, moved, multiply, select, subtract, toInt, toReal } from "../../ir/values.ts";
import { LIMITS } from "../../limits.ts";
import type { Memory } from "../../wasm/memory.ts";
import {
  type Complex,
  complex,
  exponential,
  minus,
  over,
  plus,
  polar,
  scaled,
  squareRoot,
  times,
} from "../algebra/complex.ts";
import { circuitError, spanOf } from "../assembly.ts";
import type { Conductor } from "../circuit-types.ts";

/** A travel time that is meant to equal the step may fall short of it by this share, through rounding. */
const TIME_TOLERANCE = 1e-9;

export interface WavePhasors {
  omega: number;
  voltages: Complex[];
  currents: Complex[];
}

/**
 * I/V at each end, for equal voltages at the two ends and for opposite ones. Each is a fraction, since at a multiple of
 * half a wavelength one of them is infinite.
 */
export type TwoPort = Record<"equal" | "opposite", { top: Complex; bottom: Complex }>;

/** At each end, i = conductance·v + history. */
export interface Wave {
  conductance: number;
  /** The line stores these before `advance`. */
  voltages: Float64Array;
  /** For the next step, after `start` and `advance`. */
  histories: Float64Array;
  admittance(omega: number): TwoPort;
  start(past: readonly WavePhasors[]): void;
  /** A wave has this or `write`. */
  advance?(): void;
  /** Writes the same as generated code. Takes the voltages, and gives the histories. */
  write?(code: Builder, voltages: Value[]): Value[];
}

/** The exact admittances of a line, from its characteristic admittance and its propagation factor e^(−γl). */
export function twoPort(characteristic: Complex, propagation: Complex): TwoPort {
  const [less, more] = [minus(complex(1), propagation), plus(complex(1), propagation)];
  return {
    equal: { top: times(characteristic, less), bottom: more },
    opposite: { top: times(characteristic, more), bottom: less },
  };
}

/** From the series impedance and the shunt admittance of the whole length. */
export function exactTwoPort(series: Complex, shunt: Complex): TwoPort {
  const [z, y] = [squareRoot(series), squareRoot(shunt)];
  return twoPort(over(y, z), exponential(scaled(times(z, y), -1)));
}

/** A sum of sinusoids. */
export type SteadySignal = { omega: number; phasor: Complex }[];

export function valueAt(signal: SteadySignal, time: number): number {
  return signal.reduce((sum, { omega, phasor }) => sum + times(phasor, polar(1, omega * time)).re, 0);
}

export function delayed(signal: SteadySignal, delay: number): SteadySignal {
  return signal.map(({ omega, phasor }) => ({ omega, phasor: times(phasor, polar(1, -omega * delay)) }));
}

export function checkDelay(delay: number, dt: number, conductor: Conductor): void {
  const subject = `The line ${spanOf(conductor)} has a travel time of ${Number(delay.toPrecision(4))} s`;
  if (delay < dt * (1 - TIME_TOLERANCE)) {
    const hint = "Use a smaller step, or a pi circuit for so short a line.";
    throw circuitError(conductor.place, "line-too-short", `${subject}, less than the time step of ${dt} s.`, hint);
  }
  if (delay > dt * LIMITS.elements) {
    throw circuitError(conductor.place, "limit", `${subject}, more than the limit of ${LIMITS.elements} time steps.`);
  }
}

/** The waves under way in both directions, interpolated linearly between steps. */
export class DelayLine {
  /** What leaves each end in this step; the caller stores it before `shift`. */
  readonly leaving = new Float64Array(2);
  /** What left each end one travel time before the next step. */
  readonly arriving = new Float64Array(2);

  /** A ring of pairs. */
  private readonly ring: Float64Array;
  private readonly fraction: number;
  private readonly dt: number;
  private oldest = 0;

  constructor(delay: number, dt: number, allocate = (length: number): Float64Array => new Float64Array(length)) {
    const steps = Math.max(delay / dt, 1);
    this.ring = allocate(2 * (Math.floor(steps) + 1));
    this.fraction = steps - Math.floor(steps);
    this.dt = dt;
  }

  /** With what left each end up to step 0. */
  fill(past: readonly SteadySignal[]): void {
    const last = this.ring.length / 2 - 1;
    for (let k = 0; k <= last; k++) {
      for (const end of [0, 1]) this.ring[2 * k + end] = valueAt(past[end], (k - last) * this.dt);
    }
    this.interpolate();
  }

  shift(): void {
    const { ring, oldest } = this;
    ring[oldest] = this.leaving[0];
    ring[oldest + 1] = this.leaving[1];
    this.oldest = oldest + 2 === ring.length ? 0 : oldest + 2;
    this.interpolate();
  }

  /** Writes `shift`, for a ring in `memory`. Takes what leaves each end, and gives what arrives. */
  writeShift(code: Builder, memory: Memory, leaving: Value[]): Value[] {
    const { ring, fraction } = this;
    const position = memory.addressOf(memory.reals(1));
    const within = (value: Value): Value => code.temporary(value, { whole: [0, ring.length] });
    const after = (at: Value): Value => within(select(is(at, "==", ring.length - 2), integer(0), add(at, integer(2))));
    const sample = (at: Value, end: number): Address => moved(moved(memory.addressOf(ring), end), at);
    const newest = within(toInt(load(position)));
    for (const end of [0, 1]) code.store(sample(newest, end), leaving[end]);
    const oldest = after(newest);
    const next = after(oldest);
    code.store(position, toReal(oldest));
    return [0, 1].map((end) => {
      const [older, newer] = [oldest, next].map((at) => code.load(sample(at, end)));
      return code.atom(add(newer, multiply(literal(fraction), subtract(older, newer))));
    });
  }

  private interpolate(): void {
    const { ring, oldest, fraction } = this;
    const next = oldest + 2 === ring.length ? 0 : oldest + 2;
    this.arriving[0] = ring[next] + fraction * (ring[oldest] - ring[next]);
    this.arriving[1] = ring[next + 1] + fraction * (ring[oldest + 1] - ring[next + 1]);
  }
}
