import type { FileReader } from "../../text/file-reader.ts";
import { Report } from "../checks/report.ts";
import { resolve } from "../checks/resolve.ts";
import type { Mention } from "../mention.ts";
import { parse } from "../parser/parse.ts";
import type { ReadToken } from "../parser/reader.ts";
import type { Program } from "../program.ts";
import type { Source, Span } from "../source.ts";
import { traverse } from "../traverse.ts";

/** A text as the editor's services see it. It may be half typed: they work on what could be read. */
export interface ModelsDocument {
  source: Source;
  files?: FileReader;
  program: Program;
  /** Those of included files too. */
  mentions: Mention[];
  /** The words, comments and strings of this text. */
  tokens: ReadToken[];
  /** The keys of the words that could not be read. */
  skipped: ReadonlySet<string>;
}

export function readDocument(source: Source, files?: FileReader): ModelsDocument {
  const tokens: ReadToken[] = [];
  const { root, skipped } = parse(source, files, (read) => {
    const { source: from, type } = read.token;
    if (from === source && type !== "number" && type !== "symbol") tokens.push(read);
  });
  const program = resolve(root, new Report());
  const mentions: Mention[] = [];
  traverse(program, { mention: (mention) => mentions.push(mention) });
  return { source, files, program, mentions, tokens, skipped };
}

/** Whether a span of this text holds an offset, or ends at it. */
export function touches({ source }: ModelsDocument, span: Span, offset: number): boolean {
  return span.source === source && span.start <= offset && offset <= span.end;
}

export function mentionAt(document: ModelsDocument, offset: number): Mention | undefined {
  return document.mentions.find(({ name }) => touches(document, name.span, offset));
}
