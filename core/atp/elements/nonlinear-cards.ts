// What the cards of types 91 to 93 and 96 to 99 have in common.

import type { Conductor, SingleBranch } from "../../circuit/circuit-types.ts";
import { type Card, columns, type Field, fieldText, refusal, textField, typeOf } from "../card.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_HEAD, BRANCH_OUTPUT, nonlinearFields, type Quantity } from "./layouts.ts";
import { readControl } from "./tacs-control.ts";

interface NonlinearCards<Data extends SingleBranch> {
  title: string;
  kind: Data["kind"];
  type?: number;
  /** In place of a type: it is of type 91 or 92, and has this code and no numbers on its first card. */
  code?: 3333 | 4444 | 5555;
  /** The numbers of the first card. */
  quantities?: Quantity[];
  /** `values` are those numbers. */
  read(card: Card, reader: ElementReader, conductor: Conductor, values: number[]): Data;
  /** A copy takes the characteristic. This gives what it takes from its own card. */
  copy?(values: number[], original: Data): Partial<Data>;
}

/** In place of a steady-state current: ATP is to choose the point. */
export const CHOOSE_POINT = 8888;

export const OPERATING_POINT: Quantity[] = [
  ["Steady-state current", "A"],
  ["Steady-state flux", "Wb"],
];
export const GAP: Quantity[] = [
  ["Flashover voltage", "V"],
  ["Delay", "s"],
];

/** The code is found wherever it stands. */
const CODES = /(?:3333|4444|5555)(?:\.0*|\b)/;

const isCoded = (card: Card): boolean => typeOf(card) === 91 || typeOf(card) === 92;

function codeField(card: Card): Field {
  const { 0: text, index } = CODES.exec(columns(card, 27, 79)) as RegExpExecArray;
  return { ...textField("Kind of characteristic", 27 + index, 26 + index + text.length), position: 7 };
}

/** A segment's number is a count, and 8888 is a code. Neither has implied decimals. */
function readValue(card: Card, reader: ElementReader, field: Field): number {
  const isWhole = field.label === "First segment" || fieldText(card, field).trim() === String(CHOOSE_POINT);
  return reader.number(card, isWhole ? { ...field, decimals: 0 } : field);
}

export function readParameters<Key extends string>(
  reader: ElementReader,
  fields: Record<Key, Field>,
): Record<Key, number> {
  const card = reader.take("a card with the element's parameters");
  reader.describe(card, "Parameters of a nonlinear resistor", fields);
  return reader.numbers(card, fields);
}

export function nonlinearElement<Data extends SingleBranch>(cards: NonlinearCards<Data>): ElementDefinition {
  const { title, kind, type, code, quantities = [] } = cards;
  return {
    among: "branches",
    recognises: (card) =>
      code ? isCoded(card) && Number(CODES.exec(columns(card, 27, 79))?.[0]) === code : typeOf(card) === type,
    read(card, reader, draft) {
      const fields = code ? [codeField(card)] : nonlinearFields(card.settings.vintage === 1, quantities);
      reader.describe(card, title, [...Object.values(BRANCH_HEAD), ...fields], BRANCH_OUTPUT);
      const conductor = draft.conductor(card, "NLN", BRANCH_OUTPUT);
      const values = code ? [] : fields.map((field) => readValue(card, reader, field));
      const original = draft.original<Data>(card, kind);
      const branch = original
        ? { ...original, ...cards.copy?.(values, original), conductor }
        : cards.read(card, reader, conductor, values);
      draft.add<Data>(branch);
      readControl(branch, reader, draft);
    },
  };
}

/** Refuses the rest of the types above 90. */
export const OTHER_NONLINEAR: ElementDefinition = {
  among: "branches",
  recognises: (card) => typeOf(card) > 90,
  read(card) {
    const lack = isCoded(card) ? " without 3333., 4444. or 5555. in columns 39-44" : "";
    throw refusal(card, `A type-${typeOf(card)} branch${lack}`);
  },
};
