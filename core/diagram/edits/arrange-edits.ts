// Turning, mirroring, aligning and spacing blocks.
import { type Block, type Drawing, diagramOf, type Point, type Wire } from "../document.ts";
import { blockGeometry, snap } from "../geometry.ts";
import { changeBlocks, changeDiagram, placeBlocks } from "./edits.ts";

/** Turns each block a quarter about its middle. */
export function rotateBlocks(drawing: Drawing, id: string, ids: readonly string[], clockwise = true): Drawing {
  return changeBlocks(drawing, id, ids, (block) => {
    const rotation = (((block.rotation ?? 0) + (clockwise ? 90 : 270)) % 360 || undefined) as Block["rotation"];
    const before = blockGeometry(drawing, block);
    const after = blockGeometry(drawing, { ...block, rotation });
    // Rounding towards zero makes four turns come back to the start.
    const shift = (difference: number): number => Math.sign(difference) * snap(Math.abs(difference) / 2 - 1);
    return {
      ...block,
      rotation,
      x: block.x + shift(before.width - after.width),
      y: block.y + shift(before.height - after.height),
    };
  });
}

/** Mirrors the blocks as one picture, with the wires between them: left to right, or top to bottom. */
export function flipBlocks(drawing: Drawing, id: string, ids: readonly string[], vertically = false): Drawing {
  const axis = vertically ? "y" : "x";
  const spans = spansOf(drawing, id, ids, axis);
  const { low, high } = extentOf(spans);
  const starts = new Map(spans.map(({ block, start, length }) => [block.id, low + high - start - length]));
  const flipped = changeBlocks(drawing, id, ids, (block) => ({
    ...block,
    [axis]: starts.get(block.id),
    flipped: !block.flipped,
    rotation: (((vertically ? 540 : 360) - (block.rotation ?? 0)) % 360 || undefined) as Block["rotation"],
  }));
  const mirrored = (wire: Wire): Wire =>
    wire.points && starts.has(wire.from.block) && starts.has(wire.to.block)
      ? { ...wire, points: wire.points.map((point) => ({ ...point, [axis]: low + high - point[axis] })) }
      : wire;
  return changeDiagram(flipped, id, (diagram) => ({ ...diagram, wires: diagram.wires.map(mirrored) }));
}

export type Alignment = "left" | "centre" | "right" | "top" | "middle" | "bottom";

export function alignBlocks(drawing: Drawing, id: string, ids: readonly string[], alignment: Alignment): Drawing {
  const axis = ["left", "centre", "right"].includes(alignment) ? "x" : "y";
  const share = { left: 0, top: 0, centre: 0.5, middle: 0.5, right: 1, bottom: 1 }[alignment];
  const spans = spansOf(drawing, id, ids, axis);
  const { low, high } = extentOf(spans);
  const line = snap(low + share * (high - low));
  const places = spans.map(
    ({ block, length }) => [block.id, { ...block, [axis]: snap(line - share * length) }] as const,
  );
  return placeBlocks(drawing, id, new Map(places));
}

/** Makes the gaps between the blocks equal, along one axis. */
export function distributeBlocks(drawing: Drawing, id: string, ids: readonly string[], axis: "x" | "y"): Drawing {
  const spans = spansOf(drawing, id, ids, axis).sort((a, b) => a.start - b.start);
  if (spans.length < 3) return drawing;
  const last = spans[spans.length - 1];
  const filled = spans.reduce((total, { length }) => total + length, 0);
  const gap = (last.start + last.length - spans[0].start - filled) / (spans.length - 1);
  const places = new Map<string, Point>();
  let at = spans[0].start;
  for (const { block, length } of spans) {
    places.set(block.id, { ...block, [axis]: snap(at) });
    at += length + gap;
  }
  return placeBlocks(drawing, id, places);
}

function spansOf(drawing: Drawing, id: string, ids: readonly string[], axis: "x" | "y") {
  const chosen = new Set(ids);
  return diagramOf(drawing, id)
    .blocks.filter((block) => chosen.has(block.id))
    .map((block) => ({
      block,
      start: block[axis],
      length: blockGeometry(drawing, block)[axis === "x" ? "width" : "height"],
    }));
}

function extentOf(spans: readonly { start: number; length: number }[]): { low: number; high: number } {
  return {
    low: spans.reduce((least, { start }) => Math.min(least, start), Infinity),
    high: spans.reduce((most, { start, length }) => Math.max(most, start + length), -Infinity),
  };
}
