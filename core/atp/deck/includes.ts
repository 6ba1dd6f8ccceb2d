// Finds and loads the files that $INCLUDE and $INSERT name, within the limits.
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { LIMITS } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { type DeckLine, placeOfLine, splitLines } from "./deck-line.ts";
import { applyArguments, type DummyNames } from "./module.ts";

interface LoadedFile {
  path: string;
  lines: readonly DeckLine[];
  size: number;
}

/** Added to each line's length and each file's, so that many empty ones count against the limit too. */
const LINE_COST = 32;

export const linesOf = (file: string, text: string): DeckLine[] =>
  splitLines(text).map((content, index) => ({ text: content, file, line: index + 1 }));

export class Includes {
  prefix = "";
  suffix = "";
  readonly dummies: DummyNames = { root: "DUM", counter: 0, roots: new Map() };
  private readonly loaded = new Map<string, LoadedFile | undefined>();
  private readonly files: FileReader;
  /** The main file, then the included files that are being read. */
  private readonly open: string[];
  private size = 0;

  constructor(path: string, files: FileReader) {
    this.files = files;
    this.open = [path];
  }

  /** Whether the limit on size has been passed, after which no more files are read. */
  get exhausted(): boolean {
    return this.size > LIMITS.textBytes;
  }

  /** As a `$DUMMY` card would give it. */
  get dummySeries(): string {
    return this.dummies.root + String(this.dummies.counter).padStart(3, "0");
  }

  /** Blanks separate arguments, but may also stand in a path. */
  nameIn(call: DeckLine, list: string): string {
    const whole = list.split(",", 1)[0].trim();
    const [word] = whole.split(/\s/, 1);
    return this.find(whole, call.file) || !(/\.\w+$/.test(word) || this.find(word, call.file)) ? whole : word;
  }

  exists(call: DeckLine, list: string): boolean {
    return this.find(this.nameIn(call, list), call.file) !== undefined;
  }

  /**
   * Hands `read` the lines that `call` includes. `list` is the file name and the arguments, and `symbols` are the values
   * of the parameters. Throws a DiagnosticError.
   */
  include(
    call: DeckLine,
    list: string,
    symbols: ReadonlyMap<string, number>,
    read: (lines: readonly DeckLine[]) => void,
  ): void {
    const fault = (code: string, message: string, hint?: string): DiagnosticError =>
      new DiagnosticError(errorAt(placeOfLine(call), code, message, hint));
    const name = this.nameIn(call, list);
    if (!name) throw fault("missing-include", "The card names no file.");
    const file = this.find(name, call.file);
    if (!file) {
      const shown = `${this.prefix}${name}${this.suffix}`.replace("[]", "");
      throw fault("missing-include", `The included file "${shown}" was not found.`, "Put it beside the case.");
    }
    if (this.open.includes(file.path)) {
      throw fault("include-cycle", `The files include each other: ${[...this.open, file.path].join(" > ")}.`);
    }
    if (this.open.length > LIMITS.includeDepth) {
      throw fault("include-depth", `Includes may be nested at most ${LIMITS.includeDepth} deep.`);
    }
    this.size += file.size;
    if (this.exhausted) {
      throw fault("too-large", `With its includes, the file passes the limit of ${LIMITS.textBytes / 2 ** 20} MB.`);
    }
    const args = list.slice(list.indexOf(name) + name.length).match(/[^,\s]+/g) ?? [];
    const lines = applyArguments(file.lines, args, call, this.dummies, symbols);
    this.open.push(file.path);
    read(lines);
    this.open.pop();
  }

  /** `[]` stands for the main file's folder. */
  private find(name: string, from: string): LoadedFile | undefined {
    const full = `${name.startsWith("[]") ? "" : this.prefix}${name}${this.suffix}`;
    if (full.startsWith("[]")) return this.load(full.replace(/^\[\][\\/]?/, ""), this.open[0]);
    return this.load(full, from) ?? this.load(full, this.open[0]);
  }

  private load(name: string, from: string): LoadedFile | undefined {
    const key = `${from}\n${name}`;
    if (!this.loaded.has(key)) {
      const found = this.files.read(name, from);
      if (!found) this.loaded.set(key, undefined);
      else {
        const { path, bytes } = found;
        const lines = bytes.length > LIMITS.textBytes ? [] : linesOf(path, decodeText(bytes).text);
        this.loaded.set(key, { path, lines, size: bytes.length + (lines.length + 1) * LINE_COST });
      }
    }
    return this.loaded.get(key);
  }
}
