// The waveform of a source, with an amplitude of 1.
import type { StepWriter } from "../run/step-writer.ts";
import { Oscillator } from "./algebra/oscillator.ts";
import type { Assembly } from "./assembly.ts";
import type { Source, Waveform } from "./circuit-types.ts";

export class Generator {
  readonly slot: number;
  /** For a cosine, the sine, from which each source gets its own phase. */
  readonly quadratureSlot: number;

  private readonly kind: Waveform["kind"];
  /** The signals that multiply it. */
  private readonly factors: Int32Array;
  private readonly samples: Float64Array;
  private readonly valueAt?: (time: number) => number;
  private readonly oscillator = new Oscillator();
  private readonly clockSlot: number;
  private readonly start: number;
  private readonly stop: number;
  /** The waveform's constants; see `shapeConstants`. */
  private readonly a: number = Number.NaN;
  private readonly b: number = Number.NaN;
  private readonly c: number = Number.NaN;
  private readonly d: number = Number.NaN;

  constructor(assembly: Assembly, { waveform, modulation, start, stop }: Source) {
    const signals = waveform.kind === "signal" ? [...modulation, waveform.signal] : modulation;
    this.slot = assembly.slot();
    this.quadratureSlot = assembly.slot();
    this.kind = waveform.kind;
    this.factors = Int32Array.from(signals, (signal) => assembly.signal(signal));
    this.samples = Float64Array.from(waveform.kind === "samples" ? waveform.values : []);
    if (waveform.kind === "expression") this.valueAt = waveform.valueAt;
    this.clockSlot = assembly.clockSlot;
    this.start = Math.max(start, 0);
    this.stop = stop;
    [this.a = 0, this.b = 0, this.c = 0, this.d = 0] = shapeConstants(waveform);
  }

  /** A plain step or signal is written in place. */
  writeUpdate(step: StepWriter, values: Float64Array): void {
    const { kind, factors } = this;
    if ((kind !== "step" && kind !== "signal") || factors.length > 1) {
      step.line`${this}.update(${values}, n);`;
      return;
    }
    const [own, time, factor] = [this.slot, this.clockSlot, ...factors].map((index) => ({ array: values, index }));
    step.line`${own} = ${time} < ${this.start} || ${time} >= ${this.stop} ? 0 : ${factor ?? 1};`;
  }

  /** Stores its value for step n. */
  update(values: Float64Array, n: number): void {
    const { factors, slot, kind } = this;
    const time = values[this.clockSlot];
    if (time < this.start || time >= this.stop) {
      values[slot] = values[this.quadratureSlot] = 0;
      return;
    }
    let scale = 1;
    for (let k = 0; k < factors.length; k++) scale *= values[factors[k]];
    if (kind === "cosine") {
      const { oscillator } = this;
      oscillator.angle = this.a * (time - this.start);
      oscillator.update();
      values[slot] = scale * oscillator.cosine;
      values[this.quadratureSlot] = scale * oscillator.sine;
      return;
    }
    values[slot] = scale;
    if (kind !== "step" && kind !== "signal") this.shape(values, n);
  }

  private shape(values: Float64Array, n: number): void {
    const { kind, a, b, c, slot } = this;
    const s = values[this.clockSlot] - this.start;
    if (kind === "ramp") values[slot] *= s < a ? (c * s) / a : c + b * (s - a);
    else if (kind === "surge") values[slot] *= Math.exp(a * s) - Math.exp(b * s);
    else if (kind === "heidler") values[slot] *= this.d * heidler(s, a, b, c);
    else if (this.valueAt) values[slot] *= this.valueAt(values[this.clockSlot]);
    else values[slot] *= n <= this.samples.length ? this.samples[n - 1] : 0;
  }
}

function heidler(time: number, rise: number, tail: number, steepness: number): number {
  return Math.exp(-time / tail) / (1 + (rise / time) ** steepness);
}

function shapeConstants(waveform: Waveform): number[] {
  switch (waveform.kind) {
    case "cosine":
      return [2 * Math.PI * waveform.frequency];
    case "ramp":
      return [waveform.riseTime, waveform.slopeAfter, waveform.height];
    case "surge":
      return [waveform.tailRate, waveform.frontRate];
    case "heidler": {
      // The rise constant puts the peak at the front time. ATP scales the peak by Heidler's correction factor.
      const { frontTime, tailTime, steepness } = waveform;
      const rise = frontTime / ((steepness * tailTime) / frontTime - 1) ** (1 / steepness);
      const correction = Math.exp(-(rise / tailTime) * ((steepness * tailTime) / rise) ** (1 / steepness));
      return [rise, tailTime, steepness, 1 / (correction * heidler(frontTime, rise, tailTime, steepness))];
    }
    default:
      return [];
  }
}
