// A mode with constant parameters: lossless, with its resistance lumped as R/4, R/2, R/4, or distortionless.
//   w = v/Zm + h·i leaves each end,  i_k(t) = v_k(t)/Zm − across·w_m(t−τ) − back·w_k(t−τ)

import type { Builder } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import { add, addProduct, literal, load, moved, multiply } from "../../ir/values.ts";
import type { Memory } from "../../wasm/memory.ts";
import { complex, minus, plus, polar, scaled } from "../algebra/complex.ts";
import type { ConstantMode } from "../circuit-types.ts";
import { DelayLine, exactTwoPort, type TwoPort, type Wave, type WavePhasors } from "./wave.ts";

export class ConstantWave implements Wave {
  readonly conductance: number;
  readonly voltages = new Float64Array(2);
  readonly histories: Float64Array;
  private readonly memory: Memory;

  private readonly mode: ConstantMode;
  private readonly exactPhasors: boolean;
  private readonly line: DelayLine;
  private readonly h: number;
  private readonly across: number;
  private readonly back: number;

  constructor(mode: ConstantMode, dt: number, exactPhasors: boolean, memory: Memory) {
    const { impedance, resistance, distortionless } = mode;
    const lumped = distortionless ? 0 : resistance / 4;
    this.mode = mode;
    this.exactPhasors = exactPhasors && !distortionless;
    this.memory = memory;
    this.histories = memory.reals(2);
    this.line = new DelayLine(mode.delay, dt, memory.reals);
    this.conductance = 1 / (impedance + lumped);
    this.h = (impedance - lumped) / (impedance + lumped);
    this.across = distortionless ? Math.exp(-resistance / (2 * impedance)) : (1 + this.h) / 2;
    this.back = (1 - this.h) / 2;
  }

  admittance(omega: number): TwoPort {
    const { impedance, resistance, delay } = this.mode;
    if (this.exactPhasors) {
      return exactTwoPort(complex(resistance, omega * delay * impedance), complex(0, (omega * delay) / impedance));
    }
    // The equations of a time step, for equal and for opposite voltages at the two ends.
    const [equal, opposite] = [this.back + this.across, this.back - this.across].map((gain) => {
      const echo = polar(gain, -omega * delay);
      return { top: scaled(minus(complex(1), echo), this.conductance), bottom: plus(complex(1), scaled(echo, this.h)) };
    });
    return { equal, opposite };
  }

  start(past: readonly WavePhasors[]): void {
    this.line.fill(
      [0, 1].map((end) =>
        past.map(({ omega, voltages, currents }) => ({
          omega,
          phasor: plus(scaled(voltages[end], this.conductance), scaled(currents[end], this.h)),
        })),
      ),
    );
    this.histories.set(this.historiesOf([...this.line.arriving].map(literal)).map(({ constant }) => constant ?? NaN));
  }

  write(code: Builder, voltages: Value[]): Value[] {
    const { conductance, h, memory } = this;
    const cells = [0, 1].map((end) => moved(memory.addressOf(this.histories), end));
    const leaving = cells.map((cell, end) =>
      add(multiply(literal((1 + h) * conductance), voltages[end]), multiply(literal(h), load(cell))),
    );
    const histories = this.historiesOf(this.line.writeShift(code, memory, leaving)).map((value) => code.atom(value));
    for (const [end, cell] of cells.entries()) code.store(cell, histories[end]);
    return histories;
  }

  private historiesOf(arriving: Value[]): Value[] {
    return [0, 1].map((end) =>
      addProduct(multiply(literal(-this.across), arriving[1 - end]), literal(-this.back), arriving[end]),
    );
  }
}
