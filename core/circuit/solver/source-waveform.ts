// The waveform of a source, with an amplitude of 1.

import { type Builder, cellIn, realArea } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import {
  add,
  apply,
  divide,
  FALSE,
  is,
  literal,
  load,
  multiply,
  ONE,
  or,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import { OSCILLATOR_SLOTS, oscillator } from "../algebra/oscillator.ts";
import type { Assembly } from "../assembly.ts";
import type { Source, Waveform } from "../circuit-types.ts";

export class SourceWaveform {
  readonly slot: number;
  /** For a cosine, the sine, from which each source gets its own phase. */
  readonly quadratureSlot: number;

  private readonly assembly: Assembly;
  private readonly source: Source;
  /** The signals that multiply it. */
  private readonly factors: number[];
  private readonly oscillatorSlot: number;

  constructor(assembly: Assembly, source: Source) {
    const { waveform, modulation } = source;
    const signals = waveform.kind === "signal" ? [...modulation, waveform.signal] : modulation;
    this.assembly = assembly;
    this.source = source;
    this.slot = assembly.slot();
    this.quadratureSlot = assembly.slot();
    this.oscillatorSlot = assembly.slot(waveform.kind === "cosine" ? OSCILLATOR_SLOTS : 0);
    this.factors = signals.map((signal) => assembly.signal(signal));
  }

  /** Writes what stores its value for step n. */
  write(code: Builder, n: Value): void {
    const { assembly, source } = this;
    const { waveform } = source;
    const cells = (waveform.kind === "cosine" ? [this.slot, this.quadratureSlot] : [this.slot]).map((slot) =>
      assembly.cell(slot),
    );
    const time = code.load(assembly.cell(assembly.clockSlot));
    const start = Math.max(source.start, 0);
    const isOff = or(
      start > 0 ? is(time, "<", start) : FALSE,
      source.stop < Infinity ? is(time, ">=", source.stop) : FALSE,
    );
    const storeWave = (): void => {
      const scale = code.atom(
        this.factors.reduce((product, slot) => multiply(product, load(assembly.cell(slot))), ONE),
      );
      const elapsed = code.atom(subtract(time, literal(start)));
      const values =
        waveform.kind === "cosine"
          ? Object.values(
              oscillator(
                code,
                assembly.cell(this.oscillatorSlot),
                code.atom(multiply(literal(2 * Math.PI * waveform.frequency), elapsed)),
              ),
            )
          : [shapeOf(code, waveform, elapsed, time, n)];
      for (const [k, cell] of cells.entries()) code.store(cell, multiply(scale, values[k]));
    };
    code.when(isOff, () => cells.forEach((cell) => void code.store(cell, ZERO)), storeWave);
  }
}

const decay = (rate: number, time: Value): Value => apply(Math.exp, multiply(literal(rate), time));

function heidler({ frontTime, tailTime, steepness }: Waveform & { kind: "heidler" }, elapsed: Value): Value {
  // The rise constant puts the peak at the front time. ATP scales the peak by Heidler's correction factor.
  const rise = frontTime / ((steepness * tailTime) / frontTime - 1) ** (1 / steepness);
  const correction = Math.exp(-(rise / tailTime) * ((steepness * tailTime) / rise) ** (1 / steepness));
  const at = (time: Value): Value =>
    divide(decay(-1 / tailTime, time), add(ONE, apply(Math.pow, divide(literal(rise), time), literal(steepness))));
  return divide(at(elapsed), multiply(literal(correction), at(literal(frontTime))));
}

function shapeOf(code: Builder, waveform: Waveform, elapsed: Value, time: Value, n: Value): Value {
  switch (waveform.kind) {
    case "ramp": {
      const [riseTime, slope, height] = [waveform.riseTime, waveform.slopeAfter, waveform.height].map(literal);
      const after = add(height, multiply(slope, subtract(elapsed, riseTime)));
      return select(is(elapsed, "<", riseTime), divide(multiply(height, elapsed), riseTime), after);
    }
    case "surge":
      return subtract(decay(waveform.tailRate, elapsed), decay(waveform.frontRate, elapsed));
    case "heidler":
      return heidler(waveform, elapsed);
    case "expression":
      return code.ask("real", waveform.valueAt, [time]);
    case "samples": {
      const samples = { ...realArea(waveform.values.length), initial: waveform.values };
      return select(is(n, "<=", samples.length), load(cellIn(samples, subtract(n, ONE))), ZERO);
    }
    default:
      return ONE;
  }
}
