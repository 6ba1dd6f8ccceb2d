// Keeps a drawing tidy when an edit makes part of it larger.
import { type Drawing, diagramOf } from "../../../core/diagram/document.ts";
import { moveBlocks } from "../../../core/diagram/edits/edits.ts";
import {
  advance,
  boundsOf,
  inflate,
  overlaps,
  type Rectangle,
  type Side,
  snap,
} from "../../../core/routing/geometry.ts";
import { placeBlock, placedIn } from "../state/scene.ts";

/** Room for a wire with its arrowhead, or for a name. */
const GAP = 20;

/** How far `other` lies beyond one side of `area`; negative if it reaches back over that side. */
function beyond(area: Rectangle, side: Side, other: Rectangle): number {
  if (side === "left") return area.x - other.x - other.width;
  if (side === "top") return area.y - other.y - other.height;
  return side === "right" ? other.x - area.x - area.width : other.y - area.y - area.height;
}

/**
 * `made`, in `after`, have taken the place of `gone`, in `before`. If they now crowd a neighbour, everything on that
 * side moves away together, so that wires stay straight.
 */
export function withRoom(
  before: Drawing,
  after: Drawing,
  id: string,
  gone: readonly string[],
  made: readonly string[],
) {
  const was = boundsOf(gone.map((block) => placedIn(before, id, block)));
  const is = boundsOf(made.map((block) => placedIn(after, id, block)));
  const fresh = new Set(made);
  let drawing = after;
  for (const side of ["right", "left", "bottom", "top"] as const) {
    const others = diagramOf(drawing, id)
      .blocks.map((block) => placeBlock(drawing, block))
      .filter((other) => !fresh.has(other.id) && beyond(was, side, other) >= 0);
    const lack = others
      .filter((other) => overlaps(other, inflate(is, GAP)))
      .reduce((most, other) => Math.max(most, Math.min(GAP, beyond(was, side, other)) - beyond(is, side, other)), 0);
    const ids = others.map((other) => other.id);
    if (lack > 0) drawing = moveBlocks(drawing, id, ids, advance({ x: 0, y: 0 }, side, snap(lack)));
  }
  return drawing;
}

/** After an edit that may have resized a block: keeps its middle on the line of its wires, and makes room for it. */
export function refitted(before: Drawing, after: Drawing, id: string, block: string): Drawing {
  const [was, is] = [placedIn(before, id, block), placedIn(after, id, block)];
  if (was.width === is.width && was.height === is.height) return after;
  // Rounding towards zero makes growing and shrinking cancel.
  const half = (change: number): number => Math.sign(change) * snap(Math.abs(change) / 2 - 1);
  const upright = (is.block.rotation ?? 0) % 180 !== 0;
  const shift = upright ? { x: half(was.width - is.width), y: 0 } : { x: 0, y: half(was.height - is.height) };
  return withRoom(before, moveBlocks(after, id, [block], shift), id, [block], [block]);
}
