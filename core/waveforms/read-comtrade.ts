import { ComtradeClock } from "./comtrade-clock.ts";
import { type Configuration, readConfiguration } from "./comtrade-configuration.ts";
import { keepRisingTimes, quoted, type Reading, RowCollector, refuse, warn, warnCutOff } from "./reading.ts";
import { asUtf8, LineReader } from "./text-lines.ts";
import { MISSING_STAMP } from "./time-stamps.ts";
import type { Waveform } from "./waveform-types.ts";

/** Padding, of Ctrl-Z or any other byte but 0, reads as a sample number above this. */
const PADDING_NUMBER = 2 ** 24;

/** Time follows from the sample number where there is a sample rate, and is the time stamp where there is none. */
export function readComtrade(configuration: Configuration, data: Reading, linesBefore = 0): Waveform {
  const waveform =
    configuration.dataType === "ASCII" ? readText(configuration, data, linesBefore) : readBinary(configuration, data);
  const rows = waveform.time.length;
  if (rows > configuration.samples && configuration.samples > 0) {
    warn(data, "waveform-length", `The configuration counts ${configuration.samples} rows, but all ${rows} were read.`);
  }
  const { lineFrequency } = configuration;
  return lineFrequency ? { ...waveform, lineFrequency } : waveform;
}

/** A .cff file: the configuration and the data, each after a line such as `--- file type: CFG ---`. */
export function readCombinedComtrade(reading: Reading): Waveform {
  const bytes = asUtf8(reading.bytes);
  const latin = new TextDecoder("latin1");
  let configuration: Configuration | undefined;
  let configurationStart: { offset: number; line: number } | undefined;
  for (let start = 0, line = 1; start < bytes.length; line++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13) end++;
    const next = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
    const text = end - start < 100 ? latin.decode(bytes.subarray(start, end)) : "";
    const [, section, size] = /--- *file type *: *([a-z]+)[^:]*?(?:: *(\d+))? *---/i.exec(text) ?? [];
    if (section && configurationStart && !configuration) {
      const part = { ...reading, bytes: bytes.subarray(configurationStart.offset, start) };
      configuration = readConfiguration(part, configurationStart.line);
    }
    if (section?.toUpperCase() === "CFG") configurationStart = { offset: next, line };
    if (section?.toUpperCase() === "DAT" && configuration) {
      const isSized = size && configuration.dataType !== "ASCII";
      const part = { ...reading, bytes: bytes.subarray(next, isSized ? next + Number(size) : undefined) };
      return readComtrade(configuration, part, line);
    }
    start = next;
  }
  const missing = configurationStart ? "DAT" : "CFG";
  return refuse(reading, "waveform-format", `This .cff file has no line "--- file type: ${missing} ---".`);
}

function readText(configuration: Configuration, reading: Reading, linesBefore: number): Waveform {
  const { channels, scales, samples } = configuration;
  const lines = new LineReader(reading.bytes, linesBefore);
  const rows = new RowCollector(reading, channels.length + 1);
  const row = new Float64Array(channels.length + 1);
  const clock = new ComtradeClock(configuration, reading);
  const fail = (message: string): never => refuse(reading, "waveform-row", message, lines.number);
  const numberOf = (field: string): number => {
    const value = field.trim() ? Number(field) : NaN;
    return Number.isNaN(value) && field.trim() ? fail(`${quoted(field.trim())} is not a number.`) : value;
  };

  let isCutOff = false;
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (/^[\s,]*$/.test(line)) continue;
    const fields = line.split(",");
    const expected = channels.length + 2;
    const isWhole = fields.length >= expected && fields[expected - 1].trim() !== "";
    isCutOff = lines.isUnended && (!isWhole || clock.sampleOf(Number(fields[0])) < samples);
    if (isCutOff) break;
    if (fields.length < expected || fields.slice(expected).some((field) => field.trim())) {
      fail(
        `This row has ${fields.length} fields between commas, but its number, time and ${channels.length} channels make ${expected}.`,
      );
    }
    row[0] = clock.next(numberOf(fields[0]), numberOf(fields[1]), lines.number);
    for (let k = 0; k < channels.length; k++) {
      const raw = numberOf(fields[k + 2]);
      if (k >= scales.length) row[k + 1] = raw;
      else if ((raw === 99999 || raw === 999999) && !(raw < scales[k].greatest) && !/e/i.test(fields[k + 2]))
        row[k + 1] = NaN;
      else row[k + 1] = scales[k].factor * raw + scales[k].offset;
    }
    rows.add(row, lines.number);
  }
  clock.finish();
  if (isCutOff || clock.sample < samples) warnCutOff(reading, rows.count, samples, lines.number);
  return rows.finish({ channels, axis: "time" });
}

