/** A difference this small beside its terms is rounding noise. */
export const CANCELLATION = 1e-14;

/** A small system of linear equations, solved by elimination with scaled partial pivoting. */
export class DenseSystem {
  /** By rows. `factor` leaves it unchanged. */
  readonly matrix: Float64Array;
  /** The right side before `solve`, the solution after it. */
  readonly vector: Float64Array;
  determinant = NaN;
  /** The smallest pivot, as a share of its row or of 1 if that is larger. */
  weakest = NaN;
  private readonly factored: Float64Array;
  private readonly factors: Float64Array;
  private readonly scales: Float64Array;
  private readonly pivots: Int32Array;
  private readonly cancellation: number;
  private regular = false;

  /**
   * `allocate` gives the two arrays that a caller writes. With a `cancellation` of 0, only a pivot of exactly 0 makes
   * the matrix singular, which suits one whose entries lie many decades apart.
   */
  constructor(
    readonly order: number,
    { allocate = (length: number): Float64Array => new Float64Array(length), cancellation = CANCELLATION } = {},
  ) {
    this.cancellation = cancellation;
    this.matrix = allocate(order * order);
    this.factored = new Float64Array(order * order).fill(NaN);
    this.factors = new Float64Array(order * order);
    this.vector = allocate(order);
    this.scales = new Float64Array(order);
    this.pivots = new Int32Array(order);
  }

  /** Factors the matrix, unless it is the one factored last. Gives false if it is singular. */
  factor(): boolean {
    const { matrix, factored } = this;
    let same = 0;
    while (same < matrix.length && matrix[same] === factored[same]) same++;
    if (same < matrix.length) {
      factored.set(matrix);
      this.regular = this.eliminate();
    }
    return this.regular;
  }

  solve(): void {
    const { order: n, factors, vector, pivots } = this;
    for (let row = 0; row < n; row++) {
      let sum = vector[pivots[row]];
      vector[pivots[row]] = vector[row];
      for (let column = 0; column < row; column++) sum -= factors[row * n + column] * vector[column];
      vector[row] = sum;
    }
    for (let row = n - 1; row >= 0; row--) {
      let sum = vector[row];
      for (let column = row + 1; column < n; column++) sum -= factors[row * n + column] * vector[column];
      vector[row] = sum / factors[row * n + row];
    }
  }

  /** Writes the inverse of the factored matrix, by rows. */
  invertInto(inverse: Float64Array): void {
    const { order: n, vector } = this;
    for (let column = 0; column < n; column++) {
      vector.fill(0)[column] = 1;
      this.solve();
      for (let row = 0; row < n; row++) inverse[row * n + column] = vector[row];
    }
  }

  private eliminate(): boolean {
    const { order: n, factors, scales } = this;
    factors.set(this.matrix);
    scales.fill(Number.MIN_VALUE);
    for (let k = 0; k < n * n; k++) scales[(k / n) | 0] = Math.max(scales[(k / n) | 0], Math.abs(factors[k]));
    this.determinant = this.weakest = 1;
    for (let k = 0; k < n; k++) {
      let best = k;
      for (let row = k + 1; row < n; row++) {
        if (Math.abs(factors[row * n + k]) / scales[row] > Math.abs(factors[best * n + k]) / scales[best]) best = row;
      }
      this.swap(k, best);
      const pivot = factors[k * n + k];
      if (pivot === 0 || Number.isNaN(pivot)) return false;
      this.determinant *= pivot;
      this.weakest = Math.min(this.weakest, Math.abs(pivot) / Math.max(1, scales[k]));
      for (let row = k + 1; row < n; row++) this.subtractRow(k, row);
    }
    return true;
  }

  private subtractRow(k: number, row: number): void {
    const { order: n, factors, cancellation } = this;
    const multiplier = factors[row * n + k] / factors[k * n + k];
    factors[row * n + k] = multiplier;
    if (multiplier === 0) return;
    for (let column = k + 1; column < n; column++) {
      const entry = factors[row * n + column];
      const rest = entry - multiplier * factors[k * n + column];
      // What is left of a cancellation is noise, and must not pass for a pivot.
      factors[row * n + column] = Math.abs(rest) <= cancellation * Math.abs(entry) ? 0 : rest;
    }
  }

  private swap(k: number, best: number): void {
    const { order: n, factors, scales } = this;
    this.pivots[k] = best;
    if (best === k) return;
    this.determinant = -this.determinant;
    [scales[best], scales[k]] = [scales[k], scales[best]];
    for (let column = 0; column < n; column++) {
      const entry = factors[k * n + column];
      factors[k * n + column] = factors[best * n + column];
      factors[best * n + column] = entry;
    }
  }
}
