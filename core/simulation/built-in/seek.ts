import { decodeText } from "../../text/decode.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { shown } from "../runtime/arithmetic.ts";
import { PointTable } from "../runtime/point-table.ts";

export const DEFAULT_SEEK_FILE = "SEEKDATA.DAT";
const END_OF_TABLE = -9999;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

/** The digits of k take the place of the last letters of the stem: SEEKDATA.DAT and 12 give SEEKDA12.DAT. */
export function seekFileName(pattern: string, k: number): string {
  if (k === 0) return pattern;
  const dot = pattern.includes(".") ? pattern.lastIndexOf(".") : pattern.length;
  return pattern.slice(0, Math.max(0, dot - String(k).length)) + k + pattern.slice(dot);
}

/** The two numbers of a line. With semicolons or tabs between them, as a spreadsheet writes, a comma is the decimal mark. */
function numbersOf(line: string): number[] | undefined {
  const decimalCommas = line.includes(";") || /^\S+,\d\S*\t|^[^\s,]+\t+\S+,\d/.test(line);
  const fields = (decimalCommas ? line.replaceAll(",", ".") : line).replaceAll('"', "").split(/[\s,;]+/);
  const numbers = fields.filter(Boolean).map((field) => (NUMBER.test(field) ? Number(field.replace(/d/i, "e")) : NaN));
  if (numbers[0] === END_OF_TABLE) return numbers;
  return numbers.length >= 2 && Number.isFinite(numbers[0] + numbers[1]) ? numbers : undefined;
}

function readTable(name: string, from: string, files: FileReader): PointTable {
  const file = files.read(name, from);
  if (!file) throw new Error(`its table ${name} was not found. Put it beside this file.`);
  const points: { x: number; y: number; line: number }[] = [];
  for (const [index, text] of decodeText(file.bytes).text.split("\n").entries()) {
    if (/^[\s,;]*$|^c(\s|$)/i.test(text)) continue;
    const [x, y] = numbersOf(text.trim()) ?? [];
    if (x === undefined) throw new Error(`line ${index + 1} of ${name} does not hold two numbers, x and y.`);
    if (x === END_OF_TABLE) break;
    points.push({ x, y, line: index + 1 });
  }
  if (points.length === 0) throw new Error(`${name} holds no points.`);
  const table = new PointTable(points.length);
  table.xs.set(points.map(({ x }) => x));
  table.ys.set(points.map(({ y }) => y));
  const disorder = table.disorder();
  if (disorder >= 0) throw new Error(`x falls at line ${points[disorder].line} of ${name}, but it must rise.`);
  return table;
}

/** `seek(x, k)` interpolates in table k, which is read at its first use. A negative k forgets it after the look-up. */
export function seekFunction(pattern: string, from: string, files: FileReader): (xarg: Float64Array) => () => number {
  const tables = new Map<number, PointTable>();
  return (xarg) => () => {
    const x = xarg[0];
    const signed = Math.round(xarg[1] ?? 0);
    const k = Math.abs(signed);
    let table = tables.get(k);
    if (!table) {
      table = readTable(seekFileName(pattern, k), from, files);
      tables.set(k, table);
    }
    if (signed < 0) tables.delete(k);
    xarg[0] = table.value(x, 1);
    if (!Number.isNaN(xarg[0])) return 1;
    const range = `${shown(table.xs[0])} to ${shown(table.xs[table.xs.length - 1])}`;
    throw new Error(`${shown(x)} is outside ${seekFileName(pattern, k)}, which runs from ${range}.`);
  };
}
