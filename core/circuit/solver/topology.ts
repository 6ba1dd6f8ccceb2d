// The factorised network for one state of the switches.
import { Builder } from "../../ir/builder.ts";
import { complex } from "../algebra/complex.ts";
import {
  type ComplexArray,
  complexArray,
  emptyPivots,
  factorReal,
  type Pivots,
  solveComplex,
  subtractMatrixProduct,
} from "../algebra/factorisation.ts";
import { sparseRows } from "../algebra/pivoting.ts";
import { GROUND, pruned, type Row, Tape, term } from "../algebra/tape.ts";
import { type Assembly, atTime, type Block, type Port, voltageTerms } from "../assembly.ts";
import { type NodeGroups, switchCurrentRows } from "../node-groups.ts";
import { Accuracy, LARGEST_RESIDUAL } from "./accuracy.ts";
import { Compensation } from "./compensation.ts";
import {
  addStamps,
  connectivity,
  floatingSubnetworks,
  type NodalSystem,
  shapeSystem,
  warnOfFloating,
} from "./nodal-system.ts";
import { type OuterRows, outerRowsOf, pivotedRows, symmetricRows } from "./substitution.ts";

/** Voltages with no pattern, on which to try a factorisation. */
const trialVoltage = (index: number): number => 1.5 + Math.sin(index + 1);

const asComplex = (re: Float64Array): ComplexArray => ({ re, im: new Float64Array(re.length) });

/** Compiling pays only for a state of the switches that goes on being used: one may last a single step. */
const STEPS_BEFORE_COMPILING = 1000;
/** The fixed cost of a module, as the number of terms that could be replayed in that time. */
const MODULE_COST = 100_000;
/** Compiled code is never given back, so a run compiles no more than this, in the same measure. */
const MOST_COMPILED = 500_000_000;

const compiledCost = new WeakMap<Assembly, number>();

export class Topology {
  /** The node voltages, from the sources and the histories. */
  voltages: Tape;
  /** The watched currents, from the node voltages. */
  readonly currents: Tape;

  compensation: Compensation | undefined;
  /** How many currents were watched when the tapes were written. */
  readonly watchedCount: number;
  /** The `Assembly.version` that the factors belong to. */
  version = -1;

  private readonly assembly: Assembly;
  private readonly system: NodalSystem;
  private readonly entries: Float64Array;
  private readonly work: Float64Array;
  private readonly sums: Float64Array;
  private readonly pivots: Pivots;
  private readonly accuracy: Accuracy;
  private readonly values: Float64Array;
  private readonly bridges: Block[];
  private readonly frame: () => OuterRows;
  private readonly when = (): string => atTime(this.values[this.assembly.timeSlot]);
  private needsPivoting = false;
  private steps = 0;
  private entry = 0;

  constructor(assembly: Assembly, values: Float64Array, groups: NodeGroups, switches: readonly Port[]) {
    const { leader } = groups;
    const connected = connectivity(leader, assembly.drivenNodes.keys(), assembly.blocks);
    // A nonlinear element that is a subnetwork's only way to ground gets a stand-in, which compensation takes out again.
    const bridges = assembly.standIns.filter(({ ports: [port] }) => connected.join(port.from, port.to));
    for (const { ports } of assembly.leaks) connected.join(ports[0].from, GROUND);
    const linear = [...assembly.blocks, ...assembly.leaks];
    const blocks = [...linear, ...bridges];
    const known = new Set(assembly.drivenNodes.keys());
    for (const island of floatingSubnetworks(connected, leader, blocks)) {
      known.add(island[0]);
      if (island.some((node) => leader[node] !== island[0])) warnOfFloating(assembly, island);
    }
    this.assembly = assembly;
    this.watchedCount = assembly.watched.size;
    this.system = shapeSystem(assembly, leader, known, blocks);
    this.entries = new Float64Array(this.system.pattern.rowOf.length + this.system.couplings.length);
    this.work = new Float64Array(this.system.pattern.size);
    this.sums = new Float64Array(this.system.pattern.size);
    this.pivots = emptyPivots(this.system.pattern.size);
    this.accuracy = new Accuracy(assembly, this.system);
    this.values = values;
    this.bridges = bridges;

    const ports = [
      ...linear.flatMap((block) => block.ports),
      ...assembly.injections,
      ...assembly.compensated.flatMap((element) => element.ports),
    ];
    this.frame = () => outerRowsOf(assembly, this.system, leader, known, ports);
    this.voltages = new Tape(symmetricRows(this.frame(), this.system.pattern), values, this.entries);
    const switchRows = pruned(switchCurrentRows(groups, switches, ports), assembly.watched);
    const wanted = new Set([...assembly.watched, ...switchRows.flatMap((row) => row.terms.map(({ slot }) => slot))]);
    const portRows = linear.flatMap((block) => currentRows(assembly, block, wanted));
    this.currents = new Tape([...portRows, ...switchRows], values, assembly.conductances);

    this.compensation = assembly.compensated.length ? new Compensation(assembly, this.voltages, bridges) : undefined;
  }

