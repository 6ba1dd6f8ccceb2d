// What a circuit element is to the reader of a case.

import type { Card } from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";

export interface ElementDefinition {
  /** The class of cards in which it stands. */
  among: "branches" | "switches";
  /** Whether this card is its first. */
  recognises(card: Card): boolean;
  /** Whether a card that it recognises can only be a later one, so that reading cannot go on there after a fault. */
  isLaterCard?(card: Card): boolean;
  /** Describes and reads the first card and those that belong to it, and adds what they make to the circuit. */
  read(first: Card, reader: ElementReader, draft: CircuitBuilder): void;
}
