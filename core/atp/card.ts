// A data card of a case, and the reading of its fields by column or between commas.
import { type Diagnostic, DiagnosticError, errorAt, placeInFile, warningAt } from "../language/diagnostic.ts";
import type { Place } from "../language/source.ts";

export const CARD_WIDTH = 80;

/** What the `$VINTAGE` and `$UNITS` cards before a card, and the miscellaneous card, have set. */
export interface CardSettings {
  /** 0 narrow branch fields, 1 wide, 2 extra wide. */
  vintage: number;
  /** 0: inductances are in mH. Otherwise they are in ohms at this frequency. */
  xopt: number;
  /** 0: capacitances are in µF. Otherwise they are in µS at this frequency. */
  copt: number;
  /** `$PI`: the factor on the R, L and C of pi circuits. */
  piScale: number;
}

/** The columns in which a $PARAMETER symbol has given way to its text. */
export interface Replacement {
  symbol: string;
  from: number;
  to: number;
  /** All the digits of a value that the run gave, which the symbol's columns may be too few for. */
  whole?: string;
}

export interface Card {
  /**
   * As ATP sees it: arguments and parameters put in, in upper case, in-line comments blanked, cut at column 80 and
   * trimmed on the right. A BLANK card is "".
   */
  text: string;
  /** The comma-separated fields of a free-format card, trimmed. */
  free?: readonly string[];
  file: string;
  line: number;
  settings: CardSettings;
  replaced?: readonly Replacement[];
}

export interface Field {
  /** For messages and the editor, such as "Resistance". */
  label: string;
  kind: "name" | "integer" | "real";
  /** Columns, from 1, inclusive. */
  from: number;
  to: number;
  /** Its place among the fields of a free-format card, from 0. */
  position: number;
  /** Decimals implied in a number that has no point: 2 for Fortran's E6.2. */
  decimals?: number;
  /** "inductance" and "capacitance" stand for the units that the card's settings select. */
  unit?: string;
  /** For a field that holds a keyword: the ones that are obeyed. Any other is refused. */
  words?: readonly string[];
}

type FieldSpec = Omit<Field, "position">;

export const nameField = (label: string, from: number, to = from + 5): FieldSpec => ({ label, kind: "name", from, to });

export const keywordField = (label: string, from: number, to: number, words: readonly string[]): FieldSpec => ({
  ...nameField(label, from, to),
  words,
});

/** Columns that are accounted for as a whole: a card's keyword, or text that has no bearing on the results. */
export const textField = (label: string, from = 1, to = CARD_WIDTH): Field => ({
  ...nameField(label, from, to),
  position: 0,
});

export const integerField = (label: string, from: number, to: number): FieldSpec => ({
  label,
  kind: "integer",
  from,
  to,
});

export const realField = (label: string, from: number, to: number, unit?: string, decimals?: number): FieldSpec => ({
  label,
  kind: "real",
  from,
  to,
  unit,
  decimals,
});

/** The fields of one kind of card. Their order here is their order on a free-format card. */
export function layout<Key extends string>(fields: Record<Key, FieldSpec>): Record<Key, Field> {
  const entries = Object.entries<FieldSpec>(fields).map(([key, field], position) => [key, { ...field, position }]);
  return Object.fromEntries(entries);
}

/** Columns `from` to `to`, padded with blanks. */
export function columns(card: Card, from: number, to: number): string {
  return card.text.slice(from - 1, to).padEnd(to - from + 1);
}

/** Columns `from` to `to`, with all the digits of the values that the run gave. So it may be longer than they are. */
export function wholeText({ text, replaced = [] }: Pick<Card, "text" | "replaced">, from = 1, to = CARD_WIDTH): string {
  let result = "";
  let copied = from - 1;
  for (const each of replaced) {
    const isComment = text.slice(each.from - 1, each.to).trim() === "";
    if (!each.whole || each.from < from || each.to > to || isComment) continue;
    result += text.slice(copied, each.from - 1) + each.whole;
    copied = each.to;
  }
  return (result + text.slice(copied, to)).padEnd(to - from + 1);
}

export function fieldText(card: Card, field: Field): string {
  if (card.free) return card.free[field.position] ?? "";
  return card.replaced && field.kind !== "name"
    ? wholeText(card, field.from, field.to)
    : columns(card, field.from, field.to);
}

/** NaN if columns 1 and 2 hold no number. */
export function typeOf(card: Card | undefined): number {
  return card ? parseReal(card.free ? card.free[0] : card.text.slice(0, 2)) : Number.NaN;
}

export function isBlankField(card: Card, field: Field): boolean {
  return fieldText(card, field).trim() === "";
}

/** The field's place, or the whole card's. */
export function placeOfCard(card: Card, field?: Pick<Field, "from" | "to">): Place {
  if (field && !card.free) return placeInFile(card.file, card.line, field.from, field.to);
  return placeInFile(card.file, card.line, 1, Math.max(card.text.length, 1));
}

