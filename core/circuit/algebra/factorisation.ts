// A = L·D·Lᵀ for sparse symmetric matrices, in place, column by column. The diagonal then holds 1/D.
// A pivot that is lost in rounding gets 1/D = 0, which holds its node at 0 V.
//
// A large conductance between two nodes swamps the small ones in their diagonal entries, and the subtraction that
// follows cannot bring those back. The sum of each row holds them alone. So the sums are eliminated too, and where
// they cancel less, a pivot is its row's sum less the other entries (Grassmann, Taksar and Heyman).
import type { Pattern } from "./ordering.ts";

/** The share of the terms that made a pivot below which it is only their rounding error. */
export const LOST_PIVOT = 1e-15;
/** The row's sum gives the pivot only where that saves this much cancellation. */
const LEAST_GAIN = 1e3;

/** By row. The scale of a number's rounding error is the sum of the sizes of its terms. */
export interface Pivots {
  /** The factorisation takes these as the matrix has them, and leaves them as elimination made them. */
  diagonalErrorScales: Float64Array;
  sumErrorScales: Float64Array;
  /** It gives these: each pivot, or if complex its size; and the error scale of the way in which that was found. */
  values: Float64Array;
  errorScales: Float64Array;
}

export function emptyPivots(size: number): Pivots {
  const [diagonalErrorScales, sumErrorScales, values, errorScales] = Array.from(
    { length: 4 },
    () => new Float64Array(size),
  );
  return { diagonalErrorScales, sumErrorScales, values, errorScales };
}

/** A floating part loses the pivot of its last node alone. One that is lost before that calls for another order. */
export function hasEarlyLoss({ columnStart }: Pattern, { values, errorScales }: Pivots): boolean {
  return values.some(
    (pivot, k) => Math.abs(pivot) <= LOST_PIVOT * errorScales[k] && columnStart[k] < columnStart[k + 1],
  );
}

/** `sums` are those of the rows, and `work` is as long. Allocates nothing. */
export function factorReal(
  pattern: Pattern,
  entries: Float64Array,
  sums: Float64Array,
  pivots: Pivots,
  work: Float64Array,
): void {
  const { size, columnStart, rowOf, columnOf, rowEntries } = pattern;
  const { diagonalErrorScales, sumErrorScales, values, errorScales } = pivots;
  for (let column = 0; column < size; column++) {
    const end = columnStart[column + 1];
    for (let at = columnStart[column]; at < end; at++) work[rowOf[at]] = entries[at];
    let pivot = entries[column];
    let errorScale = diagonalErrorScales[column];
    const left = rowEntries[column];
    for (let k = 0; k < left.length; k++) {
      const entry = left[k];
      const earlier = columnOf[entry];
      const factor = entries[entry] * values[earlier];
      pivot -= factor * entries[entry];
      errorScale += Math.abs(factor * entries[entry]);
      for (let at = entry + 1, stop = columnStart[earlier + 1]; at < stop; at++)
        work[rowOf[at]] -= factor * entries[at];
    }
    diagonalErrorScales[column] = errorScale;
    let fromSum = sums[column];
    let sumErrorScale = sumErrorScales[column];
    for (let at = columnStart[column]; at < end; at++) {
      fromSum -= work[rowOf[at]];
      sumErrorScale += Math.abs(work[rowOf[at]]);
    }
    if (LEAST_GAIN * sumErrorScale < errorScale) {
      pivot = fromSum;
      errorScale = sumErrorScale;
    }
    const inverse = Math.abs(pivot) > LOST_PIVOT * errorScale ? 1 / pivot : 0;
    values[column] = pivot;
    errorScales[column] = errorScale;
    entries[column] = inverse;
    for (let at = columnStart[column]; at < end; at++) {
      const row = rowOf[at];
      entries[at] = work[row] * inverse;
      // A node that is held at 0 V leaves the matrix, and its column leaves the sums.
      sums[row] -= inverse ? entries[at] * sums[column] : work[row];
      sumErrorScales[row] += Math.abs(inverse ? entries[at] * sumErrorScales[column] : work[row]);
    }
  }
}

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

export const complexArray = (length: number): ComplexArray => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

/** target[at] −= (re + j·im)·source[from] */
export function subtractProduct(
  target: ComplexArray,
  at: number,
  re: number,
  im: number,
  source: ComplexArray,
  from: number,
): void {
  const real = re * source.re[from] - im * source.im[from];
  target.im[at] -= re * source.im[from] + im * source.re[from];
  target.re[at] -= real;
}

