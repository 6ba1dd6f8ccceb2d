// Decides what a press, a double click or a right click on the canvas begins.
import type { MouseEvent, PointerEvent } from "react";
import { byId, portKey } from "../../core/diagram/document.ts";
import type { Point } from "../../core/routing/geometry.ts";
import { openBlock } from "./actions.ts";
import { delayGesture, segmentGesture } from "./gestures/drag-wire.ts";
import { newWireGesture, rewireGesture } from "./gestures/draw-wire.ts";
import { moveGesture, toggled } from "./gestures/move-blocks.ts";
import { resizeGesture } from "./gestures/resize-block.ts";
import { boxGesture } from "./gestures/select-box.ts";
import { type Gesture, screenPoint, trackPointer } from "./gestures/track-pointer.ts";
import { ANY_NET } from "./picture/Outlines.tsx";
import type { Editor } from "./state/editor.ts";
import { findPort, type PlacedBlock, type ScenePort, type WireHit, wiresNear } from "./state/scene.ts";

interface Hit {
  at: Point;
  block?: PlacedBlock;
  onName: boolean;
  port?: ScenePort;
  wire?: WireHit;
  delay?: string;
  corner?: string;
}

/** Wide enough for a press on a signal's name. */
const NET_REACH = 100;

function hitOf(editor: Editor, event: MouseEvent): Hit | undefined {
  const target = event.target as Element;
  if (!target.closest(".react-flow__pane")) return undefined;
  const data = (name: string) => target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
  const { scene } = editor;
  const at = editor.toDiagram(screenPoint(event));
  const block = scene.blocks.get(data("block") ?? data("nodeid") ?? "");
  const [port, net] = [data("port"), data("net")];
  const direction = data("direction") === "input" ? "input" : "output";
  return {
    at,
    block,
    onName: target.matches(".block-name"),
    port: block && port ? findPort(scene.blocks, { block: block.id, port }, direction) : undefined,
    wire: net
      ? wiresNear(scene, at, NET_REACH).find(({ wire }) => net === ANY_NET || portKey(wire.from) === net)
      : undefined,
    delay: data("delay"),
    corner: data("corner"),
  };
}

function wirePress(editor: Editor, hit: WireHit, event: PointerEvent): Gesture {
  const { wire } = hit;
  const { selection, onWireClick } = editor.props;
  const branching = event.ctrlKey || event.metaKey || event.altKey;
  const source = branching ? findPort(editor.scene.blocks, wire.from, "output") : undefined;
  return {
    ...(source ? newWireGesture(editor, source, hit) : segmentGesture(editor, hit)),
    click() {
      if (branching || event.shiftKey) return editor.select(selection.blocks, toggled(selection.wires, wire.id));
      editor.select([], [wire.id]);
      const signal = editor.signalOf(wire);
      if (signal) onWireClick?.(signal);
    },
  };
}

function gestureFor(editor: Editor, { at, block, port, wire, delay, corner }: Hit, event: PointerEvent): Gesture {
  const { scene, onlyBlock } = editor;
  const copying = event.ctrlKey || event.metaKey || event.altKey;
  if (corner && onlyBlock) return resizeGesture(editor, onlyBlock, corner, at);
  if (port) {
    const present = port.direction === "input" ? byId(scene.diagram.wires, portKey(port)) : undefined;
    const source = present && findPort(scene.blocks, present.from, "output");
    return source ? rewireGesture(editor, present, source) : newWireGesture(editor, port);
  }
  if (block) return moveGesture(editor, block.id, at, copying || event.shiftKey, copying);
  if (delay) return delayGesture(editor, delay);
  return wire ? wirePress(editor, wire, event) : boxGesture(editor, at, copying || event.shiftKey);
}

export function onPointerDown(editor: Editor, event: PointerEvent): void {
  if (!editor.surface?.contains(event.target as Node)) return;
  editor.settle();
  if (event.button !== 0 || !event.isPrimary || editor.cancelGesture || editor.state.getState().panning) return;
  const hit = hitOf(editor, event);
  // A finger on anything but a block pans.
  if (hit && (hit.block || event.pointerType !== "touch"))
    trackPointer(editor, screenPoint(event), gestureFor(editor, hit, event));
}

export function onDoubleClick(editor: Editor, event: MouseEvent): void {
  const hit = hitOf(editor, event);
  if (!hit || hit.port || hit.corner) return;
  const { at, block, onName, wire } = hit;
  if (block && onName) editor.ask({ type: "name", block: block.id });
  else if (block) openBlock(editor, block);
  else if (wire) editor.ask({ type: "signal", output: wire.wire.from, at: wire.point });
  else editor.ask({ type: "add", at });
}

/** Selects what the menu is about. From the keyboard, that is what is selected already. */
export function onContextMenu(editor: Editor, event: MouseEvent): void {
  const hit = hitOf(editor, event);
  if (!hit) return;
  const { blocks, wires } = editor.props.selection;
  const wire = hit.delay ?? hit.wire?.wire.id;
  if (hit.block) {
    if (!blocks.includes(hit.block.id)) editor.select([hit.block.id]);
  } else if (wire) {
    if (!wires.includes(wire)) editor.select([], [wire]);
  } else if (!hit.corner) editor.select([]);
}
