// Where the numbers of a CSV file begin, and what the rows above them say.
import { parseCell } from "./cell-numbers.ts";
import { type AxisUnit, axisUnit, bareUnit, countsRows, HERTZ, readAxisHeading, SECONDS } from "./csv-axis.ts";
import { isNumber } from "./csv-dialect.ts";
import { quoted, type Reading, refuse } from "./reading.ts";
import type { Channel, Heading } from "./waveform-types.ts";
import { FORMULA_START } from "./write-csv.ts";

export interface TextRow {
  cells: string[];
  line: number;
}

export interface Table extends Heading {
  /** The cell of each column of the waveform, time first. */
  positions: number[];
  width: number;
  unit: AxisUnit;
  /** The heading of the first of them, unless that or its unit says that it is the time. */
  doubtfulAxis?: string;
}

export function filled(cells: readonly string[]): string[] {
  return cells.filter((cell) => cell.trim());
}

function namesAxis(cells: readonly string[]): boolean {
  return cells.some((cell) => readAxisHeading(cell).named);
}

/** `heading` is the last row of text so far. A first row with a bad cell must count, or it would become the heading. */
export function beginsData(cells: readonly string[], heading: readonly string[] | undefined): boolean {
  const values = filled(cells);
  if (cells.length < 2 || namesAxis(values) || isAxisUnit(values[0])) return false;
  if (!heading) return isNumber(values[0]) && values.length > 1 && parseCell(values[1], ".") !== undefined;
  const numbers = values.filter(isNumber).length;
  return isNumber(values[0]) || 2 * numbers > values.length || (numbers > 0 && namesAxis(heading));
}

function isAxisUnit(cell: string): boolean {
  return axisUnit(bareUnit(cell.trim()) ?? "") !== undefined;
}

/** Whether the lower of two rows of text gives units, as opposed to being the heading under a title. */
function givesUnits(upper: readonly string[], lower: readonly string[]): boolean {
  if (namesAxis(lower)) return false;
  // Rigol's oscilloscopes write "Sequence" as the unit of a column that counts the samples.
  if (namesAxis(upper) || /^sequence$/i.test(lower[0])) return true;
  return filled(upper).length >= filled(lower).length && lower.slice(0, 2).some(isAxisUnit);
}

/** `above` holds the last two rows of text before the numbers: a heading, and perhaps a title or the units. */
export function tableOf(reading: Reading, above: readonly TextRow[], firstRow: readonly string[]): Table {
  const last = above.at(-1)?.cells ?? [];
  const hasUnits = above.length === 2 && givesUnits(above[0].cells, last);
  const names = hasUnits ? above[0].cells : last;
  const units = hasUnits ? last.map(bareUnit) : [];
  const width = (names.length ? names : firstRow).findLastIndex((cell) => cell.trim()) + 1;
  const margin = Math.min(
    ...[names, firstRow].filter(({ length }) => length).map((cells) => cells.findIndex((cell) => cell.trim())),
  );
  const all = Array.from({ length: Math.max(1, width - margin) }, (_, column) => margin + column);

  const columns = all.map((at) => describeColumn(at, names[at] ?? "", units[at]));
  const axis = axisAmong(columns);
  const unit = unitOfAxis(axis, (message, hint) =>
    refuse(reading, "waveform-heading", message, above.at(hasUnits && !units[axis.at] ? 0 : -1)?.line, hint),
  );
  const others = all.filter((at) => at > axis.at || (at < axis.at && names[at]));
  const channels = others.map((at): Channel => {
    const name = names[at] || `column ${at + 1}`;
    const isGuarded = name.startsWith("'") && FORMULA_START.test(name);
    return { name: isGuarded ? name.slice(1) : name, ...(units[at] && { unit: units[at] }) };
  });
  const doubtfulAxis = names.length && !axis.named && !axis.unit ? axis.name : undefined;
  return { channels, axis: unit.axis, positions: [axis.at, ...others], width, unit, doubtfulAxis };
}

type Column = ReturnType<typeof describeColumn>;

function describeColumn(at: number, name: string, unitBelow: string | undefined) {
  const heading = readAxisHeading(name);
  const written = unitBelow ?? heading.written;
  const unit = axisUnit(written ?? "");
  const isSound = written === undefined || (unit !== undefined && unit.axis === (heading.named ?? unit.axis));
  return { ...heading, at, name, written, unit, isSound, isCount: countsRows(name) || countsRows(written) };
}

/** The first column, unless that is a row count or a signal and another is plainly the time. */
function axisAmong(columns: readonly Column[]): Column {
  const [first] = columns;
  const leading = columns.find(({ isCount, name }) => name && !isCount) ?? first;
  const times = columns.filter(({ named, name }) => named === "time" || /^(?:milli)?seconds?$/i.test(name));
  if (first.named && first.isSound) return first;
  return (
    times.find(({ isSound }) => isSound) ??
    times.find(({ isLetter }) => !isLetter) ??
    (leading.named || leading.unit ? leading : first)
  );
}

function unitOfAxis(axis: Column, fail: (message: string, hint: string) => never): AxisUnit {
  const { name, named, written, unit, isSound, isCount } = axis;
  if (isCount) {
    const message = `The column ${quoted(name)} counts the rows, and no other is headed as the time.`;
    fail(message, 'Head the column of times "time", or "time (ms)" with its unit.');
  }
  if (isSound) return unit ?? (named === "frequency" ? HERTZ : SECONDS);
  const what = named ?? "time";
  const known = what === "time" ? "s, ms, us, ns, ps, min, h or d" : "Hz, kHz, MHz, GHz or rad/s";
  const message = `The ${what} is taken from the column ${quoted(name)}, but ${quoted(written ?? "")} is no known unit of ${what}.`;
  return fail(message, `Give it in ${known}, under a heading such as "${what} (${known.split(",")[0]})".`);
}
