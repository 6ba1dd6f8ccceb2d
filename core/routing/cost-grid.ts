// The lines on which a wire may run inside a window, and the price of each segment. Only lines beside something are
// kept, so the grid's size follows what is in the window and not its area.
import { inflate, PITCH, type Point, type Rectangle, snap } from "./geometry.ts";
import type { Obstacle, Run } from "./routing-types.ts";

const NEAR_BLOCK = 1;
const OVER_LABEL = 2;
export const OVER_WIRE = 4;
export const IN_BLOCK = 8;

/** The price of a pixel of wire, by the marks on its segment. Nothing is forbidden, so there is always a path. */
export const PRICE = Float64Array.from(
  { length: 16 },
  (_, marks) =>
    1 +
    (marks & NEAR_BLOCK ? 0.6 : 0) +
    (marks & OVER_LABEL ? 8 : 0) +
    (marks & OVER_WIRE ? 150 : 0) +
    (marks & IN_BLOCK ? 2000 : 0),
);

/** Nodes are numbered row by row. */
export interface CostGrid {
  xs: Float64Array;
  ys: Float64Array;
  /** Marks on the segment from each node to the next on its right. */
  across: Uint8Array;
  /** Marks on the segment from each node to the next below. */
  down: Uint8Array;
  /** Whether another net passes through the node. */
  taken: Uint8Array;
}

const MOST_NODES = 1_000_000;

/** Gives undefined if the window holds too much to search. Every point of `through` in the window becomes a node. */
export function buildCostGrid(
  window: Rectangle,
  obstacles: readonly Obstacle[],
  runs: readonly Run[],
  through: readonly Point[],
): CostGrid | undefined {
  const xs = gridLines("x", "width", window, obstacles, runs, through);
  const ys = gridLines("y", "height", window, obstacles, runs, through);
  const size = xs.length * ys.length;
  if (size > MOST_NODES) return undefined;
  const grid = { xs, ys, across: new Uint8Array(size), down: new Uint8Array(size), taken: new Uint8Array(size) };
  for (const obstacle of obstacles) {
    markArea(grid, obstacle, obstacle.soft ? OVER_LABEL : IN_BLOCK);
    markArea(grid, inflate(obstacle, obstacle.soft ? PITCH / 2 : PITCH), NEAR_BLOCK);
  }
  for (const run of runs) markRun(grid, run);
  return grid;
}

function gridLines(
  axis: "x" | "y",
  extent: "width" | "height",
  window: Rectangle,
  obstacles: readonly Obstacle[],
  runs: readonly Run[],
  through: readonly Point[],
): Float64Array {
  const [low, high] = [window[axis], window[axis] + window[extent]];
  const lines = new Set([low, high]);
  const add = (value: number): void => {
    if (value > low && value < high) lines.add(value);
  };
  const centres = new Set<number>();
  const addAround = (value: number): void => {
    if (centres.has(value)) return;
    centres.add(value);
    for (const offset of [-PITCH, 0, PITCH]) add(value + offset);
  };
  for (const point of through) addAround(point[axis]);
  for (const obstacle of obstacles) {
    for (const margin of obstacle.soft ? [PITCH] : [PITCH, 2 * PITCH]) {
      add(snap(obstacle[axis] - margin));
      add(snap(obstacle[axis] + obstacle[extent] + margin));
    }
  }
  for (const run of runs) {
    addAround(run[axis]);
    if (run[extent] > 0) addAround(run[axis] + run[extent]);
  }
  return Float64Array.from(lines).sort();
}

/** The index of the first line at or after `value`. */
export function lineAt(lines: Float64Array, value: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first and last line from `start` to `start + length`, inclusive. */
export function linesWithin(lines: Float64Array, start: number, length: number): [number, number] {
  const last = lineAt(lines, start + length);
  return [lineAt(lines, start), lines[last] === start + length ? last : last - 1];
}

/** Marks each segment that enters the area or runs along its edge. */
function markArea({ xs, ys, across, down }: CostGrid, area: Rectangle, mark: number): void {
  const [left, right] = linesWithin(xs, area.x, area.width);
  const [top, bottom] = linesWithin(ys, area.y, area.height);
  const firstColumn = xs[left] === area.x ? left : Math.max(left - 1, 0);
  const firstRow = ys[top] === area.y ? top : Math.max(top - 1, 0);
  for (let row = firstRow; row <= bottom; row++) {
    for (let column = firstColumn; column <= right; column++) {
      const node = row * xs.length + column;
      if (row >= top && xs[column] < area.x + area.width) across[node] |= mark;
      if (column >= left && ys[row] < area.y + area.height) down[node] |= mark;
    }
  }
}

function markRun({ xs, ys, across, down, taken }: CostGrid, run: Run): void {
  const [left, right] = linesWithin(xs, run.x, run.width);
  const [top, bottom] = linesWithin(ys, run.y, run.height);
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const node = row * xs.length + column;
      taken[node] = 1;
      if (column < right) across[node] |= OVER_WIRE;
      if (row < bottom) down[node] |= OVER_WIRE;
    }
  }
}
