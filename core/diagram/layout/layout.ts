// Automatic placing of blocks. The wires are left to the router.
import type { ElkNode } from "elkjs/lib/elk-api.js";
import { append } from "../../algorithms/lists.ts";
import {
  type Block,
  byId,
  type Diagram,
  type Drawing,
  diagramOf,
  GRID,
  own,
  type Point,
  portKey,
} from "../document.ts";
import { changeDiagram, placeBlocks, withoutEmpty } from "../edits/edits.ts";
import { blockGeometry, snap } from "../geometry.ts";
import { resolveBlock } from "../resolve-block.ts";
import { FONT_SIZE, textWidth } from "../shapes.ts";
import { columnNumbers, inColumns, type Link } from "./columns.ts";
import { fold, type Size } from "./fold.ts";

const MARGIN = 4 * GRID;
const NAME_HEIGHT = 2 * GRID;
/**
 * ELK makes a node of each block, and of each wire in each column that it passes, and its time grows faster than their
 * number. It is given no more than about this many.
 */
const MOST_FOR_ELK = 300;
/** What a canvas shows, within its margins, in a window of 1280 by 720. */
const USUAL_CANVAS: Size = { width: 830, height: 560 };

/** The room that a block takes with its name and the names of its signals. `left` of it lies before the block. */
function roomOf(drawing: Drawing, block: Block): { left: number; width: number; height: number } {
  const { width, height, nameSide } = blockGeometry(drawing, block);
  const up = (length: number): number => Math.ceil(length / GRID) * GRID;
  const left = nameSide ? up(Math.max(0, textWidth(block.name, FONT_SIZE) - width) / 2) : 0;
  const labels = resolveBlock(drawing, block).outputs.map(({ id }) =>
    textWidth(own(block.signals, id) ?? "", FONT_SIZE),
  );
  return {
    left,
    width: left + width + Math.max(left, up(Math.max(0, ...labels) - 2 * GRID)),
    height: height + (nameSide ? NAME_HEIGHT : 0),
  };
}

async function byElk(drawing: Drawing, { wires }: Diagram, blocks: Block[]): Promise<Map<string, Point>> {
  const { default: Elk } = await import("elkjs/lib/elk.bundled.js");
  const sides = { left: "WEST", right: "EAST", top: "NORTH", bottom: "SOUTH" };
  const rooms = blocks.map((block) => roomOf(drawing, block));
  const children = blocks.map((block, index): ElkNode => {
    const { left, width, height } = rooms[index];
    const ports = blockGeometry(drawing, block).ports.map(({ id, x, y, side }) => ({
      id: portKey({ block: block.id, port: id }),
      x: { left: 0, right: width, top: left + x, bottom: left + x }[side],
      y: side === "bottom" ? height : y,
      layoutOptions: { "elk.port.side": sides[side] },
    }));
    return { id: block.id, width, height, ports, layoutOptions: { "elk.portConstraints": "FIXED_POS" } };
  });
  const known = new Set(children.flatMap(({ ports = [] }) => ports.map(({ id }) => id)));
  const edges = wires.flatMap(({ id, from, to, delay }) => {
    const [sources, targets] = [from, to].map((end) => [portKey(end)]);
    if (!known.has(sources[0]) || !known.has(targets[0])) return [];
    // A wire that reads the step before is the one that leads back.
    return delay === "always"
      ? { id: `wire ${id}`, sources: [to.block], targets: [from.block] }
      : { id: `wire ${id}`, sources, targets };
  });
  const layoutOptions = {
    "elk.algorithm": "layered",
    "elk.direction": "RIGHT",
    "elk.padding": "[top=0,left=0,bottom=0,right=0]",
    "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
    "elk.layered.nodePlacement.strategy": blocks.length > 100 ? "BRANDES_KOEPF" : "NETWORK_SIMPLEX",
    "elk.layered.thoroughness": blocks.length > 100 ? "1" : "7",
    "elk.spacing.nodeNode": "10",
    "elk.spacing.edgeNode": "20",
    "elk.spacing.edgeEdge": "10",
    "elk.spacing.componentComponent": "40",
    "elk.layered.spacing.nodeNodeBetweenLayers": "40",
    "elk.layered.spacing.edgeNodeBetweenLayers": "20",
    "elk.layered.spacing.edgeEdgeBetweenLayers": "10",
  };
  const laid = await new Elk().layout({ id: "diagram", layoutOptions, children, edges });
  return new Map(laid.children?.map(({ id, x = 0, y = 0 }) => [id, { x: snap(x), y: snap(y) }]));
}

