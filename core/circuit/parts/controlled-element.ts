import { GROUND } from "../algebra/tape.ts";
import type { Assembly, Compensated, Port } from "../assembly.ts";
import type { BranchControl, Conductor } from "../circuit-types.ts";

/** A true nonlinear element under TACS CONTROL: i = factor·i₀(v − voltage) − current, with the signals of the step before. */
export class ControlledElement implements Compensated {
  readonly conductor: Conductor;
  readonly ports: Port[];
  readonly voltages = new Float64Array(1);
  readonly currents = new Float64Array(1);
  readonly slopes = new Float64Array(1);

  private readonly element: Compensated;
  /** Slots. Ground's holds 0; the factor's is -1 if there is none. */
  private readonly voltage: number;
  private readonly current: number;
  private readonly factor: number;

  constructor(assembly: Assembly, element: Compensated, { voltage, current, factor }: BranchControl) {
    this.element = element;
    this.conductor = element.conductor;
    this.ports = element.ports;
    this.voltage = voltage ? assembly.signal(voltage) : GROUND;
    this.current = current ? assembly.signal(current) : GROUND;
    this.factor = factor ? assembly.signal(factor) : -1;
  }

  evaluate(values: Float64Array): void {
    const { element } = this;
    const factor = this.factor < 0 ? 1 : values[this.factor];
    element.voltages[0] = this.voltages[0] - values[this.voltage];
    element.evaluate(values);
    this.currents[0] = factor * element.currents[0] - values[this.current];
    this.slopes[0] = factor * element.slopes[0];
  }
}
