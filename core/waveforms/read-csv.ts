import { type DecimalMark, isAmbiguous, isGrouped, looksCutShort, parseCell } from "./cell-numbers.ts";
import { findDecimalMark, findSeparator, isNumber, RowReader } from "./csv-dialect.ts";
import { beginsData, filled, type Table, type TextRow, tableOf } from "./csv-heading.ts";
import { quoted, type Reading, RowCollector, refuse, warn, warnCutOff } from "./reading.ts";
import { asUtf8 } from "./text-lines.ts";
import type { Waveform } from "./waveform-types.ts";

/** Loggers count seconds, or parts of them, from 1970 or earlier. */
const EARLIEST_DATE = 1e9;

interface Cell {
  text: string;
  line: number;
}

/** A table of numbers under a heading, with whatever separator, decimal mark and title a spreadsheet gave it. */
export function readCsv(file: Reading): Waveform {
  const reading = { ...file, bytes: asUtf8(file.bytes) };
  const separator = findSeparator(reading.bytes);
  const reader = new RowReader(reading.bytes, separator);
  const above: TextRow[] = [];
  let cells = reader.next();
  for (; cells && !beginsData(cells, above.at(-1)?.cells); cells = reader.next()) {
    if (filled(cells).length > 1) above.push({ cells: cells.map((cell) => cell.trim()), line: reader.lines.number });
    if (above.length > 2) above.shift();
  }
  if (!cells) {
    const hint = "Each row needs the time in seconds and then at least one value.";
    refuse(reading, "waveform-format", "No row of numbers was found.", 1, hint);
  }
  const body = new Body(
    reading,
    tableOf(reading, above, cells),
    findDecimalMark(reading, separator, reader.lines.number),
  );
  for (; cells; cells = reader.next()) {
    if (!(reader.lines.isUnended && body.isCutOff(cells, reader.lines.number))) body.add(cells, reader.lines.number);
  }
  return body.finish();
}

/** The rows under the heading. */
class Body {
  private readonly reading: Reading;
  private readonly table: Table;
  private readonly mark: DecimalMark;
  private readonly rows: RowCollector;
  private readonly row: Float64Array;
  /** By column: the first cell of one that has held only text so far, such as remarks. */
  private readonly texts: (Cell | undefined)[] = [];
  /** The first row whose time is text. If rows of numbers follow, it is a fault; else it begins a footer. */
  private footer?: Cell;
  private short?: { line: number; cells: number };
  /** The first cell such as 1,234 that was read as thousands, and whether another shows that thousands are marked. */
  private doubtful?: Cell;
  private hasGrouping = false;
  private lastCell = "";

  constructor(reading: Reading, table: Table, mark: DecimalMark) {
    this.reading = reading;
    this.table = table;
    this.mark = mark;
    this.rows = new RowCollector(reading, table.positions.length);
    this.row = new Float64Array(table.positions.length);
  }

  /** For a last row that has no line end. */
  isCutOff(cells: readonly string[], line: number): boolean {
    const { width, positions } = this.table;
    if (this.rows.count === 0 || !isNumber(cells[positions[0]] ?? "0")) return false;
    const last = cells[width - 1] ?? "";
    // What is left of a number: nothing, a sign, or the digits up to the exponent's.
    const isPartial = /^[+-]?[\d.,]*(?:e[+-]?)?$/i.test(last.trim()) && !isNumber(last) && isNumber(this.lastCell);
    if (cells.length < width || isPartial) {
      warnCutOff(this.reading, this.rows.count, undefined, line);
      return true;
    }
    if (looksCutShort(last, this.lastCell)) {
      warn(this.reading, "waveform-cut-off", `The file may be cut off: it ends in ${quoted(last)}.`, line);
    }
    return false;
  }

