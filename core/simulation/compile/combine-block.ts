// Solves one loop of a linear COMBINE, with some of its unknowns held at their limits.

import { DenseSystem } from "../../algorithms/dense-system.ts";
import { cellIn } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import {
  abs,
  addProduct,
  divide,
  FALSE,
  is,
  literal,
  multiply,
  ONE,
  select,
  subtract,
  TRUE,
  ZERO,
} from "../../ir/values.ts";
import { checkSolution, solveWhole } from "./combine-check.ts";
import { type Affine, evaluate, type Fixed, type Group } from "./combine-group.ts";
import type { Block } from "./tearing.ts";

/** A constant matrix up to this order is inverted beforehand. */
const LARGEST_INVERTED = 6;

/** A pivot below this share of its row has lost half of its digits. */
const WEAK_PIVOT = 1e-8;

/** Each torn unknown adds a term to every equation of its loop. With more than this, sparse elimination takes the loop. */
const MOST_TORN = 16;

/** Each torn equation in terms of the torn unknowns alone. */
export function reduce(group: Group, { torn, chain }: Block, fixed: Fixed): Affine[] {
  const { code } = group.scope;
  const forms = new Map<number, Affine>(torn.map((k) => [k, { known: ZERO, gains: new Map([[k, ONE]]) }]));
  const substitute = (k: number): Affine => {
    const row = group.rows[k];
    const result: Affine = { known: row.known, gains: new Map() };
    for (const [other, gain] of row.gains) {
      const form = forms.get(other);
      result.known = code.atom(addProduct(result.known, gain, form?.known ?? group.values[other]));
      for (const [unknown, inner] of form?.gains ?? []) {
        result.gains.set(unknown, code.atom(addProduct(result.gains.get(unknown) ?? ZERO, gain, inner)));
      }
    }
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: TRUE };
    const gains = [...result.gains].map(([unknown, gain]) => [unknown, code.atom(select(free, gain, ZERO))] as const);
    return { known: code.atom(select(free, result.known, limit)), gains: new Map(gains) };
  };
  for (const k of chain) forms.set(k, substitute(k));
  return torn.map(substitute);
}

/** `doubt` is the condition that a pivot is too small to be trusted. */
export function solveTorn(
  { scope }: Group,
  { torn }: Block,
  forms: Affine[],
): { solution: Value[]; doubt: Value; pivot?: Value } {
  const { code } = scope;
  const entries = forms.flatMap(({ gains }, row) =>
    torn.map((k, column) => subtract(row === column ? ONE : ZERO, gains.get(k) ?? ZERO)),
  );
  const constant = entries.every((entry) => entry.constant !== undefined);
  if (torn.length === 1) {
    const pivot = code.atom(entries[0]);

    return {
      pivot,
      solution: [code.atom(constant ? multiply(forms[0].known, divide(ONE, pivot)) : divide(forms[0].known, pivot))],
      doubt: is(abs(pivot), "<", WEAK_PIVOT),
    };
  }
  const system = new DenseSystem(torn.length, { allocate: code.machine.memory.reals });
  system.matrix.set(entries.map((entry) => entry.constant ?? 0));
  const sound = constant && system.factor() && system.weakest >= WEAK_PIVOT;
  if (constant && !sound) return { solution: torn.map(() => ZERO), doubt: TRUE };
  if (sound && torn.length <= LARGEST_INVERTED) {
    const solution = torn.map(() => ZERO);
    for (const [column, { known }] of forms.entries()) {
      system.vector.fill(0)[column] = 1;
      system.solve();
      for (const row of torn.keys())
        solution[row] = code.atom(addProduct(solution[row], literal(system.vector[row]), known));
    }
    return { solution, doubt: FALSE };
  }
  const [matrix, vector] = [system.matrix, system.vector].map((cells) => code.machine.memory.areaOf(cells));
  for (const [k, entry] of entries.entries()) if (entry.constant === undefined) code.store(cellIn(matrix, k), entry);
  for (const [row, { known }] of forms.entries()) code.store(cellIn(vector, row), known);
  const isDoubtful = (): boolean => {
    const isWeak = !sound && !(system.factor() && system.weakest >= WEAK_PIVOT);
    system.solve();
    return isWeak;
  };
  const doubt = code.ask("test", isDoubtful, []);
  return { solution: torn.map((_, row) => code.read(cellIn(vector, row))), doubt: sound ? FALSE : doubt };
}

export function solveBlock(group: Group, block: Block, fixed: Fixed): void {
  if (block.torn.length > MOST_TORN) {
    const members = [...block.torn, ...block.chain].sort((a, b) => a - b);
    for (const [place, value] of solveWhole(group, members, fixed).entries()) group.values[members[place]] = value;
    return;
  }
  const { solution, doubt } = solveTorn(group, block, reduce(group, block, fixed));
  for (const [position, k] of block.torn.entries()) group.values[k] = solution[position];
  for (const k of block.chain) {
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: TRUE };
    group.values[k] = group.scope.code.atom(select(free, evaluate(group, group.rows[k]), limit));
  }
  checkSolution(group, block, fixed, doubt);
}
