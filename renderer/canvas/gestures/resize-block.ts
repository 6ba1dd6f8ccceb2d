import { GRID } from "../../../core/diagram/document.ts";
import { placeBlocks, resizeBlock } from "../../../core/diagram/edits/edits.ts";
import { type Point, snapPoint } from "../../../core/routing/geometry.ts";
import type { Editor } from "../state/editor.ts";
import type { PlacedBlock } from "../state/scene.ts";
import { placedIn } from "../state/scene.ts";
import type { Gesture } from "./track-pointer.ts";

/** Moves one corner, such as `top left`. The opposite one stays, even where the symbol will shrink no further. */
export function resized({ drawing, id }: Editor, block: PlacedBlock, corner: string, by: Point) {
  const [left, top] = [corner.endsWith("left"), corner.startsWith("top")];
  const width = Math.max(GRID, block.width + (left ? -by.x : by.x));
  const height = Math.max(GRID, block.height + (top ? -by.y : by.y));
  const sized = resizeBlock(drawing, id, block.id, { x: block.x, y: block.y, width, height });
  const now = placedIn(sized, id, block.id);
  if (now.width === block.width && now.height === block.height) return drawing;
  const place = {
    x: left ? block.x + block.width - now.width : block.x,
    y: top ? block.y + block.height - now.height : block.y,
  };
  return placeBlocks(sized, id, new Map([[block.id, place]]));
}

export function resizeGesture(editor: Editor, block: PlacedBlock, corner: string, from: Point): Gesture {
  const outcome = (at: Point) => resized(editor, block, corner, snapPoint({ x: at.x - from.x, y: at.y - from.y }));
  return {
    move: (at) => editor.show({ preview: outcome(at) }),
    drop: (at) => editor.apply(outcome(at)),
  };
}
