/** A text to parse. Line ends are "\n". */
export interface Source {
  path: string;
  text: string;
  /** Where each line really stands, when the text was put together from the cards of a case. */
  origins?: readonly LineOrigin[];
}

export interface LineOrigin {
  file: string;
  line: number;
}

/** A range of a source, as offsets into its text; `end` is exclusive. */
export interface Span {
  source: Source;
  start: number;
  end: number;
}

/** Lines and columns count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Place {
  file: string;
  range: Range;
}

const lineStartCache = new WeakMap<Source, number[]>();

/** The offset at which each line of the source begins. */
export function lineStarts(source: Source): readonly number[] {
  let starts = lineStartCache.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf("\n"); at >= 0; at = source.text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStartCache.set(source, starts);
  }
  return starts;
}

/** The position of an offset within the source's own text, ignoring `origins`. */
export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** The file and range that the user sees for a span. */
export function placeOf({ source, start, end }: Span): Place {
  const from = positionAt(source, start);
  const to = positionAt(source, end);
  const first = source.origins?.[from.line - 1];
  if (!first) return { file: source.path, range: { start: from, end: to } };
  const last = source.origins?.[to.line - 1];
  const begin = { line: first.line, column: from.column };
  const finish = last?.file === first.file && last.line >= first.line ? { line: last.line, column: to.column } : begin;
  return { file: first.file, range: { start: begin, end: finish } };
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}
