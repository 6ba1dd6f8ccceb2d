import { CANCELLATION } from "../../algorithms/dense-system.ts";

/** An error above this share of the largest unknown would show in a waveform. */
const TRUSTED = 1e-5;
/** A signal that has decayed below this is running out of digits, and counts as 0. */
export const UNDERFLOW = 1e-250;
const REFINEMENTS = 2;

export const SOLVED = 0;
export const SINGULAR = 1;
export const ILL_CONDITIONED = 2;

/** One step of the elimination: its pivot's row, what is left of that row, and the multiples of it taken from others. */
interface Pivot {
  row: number;
  value: number;
  rest: [column: number, value: number][];
  multiples: [row: number, multiplier: number][];
}

/** x = known + gains x, by elimination with scaled partial pivoting. It says how far its answer can be trusted. */
export class SparseSystem {
  /** One for each entry of the pattern, row by row. */
  readonly gains: Float64Array;
  readonly known: Float64Array;
  readonly x: Float64Array;
  private readonly factored: Float64Array;
  private readonly work: Float64Array;
  private readonly change: Float64Array;
  private pivots: Pivot[] | undefined;

  /** `pattern[row]` lists the unknowns that the row has a gain for. */
  constructor(
    private readonly pattern: readonly (readonly number[])[],
    allocate: (length: number) => Float64Array,
  ) {
    this.gains = allocate(pattern.flat().length);
    this.factored = this.gains.map(() => NaN);
    [this.known, this.x, this.work, this.change] = [0, 1, 2, 3].map(() => allocate(pattern.length));
  }

  readonly solve = (): number => {
    const { gains, factored, x, work, change } = this;
    if (gains.some((gain, k) => gain !== factored[k])) {
      factored.set(gains);
      this.pivots = this.eliminate();
    }
    if (!this.pivots) return SINGULAR;
    x.fill(0);
    for (let pass = 0; pass <= REFINEMENTS; pass++) {
      this.findResiduals(0);
      this.substitute(this.pivots);
      for (let k = 0; k < x.length; k++) x[k] += change[k];
    }
    // What the residual and the rounding of each equation could do to the answer, with two patterns of signs.
    let [error, size] = [0, 0];
    for (const flips of [false, true]) {
      this.findResiduals(Number.EPSILON);
      for (let k = 0; flips && k < work.length; k++) if (((k * k + k) >> 1) % 2 === 1) work[k] = -work[k];
      this.substitute(this.pivots);
      for (let k = 0; k < x.length; k++) {
        error = Math.max(error, Math.abs(change[k]));
        size = Math.max(size, Math.abs(x[k]));
      }
    }
    return error > TRUSTED * size + UNDERFLOW ? ILL_CONDITIONED : SOLVED;
  };

  /** With a `rounding`, their sizes instead, each with that share of its terms added. */
  private findResiduals(rounding: number): void {
    const { pattern, gains, known, x, work } = this;
    for (let row = 0, entry = 0; row < x.length; row++) {
      let sum = known[row] - x[row];
      let terms = Math.abs(known[row]) + Math.abs(x[row]);
      for (const column of pattern[row]) {
        const term = gains[entry++] * x[column];
        sum += term;
        terms += Math.abs(term);
      }
      work[row] = rounding ? Math.abs(sum) + rounding * terms : sum;
    }
  }

  private substitute(pivots: readonly Pivot[]): void {
    const { work, change } = this;
    for (const { row, multiples } of pivots) for (const pair of multiples) work[pair[0]] -= pair[1] * work[row];
    for (let column = pivots.length - 1; column >= 0; column--) {
      const { row, value, rest } = pivots[column];
      let sum = work[row];
      for (const pair of rest) sum -= pair[1] * change[pair[0]];
      change[column] = sum / value;
    }
  }

  private eliminate(): Pivot[] | undefined {
    const users = this.pattern.map((_, column) => new Set([column]));
    let entry = 0;
    const rows = this.pattern.map((columns, row) => {
      const values = new Map([[row, 1]]);
      for (const column of columns) {
        values.set(column, lessOf(values.get(column) ?? 0, this.gains[entry++]));
        users[column].add(row);
      }
      return values;
    });
    const scales = rows.map((row) => [...row.values()].reduce((most, value) => Math.max(most, Math.abs(value)), 0));
    const pivots: Pivot[] = [];
    for (const [column, candidates] of users.entries()) {
      const merit = (row: number): number => Math.abs(rows[row].get(column) as number) / scales[row] || 0;
      const row = [...candidates].reduce((best, each) => (best < 0 || merit(each) > merit(best) ? each : best), -1);
      if (row < 0 || merit(row) === 0) return undefined;
      const value = rows[row].get(column) as number;
      for (const other of rows[row].keys()) users[other].delete(row);
      rows[row].delete(column);
      const rest = [...rows[row]].filter(([, each]) => each !== 0);
      const multiples = [...candidates].map((other): [number, number] => {
        const multiplier = (rows[other].get(column) as number) / value;
        rows[other].delete(column);
        for (const [at, each] of multiplier === 0 ? [] : rest) {
          rows[other].set(at, lessOf(rows[other].get(at) ?? 0, multiplier * each));
          users[at].add(other);
        }
        return [other, multiplier];
      });
      pivots.push({ row, value, rest, multiples });
    }
    return pivots;
  }
}

/** What is left of a cancellation is noise, and must not pass for a pivot. */
function lessOf(entry: number, taken: number): number {
  return Math.abs(entry - taken) <= CANCELLATION * Math.abs(entry) ? 0 : entry - taken;
}
