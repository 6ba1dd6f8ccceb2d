import { GO_ON, Newton, type Trial } from "./newton.ts";

/** A dense Jacobian of more unknowns than this would take too long. */
export const LARGEST_UNTORN = 500;

/**
 * Newton's method on all the unknowns of a loop, for when the gains along its chain magnify rounding too much for the torn
 * ones alone. The generated code reads and writes the torn ones where it always does, and the others here.
 */
export class UntornNewton {
  readonly x: Float64Array;
  readonly f: Float64Array;
  private newton: Newton | undefined;

  constructor(
    private readonly torn: Trial,
    others: number,
    allocate: (length: number) => Float64Array,
  ) {
    [this.x, this.f] = [allocate(others), allocate(others)];
  }

  /** Whether the torn solution, with the chain's values in `x`, misses by more than a little beside its largest value. */
  misses(): boolean {
    const largest = (values: Float64Array): number => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    const allowed = 1e-7 * Math.max(largest(this.x), largest(this.torn.x)) + 1e-9;
    return this.torn.x.some((x, k) => Math.abs(this.torn.f[k] - x) > allowed);
  }

  begin(limit: number): number {
    this.newton ??= new Newton(this.x.length + this.torn.x.length);
    this.newton.x.set(this.x);
    this.newton.x.set(this.torn.x, this.x.length);
    for (const [k, x] of this.newton.x.entries()) if (!Number.isFinite(x)) this.newton.x[k] = 0;
    this.newton.begin(limit);
    return this.handOut(GO_ON);
  }

  next(): number {
    const newton = this.newton as Newton;
    newton.f.set(this.f);
    newton.f.set(this.torn.f, this.x.length);
    return this.handOut(newton.next());
  }

  retreat(): boolean {
    return this.handOut((this.newton as Newton).retreat());
  }

  private handOut<Result>(result: Result): Result {
    const { x } = this.newton as Newton;
    for (let k = 0; k < this.x.length; k++) this.x[k] = x[k];
    for (let k = this.x.length; k < x.length; k++) this.torn.x[k - this.x.length] = x[k];
    return result;
  }
}
