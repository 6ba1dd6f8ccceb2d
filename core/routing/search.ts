// A* over a cost grid. A state is a node and the direction in which the wire reached it.
import { type CostGrid, lineAt, PRICE } from "./cost-grid.ts";
import { type Point, type Side, simplify } from "./geometry.ts";
import { MinHeap } from "./min-heap.ts";

/** Prices, in pixels of plain wire. */
const BEND = 30;
const CROSSING = 25;
/** A corner on another net would read as a joint. */
const BEND_ON_WIRE = 1500;
/** Breaks ties, so that a Z bends half way. */
const OFF_CENTRE = 0.005;

/** On a larger grid the search trades a little length for much speed. */
const EXACT_NODES = 2500;
const HEURISTIC_WEIGHT = 1.6;

/** In clockwise order, so that `direction ^ 2` is the reverse. */
const SIDES: readonly Side[] = ["right", "bottom", "left", "top"];

/** An end of the search, and the direction of travel there, if that is fixed. */
export interface DirectedPoint extends Point {
  travel?: Side;
}

export interface SearchResult<Start> {
  start: Start;
  path: Point[];
  /** All the marks on its segments. */
  marks: number;
}

/** The cheapest path from any start to the goal. All of them must be nodes of the grid. */
export function search<Start extends DirectedPoint>(
  grid: CostGrid,
  starts: readonly Start[],
  goal: DirectedPoint,
  centre: Point,
): SearchResult<Start> | undefined {
  const { xs, ys, across, down, taken } = grid;
  const columns = xs.length;
  const nodeAt = ({ x, y }: Point): number => lineAt(ys, y) * columns + lineAt(xs, x);
  const goalNode = nodeAt(goal);
  const arrival = goal.travel ? SIDES.indexOf(goal.travel) : -1;
  const weight = taken.length > EXACT_NODES ? HEURISTIC_WEIGHT : 1;

  const finish = taken.length * 4;
  // Costs start at 1, so 0 means not reached. A start's parent is -1 less its index.
  const costs = new Float64Array(finish + 1);
  const parents = new Int32Array(finish + 1);
  const closed = new Uint8Array(finish + 1);
  const open = new MinHeap();

  const reach = (state: number, cost: number, parent: number, remaining: number): void => {
    if (closed[state] || (costs[state] !== 0 && costs[state] <= cost)) return;
    costs[state] = cost;
    parents[state] = parent;
    open.push(state, cost + weight * remaining);
  };
  const estimate = (x: number, y: number): number =>
    Math.abs(x - goal.x) + Math.abs(y - goal.y) + (x !== goal.x && y !== goal.y ? BEND : 0);

  starts.forEach((start, index) => {
    SIDES.forEach((side, direction) => {
      if (start.travel && start.travel !== side) return;
      reach(nodeAt(start) * 4 + direction, 1, -1 - index, estimate(start.x, start.y));
    });
  });

  for (let state = open.pop(); state !== finish; state = open.pop()) {
    if (state === undefined) return undefined;
    if (closed[state]) continue;
    closed[state] = 1;
    const node = state >> 2;
    const direction = state & 3;
    const column = node % columns;
    const row = (node - column) / columns;
    const offCentre = Math.min(Math.abs(xs[column] - centre.x), Math.abs(ys[row] - centre.y));
    const bend = BEND + (taken[node] ? BEND_ON_WIRE : 0) + Math.min(OFF_CENTRE * offCentre, 2);
    if (node === goalNode && (direction ^ 2) !== arrival) {
      reach(finish, costs[state] + (arrival < 0 || arrival === direction ? 0 : bend), state, 0);
    }
    for (let next = 0; next < 4; next++) {
      const nextColumn = column + (next === 0 ? 1 : next === 2 ? -1 : 0);
      const nextRow = row + (next === 1 ? 1 : next === 3 ? -1 : 0);
      if (next === (direction ^ 2) || nextColumn < 0 || nextColumn >= columns) continue;
      if (nextRow < 0 || nextRow >= ys.length) continue;
      const nextNode = nextRow * columns + nextColumn;
      const marks = (next & 1 ? down : across)[Math.min(node, nextNode)];
      const length = Math.abs(xs[nextColumn] - xs[column]) + Math.abs(ys[nextRow] - ys[row]);
      const step = length * PRICE[marks] + (next === direction ? 0 : bend) + (taken[nextNode] ? CROSSING : 0);
      reach(nextNode * 4 + next, costs[state] + step, state, estimate(xs[nextColumn], ys[nextRow]));
    }
  }

  const path: Point[] = [];
  let marks = 0;
  let state = parents[finish];
  for (; state >= 0; state = parents[state]) {
    const node = state >> 2;
    path.push({ x: xs[node % columns], y: ys[Math.floor(node / columns)] });
    if (parents[state] >= 0) marks |= (state & 1 ? down : across)[Math.min(node, parents[state] >> 2)];
  }
  return { start: starts[-1 - state], path: simplify(path.reverse()), marks };
}
