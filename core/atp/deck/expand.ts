// The first pass over a deck: comments go, `$` cards are obeyed, and the lines are parted into cases.
import { type Diagnostic, DiagnosticError, errorAt, warningAt } from "../../language/diagnostic.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { parseReal } from "../card.ts";
import {
  blankComments,
  classEndedBy,
  type DataClass,
  type DeckLine,
  type Inclusion,
  isBlankCard,
  isCaseStart,
  isComment,
  isEmpty,
  isModelsEnd,
  isModelsStart,
  placeOfLine,
  sortingClass,
  upperCase,
} from "./deck-line.ts";
import { Includes, linesOf } from "./includes.ts";
import { ModelsWords } from "./models-words.ts";
import { Parameters } from "./parameters.ts";
import { passesOf } from "./requests.ts";

export interface ExpandedCase {
  /** The BEGIN NEW DATA CASE card. */
  opening?: DeckLine;
  /** Data cards, and the `$VINTAGE`, `$UNITS` and `$PI` cards, which act in the sorted order. */
  lines: DeckLine[];
  sortingCards: DeckLine[];
  /** The lines between `$DISABLE` and `$ENABLE`. */
  disabled: DeckLine[];
  parameters: Parameters;
  /** The file names of `$OPEN` cards. */
  openedFiles: string[];
  /** The table for `seek` that a MODELS MISC. DATA card names. */
  seekFile?: string;
  /** The VOLTAGE SOURCES IN KV card of an earlier case, which holds until it is cancelled. */
  kilovolts?: DeckLine;
  diagnostics: Diagnostic[];
}

/** They concern ATP's listing, punched output or tolerance, and have no bearing on the results. */
const LISTING_CARDS =
  /^(?:LIST|COMMENT|WIDTH|LEVEL|DEBUG|MONITOR|WATCH|ERASE|PUNCH|NEW EPSILN|BEGIN PL4|END PL4|ENABLE|CLOSE|UPPER|LOWER)/;
const SYSTEM_CARDS = /^(?:OS|DEPOSIT|STARTUP|SPY)/;
/** The variables of ATP's with which the results would change. */
const DEPOSITS_THAT_MATTER = /^DEPOSIT\W+(DELTAT|DELTA2|TMAX|T|XOPT|COPT|STATFR|NENERG|KNT|MAXKNT)\b/;

class Expander {
  readonly cases: ExpandedCase[] = [];
  private readonly includes: Includes;
  private readonly overrides: ReadonlyMap<string, number>;
  private current: ExpandedCase;
  private sortedAs?: DataClass;
  private via?: Inclusion;
  /** The last line of the card in hand, which may be continued. */
  private lastLine = 0;
  private openDisable?: DeckLine;
  private openParameters?: DeckLine;
  /** Present inside a MODELS section. */
  private models?: ModelsWords;
  private kilovolts?: DeckLine;
  private emptyLines = "DATA";
  private skipping: "nothing" | "case" | "file" = "nothing";

  constructor(path: string, files: FileReader, overrides: ReadonlyMap<string, number>) {
    this.includes = new Includes(path, files);
    this.overrides = overrides;
    this.current = this.beginCase();
  }

  read(lines: readonly DeckLine[]): void {
    for (let at = 0; at < lines.length && this.skipping !== "file" && !this.includes.exhausted; at++) {
      let line = lines[at];
      if (/^\$EOF/i.test(line.text) && !this.openDisable) break;
      if (/^\$IN(?:CLUDE|SERT)/i.test(line.text)) {
        const parts = [blankComments(line.text).trimEnd()];
        while (parts[parts.length - 1].endsWith("$$") && at + 1 < lines.length) {
          parts.push(blankComments(lines[++at].text.replace(/^C /i, "")).trimEnd());
        }
        line = { ...line, text: parts.join(" ").replaceAll("$$", " ") };
      }
      this.lastLine = lines[at].line;
      try {
        this.take(line);
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        this.current.diagnostics.push(error.diagnostic);
      }
    }
  }

  finish(): void {
    if (this.openDisable) this.warn(this.openDisable, "missing-enable", "No $ENABLE follows: the rest is not read.");
    this.closeParameters();
  }

  private beginCase(opening?: DeckLine): ExpandedCase {
    const diagnostics: Diagnostic[] = [];
    const parameters = new Parameters(this.overrides, diagnostics);
    const lists = { lines: [], sortingCards: [], disabled: [], openedFiles: [], diagnostics };
    const made = { opening, parameters, kilovolts: this.kilovolts, ...lists };
    this.cases.push(made);
    return made;
  }

