// The comment lines that carry a drawing. Each record is a keyword and fields: `--@ wire b1.y b2.u`. A field is a
// word or a JSON string, or two of them joined by `=`. A long record ends its line with `|` and goes on after `--+ `.

const FIRST = "--@ ";
const MORE = "--+ ";
const ROOM = 80 - FIRST.length;

export const HEADING = "models-studio";
export const FORMAT_VERSION = 1;

export interface DrawingRecord {
  keyword: string;
  values: string[];
  named: Map<string, string>;
  /** From 1. */
  line: number;
}

export class DamagedDrawing extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

const WORD = /^[\w.,:+*/()[\]-]+$/;

/** In ASCII, so that it survives any encoding, and takes a column for each character. */
function field(text: string): string {
  if (WORD.test(text)) return text;
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export type NamedValues = [name: string, value: string | number | undefined][];

export function writeRecord(keyword: string, values: (string | number)[], named: NamedValues = []): string {
  const pairs = named.flatMap(([name, value]) => (value === undefined ? [] : `${field(name)}=${field(String(value))}`));
  return [keyword, ...values.map((value) => field(String(value))), ...pairs].join(" ");
}

export function recordLines(record: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < record.length; ) {
    const lead = start === 0 ? FIRST : MORE;
    if (record.length - start <= ROOM) return [...lines, lead + record.slice(start)];
    const chunk = record.slice(start, start + ROOM - 1);
    // Breaking after a line of a script, or else after a word, keeps a change to its own lines.
    const [lineEnd, blank] = [chunk.indexOf("\\n"), chunk.lastIndexOf(" ")];
    const length = lineEnd >= 0 ? lineEnd + 2 : blank > ROOM / 2 ? blank + 1 : chunk.length;
    lines.push(`${lead}${chunk.slice(0, length)}|`);
    start += length;
  }
  return lines;
}

export interface TextAndDrawing {
  /** The text without the drawing. */
  text: string;
  /** The records, each put together again. */
  records: { text: string; line: number }[];
}

/** Takes the drawing's lines out of a text. They count only after its heading, so other comments stay comments. */
export function separate(whole: string): TextAndDrawing {
  if (!whole.includes(FIRST + HEADING)) return { text: whole, records: [] };
  const kept: string[] = [];
  const found: { pieces: string[]; line: number }[] = [];
  let open = false;
  whole.split(/\r\n?|\n/).forEach((line, index) => {
    const trimmed = line.trim();
    open ||= trimmed.startsWith(`${FIRST}${HEADING} `);
    const piece = trimmed.slice(FIRST.length).replace(/\|$/, "");
    if (open && trimmed.startsWith(FIRST)) found.push({ pieces: [piece], line: index + 1 });
    else if (open && trimmed.startsWith(MORE)) found[found.length - 1].pieces.push(piece);
    else kept.push(line);
    if (trimmed.startsWith(`${FIRST}end`)) open = false;
  });
  const records = found.map(({ pieces, line }) => ({ text: pieces.join(""), line }));
  return { text: records.length > 0 ? kept.join("\n") : whole, records };
}

function unquote(text: string, line: number): string {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    throw new DamagedDrawing(line, "A quoted text cannot be read.");
  }
}

/** Where the word or string that begins at `start` ends. */
function endOfField(text: string, start: number): number {
  let at = start;
  if (text[at] !== '"') {
    while (at < text.length && text[at] !== " " && text[at] !== "=") at++;
    return at;
  }
  for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
  return at + 1;
}

export function readRecord({ text, line }: TextAndDrawing["records"][number]): DrawingRecord {
  const values: string[] = [];
  const named = new Map<string, string>();
  for (let at = 0; at < text.length; at++) {
    if (text[at] === " ") continue;
    const start = at;
    at = endOfField(text, start);
    const first = unquote(text.slice(start, at), line);
    if (text[at] !== "=") values.push(first);
    else {
      const from = at + 1;
      at = endOfField(text, from);
      named.set(first, unquote(text.slice(from, at), line));
    }
  }
  return { keyword: values.shift() ?? "", values, named, line };
}
