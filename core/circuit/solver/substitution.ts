// The node voltages of a step as rows of a tape: forward and back substitution, in place in the leaders' slots.
import type { Pattern } from "../algebra/ordering.ts";
import type { EliminationStep } from "../algebra/pivoting.ts";
import { GROUND, type Row, type Term, term } from "../algebra/tape.ts";
import type { Assembly, Port } from "../assembly.ts";
import type { NodalSystem } from "./nodal-system.ts";

/** The rows about those of the substitution, which are the same however the matrix is factorised. */
export interface OuterRows {
  /** They give the known voltages. */
  before: Row[];
  /** By row of the matrix: its right-hand side. */
  inflow: Term[][];
  /** They give the nodes that closed switches join to a leader. */
  after: Row[];
}

export function outerRowsOf(
  assembly: Assembly,
  { pattern, rowOfNode, couplings }: NodalSystem,
  leader: Int32Array,
  known: ReadonlySet<number>,
  ports: readonly Port[],
): OuterRows {
  const before = [...assembly.sourceRows];
  for (const node of known)
    before.push({ target: node, terms: (assembly.drivenNodes.get(node) ?? []).map((slot) => term(slot)) });
  const inflow = Array.from(pattern.order, (): Term[] => []);
  for (const { from, to, history } of ports) {
    if (history === GROUND || leader[from] === leader[to]) continue;
    if (rowOfNode[from] >= 0) inflow[rowOfNode[from]].push(term(history, -1));
    if (rowOfNode[to] >= 0) inflow[rowOfNode[to]].push(term(history, 1));
  }
  for (const [k, { row, node }] of couplings.entries()) inflow[row].push(term(node, -1, pattern.rowOf.length + k));
  const after: Row[] = [];
  for (const [node, head] of leader.entries()) if (head !== node) after.push({ target: node, terms: [term(head)] });
  return { before, inflow, after };
}

/** With L·D·Lᵀ, whose entries the tape takes from its pool. */
export function symmetricRows({ before, inflow, after }: OuterRows, pattern: Pattern): Row[] {
  const { size, order, columnStart, rowOf, columnOf, rowEntries } = pattern;
  const rows = [...before];
  for (let row = 0; row < size; row++) {
    const terms = [...inflow[row], ...rowEntries[row].map((entry) => term(order[columnOf[entry]], -1, entry))];
    rows.push({ target: order[row], terms });
  }
  for (let row = size - 1; row >= 0; row--) {
    const terms = [term(order[row], 1, row)];
    for (let at = columnStart[row + 1] - 1; at >= columnStart[row]; at--) terms.push(term(order[rowOf[at]], -1, at));
    rows.push({ target: order[row], terms });
  }
  return rows.concat(after);
}

/** With the steps of elimination with pivoting. The right-hand sides lie in the slots from `spare` on. */
export function pivotedRows(
  { before, inflow, after }: OuterRows,
  { order }: Pattern,
  steps: EliminationStep[],
  spare: number,
): Row[] {
  const forward = inflow.map((terms) => [...terms]);
  for (const { row, lower } of steps) for (const [later, { re }] of lower) forward[later].push(term(spare + row, -re));
  const solved = new Set(steps.map(({ column }) => column));
  return [
    before,
    [...order].flatMap((target, column) => (solved.has(column) ? [] : { target, terms: [] })),
    steps.map(({ row }) => ({ target: spare + row, terms: forward[row] })),
    steps.toReversed().map(({ row, column, pivot, upper }) => ({
      target: order[column],
      terms: [term(spare + row, 1 / pivot.re), ...upper.map(([later, { re }]) => term(order[later], -re / pivot.re))],
    })),
    after,
  ].flat();
}