  private warn(line: DeckLine, code: string, message: string, hint?: string): void {
    this.current.diagnostics.push(warningAt(placeOfLine(line), code, message, hint));
  }

  private closeParameters(): void {
    if (!this.openParameters) return;
    const message = "No BLANK card ends this $PARAMETER block.";
    this.current.diagnostics.push(errorAt(placeOfLine(this.openParameters), "missing-blank", message));
    this.openParameters = undefined;
  }

  private take(raw: DeckLine): void {
    if (isComment(raw.text)) {
      if (this.models && /^C\s+:=/i.test(raw.text) && !this.openDisable) {
        this.warn(raw, "atp-comment-card", 'A line that starts with "C " is a comment card.', "Indent the statement.");
      }
      return;
    }
    // The cards that give the deck its structure are known before any symbol is replaced.
    const asWritten =
      raw.text[0] === "$" ||
      sortingClass(raw.text) ||
      isBlankCard(raw.text) ||
      isCaseStart(raw.text) ||
      this.openParameters;
    const line = asWritten ? raw : this.substitute(raw);
    const { text } = line;
    if (this.openDisable) {
      if (/^\$ENABLE/i.test(text)) this.openDisable = undefined;
      else this.current.disabled.push(raw);
    } else if (isCaseStart(text)) this.startCase(line);
    else if (this.skipping !== "nothing" || isComment(text)) return;
    else if (text[0] === "$") this.command(line);
    else if (this.openParameters) this.parameterLine(line);
    else this.data(line);
  }

  private substitute(line: DeckLine): DeckLine {
    const { parameters } = this.current;
    // A sorted deck may leave its MODELS text for cards of another class, and come back.
    const isText = !this.openDisable && (this.sortedAs ?? "MODELS") === "MODELS";
    return this.models && isText ? parameters.inModels(line, this.models.of(line.text)) : parameters.inCard(line);
  }

  private startCase(line: DeckLine): void {
    this.closeParameters();
    const { opening, lines, diagnostics } = this.current;
    // `$` cards ahead of the first BEGIN NEW DATA CASE belong to the case that it opens.
    if (!opening && lines.every(({ text }) => isEmpty(text))) Object.assign(this.current, { opening: line, lines: [] });
    else if (lines.length === 0 && diagnostics.length === 0) this.current.opening = line;
    else this.current = this.beginCase(line);
    this.sortedAs = undefined;
    this.models = undefined;
    this.skipping = "nothing";
  }

  private parameterLine(line: DeckLine): void {
    if (isBlankCard(line.text) || (isEmpty(line.text) && this.emptyLines === "DATA")) {
      this.openParameters = undefined;
      this.current.parameters.endBlock(line);
    } else if (!isEmpty(blankComments(line.text))) this.current.parameters.define(line);
  }

