// Whether a solution of the nodal equations can be trusted, and the names of the branches where it cannot.

import { warningAt } from "../../language/diagnostic.ts";
import { type Complex, magnitude } from "../algebra/complex.ts";
import { LOST_PIVOT, type Pivots } from "../algebra/factorisation.ts";
import {
  type EliminationStep,
  eliminate,
  firstUnsatisfiedRow,
  type SparseRow,
  substitute,
} from "../algebra/pivoting.ts";
import { type Assembly, circuitError, nodeLabel, spanOf } from "../assembly.ts";
import type { Conductor } from "../circuit-types.ts";
import { conductorsOf, isKind } from "../circuit-types.ts";
import type { SeriesBranch } from "../parts/series.ts";
import { type NodalSystem, warnOfFloating } from "./nodal-system.ts";

/** A residual above this share of its equation's terms sends the equations to elimination with pivoting. */
export const LARGEST_RESIDUAL = 1e-11;
/** With pivoting, a residual above this share shows that there is no solution. */
const UNMET_RESIDUAL = 1e-8;
/** A number that is below this share of its terms has fewer than four sure digits. */
const LEAST_SHARE = 1e-12;
const MOST_NAMED = 6;

/** Judges the solutions of one system of equations. */
export class Accuracy {
  private readonly assembly: Assembly;
  private readonly system: NodalSystem;
  /** Each row is spoken of once. */
  private readonly reported = new Set<number>();

  constructor(assembly: Assembly, system: NodalSystem) {
    this.assembly = assembly;
    this.system = system;
  }

  /** After L·D·Lᵀ, whose residual was small. Throws a DiagnosticError. */
  checkPivots({ values, errorScales, diagonalErrorScales }: Pivots, when: () => string): void {
    for (let row = 0; row < values.length; row++) {
      const pivot = Math.abs(values[row]);
      if (pivot > LEAST_SHARE * diagonalErrorScales[row] || this.reported.has(row)) continue;
      this.reported.add(row);
      if (pivot <= LOST_PIVOT * errorScales[row]) this.reportLost(row, when());
      else if (pivot <= LEAST_SHARE * errorScales[row]) this.reportInaccurate(row);
      else this.reportCurrents(row, diagonalErrorScales[row]);
    }
  }

  /** The rows after the system's own are further unknowns. Throws a DiagnosticError if there is no solution. */
  solve(matrix: SparseRow[], right: Complex[], when: string): { steps: EliminationStep[]; x: Complex[] } {
    const steps = eliminate(matrix);
    const x = substitute(steps, right);
    const { size } = this.system.pattern;
    const pivots = new Map(steps.map(({ column, pivot }) => [column, pivot]));
    const nodeRow = (row: number): number => (row < size ? row : Math.min(...matrix[row].keys(), size - 1));
    const lost = [...matrix.keys()].filter((column) => !pivots.has(column));
    const unmet = firstUnsatisfiedRow(matrix, x, right, UNMET_RESIDUAL);
    if (unmet >= 0) throw this.noSolution(nodeRow(lost[0] ?? unmet), when);
    for (const row of matrix.keys()) {
      const pivot = pivots.get(row);
      if ((pivot && magnitude(pivot) > LEAST_SHARE * pivot.errorScale) || this.reported.has(row)) continue;
      this.reported.add(row);
      if (!pivot && row < size) this.reportLost(row, when);
      else this.reportInaccurate(nodeRow(row));
    }
    return { steps, x };
  }

  private conductorsAt(row: number): { conductor: Conductor; isNegative: boolean }[] {
    const { assembly, system } = this;
    return assembly.circuit.branches.flatMap((branch) => {
      const isNegative =
        isKind<SeriesBranch>(branch, "series") &&
        Math.min(branch.resistance, branch.inductance, branch.capacitance) < 0;
      return conductorsOf(branch)
        .filter(({ from, to }) => [from, to].some((name) => system.rowOfNode[assembly.node(name)] === row))
        .map((conductor) => ({ conductor, isNegative }));
    });
  }

  /** The node of a row, and its branches in words. */
  private subject(row: number): { node: number; name: string; branches: string } {
    const node = this.system.pattern.order[row];
    const spans = this.conductorsAt(row).map(({ conductor }) => spanOf(conductor));
    const more = spans.length > MOST_NAMED ? ` and ${spans.length - MOST_NAMED} more` : "";
    return {
      node,
      name: nodeLabel(this.assembly.nodeNames[node]),
      branches: spans.slice(0, MOST_NAMED).join(", ") + more,
    };
  }

  private noSolution(row: number, when: string): Error {
    const { node, name, branches } = this.subject(row);
    const place = this.assembly.placeOfNode(node);
    if (this.assembly.currentNodes.has(node)) {
      const message =
        "The voltages on all sides of this type-18 source are fixed already, so its current is undefined.";
      return circuitError(place, "shorted-source", message, "Put an impedance in series with it.");
    }
    const message = `The voltage of ${name} has no finite value ${when}: the admittances cancel in the branches ${branches}.`;
    const hint = "Look for a negative resistance, or for a resonance with no loss, which some resistance would damp.";
    return circuitError(place, "singular-network", message, hint);
  }

  private reportLost(row: number, when: string): void {
    const { assembly } = this;
    const node = this.system.pattern.order[row];
    // A node behind an open gap is no more remarkable than one behind an open switch.
    if (assembly.gappedNodes.has(node)) return;
    if (assembly.currentNodes.has(node) || this.conductorsAt(row).some(({ isNegative }) => isNegative))
      throw this.noSolution(row, when);
    warnOfFloating(assembly, [node]);
  }

  private reportInaccurate(row: number): void {
    const { node, name, branches } = this.subject(row);
    const message = `The voltage of ${name} has fewer than four sure digits: the admittances nearly cancel in the branches ${branches}.`;
    const hint = "Give the node a firmer path to ground, or make the smallest impedance there larger.";
    this.assembly.warnOnce(warningAt(this.assembly.placeOfNode(node), "ill-conditioned", message, hint));
  }

  /** The voltages about this row are right, but too nearly equal to give the currents between them. */
  private reportCurrents(row: number, errorScale: number): void {
    const { assembly, system } = this;
    const { columnStart, rowOf } = system.pattern;
    const leadsHere = (start: number): boolean => {
      let at = start;
      while (at >= 0 && at < row) at = columnStart[at] < columnStart[at + 1] ? rowOf[columnStart[at]] : -1;
      return at === row;
    };
    const recorded = new Set(
      assembly.circuit.outputs.flatMap((output) => ("conductor" in output ? output.conductor : [])),
    );
    for (const branch of assembly.circuit.branches) {
      if (!isKind<SeriesBranch>(branch, "series") || !recorded.has(branch.conductor) || branch.capacitance) continue;
      const impedance = Math.abs(branch.resistance + (2 * branch.inductance) / assembly.dt);
      const { from, to, place } = branch.conductor;
      if (impedance * errorScale > 1e3 || ![from, to].every((name) => leadsHere(system.rowOfNode[assembly.node(name)])))
        continue;
      const message = `The current in the branch ${spanOf(branch.conductor)} has fewer than four sure digits: its impedance is too small beside those around it.`;
      assembly.warnOnce(warningAt(place, "ill-conditioned", message, "Put a MEASURING switch in its place."));
    }
  }
}
