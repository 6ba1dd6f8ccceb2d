import { withDistinctNames } from "./atp-names.ts";
import { PISA } from "./pl4-layout.ts";
import { channelOf, channelOfRecord, withFullNames } from "./pl4-names.ts";
import { keepRisingTimes, type Reading, refuse, warnCutOff } from "./reading.ts";
import type { Channel, Waveform } from "./waveform-types.ts";

interface Header {
  channels: Channel[];
  /** The offset of the first row, and the one after the last as the header gives it. */
  start: number;
  end: number;
  /** Set in a frequency scan: an index into SCAN_PARTS. */
  scanForm?: number;
  /** The time that a complete file reaches, where the header says. */
  lastTime?: number;
}

const SCAN_PARTS = [[""], ["", " angle"], [" real", " imag"], ["", " angle", " real", " imag"]];
const C_LIKE_NAMES = 47;

/** Both binary kinds of ATP's plot file: a header, then float32 rows of the time and each variable. */
export function readPl4(reading: Reading): Waveform {
  const { bytes } = reading;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = readHeader(reading, view);
  const parts = SCAN_PARTS[header.scanForm ?? 0];
  if (!parts) refuse(reading, "waveform-heading", `The frequency scan is of an unknown form, ${header.scanForm}.`);
  const channels = withDistinctNames(header.channels).flatMap((channel): Channel[] =>
    parts.map((part) => {
      if (!part) return channel;
      return { name: channel.name + part, unit: part === " angle" ? "°" : channel.unit };
    }),
  );

  const rowBytes = 4 * (channels.length + 1);
  const endIsSound = header.end >= header.start && header.end <= bytes.length;
  const dataBytes = (endIsSound ? header.end : bytes.length) - header.start;
  const rows = Math.floor(dataBytes / rowBytes);
  const [time, ...columns] = Array.from({ length: channels.length + 1 }, () => new Float64Array(rows));
  for (let row = 0, at = header.start; row < rows; row++) {
    time[row] = view.getFloat32(at, true);
    at += 4;
    for (let column = 0; column < columns.length; column++, at += 4) columns[column][row] = view.getFloat32(at, true);
  }

  // Converters leave a stale length behind in files that are whole.
  const endsEarly = header.end > bytes.length && !(time[rows - 1] >= (header.lastTime ?? Infinity));
  if (endsEarly || dataBytes % rowBytes) warnCutOff(reading, rows, Math.floor((header.end - header.start) / rowBytes));
  restoreEvenTimes(time);
  const axis = header.scanForm === undefined ? "time" : "frequency";
  return keepRisingTimes(reading, { channels, axis, time, columns });
}

function readHeader(reading: Reading, view: DataView): Header {
  const { bytes } = reading;
  if (bytes[0] === PISA.mark) return readPisaHeader(reading, view);
  const isDate = (offset: number): boolean => /^[ \d]\d-/.test(textAt(bytes, offset, 3));
  if (isDate(0) && bytes.subarray(19, C_LIKE_NAMES).includes(0)) return readCLikeHeader(reading, view);
  const kind = isDate(4) ? "of the unformatted Fortran kind" : "neither of the Pisa nor of the C-like kind";
  const hint = "Have ATP write it with NEWPL4 = 2 in its STARTUP file.";
  return refuse(reading, "waveform-format", `This PL4 file is ${kind}, so it cannot be read.`, 1, hint);
}

function readPisaHeader(reading: Reading, view: DataView): Header {
  const integer = (offset: number): number => view.getInt32(offset, true);
  requireRoom(reading, PISA.domain, "its fixed fields");
  if (integer(PISA.precision) !== 0) refuse(reading, "waveform-format", "Only single-precision PL4 files can be read.");
  const names = PISA.words + 4 * integer(PISA.words);
  const count = integer(PISA.twiceVariables) / 2;
  const start = integer(PISA.firstByte) - 1;
  requireSound(reading, names >= PISA.domain && Number.isInteger(count) && count >= 0);
  requireRoom(reading, Math.max(start, names + PISA.nameBytes * count), `${count} variables`);
  requireSound(reading, start >= names + PISA.nameBytes * count);

  const labelled = Array.from({ length: count }, (_, position) =>
    channelOfRecord(textAt(reading.bytes, names + PISA.nameBytes * position, PISA.nameBytes)),
  );
  const channels = withFullNames(labelled, reading.bytes.subarray(names + PISA.nameBytes * count, start));
  const isScan = names > PISA.scanForm && integer(PISA.domain) > 1;
  return {
    channels,
    start,
    end: integer(PISA.endByte) - 1,
    scanForm: isScan ? integer(PISA.scanForm) : undefined,
    lastTime: view.getFloat32(PISA.endTime, true) - view.getFloat32(PISA.step, true) / 4,
  };
}

