// The trapezoidal rule as one difference equation, just as the language defines it, in fixed point with 150 digits.
import { RandomSequence } from "../../../../core/simulation/runtime/random.ts";

const BITS = 500n;
const ONE = 1n << BITS;
export const exact = (x) => BigInt(x * 2 ** 400) << (BITS - 400n);
const rounded = (x) => Number(x) / 2 ** 500;
const times = (a, b) => (a * b) >> BITS;

/** cos(w h n + phase) by the number n of the step, for n from -20 on. */
export function exactCosine(w, h, phase) {
  const cosine = (angle) => {
    let [sum, term] = [0n, ONE];
    for (let k = 1n; term !== 0n && term !== -1n; k += 2n) {
      sum += term;
      term = -times(times(term, angle), angle) / (k * (k + 1n));
    }
    return sum;
  };
  const turn = times(exact(w), exact(h));
  const twice = 2n * cosine(turn);
  const values = [-20n, -19n].map((n) => cosine(turn * n + exact(phase)));
  return (n) => {
    while (values.length <= n + 20) values.push(times(twice, values.at(-1)) - values.at(-2));
    return values[n + 20];
  };
}

function inDelays(coefficients, order, h) {
  if (h === undefined) return Array.from({ length: order + 1 }, (_, k) => exact(coefficients[k] ?? 0));
  const total = new Array(order + 1).fill(0n);
  for (const [power, coefficient] of coefficients.entries()) {
    let product = [exact(coefficient)];
    for (let k = 0; k < order; k++) {
      const [gain, sign] = k < power ? [(ONE << (BITS + 1n)) / exact(h), -1n] : [ONE, 1n];
      product = [...product, 0n].map((value, j) => times(gain, value + sign * (product[j - 1] ?? 0n)));
    }
    for (const [j, value] of product.entries()) total[j] += value;
  }
  return total;
}

/**
 * The samples of the output. `sides(n)` gives the numerator and the denominator, in 1/z if there is no `h`; `input(n)`
 * and the histories give exact numbers. With `feedback`, the input is `input(n) - feedback*y`. `force(n, y)` may replace
 * the output of a step, and is told the one before.
 */
export function exactResponse({ sides, h, steps, input, pastU, pastY, solvesFirst, feedback = 0, limits, force }) {
  const order = Math.max(...sides(0).map((side) => side.length)) - 1;
  const before = (history = () => 0n) => Array.from({ length: order }, (_, k) => history(-1 - k));
  const [us, ys] = [before(pastU), before(pastY)];
  const weights = new Map();
  return Array.from({ length: steps + 1 }, (_, n) => {
    const key = sides(n);
    if (!weights.has(key))
      weights.set(
        key,
        key.map((side) => inDelays(side, order, h)),
      );
    const [b, a] = weights.get(key);
    let sum = b[0] * input(n);
    for (let k = 0; k < order; k++) sum += b[k + 1] * us[k] - a[k + 1] * ys[k];
    let y = sum / (a[0] + times(b[0], exact(feedback)));
    if (n === 0 && !solvesFirst) y = pastY?.(0) ?? 0n;
    else if (limits && (y < exact(limits[0]) || y > exact(limits[1]))) {
      y = exact(y < exact(limits[0]) ? limits[0] : limits[1]);
      ys.fill(y);
    }
    y = force?.(n, ys[0]) ?? y;
    us.unshift(input(n) - times(exact(feedback), y));
    ys.unshift(y);
    us.length = ys.length = order;
    return rounded(y);
  });
}

export const product = (factors) =>
  factors.reduce(
    (p, q) =>
      Array.from({ length: p.length + q.length - 1 }, (_, k) => p.reduce((sum, a, j) => sum + a * (q[k - j] ?? 0), 0)),
    [1],
  );

/** A polynomial in s with a constant term of 1, and real or complex roots of sizes from `slowest` to `fastest`. */
export function stablePolynomial(seed, order, slowest, fastest) {
  const random = new RandomSequence();
  random.seed[0] = 2654435761 * (seed + 1);
  const factors = [];
  for (let left = order; left > 0; left -= factors.at(-1).length - 1) {
    const w = slowest * (fastest / slowest) ** random.uniform();
    const isPair = left > 1 && random.uniform() < 0.6;
    factors.push(isPair ? [1, (2 * (0.1 + 0.9 * random.uniform())) / w, 1 / w ** 2] : [1, 1 / w]);
  }
  return product(factors);
}

export const written = (coefficients, power = "s") =>
  `(${coefficients.map((value, k) => `(${value})|${power === "z" && k > 0 ? "z-" : power}${k}`).join(" + ")})`;

/** The largest difference, as a share of the largest expected value. */
export function errorOf(actual, expected) {
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (actual.length !== expected.length) return Infinity;
  return largest(expected.map((value, k) => value - actual[k])) / largest(expected);
}
