// The list opens by itself, and cannot know whether a word is finished: `out` may be a new name. So Tab completes, and
// Enter does so only once the user has turned to the list.
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  completionStatus,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, type KeyBinding, keymap } from "@codemirror/view";

const choosing = new WeakSet<EditorView>();

function turningToList({ run, ...keys }: KeyBinding): KeyBinding {
  return { ...keys, run: (view) => !!run?.(view) && !!choosing.add(view) };
}

function onEnter(view: EditorView): boolean {
  if (choosing.has(view) && acceptCompletion(view)) return true;
  closeCompletion(view);
  return false;
}

export const completion: Extension = [
  autocompletion({ icons: false, defaultKeymap: false }),
  Prec.highest(
    keymap.of([
      ...completionKeymap.filter(({ key }) => key !== "Enter" && key !== "Escape").map(turningToList),
      { key: "Escape", run: closeCompletion },
      { key: "Enter", run: onEnter },
      { key: "Tab", run: acceptCompletion },
    ]),
  ),
  EditorView.updateListener.of(({ view, state }) => completionStatus(state) === null && choosing.delete(view)),
];
