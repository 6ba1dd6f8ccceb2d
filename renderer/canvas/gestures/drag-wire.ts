import { type Drawing, portKey } from "../../../core/diagram/document.ts";
import { moveDelay, setWirePoints } from "../../../core/diagram/edits/wire-edits.ts";
import { dragSegment } from "../../../core/routing/dragged-path.ts";
import { type Point, samePath, samePoint, snapPoint } from "../../../core/routing/geometry.ts";
import type { Editor } from "../state/editor.ts";
import { type WireHit, wiresNear } from "../state/scene.ts";
import type { Gesture } from "./track-pointer.ts";

/** Moves a segment sideways, with every branch that runs along it there. */
export function withSegmentAt(editor: Editor, hit: WireHit, to: Point): Drawing {
  let { drawing } = editor;
  for (const { wire, path, point, segment } of wiresNear(editor.scene, hit.point, 0)) {
    if (portKey(wire.from) !== portKey(hit.wire.from) || !samePoint(point, hit.point)) continue;
    const dragged = dragSegment(path, segment, to);
    if (!samePath(dragged, path)) drawing = setWirePoints(drawing, editor.id, wire.id, dragged.slice(1, -1));
  }
  return drawing;
}

export function segmentGesture(editor: Editor, hit: WireHit): Gesture {
  const selection = { blocks: [], wires: [hit.wire.id] };
  return {
    move: (at) => editor.show({ preview: withSegmentAt(editor, hit, snapPoint(at)), selection }),
    drop: (at) => editor.apply(withSegmentAt(editor, hit, snapPoint(at))),
  };
}

/** Carries the delay of a loop to another of the loop's wires. */
export function delayGesture(editor: Editor, wire: string): Gesture {
  const candidates = new Set(editor.instance?.delays.get(wire));
  const targetAt = (at: Point) => wiresNear(editor.scene, at, 20).find((hit) => candidates.has(hit.wire.id));
  return {
    move: (at) => editor.show({ candidates, target: targetAt(at)?.point }),
    drop(at) {
      const target = targetAt(at)?.wire.id;
      if (target && target !== wire) editor.apply(moveDelay(editor.drawing, editor.id, wire, target));
    },
    click: () => editor.select([], [wire]),
  };
}
