import { type Diagnostic, errorAt, warningAt } from "../diagnostic.ts";
import type { ParseResult } from "../parser/parse.ts";
import { placeOf, type Span } from "../source.ts";
import type { Name } from "../syntax.ts";

/** A generated file can repeat one mistake thousands of times; past this many, the rest tell nothing new. */
const MOST_OF_ONE_CODE = 100;

/** Collects what the checker finds, leaving out what only follows from a syntax error. */
export class Report {
  private readonly found: Diagnostic[] = [];
  private syntaxErrors: Diagnostic[] = [];
  private excused = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** The text had syntax errors, so parts of it are missing from the tree. */
  get incomplete(): boolean {
    return this.syntaxErrors.length > 0;
  }

  /** In the order of the text, file by file. Warnings wait until the syntax is right, as most would be false. */
  get diagnostics(): Diagnostic[] {
    const all = [
      ...this.syntaxErrors,
      ...this.found.filter(({ severity }) => severity === "error" || !this.incomplete),
    ];
    const files = [...new Set(all.map(({ file }) => file))];
    return all.sort(
      (a, b) =>
        files.indexOf(a.file) - files.indexOf(b.file) ||
        a.range.start.line - b.range.start.line ||
        a.range.start.column - b.range.start.column,
    );
  }

  noteParse({ diagnostics, skipped }: ParseResult): void {
    this.syntaxErrors = diagnostics;
    this.excused = new Set(skipped);
  }

  /** Says that this name is not to be reported as missing again. */
  suppressMissing(key: string): void {
    this.excused.add(key);
  }

  error(span: Span, code: string, message: string, hint?: string): void {
    if (this.admits(`error ${code}`)) this.found.push(errorAt(placeOf(span), code, message, hint));
  }

  warning(span: Span, code: string, message: string, hint?: string): void {
    if (this.admits(code)) this.found.push(warningAt(placeOf(span), code, message, hint));
  }

  /** An error about a name that is missing, unless it may stand in text that could not be read. Hints are costly, so lazy. */
  unknown(name: Name, code: string, message: string, hint: () => string | undefined): void {
    const textMissing = this.syntaxErrors.some((error) => /^(include-not-found|unclosed-comment)$/.test(error.code));
    if (textMissing || this.excused.has(name.key) || !this.admits(`error ${code}`)) return;
    this.found.push(errorAt(placeOf(name.span), code, message, hint()));
  }

  private admits(kind: string): boolean {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    return count <= MOST_OF_ONE_CODE;
  }
}
