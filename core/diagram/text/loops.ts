// Finds the loops among the steps of a model, element by element, and chooses where a delay must go.
import { strongComponents } from "../../algorithms/strong-components.ts";
import type { Read, Step, WirePlace } from "./model-types.ts";

/** A step's need of another, both by their places in some list. */
interface Edge {
  from: number;
  read: Read;
}

/** Steps that are executed together: one, or the equations of a loop. */
export interface Group {
  steps: Step[];
  /** For each step, its needs within the group. Empty if the group is no loop. */
  edges: Edge[][];
}

export function groupsOf(steps: Step[]): Group[] {
  const writers = new Map<string, number>();
  steps.forEach(({ targets }, index) => {
    for (const target of targets) writers.set(target, index);
  });
  const needs = steps.map(({ reads }) =>
    reads.flatMap((read): Edge[] => {
      const from = read.source.early ? undefined : writers.get(read.element);
      return from === undefined ? [] : [{ from, read }];
    }),
  );
  const local = new Int32Array(steps.length).fill(-1);
  return strongComponents(steps.length, (index) => needs[index].map(({ from }) => from)).map((members) => {
    for (const [place, member] of members.entries()) local[member] = place;
    const edges = members.map((member) =>
      needs[member].flatMap(({ from, read }) => (local[from] < 0 ? [] : [{ from: local[from], read }])),
    );
    for (const member of members) local[member] = -1;
    return { steps: members.map((member) => steps[member]), edges: edges[0].length > 0 ? edges : [] };
  });
}

export const isSolvable = ({ edges }: Group): boolean => edges.every((list) => list.every(({ read }) => !read.hard));

/** ATP's linear COMBINE is known to take one limited equation, so a loop with more is iterated. */
export function isLinear({ steps }: Group): boolean {
  const limited = steps.filter(({ action }) => "min" in action && (action.min || action.max));
  return limited.length <= 1 && steps.every(({ action }) => action.form !== "assignment");
}

/** The wire of an edge; for one within a block, the nearest wire before it in the loop. */
function wireOf({ edges }: Group, edge: Edge): WirePlace {
  const queue = new Set([edge]);
  for (const { from, read } of queue) {
    const wire = read.source.wires.at(-1);
    if (wire) return wire;
    for (const earlier of edges[from]) queue.add(earlier);
  }
  throw new Error("A block has a loop of its own that cannot be solved.");
}

/** The wires of a loop, by their keys. */
export function wiresOf({ edges }: Group): Map<string, WirePlace> {
  return new Map(edges.flat().flatMap(({ read }) => read.source.wires.map((place) => [place.key, place])));
}

/** Whether delays in these wires would leave only loops that can be solved. */
export function isEnough({ edges }: Group, keys: ReadonlySet<string>): boolean {
  const kept = edges.map((list) => list.filter(({ read }) => !read.source.wires.some((place) => keys.has(place.key))));
  return strongComponents(kept.length, (index) => kept[index].map(({ from }) => from)).every((members) => {
    const inside = new Set(members);
    return members.every((member) => kept[member].every(({ from, read }) => !read.hard || !inside.has(from)));
  });
}

/**
 * Wires whose delays leave a loop solvable. Inner loops that can be solved count as single nodes, and a
 * walk from where signals enter cuts only the wires that lead back, which are its feedback paths.
 */
function feedbackWires(group: Group): WirePlace[] {
  const { steps, edges } = group;
  const nodes = strongComponents(steps.length, (index) =>
    edges[index].flatMap(({ from, read }) => (read.hard ? [] : from)),
  );
  const nodeOf = new Int32Array(steps.length);
  for (const [node, members] of nodes.entries()) for (const member of members) nodeOf[member] = node;
  const cuts: Edge[] = [];
  const leaving = nodes.map((): { to: number; edge: Edge }[] => []);
  edges.forEach((list, index) => {
    for (const edge of list) {
      if (nodeOf[edge.from] !== nodeOf[index]) leaving[nodeOf[edge.from]].push({ to: nodeOf[index], edge });
      else if (edge.read.hard) cuts.push(edge);
    }
  });
  if (cuts.length > 0) return cuts.map((edge) => wireOf(group, edge));

  const wired = (reads: Read[]): number => reads.filter(({ source }) => source.wires.length > 0).length;
  const entry = steps.findIndex(({ reads }, index) => wired(reads) > wired(edges[index].map(({ read }) => read)));
  const state = new Map<number, "open" | "done">();
  const path = [{ node: nodeOf[Math.max(entry, 0)], next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const way = leaving[top.node][top.next++];
    state.set(top.node, way ? "open" : "done");
    if (!way) path.pop();
    else if (state.get(way.to) === "open") cuts.push(way.edge);
    else if (!state.has(way.to)) path.push({ node: way.to, next: 0 });
  }
  return cuts.map((edge) => wireOf(group, edge));
}

/** Trying wires one by one costs their number times the size of the loop. */
const MOST_TRIALS = 200_000;

/** The keys of the wires to delay in a loop that cannot be solved: those that the user chose, or as few as will do. */
export function wiresToDelay(group: Group): Set<string> {
  const wires = [...wiresOf(group).values()];
  const preferred = wires.filter(({ wire }) => wire.delay === "preferred");
  if (preferred.length > 0) return new Set(preferred.map(({ key }) => key));
  const keys = new Set(feedbackWires(group).map(({ key }) => key));
  if (keys.size * group.steps.length > MOST_TRIALS) return keys;
  for (const key of [...keys].reverse()) {
    if (keys.size > 1 && keys.delete(key) && !isEnough(group, keys)) keys.add(key);
  }
  if (keys.size === 1 || wires.length * group.steps.length > MOST_TRIALS) return keys;
  return wires.map(({ key }) => new Set([key])).findLast((single) => isEnough(group, single)) ?? keys;
}
