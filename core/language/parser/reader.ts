import { LIMITS } from "../../limits.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { type Diagnostic, DiagnosticError, errorAt } from "../diagnostic.ts";
import type { ExpressionParser } from "../rational.ts";
import { placeOf, type Source, type Span } from "../source.ts";
import { missingOperatorError, transferFormulaError, unclosedBracket } from "./common-errors.ts";
import { guardDepth, tooDeep } from "./depth-guard.ts";
import { BLOCK_WORDS, BRACKET_WORDS, CLOSING_WORDS, DECLARATION_WORDS, STRUCTURE_WORDS } from "./keywords.ts";
import { LimitError, parseError } from "./parse-error.ts";
import { PieceParser } from "./piece-parser.ts";
import type { Pieces } from "./pieces.ts";
import { describeExpected, describeToken, suggestKeyword, syntaxHint } from "./syntax-messages.ts";
import { chooseTerminal, isVariableUse } from "./terminals.ts";
import { TokenStream } from "./token-stream.ts";
import { spanning, type Token } from "./tokens.ts";

const MOST_ERRORS = 100;

/** A token with the part that it plays, for the formatter. */
export interface ReadToken {
  token: Token;
  /** Its terminal in grammar.ne. Empty for a comment or a `$` line. */
  terminal: string;
  /** How many blocks and lists are open around it. */
  depth: number;
  /** It carries on a piece that an earlier token began. */
  continues: boolean;
}

interface OpenBlock {
  opener: Token;
  closers: readonly string[];
  /** A block within, of the same kind, that seems to have taken the closing word meant for this one. */
  suspect?: { span: Span; hint?: string };
}

/** The position in the text, the open blocks and the errors so far: what the readers of each construct share. */
export class Reader {
  readonly stream: TokenStream;
  /** The words passed over after errors. One of them may have been a declaration. */
  readonly skipped = new Set<string>();
  /** The keywords that have been declared as names. */
  readonly declaredKeywords = new Set<string>();
  token: Token;
  next: Token;
  previous: Token;
  private readonly diagnostics: Diagnostic[];
  private readonly parseExpression: ExpressionParser;
  private readonly observe?: (read: ReadToken) => void;
  private readonly blocks: OpenBlock[] = [];
  private depth = 0;
  private readonly canBeName = ({ key }: Token): boolean => !STRUCTURE_WORDS.has(key) || this.declaredKeywords.has(key);

  constructor(
    source: Source,
    files: FileReader,
    diagnostics: Diagnostic[],
    parseExpression: ExpressionParser,
    observe?: (read: ReadToken) => void,
  ) {
    this.diagnostics = diagnostics;
    this.parseExpression = parseExpression;
    this.observe = observe;
    this.stream = new TokenStream(source, files, {
      error: (span, code, message, hint) => this.error(span, code, message, hint),
      trivia: (token) => observe?.({ token, terminal: "", depth: 0, continues: false }),
    });
    this.token = this.previous = this.stream.next();
    this.next = this.stream.next();
  }

  /** The present word, unless what follows shows it to be a variable. */
  get keyword(): string {
    return this.token.type === "word" && !isVariableUse(this.token, this.next) ? this.token.key : "";
  }

  get innermostBlock(): OpenBlock | undefined {
    return this.blocks.at(-1);
  }

  get atEnd(): boolean {
    return this.token.type === "end";
  }

  advance(terminal = this.token.key, continues = false): Token {
    this.observe?.({ token: this.token, terminal, depth: this.depth, continues });
    this.previous = this.token;
    this.token = this.next;
    this.next = this.stream.next();
    return this.previous;
  }

  accept(keyword: string): boolean {
    if (this.keyword !== keyword) return false;
    this.advance();
    return true;
  }

  skipSeparators(): void {
    while (this.token.key === "," || this.token.key === ";") this.advance(",");
  }

  /** From a token to the last one read. */
  spanFrom(first: Span): Span {
    return spanning(first, this.previous);
  }

  error(span: Span, code: string, message: string, hint?: string): void {
    this.report(errorAt(placeOf(span), code, message, hint));
  }

  /** Reads the longest piece of a kind. After an error it reports, skips to where reading can go on, and gives undefined. */
  piece<Kind extends keyof Pieces>(kind: Kind): Pieces[Kind] | undefined {
    const parser = new PieceParser(kind);
    const guard = guardDepth();
    let missingOperator: DiagnosticError | undefined;
    for (;;) {
      if (parser.terminals.at(-1) === "<number>" && parser.expected.has("*"))
        missingOperator = missingOperatorError(this.previous, this.token, this.next);
      const terminal = !missingOperator && chooseTerminal(this.token, this.next, parser.expected, this.canBeName);
      if (!terminal) break;
      guard(this.token, terminal);
      parser.take(this.advance(terminal, parser.tokens.length > 0), terminal);
    }
    try {
      if (missingOperator || !parser.complete || !this.canFollow(kind))
        throw transferFormulaError(parser.tokens, this.parseExpression) ?? missingOperator ?? this.syntaxError(parser);
      return parser.build() as Pieces[Kind];
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.report(error.diagnostic);
      for (const token of parser.tokens) this.skipped.add(token.key);
      if (parser.tokens.length === 0) this.skip();
      this.recover();
      return undefined;
    }
  }

