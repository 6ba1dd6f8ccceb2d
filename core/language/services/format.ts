// Lays a text out afresh. It works on tokens, not on the tree, so comments, `$INCLUDE` lines, the spelling of numbers
// and the writer's line breaks all stay as they are.

import { BRACKET_WORDS } from "../parser/keywords.ts";
import { parse } from "../parser/parse.ts";
import type { ReadToken } from "../parser/reader.ts";
import { lineStarts, positionAt, type Source } from "../source.ts";
import { applyEdits, type TextEdit } from "../text-edit.ts";

const WIDTH = 80;
const INDENT = 2;
/** Code longer than this does not push out the comments of the lines around it. */
const LONGEST_ALIGNED_CODE = 50;

const LIST_WORDS = new Set(["const", "data", "input", "var", "output", "history", "record"]);
const SPACED = new Set([":=", "+", "-", "=", "<>", "<", "<=", ">", ">="]);
const TIGHT_BEFORE = new Set([",", ")", "]", "}", ":", "call(", "index["]);
const TIGHT_AFTER = new Set(["(", "[", "{", "call(", "index[", "sign-", "sign+"]);
/** Writers line these up in columns. */
const ALIGNABLE = new Set([":=", "{", "(", "<number>", "sign-"]);

interface Line {
  from: number;
  to: number;
  tokens: ReadToken[];
  /** The `--` comment that ends it. */
  comment?: ReadToken;
}

interface LaidOutLine extends Line {
  /** Several rows, if the line had to be broken. With no code, only the indentation. */
  rows: string[];
}

/** Edits that each stay within one line of code or comment. Undefined if the text has syntax errors. */
export function formatEdits(source: Source): TextEdit[] | undefined {
  const tokens: ReadToken[] = [];
  const { diagnostics } = parse(source, undefined, (read) => read.token.source === source && tokens.push(read));
  if (diagnostics.some(({ code }) => code !== "include-not-found")) return undefined;
  const lines = layOut(
    linesOf(
      source,
      tokens.sort((a, b) => a.token.start - b.token.start),
    ),
  );
  const columns = commentColumns(lines);
  return lines.flatMap(({ from, to, rows, comment }, index) => {
    const last = rows[rows.length - 1];
    const ending = comment ? last.padEnd(columns[index]) + comment.token.text.trimEnd() : last;
    const insert = [...rows.slice(0, -1), ending].join("\n");
    return insert === source.text.slice(from, to) ? [] : [{ from, to, insert }];
  });
}

export function format(source: Source): string | undefined {
  const edits = formatEdits(source);
  return edits && applyEdits(source.text, edits);
}

/** The lines that can be changed: those that a block comment or a C card touches are left alone. */
function linesOf(source: Source, tokens: ReadToken[]): Line[] {
  const starts = lineStarts(source);
  const lines = new Map<number, Line>();
  const untouched = new Set<number>();
  for (const read of tokens) {
    const { type, text, start, end } = read.token;
    const number = positionAt(source, start).line;
    const line = lines.get(number) ?? {
      from: starts[number - 1],
      to: (starts[number] ?? source.text.length + 1) - 1,
      tokens: [],
    };
    lines.set(number, line);
    if (type !== "comment") line.tokens.push(read);
    else if (text.startsWith("--")) line.comment = read;
    else untouched.add(number).add(positionAt(source, end).line);
  }
  return [...lines].filter(([number]) => !untouched.has(number)).map(([, line]) => line);
}

function layOut(lines: Line[]): LaidOutLine[] {
  /** The list whose first item follows its keyword on the same line: later items line up under that one. */
  let hanging: { depth: number; column: number } | undefined;
  const indentOf = ({ depth, continues }: ReadToken): number =>
    (hanging?.depth === depth ? hanging.column : depth * INDENT) + (continues ? INDENT : 0);
  const laidOut = lines.map((line) => {
    const rows = [""];
    for (const [index, read] of line.tokens.entries()) {
      if (read.token.type === "request") return { ...line, rows: [read.token.text.trimEnd()] };
      if (hanging && read.depth < hanging.depth) hanging = undefined;
      const previous = line.tokens[index - 1];
      const gap = previous ? gapBetween(previous, read) : 0;
      const row = rows[rows.length - 1];
      const mayBreak = gap > 0 && read.terminal !== "<any>" && previous.token.key !== "proc";
      if (!previous) rows[0] = " ".repeat(indentOf(read));
      else if (mayBreak && row.length + gap + unbrokenWidth(line.tokens, index) > WIDTH)
        rows.push(" ".repeat(indentOf(read)));
      else {
        rows[rows.length - 1] += " ".repeat(gap);
        if (LIST_WORDS.has(previous.terminal) && read.depth > previous.depth)
          hanging = { depth: read.depth, column: row.length + gap };
      }
      rows[rows.length - 1] += spelling(read);
    }
    return { ...line, rows };
  });
  indentCommentLines(laidOut);
  return laidOut;
}

