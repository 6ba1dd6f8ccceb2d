// Go to definition, select references, rename and format.
import { EditorSelection, type EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { isBundled } from "../../core/language/libraries.ts";
import type { ModelsDocument } from "../../core/language/services/document.ts";
import { formatEdits } from "../../core/language/services/format.ts";
import { definitionAt, referencesAt, rename, renameObstacle } from "../../core/language/services/references.ts";
import { placeOf } from "../../core/language/source.ts";
import { notify } from "../controls/notices.tsx";
import { includedFiles } from "./included-files.ts";
import { LONGEST_SERVED_TEXT, modelsDocument } from "./models-document.ts";
import { askForName } from "./RenameDialog.tsx";
import { changesBetween } from "./text-changes.ts";

function documentOrNotice(state: EditorState): ModelsDocument | undefined {
  const document = modelsDocument(state);
  if (!document) notify(`This works on texts of up to ${LONGEST_SERVED_TEXT.toLocaleString("en")} characters.`);
  return document;
}

export function goToDefinition(view: EditorView, offset = view.state.selection.main.head): void {
  const document = documentOrNotice(view.state);
  if (!document) return;
  const span = definitionAt(document, offset);
  if (!span) notify("There is no name here that this text defines.");
  else if (span.source === document.source) {
    const effects = EditorView.scrollIntoView(span.start, { y: "center" });
    view.dispatch({ selection: { anchor: span.start, head: span.end }, effects });
  } else if (isBundled(span.source)) notify(`It comes from a bundled library. The help page Libraries describes it.`);
  else view.state.facet(includedFiles)?.open(placeOf(span));
}

export function selectReferences(view: EditorView): void {
  const document = documentOrNotice(view.state);
  if (!document) return;
  const { head } = view.state.selection.main;
  const spans = referencesAt(document, head).filter(({ source }) => source === document.source);
  if (spans.length === 0) notify("There is no name here that this text defines.");
  else {
    const main = Math.max(
      spans.findIndex(({ end }) => end >= head),
      0,
    );
    view.dispatch({
      selection: EditorSelection.create(
        spans.map(({ start, end }) => EditorSelection.range(start, end)),
        main,
      ),
    });
    notify(spans.length === 1 ? "It stands only here." : `It stands in ${spans.length} places, now selected.`);
  }
}

export async function renameAtCursor(view: EditorView): Promise<void> {
  const { state } = view;
  const { head } = state.selection.main;
  const document = documentOrNotice(state);
  const obstacle = document && renameObstacle(document, head);
  if (obstacle) notify(obstacle);
  const word = state.wordAt(head);
  if (!document || obstacle || !word) return;
  const edits = await askForName(state.sliceDoc(word.from, word.to), (name) => rename(document, head, name));
  if (edits && view.state.doc === state.doc) view.dispatch({ changes: edits, userEvent: "rename" });
  view.focus();
}

export function formatText(view: EditorView): void {
  const { state } = view;
  const source = documentOrNotice(state)?.source;
  if (!source) return;
  const edits = formatEdits(source);
  if (!edits) notify("The text has a syntax error. Mend it, and then format.");
  const changes = (edits ?? []).flatMap(({ from, to, insert }) => {
    const line = state.sliceDoc(from, to);
    // Where the mask hides part of a line, such as a card's remark, the formatter has not seen all of it.
    if (line !== source.text.slice(from, to)) return [];
    return changesBetween(line, insert).map((change) => ({
      ...change,
      from: from + change.from,
      to: from + change.to,
    }));
  });
  if (changes.length > 0) view.dispatch({ changes, userEvent: "format" });
}

export const definitionOnClick: Extension = EditorView.domEventHandlers({
  mousedown(event, view) {
    const offset = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
    if (offset === null) return false;
    goToDefinition(view, offset);
    view.focus();
    return true;
  },
});