  private data(line: DeckLine): void {
    const { text } = line;
    const { lines, opening, parameters, sortingCards } = this.current;
    if (isEmpty(text) && !this.models && this.emptyLines !== "DATA") {
      if (this.emptyLines === "COMMENT") return;
      throw new DiagnosticError(errorAt(placeOfLine(line), "empty-line", "$BLANK HALT forbids empty lines."));
    }
    if (opening && lines.length === 0 && (isBlankCard(text) || (isEmpty(text) && this.cases.length > 1))) {
      this.skipping = "file";
      return;
    }
    if (/^MODELS MISC\. DATA/i.test(text)) {
      this.current.seekFile =
        text
          .slice(18, 31)
          .replace(/[!,{].*/, "")
          .trim() || undefined;
      return;
    }
    const sorting = sortingClass(text);
    if (sorting) {
      this.sortedAs = sorting;
      sortingCards.push({ ...line, sortedAs: sorting, via: this.via });
      return;
    }
    if (classEndedBy(text)) this.sortedAs = undefined;
    if (this.models ? isModelsEnd(text) : isModelsStart(text))
      this.models = this.models ? undefined : new ModelsWords();
    if (/^VOLTAGE SOURCES IN KV/i.test(text)) this.kilovolts = blankComments(text).includes("-") ? undefined : line;
    const passes = passesOf(text);
    if (passes !== undefined) parameters.setPasses(passes || 1);
    if (!parameters.values.has("DELTAT") && /^[ \d.]/.test(text)) {
      parameters.values.set("DELTAT", parseReal(text.includes(",") ? text.split(",", 1)[0] : text.slice(0, 8)));
    }
    lines.push({ ...line, sortedAs: this.sortedAs, via: this.via });
  }

  private command(line: DeckLine): void {
    const text = blankComments(line.text).replaceAll("!", " ").slice(1);
    const word = upperCase(text);
    const rest = text.replace(/^\w+\s*,?/, "").trim();
    const value = rest.split(",", 1)[0].trim();
    if (/^IN(?:CLUDE|SERT)/.test(word)) this.include(line, rest);
    else if (/^(?:VINTAGE|UNITS|PI\b)/.test(word)) {
      this.current.lines.push({ ...this.current.parameters.inCard(line), sortedAs: this.sortedAs, via: this.via });
    } else if (word.startsWith("DISABLE")) this.openDisable = line;
    else if (word.startsWith("PARAMETER")) this.openParameters = line;
    else if (word.startsWith("PREFIX")) this.includes.prefix = value;
    else if (word.startsWith("SUFFIX")) this.includes.suffix = value;
    else if (word.startsWith("DUMMY")) this.setDummies(line, upperCase(value));
    else if (word.startsWith("BLANK")) this.emptyLines = /COMMENT|HALT/.exec(word)?.[0] ?? "DATA";
    else if (word.startsWith("STOP")) this.skipping = "file";
    else if (word.startsWith("ABORT")) this.skipping = "case";
    else if (word.startsWith("OPEN")) this.current.openedFiles.push(/FILE\s*=\s*([^\s,]*)/i.exec(text)?.[1] ?? "");
    else if (DEPOSITS_THAT_MATTER.test(word)) {
      const message = `$DEPOSIT of ${DEPOSITS_THAT_MATTER.exec(word)?.[1]} cannot be simulated here.`;
      this.current.diagnostics.push(errorAt(placeOfLine(line), "unsupported", message));
    } else if (SYSTEM_CARDS.test(word)) {
      this.warn(line, "not-executed", `$${SYSTEM_CARDS.exec(word)?.[0]} is kept in the file, but is not carried out.`);
    } else if (!LISTING_CARDS.test(word)) {
      const message = `The card $${word.split(/[\s,]/, 1)[0]} is not known here.`;
      this.current.diagnostics.push(errorAt(placeOfLine(line), "unsupported", message));
    }
  }

  private setDummies(line: DeckLine, value: string): void {
    const match = /^(.{3})(\d{3,5})$/.exec(value);
    const message = "$DUMMY needs three letters and three digits, such as XYZ000.";
    if (!match) throw new DiagnosticError(errorAt(placeOfLine(line), "bad-card", message));
    Object.assign(this.includes.dummies, { root: match[1], counter: Number(match[2]) });
  }

  private include(line: DeckLine, list: string): void {
    const { sortedAs, current } = this;
    // $INSERT is read late enough to see the parameters; the arguments of $INCLUDE meet them in the included cards.
    const given = /^\$INSERT/i.test(line.text)
      ? list.replace(/,.*/, (args) => current.parameters.inCard({ ...line, text: args }, true).text)
      : list;
    const firstLine = current.lines.length;
    const outer = this.via;
    const via = outer ?? { first: line.line, last: this.lastLine, sortedAs };
    const series = this.includes.dummySeries;
    const read = (lines: readonly DeckLine[]): void => {
      this.via = via;
      this.read(lines);
      this.via = outer;
    };
    // In MODELS text, a file that is not there is left to the parser, which knows the bundled libraries.
    if (this.models && !this.includes.exists(line, given)) {
      const text = `$INCLUDE ${this.includes.nameIn(line, given)}`;
      current.lines.push({ ...line, text, sortedAs, via: outer });
      return;
    }
    this.includes.include(line, given, current.parameters.values, read);
    if (this.includes.dummySeries !== series) via.dummiesAfter = this.includes.dummySeries;
    const ended = this.current !== current || current.lines.slice(firstLine).some(({ text }) => classEndedBy(text));
    if (!ended) this.sortedAs = sortedAs;
  }
}

/** The cases of a deck, in order. `overrides` replace the values of $PARAMETER symbols, by `parameterKey`. */
export function expandDeck(
  path: string,
  text: string,
  files: FileReader,
  overrides: ReadonlyMap<string, number>,
): ExpandedCase[] {
  const expander = new Expander(path, files, overrides);
  expander.read(linesOf(path, text));
  expander.finish();
  const { cases } = expander;
  return cases.filter(({ lines, diagnostics }, index) => index === 0 || lines.length + diagnostics.length > 0);
}
