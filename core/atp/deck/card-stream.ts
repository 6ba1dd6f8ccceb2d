// Reads the sorted lines of a case as cards, one class after another.
import { type Diagnostic, errorAt, placeInFile, warningAt } from "../../language/diagnostic.ts";
import { CARD_WIDTH, type Card, type CardSettings, parseReal, unsupported, wholeText } from "../card.ts";
import {
  blankComments,
  classEndedBy,
  DATA_CLASSES,
  type DataClass,
  type DeckLine,
  isBlankCard,
  isCardComment,
  isEmpty,
  placeOfLine,
  upperCase,
} from "./deck-line.ts";

const TAB_STOP = 8;
const LONGEST_NAME = 6;

const endsClass = ({ text }: DeckLine): boolean => isBlankCard(text) || isEmpty(text);

const isRemark = (text: string): boolean => text.includes("{") && isEmpty(blankComments(text));

function expandTabs(text: string): string {
  const [first, ...rest] = text.split("\t");
  return rest.reduce((left, right) => left.padEnd((Math.floor(left.length / TAB_STOP) + 1) * TAB_STOP) + right, first);
}

/** The text of a card as ATP sees it. */
function cardText(text: string): string {
  if (isBlankCard(text)) return "";
  const cut = expandTabs(text.slice(0, CARD_WIDTH)).slice(0, CARD_WIDTH);
  const bare = blankComments(cut);
  return (bare.includes("!") ? bare.replaceAll("!", " ") : upperCase(bare)).trimEnd();
}

/** The line's text and replacements, in the columns that ATP sees. */
function contentOf({ text, replaced }: DeckLine): Pick<Card, "text" | "replaced"> {
  const shifted = replaced?.map((each) => {
    const shift = expandTabs(text.slice(0, each.from - 1)).length + 1 - each.from;
    return { ...each, from: each.from + shift, to: each.to + shift };
  });
  return { text: cardText(text), ...(shifted && { replaced: shifted }) };
}

/** The offset of a comma that is a decimal sign, or -1: the "fields" that it would part are rows of columns. */
function decimalComma(text: string): number {
  const isColumns = (piece = ""): boolean => piece.trim().length > LONGEST_NAME && /\S +\S/.test(piece);
  const pieces = text.split(",");
  const k = pieces.findIndex((piece, at) => {
    const next = pieces[at + 1] ?? "";
    return /^\d/.test(next) && /(?:\d|\S {2,})$/.test(piece) && (isColumns(piece) || isColumns(next));
  });
  return k < 0 ? -1 : pieces.slice(0, k + 1).join(",").length;
}

export class CardStream {
  readonly diagnostics: Diagnostic[];
  private readonly lines: readonly DeckLine[];
  private at = 0;
  private settings: CardSettings = { vintage: 0, xopt: 0, copt: 0, piScale: 1 };
  private earlierVintage = 0;
  private earlierUnits = { xopt: 0, copt: 0 };

  constructor(lines: readonly DeckLine[], diagnostics: Diagnostic[]) {
    this.lines = lines;
    this.diagnostics = diagnostics;
  }

  /** The next line that is a card, once the `$` cards before it have been obeyed. */
  peek(): DeckLine | undefined {
    for (; this.at < this.lines.length; this.at++) {
      const line = this.lines[this.at];
      if (line.text[0] === "$") this.obey(line);
      else if (!isCardComment(line.text) && !isRemark(line.text)) return line;
    }
    return undefined;
  }

  /** The lines that `read` passes over, with its result. */
  track<T>(read: () => T): { result: T; lines: DeckLine[] } {
    const from = this.at;
    return { result: read(), lines: this.lines.slice(from, this.at) };
  }

  /** The line that was read last. */
  get previous(): DeckLine | undefined {
    return this.lines[this.at - 1];
  }

  /** The next line as it stands, for MODELS text. */
  nextLine(): DeckLine | undefined {
    while (/^\$(?!INCLUDE)/.test(this.lines[this.at]?.text ?? "")) this.obey(this.lines[this.at++]);
    return this.lines[this.at++];
  }