function readCLikeHeader(reading: Reading, view: DataView): Header {
  const { bytes } = reading;
  const integer = (offset: number): number => view.getInt32(offset, true);
  requireRoom(reading, C_LIKE_NAMES, "its fixed fields");
  const fields = Array.from({ length: 7 }, (_, position) => integer(19 + 4 * position));
  const [nodeCount, twiceVoltages, twiceCount, otherCount, machineCount, firstByte, endByte] = fields;
  requireSound(reading, Math.min(nodeCount, twiceVoltages, twiceCount, otherCount) >= 0 && twiceCount % 2 === 0);
  const nodeNames = C_LIKE_NAMES + 6 * otherCount;
  const machines = nodeNames + 6 * nodeCount;
  const pairs = machines + 4 * Math.max(machineCount, 0);
  const claim = `${twiceCount / 2} variables and ${nodeCount + otherCount} names`;
  requireRoom(reading, Math.max(firstByte - 1, pairs + 4 * twiceCount), claim);
  requireSound(reading, firstByte - 1 >= pairs + 4 * twiceCount);

  // Indices count from 1 through the node names, the other names, and a list of further indices into those.
  const nameOf = (index: number): string => {
    requireSound(reading, index >= 0 && index <= nodeCount + otherCount + Math.max(machineCount, 0));
    if (index <= nodeCount) return index ? textAt(bytes, nodeNames + 6 * (index - 1), 6) : "";
    const listed = index - nodeCount - otherCount;
    const other = listed > 0 ? integer(machines + 4 * (listed - 1)) : index - nodeCount;
    requireSound(reading, other >= 1 && other <= otherCount);
    return textAt(bytes, C_LIKE_NAMES + 6 * (other - 1), 6);
  };
  const channels = Array.from({ length: twiceCount / 2 }, (_, position) => {
    const [from, to] = [integer(pairs + 8 * position), integer(pairs + 8 * position + 4)];
    const [first, second] = [nameOf(from), nameOf(to)];
    if (2 * position < twiceVoltages) return channelOf(to ? "branch-voltage" : "node-voltage", first, second);
    if (from <= nodeCount) return channelOf("current", first, second);
    if (first.trim() === "TACS") return channelOf("tacs", first, second);
    if (first === "MODELS") return channelOf("models", first, second);
    return channelOf(/^(MACH|UM)/.test(first) ? "machine" : "current", first, second);
  });

  // Records after the data tell a frequency scan from a run in time.
  const trailer = endByte > firstByte ? textAt(bytes, endByte - 1, 4096) : "";
  const setting = (name: string): number => Number(new RegExp(`${name} *= *(\\d+)`).exec(trailer)?.[1] ?? 0);
  let scanForm = setting("IHSPL4") > 1 ? setting("MODHFS") : undefined;
  // A file that is cut off has lost them, and only the length of its rows still shows a scan.
  const rises = (parts: number): boolean => {
    const offsets = Array.from({ length: 20 }, (_, row) => firstByte - 1 + 4 * row * (1 + parts * channels.length));
    const firsts = offsets.filter((at) => at + 4 <= bytes.length).map((at) => view.getFloat32(at, true));
    return firsts.length > 2 && firsts.every((value, row) => row === 0 || value > firsts[row - 1]);
  };
  if (endByte - 1 > bytes.length && !rises(1) && rises(4)) scanForm = 3;
  return { channels, start: firstByte - 1, end: endByte - 1, scanForm };
}

/** A float32 cannot tell the steps of a long run apart. If the times are those of a round step, gives them exactly. */
function restoreEvenTimes(time: Float64Array): void {
  const step = Number(time[1]?.toPrecision(6));
  if (!time.every((value, row) => Math.abs(value - row * step) <= 2 ** -23 * value)) return;
  for (let row = 0; row < time.length; row++) time[row] = row * step;
}

function requireRoom(reading: Reading, size: number, claim: string): void {
  if (size <= reading.bytes.length) return;
  const message = `The heading needs ${size} bytes for ${claim}, but the file has only ${reading.bytes.length}.`;
  refuse(reading, "waveform-heading", message);
}

function requireSound(reading: Reading, isSound: boolean): void {
  if (!isSound) refuse(reading, "waveform-heading", "The heading is damaged: its counts and positions disagree.");
}

function textAt(bytes: Uint8Array, offset: number, length: number): string {
  return Array.from(bytes.subarray(offset, offset + length), (byte) => String.fromCharCode(byte || 32)).join("");
}
