// The linear part of a time step, written down once as a list of sums and then replayed.

import { Builder, cellIn } from "../../ir/builder.ts";
import type { Area, Procedure } from "../../ir/form.ts";
import { add, load, multiply, subtract, ZERO } from "../../ir/values.ts";
import type { Linker } from "../../wasm/linker.ts";

/** `weight`·values[slot], times pool[factor] where the coefficient can change during the run. */
export interface Term {
  slot: number;
  weight: number;
  factor?: number;
}

/** values[target] = Σ terms */
export interface Row {
  target: number;
  terms: Term[];
}

/** Slot 0 is ground, which always holds 0. */
export const GROUND = 0;

export const term = (slot: number, weight = 1, factor?: number): Term => ({ slot, weight, factor });

/** How a term enters its sum. Within a row the terms come in this order. */
const [ADDED, SUBTRACTED, MULTIPLIED] = [0, 1, 2];
/** A longer tape is rolled into loops. A shorter one is written out, and keeps its values in registers. */
const STRAIGHT_TERMS = 8000;

/** Row r has the terms from `ends[r - 1]` up to `ends[r]`. */
interface FlatRows {
  targets: Int32Array;
  ends: Int32Array;
  /** By term. */
  slots: Int32Array;
  coefficients: Float64Array;
  kinds: Uint8Array;
}

/** Where the code of a tape finds its values. */
interface Target {
  area: Area;
  options: { linker: Linker };
}

export class Tape {
  private readonly rows: FlatRows;
  /** For each coefficient that can change: its term, its place in the pool and its weight. */
  private readonly changing: { terms: Int32Array; factors: Int32Array; weights: Float64Array };
  private readonly pool: Float64Array;

  /** Carries out the rows on the values. */
  run: () => void;

  constructor(rows: readonly Row[], values: Float64Array, pool: Float64Array) {
    const ordered = scheduled(rows.map(normalised), values.length);
    const terms = ordered.flatMap((row) => row.terms);
    const ends = new Int32Array(ordered.length);
    for (const [k, row] of ordered.entries()) ends[k] = (k ? ends[k - 1] : 0) + row.terms.length;
    this.rows = {
      targets: Int32Array.from(ordered.map((row) => row.target)),
      ends,
      slots: Int32Array.from(terms.map(({ slot }) => slot)),
      coefficients: Float64Array.from(terms.map(({ weight }) => weight)),
      kinds: Uint8Array.from(terms.map(kindOf)),
    };
    const changing = terms.flatMap(({ factor }, at) => (factor === undefined ? [] : at));
    this.changing = {
      terms: Int32Array.from(changing),
      factors: Int32Array.from(changing.map((at) => terms[at].factor as number)),
      weights: Float64Array.from(changing.map((at) => terms[at].weight)),
    };
    this.pool = pool;
    this.run = () => this.runOn(values);
  }

  /** The number of terms. */
  get size(): number {
    return this.rows.slots.length;
  }

  /** Takes up the pool's present values. */
  refresh(): void {
    const { terms, factors, weights } = this.changing;
    const { coefficients } = this.rows;
    for (let k = 0; k < terms.length; k++) coefficients[terms[k]] = weights[k] * this.pool[factors[k]];
  }

  /** In the order in which they are carried out. */
  forEachTerm(visit: (target: number, slot: number) => void): void {
    const { targets, ends, slots } = this.rows;
    for (let row = 0, at = 0; row < targets.length; row++) for (; at < ends[row]; at++) visit(targets[row], slots[at]);
  }

  runOn(values: Float64Array): void {
    const { targets, ends, slots, coefficients } = this.rows;
    for (let row = 0, at = 0; row < targets.length; row++) {
      let sum = 0;
      for (const end = ends[row]; at < end; at++) sum += coefficients[at] * values[slots[at]];
      values[targets[row]] = sum;
    }
  }

  /** The terms are summed in the same order as by `runOn`, so the results do not change when the code takes over. */
  write(code: Builder, { area, options }: Target): void {
    const { targets, ends, slots, kinds } = this.rows;
    const { memory } = options.linker;
    const coefficients = memory.reals(this.size);
    coefficients.set(this.rows.coefficients);
    this.rows.coefficients = coefficients;
    const writeRow = (row: number): void => {
      let sum = ZERO;
      for (let at = row ? ends[row - 1] : 0; at < ends[row]; at++) {
        const value = code.load(cellIn(area, slots[at]));
        const term = kinds[at] === MULTIPLIED ? multiply(load(cellIn(memory.areaOf(coefficients), at)), value) : value;
        sum = code.short(kinds[at] === SUBTRACTED ? subtract(sum, term) : add(sum, term));
      }
      code.store(cellIn(area, targets[row]), sum);
    };
    for (const row of targets.keys()) {
      if (this.size > STRAIGHT_TERMS) code.group(() => writeRow(row));
      else writeRow(row);
    }
  }

  /** `run` then calls the procedure. */
  compile(target: Target): Procedure {
    const code = new Builder();
    const procedure = { bases: [], parameters: [], hot: true, body: code.collect(() => this.write(code, target)) };
    const entry = target.options.linker.entry(procedure);
    if (this.size > 0) this.run = () => entry.run();
    return procedure;
  }
}

/** The rows that the slots in `wanted` depend on. */
export function pruned(rows: readonly Row[], wanted: Iterable<number>): Row[] {
  const live = new Set(wanted);
  const kept = rows.toReversed().filter(({ target, terms }) => {
    if (!live.delete(target)) return false;
    for (const { slot } of terms) live.add(slot);
    return true;
  });
  return kept.reverse();
}

function kindOf({ weight, factor }: Term): number {
  if (factor !== undefined || Math.abs(weight) !== 1) return MULTIPLIED;
  return weight > 0 ? ADDED : SUBTRACTED;
}

interface ShapedRow extends Row {
  /** Equal for rows with as many terms of each kind. */
  shape: number;
  /** It may run once all rows of lower levels have. */
  level: number;
}

function normalised({ target, terms }: Row): ShapedRow {
  const kept = terms.filter(({ slot, weight }) => slot !== GROUND && weight !== 0);
  kept.sort((a, b) => kindOf(a) - kindOf(b));
  return { target, terms: kept, shape: kept.reduce((shape, next) => shape + 1024 ** kindOf(next), 0), level: 0 };
}

/** Brings rows of one shape together, as far as their dependencies allow, so that one loop can serve them. */
function scheduled(rows: ShapedRow[], slotCount: number): ShapedRow[] {
  const written = new Int32Array(slotCount);
  const read = new Int32Array(slotCount);
  for (const row of rows) {
    let after = Math.max(written[row.target], read[row.target]);
    for (const { slot } of row.terms) after = Math.max(after, written[slot]);
    row.level = written[row.target] = after + 1;
    for (const { slot } of row.terms) read[slot] = Math.max(read[slot], row.level);
  }
  return rows.sort((a, b) => a.level - b.level || a.shape - b.shape);
}
