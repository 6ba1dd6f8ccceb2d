// Accounts for every column of every card. A reader enters each card with the fields that it takes from it. Whatever
// stands elsewhere, and any card that no reader entered, is then reported, so nothing can be passed over in silence.
import { type Diagnostic, errorAt, warningAt } from "../language/diagnostic.ts";
import { CARD_WIDTH, type Card, columns, type Field, fieldText, parseReal, placeOfCard, unsupported } from "./card.ts";
import { misalignedNumbers } from "./misaligned-fields.ts";

/** Learns what each card was taken for. */
export type CardListener = (card: Card, title: string, fields: readonly Field[]) => void;

interface Entry {
  title: string;
  fields: readonly Field[];
}

const UNREAD_HINT =
  'If it is a remark, put "{" before it. If it is an option of ATP, the results may differ from ATP\'s.';

/** A 0 asks for nothing, wherever it stands. */
const isIdle = (text: string): boolean => text.split(/[ ,]+/).every((word) => parseReal(word) === 0);

function unreadColumns(card: Card, { title, fields }: Entry): Diagnostic[] {
  const rest = [...card.text];
  for (const { from, to } of fields) rest.fill("\n", from - 1, to);
  return [...rest.join("").matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: text, index }) => {
    if (isIdle(text)) return [];
    const [from, to] = [index + 1, index + text.length];
    const where = from === to ? `column ${from}` : `columns ${from}-${to}`;
    const message = `"${text}" in ${where} is not read: this card (${title}) has no field there.`;
    return warningAt(placeOfCard(card, { from, to }), "unread-text", message, UNREAD_HINT);
  });
}

function unreadItems(card: Card, items: readonly string[], { title, fields }: Entry): Diagnostic[] {
  if (fields.some(({ from, to }) => from === 1 && to === CARD_WIDTH)) return [];
  const read = new Set(fields.map(({ position }) => position));
  // An output request keeps its column on a free-format card.
  const request = fields.some(({ from }) => from === CARD_WIDTH) ? columns(card, CARD_WIDTH, CARD_WIDTH) : "";
  return items.flatMap((text, position) => {
    if (read.has(position) || isIdle(text) || (position === items.length - 1 && text === request)) return [];
    const message = `"${text}" is not read: this card (${title}) has no field ${position + 1}.`;
    return warningAt(placeOfCard(card), "unread-text", message, UNREAD_HINT);
  });
}

function unknownKeywords(card: Card, { fields }: Entry): Diagnostic[] {
  return fields.flatMap((field) => {
    const word = field.words ? fieldText(card, field).trim() : "";
    if (isIdle(word) || field.words?.includes(word)) return [];
    const message = `The option "${word}" in columns ${field.from}-${field.to} cannot be simulated here.`;
    const hint = `These columns may hold ${field.words?.join(" or ")}.`;
    return errorAt(placeOfCard(card, field), "unsupported", message, hint);
  });
}

export class CardCoverage {
  private readonly entries = new Map<Card, Entry>();
  private readonly listener?: CardListener;

  constructor(listener?: CardListener) {
    this.listener = listener;
  }

  readonly enter: CardListener = (card, title, fields) => {
    this.entries.set(card, { title, fields });
    this.listener?.(card, title, fields);
  };

  /** Adds its findings on `cards` to the reader's. After a fault the reader skips cards, which then need no word. */
  reportUnread(cards: Iterable<Card>, diagnostics: Diagnostic[]): void {
    const faults = diagnostics.filter(({ severity }) => severity === "error");
    const refused = new Set(
      faults.flatMap(({ code, file, range }) => (code === "unsupported" ? `${range.start.line} ${file}` : [])),
    );
    for (const card of cards) {
      const entry = this.entries.get(card);
      if (!entry) {
        if (card.text && faults.length === 0) diagnostics.push(unsupported(card, `The card "${card.text.trim()}"`));
      } else if (!refused.has(`${card.line} ${card.file}`)) {
        const slipped = card.free ? [] : misalignedNumbers(card, entry.fields);
        const unread = card.free ? unreadItems(card, card.free, entry) : unreadColumns(card, entry);
        // What has slipped explains the rest.
        diagnostics.push(...(slipped.length > 0 ? slipped : unread), ...unknownKeywords(card, entry));
      }
    }
  }
}
