// The weights of a transfer function at one time step. A function of s is mapped by the trapezoidal rule,
// s = (2/h)(1-q)/(1+q), where q is a delay of one step; a function of 1/z has no step, and is taken as it is.
// `data` holds, from `at` on, the m+1 coefficients of the numerator, the m+1 of the denominator, and room for the result.

/** Gives false if the equation cannot be solved for its output. `before` is the length of the step before this one. */
export type Discretise = (data: Float64Array, at: number, order: number, step?: number, before?: number) => boolean;

/** Powers that are absent on both sides would add a mode at half the sampling rate. */
export function trueOrder(data: Float64Array, at: number, order: number): number {
  let highest = order;
  while (highest > 0 && data[at + highest] === 0 && data[at + order + 1 + highest] === 0) highest--;
  return highest;
}

/** The coefficient of q^j in (1-q)^k (1+q)^(m-k), which is a Krawtchouk number. */
export function krawtchouk(m: number, k: number, j: number): number {
  let before = 0;
  let term = 1;
  for (let i = 0; i < j; i++) {
    const next = ((m - 2 * k) * term - (m - i + 1) * before) / (i + 1);
    before = term;
    term = next;
  }
  return term;
}

/** The 2m+1 weights of y[n] = sum(j = 0..m) w[j] u[n-j] + sum(j = 1..m) w[m+j] y[n-j]. */
export const directWeights: Discretise = (data, at, order, step) => {
  const denominator = at + order + 1;
  const weights = denominator + order + 1;
  const highest = trueOrder(data, at, order);
  let leading = 0;
  for (let j = 0; j <= order; j++) {
    let forward = step === undefined ? data[at + j] : 0;
    let feedback = step === undefined ? data[denominator + j] : 0;
    for (let k = 0, scale = 1; step !== undefined && j <= highest && k <= highest; k++, scale *= 2 / step) {
      const factor = scale * krawtchouk(highest, k, j);
      forward += data[at + k] * factor;
      feedback += data[denominator + k] * factor;
    }
    if (j === 0) leading = feedback;
    else data[weights + order + j] = -feedback / leading;
    data[weights + j] = forward / leading;
  }
  return leading !== 0;
};

/**
 * A function of second order as the rise of its output, with ∇ for the change over a step:
 *
 *     ∇y[n] = w[0] ∇u[n] + w[1] u[n-1] + w[2] ∇u[n-1] + w[3] y[n-1] + w[4] ∇y[n-1]
 *
 * The weights of u[n-1] and y[n-1] are of the size of h². Here they keep their digits, which direct weights hold only as
 * the difference of large ones. It is the trapezoidal rule also where the last two steps differ.
 */
export const riseWeights: Discretise = (data, at, _order, step, before = step) => {
  const curved = data[at + 2] !== 0 || data[at + 5] !== 0;
  const sloped = data[at + 1] !== 0 || data[at + 4] !== 0;
  let leading = 0;
  for (let side = 1; side >= 0; side--) {
    const c0 = data[at + 3 * side];
    const c1 = data[at + 3 * side + 1];
    const c2 = data[at + 3 * side + 2];
    let rise = c0;
    let level = c0;
    let slope = 0;
    if (step === undefined || before === undefined) {
      level = c0 + c1 + c2;
      slope = c2;
    } else if (curved) {
      rise = c2 / step + c1 / 2 + (step * c0) / 4;
      level = ((step + before) / 2) * c0;
      slope = c2 / before - c1 / 2 + (before * c0) / 4;
    } else if (sloped) rise = c1 / step + c0 / 2;
    if (side === 1) leading = rise;
    else data[at + 6] = rise / leading;
    data[at + 7 + 2 * side] = (side === 1 ? -level : level) / leading;
    data[at + 8 + 2 * side] = (side === 1 ? slope : -slope) / leading;
  }
  return leading !== 0;
};
