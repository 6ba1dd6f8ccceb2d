// Modes whose parameters depend on frequency, and are given as fitted rational functions. ∗ is convolution.
import { type Complex, complex, over, plus, polar, reciprocal, scaled, squareRoot, times } from "../algebra/complex.ts";
import type { MartiMode, RationalFunction, SemlyenMode } from "../circuit-types.ts";
import { Convolution, responseOf } from "./convolution.ts";
import { Propagation } from "./propagation.ts";
import {
  exactTwoPort,
  type SteadySignal,
  type TwoPort,
  twoPort,
  valueAt,
  type Wave,
  type WavePhasors,
} from "./wave.ts";

abstract class FittedWave<Mode extends MartiMode | SemlyenMode> {
  readonly voltages = new Float64Array(2);
  readonly histories = new Float64Array(2);

  protected readonly mode: Mode;
  protected readonly waves: Propagation;
  /** The characteristic impedance or admittance at each end. */
  protected readonly ends: Convolution[];

  constructor(mode: Mode, characteristic: RationalFunction, dt: number) {
    this.mode = mode;
    this.waves = new Propagation(mode.propagation, mode.delay, dt);
    this.ends = [0, 1].map(() => new Convolution(characteristic, dt));
  }

  /** A(jω), with its delay. */
  protected propagationAt(omega: number): Complex {
    return times(responseOf(this.mode.propagation, omega), polar(1, -omega * this.mode.delay));
  }
}

/** After J. Marti: v_k = Zc∗i_k + b_k, where b_k = A∗f_m and f = v + Zc∗i = 2v − b. */
export class MartiWave extends FittedWave<MartiMode> implements Wave {
  readonly conductance = 1 / this.ends[0].gain;

  constructor(mode: MartiMode, dt: number) {
    super(mode, mode.impedance, dt);
  }

  admittance(omega: number): TwoPort {
    return twoPort(reciprocal(responseOf(this.mode.impedance, omega)), this.propagationAt(omega));
  }

  start(past: readonly WavePhasors[]): void {
    const leaving = this.ends.map((impedance, end) => {
      impedance.start(past.map(({ omega, currents }) => ({ omega, phasor: currents[end] })));
      return past.map(({ omega, voltages, currents }) => ({
        omega,
        phasor: plus(voltages[end], times(responseOf(this.mode.impedance, omega), currents[end])),
      }));
    });
    this.waves.start(leaving);
    this.findHistories();
  }

  advance(): void {
    const { voltages, waves, ends } = this;
    for (let end = 0; end < 2; end++) {
      ends[end].input = this.conductance * voltages[end] + this.histories[end];
      ends[end].advance();
      waves.leaving[end] = 2 * voltages[end] - waves.arriving[end];
    }
    waves.advance();
    this.findHistories();
  }

  private findHistories(): void {
    for (let end = 0; end < 2; end++) {
      this.histories[end] = -this.conductance * (this.ends[end].past + this.waves.arriving[end]);
    }
  }
}

/** After A. Semlyen, with waves of voltage: i_k = Yc∗(v_k − 2b_k), where b_k = A∗f_m and f = v − b. */
export class SemlyenWave extends FittedWave<SemlyenMode> implements Wave {
  readonly conductance = this.ends[0].gain;

  constructor(mode: SemlyenMode, dt: number) {
    super(mode, mode.admittance, dt);
  }

  private steadyAt(omega: number): [series: Complex, shunt: Complex] {
    const { resistance, inductance, conductance, capacitance } = this.mode.steady;
    return [complex(resistance, omega * inductance), complex(conductance, omega * capacitance)];
  }

  admittance(omega: number): TwoPort {
    return exactTwoPort(...this.steadyAt(omega));
  }

  /** The fit and the steady-state data differ a little. As in ATP, the data give the past, and every value of step 0. */
  start(past: readonly WavePhasors[]): void {
    const signal = (phasorOf: (phasors: WavePhasors) => Complex): SteadySignal =>
      past.map((phasors) => ({ omega: phasors.omega, phasor: phasorOf(phasors) }));
    const atEnds = this.ends.map((admittance, end) => {
      const drop = ({ omega, currents }: WavePhasors): Complex =>
        times(squareRoot(over(...this.steadyAt(omega))), currents[end]);
      const [voltage, current] = [signal(({ voltages }) => voltages[end]), signal(({ currents }) => currents[end])];
      const leaving = signal((phasors) => scaled(plus(phasors.voltages[end], drop(phasors)), 0.5));
      admittance.start(signal(drop), valueAt(current, 0));
      return { leaving, arrived: valueAt(voltage, 0) - valueAt(leaving, 0) };
    });
    this.waves.start(
      atEnds.map(({ leaving }) => leaving),
      atEnds.map(({ arrived }) => arrived),
    );
    this.findHistories();
  }

  advance(): void {
    const { voltages, waves, ends } = this;
    for (let end = 0; end < 2; end++) {
      ends[end].input = voltages[end] - 2 * waves.arriving[end];
      ends[end].advance();
      waves.leaving[end] = voltages[end] - waves.arriving[end];
    }
    waves.advance();
    this.findHistories();
  }

  private findHistories(): void {
    for (let end = 0; end < 2; end++) {
      this.histories[end] = this.ends[end].past - 2 * this.conductance * this.waves.arriving[end];
    }
  }
}
