import { type FileReader, NO_FILES } from "../../text/file-reader.ts";
import type { Diagnostic } from "../diagnostic.ts";
import type { Source } from "../source.ts";
import type { Expression, Root } from "../syntax.ts";
import { LimitError } from "./parse-error.ts";
import { readRoot } from "./read-declarations.ts";
import { Reader, type ReadToken } from "./reader.ts";
import type { Include } from "./token-stream.ts";

export interface ParseResult {
  /** After errors, what could be read. Past a limit, an empty file. */
  root: Root;
  diagnostics: Diagnostic[];
  includes: Include[];
  /** The keys of the words that were passed over after errors. */
  skipped: ReadonlySet<string>;
}

/** Parses a file of models or a MODELS section, with the files that it includes. */
export function parse(source: Source, files: FileReader = NO_FILES, observe?: (read: ReadToken) => void): ParseResult {
  const diagnostics: Diagnostic[] = [];
  const span = { source, start: 0, end: source.text.length };
  const result = withinLimits(diagnostics, () => {
    const reader = new Reader(source, files, diagnostics, parseExpression, observe);
    return { root: readRoot(reader, span), includes: reader.stream.includes, skipped: reader.skipped };
  });
  return { root: { kind: "file", items: [], span }, includes: [], skipped: new Set(), ...result, diagnostics };
}

/** Parses a text that is one expression, such as a block's parameter. */
export function parseExpression(source: Source): { expression?: Expression; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const expression = withinLimits(diagnostics, () => {
    const reader = new Reader(source, NO_FILES, diagnostics, parseExpression);
    const value = reader.piece("expression");
    if (value && !reader.atEnd) reader.unexpected("an operator or the end of the expression", () => false);
    return value;
  });
  return diagnostics.length > 0 ? { diagnostics } : { expression, diagnostics };
}

function withinLimits<T>(diagnostics: Diagnostic[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    diagnostics.push(error.diagnostic);
    return undefined;
  }
}
