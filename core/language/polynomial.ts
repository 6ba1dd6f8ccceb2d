// How many of its digits a transfer function keeps as a difference equation.

/**
 * The sizes, adding up to 1, of the terms of a denominator in powers of w = (1-q)/(1+q), where q is a delay of one step.
 * The first is what is left of the difference equation for a steady signal, and the last for one that alternates. With
 * no step, the polynomials are in 1/z.
 */
export function termSizes(numerator: readonly number[], denominator: readonly number[], step?: number): number[] {
  const order = Math.max(
    0,
    denominator.findLastIndex((value, k) => value !== 0 || numerator[k] !== 0),
  );
  const own = denominator.slice(0, order + 1);
  const terms = step === undefined ? fromDelays(own) : own.map((value, k) => value * (step / 2) ** (order - k));
  const total = terms.reduce((sum, term) => sum + Math.abs(term), 0);
  return terms.map((term) => Math.abs(term) / total);
}

/** sum(a[j] (1-w)^j (1+w)^(m-j)), by Horner's rule. */
function fromDelays(coefficients: readonly number[]): number[] {
  const times = (p: number[], sign: number): number[] => [...p, 0].map((value, k) => value + sign * (p[k - 1] ?? 0));
  let [sum, falling]: number[][] = [[], [1]];
  for (const coefficient of coefficients) {
    sum = times(sum, 1).map((value, k) => value + coefficient * falling[k]);
    falling = times(falling, -1);
  }
  return sum;
}
