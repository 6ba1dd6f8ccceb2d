// A block's size, ports and picture, as it stands on the canvas. Coordinates are from its top left corner.

import type { BlockSymbol, Pin, ResolvedBlock, Side } from "../blocks/block-types.ts";
import { type Block, type Drawing, GRID, type Point } from "./document.ts";
import { resolveBlock } from "./resolve-block.ts";
import {
  FONT_SIZE,
  LABEL_SIZE,
  LINE_HEIGHT,
  type PlacedPort,
  type Shape,
  shapesOf,
  symbolLines,
  textWidth,
} from "./shapes.ts";

export interface BlockGeometry {
  width: number;
  height: number;
  ports: PlacedPort[];
  /** The outline first. Text is upright however the block is turned. */
  shapes: Shape[];
  /** The edge outside which the name is written, clear of the ports. Absent if the name is not shown. */
  nameSide?: Side;
}

type Placement = Pick<Block, "name" | "rotation" | "flipped" | "size">;

const PITCH = 2 * GRID;
/** Running text is narrower than the estimate, which allows for digits and symbols. */
const PROSE = 0.94;
const CLOCKWISE: Side[] = ["top", "right", "bottom", "left"];
const roundUp = (length: number): number => Math.ceil(length / PITCH) * PITCH;
const widest = (texts: string[], size: number): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);

function turnedSide(side: Side, { flipped, rotation }: Placement): Side {
  const index = CLOCKWISE.indexOf(side);
  return CLOCKWISE[((flipped && index % 2 === 1 ? index + 2 : index) + (rotation ?? 0) / 90) % 4];
}

/** The smallest size, as the block stands, at which nothing in the symbol is clipped. */
function naturalSize(symbol: BlockSymbol, on: (side: Side) => Pin[], turned: boolean): [number, number] {
  const lines = symbolLines(symbol);
  const text = widest(lines, FONT_SIZE);
  const labels = (side: Side): number =>
    widest(
      on(side).flatMap((port) => port.label ?? []),
      LABEL_SIZE,
    );
  const rows = Math.max(on("left").length, on("right").length);
  const columns = Math.max(on("top").length, on("bottom").length);
  switch (symbol.outline) {
    case "circle":
      return [40, 40];
    case "bar":
      return turned ? [PITCH * Math.max(columns, 2), GRID] : [GRID, PITCH * Math.max(rows, 2)];
    case "pill":
    case "tag-in":
    case "tag-out":
      return [Math.max(40, roundUp(text + 18)), PITCH];
    case "triangle": {
      const length = Math.max(40, roundUp(text * 1.5 + 10));
      return [length, length > 60 || (turned && length > 40) ? 60 : 40];
    }
    case "note":
      return [Math.max(80, roundUp(text * PROSE + 20)), Math.ceil((lines.length * LINE_HEIGHT + 12) / GRID) * GRID];
  }
  const beside = Math.max(labels("left"), labels("right"));
  const margins = beside && labels("left") + labels("right") + 8;
  const content = Math.max(text, symbol.curve ? 24 : 0) + (symbol.limited ? 16 : 0);
  const across = Math.max(labels("top"), labels("bottom"));
  return [
    Math.max(40, roundUp(content + margins + 14), columns * Math.max(PITCH, roundUp(across + 4))),
    Math.max(40, rows * PITCH, roundUp(lines.length * LINE_HEIGHT + 8 + (across ? 24 : 0))),
  ];
}

/** The geometry of a block that need not be in a drawing, such as one in the palette. */
export function geometryOf(resolved: ResolvedBlock, placement: Placement): BlockGeometry {
  const symbol = resolved.definition.symbol(resolved.values, placement.name);
  const turned = placement.rotation === 90 || placement.rotation === 270;
  const all = [
    ...resolved.inputs.map((port) => ({ port, direction: "input" as const, home: port.side ?? "left" })),
    ...resolved.outputs.map((port) => ({ port, direction: "output" as const, home: port.side ?? "right" })),
    ...resolved.electrical.map((port) => ({ port, direction: "none" as const, home: port.side ?? "left" })),
  ].map((entry) => ({ ...entry, side: turnedSide(entry.home, placement) }));
  const on = (side: Side) => all.filter((entry) => entry.side === side);

  let [width, height] = naturalSize(symbol, (side) => on(side).map((entry) => entry.port), turned);
  if (placement.size) {
    const { width: long, height: short } = placement.size;
    width = Math.max(width, turned ? short : long);
    height = Math.max(height, turned ? long : short);
  }

  const placed = new Map<(typeof all)[number], Point>();
  for (const side of CLOCKWISE) {
    const entries = on(side);
    const upright = side === "left" || side === "right";
    const length = upright ? height : width;
    const pitch = Math.max(PITCH, Math.floor(length / entries.length / PITCH) * PITCH);
    const middle = Math.round(length / 2 / GRID) * GRID;
    // The first port is always the top or left one, so that turning a block does not cross its wires.
    entries.forEach((entry, index) => {
      const along = middle + (index - (entries.length - 1) / 2) * pitch;
      const across = side === "right" ? width : side === "bottom" ? height : 0;
      placed.set(entry, upright ? { x: across, y: along } : { x: along, y: across });
    });
  }
  const ports = all.map((entry) => {
    const { port, direction, side } = entry;
    return { id: port.id, direction, side, port, ...(placed.get(entry) as Point) };
  });
  const nameSide = (["bottom", "top", "right", "left"] as const).find((side) => on(side).length === 0) ?? "bottom";
  return {
    width,
    height,
    ports,
    shapes: shapesOf(symbol, width, height, ports, turnedSide("right", placement)),
    ...(!symbol.hideName && { nameSide }),
  };
}

const known = new WeakMap<ResolvedBlock, { block: Block; geometry: BlockGeometry }>();

/** The same object comes back until the block's look changes; moving it does not count. */
export function blockGeometry(drawing: Drawing, block: Block): BlockGeometry {
  const resolved = resolveBlock(drawing, block);
  const last = known.get(resolved);
  const keys = ["name", "rotation", "flipped", "size"] as const;
  if (last && keys.every((key) => last.block[key] === block[key])) return last.geometry;
  const geometry = geometryOf(resolved, block);
  known.set(resolved, { block, geometry });
  return geometry;
}

/** Where a port is on the canvas. */
export function portPosition(drawing: Drawing, block: Block, id: string): (Point & { side: Side }) | undefined {
  const port = blockGeometry(drawing, block).ports.find((candidate) => candidate.id === id);
  return port && { x: block.x + port.x, y: block.y + port.y, side: port.side };
}

export function snap(value: number): number {
  return Math.round(value / GRID) * GRID + 0;
}
