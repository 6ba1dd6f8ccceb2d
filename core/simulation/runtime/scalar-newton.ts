import {
  CONVERGED,
  GO_ON,
  type Iteration,
  isSmallChange,
  isSmallResidual,
  isStillGaining,
  MOST_HALVINGS,
  NEGLIGIBLE,
  probeStep,
  residualChange,
  UNCONVERGED,
} from "./newton.ts";

/**
 * Newton's method for one unknown, which is what a single feedback loop comes to. The slope is that of the last two
 * points and is kept from step to step. Once the solution is bracketed, bisection takes over from any step that does
 * not halve the residual, so limiters and high gains cannot make it cycle.
 */
export class ScalarNewton implements Iteration {
  readonly x = new Float64Array(1);
  readonly f = new Float64Array(1);
  private slope = NaN;
  private lastX = NaN;
  private lastResidual = NaN;
  private firstResidual = NaN;
  /** The latest points with a positive and with a negative residual. */
  private above = NaN;
  private below = NaN;
  private iterationsLeft = 0;
  private halvings = 0;
  private finishing = false;
  private probing = false;

  begin(heap: Float64Array, memory: number, limit: number): void {
    this.slope = heap[memory];
    this.lastX = this.above = this.below = NaN;
    this.iterationsLeft = limit;
    this.halvings = 0;
    this.finishing = this.probing = false;
  }

  next(heap: Float64Array, memory: number): number {
    const x = this.x[0];
    const residual = this.f[0] - x;
    const first = Number.isNaN(this.lastX);
    if (residual === 0) return CONVERGED;
    if (!Number.isFinite(residual)) return this.retreat() ? GO_ON : UNCONVERGED;
    if (first) this.firstResidual = Math.abs(residual);
    else if (Math.abs(x - this.lastX) > 1e-10 * Math.abs(x)) {
      this.slope = residualChange(residual, this.lastResidual, this.f[0]) / (x - this.lastX);
    }
    let change = this.slope === 0 ? residual : -residual / this.slope;
    const close = this.finishing || (!first && Math.abs(change) <= NEGLIGIBLE * Math.abs(x));
    if (close && isSmallResidual(residual, x, this.firstResidual) && !this.gains(x, residual)) {
      heap[memory] = this.slope;
      return CONVERGED;
    }
    if (residual > 0) this.above = x;
    else this.below = x;
    const slow = !first && !this.probing && Math.abs(residual) > 0.5 * Math.abs(this.lastResidual);
    const outside = (x + change - this.above) * (x + change - this.below) > 0;
    this.probing = Number.isNaN(change);
    this.finishing = false;
    if (this.probing) change = probeStep(x, residual);
    else if ((slow || outside) && !Number.isNaN(this.above + this.below)) {
      if (++this.halvings > MOST_HALVINGS) return UNCONVERGED;
      change = 0.5 * (this.above + this.below) - x;
      this.finishing = isSmallChange(1e4 * change, x);
    } else {
      this.finishing = !first && isSmallChange(change, x);
      if (this.iterationsLeft-- < (this.finishing ? 0 : 1)) return UNCONVERGED;
    }
    this.lastX = x;
    this.lastResidual = residual;
    this.x[0] = x + change;
    return GO_ON;
  }

  private gains(x: number, residual: number): boolean {
    const size = Math.abs(x) + this.firstResidual;
    return this.iterationsLeft > 1 && isStillGaining(Math.abs(residual), Math.abs(this.lastResidual), size);
  }

  retreat(): boolean {
    if (Number.isNaN(this.lastX) || ++this.halvings > MOST_HALVINGS) return false;
    this.x[0] = this.lastX + (this.probing ? -0.5 : 0.5) * (this.x[0] - this.lastX);
    this.finishing = false;
    return true;
  }
}
