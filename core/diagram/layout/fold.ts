// Folds a diagram that was set out in one long row into several rows, so that it shows as large as it can on a canvas.

import { append } from "../../algorithms/lists.ts";
import { strongComponents } from "../../algorithms/strong-components.ts";
import { boundsOf, type Rectangle } from "../../routing/geometry.ts";
import { GRID, type Point, portKey, type Wire } from "../document.ts";

/** The room that a block takes. */
export interface Box extends Rectangle {
  id: string;
}

export interface Size {
  width: number;
  height: number;
}

/** Boxes from 0, 0. */
interface Piece extends Size {
  boxes: Box[];
}

/** Boxes that no vertical line can part. `leaving` counts the signals that a cut after them would cross. */
interface Column extends Rectangle {
  boxes: Box[];
  leaving: number;
}

const PIECE_GAP = 3 * GRID;
/** What a cut costs for each signal that crosses it, beyond the height of that signal's track. */
const TANGLE = 4 * GRID;
/** Each width that is tried is this share of the last. */
const NARROWER = 0.94;
/** A trial costs more for each box as the rows grow longer, so past this many boxes the widths lie further apart. */
const MOST_FOR_ALL_WIDTHS = 200;
/** More rows are worth their wires only if the diagram then shows this much larger. */
const LEAST_GAIN = 1.08;

const moved = (boxes: readonly Box[], x: number, y: number): Box[] =>
  boxes.map((box) => ({ ...box, x: box.x + x, y: box.y + y }));

/** The height between two rows, in which the signals of a cut run back to the left. */
const channelOf = ({ leaving }: Column): number => (leaving + 2) * GRID;

function columnsOf(boxes: readonly Box[], wires: readonly Wire[]): Column[] {
  const groups: Box[][] = [];
  const columnOf = new Map<string, number>();
  let right = -Infinity;
  for (const box of boxes.toSorted((a, b) => a.x - b.x)) {
    if (box.x >= right) groups.push([]);
    groups[groups.length - 1].push(box);
    columnOf.set(box.id, groups.length - 1);
    right = Math.max(right, box.x + box.width);
  }
  const spans = new Map<string, number[]>();
  for (const { from, to } of wires) {
    const ends = [from, to].map(({ block }) => columnOf.get(block) as number).concat(spans.get(portKey(from)) ?? []);
    spans.set(portKey(from), [Math.min(...ends), Math.max(...ends)]);
  }
  const changes = groups.map(() => 0);
  for (const [first, last] of spans.values()) {
    changes[first]++;
    changes[last]--;
  }
  let leaving = 0;
  return groups.map((group, at) => {
    leaving += changes[at];
    return { ...boundsOf(group), boxes: group, leaving };
  });
}

/** Breaks the columns into rows no wider than `width`, where that takes the least height and cuts the fewest signals. */
function rowsOf(columns: readonly Column[], width: number): Column[][] {
  // For each count of columns, the best way to set them: its cost, and where its last row starts.
  const best = [{ cost: 0, start: 0 }];
  columns.forEach((last, end) => {
    let top = Infinity;
    let bottom = -Infinity;
    const choice = { cost: Infinity, start: end };
    const cut = channelOf(last) + TANGLE * last.leaving;
    for (let start = end; start === end || (start >= 0 && last.x + last.width - columns[start].x <= width); start--) {
      top = Math.min(top, columns[start].y);
      bottom = Math.max(bottom, columns[start].y + columns[start].height);
      const cost = best[start].cost + bottom - top + cut;
      if (cost >= choice.cost) continue;
      choice.cost = cost;
      choice.start = start;
    }
    best.push(choice);
  });
  const rows: Column[][] = [];
  for (let end = columns.length; end > 0; end = best[end].start) rows.push(columns.slice(best[end].start, end));
  return rows.reverse();
}

function stacked(rows: readonly Column[][]): Piece {
  // The signals of a cut go down beside the row that they leave, and beside the one that they enter.
  const side = rows.length > 1 ? rows.reduce((most, row) => Math.max(most, row[row.length - 1].leaving * GRID), 0) : 0;
  let [width, y] = [0, 0];
  const boxes = rows.flatMap((row) => {
    const bounds = boundsOf(row);
    const placed = row.flatMap((column) => moved(column.boxes, side - bounds.x, y - bounds.y));
    width = Math.max(width, bounds.width + 2 * side);
    y += bounds.height + channelOf(row[row.length - 1]);
    return placed;
  });
  return { boxes, width, height: y - 2 * GRID };
}

/** Side by side, and then one shelf under another. */
function packed(pieces: readonly Piece[], most: number): Piece {
  let [x, y, width, height] = [0, 0, 0, 0];
  const boxes = pieces.flatMap((piece) => {
    if (x > 0 && x + piece.width > most) [x, y] = [0, height + PIECE_GAP];
    const placed = moved(piece.boxes, x, y);
    width = Math.max(width, x + piece.width);
    height = Math.max(height, y + piece.height);
    x += piece.width + 2 * PIECE_GAP;
    return placed;
  });
  return { boxes, width, height };
}

/** The columns of each set of boxes that wires join, in the order of the boxes. */
function chainsOf(boxes: readonly Box[], allWires: readonly Wire[]): Column[][] {
  const indexes = new Map(boxes.map(({ id }, index) => [id, index]));
  const neighbours = new Map<number, number[]>();
  const wiresFrom = new Map<number, Wire[]>();
  for (const wire of allWires) {
    const [from, to] = [indexes.get(wire.from.block), indexes.get(wire.to.block)];
    if (from === undefined || to === undefined) continue;
    append(neighbours, from, to);
    append(neighbours, to, from);
    append(wiresFrom, from, wire);
  }
  return strongComponents(boxes.length, (index) => neighbours.get(index) ?? []).map((members) =>
    columnsOf(
      members.map((index) => boxes[index]),
      members.flatMap((index) => wiresFrom.get(index) ?? []),
    ),
  );
}

/** Where each box goes, from 0, 0. Every row runs from left to right, and nothing is folded that fits `canvas` as it is. */
export function fold(boxes: readonly Box[], wires: readonly Wire[], canvas: Size): Map<string, Point> {
  const chains = chainsOf(boxes, wires);
  const zoomOf = ({ width, height }: Size): number => Math.min(1, canvas.width / width, canvas.height / height);
  const within = (width: number): Piece =>
    packed(
      chains.map((columns) => stacked(rowsOf(columns, width))),
      Math.max(width, canvas.width),
    );
  const area = boxes.reduce((sum, { width, height }) => sum + width * height, 0);
  const longest = chains.reduce((most, columns) => Math.max(most, boundsOf(columns).width), 0);
  // Even with its gaps, no diagram is better off wider than this.
  const widest = Math.max(canvas.width, 5 * Math.sqrt((area * canvas.width) / canvas.height));
  let best = packed(
    chains.map((columns) => stacked([columns])),
    Math.max(longest, canvas.width),
  );
  const narrower = Math.max(0.7, NARROWER ** Math.sqrt(Math.max(1, boxes.length / MOST_FOR_ALL_WIDTHS)));
  for (let width = widest; width > Math.max(canvas.width / 2, widest / 6); width *= narrower) {
    const other = within(width);
    if (zoomOf(other) >= Math.min(LEAST_GAIN * zoomOf(best), 1) && zoomOf(best) < 1) best = other;
  }
  return new Map(best.boxes.map(({ id, x, y }) => [id, { x, y }]));
}
