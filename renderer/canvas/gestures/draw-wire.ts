import { byId, type Drawing, diagramOf, portKey, type Wire } from "../../../core/diagram/document.ts";
import { remove } from "../../../core/diagram/edits/edits.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import {
  distance,
  heading,
  inflate,
  type Point,
  snapPoint,
  spanning,
  touches,
} from "../../../core/routing/geometry.ts";
import { routeNets } from "../../../core/routing/route-nets.ts";
import type { Terminal } from "../../../core/routing/routing-types.ts";
import { joinPorts } from "../edits/join-ports.ts";
import type { Editor } from "../state/editor.ts";
import { findPort, type ScenePort, type WireHit, wiresNear } from "../state/scene.ts";
import { type Gesture, isOverCanvas, screenPoint } from "./track-pointer.ts";

/** How near the pointer must come, in pixels of the screen. */
const PORT_REACH = 16;
const WIRE_REACH = 7;

/** The port that a wire from `start` would join: one near the pointer, a free one of the block or the wire under it. */
function targetAt(editor: Editor, drawing: Drawing, start: ScenePort, at: Point): ScenePort | undefined {
  const { scene } = editor;
  const zoom = Math.min(editor.flow.getZoom(), 1);
  const spot = spanning(at, at);
  const near = [...scene.blocks.values()].filter((block) => touches(block, inflate(spot, PORT_REACH / zoom)));
  const ports = near
    .flatMap(({ ports }) => ports)
    .filter((port) => (port.direction === "none" ? port.key !== start.key : port.direction !== start.direction))
    .sort((a, b) => distance(a, at) - distance(b, at));
  if (ports.length > 0 && distance(ports[0], at) <= PORT_REACH / zoom) return ports[0];

  const under = near.findLast((block) => block.id !== start.block && touches(block, spot));
  const { wires } = diagramOf(drawing, editor.id);
  const free = ports.find(
    (port) => port.block === under?.id && (port.direction !== "input" || !byId(wires, portKey(port))),
  );
  if (free || start.direction === "output") return free;
  const [hit] = wiresNear(scene, at, WIRE_REACH / zoom);
  return hit && findPort(scene.blocks, hit.wire.from, "output");
}

function loosePath({ scene }: Editor, start: Terminal, at: Point): readonly Point[] | undefined {
  const end = snapPoint(at);
  const obstacles = [...scene.routing.obstacles.values()].filter((obstacle) => !touches(obstacle, spanning(end, end)));
  const branch = { id: "end", to: { ...end, side: heading(end, start) } };
  const routing = routeNets(obstacles, [{ id: "loose", from: start, branches: [branch] }]);
  return routing.nets.get("loose")?.paths.get(branch.id);
}

/** The place on a wire from which a branch is being pulled, facing the pointer. */
function tapOn({ path, segment, point }: WireHit, at: Point): Terminal {
  const level = path[segment].y === path[segment + 1].y;
  return { ...snapPoint(point), side: heading(point, level ? { x: point.x, y: at.y + 0.5 } : { x: at.x, y: point.y }) };
}

function wireGesture(
  editor: Editor,
  drawing: Drawing,
  start: ScenePort,
  onEmpty: (at: Point) => void,
  tap?: WireHit,
): Gesture {
  return {
    move(at) {
      const target = targetAt(editor, drawing, start, at);
      if (target) editor.show({ preview: connect(drawing, editor.id, start, target), target });
      else editor.show({ preview: drawing, looseWire: loosePath(editor, tap ? tapOn(tap, at) : start, at) });
    },
    drop(at, event) {
      if (!isOverCanvas(editor, screenPoint(event))) return;
      const target = targetAt(editor, drawing, start, at);
      const spot = spanning(at, at);
      if (target) {
        const [from, to] = start.direction === "output" ? [start, target] : [target, start];
        const present = byId(editor.scene.diagram.wires, portKey(to));
        const asBefore = present && portKey(present.from) === portKey(from);
        if (!asBefore) joinPorts(editor, drawing, from, to);
      } else if (![...editor.scene.blocks.values()].some((block) => touches(inflate(block, 10), spot))) onEmpty(at);
    },
  };
}

/** Draws a new wire, or a branch from `tap`. Let go on empty canvas, it asks for the block to put at its end. */
export function newWireGesture(editor: Editor, start: ScenePort, tap?: WireHit): Gesture {
  const offer = (at: Point): void => editor.ask({ type: "add", at, wireTo: start });
  return { ...wireGesture(editor, editor.drawing, start, offer, tap), sticky: !tap };
}

/** Takes a wire off its input, to another one. Let go on empty canvas, it is deleted. */
export function rewireGesture(editor: Editor, wire: Wire, source: ScenePort): Gesture {
  const without = remove(editor.drawing, editor.id, { wires: [wire.id] });
  return {
    ...wireGesture(editor, without, source, () => editor.apply(without)),
    click: () => editor.select([], [wire.id]),
  };
}
