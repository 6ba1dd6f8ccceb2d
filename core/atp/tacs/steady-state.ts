// What each TACS signal was before t = 0. Sources with a negative start time drive the linear blocks, frequency by
// frequency; supplemental variables take no part. A type-77 card then overrides the one signal that it names.
import { linearLoops } from "./order.ts";
import { IMPORTED, type TacsBlock, type TacsSource, type TacsSystem, type TacsWave } from "./tacs-types.ts";

type Complex = readonly [re: number, im: number];

/** Re(value·e^(jωt)); with `source`, times that source's phasor in the network, which only the run knows. */
export interface SteadyTerm {
  omega: number;
  value: Complex;
  source?: TacsSource;
}

/** Signals that start from rest have no entry. */
export type SteadyState = Map<string, SteadyTerm[]>;

const ZERO: Complex = [0, 0];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const plus = ([a, b]: Complex, [c, d]: Complex, sign = 1): Complex => [a + sign * c, b + sign * d];
const size = ([a, b]: Complex): number => Math.hypot(a, b);
const over = (top: Complex, [c, d]: Complex): Complex => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);

const atFrequency = (coefficients: readonly number[], omega: number): Complex =>
  coefficients.reduceRight<Complex>((sum, coefficient) => plus(times(sum, [0, omega]), [coefficient, 0]), ZERO);

/** Gaussian elimination on rows that end with their right side. Undefined if the matrix is singular. */
function solve(rows: Complex[][]): Complex[] | undefined {
  const count = rows.length;
  for (let k = 0; k < count; k++) {
    let best = k;
    for (let row = k + 1; row < count; row++) if (size(rows[row][k]) > size(rows[best][k])) best = row;
    if (size(rows[best][k]) === 0) return undefined;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let row = 0; row < count; row++) {
      if (row === k || size(rows[row][k]) === 0) continue;
      const factor = over(rows[row][k], rows[k][k]);
      rows[row] = rows[row].map((entry, column) => plus(entry, times(factor, rows[k][column]), -1));
    }
  }
  return rows.map((row, k) => over(row[count], row[k]));
}

/** Adds the blocks' phasors to `values`. An integrator that no loop pins down stays at 0. */
function respond(groups: readonly TacsBlock[][], omega: number, values: Map<string, Complex>): void {
  for (const blocks of groups) {
    if (!blocks.some(({ inputs }) => inputs.some(({ name }) => values.has(name)))) continue;
    const columns = new Map(blocks.map(({ name }, column) => [name, column]));
    const rows = blocks.map(({ inputs, gain, numerator, denominator }, own) => {
      const row = new Array<Complex>(blocks.length + 1).fill(ZERO);
      const top = times(atFrequency(numerator, omega), [gain, 0]);
      row[own] = atFrequency(denominator, omega);
      for (const { name, negative } of inputs) {
        const column = columns.get(name);
        const sign = negative ? -1 : 1;
        if (column !== undefined) row[column] = plus(row[column], top, -sign);
        else row[blocks.length] = plus(row[blocks.length], times(top, values.get(name) ?? ZERO), sign);
      }
      return row;
    });
    for (const [k, value] of (solve(rows) ?? []).entries()) if (size(value) > 0) values.set(blocks[k].name, value);
  }
}

export const isSteady = ({ type, start }: TacsWave): boolean => start < 0 && [11, 14, 90, 91, 93].includes(type);

export function steadyStateOf(system: TacsSystem): SteadyState {
  const { elements, initialValues } = system;
  /** The sources that can be solved for together. */
  const drives = new Map<TacsSource | number, { omega: number; source?: TacsSource; values: Map<string, Complex> }>();
  for (const source of elements.values()) {
    if (source.kind !== "source") continue;
    for (const { type, amplitude, rate, shape } of source.waves.filter(isSteady)) {
      const omega = type === 11 || type === 93 ? 0 : 2 * Math.PI * rate;
      if (IMPORTED.has(type)) {
        drives.set(source, { omega, source, values: new Map([[source.name, [1, 0]]]) });
        continue;
      }
      const angle = type === 14 ? (shape * Math.PI) / 180 : 0;
      const values = drives.get(omega)?.values ?? new Map<string, Complex>();
      values.set(source.name, plus(values.get(source.name) ?? ZERO, [Math.cos(angle), Math.sin(angle)], amplitude));
      drives.set(omega, { omega, values });
    }
  }
  const constants = drives.get(0)?.values;
  for (const [name, value] of Object.entries({ UNITY: 1, PLUS1: 1, MINUS1: -1, PI: Math.PI })) {
    if (!elements.has(name)) constants?.set(name, [value, 0]);
  }

  const groups = linearLoops(system);
  const state: SteadyState = new Map();
  for (const { omega, source, values } of drives.values()) {
    respond(groups, omega, values);
    for (const [name, value] of values) {
      if (elements.has(name)) state.set(name, [...(state.get(name) ?? []), { omega, value, source }]);
    }
  }
  for (const [name, value] of initialValues) state.set(name, value === 0 ? [] : [{ omega: 0, value: [value, 0] }]);
  return state;
}
