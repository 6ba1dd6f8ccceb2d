// What the elements of a circuit become: ports between numbered nodes, and slots in one array of values.

import { type Builder, cellIn, realArea } from "../ir/builder.ts";
import type { Address, Value } from "../ir/form.ts";
import { load, subtract, ZERO } from "../ir/values.ts";
import { type Diagnostic, DiagnosticError, errorAt } from "../language/diagnostic.ts";
import type { Place } from "../language/source.ts";
import type { Complex } from "./algebra/complex.ts";
import type { Matrix } from "./algebra/dense.ts";
import type { ComplexArray } from "./algebra/factorisation.ts";
import { GROUND, type Row, type Term, term } from "./algebra/tape.ts";
import type { Circuit, Conductor, NodeName, Signal, Terminals } from "./circuit-types.ts";
import type { NetworkOptions } from "./network-types.ts";

/** A path for current between two nodes. Every member is a slot; a node's number is the slot of its voltage. */
export interface Port {
  from: number;
  to: number;
  /** The part of the current that is known before the step is solved. GROUND if there is none. */
  history: number;
  current: number;
}

/** Coupled ports with the companion model i = G·v + history. G is in `Assembly.conductances`, by rows from `at`. */
export interface Block {
  ports: Port[];
  at: number;
  /** Its element changes G during the run. */
  changing: boolean;
}

/** A part of an admittance that is too large for the matrix: the ports carry weights·x, where weights·V = impedance·x. */
export interface Constraint {
  weights: Complex[];
  impedance: Complex;
}

/** Coupled ports in the phasor solution: I = Y·V + the phasor in each port's history slot. */
export interface PhasorBlock {
  ports: Port[];
  /** What it adds to `constraints`, it leaves out of Y. */
  admittance(omega: number, constraints: Constraint[]): Complex[][];
}

/** The phasors of one frequency, by slot. */
export interface Phasors extends ComplexArray {
  omega: number;
}

/** An element that keeps its own state. Numbers pass through `values`, as an argument would be boxed. */
export interface Part {
  /** Makes ready for step 1. `values` holds the voltages and currents of step 0. */
  start(values: Float64Array, steady: readonly Phasors[]): void;
  /** Makes ready for the next step, from step 1 on. */
  advance?(values: Float64Array): void;
  /** Writes the same as generated code, which saves a call of the host in each step. A part has one of the two. */
  write?(code: Builder): void;
}

/** An element outside the matrix, whose currents are found by Newton's method from its Thevenin equivalent. */
export interface Compensated {
  conductor: Conductor;
  ports: Port[];
  /** The trial voltages. */
  voltages: Float64Array;
  currents: Float64Array;
  /** di/dv, by rows. */
  slopes: Float64Array;
  /** Sets `currents` and `slopes` from `voltages`. */
  evaluate(values: Float64Array): void;
  /** For an element that is given its open-circuit voltages and this matrix, and solves its own equation. */
  theveninResistance?: Float64Array;
}

/** In siemens. A stand-in's current is taken out again, so its size matters only to rounding. */
const STAND_IN = 1e-3;
/** A Thevenin model must see the network as it is, so its stand-in stays, as a leak too small to matter. */
const LEAKAGE = 1e-9;

const HIGH_RESISTANCE = 1e8;
const CURRENTS_TOGETHER = 256;

export class Assembly {
  readonly circuit: Circuit;
  readonly options: NetworkOptions;
  /** Phasors alone need no step, but the companion models are built all the same. */
  readonly dt: number;
  /** By number; ground is first. */
  readonly nodeNames: NodeName[];
  readonly timeSlot: number;
  /**
   * The time as ATP keeps it, by adding up the steps. Its rounding decides whether a switching time that is a multiple
   * of the step takes effect in that step or the next, so switches, gaps and sources go by it.
   */
  readonly clockSlot: number;
  /** The number by which the generated code calls the solution of the present equations; 0 if it must ask the host. */
  readonly solverSlot: number;
  /** The slots, for generated code. */
  readonly area = realArea(0);
  slotCount: number;
  /** From here on, one for each node, which elimination with pivoting works in. */
  spareSlot = 0;

  readonly blocks: Block[] = [];
  readonly phasorBlocks: PhasorBlock[] = [];
  /** Current sources. */
  readonly injections: Port[] = [];
  readonly compensated: Compensated[] = [];
  /** For each compensated port: a conductance that can take its place in the matrix. */
  readonly standIns: Block[] = [];
  /** To ground, from the nodes that have no branch in the matrix. */
  readonly leaks: Block[] = [];
  /** The nodes of blocks whose conductance may be 0 for a time. */
  readonly gappedNodes = new Set<number>();
  readonly parts: Part[] = [];
  /** By node: the slots of the voltage sources there. */
  readonly drivenNodes = new Map<number, number[]>();
  /** Likewise, of the sources that act in the phasor solution alone. */
  readonly chargedNodes = new Map<number, number[]>();
  /** The nodes whose "voltage" is the current of an ideal transformer. */
  readonly currentNodes = new Set<number>();
  /** They give the sources' values from their generators. */
  readonly sourceRows: Row[] = [];
  /** They run after each step, and give the histories of the next. */
  readonly historyRows: Row[] = [];
  readonly currentSlots = new Map<Conductor, number>();
  /** The currents that something reads. No other is worked out. */
  readonly watched = new Set<number>();
  readonly signals = new Map<string, Signal & { slot: number }>();
  conductances = new Float64Array(64);
  /** Counts the changes to `conductances`. */
  version = 0;

  private readonly numbers: Map<NodeName, number>;
  private readonly warned = new Set<string>();
  private conductanceCount = 0;
  private nextCurrent = 0;
  private currentsEnd = 0;

