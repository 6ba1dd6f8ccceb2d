// Small full matrices: the phases of one element, or the nonlinear elements of one subnetwork.
import { type Complex, complex } from "./complex.ts";

export type Matrix = number[][];

export function tabulate<T>(size: number, entry: (row: number, column: number) => T): T[][] {
  return Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => entry(row, column)));
}

export function sumOver(count: number, term: (index: number) => number): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += term(index);
  return sum;
}

export const identity = (size: number): Matrix => tabulate(size, (row, column) => (row === column ? 1 : 0));
export const transpose = (a: Matrix): Matrix => tabulate(a.length, (row, column) => a[column][row]);
export const scale = (a: Matrix, factor: number): Matrix => a.map((row) => row.map((entry) => entry * factor));

/** a + factor·b */
export function combine(a: Matrix, factor: number, b: Matrix): Matrix {
  return tabulate(a.length, (row, column) => a[row][column] + factor * b[row][column]);
}

export function product(a: Matrix, b: Matrix): Matrix {
  return tabulate(a.length, (row, column) => sumOver(a.length, (k) => a[row][k] * b[k][column]));
}

export function applied(a: Matrix, vector: readonly number[]): number[] {
  return a.map((row) => sumOver(row.length, (k) => row[k] * vector[k]));
}

/**
 * Gaussian elimination with row pivoting, in place and without allocation. `a` is size × size and `b` size × width,
 * both by rows; `b` becomes the solution. False if `a` is singular.
 */
export function solveInPlace(a: Float64Array, b: Float64Array, size: number, width: number): boolean {
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let row = k + 1; row < size; row++) {
      if (Math.abs(a[row * size + k]) > Math.abs(a[best * size + k])) best = row;
    }
    if (!(Math.abs(a[best * size + k]) > 0)) return false;
    if (best !== k) {
      swapRows(a, size, k, best);
      swapRows(b, width, k, best);
    }
    for (let row = k + 1; row < size; row++) {
      const factor = a[row * size + k] / a[k * size + k];
      if (factor === 0) continue;
      for (let column = k + 1; column < size; column++) a[row * size + column] -= factor * a[k * size + column];
      for (let column = 0; column < width; column++) b[row * width + column] -= factor * b[k * width + column];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let column = 0; column < width; column++) {
      let sum = b[row * width + column];
      for (let k = row + 1; k < size; k++) sum -= a[row * size + k] * b[k * width + column];
      b[row * width + column] = sum / a[row * size + row];
    }
  }
  return true;
}

function swapRows(matrix: Float64Array, width: number, first: number, second: number): void {
  for (let column = 0; column < width; column++) {
    const held = matrix[first * width + column];
    matrix[first * width + column] = matrix[second * width + column];
    matrix[second * width + column] = held;
  }
}

/** Undefined if the matrix is singular. */
export function inverse(a: Matrix): Matrix | undefined {
  const size = a.length;
  const result = Float64Array.from(identity(size).flat());
  if (!solveInPlace(Float64Array.from(a.flat()), result, size, size)) return undefined;
  return tabulate(size, (row, column) => result[row * size + column]);
}

/** (re + j·im)⁻¹·right, through the real matrix [[re, −im], [im, re]]. Undefined if that is singular. */
export function complexQuotient(re: Matrix, im: Matrix, right: Matrix): Complex[][] | undefined {
  const size = re.length;
  const doubled = [
    ...re.map((row, k) => [...row, ...im[k].map((entry) => -entry)]),
    ...im.map((row, k) => [...row, ...re[k]]),
  ];
  const result = new Float64Array(2 * size * size);
  result.set(right.flat());
  if (!solveInPlace(Float64Array.from(doubled.flat()), result, 2 * size, size)) return undefined;
  return tabulate(size, (row, column) => complex(result[row * size + column], result[(size + row) * size + column]));
}
