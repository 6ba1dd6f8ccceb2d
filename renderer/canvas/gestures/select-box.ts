import { overlaps, type Point, segmentsOf, spanning } from "../../../core/routing/geometry.ts";
import { type DiagramSelection, NO_SELECTION } from "../state/canvas-types.ts";
import type { Editor } from "../state/editor.ts";
import { pathOf } from "../state/scene.ts";
import type { Gesture } from "./track-pointer.ts";

/** Selects the blocks that the box touches; or, if it touches none, the wires. */
export function boxGesture(editor: Editor, from: Point, adding: boolean): Gesture {
  const kept = adding ? editor.props.selection : NO_SELECTION;
  const selectionTo = (at: Point): DiagramSelection => {
    const box = spanning(from, at);
    const { scene } = editor;
    const blocks = [...scene.blocks.values()].filter((block) => overlaps(block, box));
    const wires = (blocks.length > 0 ? [] : scene.diagram.wires).filter((wire) =>
      segmentsOf(pathOf(scene, wire) ?? []).some((segment) => overlaps(segment, box)),
    );
    return {
      blocks: [...new Set([...kept.blocks, ...blocks.map(({ id }) => id)])],
      wires: [...new Set([...kept.wires, ...wires.map(({ id }) => id)])],
    };
  };
  return {
    move: (at) => editor.show({ box: spanning(from, at), selection: selectionTo(at) }),
    drop: (at) => editor.props.onSelectionChange(selectionTo(at)),
    click: () => editor.props.onSelectionChange(kept),
  };
}
