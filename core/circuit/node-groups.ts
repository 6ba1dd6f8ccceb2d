// Closed switches are ideal: the nodes that they join are solved as one.

import { append } from "../algorithms/lists.ts";
import { type DiagnosticError, warningAt } from "../language/diagnostic.ts";
import type { Place } from "../language/source.ts";
import type { Matrix } from "./algebra/dense.ts";
import { inverse, sumOver, tabulate } from "./algebra/dense.ts";
import { DisjointSets } from "./algebra/disjoint-sets.ts";
import { GROUND, type Row, term } from "./algebra/tape.ts";
import { type Assembly, circuitError, nodeLabel, type Port } from "./assembly.ts";
import type { Switch } from "./circuit-types.ts";

export interface SwitchPort extends Port {
  device: Switch;
}

/** A path of closed switches that cannot be solved: a loop, or a short between nodes of known voltage. */
export interface Conflict {
  kind: "loop" | "short";
  nodes: number[];
  switches: SwitchPort[];
}

export interface NodeGroups {
  /** By node: the one that stands for its group. That is the node of known voltage, if the group has one. */
  leader: Int32Array;
  /** Every node that is not a leader, with the switch that leads toward its leader; the farthest come first. */
  branches: { node: number; port: SwitchPort }[];
  /** The loops that valves complete, as in a bridge during commutation. Each ends with its valve. */
  loops: Conflict[];
}

type Links = Map<number, SwitchPort[]>;

const isValve = ({ device }: SwitchPort): boolean => device.rule.kind === "valve" || device.rule.kind === "gap";
const otherEnd = (port: Port, node: number): number => (port.from === node ? port.to : port.from);

export function groupNodes(nodeCount: number, closed: SwitchPort[], driven: Iterable<number>): NodeGroups | Conflict {
  const sets = new DisjointSets(nodeCount);
  const links: Links = new Map();
  const loops: Conflict[] = [];
  for (const port of closed.toSorted((a, b) => Number(isValve(a)) - Number(isValve(b)))) {
    if (sets.join(port.from, port.to)) {
      append(links, port.from, port);
      append(links, port.to, port);
      continue;
    }
    const { nodes, switches } = pathBetween(links, port.from, port.to);
    const loop: Conflict = { kind: "loop", nodes, switches: [...switches, port] };
    if (!isValve(port)) return loop;
    loops.push(loop);
  }
  const knownOf = new Map<number, number>();
  for (const node of [GROUND, ...driven]) {
    const rival = knownOf.get(sets.find(node));
    if (rival !== undefined && rival !== node) return { kind: "short", ...pathBetween(links, node, rival) };
    knownOf.set(sets.find(node), node);
  }
  const leader = new Int32Array(nodeCount).map((_, node) => knownOf.get(sets.find(node)) ?? sets.find(node));
  const roots = [...links.keys()].filter((node) => leader[node] === node);
  const branches = roots.flatMap((root) => [...spread(links, root)].map(([node, port]) => ({ node, port })));
  return { leader, branches: branches.reverse(), loops };
}

/** The other nodes of a tree, nearest first, each with its switch toward `root`. */
function spread(links: Links, root: number): Map<number, SwitchPort> {
  const reached = new Map<number, SwitchPort>();
  const queue = [root];
  for (const node of queue) {
    for (const port of links.get(node) ?? []) {
      if (port === reached.get(node)) continue;
      reached.set(otherEnd(port, node), port);
      queue.push(otherEnd(port, node));
    }
  }
  return reached;
}

function pathBetween(links: Links, start: number, end: number): Omit<Conflict, "kind"> {
  const toward = spread(links, end);
  const nodes = [start];
  const switches: SwitchPort[] = [];
  for (let node = start; node !== end; nodes.push(node)) {
    const port = toward.get(node) as SwitchPort;
    switches.push(port);
    node = otherEnd(port, node);
  }
  return { nodes, switches };
}

