// A single-phase element that no other one sees. It takes the steps of `NewtonGroup`, in plain numbers: thousands of
// small matrices would not fit the processor's cache.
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

export class LoneElement implements Subnetwork {
  readonly ports: Port[];
  readonly resistance = new Float64Array(1);

  private readonly element: Compensated;
  private readonly port: Port;
  private readonly timeSlot: number;
  /** The conductance that the matrix holds in its place. */
  private readonly standIn: number;
  private ohms = Number.NaN;
  private open = Number.NaN;
  private injected = Number.NaN;
  private residual = Number.NaN;
  private highest = Number.MIN_VALUE;

  constructor(element: Compensated, standIns: ReadonlyMap<Port, number>, timeSlot: number) {
    this.element = element;
    this.ports = element.ports;
    this.port = element.ports[0];
    this.standIn = standIns.get(this.port) ?? 0;
    this.timeSlot = timeSlot;
  }

  takeResistance(): void {
    this.ohms = this.resistance[0];
  }

  solve(values: Float64Array): void {
    const { element, port } = this;
    this.open = voltageAcross(values, port);
    let converged = this.evaluate(values);
    for (let iteration = 0; !converged; iteration++) {
      if (iteration === MOST_ITERATIONS) throw noConvergence(element.conductor, values[this.timeSlot]);
      converged = this.correct(values);
    }
    this.highest = Math.max(this.highest, Math.abs(element.voltages[0]));
    values[port.current] = element.currents[0];
    values[port.history] = this.injected;
  }

  /** At the element's trial voltage. Gives whether the residual is small enough. */
  private evaluate(values: Float64Array): boolean {
    const { element, open } = this;
    const trial = element.voltages[0];
    element.evaluate(values);
    this.injected = element.currents[0] - this.standIn * trial;
    const drop = this.ohms * this.injected;
    this.residual = trial - open + drop;
    const allowed = TOLERANCE * Math.abs(trial) + ROUNDING * (Math.abs(open) + Math.abs(drop)) + Number.MIN_VALUE;
    return Math.abs(this.residual) <= allowed && Number.isFinite(this.residual);
  }

  /** One step, halved until it makes progress. Gives whether that was the last. */
  private correct(values: Float64Array): boolean {
    const { voltages, slopes, conductor } = this.element;
    const slope = 1 - this.ohms * this.standIn + this.ohms * slopes[0];
    if (!(Math.abs(slope) > 0)) throw noConvergence(conductor, values[this.timeSlot]);
    const origin = voltages[0];
    const correction = this.residual / slope;
    const length = Math.abs(correction);
    const mayBeNoise = length <= NOISE * Math.max(Math.abs(origin), this.highest);
    for (let halvings = 0, share = 1; halvings <= MOST_HALVINGS; halvings++, share /= 2) {
      voltages[0] = origin - share * correction;
      if (this.evaluate(values)) return true;
      const remaining = Math.abs(this.residual / slope);
      if (mayBeNoise && !(remaining < length / 4) && Number.isFinite(remaining)) return true;
      if (remaining < length) break;
    }
    return false;
  }
}