  constructor(circuit: Circuit, options: NetworkOptions) {
    this.circuit = circuit;
    this.options = options;
    this.dt = options.dt || 1;
    this.nodeNames = ["", ...circuit.nodes.keys()];
    this.numbers = new Map(this.nodeNames.map((name, number) => [name, number]));
    this.slotCount = this.nodeNames.length;
    this.timeSlot = this.slot();
    this.clockSlot = this.slot();
    this.solverSlot = this.slot();
  }

  /** Gives the first of them. */
  slot(count = 1): number {
    this.slotCount += count;
    return this.slotCount - count;
  }

  cell(slot: number): Address {
    return cellIn(this.area, slot);
  }

  /** In generated code. */
  across({ from, to }: Pick<Port, "from" | "to">): Value {
    const [high, low] = [from, to].map((node) => (node === GROUND ? ZERO : load(this.cell(node))));
    return subtract(high, low);
  }

  /** Gives the array of values. No slot can be added afterwards. */
  allocate(): Float64Array {
    this.spareSlot = this.slot(this.nodeNames.length);
    this.area.length = this.slotCount;
    return this.options.linker.memory.cellsOf(this.area) as Float64Array;
  }

  /** Few currents are ever worked out. Keeping them together leaves the histories close, for the processor's cache. */
  private currentSlot(): number {
    if (this.nextCurrent === this.currentsEnd) {
      this.nextCurrent = this.slotCount;
      this.currentsEnd = this.slotCount += CURRENTS_TOGETHER;
    }
    return this.nextCurrent++;
  }

  findNode(name: NodeName): number | undefined {
    return this.numbers.get(name);
  }

  node(name: NodeName): number {
    const number = this.numbers.get(name);
    if (number === undefined) throw new Error(`The circuit does not list its node "${name}".`);
    return number;
  }

  placeOfNode(node: number): Place {
    return this.circuit.nodes.get(this.nodeNames[node]) as Place;
  }

  signal(signal: Signal): number {
    const known = this.signals.get(signal.name) ?? { ...signal, slot: this.slot() };
    this.signals.set(signal.name, known);
    return known.slot;
  }

  port({ from, to }: Terminals, hasHistory = true): Port {
    return {
      from: this.node(from),
      to: this.node(to),
      history: hasHistory ? this.slot() : GROUND,
      current: this.currentSlot(),
    };
  }

  /** The port whose current is the conductor's. */
  portOf(conductor: Conductor, hasHistory = true): Port {
    const port = this.port(conductor, hasHistory);
    this.currentSlots.set(conductor, port.current);
    return port;
  }

  block(ports: Port[], conductance: Matrix, changing = false): Block {
    const block = this.store(ports, conductance, changing);
    this.blocks.push(block);
    if (changing) for (const { from, to } of ports) this.gappedNodes.add(from).add(to);
    return block;
  }

  compensate(element: Compensated): void {
    const conductance = element.theveninResistance ? LEAKAGE : STAND_IN;
    this.compensated.push(element);
    for (const port of element.ports) this.standIns.push(this.store([port], [[conductance]], false));
  }

  /** ATP grounds a node through a high resistance if it has only switches and true nonlinear elements. */
  addLeaks(): void {
    const wired = new Set(this.drivenNodes.keys());
    for (const { ports } of this.blocks) for (const { from, to } of ports) wired.add(from).add(to);
    for (const [node, from] of this.nodeNames.entries()) {
      if (node === GROUND || wired.has(node)) continue;
      this.leaks.push(this.store([this.port({ from, to: "" }, false)], [[1 / HIGH_RESISTANCE]], false));
    }
  }

  private store(ports: Port[], conductance: Matrix, changing: boolean): Block {
    const block = { ports, at: this.conductanceCount, changing };
    this.conductanceCount += ports.length ** 2;
    if (this.conductanceCount > this.conductances.length) {
      const grown = new Float64Array(2 * this.conductanceCount);
      grown.set(this.conductances);
      this.conductances = grown;
    }
    for (const [k, row] of conductance.entries()) this.conductances.set(row, block.at + k * ports.length);
    return block;
  }

  get hasInitialConditions(): boolean {
    return this.circuit.initial.voltages.size + this.circuit.initial.conductors.size > 0;
  }

  /** The initial-condition card's numbers for a conductor. */
  initialValues(conductor: Conductor): number[] | undefined {
    return this.circuit.initial.conductors.get(conductor);
  }

  warnOnce(diagnostic: Diagnostic): void {
    if (this.warned.has(diagnostic.message)) return;
    this.warned.add(diagnostic.message);
    this.options.warn(diagnostic);
  }
}

export const voltageAcross = (values: Float64Array, port: Port): number => values[port.from] - values[port.to];

/** `weight` times the port's voltage. */
export function voltageTerms({ from, to }: Port, weight: number, factor?: number): Term[] {
  return [term(from, weight, factor), term(to, -weight, factor)];
}

/** The integral of the port's steady-state voltage at t = 0: Σ Re(V/jω). */
export function steadyFlux(steady: readonly Phasors[], port: Port): number {
  return steady.reduce((flux, { omega, im }) => (omega ? flux + voltageAcross(im, port) / omega : flux), 0);
}

export const nodeLabel = (name: NodeName): string => (name ? `"${name}"` : "ground");
export const spanOf = ({ from, to }: Terminals): string => `from ${nodeLabel(from)} to ${nodeLabel(to)}`;
export const atTime = (time: number): string => `at t = ${Number(time.toPrecision(10))} s`;

export function circuitError(place: Place, code: string, message: string, hint?: string): DiagnosticError {
  return new DiagnosticError(errorAt(place, code, message, hint));
}
