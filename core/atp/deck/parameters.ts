// $PARAMETER blocks: symbols that are replaced, as text, on the cards after them.
import { type Diagnostic, DiagnosticError, errorAt, warningAt } from "../../language/diagnostic.ts";
import type { Replacement } from "../card.ts";
import { formatReal } from "../format-real.ts";
import { evaluateFortran, FortranError, namesIn, parseFortran } from "../fortran-expression.ts";
import { blankComments, type DeckLine, placeOfLine, upperCase } from "./deck-line.ts";
import type { Word } from "./models-words.ts";

/** Rounding a value to its symbol's width is worth a warning beyond this share. */
const NOTABLE_ROUNDING = 1e-3;

interface SymbolText {
  /** As wide as the symbol. */
  text: string;
  isNumber: boolean;
  whole?: string;
  /** Given when the symbol is first used. */
  warning?: Diagnostic;
}

/** `RF____` and `rf` are one name to the user: the underscores only give the symbol its width. */
export const parameterKey = (name: string): string => upperCase(name).replace(/^_+|(?<!_)_+$/g, "");

interface ConditionalState {
  /** Whether the lines of the present branch count. */
  active: boolean;
  /** Whether no later branch can count. */
  settled: boolean;
}

export class Parameters {
  /** The numeric symbols that the deck defines, by `parameterKey`. */
  readonly defined = new Map<string, number>();
  readonly values = new Map([
    ["KNT", 1],
    ["MAXKNT", 1],
    ["PI", Math.PI],
    ["TWOPI", 2 * Math.PI],
    ["ZERO", 0],
    ["UNITY", 1],
  ]);
  private readonly replacements = new Map<string, SymbolText>();
  /** The names whose values the run gave, or that follow from those. They are used with all their digits. */
  private readonly given = new Set<string>();
  private readonly diagnostics: Diagnostic[];
  private readonly conditions: ConditionalState[] = [];
  private readonly overrides: ReadonlyMap<string, number>;
  /** The symbols' lengths, longest first, so that a symbol inside another does not spoil it. */
  private widths: number[] = [];

  /** `overrides` are by `parameterKey`. */
  constructor(overrides: ReadonlyMap<string, number>, diagnostics: Diagnostic[]) {
    this.diagnostics = diagnostics;
    this.overrides = overrides;
    this.values.set("KNT", overrides.get("KNT") ?? 1);
  }

  /** Takes one line of a block. Throws a DiagnosticError. */
  define(line: DeckLine): void {
    try {
      const text = blankComments(line.text).trim();
      if (!this.branch(upperCase(text)) && this.isActive()) this.assign(text, line);
    } catch (error) {
      if (!(error instanceof FortranError)) throw error;
      throw new DiagnosticError(errorAt(placeOfLine(line), "bad-parameter", error.message));
    }
  }

  /** Takes the BLANK card that ends a block. Throws a DiagnosticError. */
  endBlock(line: DeckLine): void {
    if (this.conditions.splice(0).length === 0) return;
    throw new DiagnosticError(errorAt(placeOfLine(line), "bad-parameter", "An IF of this block has no ENDIF."));
  }

  /** In a loop, the pass is a parameter like any other. */
  setPasses(count: number): void {
    this.values.set("MAXKNT", count);
    if (count > 1) this.defined.set("KNT", this.values.get("KNT") ?? 1);
  }

  /** Whether the run has chosen one pass of a loop. */
  get hasPass(): boolean {
    return this.overrides.has("KNT");
  }

  /** Replaces the symbols of a card, wherever they stand. `keepsGiven` leaves those whose values the run gave. */
  inCard(line: DeckLine, keepsGiven = false): DeckLine {
    const found = this.find(line.text).filter(([, symbol]) => !keepsGiven || !this.replacements.get(symbol)?.whole);
    return this.replaced(line, found, ({ text }) => text);
  }

  /** Each symbol with its offset. */
  private find(text: string): [at: number, symbol: string][] {
    if (this.widths.length === 0) return [];
    const upper = upperCase(text);
    const found: [at: number, symbol: string][] = [];
    for (let at = 0; at < upper.length; at++) {
      const width = upper[at] !== " " && this.widths.find((each) => this.replacements.has(upper.slice(at, at + each)));
      if (!width) continue;
      const symbol = upper.slice(at, at + width);
      found.push([at, symbol]);
      at += symbol.length - 1;
    }
    return found;
  }

  /** In MODELS text a number replaces only a whole word, and nothing replaces a name of the text's own. */
  inModels(line: DeckLine, words: readonly Word[]): DeckLine {
    const found = this.find(line.text).filter(([from, symbol]) => {
      const word = words.find(({ at, text }) => at < from + symbol.length && at + text.length > from);
      if (this.replacements.get(symbol)?.isNumber) return word?.isOwn === false && word.text.length <= symbol.length;
      // A text may stand for a name, but only where it is written as its symbol is.
      return !word?.isOwn || line.text.startsWith(symbol, from) || symbol.includes("_");
    });
    // Two minus signs would begin a comment.
    return this.replaced(
      line,
      found,
      ({ text, whole }) => whole?.replace(/^-.*/, "($&)").padStart(text.length) ?? text,
    );
  }

