import { compare, round } from "./arithmetic.ts";

/** The parabola through three points, at x. */
export function parabola(x: number, x0: number, y0: number, x1: number, y1: number, x2: number, y2: number): number {
  const slope = (y2 - y1) / (x2 - x1);
  const curvature = (slope - (y1 - y0) / (x1 - x0)) / (x2 - x0);
  return y1 + (x - x1) * (slope + curvature * (x - x2));
}

/** The points of a POINTLIST, in order of rising x. */
export class PointTable {
  readonly xs: Float64Array;
  readonly ys: Float64Array;

  constructor(count: number, allocate = (length: number): Float64Array => new Float64Array(length)) {
    this.xs = allocate(count);
    this.ys = allocate(count);
  }

  /** The first point that lies left of the one before it, from 0; -1 if they are in order. */
  disorder(): number {
    const { xs } = this;
    for (let k = 1; k < xs.length; k++) if (compare("<", xs[k], xs[k - 1])) return k;
    return -1;
  }

  /** NaN outside the list. */
  value(x: number, degree: number): number {
    const { xs, ys } = this;
    const k = this.lastAtOrBefore(x);
    if (k < 0) return NaN;
    if (compare("=", x, xs[k])) return ys[k];
    if (k === xs.length - 1) return NaN;
    if (degree !== 1) {
      if (round(degree) === 0) return ys[k];
      // A jump has two points at one x, and no parabola passes through both.
      const third = k > 0 && xs[k - 1] < xs[k] ? k - 1 : k + 2;
      if (round(degree) === 2 && third < xs.length && xs[third] !== xs[k + 1]) {
        return parabola(x, xs[third], ys[third], xs[k], ys[k], xs[k + 1], ys[k + 1]);
      }
    }
    const slope = (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]);
    // From the nearer end, or a point at -inf would cost all precision.
    return x - xs[k] <= xs[k + 1] - x ? ys[k] + slope * (x - xs[k]) : ys[k + 1] + slope * (x - xs[k + 1]);
  }

  private lastAtOrBefore(x: number): number {
    let low = -1;
    let high = this.xs.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (compare(">=", x, this.xs[middle])) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
