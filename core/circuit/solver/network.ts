// The network solver, by EMTP's method: each element is a conductance and a history current, and a step is one
// solution of the nodal equations.

import type { Builder } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import { add, bitAnd, integer, is, literal, load, multiply, toInt } from "../../ir/values.ts";
import { Tape } from "../algebra/tape.ts";
import { Assembly, atTime, circuitError, nodeLabel, type Phasors } from "../assembly.ts";
import type { Circuit, NodeName } from "../circuit-types.ts";
import type { Network, NetworkOptions } from "../network-types.ts";
import { type Conflict, conflictError } from "../node-groups.ts";
import { addBranches } from "../parts/add-branches.ts";
import { Switchgear } from "../switchgear.ts";
import { PhasorSolver } from "./phasor-solver.ts";
import { Recorder } from "./recorder.ts";
import type { SourceWaveform } from "./source-waveform.ts";
import { addSources, type SteadySource, scannedSources } from "./sources.ts";
import { findSteadyState } from "./steady-state.ts";
import { Topology } from "./topology.ts";
import { TopologyCache } from "./topology-cache.ts";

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
  readonly areas: Network["areas"];
  readonly signals: Network["signals"];

  private readonly assembly: Assembly;
  private readonly switchgear: Switchgear;
  private readonly generators: SourceWaveform[];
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

    this.channels = this.recorder.channels;
    this.signals = [...assembly.signals.values()];
    const { memory } = options.linker;
    this.values = assembly.allocate();
    this.imaginary = memory.reals(assembly.slotCount);
    this.areas = { values: assembly.area, imaginary: memory.areaOf(this.imaginary) };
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
    this.recorder.start(this.values);
    this.imaginary.fill(0);
  }

  writeSolve(code: Builder, n: Value): void {
    const { assembly, switchgear } = this;
    const [dt, clock] = [literal(assembly.dt), assembly.cell(assembly.clockSlot)];
    code.store(assembly.cell(assembly.timeSlot), add(literal(this.startTime), multiply(n, dt)));
    code.store(clock, add(load(clock), dt));
    for (const generator of this.generators) code.group(() => generator.write(code, n));
    const entry = code.atom(toInt(load(assembly.cell(assembly.solverSlot))));
    code.when(
      is(entry, "==", 0),
      () => code.host(() => this.solveOnce()),
      () => code.add({ kind: "dispatch", entry }),
    );
    switchgear.writeSettling(code, () => this.solveOnce());
    switchgear.writeTimedTests(code);
    code.seldom(is(bitAnd(toInt(n), integer(OVERFLOW_INTERVAL - 1)), "==", 1), () =>
      code.host(() => this.checkForOverflow()),
    );
  }

  writeFinish(code: Builder): void {
    const { assembly, values } = this;
    this.switchgear.writeControlledTests(code);
    this.histories.write(code, assembly);
    for (const part of assembly.parts) code.group(() => part.write?.(code));
    const parts = assembly.parts.filter((part) => part.advance);
    const advance = (): void => {
      for (let k = 0; k < parts.length; k++) parts[k].advance?.(values);
      if (this.topology.version !== assembly.version) values[assembly.solverSlot] = 0;
    };
    if (parts.length > 0) code.host(advance);
    this.recorder.write(code);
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
    this.values[this.assembly.solverSlot] = topology.solve();
  }

  private findTopology(): Topology {
    const { switchgear, values } = this;
    let found: Topology | Conflict = this.cache.find();
    while (!(found instanceof Topology)) {
      if (!(switchgear.isSettling(values) && switchgear.commutate(found, values))) {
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
