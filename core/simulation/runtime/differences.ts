// The backward differences of a signal's past. At a short step the higher ones are far below the rounding of the samples,
// and a filter of high order would take that rounding for a violent past.

/** How far a sample may be from the smooth signal that it stands for. Its time, `steps` from 0, is rounded too. */
export function roundingOf(level: number, rise: number, steps: number): number {
  return 4 * Number.EPSILON * (Math.abs(level) + Math.abs(rise * steps));
}

/**
 * Turns `count` samples, the latest first, into the differences of order 0, 1, 2 ... at the latest. From the first order
 * that rounding can explain on, they are 0. Gives that order. `terms` is the size of what the samples are sums of.
 */
export function takeDifferences(row: Float64Array, count: number, steps: number, terms = 0): number {
  let noise = roundingOf(Math.abs(row[0]) + terms, count > 1 ? row[0] - row[1] : 0, steps);
  for (let order = 1; order < count; order++) {
    let largest = 0;
    for (let k = count - 1; k >= order; k--) {
      row[k] = row[k - 1] - row[k];
      largest = Math.max(largest, Math.abs(row[k]));
    }
    noise *= 2;
    if (largest > noise) continue;
    row.fill(0, order, count);
    return order;
  }
  return count;
}

const NODES = 40;
/** The widest stretch of a history that is looked at, in seconds. */
const WIDEST = 1e4;
const angleOf = (node: number): number => (Math.PI * (node + 0.5)) / NODES;
const COSINES = Array.from({ length: NODES }, (_, n) =>
  Array.from({ length: NODES }, (_, node) => Math.cos((Math.PI * ((n * (2 * node + 1)) % (4 * NODES))) / (2 * NODES))),
);

/** The Chebyshev series of a function on -1..1, without the terms that are noise; undefined if it is not smooth there. */
function seriesOf(value: (x: number) => number): { series: number[]; noise: number } | undefined {
  const values = Array.from({ length: NODES }, (_, node) => value(Math.cos(angleOf(node))));
  const size = Math.max(...values.map(Math.abs));
  const series = COSINES.map((row, n) => (row.reduce((sum, c, k) => sum + c * values[k], 0) * (n ? 2 : 1)) / NODES);
  const noise = Math.max(Number.EPSILON * size, ...series.slice(-6).map(Math.abs));
  if (!(noise <= 1e-13 * size && size < Infinity)) return undefined;
  return { series: series.slice(0, series.findLastIndex((term) => Math.abs(term) > 3 * noise) + 1), noise };
}

/** The Taylor coefficients of a Chebyshev series at 0 or at 1, for a variable that counts in units of `unit`. */
function taylorOf(chebyshev: readonly number[], at: number, unit: number): number[] {
  const taylor: number[] = [];
  for (let series = chebyshev; series.length > 0; ) {
    taylor.push(series.reduce((sum, term, n) => sum + term * (at === 1 ? 1 : [1, 0, -1, 0][n % 4]), 0));
    const slope = new Array(series.length + 1).fill(0);
    for (let n = series.length - 1; n > 0; n--) slope[n - 1] = slope[n + 1] + 2 * n * series[n];
    series = slope.slice(0, series.length - 1).map((term, n) => (term * unit) / taylor.length / (n ? 1 : 2));
  }
  return taylor;
}

/** p(x) - p(x-1), in which the highest power cancels unseen. */
function backwardDifference(p: readonly number[]): number[] {
  return p.slice(1).map((_, power) => {
    let sum = 0;
    for (let i = power + 1, binomial = power + 1; i < p.length; i++, binomial *= -i / (i - power))
      sum += binomial * p[i];
    return sum;
  });
}

/**
 * Improves the differences in `row`, which came from samples, with a history that can be asked at any time. It is fitted
 * over ever wider stretches, around `time` and before it, and each order is taken from the fit that tells it best.
 */
export function refineDifferences(
  row: Float64Array,
  history: (time: number) => number,
  time: number,
  step: number,
): void {
  const rounding = roundingOf(row[0], row[1], time / step);
  const errors = Array.from(row, (_, order) => rounding * 2 ** order || Infinity);
  for (const at of [0, 1]) {
    for (let reach = row.length * step; reach < WIDEST; reach *= 2) {
      const fit = seriesOf((x) => history(time + (x - at) * reach));
      if (!fit) break;
      const degree = Math.max(fit.series.length, row.length);
      let [polynomial, error] = [taylorOf(fit.series, at, step / reach), fit.noise];
      for (let order = 1; order < row.length; order++) {
        polynomial = backwardDifference(polynomial);
        error *= (step / reach) * (at === 1 ? degree ** 2 / (2 * order - 1) : degree);
        if (error < errors[order]) [row[order], errors[order]] = [polynomial[0] ?? 0, error];
      }
    }
  }
}
