// How the palette and the inspector, which stand in other panels, reach the canvas on show.
import { create } from "zustand";
import type { Point } from "../../../core/routing/geometry.ts";
import { add, addedAt } from "../edits/add-block.ts";
import type { BlockRecipe } from "../edits/block-entries.ts";
import type { Editor } from "../state/editor.ts";
import { isOverCanvas, screenPoint, trackPointer } from "./track-pointer.ts";

interface MountedCanvas {
  editor?: Editor;
  /** A block to scroll to, once the diagram at its path is on show. */
  reveal?: { path: readonly string[]; block: string };
}

export const useMountedCanvas = create<MountedCanvas>(() => ({}));

export function mountedEditor(): Editor | undefined {
  return useMountedCanvas.getState().editor;
}

export function revealBlock(path: readonly string[], block: string): void {
  useMountedCanvas.setState({ reveal: { path, block } });
}

/** Adds a block near the selection. */
export function addToCanvas(recipe: BlockRecipe): void {
  const editor = mountedEditor();
  editor?.closePrompt();
  if (editor) add(editor, recipe);
}

/** `carry` is told where the pointer is while it is away from the canvas; over it, the block itself is shown. */
export function dragToCanvas(recipe: BlockRecipe, press: Point, carry: (at: Point | undefined) => void): void {
  const editor = mountedEditor();
  if (!editor) return;
  editor.settle();
  const isOver = (event: PointerEvent): boolean =>
    isOverCanvas(editor, screenPoint(event)) && editor.state.getState().prompt?.type !== "script";
  trackPointer(editor, press, {
    fromOutside: true,
    move(at, event) {
      carry(isOver(event) ? undefined : screenPoint(event));
      if (!isOver(event)) return editor.show(undefined);
      const { drawing, block, candidates } = addedAt(editor, recipe, at, false);
      editor.show({ preview: drawing, selection: { blocks: [block], wires: [] }, candidates });
    },
    drop: (at, event) => isOver(event) && add(editor, recipe, at),
    finish: () => carry(undefined),
  });
}
