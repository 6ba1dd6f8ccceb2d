// A line of a deck after includes and parameters, and what kind of card it is at a glance.
import { placeInFile } from "../../language/diagnostic.ts";
import type { LineOrigin, Place } from "../../language/source.ts";
import type { Replacement } from "../card.ts";

export interface DeckLine extends LineOrigin {
  /** In its own letter case, with its comments. */
  text: string;
  /** The class of the `/` card that it stands under. */
  sortedAs?: DataClass;
  /** For an included line, the card of the main file that brought it in. */
  via?: Inclusion;
  replaced?: readonly Replacement[];
}

export interface Inclusion {
  /** The card's lines in the main file. */
  first: number;
  last: number;
  /** The class that the card stands under. */
  sortedAs?: DataClass;
  /** The `$DUMMY` series as the included file leaves it, if it took names from it. */
  dummiesAfter?: string;
}

export const DATA_CLASSES = [
  "REQUEST",
  "TACS",
  "MODELS",
  "BRANCH",
  "SWITCH",
  "SOURCE",
  "UM",
  "LOAD FLOW",
  "INITIAL",
  "OUTPUT",
  "PLOT",
  "STATISTICS",
] as const;

export type DataClass = (typeof DATA_CLASSES)[number];

export function splitLines(text: string): string[] {
  // DOS editors end a file with Ctrl-Z.
  const end = text.indexOf("\x1a");
  // Cards that are copied from a web page or a PDF have no-break spaces.
  const body = (end < 0 ? text : text.slice(0, end)).replace(/^\ufeff/, "").replaceAll("\u00a0", " ");
  const lines = body.split(/\r\n|\r|\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Only ASCII letters change, so that no column moves. */
export const upperCase = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());

export const isComment = (text: string): boolean => /^C(?:[\s$]|$)/i.test(text);

/** Outside MODELS text, `C1` to `C9` begin comments too. */
export const isCardComment = (text: string): boolean => /^C(?:[\s$\d]|$)/i.test(text);

export const isEmpty = (text: string): boolean => text.trim() === "";

/** `blanking := 1` is MODELS text. */
export const isBlankCard = (text: string): boolean => /^BLANK(?!\w*\s*(?::=|\[))/i.test(text);

export const isCaseStart = (text: string): boolean => /^(?:BEGIN NEW DATA CASE|BNDC\b)/i.test(text);

export const isModelsStart = (text: string): boolean =>
  /^\s*MODELS\s*(?:(?:HYBRID|STAND\s+ALONE)\b.*|\{.*|--.*)?$/i.test(text);

export const isModelsEnd = (text: string): boolean => /\bENDMODELS\b/i.test(text.split("--", 1)[0]);

export const isTacsStart = (text: string): boolean => /^TACS (?:HYBRID|STAND ALONE)/i.test(text);

/** The class that a `/` card opens. */
export function sortingClass(text: string): DataClass | undefined {
  if (text[0] !== "/") return undefined;
  const word = upperCase(text).replace("LOADFLOW", "LOAD FLOW");
  return DATA_CLASSES.find((name) => word.startsWith(name, 1));
}

/** The class that a BLANK card names first: `BLANK card ending output requests` ends the outputs. */
export function classEndedBy(text: string): DataClass | undefined {
  if (!isBlankCard(text)) return undefined;
  const word = /TACS|MODELS|BRANCH|SWITCH|SOURCE|LOAD FLOW|INITIAL|OUTPUT|PLOT|STATISTICS/.exec(upperCase(text));
  return word?.[0] as DataClass | undefined;
}

/** Replaces `{ ... }` by blanks, so that later columns stay put. */
export const blankComments = (text: string): string =>
  text.replace(/\{[^}]*\}?/g, (comment) => " ".repeat(comment.length));

/** Follows COMMENT ... ENDCOMMENT from line to line of MODELS text, and blanks the comments and strings of each. */
export function commentStripper(): (text: string) => string {
  let inComment = false;
  return (text) => {
    let code = "";
    let skipped = false;
    for (const piece of text.split(/(--|\b(?:END)?(?:COMMENT|ILLUSTRATION)\b|'[^']*')/i)) {
      if (!inComment && piece === "--") skipped = true;
      else if (!skipped && /^(?:COMMENT|ILLUSTRATION)$/i.test(piece)) inComment = true;
      const hidden = inComment || skipped;
      if (inComment && /^END(?:COMMENT|ILLUSTRATION)$/i.test(piece)) inComment = false;
      code += hidden ? " ".repeat(piece.length) : piece[0] === "'" ? "'".repeat(piece.length) : piece;
    }
    return code.trimEnd();
  };
}

export function placeOfLine({ file, line, text }: DeckLine): Place {
  return placeInFile(file, line, 1, Math.max(text.trimEnd().length, 1));
}
