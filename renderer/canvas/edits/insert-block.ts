// Dropping a block on a wire.
import { byId, type Drawing, diagramOf, portKey } from "../../../core/diagram/document.ts";
import { changeBlocks, moveBlocks } from "../../../core/diagram/edits/edits.ts";
import { canInsert, connect, insertOnWire } from "../../../core/diagram/edits/wire-edits.ts";
import { centreOf, heading, isHorizontal, OUTWARD, samePoint, snap } from "../../../core/routing/geometry.ts";
import { findPort, type PlacedBlock, placedIn, type Scene, type WireHit, wiresNear } from "../state/scene.ts";

/** How near the middle of the block must come to the wire. */
const REACH = 12;
/** The least length of wire on either side of an inserted block. */
const LEAD = 30;

const FACING = {
  right: { rotation: undefined, flipped: false },
  left: { rotation: undefined, flipped: true },
  bottom: { rotation: 90, flipped: false },
  top: { rotation: 270, flipped: false },
} as const;

interface Insertion {
  drawing: Drawing;
  /** The wires that now pass through the block. */
  wires: ReadonlySet<string>;
}

/**
 * If a block without wires lies on a wire of `scene`, leads that wire through it, and turns it to face the way the
 * wire runs. With `makeRoom`, the blocks further on move up where the gap is too short.
 */
export function insertWhereDropped(scene: Scene, drawing: Drawing, block: string, makeRoom: boolean) {
  const { id, wires } = diagramOf(drawing, scene.diagram.id);
  if (wires.some(({ from, to }) => from.block === block || to.block === block)) return undefined;
  const hits = wiresNear(scene, centreOf(placedIn(drawing, id, block)), REACH);
  const [hit] = hits;
  if (!hit || !canInsert(drawing, id, block, hit.wire.id)) return undefined;

  const flow = heading(hit.path[hit.segment], hit.path[hit.segment + 1]);
  const turned = changeBlocks(drawing, id, [block], (old) => ({ ...old, ...FACING[flow] }));
  let result = insertOnWire(turned, id, block, hit.wire.id);
  const output = byId(diagramOf(result, id).wires, hit.wire.id)?.from ?? hit.wire.from;
  // On a trunk, the block serves every branch beyond it.
  const served = hits.filter(
    ({ wire, point }) => portKey(wire.from) === portKey(hit.wire.from) && samePoint(point, hit.point),
  );
  for (const { wire } of served.slice(1)) result = connect(result, id, output, wire.to);

  const placed = placedIn(result, id, block);
  const port = findPort(new Map([[block, placed]]), output, "output") ?? placed.ports[0];
  const across = isHorizontal(flow) ? { x: 0, y: hit.point.y - port.y } : { x: hit.point.x - port.x, y: 0 };
  result = moveBlocks(result, id, [block], across);
  return {
    drawing: makeRoom ? fittedInto(scene, result, placed, hit) : result,
    wires: new Set(served.map(({ wire }) => wire.id)),
  } satisfies Insertion;
}

function fittedInto(scene: Scene, drawing: Drawing, placed: PlacedBlock, { path, segment }: WireHit): Drawing {
  const { id } = scene.diagram;
  const [start, end] = [path[segment], path[segment + 1]];
  const flow = heading(start, end);
  const [axis, size] = isHorizontal(flow) ? (["x", "width"] as const) : (["y", "height"] as const);
  const sign = OUTWARD[flow][axis];
  const along = (length: number) => ({ x: 0, y: 0, [axis]: snap(sign * length) });
  /** How far along the segment the near edge of a block is. */
  const nearEdge = (block: PlacedBlock): number => sign * (block[axis] + (sign < 0 ? block[size] : 0) - start[axis]);

  const length = Math.abs(end[axis] - start[axis]);
  const wanted = Math.max(LEAD, Math.min(nearEdge(placed), length - LEAD - placed[size]));
  const fitted = moveBlocks(drawing, id, [placed.id], along(wanted - nearEdge(placed)));
  const lack = wanted + placed[size] + LEAD - length;
  if (lack <= 0) return fitted;
  const beyond = [...scene.blocks.values()].filter((other) => other.id !== placed.id && nearEdge(other) >= length);
  return moveBlocks(
    fitted,
    id,
    beyond.map((other) => other.id),
    along(lack),
  );
}