/** A comment on a line of its own stands where the code after it does, or inside the block that this code closes. */
function indentCommentLines(lines: LaidOutLine[]): void {
  let indent = 0;
  for (const { rows, tokens } of lines.toReversed()) {
    if (tokens.length === 0) rows[0] = " ".repeat(indent);
    else indent = rows[0].search(/\S/) + (/^(end(?!models)|els)/.test(tokens[0].terminal) ? INDENT : 0);
  }
}

function spelling({ token, terminal }: ReadToken): string {
  const isKeyword = token.type === "word" && terminal === token.key;
  const keepsCase = BRACKET_WORDS.has(terminal) || /^(d?min|d?max|val|dflt|ix\w+|z0?)$/.test(terminal);
  return isKeyword && !keepsCase ? token.text.toUpperCase() : token.text;
}

function gapBetween(previous: ReadToken, read: ReadToken): number {
  const written = read.token.start - previous.token.end;
  const [before, after] = [previous.terminal, read.terminal];
  if (before === "<any>" || after === "<any>") return written;
  if (TIGHT_BEFORE.has(after) || TIGHT_AFTER.has(before)) return 0;
  if (written > 1 && ALIGNABLE.has(after)) return written;
  // The minus of z-1 is part of the power, and that of x[k-1] is better left tight.
  const tightSign =
    written === 0 && (/^[-+]$/.test(after) ? isTight(read) : /^[-+]$/.test(before) && isTight(previous));
  if (tightSign) return 0;
  if (before === "," || before === ":" || after === "{" || SPACED.has(before) || SPACED.has(after)) return 1;
  if (/^(if|elsif|while)$/.test(before) || /^(then|do)$/.test(after)) return 1;
  return Math.min(written, 1);
}

/** Whether a sign touches both its neighbours, in a power of z or in an index. */
function isTight({ token: { source, start, end } }: ReadToken): boolean {
  return (
    /(\|\s*z|\[[\w.*+-]*\w)$/i.test(source.text.slice(Math.max(start - 40, 0), start)) && /\S/.test(source.text[end])
  );
}

/** The width from a token up to the next space. */
function unbrokenWidth(tokens: ReadToken[], first: number): number {
  let width = tokens[first].token.text.length;
  for (let at = first + 1; at < tokens.length && gapBetween(tokens[at - 1], tokens[at]) === 0; at++)
    width += tokens[at].token.text.length;
  return width;
}

/** The column of each line's comment. Those of neighbouring lines line up. */
function commentColumns(lines: LaidOutLine[]): number[] {
  const widthOf = ({ rows }: LaidOutLine): number => rows[rows.length - 1].length;
  const columns = lines.map((line) => widthOf(line) + (line.tokens.length > 0 ? 2 : 0));
  const trails = (line: LaidOutLine): boolean =>
    Boolean(line.comment) && line.tokens.length > 0 && widthOf(line) <= LONGEST_ALIGNED_CODE;
  const joins = (line: LaidOutLine | undefined, above: LaidOutLine): boolean =>
    line?.from === above.to + 1 &&
    line.rows.length === 1 &&
    (trails(line) || (line.tokens.length === 0 && line.comment?.token.column === above.comment?.token.column));
  for (let first = 0; first < lines.length; first++) {
    if (!trails(lines[first])) continue;
    let last = first;
    let column = columns[first];
    for (; joins(lines[last + 1], lines[last]); last++)
      if (trails(lines[last + 1])) column = Math.max(column, columns[last + 1]);
    columns.fill(column, first, last + 1);
    first = last;
  }
  return columns;
}
