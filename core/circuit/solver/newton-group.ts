// Newton's method for the nonlinear elements of one subnetwork: v − vth + R·i(v) = 0.
import type { DenseSystem } from "../../algorithms/dense-system.ts";
import { networkSystem } from "../algebra/dense.ts";
import { type Compensated, type Port, voltageAcross } from "../assembly.ts";
import {
  MOST_HALVINGS,
  MOST_ITERATIONS,
  NOISE,
  noConvergence,
  ROUNDING,
  type Subnetwork,
  TOLERANCE,
} from "./newton-rules.ts";

/** For the slopes of a Thevenin model, which gives none; as a share of the voltage. */
const DIFFERENCE_STEP = 1e-6;

export class NewtonGroup implements Subnetwork {
  readonly ports: Port[];
  readonly resistance: Float64Array;

  private readonly elements: Compensated[];
  private readonly timeSlot: number;
  /** By port: the conductance that the matrix holds in its place. */
  private readonly standIn: Float64Array;
  /** The blocks of R that Thevenin models solve for themselves. */
  private readonly own: Float64Array;
  private readonly open: Float64Array;
  private readonly trial: Float64Array;
  /** What the network must carry besides the stand-in's current. */
  private readonly injected: Float64Array;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;
  private readonly origin: Float64Array;
  private readonly jacobian: DenseSystem;
  /** Every entry of the last residual was small enough. */
  private converged = false;
  private highest = Number.MIN_VALUE;

  constructor(elements: Compensated[], standIns: ReadonlyMap<Port, number>, timeSlot: number) {
    this.elements = elements;
    this.timeSlot = timeSlot;
    this.ports = elements.flatMap((element) => element.ports);
    this.standIn = Float64Array.from(
      elements.flatMap(({ ports, theveninResistance }) =>
        ports.map((port) => (theveninResistance ? 0 : (standIns.get(port) ?? 0))),
      ),
    );
    const size = this.ports.length;
    this.resistance = new Float64Array(size * size);
    this.jacobian = networkSystem(size);
    this.open = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.injected = new Float64Array(size);
    this.residual = new Float64Array(size);
    this.correction = new Float64Array(size);
    this.origin = new Float64Array(size);
    this.own = new Float64Array(size * size);
  }

  /**
   * A Thevenin model accounts for its own block of R. Its unknowns are then its open-circuit voltages, which only
   * the other elements' currents change.
   */
  takeResistance(): void {
    const { resistance, own } = this;
    const size = this.ports.length;
    let first = 0;
    for (const { ports, theveninResistance } of this.elements) {
      for (let row = first; theveninResistance && row < first + ports.length; row++) {
        for (let at = row * size + first; at < row * size + first + ports.length; at++) {
          own[at] = resistance[at];
          resistance[at] = 0;
        }
      }
      first += ports.length;
    }
  }

  present(): void {
    const size = this.ports.length;
    for (let k = 0, first = 0; k < this.elements.length; first += this.elements[k++].ports.length) {
      const { ports, theveninResistance } = this.elements[k];
      for (let row = 0; theveninResistance && row < ports.length; row++) {
        for (let column = 0; column < ports.length; column++) {
          theveninResistance[row * ports.length + column] = this.own[(first + row) * size + first + column];
        }
      }
    }
  }

  solve(values: Float64Array): void {
    const { elements, ports, open, trial } = this;
    for (let k = 0; k < ports.length; k++) open[k] = voltageAcross(values, ports[k]);
    this.present();
    // The last step's solution is the first guess.
    for (let k = 0, at = 0; k < elements.length; k++) {
      const { voltages, theveninResistance } = elements[k];
      for (let phase = 0; phase < voltages.length; phase++, at++) {
        trial[at] = theveninResistance && elements.length === 1 ? open[at] : voltages[phase];
      }
    }
    this.evaluate(values);
    for (let iteration = 0; !this.converged; iteration++) {
      if (iteration === MOST_ITERATIONS || !this.findCorrection(values)) throw this.failure(values);
      this.correct(values);
    }
    for (let k = 0, at = 0; k < elements.length; k++) {
      const { currents } = elements[k];
      for (let phase = 0; phase < currents.length; phase++, at++) {
        this.highest = Math.max(this.highest, Math.abs(trial[at]));
        values[ports[at].current] = currents[phase];
        values[ports[at].history] = this.injected[at];
      }
    }
  }

