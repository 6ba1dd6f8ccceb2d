// A layered layout whose time is in proportion to the diagram. Unlike ELK's, it keeps no room for each wire that passes
// a column, and makes no search for the fewest crossings.

import { append } from "../../algorithms/lists.ts";
import { strongComponents } from "../../algorithms/strong-components.ts";
import { GRID, type Point } from "../document.ts";
import { snap } from "../geometry.ts";
import type { Size } from "./fold.ts";

/** A wire between two boxes, by their indexes. `drop` is how much lower `to` must lie for the wire to be straight. */
export interface Link {
  from: number;
  to: number;
  drop: number;
}

const ROW_GAP = 2 * GRID;
const COLUMN_GAP = 4 * GRID;
/** The gap before a column widens by a track for each box in it, up to this many. */
const MOST_TRACKS = 12;

function linksAt(count: number, links: readonly Link[], end: "from" | "to"): Link[][] {
  const lists = Array.from({ length: count }, (): Link[] => []);
  for (const link of links) lists[link[end]].push(link);
  return lists;
}

/** The column of each box: one past those that feed it, or as near to those that it feeds as shortens the wires. */
export function columnNumbers(count: number, links: readonly Link[]): number[] {
  const [entering, leaving] = [linksAt(count, links, "to"), linksAt(count, links, "from")];
  const order = strongComponents(count, (box) => entering[box].map(({ from }) => from)).flat();
  const numbers = new Array<number>(count).fill(-1);
  for (const box of order)
    numbers[box] = entering[box].reduce((most, { from }) => Math.max(most, numbers[from] + 1), 0);
  for (const box of order.toReversed()) {
    const later = leaving[box].map(({ to }) => numbers[to]).filter((number) => number > numbers[box]);
    if (later.length > entering[box].length) numbers[box] = later.reduce((a, b) => Math.min(a, b)) - 1;
  }
  return numbers;
}

/** The tops nearest to those wanted, which rise, at which the boxes do not overlap: adjacent violators are pooled. */
function stack(wanted: readonly number[], heights: readonly number[]): number[] {
  const pools: { sum: number; count: number }[] = [];
  const above: number[] = [];
  let total = 0;
  for (const [k, top] of wanted.entries()) {
    above.push(total);
    const pool = { sum: top - total, count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; last = pools.at(-1)) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
    total += heights[k] + ROW_GAP;
  }
  const shifts = pools.flatMap(({ sum, count }) => new Array<number>(count).fill(snap(sum / count)));
  return shifts.map((shift, k) => shift + above[k]);
}

/** For each set of boxes that wires join, its columns from left to right. */
function columnsOf(numbers: readonly number[], entering: Link[][], leaving: Link[][]): number[][][] {
  const neighbours = (box: number) => [...entering[box].map(({ from }) => from), ...leaving[box].map(({ to }) => to)];
  return strongComponents(numbers.length, neighbours).map((boxes) => {
    const columns = new Map<number, number[]>();
    for (const box of boxes) append(columns, numbers[box], box);
    return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
  });
}

/** Each box lies level with the nearest that feeds it, as far as there is room. Sets of boxes that no wire joins overlap. */
export function inColumns(boxes: readonly Size[], links: readonly Link[], numbers: readonly number[]): Point[] {
  const [entering, leaving] = [linksAt(boxes.length, links, "to"), linksAt(boxes.length, links, "from")];
  const places = boxes.map(() => ({ x: 0, y: 0 }));
  const wantedTop = (box: number): number => {
    const feeds = entering[box].filter(({ from }) => numbers[from] < numbers[box]);
    const feed = feeds.sort((a, b) => numbers[b.from] - numbers[a.from]).at(0);
    if (feed) return places[feed.from].y + feed.drop;
    const [fed] = leaving[box];
    return fed ? places[fed.to].y - fed.drop : 0;
  };
  for (const columns of columnsOf(numbers, entering, leaving)) {
    // In the second sweep the sources know where the boxes that they feed lie.
    for (let sweep = 0; sweep < 2; sweep++) {
      let x = 0;
      for (const column of columns) {
        const rows = column.map((box) => ({ box, top: wantedTop(box) })).sort((a, b) => a.top - b.top);
        const tops = stack(
          rows.map(({ top }) => top),
          rows.map(({ box }) => boxes[box].height),
        );
        x += COLUMN_GAP + GRID * Math.min(column.length - 1, MOST_TRACKS);
        for (const [k, { box }] of rows.entries()) places[box] = { x, y: tops[k] };
        x += column.reduce((widest, box) => Math.max(widest, boxes[box].width), 0);
      }
    }
  }
  return places;
}
