// The lists that follow a keyword, in a model, a USE or the section.
import { placeOf } from "../source.ts";
import type { Directive } from "../syntax.ts";
import { DECLARATION_WORDS, STRUCTURE_WORDS } from "./keywords.ts";
import type { Pieces } from "./pieces.ts";
import type { Reader } from "./reader.ts";
import { keywordMeantBy, STATEMENT_HINT } from "./syntax-messages.ts";
import type { Token } from "./tokens.ts";

const DECLARING_PIECES = new Set<keyof Pieces>(["constant", "elementWithDefault", "element", "sectionInput"]);

/** Whether the present word begins or ends a declaration, and so ends the list before it. */
export function atDeclaration({ keyword, token, next }: Reader): boolean {
  if (keyword === "delay") return next.key === "cells";
  // PROC is our own keyword, so it gives way to a variable of that name wherever it could be one.
  if (keyword === "proc") return token.startsLine && next.type === "word" && !next.startsLine;
  return DECLARATION_WORDS.has(keyword);
}

/** Reads a keyword and the items after it. `ends` tells what else than a declaration ends the list. */
export function readList<Kind extends keyof Pieces>(
  reader: Reader,
  kind: Kind,
  add: (item: Pieces[Kind]) => void,
  ends?: () => boolean,
): void {
  reader.advance();
  const declares = DECLARING_PIECES.has(kind);
  /** The names that stand first on their line, as a misspelt keyword would. */
  const leading: Token[] = [];
  reader.indented(() => {
    for (reader.skipSeparators(); !reader.atEnd && !atDeclaration(reader) && !ends?.(); reader.skipSeparators()) {
      const { token } = reader;
      if (declares && STRUCTURE_WORDS.has(token.key)) reader.declaredKeywords.add(token.key);
      if (declares && token.startsLine && reader.next.type === "word") leading.push(token);
      const isStatement = declares && reader.next.key === ":=" && token.startsLine;
      if (isStatement) reader.unexpected("a name to declare", () => atDeclaration(reader), STATEMENT_HINT);
      const item = isStatement ? undefined : reader.piece(kind);
      if (item) add(item);
      else reportMisspeltKeyword(reader, leading);
    }
  });
}

/** A misspelt keyword reads as one more name, and the error shows only in what follows. Skips the rest of that. */
function reportMisspeltKeyword(reader: Reader, leading: Token[]): void {
  const slip = leading.findLast(({ key }) => keywordMeantBy(key));
  leading.length = 0;
  if (!slip) return;
  const line = placeOf(slip).range.start.line;
  reader.rehint(`Is "${slip.text}" on line ${line} meant to be ${keywordMeantBy(slip.key)?.toUpperCase()}?`);
  while (!reader.atEnd && (!atDeclaration(reader) || reader.keyword === "timestep")) reader.skip();
}

/** Reads TIMESTEP, INTERPOLATION or DELAY CELLS, if one stands here. */
export function readDirectives(reader: Reader, add: (directive: Directive) => void): boolean {
  const { keyword } = reader;
  if (keyword === "timestep") {
    const directive = reader.piece("timestep");
    if (directive) add(directive);
    return true;
  }
  if (keyword !== "interpolation" && keyword !== "delay") return false;
  const entry = keyword === "delay" ? "cells" : "degree";
  reader.advance();
  reader.indented(() => {
    do {
      const directive = reader.piece(entry);
      if (directive) add(directive);
      reader.skipSeparators();
    } while (reader.keyword === entry);
  });
  return true;
}
