// What an edit does to a card in fixed columns: it stays within one field, and moves nothing outside it.
import { type Field, parseReal } from "../../core/atp/card.ts";
import { formatReal } from "../../core/atp/format-real.ts";
import {
  beginsNumber,
  isBlank,
  isNumeric,
  misalignmentCount,
  remarkAt,
  type Slot,
  slotAt,
  slotForTyping,
  textIn,
} from "./slots.ts";

/** In offsets from the start of the line. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** The field that is being typed in. */
export interface Entry {
  slot: Slot;
  /** All that was typed, and the cursor in it, while the field shows a number that was fitted. */
  typed?: { text: string; cursor: number };
}

export type Outcome = { line: string; cursor: number; entry?: Entry; note?: string } | { refusal: string };

/** A card that is off by more columns than this is not taken for one that has slipped. */
const SLIPS = [1, 2, 3];

const spliced = (text: string, { from, to, insert }: Edit): string => text.slice(0, from) + insert + text.slice(to);

const asItIs = (line: string, edit: Edit): Outcome => ({
  line: spliced(line, edit),
  cursor: edit.from + edit.insert.length,
});

function columnsOf({ from, to }: Slot): string {
  return to - from === 1 ? `only column ${to}` : `only columns ${from + 1}–${to}`;
}

const tooLong = (slot: Slot): Outcome => ({
  refusal: slot.kind === "prose" ? `${slot.label} has no more room.` : `${slot.label} has ${columnsOf(slot)}.`,
});

/** The line with `text` as all that a slot holds, from `start` on. Blanks at its end are kept only up to the cursor. */
function written(line: string, slot: Slot, start: number, text: string, cursor: number) {
  const content = " ".repeat(start - slot.from) + text;
  const rest = line.slice(slot.to);
  const whole = line.slice(0, slot.from).padEnd(slot.from) + (rest ? content.padEnd(slot.to - slot.from) : content);
  return { line: isBlank(rest) ? whole.trimEnd().padEnd(cursor) : whole + rest, cursor };
}

function editProse(line: string, slot: Slot, edit: Edit): Outcome {
  const text = spliced(textIn(line, slot), { ...edit, from: edit.from - slot.from, to: edit.to - slot.from }).trimEnd();
  const cursor = edit.from + edit.insert.length;
  if (slot.from + text.length > slot.to || cursor > slot.to) return tooLong(slot);
  return written(line, slot, slot.from, text, cursor);
}

/** A number that is too long is rounded. Typing goes on in all its digits, so that a late exponent still counts. */
function fitNumber(line: string, slot: Slot, text: string, cursor: number): Outcome {
  const value = slot.kind === "real" && beginsNumber(text, slot) ? parseReal(text) : Number.NaN;
  const fitted = Number.isFinite(value) ? formatReal(value, slot.to - slot.from) : undefined;
  if (!fitted) return tooLong(slot);
  const verb = parseReal(fitted) === value ? "written as" : "rounded to";
  return {
    ...written(line, slot, slot.from, fitted, Math.max(slot.to - (text.length - cursor), slot.from)),
    entry: { slot, typed: { text, cursor } },
    note: `${slot.label} has ${columnsOf(slot)}, so ${text} is ${verb} ${fitted.trim()}`,
  };
}

function editValue(line: string, slot: Slot, edit: Edit, entry: Entry | undefined): Outcome {
  const own = textIn(line, slot);
  const [start, end] = [slot.from + own.search(/\S|$/), slot.from + own.trimEnd().length];
  const isEmpty = isBlank(own);
  const insert = edit.insert.trim();
  if (insert.includes(",")) return { refusal: "A comma would put the card in free format. Decimals follow a point." };
  if (isNumeric(slot) && !isEmpty && edit.from > end) {
    return { refusal: `${slot.label} goes on to column ${slot.to}. Tab goes to the next field.` };
  }

  const shown = own.trim();
  const within = (offset: number): number => Math.min(Math.max(offset - start, 0), shown.length);
  let [before, from, to] = [shown, within(edit.from), within(edit.to)];
  if (entry?.typed) {
    // The edit is beside the cursor, which is where `typed` says.
    const shift = entry.typed.text.length - (slot.to - slot.from) - slot.from;
    [before, from, to] = [entry.typed.text, edit.from + shift, edit.to + shift];
  } else if (insert && isNumeric(slot) && edit.to < start) to = shown.length;
  // Whoever types a second point is typing a new number over the old one.
  if (slot.kind === "real" && insert.includes(".") && before.includes(".", to)) to = before.length;
  const width = slot.to - slot.from;
  const overtypes = slot.kind !== "real" && from === to && before.length + insert.length > width;
  const text = spliced(before, { from, to: overtypes ? to + insert.length : to, insert });
  const cursor = from + insert.length;
  if (text.length > width) return fitNumber(line, slot, text, cursor);

  // ATP wants a name at the left of its field, and a whole number or an exponent at the right.
  const atRight = isNumeric(slot) && (isEmpty || end === slot.to || slot.kind === "integer");
  const first = atRight ? slot.to - text.length : Math.min(isEmpty || !text ? slot.from : start, slot.to - text.length);
  return { ...written(line, slot, first, text, first + cursor), entry: { slot } };
}

