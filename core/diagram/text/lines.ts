// Fitting text into ATP's 80 columns, and keeping users' words inside comments.

export const COLUMNS = 80;

function wordsWrapped(text: string, room: number): string[] {
  if (text.length <= room) return [text];
  const lines: string[] = [];
  for (let start = 0; start < text.length; ) {
    const blank = text.slice(start, start + room + 1).lastIndexOf(" ");
    let end = text.length - start <= room ? text.length : start + (blank > 0 ? blank : room);
    if (/[\ud800-\udbff]/.test(text[end - 1]) && end < text.length) end--;
    lines.push(text.slice(start, end).trimEnd());
    start = text[end] === " " ? end + 1 : end;
  }
  return lines;
}

/** One line, with nothing in it that an editor or ATP could take for the end of a line or a file. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Cs}]/gu, " ").trimEnd();
}

/** Any text as comment lines. `fitLine` wraps the long ones. */
export function commentLines(text: string | undefined): string[] {
  if (!text?.trim()) return [];
  return text.split(/\r\n?|\n/).map((line) => `-- ${oneLine(line)}`.trimEnd());
}

/** The words of a comment token. A line of nothing but ruling has none. */
export function commentWords(comment: string): string[] {
  if (comment.startsWith("--")) return [comment.replace(/^-- ?/, "").trimEnd()];
  const inside = comment.replace(/^[a-z]+[-=*]*/i, "").replace(/end(comment|illustration)$/i, "");
  const lines = inside.split("\n").map((line) => line.replace(/^[-=*\s]+$/, "").trimEnd());
  return dedent(lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1));
}

export function dedent(lines: string[]): string[] {
  const margin = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S|$/)) : least), Infinity);
  return lines.map((line) => line.slice(margin));
}

const COMMENT_OR_STRING = /--.*|'[^'\n]*'|"[^"\n]*"|\b(comment|illustration)\b[\s\S]*?(?:end\1\b|$)/gi;

/** MODELS text that a user wrote, as lines that can be indented and wrapped: block comments become `--` lines. */
export function plainLines(text: string): string[] {
  const plain = text.replace(/\r\n?/g, "\n").replace(COMMENT_OR_STRING, (token, block, at: number, whole: string) => {
    if (!block) return token;
    let start = at;
    while (whole[start - 1] === " ") start--;
    const rest = /^ *(\n|$)/.test(whole.slice(at + token.length, at + token.length + COLUMNS)) ? "" : "\n";
    return commentLines(commentWords(token).join("\n")).join(`\n${whole.slice(start, at)}`) + rest;
  });
  const lines = plain.split("\n").map((line) => oneLine(line.replaceAll("\t", "  ")));
  return lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1);
}

/** Splits a line where its comment begins. */
function splitComment(line: string): [code: string, comment: string] {
  for (const { 0: token, index } of line.matchAll(/--|'[^']*'|"[^"]*"/g)) {
    if (token === "--") return [line.slice(0, index).trimEnd(), line.slice(index)];
  }
  return [line, ""];
}

// A name keeps its opening bracket, a number its exponent, and a bar its power.
const PIECE =
  /\s*(?:'[^']*'|"[^"]*"|\|[a-z]-?\d*\b(?!\[)|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?|\w+[([]?|:=|\*\*|<[>=]|>=|\.\.|\S)/gi;

/** How good a place the start of a piece is for a new line. */
function breakScore(piece: string, before: string, depth: number): number {
  if (/^\s*[)\]},|]/.test(piece) || /[([{|]$/.test(before)) return -200;
  if (/^ ([-+/{]|:=|AND|OR|THEN)/.test(piece) || before.endsWith(",")) return 40 - 12 * depth;
  return (piece.startsWith(" ") ? 10 : /^[*/]/.test(piece) ? 0 : -100) - 12 * depth;
}

function wrapCode(code: string, margin: string): string[] {
  const pieces = code.match(PIECE) ?? [];
  const lines: string[] = [];
  let depth = 0;
  for (let start = 0; start < pieces.length; ) {
    const lead = start === 0 ? margin : `${margin}    `;
    const first = pieces[start].trimStart();
    let line = lead.slice(0, Math.max(1, COLUMNS - first.length)) + first;
    let best = { end: start + 1, line, depth, score: -Infinity };
    for (let end = start + 1; ; end++) {
      const before = pieces[end - 1];
      depth += /[([{]$/.test(before) ? 1 : /[)\]}]$/.test(before) ? -1 : 0;
      const score =
        end === pieces.length ? Infinity : line.length + breakScore(pieces[end], before, Math.min(depth, 4));
      if (score >= best.score) best = { end, line, depth, score };
      if (end === pieces.length || line.length + pieces[end].length > COLUMNS) break;
      line += pieces[end];
    }
    lines.push(best.line);
    ({ end: start, depth } = best);
  }
  return lines;
}

/** A line as one or more lines within 80 columns. A comment that does not fit beside its code goes above it. */
export function fitLine(line: string): string[] {
  if (/^\s*\$[a-z]/i.test(line)) return [line.trimStart()];
  if (line.length <= COLUMNS) return [line];
  const margin = " ".repeat(Math.min(line.search(/\S/), COLUMNS / 2));
  const [code, comment] = splitComment(line.trimStart());
  const words = comment.replace(/^-- ?/, "").replace(/([-=*])\1{60,}/g, (rule) => rule.slice(0, 60));
  const above = comment ? wordsWrapped(words, COLUMNS - margin.length - 3) : [];
  return [...above.map((text) => `${margin}-- ${text}`.trimEnd()), ...wrapCode(code, margin)];
}
