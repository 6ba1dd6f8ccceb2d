// The keys that depend on what is selected, or are held down. All others are commands.
import type { KeyboardEvent } from "react";
import type { Side } from "../../core/routing/geometry.ts";
import { goUp, grow, nudge } from "./actions.ts";
import type { Editor } from "./state/editor.ts";
import { selectNeighbour, stepThroughBlocks } from "./state/navigation.ts";

const ARROWS = new Map<string, Side>([
  ["ArrowLeft", "left"],
  ["ArrowRight", "right"],
  ["ArrowUp", "top"],
  ["ArrowDown", "bottom"],
]);
const LONG_STEP = 5;

let presses = 0;

/** Gives whether the key was used. */
function answer(editor: Editor, event: KeyboardEvent): boolean {
  const hasSelection = editor.selectedBlocks.length + editor.selectedWires.length > 0;
  const side = ARROWS.get(event.key);
  const mod = event.ctrlKey || event.metaKey;
  if (!event.repeat) presses++;
  if (side) {
    if (mod && event.shiftKey) grow(editor, side);
    else if (event.altKey || mod || !hasSelection) selectNeighbour(editor, side, event.shiftKey);
    else nudge(editor, side, event.shiftKey ? LONG_STEP : 1, `arrow key ${presses}`);
    return true;
  }
  // With no block to act on, these would reach the browser, which reloads on Ctrl+R.
  if (mod && /^[rdg]$/i.test(event.key) && !event.altKey) return editor.selectedBlocks.length === 0;
  if (mod || event.altKey) return false;
  switch (event.key) {
    case "Tab":
      return hasSelection && stepThroughBlocks(editor, event.shiftKey ? -1 : 1);
    case " ":
      editor.state.setState({ panning: true });
      return true;
    case "Escape":
      if (hasSelection) editor.select([]);
      else if (editor.props.path.length > 0) goUp(editor);
      else return false;
      return true;
    default:
      return false;
  }
}

export function onKeyDown(editor: Editor, event: KeyboardEvent): void {
  if (event.target === editor.surface && answer(editor, event)) event.preventDefault();
}