  /** `allowsCommas` says of a card's text whether a comma makes it free-format. */
  next(allowsCommas: (text: string) => boolean = () => true): Card | undefined {
    const line = this.peek();
    if (!line) return undefined;
    this.at++;
    const card: Card = { ...contentOf(line), file: line.file, line: line.line, settings: this.settings };
    // ATP takes an option even from a comment.
    if (/\{ Stub line, dT =/.test(line.text)) this.diagnostics.push(unsupported(card, 'The option "Stub line"'));
    if (!card.text || !allowsCommas(card.text)) return card;
    const comma = decimalComma(card.text);
    if (comma >= 0) {
      const message = "A comma parts the fields of a card, so it cannot be a decimal sign.";
      const place = placeInFile(line.file, line.line, comma + 1, comma + 1);
      this.diagnostics.push(errorAt(place, "decimal-comma", message, "Write a point."));
      card.text = card.text.replaceAll(",", ".");
    } else if (card.text.includes(",")) card.free = this.freeFields(card);
    else this.checkColumns(line);
    return card;
  }

  /** Passes over the next card if it is a BLANK card that names this class. */
  skipEndOf(name: DataClass): void {
    if (classEndedBy(this.peek()?.text ?? "") === name) this.at++;
  }

  /**
   * The cards up to the BLANK card that ends the class, which is passed over too. `isLast` marks a card that ends
   * the class with no BLANK. `complete` is false if the case ended first.
   */
  readClass(
    name: DataClass,
    options: { allowsCommas?(text: string): boolean; isLast?(card: Card): boolean; endsAtFirstBlank?: boolean } = {},
  ): { cards: Card[]; complete: boolean } {
    const cards: Card[] = [];
    const namedEnd = options.endsAtFirstBlank ? -1 : this.findNamedEnd(name);
    for (let line = this.peek(); line; line = this.peek()) {
      if (endsClass(line) && this.at >= namedEnd && !line.sortedAs) {
        this.at++;
        return { cards, complete: true };
      }
      if (isEmpty(line.text)) {
        const message = `This empty line is skipped here, but ATP may take it for the end of the ${name} cards.`;
        this.diagnostics.push(warningAt(placeOfLine(line), "empty-line", message, "Remove it."));
        this.at++;
        continue;
      }
      const card = this.next(options.allowsCommas) as Card;
      cards.push(card);
      if (options.isLast?.(card) && this.at > namedEnd) return { cards, complete: true };
    }
    return { cards, complete: false };
  }

  /** Takes the units of the miscellaneous card. */
  setUnits(xopt: number, copt: number): void {
    this.settings = { ...this.settings, xopt, copt };
    this.earlierUnits = { xopt, copt };
  }

  /** Machines and some lines hold BLANK cards of their own. A later one that names the class shows these to be data. */
  private findNamedEnd(name: DataClass): number {
    let first: number | undefined;
    for (let at = this.at; at < this.lines.length; at++) {
      const { text } = this.lines[at];
      const ended = classEndedBy(text);
      if (
        ended === name &&
        (first === undefined || name === "SOURCE" || name === "BRANCH" || isEmpty(this.lines[first].text))
      )
        return at;
      if (ended && DATA_CLASSES.indexOf(ended) >= DATA_CLASSES.indexOf(name)) break;
      if (endsClass(this.lines[at])) first ??= at;
    }
    return -1;
  }

  /** A `$` at the end continues the list on the next card. */
  private freeFields(first: Card): string[] {
    const parts = [wholeText(first).trimEnd()];
    while (parts[parts.length - 1].endsWith("$") && this.peek())
      parts.push(wholeText(contentOf(this.lines[this.at++])).trimEnd());
    const list = parts.map((part) => part.replace(/,?\s*\$$/, "")).join(",");
    return list.split(",").map((field) => field.trim());
  }

  private checkColumns({ text, file, line }: DeckLine): void {
    const data = blankComments(text).trimEnd();
    const tab = data.indexOf("\t");
    if (tab >= 0) {
      const message = `A tab has no fixed width. It is read here as blanks up to a multiple of ${TAB_STOP} columns.`;
      this.diagnostics.push(
        warningAt(placeInFile(file, line, tab + 1, tab + 1), "tab-in-card", message, "Use blanks."),
      );
    } else if (data.length > CARD_WIDTH) {
      const place = placeInFile(file, line, CARD_WIDTH + 1, data.length);
      this.diagnostics.push(warningAt(place, "past-column-80", "What stands past column 80 is not read."));
    }
  }

  private obey(line: DeckLine): void {
    const [, word = "", list = ""] = /^\$(\w+)\s*,?(.*)/.exec(wholeText(contentOf(line))) ?? [];
    const [first = 0, second = 0] = list
      .trim()
      .split(list.includes(",") ? "," : /\s+/, 2)
      .map((field) => parseReal(field));
    const { vintage, xopt, copt } = this.settings;
    if (word === "VINTAGE" && [-1, 0, 1, 2].includes(first)) {
      this.settings = { ...this.settings, vintage: first < 0 ? this.earlierVintage : first };
      this.earlierVintage = vintage;
    } else if (word === "UNITS" && Number.isFinite(first + second)) {
      const earlier = this.earlierUnits;
      this.settings = {
        ...this.settings,
        xopt: first < 0 ? earlier.xopt : first,
        copt: second < 0 ? earlier.copt : second,
      };
      this.earlierUnits = { xopt, copt };
    } else if (word === "PI" && first > 0) {
      this.settings = { ...this.settings, piScale: first };
    } else {
      const wanted = { UNITS: "two frequencies", PI: "a factor above 0" }[word] ?? "-1, 0, 1 or 2";
      const message = `$${word} takes ${wanted}.`;
      this.diagnostics.push(errorAt(placeOfLine(line), "bad-card", message));
    }
  }
}