/** Whether blanks that go in or out here are the way to put a card that has slipped back into its columns. */
function mends(line: string, fields: readonly Field[], { from, to, insert }: Edit): boolean {
  const shifted = (count: number): string =>
    insert
      ? spliced(line, { from, to, insert: " ".repeat(count) })
      : line.slice(0, from).replace(/ *$/, (blanks) => blanks.slice(count - 1)) + line.slice(from + 1);
  return misalignmentCount(line, fields) > 0 && SLIPS.some((count) => misalignmentCount(shifted(count), fields) === 0);
}

/** Blanks are stepped over: putting one in or taking one out would move what follows. */
function editBlanks(line: string, fields: readonly Field[], edit: Edit): Outcome {
  const cursor = edit.from + edit.insert.length;
  if (isBlank(line.slice(edit.to)) || mends(line, fields, edit)) return asItIs(line, edit);
  if (isBlank(line.slice(edit.from, cursor))) return { line, cursor };
  return { refusal: `A blank here would move ${/\S+/.exec(line.slice(edit.from))?.[0]} out of its columns.` };
}

/** Text of several fields goes into the columns where it is put, if they are free. */
function editColumns(line: string, { from, to, insert }: Edit): Outcome {
  const cursor = from + insert.length;
  if (!isBlank(line.slice(to, cursor))) {
    return { refusal: "That would write over other fields. Select them first, or paste it as a line of its own." };
  }
  return { line: spliced(line, { from, to: Math.max(to, cursor), insert: insert.padEnd(to - from) }), cursor };
}

/** `entry` is what the last edit gave, or the field that Tab chose, if the cursor has not moved since. */
export function editCard(line: string, fields: readonly Field[], edit: Edit, entry?: Entry): Outcome {
  const { from, to, insert } = edit;
  const removed = line.slice(from, to);
  const isWhole = from === 0 && to > 1 && to === line.length;
  const makesComment = to === 0 && /^C( |$)/i.test(insert);
  if (isWhole || makesComment) return asItIs(line, edit);
  if (insert === "." && entry?.typed?.text.includes(".") && to === line.length) {
    // What seemed to be too many digits was the start of the next number of a new card.
    return asItIs(line, { from: entry.slot.from, to, insert: `${entry.typed.text}.` });
  }
  const remark = remarkAt(line, from, to, insert);
  if (remark) return editProse(line, remark, edit);
  if (/\S\s+\S/.test(insert) && slotAt(fields, from).kind !== "prose") return editColumns(line, edit);

  // Blanks that are selected along with a value do not count.
  const [first, last] = isBlank(removed)
    ? [from, from]
    : [from + removed.search(/\S/), from + removed.trimEnd().length];
  const here = slotAt(fields, first);
  const isProse = here.kind === "prose" && to <= here.to && from >= here.from && !isBlank(line.slice(here.from, last));
  if (isBlank(insert + removed)) return isProse ? editProse(line, here, edit) : editBlanks(line, fields, edit);
  if (last > here.to) {
    const cleared = editColumns(line, { from, to, insert: "" }) as { line: string };
    return isBlank(insert)
      ? { ...cleared, cursor: from }
      : editCard(cleared.line, fields, { from: first, to: first, insert });
  }

  const chosen = entry && entry.slot.from <= first && last <= entry.slot.to ? entry : undefined;
  const slot = chosen?.slot ?? (first < last ? here : slotForTyping(line, fields, first, insert.trim()));
  const inSlot = { from: first, to: last, insert };
  if (slot.kind === "prose") return editProse(line, slot, isProse ? edit : inSlot);
  // At the end of a line nothing can be moved, so a new card is typed as it comes.
  const followsNumber = isNumeric(slot) && /\d.* $/.test(line.slice(slot.from, from));
  const fits = from + insert.length <= slot.to && !followsNumber;
  const isAppended = from === to && isBlank(line.slice(from)) && (fits || insert === ",") && !chosen;
  return isAppended ? asItIs(line, edit) : editValue(line, slot, inSlot, chosen);
}
