// A real polynomial as a product of factors of first and second order. Coefficients go by rising power.

interface Complex {
  re: number;
  im: number;
}

const complex = (re: number, im = 0): Complex => ({ re, im });
const size = ({ re, im }: Complex): number => Math.hypot(re, im);
const plus = (a: Complex, b: Complex, scale = 1): Complex => complex(a.re + scale * b.re, a.im + scale * b.im);
const times = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
const over = (a: Complex, b: Complex): Complex =>
  times(a, complex(b.re / size(b) / size(b), -b.im / size(b) / size(b)));

function squareRoot(z: Complex): Complex {
  const angle = Math.atan2(z.im, z.re) / 2;
  return complex(Math.sqrt(size(z)) * Math.cos(angle), Math.sqrt(size(z)) * Math.sin(angle));
}

const valueAt = (p: readonly number[], z: Complex): Complex =>
  p.reduceRight((sum, coefficient) => plus(times(sum, z), complex(coefficient)), complex(0));
const derivative = (p: readonly number[]): number[] => p.slice(1).map((coefficient, k) => coefficient * (k + 1));

/** Whether the value at z is within the rounding of coefficients that were written with 15 digits. */
function vanishes(p: readonly number[], z: Complex, tolerance = 4e-15): boolean {
  return size(valueAt(p, z)) <= tolerance * valueAt(p.map(Math.abs), complex(size(z))).re;
}

/** Laguerre's method. From 0 it tends to the smallest root, which is the one that can be divided out safely. */
function rootNear(p: readonly number[], start: Complex): Complex {
  const [slope, bend, n] = [derivative(p), derivative(derivative(p)), p.length - 1];
  let z = start;
  for (let pass = 1; pass < 200 && !vanishes(p, z, 1e-16); pass++) {
    const value = valueAt(p, z);
    const g = over(valueAt(slope, z), value);
    const spread = plus(times(times(g, g), complex(n - 1)), over(valueAt(bend, z), value), -n);
    const root = squareRoot(times(spread, complex(n - 1)));
    const [larger] = [1, -1].map((sign) => plus(g, root, sign)).sort((a, b) => size(b) - size(a));
    const reach = Math.abs(p[0] / p[n]) ** (1 / n);
    const step = size(larger) > 0 ? over(complex(n), larger) : complex(reach * Math.cos(pass), reach * Math.sin(pass));
    // A shorter step now and then breaks a cycle.
    z = plus(z, step, pass % 10 === 0 ? -0.4 : -1);
    if (size(step) <= 1e-16 * size(z)) break;
  }
  return z;
}

/** A root of multiplicity k is blurred by rounding, but is a sharp one of the (k-1)th derivative. */
function smallestRoot(p: readonly number[]): { root: Complex; count: number } {
  let found = { root: rootNear(p, complex(0)), count: 1 };
  const lower = [p];
  for (let slope = derivative(p); slope.length > 1; slope = derivative(slope)) {
    const root = rootNear(slope, found.root);
    if (size(plus(root, found.root, -1)) > 0.3 * size(root) || !lower.every((each) => vanishes(each, root))) break;
    found = { root, count: found.count + 1 };
    lower.push(slope);
  }
  return found;
}

export function product(factors: readonly (readonly number[])[]): number[] {
  return factors.reduce<number[]>(
    (p, q) =>
      Array.from({ length: p.length + q.length - 1 }, (_, k) => p.reduce((sum, a, j) => sum + a * (q[k - j] ?? 0), 0)),
    [1],
  );
}

/** Divides from the highest power down, which is stable for the smallest roots. */
function quotient(p: readonly number[], factor: readonly number[]): number[] {
  const rest = [...p];
  const degree = factor.length - 1;
  for (let k = p.length - 1; k >= degree; k--) {
    rest[k] /= factor[degree];
    for (let j = 0; j < degree; j++) rest[k - degree + j] -= rest[k] * factor[j];
  }
  return rest.slice(degree);
}

/** Enough to keep the product, and few enough to give 0.1 for 0.09999999999999. */
export const rounded = (value: number): number => Number(value.toPrecision(12));

interface Factored {
  /** The lowest coefficient that is not 0. */
  scale: number;
  /** From the smallest roots on: s, 1 + T s, or 1 + b s + c s². */
  factors: number[][];
}

/** Undefined if the product of the factors would not give the polynomial back. */
export function factorise(polynomial: readonly number[]): Factored | undefined {
  // Roots that merely lie close together can pass for a repeated one.
  return (
    factorsBy(polynomial, smallestRoot) ?? factorsBy(polynomial, (p) => ({ root: rootNear(p, complex(0)), count: 1 }))
  );
}

function factorsBy(polynomial: readonly number[], find: typeof smallestRoot): Factored | undefined {
  const lowest = polynomial.findIndex((coefficient) => coefficient !== 0);
  const whole = polynomial.slice(lowest, polynomial.findLastIndex((coefficient) => coefficient !== 0) + 1);
  const [factors, bounds]: number[][][] = [[], []];
  for (let rest = whole; rest.length > 1; ) {
    const { root, count } = find(rest);
    const time = 1 / size(root);
    // Among close roots a real one may be found off the axis.
    const offAxis = Math.abs(root.im * time);
    const real =
      offAxis <= 1e-7 || rest.length === 2 || (count === 1 && offAxis < 0.1 && vanishes(rest, complex(root.re)));
    const damping = Math.abs(root.re * time) < 1e-13 ? 0 : -root.re * time;
    const factor = real ? [1, -1 / root.re] : [1, 2 * damping * time, time * time];
    for (let k = 0; k < count && rest.length >= factor.length; k++) {
      rest = quotient(rest, factor);
      factors.push(factor.map(rounded));
      bounds.push(real ? [1, time] : [1, 2 * time, time * time]);
    }
  }
  const [again, bound] = [product(factors), product(bounds)];
  if (lowest < 0 || !whole.every((value, k) => Math.abs(value / whole[0] - again[k]) <= 1e-10 * bound[k]))
    return undefined;
  return { scale: whole[0], factors: [...Array.from({ length: lowest }, () => [0, 1]), ...factors] };
}