function readBinary(configuration: Configuration, reading: Reading): Waveform {
  const { channels, scales, dataType } = configuration;
  const { bytes } = reading;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const valueBytes = dataType === "BINARY" ? 2 : 4;
  const statusOffset = 8 + valueBytes * scales.length;
  const rowBytes = statusOffset + 2 * Math.ceil((channels.length - scales.length) / 16);
  const time = timesOfRows(configuration, reading, rowBytes);
  const count = time.length;

  const rawAt = (offset: number): number => {
    if (dataType === "FLOAT32") return view.getFloat32(offset, true);
    const raw = valueBytes === 2 ? view.getInt16(offset, true) : view.getInt32(offset, true);
    return raw === (valueBytes === 2 ? -0x8000 : -0x80000000) ? NaN : raw;
  };
  const columns = channels.map(() => new Float64Array(count));
  for (let row = 0, start = 0; row < count; row++, start += rowBytes) {
    for (let k = 0; k < scales.length; k++) {
      columns[k][row] = scales[k].factor * rawAt(start + 8 + valueBytes * k) + scales[k].offset;
    }
    for (let k = 0; k < channels.length - scales.length; k++) {
      columns[scales.length + k][row] = (bytes[start + statusOffset + (k >> 3)] >> (k & 7)) & 1;
    }
  }
  return keepRisingTimes(reading, { channels, axis: "time", time, columns });
}

/** One for each row of samples. What follows the counted samples is padding, unless the numbering goes on. */
function timesOfRows(configuration: Configuration, reading: Reading, rowBytes: number): Float64Array {
  const { bytes } = reading;
  const { samples, dataType } = configuration;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const time = new Float64Array(Math.floor(bytes.length / rowBytes));
  const numberAt = (row: number): number =>
    row >= 0 && row < time.length ? view.getUint32(row * rowBytes, true) : NaN;
  const isCounted = (row: number): boolean =>
    numberAt(row) > numberAt(row - 1) && numberAt(row) - numberAt(0) < samples;
  const gapIsPlausible = (row: number): boolean =>
    numberAt(row + 1) === numberAt(row) + 1 ||
    (isCounted(row) && (row + 1 === time.length || numberAt(row) === samples || isCounted(row + 1)));
  const clock = new ComtradeClock(configuration, reading);
  let row = 0;
  for (; row < time.length; row++) {
    const number = numberAt(row);
    const written = view.getUint32(row * rowBytes + 4, true);
    const stamp = written === MISSING_STAMP ? NaN : written;
    const step = row ? number - numberAt(row - 1) : 1;
    if (step !== 1 && !(step > 1 && (gapIsPlausible(row) || clock.confirms(number, stamp)))) {
      if (clock.sample >= samples && (row >= samples || number === 0 || number >= PADDING_NUMBER)) break;
      if (row === 1) {
        const message = `The data does not fit its configuration, which gives ${dataType} rows of ${rowBytes} bytes.`;
        refuse(reading, "waveform-row", message, 1, "Check that the two files belong together.");
      }
    }
    time[row] = clock.next(number, stamp);
  }
  clock.finish();
  if (clock.sample < samples) warnCutOff(reading, row, samples);
  return time.subarray(0, row);
}

/** Whether a .dat begins as COMTRADE's samples do, with a number and a time stamp. ATP's cards end in .dat too. */
export function holdsSamples(bytes: Uint8Array): boolean {
  const start = asUtf8(bytes.subarray(0, 4096));
  return start.subarray(0, 8).includes(0) || /^\s*\d+\s*,[\s\d.e+-]*,/i.test(new TextDecoder().decode(start));
}