/** Kirchhoff's current law, from the leaves of each group inward: the switch currents from those of `ports`. */
export function switchCurrentRows(groups: NodeGroups, switches: readonly Port[], ports: readonly Port[]): Row[] {
  const carrying = groups.branches.map(({ port }) => port);
  const touching = new Map<number, Port[]>();
  for (const port of [...ports, ...carrying]) {
    for (const node of [port.from, port.to]) {
      if (groups.leader[node] !== node && port.from !== port.to) append(touching, node, port);
    }
  }
  const carries = new Set<Port>(carrying);
  const leaving = (port: Port, node: number): number => (port.from === node ? 1 : -1);
  return [
    ...switches.filter((port) => !carries.has(port)).map((port) => ({ target: port.current, terms: [] })),
    ...groups.branches.map(({ node, port }) => ({
      target: port.current,
      terms: (touching.get(node) ?? [])
        .filter((other) => other !== port)
        .map((other) => term(other.current, -leaving(port, node) * leaving(other, node))),
    })),
    ...sharingRows(groups),
  ];
}

/**
 * Kirchhoff's law leaves open the current x around each loop. Equal resistances would make the sum of the squared
 * currents least: with C the loops' signs, x = −(CᵀC)⁻¹·Cᵀ·i, and then i grows by C·x.
 */
function sharingRows({ leader, loops }: NodeGroups): Row[] {
  const byGroup = new Map<number, Conflict[]>();
  for (const loop of loops) append(byGroup, leader[loop.nodes[0]], loop);
  return [...byGroup.values()].flatMap((joined) => {
    const valves = joined.map(({ switches }) => switches[switches.length - 1].current);
    const signs = joined.map(
      ({ nodes, switches }) =>
        new Map(switches.slice(0, -1).map((port, k) => [port.current, port.from === nodes[k] ? -1 : 1])),
    );
    const others = [...new Set(signs.flatMap((loop) => [...loop.keys()]))];
    const c = signs.map((loop) => others.map((slot) => loop.get(slot) ?? 0));
    const gram = tabulate(c.length, (j, k) => Number(j === k) + sumOver(others.length, (at) => c[j][at] * c[k][at]));
    const weights = inverse(gram) as Matrix;
    return [
      ...valves.map((target, j) => ({
        target,
        terms: others.map((slot, at) => term(slot, -sumOver(c.length, (k) => weights[j][k] * c[k][at]))),
      })),
      ...others.map((target, at) => ({
        target,
        terms: [term(target), ...valves.map((slot, k) => term(slot, c[k][at]))],
      })),
    ];
  });
}

const MOST_NAMES = 12;

export function listNodes(assembly: Assembly, nodes: readonly number[]): string {
  const names = nodes.slice(0, MOST_NAMES).map((node) => nodeLabel(assembly.nodeNames[node]));
  return names.join(", ") + (nodes.length > MOST_NAMES ? ` and ${nodes.length - MOST_NAMES} more` : "");
}

const placeOf = ({ switches }: Conflict): Place => switches[switches.length - 1].device.conductor.place;

export function warnOfValveLoops(assembly: Assembly, { loops }: NodeGroups): void {
  for (const loop of loops) {
    const message = `Closed valves form a loop through ${listNodes(assembly, loop.nodes)}, and share the current as equal resistances would.`;
    const hint = "A small resistance in series with each valve makes that explicit.";
    assembly.warnOnce(warningAt(placeOf(loop), "switch-loop", message, hint));
  }
}

/** `when` is such as "in the phasor solution". */
export function conflictError(assembly: Assembly, conflict: Conflict, when: string): DiagnosticError {
  const path = listNodes(assembly, conflict.nodes);
  if (conflict.kind === "loop") {
    const message = `Closed switches form a loop through ${path} ${when}, so their currents are undefined.`;
    return circuitError(placeOf(conflict), "switch-loop", message, "Put a small resistance in the loop.");
  }
  const message = `Closed switches short-circuit a voltage source ${when}, along ${path}.`;
  const remedy = conflict.switches.some(isValve) ? ", or mark the switch that commutates the valve with GIFU" : "";
  return circuitError(placeOf(conflict), "shorted-source", message, `Put an impedance in the path${remedy}.`);
}
