// A linear COMBINE is solved as the compiler writes it: the loops are torn, each unknown is expressed in the torn ones,
// and what is left to solve at run time is one division for a single loop, or a small matrix for several.
import type { Combine, Equation } from "../../language/syntax.ts";
import { DenseSystem } from "../runtime/dense-system.ts";
import { type Cell, readCell, slotOf, writeCell } from "./cells.ts";
import type { Unknowns } from "./combine.ts";
import { checkSolution, failAtLimit } from "./combine-check.ts";
import { solveWithLimits } from "./combine-limits.ts";
import { clampSlot, linearFormOf } from "./equations.ts";
import { boundsOf } from "./expressions.ts";
import { type Bounds, clip, magnitude } from "./operators.ts";
import {
  addProduct,
  choose,
  divide,
  literal,
  multiply,
  ONE,
  type Scalar,
  subtract,
  UNASSIGNED,
  ZERO,
} from "./scalar.ts";
import type { Scope } from "./scope.ts";
import { type Block, blocksOf } from "./tearing.ts";
import type { Slot } from "./writer.ts";

/** `known + sum(gain * unknown)`, with the unknowns by the number of their equation. */
interface Affine {
  known: Scalar;
  gains: Map<number, Scalar>;
}

interface Row extends Affine {
  equation: Equation;
  target: Cell;
  bounds?: Bounds;
  note?: Slot;
}

/** The unknowns that may be held at a limit, each with the condition under which it is free instead. */
export type Fixed = ReadonlyMap<number, { limit: Scalar; free: string }>;

export interface Group {
  scope: Scope;
  combine: Combine;
  unknowns: Unknowns;
  rows: Row[];
  values: Scalar[];
}

/** A constant matrix up to this order is inverted beforehand. */
const LARGEST_INVERTED = 6;
/** A pivot below this share of its row has lost half of its digits. */
const WEAK_PIVOT = 1e-8;

function rowOf(scope: Scope, unknowns: Unknowns, equation: Equation, target: Cell): Row {
  const { code } = scope;
  const form = linearFormOf(scope, equation, target);
  const gains = new Map<number, Scalar>();
  let known = form.known;
  for (const { cell, gain: written, node } of form.terms) {
    if (written.constant === 0) continue;
    const gain = code.atom(written);
    const matches = unknowns.matches(cell);
    for (const { equation: other, test } of matches) {
      gains.set(other, code.atom(addProduct(gains.get(other) ?? ZERO, choose(test, ONE, ZERO), gain)));
    }
    if (matches.some(({ test }) => test === "true")) continue;
    const unknown = matches.map(({ test }) => test).join("||");
    if (unknown) code.branch(`if(!(${unknown}))`, () => readCell(scope, cell, node));
    const value = unknown ? choose(unknown, ZERO, code.load(slotOf(cell))) : readCell(scope, cell, node);
    known = code.short(addProduct(known, gain, value));
  }
  const bounds = equation.kind !== "assignment" && equation.limits ? boundsOf(scope, equation.limits) : undefined;
  return { equation, target, known: code.atom(known), gains, bounds, note: clampSlot(scope, equation, target) };
}

export function evaluate({ scope, values }: Group, { known, gains }: Affine): Scalar {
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
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: "true" };
    const gains = [...result.gains].map(([unknown, gain]) => [unknown, code.atom(choose(free, gain, ZERO))] as const);
    return { known: code.atom(choose(free, result.known, limit)), gains: new Map(gains) };
  };
  for (const k of chain) forms.set(k, substitute(k));
  return torn.map(substitute);
}

/** `doubt` is the condition that a pivot is too small to be trusted. */
function solveTorn(
  { scope }: Group,
  { torn }: Block,
  forms: Affine[],
): { solution: Scalar[]; doubt: string; pivot?: Scalar } {
  const { code } = scope;
  const entries = forms.flatMap(({ gains }, row) =>
    torn.map((k, column) => subtract(row === column ? ONE : ZERO, gains.get(k) ?? ZERO)),
  );
  const constant = entries.every((entry) => entry.constant !== undefined);
  if (torn.length === 1) {
    const pivot = code.atom(entries[0]);
    const size = magnitude(code, pivot);
    return {
      pivot,
      solution: [code.atom(constant ? multiply(forms[0].known, divide(ONE, pivot)) : divide(forms[0].known, pivot))],
      doubt: constant ? String(Number(size.constant) < WEAK_PIVOT) : `${size.code}<${WEAK_PIVOT}`,
    };
  }
  const system = new DenseSystem(torn.length);
  system.matrix.set(entries.map((entry) => entry.constant ?? 0));
  const sound = constant && system.factor() && system.weakest >= WEAK_PIVOT;
  if (constant && !sound) return { solution: torn.map(() => ZERO), doubt: "true" };
  if (sound && torn.length <= LARGEST_INVERTED) {
    const solution = torn.map(() => ZERO);
    for (const [column, { known }] of forms.entries()) {
      system.vector.fill(0)[column] = 1;
      system.solve();
      for (const row of torn.keys())
        solution[row] = code.atom(addProduct(solution[row], literal(system.vector[row]), known));
    }
    return { solution, doubt: "false" };
  }
  const [solver, matrix, vector] = [system, system.matrix, system.vector].map((part) => code.unit.reference(part));
  for (const [k, entry] of entries.entries())
    if (entry.constant === undefined) code.line(`${matrix}[${k}]=${entry.code};`);
  for (const [row, { known }] of forms.entries()) code.line(`${vector}[${row}]=${known.code};`);
  const doubt = sound ? "false" : code.temporary(`!(${solver}.factor()&&${solver}.weakest>=${WEAK_PIVOT})`).code;
  code.line(`${solver}.solve();`);
  return { solution: torn.map((_, row) => code.temporary(`${vector}[${row}]`)), doubt };
}

export function solveBlock(group: Group, block: Block, fixed: Fixed): void {
  const { solution, doubt } = solveTorn(group, block, reduce(group, block, fixed));
  for (const [position, k] of block.torn.entries()) group.values[k] = solution[position];
  for (const k of block.chain) {
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: "true" };
    group.values[k] = group.scope.code.atom(choose(free, evaluate(group, group.rows[k]), limit));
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
function solve(group: Group, block: Block): Map<number, Scalar> {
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
    ? { solution: [evaluate(group, rows[k])], doubt: "false", pivot: ONE }
    : solveTorn(group, decided, reduce(group, decided, new Map()));
  if (doubt === "true") return solveWithLimits(group, block, limited);
  const limit = code.atom(clip(code, solution[0], rows[k].bounds ?? {}));
  const free = `(${limit.code}===${solution[0].code})`;
  values[k] = limit;
  for (const other of decided.chain) values[other] = evaluate(group, rows[other]);
  // A solution that is no number has met no limit.
  const unheld = `(${free}||${limit.code}!==${limit.code})`;
  if (!((pivot.constant ?? -1) > 0)) failAtLimit(group, decided, k, `${pivot.code}<0&&!${unheld}`);
  if (block.torn.length > 0) checkSolution(group, decided, new Map([[k, { limit, free: unheld }]]), doubt);
  return new Map([[k, choose(free, UNASSIGNED, limit)]]);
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
      if (note) scope.code.store(note, held.get(k) as Scalar);
    }
  }
}
