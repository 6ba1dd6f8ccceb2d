// The ranges of a card within which text may move. Offsets are from 0, and `to` is past the end.
import { type Card, type Field, fieldText, parseReal } from "../../core/atp/card.ts";
import { blankComments, upperCase } from "../../core/atp/deck/deck-line.ts";
import { misalignedNumbers } from "../../core/atp/misaligned-fields.ts";

export interface Slot {
  from: number;
  to: number;
  /** `prose` may hold blanks: an expression, a remark in braces, or columns that no field has. */
  kind: Field["kind"] | "prose";
  label: string;
}

/** No name is longer; a wider field of letters holds a keyword or an expression. */
const WIDEST_NAME = 8;
const NODE_WIDTH = 6;

export const isBlank = (text: string): boolean => text.trim() === "";

export const isNumeric = ({ kind }: Slot): boolean => kind === "real" || kind === "integer";

export const textIn = (line: string, { from, to }: Slot): string => line.slice(from, to);

/** Whether more typing could make a number of it. */
export function beginsNumber(text: string, { kind }: Slot): boolean {
  return (kind === "integer" ? /^[-+]?\d*$/ : /^[-+]?\d*\.?\d*((?<=[\d.])[ED][-+]?\d*)?$/i).test(text.trim());
}

/** The field that holds a column, or else the columns between two fields. */
export function slotAt(fields: readonly Field[], offset: number): Slot {
  const field = fields.find(({ from, to }) => from - 1 <= offset && offset < to);
  if (field) {
    const { from, to, kind, label } = field;
    return { from: from - 1, to, label, kind: kind === "name" && to - from >= WIDEST_NAME ? "prose" : kind };
  }
  return {
    from: Math.max(0, ...fields.flatMap(({ to }) => (to <= offset ? to : []))),
    to: Math.min(...fields.flatMap(({ from }) => (from > offset ? from - 1 : []))),
    kind: "prose",
    label: "The space between two fields",
  };
}

/** The remark in braces that an edit lies in or begins, with the blanks after it. It may lie across fields. */
export function remarkAt(line: string, from: number, to: number, insert: string): Slot | undefined {
  const opened = line.slice(0, from).search(/\{[^}]*$/);
  const isOpening = insert.startsWith("{") || (line[from] === "{" && to > from);
  const isClosed = opened < 0 && /\}$/.test(line.slice(0, from)) && !insert;
  if (opened < 0 && !isOpening && !isClosed) return undefined;
  const rest = line.slice(to);
  const end = (/^[^{]*\}/.test(rest) ? /\} *(?=\S)/ : / {2,}(?=\S)/).exec(rest);
  return { from, to: end ? to + end.index + end[0].length : Infinity, kind: "prose", label: "The remark" };
}

/** Where typing goes. At the edge between two fields, that is the value that ends there, unless it cannot be meant. */
export function slotForTyping(line: string, fields: readonly Field[], cursor: number, insert: string): Slot {
  const [left, right] = [slotAt(fields, Math.max(cursor - 1, 0)), slotAt(fields, cursor)];
  if (left.from === right.from || isBlank(line[cursor - 1] ?? "") || left.kind === "prose") return right;
  const value = textIn(line, left);
  const continues = isNumeric(left) && beginsNumber(value + insert, left);
  if (left.kind === "real" && (continues || /^\d/.test(insert))) return left;
  // A new card is typed straight through, from one full field into the next, and from its type into its first node.
  const hasRoom = continues && value.startsWith(" ");
  if (isBlank(line.slice(cursor))) return hasRoom && right.kind !== "name" ? left : right;
  if (hasRoom) return left;
  const beginsName = left.kind === "integer" && !continues && right.kind === "name";
  return beginsName || !isBlank(line[cursor]) ? right : left;
}

/** How many signs there are that a card's text stands in other columns than it should. */
export function misalignmentCount(line: string, fields: readonly Field[]): number {
  const card = { text: upperCase(blankComments(line)), file: "", line: 1 } as Card;
  const misfits = fields.filter((field) => {
    const own = fieldText(card, field);
    return field.kind === "name"
      ? field.to - field.from + 1 === NODE_WIDTH && /^ +\S/.test(own)
      : Number.isNaN(parseReal(own));
  });
  return misfits.length + misalignedNumbers(card, fields).length;
}