export function factorComplex(pattern: Pattern, entries: ComplexArray, sums: ComplexArray, pivots: Pivots): void {
  const { size, columnStart, rowOf, columnOf, rowEntries } = pattern;
  const { diagonalErrorScales, sumErrorScales, values, errorScales } = pivots;
  const { re, im } = entries;
  const work = complexArray(size);
  const sizeAt = (array: ComplexArray, at: number): number => Math.hypot(array.re[at], array.im[at]);
  for (let column = 0; column < size; column++) {
    const end = columnStart[column + 1];
    work.re[column] = re[column];
    work.im[column] = im[column];
    for (let at = columnStart[column]; at < end; at++) {
      work.re[rowOf[at]] = re[at];
      work.im[rowOf[at]] = im[at];
    }
    for (const entry of rowEntries[column]) {
      const earlier = columnOf[entry];
      const real = re[entry] * work.re[earlier] - im[entry] * work.im[earlier];
      const imaginary = re[entry] * work.im[earlier] + im[entry] * work.re[earlier];
      diagonalErrorScales[column] += Math.hypot(real, imaginary) * sizeAt(entries, entry);
      for (let at = entry; at < columnStart[earlier + 1]; at++) {
        subtractProduct(work, rowOf[at], real, imaginary, entries, at);
      }
    }
    let sumErrorScale = sumErrorScales[column];
    for (let at = columnStart[column]; at < end; at++) sumErrorScale += sizeAt(work, rowOf[at]);
    errorScales[column] = diagonalErrorScales[column];
    if (LEAST_GAIN * sumErrorScale < errorScales[column]) {
      errorScales[column] = sumErrorScale;
      work.re[column] = sums.re[column];
      work.im[column] = sums.im[column];
      for (let at = columnStart[column]; at < end; at++) subtractProduct(work, column, 1, 0, work, rowOf[at]);
    }
    const pivot = sizeAt(work, column);
    const share = pivot > LOST_PIVOT * errorScales[column] ? 1 / pivot / pivot : 0;
    values[column] = pivot;
    re[column] = work.re[column] * share;
    im[column] = -work.im[column] * share;
    for (let at = columnStart[column]; at < end; at++) {
      const row = rowOf[at];
      re[at] = im[at] = 0;
      subtractProduct(entries, at, -re[column], -im[column], work, row);
      if (share) subtractProduct(sums, row, re[at], im[at], sums, column);
      else subtractProduct(sums, row, 1, 0, work, row);
      sumErrorScales[row] += share ? sizeAt(entries, at) * sumErrorScales[column] : sizeAt(work, row);
    }
  }
}

/** Turns the right-hand side `x`, in the order of elimination, into the solution. */
export function solveComplex({ size, rowOf, columnOf }: Pattern, factors: ComplexArray, x: ComplexArray): void {
  const { re, im } = factors;
  for (let at = size; at < rowOf.length; at++) subtractProduct(x, rowOf[at], re[at], im[at], x, columnOf[at]);
  for (let k = 0; k < size; k++) {
    [x.re[k], x.im[k]] = [re[k] * x.re[k] - im[k] * x.im[k], re[k] * x.im[k] + im[k] * x.re[k]];
  }
  for (let at = rowOf.length - 1; at >= size; at--) subtractProduct(x, columnOf[at], re[at], im[at], x, rowOf[at]);
}

/**
 * Takes A·x from `b`, which leaves the residual. Gives the largest share that the residual has, in any row, of that
 * row's terms.
 */
export function subtractMatrixProduct(
  { size, rowOf, columnOf }: Pattern,
  matrix: ComplexArray,
  x: ComplexArray,
  b: ComplexArray,
): number {
  const norm = ({ re, im }: ComplexArray, at: number): number => Math.abs(re[at]) + Math.abs(im[at]);
  const errorScales = b.re.map((_, row) => norm(b, row));
  const take = (at: number, row: number, column: number): void => {
    subtractProduct(b, row, matrix.re[at], matrix.im[at], x, column);
    errorScales[row] += norm(matrix, at) * norm(x, column);
  };
  for (let at = 0; at < rowOf.length; at++) {
    take(at, rowOf[at], columnOf[at]);
    if (at >= size) take(at, columnOf[at], rowOf[at]);
  }
  return errorScales.reduce(
    (worst, errorScale, row) => (errorScale === 0 ? worst : Math.max(worst, norm(b, row) / errorScale)),
    0,
  );
}