  private replaced(line: DeckLine, found: [number, string][], textOf: (symbol: SymbolText) => string): DeckLine {
    if (found.length === 0) return line;
    let text = "";
    let copied = 0;
    const replaced = found.map(([at, symbol]): Replacement => {
      const known = this.replacements.get(symbol) as SymbolText;
      if (known.warning) this.diagnostics.push(known.warning);
      known.warning = undefined;
      text += line.text.slice(copied, at);
      const from = text.length + 1;
      text += textOf(known);
      copied = at + symbol.length;
      return { symbol, from, to: text.length, whole: known.whole };
    });
    return { ...line, text: text + line.text.slice(copied), replaced };
  }

  private isActive(): boolean {
    return this.conditions.at(-1)?.active ?? true;
  }

  /** Follows IF, ELSEIF, ELSE and ENDIF; false for any other line. */
  private branch(text: string): boolean {
    const match = /^(IF|ELSEIF)(\(.*\))(?:THEN)?$|^(ELSE|ENDIF)$/.exec(text.replaceAll(" ", ""));
    if (!match) return false;
    const word = match[1] ?? match[3];
    if (word === "IF") this.conditions.push({ active: false, settled: !this.isActive() });
    const open = this.conditions.at(-1);
    if (!open) throw new FortranError(`${word} has no IF before it.`);
    if (word === "ENDIF") this.conditions.pop();
    open.active = !open.settled && (!match[2] || evaluateFortran(match[2], this.values) > 0);
    open.settled ||= open.active;
    return true;
  }

  private assign(text: string, line: DeckLine): void {
    const equals = text.indexOf("=");
    const name = upperCase(text.slice(0, Math.max(equals, 0))).trim();
    if (!name) throw new FortranError("Expected NAME = value, or the BLANK card that ends the $PARAMETER block.");
    if (name.length > 80) throw new FortranError("A symbol cannot be wider than a card.");
    const right = text.slice(equals + 1).trim();
    const quoted = /^'(.*)'$/.exec(right)?.[1];
    if (quoted !== undefined) {
      this.replace(name, { text: quoted, isNumber: false });
      return;
    }
    const intermediate = right.endsWith("$$");
    const [formula, root] = (intermediate ? right.slice(0, -2) : right).split(/SERIALIZE/i);
    const override = this.overrides.get(parameterKey(name));
    const value = override ?? evaluateFortran(formula, this.values);
    const isGiven = override !== undefined || namesIn(parseFortran(formula)).some((each) => this.given.has(each));
    this.given[isGiven ? "add" : "delete"](name);
    this.values.set(name, value);
    this.defined.set(parameterKey(name), value);
    if (intermediate) return;
    if (root !== undefined) this.replace(name, { text: serialize(root, value), isNumber: false });
    else this.replace(name, isGiven ? givenText(name, value) : ownText(name, value, line));
  }

  private replace(name: string, replacement: SymbolText): void {
    const { text } = replacement;
    if (text.length !== name.length) {
      throw new FortranError(`${name} has ${name.length} characters, but its text '${text}' has ${text.length}.`);
    }
    this.replacements.set(name, replacement);
    if (!this.widths.includes(name.length)) this.widths = [...this.widths, name.length].sort((a, b) => b - a);
  }
}

/** The text in the symbol's columns only holds the place. */
function givenText(name: string, value: number): SymbolText {
  const whole = value
    .toExponential()
    .replace(/^(-?\d)e/, "$1.e")
    .toUpperCase();
  return { text: formatReal(value, name.length) ?? "1".padStart(name.length), isNumber: true, whole };
}

/** The deck's own value is rounded to the symbol's width, as in ATP. */
function ownText(name: string, value: number, line: DeckLine): SymbolText {
  const text = formatReal(value, name.length);
  if (text === undefined) {
    throw new FortranError(`${value} does not fit the ${name.length} columns of ${name}. Lengthen it with "_".`);
  }
  if (Math.abs(Number(text) - value) <= NOTABLE_ROUNDING * Math.abs(value)) return { text, isNumber: true };
  const message = `${name} has ${name.length} columns, so ${Number(value.toPrecision(7))} is used as ${Number(text)}.`;
  const warning = warningAt(placeOfLine(line), "parameter-rounded", message, 'Lengthen the symbol with "_".');
  return { text, isNumber: true, warning };
}

/** `SERIALIZE 'NODE00'` with 7 gives NODE07. */
function serialize(quotedRoot: string, value: number): string {
  const root = /^\s*'(.*)'\s*$/.exec(quotedRoot)?.[1];
  if (root === undefined) throw new FortranError("SERIALIZE needs a text between apostrophes.");
  const digits = String(Math.round(value));
  return root.slice(0, -digits.length) + digits;
}
