// A card becomes a comment by `C` in column 1, so the editor's `--` serves in MODELS text only.
import type { EditorState, Line } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import { mapCards } from "../../core/atp/case/card-map.ts";
import {
  isBlankCard,
  isCardComment,
  isCaseStart,
  isComment,
  isModelsStart,
  isTacsStart,
} from "../../core/atp/deck/deck-line.ts";
import { isInModels } from "./card-map-field.ts";
import { isBlank, misalignmentCount } from "./slots.ts";

function selectedLines({ doc, selection }: EditorState): Line[] {
  const numbers = selection.ranges.flatMap(({ from, to }) => {
    const [first, last] = [doc.lineAt(from).number, doc.lineAt(Math.max(from, to - 1)).number];
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  });
  return [...new Set(numbers)].map((number) => doc.line(number)).filter(({ text }) => !isBlank(text));
}

const hasKeyword = (text: string): boolean =>
  /^[$/]/.test(text) || [isBlankCard, isCaseStart, isTacsStart, isModelsStart].some((is) => is(text));

/** A comment is a card behind `C `, or one whose first blank was typed over with C. Its columns tell which. */
function uncommenting(state: EditorState, lines: readonly Line[]) {
  const behind = lines.map(({ from, text }) => ({ from, to: from + (text[1] === " " ? 2 : 1), insert: "" }));
  const over = lines.map(({ from }) => ({ from, to: from + 1, insert: " " }));
  const docs = [behind, over].map((changes) => state.changes(changes).apply(state.doc));
  const maps = docs.map((doc) => mapCards(doc.toString()).cards);
  return lines.map(({ number }, at) => {
    const texts = docs.map((doc) => doc.line(number).text);
    const [ifBehind, ifOver] = texts.map((text, which) =>
      misalignmentCount(text, (maps[which].get(number) ?? maps[1].get(number))?.fields ?? []),
    );
    return ifOver < ifBehind && !hasKeyword(texts[0]) ? over[at] : behind[at];
  });
}

export const toggleCardComments: Command = (view) => {
  const { state } = view;
  const lines = selectedLines(state);
  if (lines.every(({ from, text }) => isInModels(state, from) && !isComment(text))) return false;
  const changes = state.changes(
    lines.every(({ text }) => isCardComment(text))
      ? uncommenting(state, lines)
      : lines.map(({ from }) => ({ from, insert: "C " })),
  );
  view.dispatch({ changes, selection: state.selection.map(changes, 1), userEvent: "comment" });
  return true;
};
