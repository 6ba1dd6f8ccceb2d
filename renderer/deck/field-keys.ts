// On a card, Tab goes from field to field and Enter begins a new card: indenting or parting it would shift columns.
import { Prec } from "@codemirror/state";
import { type Command, keymap } from "@codemirror/view";
import { fixedFieldsAt, isInModels } from "./card-map-field.ts";
import { setTyping, toggleFreeTyping, typing } from "./field-typing.ts";
import { slotAt, textIn } from "./slots.ts";

/** The field's value is selected, so that typing replaces it. */
const toField =
  (direction: 1 | -1): Command =>
  (view) => {
    const { state } = view;
    const { head } = state.selection.main;
    const fields = fixedFieldsAt(state, head);
    if (!fields) return false;
    const line = state.doc.lineAt(head);
    const here = state.field(typing).entry?.slot.from ?? head - line.from;
    const starts = fields.map(({ from }) => from - 1).sort((a, b) => a - b);
    const start = direction > 0 ? starts.find((each) => each > here) : starts.findLast((each) => each < here);
    if (start === undefined || (start > line.length && state.readOnly)) return true;
    const slot = slotAt(fields, start);
    view.dispatch({
      changes: start > line.length ? { from: line.to, insert: " ".repeat(start - line.length) } : undefined,
      selection: { anchor: line.from + start + textIn(line.text, slot).trimEnd().length, head: line.from + start },
      effects: setTyping.of({ entry: { slot } }),
      scrollIntoView: true,
      userEvent: start > line.length ? "input.type" : "select",
      filter: false,
    });
    return true;
  };

const newCard: Command = (view) => {
  const { state } = view;
  const { from, to } = state.selection.main;
  if (state.readOnly || isInModels(state, from)) return false;
  const line = state.doc.lineAt(from);
  const isWithin = to > line.from && (to < line.to || (to === line.to && from > line.from));
  const staysWhole = isWithin && fixedFieldsAt(state, from) && !state.field(typing).free;
  const changes = staysWhole ? { from: line.to, insert: "\n" } : { from, to, insert: "\n" };
  view.dispatch({ changes, selection: { anchor: changes.from + 1 }, scrollIntoView: true, userEvent: "input" });
  return true;
};

export const fieldKeys = Prec.high(
  keymap.of([
    { key: "Tab", run: toField(1), shift: toField(-1) },
    { key: "Enter", run: newCard, shift: newCard },
    { key: "Insert", run: toggleFreeTyping },
  ]),
);