  /** Reports the present token as out of place, and skips to the next one at which `resumes` holds. */
  unexpected(wanted: string, resumes: () => boolean, hint?: string): void {
    const { token } = this;
    const slip = hint ?? syntaxHint(token, [], new Set()) ?? suggestKeyword(token);
    this.error(token, "syntax", `Expected ${wanted}, but found ${describeToken(token)}.`, slip);
    do this.skip();
    while (!this.atEnd && !resumes());
  }

  /** Gives the latest error a better hint, in the light of what came before it. */
  rehint(hint: string): void {
    const latest = this.diagnostics.at(-1);
    if (latest) latest.hint = hint;
  }

  skip(): void {
    this.skipped.add(this.advance().key);
  }

  indented<T>(read: () => T): T {
    this.depth++;
    const value = read();
    this.depth--;
    return value;
  }

  /** Reads the inside of a block and its closing word, which is the first of `closers`; the others divide the block. */
  block<T>(opener: Token, closers: readonly string[], read: () => T): T {
    const block: OpenBlock = { opener, closers };
    if (this.blocks.push(block) > LIMITS.nesting) throw tooDeep(opener, "Blocks");
    const value = read();
    this.blocks.pop();
    const closer = this.token;
    if (this.accept(closers[0]) || (closers[0] === "endprocedure" && this.accept("endproc"))) {
      const outer = this.blocks.findLast((each) => each.opener.key === opener.key);
      const closesOuter = closer.column === outer?.opener.column && closer.column < opener.column;
      if (outer) outer.suspect ??= block.suspect ?? (closesOuter ? { span: opener } : undefined);
    } else if (!this.diagnostics.some(({ code }) => code === "unclosed-comment")) {
      const word = closers[0].toUpperCase();
      const before =
        block.suspect || this.atEnd ? "" : ` before the ${closer.text} on line ${placeOf(closer).range.start.line}`;
      this.error(
        block.suspect?.span ?? opener,
        "unclosed-block",
        `This ${opener.text.toUpperCase()} has no ${word}.`,
        block.suspect?.hint ?? `Add ${word}${before}.`,
      );
    }
    return value;
  }

  /** Whether the present word ends or divides a block that is open. */
  closesOpenBlock(): boolean {
    const { keyword } = this;
    return this.blocks.some(({ closers }) => closers.includes(keyword));
  }

  private report(diagnostic: Diagnostic): void {
    if (this.diagnostics.push(diagnostic) < MOST_ERRORS) return;
    throw new LimitError(this.token, "too-many-errors", `Reading stopped here, after ${MOST_ERRORS} errors.`);
  }

  /** Every piece but a point begins with a word, so any other token after a piece is a fault in that piece. */
  private canFollow(kind: keyof Pieces): boolean {
    const { type, key, startsLine } = this.token;
    if (type === "word" || type === "end" || key === "," || key === ";") return true;
    return key === "(" ? kind === "point" || kind === "function" : startsLine && type !== "symbol";
  }

  private syntaxError({ tokens, expected, complete }: PieceParser): DiagnosticError {
    const found = this.token;
    if (found.type === "open-string") {
      return parseError(
        found,
        "unclosed-string",
        "This string is never closed.",
        `End it with ${found.text[0]} on the same line.`,
      );
    }
    const hint = syntaxHint(found, tokens, expected);
    const last = tokens.at(-1);
    if (last && complete) {
      const lacksOperator = expected.has("*") && (found.type === "number" || found.key === "(");
      const operator = lacksOperator ? "Is an operator missing? A product needs its *." : undefined;
      return parseError(
        found,
        "syntax",
        `Did not expect ${describeToken(found)} after ${describeToken(last)}.`,
        hint ?? operator,
      );
    }
    const unclosed = unclosedBracket(tokens, found, this.next);
    if (unclosed) return unclosed;
    const wanted = describeExpected(expected);
    // What is missing belongs to the line that was left unfinished, not to the one after it.
    if (last && found.startsLine)
      return parseError(last, "syntax", `Expected ${wanted} after ${describeToken(last)}.`, hint);
    const assigns = found.type === "word" && this.next.key === ":=";
    const what = assigns ? `an assignment to ${describeToken(found)}` : describeToken(found);
    return parseError(found, "syntax", `Expected ${wanted}, but found ${what}.`, hint);
  }

  /** Skips the rest of a spoilt piece: up to a keyword, or to a line that looks like the start of another piece. */
  private recover(): void {
    for (; !this.atEnd; this.skip()) {
      const { keyword, token, next, previous } = this;
      if (keyword === "then" || (keyword === "do" && !token.startsLine)) continue;
      if (STRUCTURE_WORDS.has(keyword)) return;
      if (!token.startsLine) continue;
      if (token.key === "(" && previous.key === ")") return;
      if (token.type !== "word") continue;
      if ([BLOCK_WORDS, CLOSING_WORDS, DECLARATION_WORDS, BRACKET_WORDS].some((words) => words.has(keyword))) return;
      if (next.key === ":=" || next.key === "cells") return;
      if (previous.type !== "symbol" || ")]};".includes(previous.key)) {
        if (next.startsLine || "[{,".includes(next.key)) return;
      }
    }
  }
}
