// Sparse elimination with row pivoting, for the matrices that L·D·Lᵀ cannot take: those with negative resistances,
// resonances or half-wave lines. It is much slower, and so it is the second resort.
import { type Complex, complex, magnitude, minus, over, times } from "./complex.ts";
import { type ComplexArray, LOST_PIVOT } from "./factorisation.ts";
import type { Pattern } from "./ordering.ts";

/** The diagonal, which makes the least fill, is taken unless another entry is this much larger. */
const DIAGONAL_PREFERENCE = 10;

/** `errorScale` is the sum of the sizes of its terms. */
interface Entry extends Complex {
  errorScale: number;
}

/** By column. */
export type SparseRow = Map<number, Entry>;

/** The equation `row` gives the unknown `column`. */
export interface EliminationStep {
  row: number;
  column: number;
  pivot: Entry;
  /** The row's other entries, by column. */
  upper: [column: number, entry: Complex][];
  /** The multiples of the row that are taken from later ones. */
  lower: [row: number, factor: Complex][];
}

export function addEntry(row: SparseRow, column: number, value: Complex, errorScale = magnitude(value)): void {
  const { re, im, errorScale: before } = row.get(column) ?? { re: 0, im: 0, errorScale: 0 };
  row.set(column, { re: re + value.re, im: im + value.im, errorScale: before + errorScale });
}

/** Both triangles of a matrix that is stored by its pattern. */
export function sparseRows(
  { size, rowOf, columnOf }: Pattern,
  matrix: ComplexArray,
  diagonalErrorScales: Float64Array,
): SparseRow[] {
  const rows = Array.from({ length: size }, (): SparseRow => new Map());
  for (const [at, row] of rowOf.entries()) {
    const value = complex(matrix.re[at], matrix.im[at]);
    addEntry(rows[row], columnOf[at], value, at < size ? diagonalErrorScales[at] : undefined);
    if (at >= size) addEntry(rows[columnOf[at]], row, value);
  }
  return rows;
}

const largest = (values: Iterable<Complex>): number =>
  [...values].reduce((most, each) => Math.max(most, magnitude(each)), 0);

/** A column with no pivot has no step, and its unknown is 0. */
export function eliminate(matrix: readonly SparseRow[]): EliminationStep[] {
  const rows = matrix.map((row) => new Map(row));
  const scales = rows.map((row) => largest(row.values()));
  const holders = rows.map(() => new Set<number>());
  for (const [index, row] of rows.entries()) for (const column of row.keys()) holders[column].add(index);
  const steps: EliminationStep[] = [];
  for (const [column, own] of holders.entries()) {
    const candidates = [...own].flatMap((row) => {
      const entry = rows[row].get(column) as Entry;
      rows[row].delete(column);
      const merit = (magnitude(entry) / scales[row]) * (row === column ? DIAGONAL_PREFERENCE : 1);
      return magnitude(entry) > LOST_PIVOT * entry.errorScale ? { row, entry, merit } : [];
    });
    const [best, ...others] = candidates.sort((a, b) => b.merit - a.merit);
    if (!best) continue;
    const upper = [...rows[best.row]];
    const lower = others.map(({ row, entry }): [number, Complex] => [row, over(entry, best.entry)]);
    for (const [later, entry] of upper) {
      holders[later].delete(best.row);
      for (const [row, factor] of lower) {
        addEntry(rows[row], later, minus(complex(0), times(factor, entry)));
        holders[later].add(row);
      }
    }
    steps.push({ row: best.row, column, pivot: best.entry, upper, lower });
  }
  return steps;
}

const lessProducts = (start: Complex, entries: Iterable<[number, Complex]>, x: readonly Complex[]): Complex =>
  [...entries].reduce((rest, [column, entry]) => minus(rest, times(entry, x[column])), start);

export function substitute(steps: readonly EliminationStep[], right: readonly Complex[]): Complex[] {
  const b = [...right];
  for (const { row, lower } of steps)
    for (const [later, factor] of lower) b[later] = minus(b[later], times(factor, b[row]));
  const x = b.map(() => complex(0));
  for (const { row, column, pivot, upper } of steps.toReversed())
    x[column] = over(lessProducts(b[row], upper, x), pivot);
  return x;
}

/** The first equation that `x` misses by more than this share of what its terms can be; -1 if there is none. */
export function firstUnsatisfiedRow(
  matrix: readonly SparseRow[],
  x: readonly Complex[],
  right: readonly Complex[],
  share: number,
): number {
  const most = largest(x);
  return matrix.findIndex(
    (row, k) =>
      !(magnitude(lessProducts(right[k], row, x)) <= share * (largest(row.values()) * most + magnitude(right[k]))),
  );
}
