// What the editor remembers from one keystroke on a card to the next.
import { StateEffect, StateField } from "@codemirror/state";
import { type EditorView, showTooltip } from "@codemirror/view";
import { element } from "../editor/element.ts";
import type { Entry } from "./card-edit.ts";

interface Typing {
  /** The user has let go of the fields, and edits cards as plain text. */
  free?: boolean;
  entry?: Entry;
  /** Why the last edit was fitted or refused. It shows at the cursor. */
  note?: string;
}

export const setTyping = StateEffect.define<Typing>();

function noteView(note: string) {
  const dom = element("div", "editor-help deck-note", note);
  dom.role = "alert";
  return { dom };
}

export const typing = StateField.define<Typing>({
  create: () => ({}),
  update(value, { effects, docChanged, selection }) {
    const set = effects.findLast((effect) => effect.is(setTyping));
    return set || docChanged || selection ? { free: value.free, ...set?.value } : value;
  },
  provide: (field) =>
    showTooltip.compute([field], (state) => {
      const { note } = state.field(field);
      return note ? { pos: state.selection.main.head, create: () => noteView(note) } : null;
    }),
});

export function toggleFreeTyping(view: EditorView): boolean {
  view.dispatch({ effects: setTyping.of({ free: !view.state.field(typing).free }) });
  return true;
}
