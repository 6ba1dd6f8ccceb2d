// The network solver, by EMTP's method: each element is a conductance and a history current, and a step is one
// solution of the nodal equations.
import { MOST_WRITTEN_OUT, type StepWriter } from "../run/step-writer.ts";
import { Tape } from "./algebra/tape.ts";
import { Assembly, atTime, circuitError, nodeLabel, type Phasors } from "./assembly.ts";
import type { Circuit, NodeName } from "./circuit-types.ts";
import type { Generator } from "./generator.ts";
import type { Network, NetworkOptions } from "./network-types.ts";
import { type Conflict, conflictError } from "./node-groups.ts";
import { addBranches } from "./parts/add-branches.ts";
import { PhasorSolver } from "./phasor-solver.ts";
import { Recorder } from "./recorder.ts";
import { addSources, type SteadySource, scannedSources } from "./sources.ts";
import { findSteadyState } from "./steady-state.ts";
import { Switchgear } from "./switchgear.ts";
import { Topology } from "./topology.ts";
import { TopologyCache } from "./topology-cache.ts";

/** GIFU: valves that still change after this many solutions of one step go on doing so in the next. */
const MOST_SETTLING_PASSES = 20;
/** An overflow lasts, so one in no recorded channel is looked for only this often. A power of two. */
const OVERFLOW_INTERVAL = 256;

/** Throws a DiagnosticError if the circuit cannot be solved. */
export function createNetwork(circuit: Circuit, options: NetworkOptions): Network {
  return new NodalNetwork(circuit, options);
}

class NodalNetwork implements Network {
  readonly channels: Network["channels"];
  readonly values: Float64Array;
  readonly imaginary: Float64Array;
  readonly signals: Network["signals"];

  private readonly assembly: Assembly;
  private readonly switchgear: Switchgear;
  private readonly generators: Generator[];
  private readonly steadySources: SteadySource[];
  private readonly recorder: Recorder;
  private readonly histories: Tape;
  private readonly steady: Phasors[];
  private readonly startTime: number;
  private cache: TopologyCache;
  private topology: Topology;
  private scanner: PhasorSolver | undefined;

  constructor(circuit: Circuit, options: NetworkOptions) {
    const assembly = new Assembly(circuit, options);
    this.assembly = assembly;
    this.switchgear = new Switchgear(assembly);
    addBranches(assembly, this.switchgear);
    ({ generators: this.generators, steadySources: this.steadySources } = addSources(assembly));
    assembly.addLeaks();
    this.recorder = new Recorder(assembly);
    assembly.addSpareSlots();
    this.channels = this.recorder.channels;
    this.signals = [...assembly.signals.values()];
    this.values = new Float64Array(assembly.slotCount);
    this.imaginary = new Float64Array(assembly.slotCount);
    this.histories = new Tape(assembly.historyRows, this.values, assembly.conductances);
    this.startTime = options.startTime ?? 0;
    this.values[assembly.timeSlot] = this.values[assembly.clockSlot] = this.startTime;
    // A scan has no use for the cards' own frequencies, at which the network may not even have a solution.
    this.steady = circuit.phasorParts ? [] : findSteadyState(assembly, this.switchgear, this.steadySources);
    this.cache = new TopologyCache(assembly, this.values, this.switchgear);
    this.topology = this.findTopology();
  }

  voltageSlot(node: NodeName): number | undefined {
    return this.assembly.findNode(node);
  }

  switchSlots(node: NodeName): { current: number; state: number } | undefined {
    const contact = this.switchgear.firstAt(this.assembly.findNode(node));
    if (contact) this.assembly.watched.add(contact.current);
    return contact && { current: contact.current, state: contact.state };
  }

  solveStart(): void {
    const { values, imaginary, assembly } = this;
    for (const { re, im } of this.steady) {
      for (let slot = 0; slot < values.length; slot++) {
        values[slot] += re[slot];
        imaginary[slot] += im[slot];
      }
    }
    this.switchgear.showStates(values);
    // The caller has now said which switch currents it reads.
    if (this.topology.watchedCount !== assembly.watched.size) {
      this.cache = new TopologyCache(assembly, values, this.switchgear);
      this.topology = this.findTopology();
    }
    this.topology.refactor();
    this.topology.compensation?.present();
    for (const part of assembly.parts) part.start(values, this.steady);
  }

