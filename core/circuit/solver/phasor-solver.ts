// The sinusoidal steady state, x(t) = Re(X·e^(jωt)), with the switches as they are at the start.

import { type Complex, complex, magnitude, minus, polar, scaled, times } from "../algebra/complex.ts";
import {
  type ComplexArray,
  complexArray,
  emptyPivots,
  factorComplex,
  hasEarlyLoss,
  solveComplex,
  subtractMatrixProduct,
  subtractProduct,
} from "../algebra/factorisation.ts";
import { addEntry, type SparseRow, sparseRows } from "../algebra/pivoting.ts";
import type { Row } from "../algebra/tape.ts";
import {
  type Assembly,
  type Constraint,
  type PhasorBlock,
  type Phasors,
  type Port,
  voltageAcross,
} from "../assembly.ts";
import { conflictError, groupNodes, switchCurrentRows } from "../node-groups.ts";
import type { Switchgear } from "../switchgear.ts";
import { Accuracy, LARGEST_RESIDUAL } from "./accuracy.ts";
import {
  addStamps,
  connectivity,
  floatingSubnetworks,
  type NodalSystem,
  shapeSystem,
  warnOfFloating,
} from "./nodal-system.ts";
import type { SteadySource } from "./sources.ts";

type PlacedConstraint = Constraint & { ports: Port[] };

const copyOf = ({ re, im }: ComplexArray): ComplexArray => ({ re: re.slice(), im: im.slice() });

export class PhasorSolver {
  private readonly assembly: Assembly;
  private readonly blocks: (PhasorBlock & { at: number })[] = [];
  private readonly coefficientCount: number = 0;
  private readonly ports: Port[];
  private readonly driven: [node: number, slots: number[]][];
  private readonly leader: Int32Array;
  private readonly system: NodalSystem;
  private readonly switchRows: Row[];
  private readonly accuracy: Accuracy;

  constructor(assembly: Assembly, switchgear: Switchgear, sources: readonly SteadySource[]) {
    this.assembly = assembly;
    for (const block of assembly.phasorBlocks) {
      this.blocks.push({ ...block, at: this.coefficientCount });
      this.coefficientCount += block.ports.length ** 2;
    }
    this.ports = [...this.blocks.flatMap((block) => block.ports), ...assembly.injections];
    // As in ATP, a voltage source that has no part in the steady state leaves its node free.
    const active = new Set(sources.flatMap(({ outlets }) => [...outlets.keys()]));
    this.driven = [...assembly.drivenNodes, ...assembly.chargedNodes].filter(([, slots]) =>
      slots.some((slot) => active.has(slot)),
    );
    const fed = new Set(
      assembly.injections.filter(({ history }) => active.has(history)).flatMap(({ from, to }) => [from, to]),
    );
    const known = new Set(this.driven.map(([node]) => node));
    const groups = groupNodes(assembly.nodeNames.length, switchgear.closedPorts(), known);
    if (!("leader" in groups)) throw conflictError(assembly, groups, "in the phasor solution");
    const { leader } = groups;
    for (const island of floatingSubnetworks(connectivity(leader, known, this.blocks), leader, this.blocks)) {
      known.add(island[0]);
      // Much is absent here that grounds a subnetwork in the time steps. That matters only where a current is forced in.
      if (island.some((node) => fed.has(node))) warnOfFloating(assembly, island);
    }
    this.leader = leader;
    this.system = shapeSystem(assembly, leader, known, this.blocks);
    this.accuracy = new Accuracy(assembly, this.system);
    this.switchRows = switchCurrentRows(groups, switchgear.ports, this.ports);
  }

  /** The response to `sources` alone, at this frequency in Hz. */
  solve(frequency: number, sources: readonly SteadySource[]): Phasors {
    const phasors = { omega: 2 * Math.PI * frequency, ...complexArray(this.assembly.slotCount) };
    for (const { amplitude, angle, outlets } of sources) {
      const phasor = polar(amplitude, angle);
      for (const [slot, weight] of outlets) {
        phasors.re[slot] = weight * phasor.re;
        phasors.im[slot] = weight * phasor.im;
      }
    }
    const admittances = complexArray(this.coefficientCount);
    const constraints: PlacedConstraint[] = [];
    for (const { admittance, ports, at } of this.blocks) {
      const own: Constraint[] = [];
      for (const [k, { re, im }] of admittance(phasors.omega, own).flat().entries()) {
        admittances.re[at + k] = re;
        admittances.im[at + k] = im;
      }
      for (const constraint of own) constraints.push({ ...constraint, ports });
    }
    const when = `in the phasor solution at ${Number(frequency.toPrecision(10))} Hz`;
    const x = this.findUnknowns(phasors, admittances, constraints, when);
    const { rowOfNode, pattern } = this.system;
    for (const part of PARTS) {
      for (const [node, row] of rowOfNode.entries())
        phasors[part][node] = row >= 0 ? x[part][row] : phasors[part][this.leader[node]];
    }
    this.findCurrents(phasors, admittances);
    for (const [k, { ports, weights }] of constraints.entries()) {
      for (const [j, { re, im }] of weights.entries())
        subtractProduct(phasors, ports[j].current, -re, -im, x, pattern.size + k);
    }
    for (const values of [phasors.re, phasors.im]) {
      for (const { target, terms } of this.switchRows) {
        values[target] = terms.reduce((sum, { slot, weight }) => sum + weight * values[slot], 0);
      }
    }
    return phasors;
  }

