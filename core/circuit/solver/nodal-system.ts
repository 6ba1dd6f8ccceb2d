// The shape of the nodal equations for one state of the switches, shared by the time steps and the phasor solution.

import { append } from "../../algorithms/lists.ts";
import { warningAt } from "../../language/diagnostic.ts";
import { DisjointSets } from "../algebra/disjoint-sets.ts";
import { entryAt, orderByMinimumDegree, type Pattern } from "../algebra/ordering.ts";
import { GROUND } from "../algebra/tape.ts";
import { type Assembly, nodeLabel, type Port } from "../assembly.ts";
import { listNodes } from "../node-groups.ts";

/**
 * A port's current is the sum over its block's ports of coefficient·voltage. The coefficients lie by rows from
 * `at`.
 */
interface PortSet {
  ports: readonly Port[];
  at: number;
}

export interface NodalSystem {
  pattern: Pattern;
  /** By node: the row of its group, or −1 if the group's voltage is known. */
  rowOfNode: Int32Array;
  /** Entries of the unknown rows in the columns of known nodes. They are stored after those of the pattern. */
  couplings: { row: number; node: number }[];
  /** Triples: an entry, a coefficient, and the sign with which it is added to the entry. */
  stamps: Int32Array;
  /** Likewise for the sum of each row over the unknown columns. A branch between two unknown nodes has no part in it. */
  sumStamps: Int32Array;
}

/** Which nodes reach ground or a voltage source through `ports`: those of the set 0. */
export function connectivity(leader: Int32Array, driven: Iterable<number>, sets: readonly PortSet[]): DisjointSets {
  const connected = new DisjointSets(leader.length);
  for (const [node, head] of leader.entries()) connected.join(node, head);
  for (const node of driven) connected.join(node, GROUND);
  for (const { ports } of sets) for (const port of ports) connected.join(port.from, port.to);
  return connected;
}

/**
 * The nodes of each subnetwork whose voltages to ground are undefined. The first is the leader to be held at 0 V: the
 * one with the most branches, such as a star point. ATP holds the node that it eliminates last, which is much the same.
 */
export function floatingSubnetworks(connected: DisjointSets, leader: Int32Array, sets: readonly PortSet[]): number[][] {
  const islands = new Map<number, number[]>();
  for (let node = 1; node < leader.length; node++) {
    if (connected.find(node) !== GROUND) append(islands, connected.find(node), node);
  }
  const weight = leader.map((head, node) => (head === node ? 1 : 0));
  for (const { ports } of sets) {
    for (const { from, to } of ports) {
      weight[leader[from]]++;
      weight[leader[to]]++;
    }
  }
  return [...islands.values()].map((nodes) => nodes.sort((a, b) => weight[b] - weight[a]));
}

export function warnOfFloating(assembly: Assembly, nodes: readonly number[]): void {
  const held = nodeLabel(assembly.nodeNames[nodes[0]]);
  const message =
    nodes.length > 1
      ? `The subnetwork of ${listNodes(assembly, nodes)} has no path to ground, so ${held} is held at 0 V.`
      : `The node ${held} has no path to ground, so it is held at 0 V.`;
  const hint = "Give it a capacitance or a large resistance to ground.";
  assembly.warnOnce(warningAt(assembly.placeOfNode(nodes[0]), "floating-subnetwork", message, hint));
}

/** `known` holds the leaders whose voltages need no solving, ground aside. */
export function shapeSystem(
  assembly: Assembly,
  leader: Int32Array,
  known: ReadonlySet<number>,
  sets: readonly PortSet[],
): NodalSystem {
  const neighbours = new Map<number, Set<number>>();
  for (let node = 1; node < leader.length; node++) {
    if (leader[node] === node && !known.has(node)) neighbours.set(node, new Set());
  }
  forEachStamp(sets, leader, (first, second) => {
    if (first !== second && neighbours.has(second)) neighbours.get(first)?.add(second);
  });
  const pattern = orderByMinimumDegree(neighbours, assembly.currentNodes);
  const rowOfLeader = new Int32Array(leader.length).fill(-1);
  for (const [row, node] of pattern.order.entries()) rowOfLeader[node] = row;

  const couplings: NodalSystem["couplings"] = [];
  const couplingEntries = new Map<number, number>();
  const stamps: number[] = [];
  forEachStamp(sets, leader, (first, second, coefficient, sign) => {
    const row = rowOfLeader[first];
    const column = rowOfLeader[second];
    if (row < 0 || column > row) return;
    if (column >= 0) {
      stamps.push(entryAt(pattern, row, column), coefficient, sign);
      return;
    }
    const key = row * leader.length + second;
    if (!couplingEntries.has(key)) {
      couplingEntries.set(key, pattern.rowOf.length + couplings.length);
      couplings.push({ row, node: second });
    }
    stamps.push(couplingEntries.get(key) as number, coefficient, sign);
  });
  const rowOfNode = leader.map((node) => rowOfLeader[node]);
  return { pattern, couplings, rowOfNode, stamps: Int32Array.from(stamps), sumStamps: sumStampsOf(sets, rowOfNode) };
}

function sumStampsOf(sets: readonly PortSet[], rowOfNode: Int32Array): Int32Array {
  const stamps: number[] = [];
  for (const { ports, at } of sets) {
    for (const [k, b] of ports.entries()) {
      const sign = Number(rowOfNode[b.from] >= 0) - Number(rowOfNode[b.to] >= 0);
      for (const [j, a] of sign ? ports.entries() : []) {
        const [from, to, coefficient] = [rowOfNode[a.from], rowOfNode[a.to], at + j * ports.length + k];
        if (from >= 0 && from !== to) stamps.push(from, coefficient, sign);
        if (to >= 0 && from !== to) stamps.push(to, coefficient, -sign);
      }
    }
  }
  return Int32Array.from(stamps);
}

function forEachStamp(
  sets: readonly PortSet[],
  leader: Int32Array,
  visit: (first: number, second: number, coefficient: number, sign: number) => void,
): void {
  const stamp = (first: number, second: number, coefficient: number, sign: number): void => {
    if (leader[first] !== GROUND && leader[second] !== GROUND) visit(leader[first], leader[second], coefficient, sign);
  };
  for (const { ports, at } of sets) {
    let coefficient = at;
    for (const a of ports) {
      for (const b of ports) {
        // A shorted port would add and take away its conductance, and wipe out the small ones beside it.
        if (leader[a.from] !== leader[a.to] && leader[b.from] !== leader[b.to]) {
          stamp(a.from, b.from, coefficient, 1);
          stamp(a.from, b.to, coefficient, -1);
          stamp(a.to, b.from, coefficient, -1);
          stamp(a.to, b.to, coefficient, 1);
        }
        coefficient++;
      }
    }
  }
}

/** Adds up stamped coefficients in `totals`, and their sizes in `errorScales`, as far as that reaches. */
export function addStamps(
  stamps: Int32Array,
  coefficients: Float64Array,
  totals: Float64Array,
  errorScales: Float64Array,
): void {
  for (let at = 0; at < stamps.length; at += 3) {
    const coefficient = coefficients[stamps[at + 1]];
    totals[stamps[at]] += stamps[at + 2] * coefficient;
    if (stamps[at] < errorScales.length) errorScales[stamps[at]] += Math.abs(coefficient);
  }
}
