// Small full matrices, for the phases of one element.
import { DenseSystem } from "../../algorithms/dense-system.ts";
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

/** A network's entries may lie many decades apart, so what is left of a cancellation still counts. */
export const networkSystem = (size: number): DenseSystem => new DenseSystem(size, { cancellation: 0 });

/** The solution of a·x = b for each b. Undefined if `a` is singular. */
function solutions(a: Matrix, sides: Matrix): Matrix | undefined {
  const system = networkSystem(a.length);
  system.matrix.set(a.flat());
  if (!system.factor()) return undefined;
  return sides.map((side) => {
    system.vector.fill(0).set(side);
    system.solve();
    return [...system.vector];
  });
}

/** Undefined if the matrix is singular. */
export function inverse(a: Matrix): Matrix | undefined {
  const columns = solutions(a, identity(a.length));
  return columns && transpose(columns);
}

/** (re + j·im)⁻¹·right, through the real matrix [[re, −im], [im, re]]. Undefined if that is singular. */
export function complexQuotient(re: Matrix, im: Matrix, right: Matrix): Complex[][] | undefined {
  const size = re.length;
  const doubled = [
    ...re.map((row, k) => [...row, ...im[k].map((entry) => -entry)]),
    ...im.map((row, k) => [...row, ...re[k]]),
  ];
  const columns = solutions(doubled, transpose(right));
  return columns && tabulate(size, (row, column) => complex(columns[column][row], columns[column][size + row]));
}
