// A linear COMBINE is solved as the compiler writes it: the loops are torn, each unknown is expressed in the torn ones,
// and what is left to solve at run time is one division for a single loop, or a small matrix for several.

import type { Value } from "../../ir/form.ts";
import { addProduct, and, anyOf, FALSE, is, isNotNumber, not, ONE, or, select, ZERO } from "../../ir/values.ts";
import type { Combine, Equation } from "../../language/syntax.ts";
import { type Cell, readCell, slotOf, writeCell } from "./cells.ts";
import { reduce, solveBlock, solveTorn } from "./combine-block.ts";
import { checkSolution, failAtLimit } from "./combine-check.ts";
import type { Unknowns } from "./combine-group.ts";
import { evaluate, type Group, type Row } from "./combine-group.ts";
import { solveWithLimits } from "./combine-limits.ts";
import { clampSlot, linearFormOf } from "./equations.ts";
import { boundsOf } from "./expressions.ts";
import { clip } from "./operators.ts";
import type { Scope } from "./scope.ts";
import { type Block, blocksOf } from "./tearing.ts";
import { UNASSIGNED } from "./writer.ts";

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