  /** The voltages by row, and then the currents of the constraints. Stores the known voltages in `phasors`. */
  private findUnknowns(
    phasors: Phasors,
    admittances: ComplexArray,
    constraints: PlacedConstraint[],
    when: string,
  ): ComplexArray {
    const { pattern, couplings, rowOfNode, stamps, sumStamps } = this.system;
    const matrix = complexArray(pattern.rowOf.length + couplings.length);
    const [right, sums] = [complexArray(pattern.size), complexArray(pattern.size)];
    const pivots = emptyPivots(pattern.size);
    for (const part of PARTS) {
      const values = phasors[part];
      addStamps(stamps, admittances[part], matrix[part], pivots.diagonalErrorScales);
      addStamps(sumStamps, admittances[part], sums[part], pivots.sumErrorScales);
      for (const [node, slots] of this.driven) for (const slot of slots) values[node] += values[slot];
      for (const { from, to, history } of this.ports) {
        if (rowOfNode[from] >= 0) right[part][rowOfNode[from]] -= values[history];
        if (rowOfNode[to] >= 0) right[part][rowOfNode[to]] += values[history];
      }
    }
    for (const [k, { row, node }] of couplings.entries()) {
      const at = pattern.rowOf.length + k;
      subtractProduct(right, row, matrix.re[at], matrix.im[at], phasors, node);
    }
    const errorScales = pivots.diagonalErrorScales.slice();
    if (constraints.length === 0) {
      const [factors, x] = [copyOf(matrix), copyOf(right)];
      factorComplex(pattern, factors, sums, pivots);
      solveComplex(pattern, factors, x);
      if (
        !hasEarlyLoss(pattern, pivots) &&
        subtractMatrixProduct(pattern, matrix, x, copyOf(right)) <= LARGEST_RESIDUAL
      ) {
        this.accuracy.checkPivots(pivots, () => when);
        return x;
      }
    }
    const rows = sparseRows(pattern, matrix, errorScales);
    const sides = Array.from(right.re, (re, row) => complex(re, right.im[row]));
    for (const constraint of constraints) this.constrain(rows, sides, constraint, phasors);
    const { x } = this.accuracy.solve(rows, sides, when);
    return { re: Float64Array.from(x, ({ re }) => re), im: Float64Array.from(x, ({ im }) => im) };
  }

  /** Adds the constraint's current as an unknown, and its equation. */
  private constrain(
    rows: SparseRow[],
    sides: Complex[],
    { ports, weights, impedance }: PlacedConstraint,
    known: Phasors,
  ): void {
    const own = rows.length;
    rows.push(new Map());
    sides.push(complex(0));
    addEntry(rows[own], own, scaled(impedance, -1));
    for (const [k, { from, to }] of ports.entries()) {
      for (const [node, weight] of [
        [from, weights[k]],
        [to, scaled(weights[k], -1)],
      ] as const) {
        const [row, head] = [this.system.rowOfNode[node], this.leader[node]];
        if (row < 0) sides[own] = minus(sides[own], times(weight, complex(known.re[head], known.im[head])));
        else if (magnitude(weight) > 0) {
          addEntry(rows[own], row, weight);
          addEntry(rows[row], own, weight);
        }
      }
    }
  }

  private findCurrents(phasors: Phasors, admittances: ComplexArray): void {
    for (const { ports, at } of this.blocks) {
      let entry = at;
      for (const { current, history } of ports) {
        for (const part of PARTS) phasors[part][current] = phasors[part][history];
        for (const port of ports) {
          const re = voltageAcross(phasors.re, port);
          subtractProduct(phasors, current, -re, -voltageAcross(phasors.im, port), admittances, entry++);
        }
      }
    }
  }
}

const PARTS = ["re", "im"] as const;