  finishStart(): void {
    this.switchgear.start(this.values);
    this.recorder.meter(this.values, 0);
    this.imaginary.fill(0);
  }

  writeSolve(step: StepWriter): void {
    const { values, generators, switchgear } = this;
    const { timeSlot, clockSlot, dt } = this.assembly;
    step.line`${values}[${timeSlot}] = ${this.startTime} + n * ${dt};`;
    step.line`${values}[${clockSlot}] += ${dt};`;
    if (generators.length <= MOST_WRITTEN_OUT) for (const generator of generators) generator.writeUpdate(step, values);
    else step.line`for (let k = 0; k < ${generators.length}; k++) ${generators}[k].update(${values}, n);`;
    step.call(() => this.solveOnce());
    if (switchgear.canSettle) step.line`if (${switchgear}.settling) ${() => this.settle()}();`;
    switchgear.writeTimedTests(step, values);
    step.line`if ((n & ${OVERFLOW_INTERVAL - 1}) === 1) ${() => this.checkForOverflow()}();`;
  }

  writeFinish(step: StepWriter): void {
    const { values, recorder } = this;
    const parts = this.assembly.parts.filter((part) => part.advance);
    this.switchgear.writeControlledTests(step, values);
    step.line`${this.histories}.run();`;
    if (parts.length <= MOST_WRITTEN_OUT) for (const part of parts) step.line`${part}.advance(${values});`;
    else step.line`for (let k = 0; k < ${parts.length}; k++) ${parts}[k].advance(${values});`;
    if (recorder.hasMeters) step.line`${recorder}.meter(${values}, n);`;
  }

  scan(frequency: number): void {
    const [place] = this.assembly.circuit.nodes.values();
    if (!this.steadySources.length) {
      const hint = "A scan drives the type-14 sources whose start time, in columns 61-70, is negative.";
      throw circuitError(place, "no-steady-source", "The frequency scan has no source.", hint);
    }
    this.scanner ??= new PhasorSolver(this.assembly, this.switchgear, this.steadySources);
    const { re, im } = this.scanner.solve(
      frequency,
      scannedSources(this.steadySources, frequency, this.assembly.options),
    );
    this.values.set(re);
    this.imaginary.set(im);
    this.switchgear.showStates(this.values);
  }

  read(rows: Float64Array, at: number): void {
    if (this.scanner) this.recorder.readPhasors(this.values, this.imaginary, rows, at);
    else if (!this.recorder.read(this.values, rows, at)) this.checkForOverflow();
  }

  private solveOnce(): void {
    if (this.switchgear.changed) this.topology = this.findTopology();
    const { topology } = this;
    if (topology.version !== this.assembly.version) topology.refactor();
    if (topology.compensation) topology.compensation.solve(this.values);
    else topology.voltages.run();
    if (topology.hasCurrents) topology.currents.run();
  }

  private settle(): void {
    const { switchgear } = this;
    for (let pass = 0; pass < MOST_SETTLING_PASSES; pass++) {
      switchgear.settleValves(this.values);
      if (!switchgear.changed) break;
      this.solveOnce();
    }
    switchgear.settling = false;
  }

  private findTopology(): Topology {
    const { switchgear, values } = this;
    let found: Topology | Conflict = this.cache.find();
    while (!(found instanceof Topology)) {
      if (!(switchgear.settling && switchgear.commutate(found, values))) {
        throw conflictError(this.assembly, found, atTime(values[this.assembly.timeSlot]));
      }
      found = this.cache.find();
    }
    switchgear.changed = false;
    return found;
  }

  private checkForOverflow(): void {
    const { assembly, values } = this;
    for (let node = 1; node < assembly.nodeNames.length; node++) {
      if (Number.isFinite(values[node])) continue;
      const when = atTime(values[assembly.timeSlot]);
      const message = `The voltage of ${nodeLabel(assembly.nodeNames[node])} is no longer a finite number ${when}.`;
      const hint = "Look for a negative resistance, or a control loop that is unstable.";
      throw circuitError(assembly.placeOfNode(node), "overflow", message, hint);
    }
  }
}
