// Newton's method for x = F(x). The generated code evaluates F itself, so that a step calls no closure and allocates
// nothing: it reads `x`, writes `f` and calls `next`, until that says to stop.

import { DenseSystem } from "../../algorithms/dense-system.ts";
import { TOLERANCE } from "./arithmetic.ts";

export const GO_ON = 0;
export const CONVERGED = 1;
export const UNCONVERGED = 2;
export const DEFAULT_ITERATIONS = 50;

/** Halvings of a step or of a bracket. They are not counted as iterations, but they must end. */
export const MOST_HALVINGS = 200;
export const ABSOLUTE_TOLERANCE = 1e-12;
export const ABSOLUTE_RESIDUAL = 1e-9;

/** The trial point, and what F makes of it. */
export interface Trial {
  readonly x: Float64Array;
  readonly f: Float64Array;
}

function isSmallChange(change: number, x: number): boolean {
  return Math.abs(change) <= TOLERANCE * Math.abs(x) + ABSOLUTE_TOLERANCE;
}

/** A steep slope makes any correction small, so a jump in F could pass for a solution. The residual tells them apart. */
function isSmallResidual(residual: number, x: number, firstResidual: number): boolean {
  return Math.abs(residual) <= 1e-5 * (Math.abs(x) + firstResidual) + ABSOLUTE_RESIDUAL;
}

/** The absolute tolerances would pass anything for unknowns of 1e-12, so those go on for as long as they gain by it. */
function isStillGaining(residual: number, before: number, size: number): boolean {
  return residual < ABSOLUTE_RESIDUAL && residual > 1e-7 * size && residual < 0.9 * before;
}

/** The difference of two residuals, or 0 if rounding can explain it. A slope made of noise would throw x far away. */
function residualChange(now: number, before: number, f: number): number {
  return Math.abs(now - before) <= 4 * Number.EPSILON * (Math.abs(f) + Math.abs(now)) ? 0 : now - before;
}

/** The offset at which a slope is measured: about the square root of the rounding error. */
function probeStep(x: number, f: number): number {
  return 1e-7 * (Math.abs(x) || Math.min(1, Math.abs(f)) || 1);
}

/** For several unknowns: a numerical Jacobian, and steps that are halved until the residual falls. */
export class Newton implements Trial {
  readonly x: Float64Array;
  readonly f: Float64Array;
  private readonly system: DenseSystem;
  /** The last accepted point, and its residual F(x) - x. */
  private readonly point: Float64Array;
  private readonly residual: Float64Array;
  private norm = 0;
  private firstNorm = 0;
  /** The unknown whose column of the Jacobian is being measured, or -1. */
  private column = -1;
  private iterationsLeft = 0;
  private halvings = 0;
  private finishing = false;

  constructor(
    private readonly order: number,
    allocate = (length: number): Float64Array => new Float64Array(length),
  ) {
    this.system = new DenseSystem(order);
    [this.x, this.f, this.point, this.residual] = [0, 1, 2, 3].map(() => allocate(order));
  }

  /** With the first guess in `x`. */
  begin(limit: number): void {
    this.norm = Infinity;
    this.column = -1;
    this.iterationsLeft = limit;
    this.halvings = 0;
    this.finishing = false;
  }

  next(): number {
    const { x, f, order } = this;
    if (this.column >= 0) return this.measureColumn();
    let norm = 0;
    let size = this.firstNorm;
    let solved = this.finishing;
    for (let k = 0; k < order; k++) {
      norm = Math.max(norm, Math.abs(f[k] - x[k]));
      size = Math.max(size, Math.abs(x[k]));
      solved &&= isSmallResidual(f[k] - x[k], x[k], this.firstNorm);
    }
    solved &&= !(this.iterationsLeft > 1 && isStillGaining(norm, this.norm, size));
    if (norm === 0 || solved) return CONVERGED;
    if (!Number.isFinite(norm)) return this.retreat() ? GO_ON : UNCONVERGED;
    // Past a kink the residual may have to rise before it falls, so a step is given up only after some halvings.
    if (norm >= this.norm && this.halvings < 30 && this.retreat()) return GO_ON;
    if (this.iterationsLeft-- <= 0) return UNCONVERGED;
    if (this.norm === Infinity) this.firstNorm = norm;
    const jacobianHolds = norm < 1e-5 * this.norm && this.norm < Infinity;
    this.norm = norm;
    this.halvings = 0;
    for (let k = 0; k < order; k++) {
      this.point[k] = x[k];
      this.residual[k] = f[k] - x[k];
    }
    return jacobianHolds ? this.step() : this.probe(0);
  }

  /** F failed at `x`: moves back towards the last good point, or gives false if there is none. */
  retreat(): boolean {
    if (this.norm === Infinity || ++this.halvings > MOST_HALVINGS) return false;
    // A probe that left the domain of F is tried on the other side.
    const factor = this.column >= 0 ? -0.5 : 0.5;
    for (let k = 0; k < this.order; k++) this.x[k] = this.point[k] + factor * (this.x[k] - this.point[k]);
    this.finishing = false;
    return true;
  }

  private probe(column: number): number {
    this.column = column;
    this.x[column] += probeStep(this.point[column], this.residual[column]);
    return GO_ON;
  }

  private measureColumn(): number {
    const { x, f, order, column } = this;
    const change = x[column] - this.point[column];
    for (let row = 0; row < order; row++) {
      this.system.matrix[row * order + column] = -residualChange(f[row] - x[row], this.residual[row], f[row]) / change;
    }
    x[column] = this.point[column];
    if (column + 1 < order) return this.probe(column + 1);
    this.column = -1;
    return this.step();
  }

  private step(): number {
    const { system, x, point } = this;
    system.vector.set(this.residual);
    // With a singular Jacobian the step is x := F(x), which may lead off a flat stretch.
    if (system.factor()) system.solve();
    this.finishing = true;
    for (let k = 0; k < this.order; k++) {
      x[k] = point[k] + system.vector[k];
      this.finishing &&= isSmallChange(system.vector[k], x[k]);
    }
    return GO_ON;
  }
}
