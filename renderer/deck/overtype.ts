// Holds the user's edits of cards to their fields, so that no keystroke or paste shifts a column.
import {
  type ChangeSpec,
  EditorSelection,
  EditorState,
  type Extension,
  type Line,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import type { Field } from "../../core/atp/card.ts";
import { changesBetween } from "../editor/text-changes.ts";
import { type Edit, type Entry, editCard } from "./card-edit.ts";
import { fixedFieldsAt } from "./card-map-field.ts";
import { setTyping, typing } from "./field-typing.ts";
import { isBlank, slotAt } from "./slots.ts";

/** `cursor` is from the start of the line, and absent if the edit is left as it is. */
type ConfinedEdit = { changes: ChangeSpec; cursor?: number; entry?: Entry; note?: string } | { refusal: string };

/** An edit that joins or parts lines. What is left of the last card must stay in its columns. */
function holdAcrossLines({ doc }: EditorState, edit: Edit): ConfinedEdit {
  const [first, last] = [doc.lineAt(edit.from), doc.lineAt(edit.to)];
  const [head, column] = [first.text.slice(0, edit.from - first.from), edit.to - last.from];
  const before = (head + edit.insert).replace(/^[\s\S]*\n/, "");
  if (isBlank(last.text.slice(column)) || before.length === column) return { changes: edit };
  if (column === 0 && edit.insert) return { changes: { ...edit, insert: `${edit.insert}\n` } };
  if (column === 0 && isBlank(head)) return { changes: { ...edit, from: first.from } };
  if (first.number < last.number && before.length < column) {
    return { changes: { ...edit, insert: edit.insert + " ".repeat(column - before.length) } };
  }
  return { refusal: "That would move a card out of its columns. Whole cards go in at the start of a line." };
}

/** Several edits, as Replace all makes, are taken field by field. */
function byField(line: Line, fields: readonly Field[], edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const { from, to, insert } of edits) {
    const edit = { from: from - line.from, to: to - line.from, insert };
    const last = joined.at(-1);
    if (last && slotAt(fields, last.from).from === slotAt(fields, edit.from).from) {
      Object.assign(last, { to: edit.to, insert: last.insert + line.text.slice(last.to, edit.from) + insert });
    } else joined.push(edit);
  }
  return joined;
}

function holdInLine(line: Line, fields: readonly Field[], edits: readonly Edit[], entry?: Entry): ConfinedEdit {
  let held = { line: line.text, cursor: 0 };
  for (const edit of byField(line, fields, edits).reverse()) {
    const outcome = editCard(held.line, fields, edit, entry);
    if ("refusal" in outcome) return outcome;
    held = { ...held, ...outcome };
  }
  const changes = changesBetween(line.text, held.line).map(({ from, to, insert }) => ({
    from: line.from + from,
    to: line.from + to,
    insert,
  }));
  return { ...held, changes };
}

/** The edits of a transaction, by the line on which each ends. */
function editsByLine({ changes, startState }: Transaction): Map<number, Edit[]> {
  const lines = new Map<number, Edit[]>();
  changes.iterChanges((from, to, _from, _to, text) => {
    const { number } = startState.doc.lineAt(to);
    lines.set(number, [...(lines.get(number) ?? []), { from, to, insert: text.toString() }]);
  });
  return lines;
}

function hold(transaction: Transaction): Transaction | TransactionSpec {
  const { startState: state } = transaction;
  const { free, entry } = state.field(typing);
  const userEvent = ["input.type", "input", "delete", "move.drop"].find((event) => transaction.isUserEvent(event));
  if (!userEvent || free || !transaction.docChanged) return transaction;
  const groups = [...editsByLine(transaction)].map(([number, edits]) => {
    const line = state.doc.line(number);
    return { line, edits, fields: fixedFieldsAt(state, line.from) };
  });
  if (!groups.some(({ fields }) => fields)) return transaction;

  const isAtCursor = groups.length === 1 && groups[0].edits.length === 1 && !transaction.isUserEvent("input.replace");
  const all = groups.flatMap(({ line, edits, fields }): (ConfinedEdit & { line: Line })[] => {
    if (!fields) return [{ line, changes: edits }];
    const spansLines = edits.some(({ from, insert }) => from < line.from || insert.includes("\n"));
    if (spansLines) return edits.map((edit) => ({ line, ...holdAcrossLines(state, edit) }));
    return [{ ...holdInLine(line, fields, edits, isAtCursor ? entry : undefined), line }];
  });
  const refused = all.find((each) => "refusal" in each);
  if (refused) {
    const note = isAtCursor ? refused.refusal : `Line ${refused.line.number}: ${refused.refusal} Nothing was changed.`;
    return { effects: setTyping.of({ entry, note }) };
  }

  const held = all.filter((each) => "changes" in each);
  const changes = state.changes(held.map((each) => each.changes));
  const cursors = held.map(({ line, cursor }, at) =>
    cursor === undefined
      ? changes.mapPos(groups[Math.min(at, groups.length - 1)].edits[0].to, 1)
      : changes.mapPos(line.from, -1) + cursor,
  );
  const follows = !transaction.isUserEvent("input.replace") && transaction.selection;
  return {
    changes,
    selection: follows ? EditorSelection.create(cursors.map((at) => EditorSelection.cursor(at))) : undefined,
    effects: setTyping.of({ entry: isAtCursor ? held[0].entry : undefined, note: held.find(({ note }) => note)?.note }),
    scrollIntoView: transaction.scrollIntoView,
    userEvent,
  };
}

export const overtyping: Extension = EditorState.transactionFilter.of(hold);
