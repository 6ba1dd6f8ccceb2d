// Piecewise-linear characteristics, and the branch that holds one segment of one in the matrix.

import { complex } from "../algebra/complex.ts";
import { type Assembly, type Phasors, type Port, steadyFlux } from "../assembly.ts";
import type { Conductor, Curve, OperatingPoint } from "../circuit-types.ts";

/** Segment k runs from point k to point k + 1. The first and the last go on without end. */
export class Segments {
  readonly x: Float64Array;
  readonly slopes: Float64Array;
  /** y at x = 0 on each segment's line. */
  readonly offsets: Float64Array;
  readonly last: number;

  constructor({ x, y }: Curve) {
    this.x = Float64Array.from(x);
    this.slopes = Float64Array.from(x.slice(1), (next, k) => (y[k + 1] - y[k]) / (next - x[k]));
    this.offsets = this.slopes.map((slope, k) => y[k] - slope * x[k]);
    this.last = x.length - 2;
  }

  /** The segment that holds `x`, searching from the segment `near`. */
  find(x: number, near = 0): number {
    let segment = near;
    while (segment < this.last && x > this.x[segment + 1]) segment++;
    while (segment > 0 && x < this.x[segment]) segment--;
    return segment;
  }

  at(x: number): number {
    const segment = this.find(x);
    return this.offsets[segment] + this.slopes[segment] * x;
  }
}

/**
 * A branch whose conductance its element changes between steps. For types 97, 98 and 99 it is the present segment. A
 * step that leaves that is not repeated: the element moves on by one segment for the next step, as in ATP.
 */
export class ChangingBranch {
  readonly port: Port;
  /** The element stores it before `apply`. */
  conductance = Number.NaN;

  private readonly assembly: Assembly;
  private readonly at: number;

  constructor(assembly: Assembly, conductor: Conductor, conductance: number) {
    this.assembly = assembly;
    this.conductance = conductance;
    this.port = assembly.portOf(conductor);
    this.at = assembly.block([this.port], [[conductance]], true).at;
    assembly.watched.add(this.port.current);
  }

  apply(): void {
    const { assembly, at } = this;
    if (assembly.conductances[at] === this.conductance) return;
    assembly.conductances[at] = this.conductance;
    assembly.version++;
  }
}

/** In the phasor solution a magnetising branch is linear; with no current at its operating point it is open. */
export function addSteadyInductor(assembly: Assembly, port: Port, { current, flux }: OperatingPoint): void {
  if (!current || !flux) return;
  assembly.phasorBlocks.push({ ports: [port], admittance: (omega) => [[complex(0, -current / (flux * omega))]] });
}

/** The flux at step 0. An initial-condition card gives it, and the current too. */
export function initialFlux(
  assembly: Assembly,
  conductor: Conductor,
  port: Port,
  values: Float64Array,
  steady: readonly Phasors[],
): number {
  const given = assembly.initialValues(conductor);
  if (!given) return steadyFlux(steady, port);
  values[port.current] = given[0];
  return given[1];
}
