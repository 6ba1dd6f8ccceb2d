// Reads the elements and their numbers from one class of cards. A bad number is reported and read as NaN, so that the element's other cards are
// still taken as its own; a fault in its structure is thrown.

import { type Diagnostic, DiagnosticError } from "../../language/diagnostic.ts";
import {
  type Card,
  cardError,
  type Field,
  fieldText,
  parseReal,
  readInteger,
  readName,
  readReal,
  refusal,
  unsupported,
} from "../card.ts";
import type { CardListener } from "../card-coverage.ts";
import { requestWords } from "./unknown-cards.ts";

export const END_OF_LIST = 9999;
/** In place of a first point: the curve is a sum of hyperbolic tangents. */
const SMOOTH_CURVE = -333777;

export class ElementReader {
  readonly diagnostics: Diagnostic[];

  private readonly cards: readonly Card[];
  private readonly listener: CardListener;
  private at = 0;

  constructor(cards: readonly Card[], diagnostics: Diagnostic[], listener: CardListener) {
    this.cards = cards;
    this.diagnostics = diagnostics;
    this.listener = listener;
  }

  peek(): Card | undefined {
    return this.cards[this.at];
  }

  /** `wanted` is a noun phrase, for the message if the class ends first or the card does not fit. */
  take(wanted: string, fits: (card: Card) => boolean = () => true): Card {
    const card = this.cards[this.at];
    if (!card || !fits(card))
      throw cardError(this.cards[this.at - 1], "missing-card", `This card must be followed by ${wanted}.`);
    this.at++;
    return card;
  }

  /**
   * Reads element after element. After a fault it goes on at the next card for which `begins` holds. The cards that
   * belong to a refused element cannot be told from others, so no fault is found with them until an element has been
   * read whole.
   */
  forEach(read: (card: Card) => void, begins: (card: Card) => boolean = () => true): void {
    const { cards, diagnostics } = this;
    let isLost = false;
    while (this.at < cards.length) {
      const card = cards[this.at++];
      const count = diagnostics.length;
      try {
        read(card);
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        diagnostics.push(error.diagnostic);
        while (this.at < cards.length && !begins(cards[this.at])) this.at++;
      }
      const faults = diagnostics.slice(count).filter(({ severity }) => severity === "error");
      const request = faults.length > 0 && requestWords(card);
      const refused =
        faults.find(({ code }) => code === "unsupported") ?? (request && unsupported(card, `The request "${request}"`));
      if (refused) diagnostics.splice(count, diagnostics.length, refused);
      else if (isLost && faults.length > 0) diagnostics.length = count;
      else isLost = false;
      isLost ||= Boolean(refused);
    }
  }

  /** Says what the card is, and which fields are read from it. Text in other columns is reported. */
  describe(card: Card, title: string, fields: readonly Field[] | Record<string, Field>, output?: Field): void {
    this.listener(card, title, output ? [...Object.values(fields), output] : Object.values(fields));
  }

  number(card: Card, field: Field): number {
    try {
      return field.kind === "integer" ? readInteger(card, field) : readReal(card, field, this.diagnostics);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.diagnostics.push(error.diagnostic);
      return Number.NaN;
    }
  }

  /** Every numeric field of a layout. */
  numbers<Key extends string>(card: Card, fields: Record<Key, Field>): Record<Key, number> {
    const numeric = Object.entries<Field>(fields).filter(([, field]) => field.kind !== "name");
    return Object.fromEntries(numeric.map(([key, field]) => [key, this.number(card, field)])) as Record<Key, number>;
  }

  /** `count` numbers, on as many cards as they need. */
  list(title: string, fields: readonly Field[], count: number): number[] {
    const values: number[] = [];
    while (values.length < count) {
      const card = this.take(`the rest of the ${title}`);
      const used = fields.slice(0, count - values.length);
      this.describe(card, `Line: ${title}`, used);
      for (const field of used) values.push(this.number(card, field));
    }
    return values;
  }

  /** The points of a characteristic, up to the card that holds 9999. */
  points(fields: readonly Field[]): { card: Card; values: number[] }[] {
    const points: { card: Card; values: number[] }[] = [];
    for (;;) {
      const next = this.peek();
      const first = next ? parseReal(fieldText(next, fields[0])) : Number.NaN;
      // A card with a name where a number belongs is the next element, and the closing card was forgotten.
      if (!next || (Number.isNaN(first) && /[A-CF-Z]/.test(readName(next, fields[0])))) {
        const message = "The characteristic must end with a card that holds 9999.";
        throw cardError(this.cards[this.at - 1], "missing-card", message);
      }
      const card = this.take("a point");
      if (first === SMOOTH_CURVE) throw refusal(card, `A smooth saturation curve (${SMOOTH_CURVE})`);
      this.describe(
        card,
        first === END_OF_LIST ? "End of the characteristic" : "Point of a characteristic",
        first === END_OF_LIST ? fields.slice(0, 1) : fields,
      );
      if (first === END_OF_LIST) return points;
      points.push({ card, values: fields.map((field) => this.number(card, field)) });
    }
  }
}