  private evaluate(values: Float64Array): void {
    const { elements, trial, open, injected, resistance, residual } = this;
    for (let k = 0, first = 0; k < elements.length; k++) {
      const element = elements[k];
      const { voltages, currents } = element;
      for (let phase = 0; phase < voltages.length; phase++) voltages[phase] = trial[first + phase];
      element.evaluate(values);
      for (let phase = 0; phase < voltages.length; phase++, first++) {
        injected[first] = currents[phase] - this.standIn[first] * trial[first];
      }
    }

    let converged = true;
    for (let row = 0, at = 0; row < trial.length; row++) {
      let sum = trial[row] - open[row];
      let errorScale = Math.abs(open[row]);
      for (let column = 0; column < trial.length; column++, at++) {
        sum += resistance[at] * injected[column];
        errorScale += Math.abs(resistance[at] * injected[column]);
      }
      residual[row] = sum;

      const allowed = TOLERANCE * Math.abs(trial[row]) + ROUNDING * errorScale + Number.MIN_VALUE;
      if (!(Math.abs(sum) <= allowed && Number.isFinite(sum))) converged = false;
    }

    this.converged = converged;
  }

  /** Solves (I + R·di/dv)·correction = residual. */
  private findCorrection(values: Float64Array): boolean {
    const { elements, jacobian, resistance, correction } = this;
    const size = this.ports.length;
    for (let k = 0, first = 0; k < elements.length; first += elements[k++].ports.length) {
      const element = elements[k];
      if (element.theveninResistance) this.differentiate(element, first, values);
      const phases = element.ports.length;
      for (let row = 0; row < size; row++) {
        for (let phase = 0; phase < phases; phase++) {
          const column = first + phase;
          let sum = (row === column ? 1 : 0) - resistance[row * size + column] * this.standIn[column];
          for (let j = 0; j < phases; j++)
            sum += resistance[row * size + first + j] * element.slopes[j * phases + phase];
          jacobian.matrix[row * size + column] = sum;
        }
      }
    }
    if (!jacobian.factor()) return false;
    const solution = this.solveResidual();
    for (let k = 0; k < size; k++) correction[k] = solution[k];
    return true;
  }

  private differentiate(element: Compensated, first: number, values: Float64Array): void {
    const { voltages, currents, slopes } = element;
    for (let phase = 0; phase < voltages.length; phase++) {
      const step = DIFFERENCE_STEP * (Math.abs(voltages[phase]) + Math.abs(this.open[first + phase]) || 1);
      voltages[phase] += step;
      element.evaluate(values);
      voltages[phase] = this.trial[first + phase];
      for (let j = 0; j < voltages.length; j++) {
        slopes[j * voltages.length + phase] = (currents[j] - this.injected[first + j]) / step;
      }
    }
  }

  /** Halves the correction until it makes progress: a full one can overshoot an arrester's knee by many decades. */
  private correct(values: Float64Array): void {
    const { trial, origin, correction } = this;
    let largest = 0;
    let length = 0;
    for (let k = 0; k < trial.length; k++) {
      origin[k] = trial[k];
      largest = Math.max(largest, Math.abs(trial[k]));
      length += correction[k] * correction[k];
    }
    const mayBeNoise = Math.sqrt(length) <= NOISE * Math.max(largest, this.highest);
    for (let halvings = 0, share = 1; halvings <= MOST_HALVINGS; halvings++, share /= 2) {
      for (let k = 0; k < trial.length; k++) trial[k] = origin[k] - share * correction[k];
      this.evaluate(values);

      if (this.converged) return;
      // Progress is judged by the correction that would follow (Deuflhard's test). The residual itself is a poor
      // guide where elements in series or in parallel differ in slope by decades.
      const next = this.solveResidual();
      let remaining = 0;
      for (let k = 0; k < trial.length; k++) remaining += next[k] * next[k];
      this.converged = mayBeNoise && !(remaining < length / 16) && Number.isFinite(remaining);
      if (this.converged || remaining < length) return;
    }
    // At a corner the slopes are those of the segment being left. The shortest step has crossed it, to the right ones.
  }

  /** The x of jacobian·x = residual. */
  private solveResidual(): Float64Array {
    const { jacobian, residual } = this;
    for (let k = 0; k < residual.length; k++) jacobian.vector[k] = residual[k];
    jacobian.solve();
    return jacobian.vector;
  }

  private failure(values: Float64Array): Error {
    const size = (residual: number): number => (Number.isNaN(residual) ? Number.POSITIVE_INFINITY : Math.abs(residual));
    const worst = this.residual.reduce((best, next, k, all) => (size(next) > size(all[best]) ? k : best), 0);
    const { conductor } = this.elements.find(({ ports }) => ports.includes(this.ports[worst])) as Compensated;
    return noConvergence(conductor, values[this.timeSlot]);
  }
}