  add(cells: readonly string[], line: number): void {
    const { positions, width, unit } = this.table;
    const time = this.numberIn(cells[positions[0]] ?? "", line);
    if (time === undefined) this.footer ??= { text: cells[positions[0]], line };
    if (this.footer && (time !== undefined || this.rows.count === 0)) {
      const hint = "Times are numbers of seconds.";
      refuse(this.reading, "waveform-row", `${quoted(this.footer.text)} is not a time.`, this.footer.line, hint);
    }
    if (time === undefined) return;
    if (cells.length !== width) this.checkLength(cells, line);
    this.row[0] = (time * unit.times) / unit.over;
    for (let column = 1; column < positions.length; column++) {
      const text = cells[positions[column]] ?? "";
      const value = this.numberIn(text, line);
      if (value === undefined && this.rows.count === 0) this.texts[column] = { text, line };
      const first = this.texts[column];
      if (first ? Number.isFinite(value) : value === undefined) this.refuseCell(first ?? { text, line }, column);
      this.row[column] = value ?? NaN;
    }
    this.rows.add(this.row, line);
    this.lastCell = cells[width - 1] ?? "";
  }

  finish(): Waveform {
    const { reading, table, short, footer, doubtful, texts } = this;
    const note = (message: string, line?: number): void => warn(reading, "waveform-row", message, line);
    const { channels, columns, ...rest } = this.rows.finish({ channels: table.channels, axis: table.axis });
    const isKept = (_: unknown, position: number): boolean => !texts[position + 1];
    const firstText = texts.findIndex(Boolean);
    const text = texts[firstText];
    if (text && !channels.some(isKept)) this.refuseCell(text, firstText);
    const leftOut = channels.filter((_, position) => texts[position + 1]).map(({ name }) => name);
    if (text) note(`Columns of text were left out: ${quoted(leftOut.join(", "))}.`, text.line);
    if (short) note("This row is the first that lacks cells; they became gaps.", short.line);
    if (footer) note(`The text from ${quoted(footer.text)} on was left out.`, footer.line);
    if (doubtful && !this.hasGrouping) {
      const value = parseCell(doubtful.text, this.mark);
      note(
        `${quoted(doubtful.text)} was read as ${value}, since other cells mark decimals with "${this.mark}".`,
        doubtful.line,
      );
    }
    this.checkTimes(rest.time);
    return { ...rest, channels: channels.filter(isKept), columns: columns.filter(isKept) };
  }

  /** For times that no unit vouches for. */
  private checkTimes(time: Float64Array): void {
    const { reading } = this;
    const { doubtfulAxis, axis } = this.table;
    const isCount = time.length > 1 && time.every((value, row) => value === Math.round(time[0]) + row);
    if (doubtfulAxis !== undefined && isCount) {
      const column = doubtfulAxis ? `The column ${quoted(doubtfulAxis)}` : "The first column";
      warn(reading, "waveform-time", `${column} was read as seconds, but it may only count the rows.`);
    } else if (axis === "time" && time[0] > EARLIEST_DATE) {
      warn(reading, "waveform-time", `The first time, ${time[0]}, was read as seconds, but it looks like a date.`);
    }
  }

  private numberIn(text: string, line: number): number | undefined {
    if (!this.hasGrouping && text.includes(this.mark === "." ? "," : ".")) {
      if (isAmbiguous(text)) this.doubtful ??= { text, line };
      else this.hasGrouping = isGrouped(text);
    }
    return parseCell(text, this.mark);
  }

  private checkLength(cells: readonly string[], line: number): void {
    const { reading } = this;
    const { width } = this.table;
    if (filled(cells.slice(width)).length) {
      const message = `This row has ${cells.length} cells, but the heading has ${width}.`;
      refuse(reading, "waveform-row", message, line, "With decimal commas, the separator must be a semicolon.");
    }
    if (cells.length > width) return;
    this.short ??= { line, cells: 0 };
    this.short.cells += width - cells.length;
    if (this.short.cells > reading.bytes.length) {
      refuse(reading, "waveform-row", `The heading names ${width} columns, far more than the rows hold.`, line);
    }
  }

  private refuseCell({ text, line }: Cell, column: number): never {
    const message = `${quoted(text)} in column ${this.table.positions[column] + 1} is not a number.`;
    return refuse(this.reading, "waveform-row", message, line);
  }
}