/** To be thrown. The code `unsupported` marks what ATP accepts but cannot be simulated here. */
export function cardError(card: Card, code: string, message: string, field?: Field, hint?: string): DiagnosticError {
  return new DiagnosticError(errorAt(placeOfCard(card, field), code, message, hint));
}

/** A warning to `check`, and an error to `run`. `what` is a noun phrase: "A type-59 synchronous machine". */
export function unsupported(card: Card, what: string): Diagnostic {
  return errorAt(placeOfCard(card), "unsupported", `${what} cannot be simulated here.`);
}

/** The same, to be thrown. */
export function refusal(card: Card, what: string): DiagnosticError {
  return new DiagnosticError(unsupported(card, what));
}

/** Leading and inner blanks are part of a name. Ground is "". */
export function readName(card: Card, field: Field): string {
  return fieldText(card, field).trimEnd();
}

const FORTRAN_REAL = /^([-+]?)(\d*)(\.\d*)?(?:[ED]([-+]?\d*)|([-+]\d*))?$/i;

/** A number as Fortran reads it: blanks are dropped, and `1.5-3` is 1.5E-3. NaN if it is none. */
export function parseReal(text: string, decimals = 0): number {
  const match = FORTRAN_REAL.exec(text.replaceAll(" ", ""));
  if (!match) return Number.NaN;
  const [, sign, whole, fraction, lettered, bare] = match;
  if (!whole && !fraction && (lettered ?? bare) !== undefined) return Number.NaN;
  const exponent = (Number.parseInt(lettered ?? bare, 10) || 0) - (fraction ? 0 : decimals);
  return Number(`${sign}0${whole}${fraction ?? ""}e${exponent}`) + 0;
}

/** The warning for a number whose missing point changes its value, such as `150` for 1.5. */
export function impliedPointWarning(card: Card, field: Field): Diagnostic | undefined {
  const text = fieldText(card, field).trim();
  if (!field.decimals || card.free || text.includes(".")) return undefined;
  const value = parseReal(text, field.decimals);
  if (!value) return undefined;
  const message = `${field.label}: ATP reads "${text}" as ${value}, because it has no decimal point.`;
  const hint = `Write "${text.replace(/^[-+]?[\d ]*/, "$&.")}" if you mean ${parseReal(text)}.`;
  return warningAt(placeOfCard(card, field), "implied-decimals", message, hint);
}

/** A blank field is 0. Throws a DiagnosticError if the field holds no number. */
export function readReal(card: Card, field: Field, warnings?: Diagnostic[]): number {
  const text = fieldText(card, field);
  const value = parseReal(text, card.free ? 0 : field.decimals);
  if (!Number.isFinite(value)) throw notANumber(card, field, "a number");
  const warning = warnings && impliedPointWarning(card, field);
  if (warning) warnings.push(warning);
  return value;
}

/** A blank field is 0. Throws a DiagnosticError if the field holds no whole number. */
export function readInteger(card: Card, field: Field): number {
  const value = parseReal(fieldText(card, field));
  if (!Number.isInteger(value)) throw notANumber(card, field, "a whole number");
  return value;
}

/** A $PARAMETER symbol is padded to its field's width with underscores. */
export const isSymbol = (text: string): boolean => /^\w+$/.test(text.trim()) && text.includes("_");

function notANumber(card: Card, field: Field, wanted: string): DiagnosticError {
  const where = card.free ? `field ${field.position + 1}` : `columns ${field.from}-${field.to}`;
  const message = `${field.label} (${where}) must be ${wanted}, but is "${fieldText(card, field).trim()}".`;
  const shifted = card.free ? undefined : "Check that no field has shifted.";
  const hint = isSymbol(fieldText(card, field)) ? "Define it in a $PARAMETER block before this card." : shifted;
  return cardError(card, "bad-number", message, field, hint);
}

/** The cards that describe the network, by class, without comments, `$` cards and the BLANK that ends each class. */
export interface NetworkCards {
  branches: Card[];
  switches: Card[];
  /** Without machines: the deck reader refuses those. */
  sources: Card[];
  /** The sets that SUPERIMPOSE MORE SOURCES has put out of use. They act in the phasor solution alone. */
  earlierSources: Card[];
  /** Of a harmonic scan: NEXT FREQUENCY FOR SERIES RLC, and the branches' values at that frequency. */
  nextFrequency: Card[];
  /** Types 2, 3 and 4. */
  initialConditions: Card[];
  outputs: Card[];
  /** The values of sources 1 to 10, a card for each step, without the closing `9999`. */
  sourceValues: Card[];
  /** The request cards that bear on the network, by full keyword, such as "EXACT PHASOR EQUIVALENT". */
  requests: ReadonlyMap<string, Card>;
}