  /** Solves a step. Gives the number by which generated code can do the same until the next change, or 0 if it cannot. */
  solve(): number {
    if (this.compensation) this.compensation.solve(this.values);
    else this.voltages.run();
    this.currents.run();
    const terms = this.voltages.size + this.currents.size + 100;
    if (++this.steps === STEPS_BEFORE_COMPILING + Math.floor(MODULE_COST / terms)) this.compile(this.steps * terms);
    return this.entry;
  }

  private compile(cost: number): void {
    const { assembly } = this;
    compiledCost.set(assembly, (compiledCost.get(assembly) ?? 0) + cost);
    if (Number(compiledCost.get(assembly)) > MOST_COMPILED) return;
    const { linker } = assembly.options;
    const code = new Builder();
    const parts = [this.voltages, this.currents].map((tape) => tape.compile(assembly));
    const body = code.collect(() => parts.forEach((part) => void code.call(part)));
    if (!this.compensation) this.entry = linker.numberOf(linker.entry({ bases: [], parameters: [], body, hot: true }));
  }

  /** Factorises anew with the present conductances. The order and the tapes stay, unless the matrix needs pivoting. */
  refactor(): void {
    const { assembly, system, entries, sums, pivots } = this;
    this.fill(entries, pivots.diagonalErrorScales);
    if (!this.needsPivoting) {
      addStamps(system.sumStamps, assembly.conductances, sums.fill(0), pivots.sumErrorScales.fill(0));
      factorReal(system.pattern, entries, sums, pivots, this.work);
      this.needsPivoting = !this.isDefinite() && !this.solvesTrial();
    }
    if (this.needsPivoting) this.pivot();
    else this.accuracy.checkPivots(pivots, this.when);
    this.voltages.refresh();
    this.currents.refresh();
    this.compensation?.reduce();
    this.version = assembly.version;
  }

  private fill(entries: Float64Array, diagonalErrorScales: Float64Array): void {
    addStamps(this.system.stamps, this.assembly.conductances, entries.fill(0), diagonalErrorScales.fill(0));
  }

  /** Then L·D·Lᵀ is known to be stable, as it is for every passive network. An ideal transformer's pivot is negative. */
  private isDefinite(): boolean {
    const { entries, pivots, assembly } = this;
    const { size, order } = this.system.pattern;
    for (let row = 0; row < size; row++) {
      // A node whose gaps are all open has no entries at all.
      if (entries[row] > 0 || (pivots.diagonalErrorScales[row] === 0 && assembly.gappedNodes.has(order[row]))) continue;
      if (entries[row] === 0 || !assembly.currentNodes.has(order[row])) return false;
    }
    return true;
  }

  /** The matrix, and the currents that trial voltages at all nodes would drive. */
  private trial(): { matrix: ComplexArray; errorScales: Float64Array; right: ComplexArray } {
    const { pattern, couplings } = this.system;
    const matrix = complexArray(this.entries.length);
    const errorScales = new Float64Array(pattern.size);
    this.fill(matrix.re, errorScales);
    const right = complexArray(pattern.size);
    subtractMatrixProduct(pattern, matrix, asComplex(errorScales.map((_, row) => trialVoltage(row))), right);
    for (const [k, { row, node }] of couplings.entries())
      right.re[row] -= matrix.re[pattern.rowOf.length + k] * trialVoltage(pattern.size + node);
    return { matrix, errorScales, right };
  }

  private solvesTrial(): boolean {
    const { matrix, right } = this.trial();
    const x = asComplex(right.re.slice());
    solveComplex(this.system.pattern, asComplex(this.entries), x);
    return subtractMatrixProduct(this.system.pattern, matrix, x, right) <= LARGEST_RESIDUAL;
  }

  private pivot(): void {
    const { assembly, system } = this;
    const { matrix, errorScales, right } = this.trial();
    const currents = Array.from(right.re, (current) => complex(current));
    const { steps } = this.accuracy.solve(sparseRows(system.pattern, matrix, errorScales), currents, this.when());
    const rows = pivotedRows(this.frame(), system.pattern, steps, assembly.spareSlot);
    this.voltages = new Tape(rows, this.values, this.entries);
    this.steps = this.entry = 0;
    this.compensation &&= new Compensation(assembly, this.voltages, this.bridges);
  }
}

/** i = G·v + history. The history is added last, or it could be lost between two large products that cancel. */
function currentRows(assembly: Assembly, { ports, at, changing }: Block, wanted: ReadonlySet<number>): Row[] {
  return ports.flatMap((port, row) => {
    if (!wanted.has(port.current)) return [];
    const terms = ports.flatMap((other, column) => {
      const entry = at + row * ports.length + column;
      return changing ? voltageTerms(other, 1, entry) : voltageTerms(other, assembly.conductances[entry]);
    });
    const driven = { target: port.current, terms };
    return port.history === GROUND
      ? [driven]
      : [driven, { target: port.current, terms: [term(port.current), term(port.history)] }];
  });
}
