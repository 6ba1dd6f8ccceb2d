import { LIMITS } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { bundledLibrary, LIBRARY_NAMES } from "../libraries.ts";
import { placeOf, type Source, type Span } from "../source.ts";
import { didYouMean } from "../suggest.ts";
import { LimitError } from "./parse-error.ts";
import { scan, type Token } from "./tokens.ts";

/** The tree takes about 150 bytes a token; this keeps it within a default heap. */
const MOST_TOKENS = 6_000_000;
/** Files that each include the next several times multiply, however small they are. */
const MOST_INCLUDES = 10_000;

export interface Include {
  request: Span;
  source: Source;
  bundled: boolean;
}

interface StreamListener {
  error(span: Span, code: string, message: string, hint?: string): void;
  /** A comment or a `$` line. */
  trivia(token: Token): void;
}

/** The code tokens of a source, with each `$INCLUDE` replaced by its file. */
export class TokenStream {
  readonly includes: Include[] = [];
  private readonly open: { source: Source; next: () => Token }[] = [];
  private readonly files: FileReader;
  private readonly listener: StreamListener;
  private size = 0;
  private count = 0;
  private end?: Token;

  constructor(source: Source, files: FileReader, listener: StreamListener) {
    this.files = files;
    this.listener = listener;
    this.grow(source.text.length, { source, start: 0, end: 0 });
    this.begin(source);
  }

  next(): Token {
    while (!this.end) {
      const token = this.open[this.open.length - 1].next();
      if (++this.count > MOST_TOKENS) throw tooManyTokens(token);
      if (token.type === "comment") this.comment(token);
      else if (token.type === "request" && token.startsLine) this.request(token);
      else if (token.type !== "end") return token;
      else if (this.open.length > 1) this.open.pop();
      else this.end = token;
    }
    return this.end;
  }

  private begin(source: Source): void {
    // Counting is several times quicker than parsing, so a text that could be past the limit is counted first.
    if (this.count + source.text.length > MOST_TOKENS) {
      const next = scan(source);
      for (let count = this.count, token = next(); token.type !== "end"; token = next()) {
        if (++count > MOST_TOKENS) throw tooManyTokens(token);
      }
    }
    this.open.push({ source, next: scan(source) });
  }

  private comment(token: Token): void {
    this.listener.trivia(token);
    const word = /^(comment|illustration)/i.exec(token.text)?.[0].toUpperCase();
    if (!word || token.text.slice(-word.length - 3).toUpperCase() === `END${word}`) return;
    const span = { source: token.source, start: token.start, end: token.start + word.length };
    this.listener.error(span, "unclosed-comment", `This ${word} is never closed.`, `End it with END${word}.`);
  }

  private request(token: Token): void {
    this.listener.trivia(token);
    const card = /^\$\w+/.exec(token.text)?.[0].toUpperCase() ?? "";
    if (card !== "$INCLUDE") {
      const hint = didYouMean(card, ["$INCLUDE"]) ?? "Only $INCLUDE can stand in a file of models.";
      this.listener.error(token, "unsupported-request", `${card} is not supported here.`, hint);
      return;
    }
    const [written, ...rest] = token.text
      .slice(card.length)
      .replace(/\{.*|\s--.*/, "")
      .split(",")
      .map((field) => field.trim())
      .filter(Boolean);
    if (!written)
      this.listener.error(token, "include-not-found", "$INCLUDE names no file.", "Write $INCLUDE name.mod.");
    else if (rest.length > 0) {
      const hint = "Only a data case can pass arguments to a file. Pass values to a model as DATA.";
      this.listener.error(token, "unsupported-request", "$INCLUDE with arguments is not supported here.", hint);
    } else this.include(token, written.replace(/^(["'])(.*)\1$/, "$2"));
  }

  private include(request: Token, name: string): void {
    if (this.open.length > LIMITS.includeDepth) {
      const message = `Files are included more than ${LIMITS.includeDepth} deep, which is the limit.`;
      throw new LimitError(request, "include-too-deep", message);
    }
    if (this.includes.length >= MOST_INCLUDES) {
      throw new LimitError(request, "too-large", `More than ${MOST_INCLUDES} files are included, which is the limit.`);
    }
    const file = this.files.read(name, placeOf(request).file);
    if (file) this.grow(file.bytes.length, request);
    const source = file ? { path: file.path, text: decodeText(file.bytes).text } : bundledLibrary(name);
    if (!source) {
      const hint = didYouMean(name, LIBRARY_NAMES) ?? "Put the file beside this one, or give its path.";
      this.listener.error(request, "include-not-found", `The file "${name}" cannot be found.`, hint);
    } else if (this.open.some((outer) => outer.source.path === source.path)) {
      const chain = [...this.open.map((outer) => outer.source.path), source.path].join(" > ");
      throw new LimitError(request, "include-cycle", `"${name}" includes itself: ${chain}.`, "Remove one $INCLUDE.");
    } else {
      this.includes.push({ request, source, bundled: !file });
      this.begin(source);
    }
  }

  private grow(size: number, span: Span): void {
    this.size += size;
    if (this.size <= LIMITS.textBytes) return;
    const message = `The text, with the files it includes, is over ${LIMITS.textBytes / 2 ** 20} MB, which is the limit.`;
    throw new LimitError(span, "too-large", message);
  }
}

function tooManyTokens(token: Token): LimitError {
  const message = `The text has more than ${MOST_TOKENS / 1e6} million words, numbers and symbols, which is the limit.`;
  return new LimitError(token, "too-large", message, "Split the model, or thin out its tables.");
}
