// What the elements of types 91, 92 and 93 share. Their characteristics hold exactly in every step, by compensation.

import { type Assembly, type Compensated, type Part, type Phasors, type Port, voltageAcross } from "../assembly.ts";
import type { Conductor } from "../circuit-types.ts";
import { ControlledElement } from "./controlled-element.ts";

/** In ohms: stands for a resistance of 0, whose current its voltage could not tell. */
export const LEAST_RESISTANCE = 1e-12;

export abstract class SinglePort implements Compensated, Part {
  readonly conductor: Conductor;
  readonly ports: Port[];
  readonly voltages = new Float64Array(1);
  readonly currents = new Float64Array(1);
  readonly slopes = new Float64Array(1);

  constructor(assembly: Assembly, conductor: Conductor) {
    this.conductor = conductor;
    this.ports = [assembly.portOf(conductor)];
    const control = assembly.circuit.controls.get(conductor);
    assembly.compensate(control ? new ControlledElement(assembly, this, control) : this);
  }

  start(values: Float64Array, _steady: readonly Phasors[]): void {
    this.voltages[0] = voltageAcross(values, this.ports[0]);
  }

  abstract evaluate(values: Float64Array): void;
}

/**
 * A resistor with a gap, which flashes over above a voltage and seals when the current passes zero. The gap is tested
 * after a step, like a switch.
 */
export abstract class Gapped extends SinglePort {
  /** The sign of the voltage at flashover; 0 while the gap is sealed. */
  protected arc = 0;
  /** 0 if there is no gap. */
  protected readonly flashover: number;

  constructor(assembly: Assembly, conductor: Conductor, flashover: number) {
    super(assembly, conductor);
    this.flashover = flashover;
  }

  advance(): void {
    if (this.arc * this.currents[0] < 0) this.arc = 0;
    else if (!this.arc && this.flashover && Math.abs(this.voltages[0]) > this.flashover)
      this.arc = this.voltages[0] < 0 ? -1 : 1;
  }
}
