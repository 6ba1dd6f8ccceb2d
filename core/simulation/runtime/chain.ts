// A transfer function of any order as a chain of trapezoidal integrators, each fed by the input and the output:
//
//     x[0]' = b[0] u - a[0] y      x[k]' = x[k-1] + b[k] u - a[k] y      a[m] y = x[m-1] + b[m] u
//
// In exact arithmetic this is the difference equation of the whole polynomial. But here each coefficient keeps its digits
// however short the step is, and the state is made of quantities that do not depend on the step.
//
// With q for a delay of one step, the equation is sum(α[k] B[k]) y = sum(β[k] B[k]) u, where B[k] = (1-q)^k (1+q)^(m-k)
// and the α add up to 1. All is scaled to match, and state[k] is x[k] with the half step that follows already added.
import { krawtchouk, trueOrder } from "./discretise.ts";

/** Smaller weights would leave no room in a double for the state that they scale. */
const SMALLEST_WEIGHT = 1e-270;
/** An integrator is worked out from the one after it where the weights have fallen this far below their peak. */
const STIFF = 1e-3;

/** Dekker's split: the upper half of a double's digits. */
function upperHalf(x: number): number {
  const spread = 134217729 * x;
  return spread - (spread - x);
}

/** α[k] or β[k] of a polynomial in q. Its terms cancel, so they are added in twice the precision. */
function fromDelays(data: Float64Array, at: number, order: number, k: number): number {
  let sum = 0;
  let lost = 0;
  for (let j = 0; j <= 2 * order + 1; j++) {
    const upper = upperHalf(data[at + (j >> 1)]);
    const term = (j % 2 === 0 ? upper : data[at + (j >> 1)] - upper) * krawtchouk(order, j >> 1, k);
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** Works on the weights and the state of one chain, which lie in `data`. */
export class Chain {
  /** The numbers of a chain of this size, from its address on. */
  static layout(size: number) {
    const [order, twist, gain, scale, alpha] = [0, 1, 2, 3, 4];
    const [beta, rho, sigma, state, end] = [1, 2, 3, 4, 5].map((row) => alpha + row * (size + 1));
    return { order, twist, gain, scale, alpha, beta, rho, sigma, state, end };
  }

  readonly at;
  /** By n, the coefficients of (2-∇)^n, which is (1+q)^n in powers of the backward difference ∇ = 1-q. */
  private readonly sums: number[][] = [[1]];
  private readonly work: Float64Array;

  constructor(readonly size: number) {
    this.at = Chain.layout(size);
    this.work = new Float64Array(size + 1);
    for (let n = 0; n < size; n++) {
      const last = this.sums[n];
      this.sums.push([...last, 0].map((value, i) => 2 * value - (last[i - 1] ?? 0)));
    }
  }

  /**
   * Makes the weights from the coefficients at `given`; ρ and σ are the two sides in powers of ∇. Gives false if the
   * equation cannot be solved for its output.
   */
  weigh(data: Float64Array, chain: number, given: number, step: number | undefined): boolean {
    const { at, size, sums } = this;
    const order = trueOrder(data, given, size);
    const [alpha, beta] = [chain + at.alpha, chain + at.beta];
    const denominator = given + size + 1;
    let scale = 0;
    for (let k = order, power = 1; k >= 0; k--, power *= (step ?? 0) / 2) {
      data[alpha + k] = step === undefined ? fromDelays(data, denominator, order, k) : data[denominator + k] * power;
      data[beta + k] = step === undefined ? fromDelays(data, given, order, k) : data[given + k] * power;
      scale += data[alpha + k];
    }
    let solvable = scale !== 0 && Number.isFinite(scale);
    let [gain, peak, twist] = [0, 0, 0];
    data.fill(0, chain + at.rho, chain + at.state);
    for (let k = 0; k <= order; k++) {
      data[alpha + k] /= scale;
      data[beta + k] /= scale;
      gain += data[beta + k];
      const weight = Math.abs(data[alpha + k]);
      peak = Math.max(peak, weight);
      if (weight >= STIFF * peak) twist = k;
      solvable &&= step === undefined || weight >= SMALLEST_WEIGHT || data[denominator + k] === 0;
      for (let i = k; i <= order; i++) {
        data[chain + at.rho + i] += data[alpha + k] * sums[order - k][i - k];
        data[chain + at.sigma + i] += data[beta + k] * sums[order - k][i - k];
      }
    }
    data[chain + at.order] = order;
    data[chain + at.twist] = twist;
    data[chain + at.gain] = gain;
    data[chain + at.scale] = scale;
    return solvable;
  }

  /** The output is this plus the gain times the input. */
  known(data: Float64Array, chain: number): number {
    const state = chain + this.at.state;
    let sum = 0;
    for (let k = 0, order = data[chain + this.at.order]; k < order; k++) sum += data[state + k];
    return sum;
  }

  /**
   * Finishes a step with its input and output. Poles far faster than the step make the top of the chain the small
   * difference of large terms, so that part is worked out downwards from the output.
   */
  advance(data: Float64Array, chain: number, u: number, y: number): void {
    const { at } = this;
    const alpha = chain + at.alpha;
    const beta = chain + at.beta;
    const state = chain + at.state;
    const order = data[chain + at.order] | 0;
    const twist = data[chain + at.twist] | 0;
    let x = 0;
    for (let k = 0; k < twist; k++) {
      const half = x + (data[beta + k] * u - data[alpha + k] * y);
      x = data[state + k] + half;
      data[state + k] = x + half;
    }
    for (let k = order - 1, half = 0; k >= twist; k--) {
      x = half - (data[beta + k + 1] * u - data[alpha + k + 1] * y);
      half = x - data[state + k];
      data[state + k] = x + half;
    }
  }

  /** Makes the weights for another step, and carries the state over. `u` and `y` are the latest samples. */
  changeStep(
    data: Float64Array,
    chain: number,
    given: number,
    from: number,
    to: number,
    u: number,
    y: number,
  ): boolean {
    const { at, work: x } = this;
    const [alpha, beta, state] = [chain + at.alpha, chain + at.beta, chain + at.state];
    const [order, twist, scale] = [data[chain + at.order], data[chain + at.twist], data[chain + at.scale]];
    for (let k = 0; k < twist; k++)
      x[k] = data[state + k] - (k > 0 ? x[k - 1] : 0) - (data[beta + k] * u - data[alpha + k] * y);
    for (let k = order; k > twist; k--)
      x[k - 1] = (k < order ? data[state + k] - x[k] : 0) - (data[beta + k] * u - data[alpha + k] * y);
    const solvable = this.weigh(data, chain, given, to);
    for (let k = order - 1, factor = scale / data[chain + at.scale]; k >= 0; k--, factor *= to / from)
      data[state + k] = factor * (x[k] + (to / from) * (data[state + k] - x[k]));
    return solvable;
  }

  /**
   * Adds `sign` times the state that a past leaves behind. `du[j]` and `dy[j]` are the j-th backward differences of the
   * input and the output at their latest samples.
   */
  addPast(data: Float64Array, chain: number, du: Float64Array, dy: Float64Array, sign: number): void {
    const { at, sums, work: rest } = this;
    const [alpha, beta, state] = [chain + at.alpha, chain + at.beta, chain + at.state];
    const order = data[chain + at.order];
    let drive = data[beta] * du[0] - data[alpha] * dy[0];
    if (Math.abs(drive) <= 4 * Number.EPSILON * Math.abs(data[alpha] * dy[0])) drive = 0;
    for (let i = 0; i < order; i++) {
      rest[i] = -drive * sums[order][i + 1];
      for (let j = 1; i + j < order; j++)
        rest[i] += data[chain + at.rho + i + j + 1] * dy[j] - data[chain + at.sigma + i + j + 1] * du[j];
    }
    for (let k = 0; k < order; k++) {
      const basis = sums[order - 1 - k];
      const share = rest[k] / basis[0];
      for (let i = k + 1; i < order; i++) rest[i] -= share * basis[i - k];
      data[state + k] += sign * (share + (data[alpha + k + 1] * dy[0] - data[beta + k + 1] * du[0]));
    }
  }

  /**
   * The reverse: the differences of the output that the state stands for. They come in turn, each from those before it,
   * until rounding could explain one, or the samples in `dy` tell it better. `errors` gets how far each may be off.
   */
  readPast(data: Float64Array, chain: number, du: Float64Array, dy: Float64Array, errors: Float64Array): void {
    const { at, sums } = this;
    const [alpha, beta, rho, sigma] = [chain + at.alpha, chain + at.beta, chain + at.rho, chain + at.sigma];
    const order = data[chain + at.order];
    const noise = Number.EPSILON * this.outputTerms(data, chain, du[0]);
    errors.fill(0);
    for (let j = 1; j < order; j++) {
      const i = order - 1 - j;
      let sum = (data[beta] * du[0] - data[alpha] * dy[0]) * sums[order][i + 1];
      let fresh = 0;
      let carried = 0;
      for (let k = 0; k <= i; k++) {
        const [own, fed] = [data[chain + at.state + k], data[beta + k + 1] * du[0]];
        sum += (own - data[alpha + k + 1] * dy[0] + fed) * sums[order - 1 - k][i - k];
        fresh += Number.EPSILON * Math.abs((Math.abs(own) + Math.abs(fed)) * sums[order - 1 - k][i - k]);
      }
      for (let l = 1; l <= j; l++) sum += data[sigma + i + l + 1] * du[l];
      for (let l = 1; l < j; l++) {
        sum -= data[rho + i + l + 1] * dy[l];
        carried -= data[rho + i + l + 1] * errors[l];
      }
      // With their signs: the errors of the orders before largely cancel.
      const error = carried + (carried < 0 ? -fresh : fresh);
      errors[j] = error / data[rho + order];
      if (!(Math.abs(errors[j]) < noise * 2 ** (j + 2))) {
        errors[j] = noise * 2 ** (j + 2);
        return;
      }
      if (Math.abs(sum) <= Math.abs(error)) return;
      dy[j] = sum / data[rho + order];
    }
  }

  /** The size of the terms that the output is the sum of, and so of its rounding. */
  outputTerms(data: Float64Array, chain: number, u: number): number {
    let size = Math.abs(data[chain + this.at.gain] * u);
    for (let k = 0; k < data[chain + this.at.order]; k++) size += Math.abs(data[chain + this.at.state + k]);
    return size;
  }

  /** About how far the output swings for each unit in the j-th difference of the past, of the side in `row`. */
  reach(data: Float64Array, chain: number, row: number, j: number): number {
    return j < data[chain + this.at.order] ? Math.abs(data[chain + row + j + 1] / data[chain + this.at.rho + 1]) : 0;
  }

  /** After a past in which the output stood still, it next rises by this plus the gain times the rise of the input. */
  riseFromRest(data: Float64Array, chain: number, du: Float64Array, y: number): number {
    const { at } = this;
    let rise = data[chain + at.sigma] * du[0] - data[chain + at.rho] * y;
    for (let k = 2, slopes = 0; k <= data[chain + at.order]; k++) {
      slopes += du[k - 1];
      rise -= data[chain + at.sigma + k] * slopes;
    }
    return rise;
  }
}
