// What Newton's method on nonlinear elements keeps to, for one element or for a group.
import { atTime, circuitError, type Port, spanOf } from "../assembly.ts";
import type { Conductor } from "../circuit-types.ts";

export const MOST_ITERATIONS = 100;
export const MOST_HALVINGS = 40;
/** Of the residual, as a share of the element's voltage. */
export const TOLERANCE = 1e-11;
/** The rounding error of the residual, as a share of its terms. Behind a high resistance they dwarf that voltage. */
export const ROUNDING = 2 * Number.EPSILON;
/** Corrections that no longer shrink are rounding error, if they are below this share of the highest voltage so far. */
export const NOISE = 1e-7;

/** The nonlinear elements of one subnetwork. */
export interface Subnetwork {
  readonly ports: Port[];
  /** R, by rows. `takeResistance` follows each change of it. */
  readonly resistance: Float64Array;
  takeResistance(): void;
  /** Tells each Thevenin model its resistance matrix. */
  present?(): void;
  /** `values` holds the open-circuit voltages. Stores each port's current, and what the network must be given. */
  solve(values: Float64Array): void;
}

export function noConvergence(conductor: Conductor, time: number): Error {
  const message = `Newton's method found no solution for the element ${spanOf(conductor)} ${atTime(time)}.`;
  const hint = "Check that its characteristic has no jump and does not fall, or try a smaller time step.";
  return circuitError(conductor.place, "no-convergence", message, hint);
}
