// True nonlinear elements stay out of the matrix. The network is reduced to a Thevenin equivalent at their ports,
// v = vth − R·i, which is solved together with their characteristics.

import { append } from "../../algorithms/lists.ts";
import { DisjointSets } from "../algebra/disjoint-sets.ts";
import type { Tape } from "../algebra/tape.ts";
import { type Assembly, type Block, type Compensated, circuitError, type Port, voltageAcross } from "../assembly.ts";
import { LoneElement } from "./lone-element.ts";
import { NewtonGroup } from "./newton-group.ts";
import type { Subnetwork } from "./newton-rules.ts";

/** An iteration costs the cube of this. */
const MOST_IN_GROUP = 1000;

export class Compensation {
  private readonly assembly: Assembly;
  private readonly voltages: Tape;
  private readonly ports: Port[];
  private readonly standIns: Map<Port, number>;
  private readonly scratch: Float64Array;
  /** Elements that see one another through the network. Lines part them, which keeps the groups small. */
  private groups: Subnetwork[] = [];

  constructor(assembly: Assembly, voltages: Tape, bridges: readonly Block[]) {
    this.assembly = assembly;
    this.voltages = voltages;
    this.ports = assembly.compensated.flatMap((element) => element.ports);
    this.standIns = new Map(bridges.map(({ ports, at }) => [ports[0], assembly.conductances[at]]));
    this.scratch = new Float64Array(assembly.slotCount);
  }

  /**
   * Finds R, from the network's answer to a unit current at each port. Groups do not interfere, so they share a
   * solution.
   */
  reduce(): void {
    if (!this.groups.length) this.groups = this.findGroups();
    const { scratch, groups } = this;
    // The largest group comes first.
    for (let column = 0; column < groups[0].ports.length; column++) {
      let count = 0;
      for (; count < groups.length && column < groups[count].ports.length; count++) {
        scratch[groups[count].ports[column].history] = -1;
      }
      this.voltages.runOn(scratch);
      for (let k = 0; k < count; k++) {
        const { ports, resistance } = groups[k];
        scratch[ports[column].history] = 0;
        for (let row = 0; row < ports.length; row++) {
          resistance[row * ports.length + column] = voltageAcross(scratch, ports[row]);
        }
      }
    }
    for (let k = 0; k < groups.length; k++) groups[k].takeResistance();
  }

  /** By the pattern of the factors rather than their values, so that the groups outlast a change of conductance. */
  private findGroups(): Subnetwork[] {
    const { compensated, slotCount } = this.assembly;
    const sets = new DisjointSets(slotCount);
    const reached = new Uint8Array(slotCount);
    for (const { history } of this.ports) reached[history] = 1;
    this.voltages.forEachTerm((target, slot) => {
      if (!reached[slot]) return;
      reached[target] = 1;
      sets.join(target, slot);
    });
    for (const { ports } of compensated) for (const { history } of ports) sets.join(history, ports[0].history);
    const members = new Map<number, Compensated[]>();
    for (const element of compensated) append(members, sets.find(element.ports[0].history), element);
    for (const elements of members.values()) {
      if (elements.length <= MOST_IN_GROUP) continue;
      const message = `This subnetwork has ${elements.length} true nonlinear elements; the limit is ${MOST_IN_GROUP}.`;
      throw circuitError(elements[0].conductor.place, "limit", message, "Types 98 and 99 have no such limit.");
    }
    return [...members.values()]
      .map((elements) => this.solverOf(elements))
      .sort((a, b) => b.ports.length - a.ports.length);
  }

  private solverOf(elements: Compensated[]): Subnetwork {
    const [first] = elements;
    const isLone = elements.length === 1 && first.ports.length === 1 && !first.theveninResistance;
    const { timeSlot } = this.assembly;
    return isLone
      ? new LoneElement(first, this.standIns, timeSlot)
      : new NewtonGroup(elements, this.standIns, timeSlot);
  }

  /** Gives the Thevenin models their resistances for step 0, in which nothing is solved. */
  present(): void {
    for (const group of this.groups) group.present?.();
  }

  /** Leaves in `values` the voltages of the whole network, with the nonlinear currents flowing. */
  solve(values: Float64Array): void {
    const { ports, groups } = this;
    for (let k = 0; k < ports.length; k++) values[ports[k].history] = 0;
    this.voltages.run();
    for (let k = 0; k < groups.length; k++) groups[k].solve(values);
    this.voltages.run();
  }
}