/** A wire that reads the step before leads back, so it counts from its end to its start. */
function linksOf(drawing: Drawing, { wires }: Diagram, blocks: Block[]): Link[] {
  const ports = new Map(
    blocks.flatMap((block, index) =>
      blockGeometry(drawing, block).ports.map(({ id, y }) => [portKey({ block: block.id, port: id }), { index, y }]),
    ),
  );
  return wires.flatMap((wire) => {
    const [from, to] = [ports.get(portKey(wire.from)), ports.get(portKey(wire.to))];
    if (!from || !to) return [];
    const [first, second] = wire.delay === "always" ? [to, from] : [from, to];
    return { from: first.index, to: second.index, drop: first.y - second.y };
  });
}

/** From left to right, in one row however long. */
async function inOneRow(drawing: Drawing, diagram: Diagram, blocks: Block[]): Promise<Map<string, Point>> {
  const links = linksOf(drawing, diagram, blocks);
  const numbers = columnNumbers(blocks.length, links);
  const size = links.reduce((sum, { from, to }) => sum + Math.abs(numbers[to] - numbers[from]), blocks.length);
  if (size <= MOST_FOR_ELK) return byElk(drawing, diagram, blocks);
  const rooms = blocks.map((block) => roomOf(drawing, block));
  return new Map(inColumns(rooms, links, numbers).map((place, index) => [blocks[index].id, place]));
}

/**
 * Sets a diagram out from left to right after its notes, in as many rows as suit a canvas of this size. Blocks are
 * turned upright, and wires routed anew.
 */
export async function layOut(drawing: Drawing, id: string, canvas = USUAL_CANVAS): Promise<Drawing> {
  const upright = changeDiagram(drawing, id, (diagram) => ({
    ...diagram,
    blocks: diagram.blocks.map((block) =>
      withoutEmpty({ ...block, rotation: undefined, flipped: undefined }, "rotation", "flipped"),
    ),
    wires: diagram.wires.map((wire) => withoutEmpty({ ...wire, points: undefined }, "points")),
  }));
  const diagram = diagramOf(upright, id);
  const notes = diagram.blocks.filter(({ kind }) => kind === "note");
  const blocks = diagram.blocks.filter(({ kind }) => kind !== "note");
  const inRow = await inOneRow(upright, diagram, blocks);
  const boxes = [...notes, ...blocks].map((block) => ({
    id: block.id,
    ...(inRow.get(block.id) ?? { x: 0, y: 0 }),
    ...roomOf(upright, block),
  }));
  const places = fold(boxes, diagram.wires, canvas);
  for (const { id: block, left } of boxes) {
    const { x, y } = places.get(block) as Point;
    places.set(block, { x: snap(x) + left + MARGIN, y: snap(y) + MARGIN });
  }
  return placeBlocks(upright, id, places);
}

/** Finds each of some blocks a free place near its neighbours, and leaves the others where they are. */
export function placeNew(drawing: Drawing, id: string, ids: ReadonlySet<string>): Drawing {
  const { blocks, wires } = diagramOf(drawing, id);
  const cell = 2 * GRID;
  const used = new Set<string>();
  const cellsOf = (block: Block, { x, y }: Point): string[] => {
    const { left, width, height } = roomOf(drawing, block);
    const cells: string[] = [];
    for (let column = Math.floor((x - left) / cell); column <= (x - left + Math.min(width, 2000)) / cell; column++) {
      for (let row = Math.floor(y / cell); row <= (y + Math.min(height, 2000)) / cell; row++)
        cells.push(`${column},${row}`);
    }
    return cells;
  };
  const places = new Map<string, Point>();
  let bottom = 0;
  const settle = (block: Block, place: Point): void => {
    places.set(block.id, place);
    for (const key of cellsOf(block, place)) used.add(key);
    bottom = Math.max(bottom, place.y + roomOf(drawing, block).height);
  };
  for (const block of blocks) if (!ids.has(block.id)) settle(block, block);
  const neighbours = new Map<string, { other: string; feeds: boolean }[]>();
  for (const { from, to } of wires) append(neighbours, to.block, { other: from.block, feeds: true });
  for (const { from, to } of wires) append(neighbours, from.block, { other: to.block, feeds: false });
  for (const block of blocks.filter((candidate) => ids.has(candidate.id))) {
    const near = neighbours.get(block.id)?.find(({ other }) => places.has(other));
    const beside = near && { ...(byId(blocks, near.other) as Block), ...places.get(near.other) };
    const shift =
      near?.feeds && beside ? roomOf(drawing, beside).width + MARGIN : -roomOf(drawing, block).width - MARGIN;
    const rows = beside
      ? Array.from({ length: 40 }, (_, row) => ({ x: beside.x + shift, y: beside.y + row * cell }))
      : [];
    const free = rows.find((place) => cellsOf(block, place).every((key) => !used.has(key)));
    settle(block, free ?? { x: rows[0]?.x ?? MARGIN, y: snap(bottom) + MARGIN });
  }
  return placeBlocks(drawing, id, places);
}
