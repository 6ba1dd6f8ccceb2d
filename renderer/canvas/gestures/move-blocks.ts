import { duplicateBlocks } from "../../../core/diagram/edits/clipboard.ts";
import { moveBlocks } from "../../../core/diagram/edits/edits.ts";
import { boundsOf, type Point, samePoint, snapPoint } from "../../../core/routing/geometry.ts";
import { insertWhereDropped } from "../edits/insert-block.ts";
import type { Editor } from "../state/editor.ts";
import { placedIn } from "../state/scene.ts";
import type { Gesture } from "./track-pointer.ts";

export function toggled(ids: readonly string[], id: string): string[] {
  return ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}

/** A press on a block. `adding` is a press with Shift or Ctrl; a drag with `copying` leaves the originals behind. */
export function moveGesture(editor: Editor, block: string, from: Point, adding: boolean, copying: boolean): Gesture {
  const selected = editor.selectedIds;
  const held = selected.includes(block) ? selected : adding && !copying ? [...selected, block] : [block];
  if (!adding && held !== selected) editor.select(held);
  let subject: { drawing: typeof editor.drawing; blocks: readonly string[] } | undefined;
  let shown: Point | undefined;

  const copies = () => {
    const { drawing, blocks } = duplicateBlocks(editor.drawing, editor.id, held);
    const [originals, made] = [held, blocks].map((ids) => boundsOf(ids.map((id) => placedIn(drawing, editor.id, id))));
    const back = { x: originals.x - made.x, y: originals.y - made.y };
    return { drawing: moveBlocks(drawing, editor.id, blocks, back), blocks };
  };
  const shiftTo = (at: Point): Point => snapPoint({ x: at.x - from.x, y: at.y - from.y });
  const outcome = (shift: Point, final: boolean) => {
    subject ??= copying ? copies() : { drawing: editor.drawing, blocks: held };
    const { blocks } = subject;
    const moved = moveBlocks(subject.drawing, editor.id, blocks, shift);
    const inserted = blocks.length === 1 ? insertWhereDropped(editor.scene, moved, blocks[0], final) : undefined;
    return { drawing: inserted?.drawing ?? moved, blocks, candidates: inserted?.wires };
  };

  return {
    move(at) {
      const shift = shiftTo(at);
      if (shown && samePoint(shown, shift)) return;
      shown = shift;
      const { drawing, blocks, candidates } = outcome(shift, false);
      editor.show({ preview: drawing, selection: { blocks, wires: [] }, candidates });
    },
    drop(at) {
      const shift = shiftTo(at);
      if (shift.x === 0 && shift.y === 0) return;
      const { drawing, blocks } = outcome(shift, true);
      editor.apply(drawing, blocks);
    },
    click() {
      if (adding) editor.select(toggled(selected, block), editor.props.selection.wires);
      else editor.select([block]);
    },
  };
}
