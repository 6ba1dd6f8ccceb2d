// A linear COMBINE is solved as the compiler writes it: the loops are torn, each unknown is expressed in the torn ones,
// and what is left to solve at run time is one division for a single loop, or a small matrix for several.

import { cellIn } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import {
  abs,
  addProduct,
  and,
  anyOf,
  divide,
  FALSE,
  is,
  isNotNumber,
  literal,
  multiply,
  not,
  ONE,
  or,
  select,
  subtract,
  TRUE,
  ZERO,
} from "../../ir/values.ts";
import type { Combine, Equation } from "../../language/syntax.ts";
import { DenseSystem } from "../runtime/dense-system.ts";
import { type Cell, readCell, slotOf, writeCell } from "./cells.ts";
import type { Unknowns } from "./combine.ts";
import { checkSolution, failAtLimit, solveWhole } from "./combine-check.ts";
import { solveWithLimits } from "./combine-limits.ts";
import { clampSlot, linearFormOf } from "./equations.ts";
import { boundsOf } from "./expressions.ts";
import { type Bounds, clip } from "./operators.ts";
import type { Scope } from "./scope.ts";
import { type Block, blocksOf } from "./tearing.ts";
import { UNASSIGNED } from "./writer.ts";

/** `known + sum(gain * unknown)`, with the unknowns by the number of their equation. */
interface Affine {
  known: Value;
  gains: Map<number, Value>;
}

interface Row extends Affine {
  equation: Equation;
  target: Cell;
  bounds?: Bounds;
  note?: Address;
}

/** The unknowns that may be held at a limit, each with the condition under which it is free instead. */
export type Fixed = ReadonlyMap<number, { limit: Value; free: Value }>;

export interface Group {
  scope: Scope;
  combine: Combine;
  unknowns: Unknowns;
  rows: Row[];
  values: Value[];
}

/** A constant matrix up to this order is inverted beforehand. */
const LARGEST_INVERTED = 6;
/** A pivot below this share of its row has lost half of its digits. */
const WEAK_PIVOT = 1e-8;
/** Each torn unknown adds a term to every equation of its loop. With more than this, sparse elimination takes the loop. */
const MOST_TORN = 16;

function rowOf(scope: Scope, unknowns: Unknowns, equation: Equation, target: Cell): Row {
  const { code } = scope;
  const form = linearFormOf(scope, equation, target);
  const gains = new Map<number, Value>();
  let known = form.known;
  for (const { cell, gain: written, node } of form.terms) {
    if (written.constant === 0) continue;
    const gain = code.atom(written);
    const matches = unknowns.matches(cell);
    for (const { equation: other, test } of matches) {
      gains.set(other, code.atom(addProduct(gains.get(other) ?? ZERO, select(test, ONE, ZERO), gain)));
    }
    const unknown = anyOf(matches.map(({ test }) => test));
    if (unknown.constant === 1) continue;
    const mayBeUnknown = unknown.constant === undefined;
    if (mayBeUnknown) code.when(not(unknown), () => readCell(scope, cell, node));
    const value = mayBeUnknown ? select(unknown, ZERO, code.load(slotOf(cell))) : readCell(scope, cell, node);
    known = code.short(addProduct(known, gain, value));
  }
  const bounds = equation.kind !== "assignment" && equation.limits ? boundsOf(scope, equation.limits) : undefined;
  return { equation, target, known: code.atom(known), gains, bounds, note: clampSlot(scope, equation, target) };
}

export function evaluate({ scope, values }: Group, { known, gains }: Affine): Value {
  const { code } = scope;
  return code.atom([...gains].reduce((total, [k, gain]) => code.short(addProduct(total, gain, values[k])), known));
}

/** Each torn equation in terms of the torn unknowns alone. */
function reduce(group: Group, { torn, chain }: Block, fixed: Fixed): Affine[] {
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
function solveTorn(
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
  const system = new DenseSystem(torn.length, code.machine.memory.reals);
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

/** The block with `k` as its only torn equation, if every loop in it goes through `k`. */
function tornAt(rows: readonly Row[], members: readonly number[], k: number): Block | undefined {
  const others = members.filter((member) => member !== k);
  const positions = new Map(others.map((member, position) => [member, position]));
  const blocks = blocksOf(
    others.map((member) => [...rows[member].gains.keys()].flatMap((other) => positions.get(other) ?? [])),
  );
  return blocks.some(({ torn }) => torn.length > 0)
    ? undefined
    : { torn: [k], chain: blocks.map(({ chain }) => others[chain[0]]) };
}

/** Gives, for each limited equation, the limit at which it is held, or NaN. */
function solve(group: Group, block: Block): Map<number, Value> {
  const { rows, values } = group;
  const { code } = group.scope;
  const members = [...block.torn, ...block.chain];
  const limited = members.filter((k) => rows[k].bounds);
  if (limited.length === 0 && block.torn.length > 0) {
    solveBlock(group, block, new Map());
    return new Map();
  }
  // Where one equation decides all the others, its limit is a plain clip, with no second solution and no branch.
  const [k] = limited.length > 0 ? limited : members;
  const decided = limited.length <= 1 ? tornAt(rows, members, k) : undefined;
  if (!decided) return solveWithLimits(group, block, limited);
  const {
    solution,
    doubt,
    pivot = ONE,
  } = block.torn.length === 0
    ? { solution: [evaluate(group, rows[k])], doubt: FALSE, pivot: ONE }
    : solveTorn(group, decided, reduce(group, decided, new Map()));
  if (doubt.constant === 1) return solveWithLimits(group, block, limited);
  const limit = code.atom(clip(code, solution[0], rows[k].bounds ?? {}));
  const free = is(limit, "==", solution[0]);
  values[k] = limit;
  for (const other of decided.chain) values[other] = evaluate(group, rows[other]);
  // A solution that is no number has met no limit.
  const unheld = or(free, isNotNumber(limit));
  failAtLimit(group, decided, k, and(is(pivot, "<", 0), not(unheld)));
  if (block.torn.length > 0) checkSolution(group, decided, new Map([[k, { limit, free: unheld }]]), doubt);
  return new Map([[k, select(free, UNASSIGNED, limit)]]);
}

export function writeLinear(scope: Scope, combine: Combine, unknowns: Unknowns): void {
  // All coefficients come first: one that mentions an unknown sees its old value.
  const rows = combine.equations.map((equation, k) => rowOf(scope, unknowns, equation, unknowns.cells[k][0]));
  const group: Group = { scope, combine, unknowns, rows, values: [] };
  for (const block of blocksOf(rows.map((row) => [...row.gains.keys()]))) {
    const held = solve(group, block);

    for (const k of [...block.torn, ...block.chain]) {
      const { target, equation, note } = rows[k];
      writeCell(scope, target, group.values[k], equation);
      if (note) scope.code.store(note, held.get(k) as Value);
    }
  }
}
