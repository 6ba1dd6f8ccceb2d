import { type Diagnostic, placeInFile, warningAt } from "../language/diagnostic.ts";
import { PISA } from "./pl4-layout.ts";
import { channelOfRecord, nameRecords, namesComment } from "./pl4-names.ts";
import { SinglePrecision } from "./single-precision.ts";
import type { ByteSink, Heading, WaveformWriter } from "./waveform-types.ts";

const HEADER_WORDS = 15;
const NAMES_OFFSET = PISA.words + 4 * HEADER_WORDS;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** A PL4 file of the Pisa kind. Until `finish`, its header marks the length as unknown, so a killed run still reads. */
export function createPl4Writer(path: string, heading: Heading, sink: ByteSink, date: Date): WaveformWriter {
  const { channels } = heading;
  const records = nameRecords(channels);
  const comment = namesComment(channels, records);
  const width = channels.length + 1;
  const header = new Uint8Array(NAMES_OFFSET + PISA.nameBytes * channels.length + comment.length);
  const fields = new DataView(header.buffer);
  const setText = (offset: number, text: string): void => {
    for (let at = 0; at < text.length; at++) header[offset + at] = text.charCodeAt(at);
  };
  const voltages = records
    .map(channelOfRecord)
    .filter(({ kind }) => kind === "node-voltage" || kind === "branch-voltage");

  header[0] = PISA.mark;
  setText(1, dateText(date));
  fields.setInt32(PISA.words, HEADER_WORDS, true);
  fields.setInt32(PISA.runNumber, 1, true);
  fields.setInt32(PISA.twiceVoltages, 2 * voltages.length, true);
  fields.setInt32(PISA.twiceVariables, 2 * channels.length, true);
  fields.setInt32(PISA.firstByte, header.length + 1, true);
  if (heading.axis === "frequency") fields.setInt32(PISA.domain, 2, true);
  fields.setInt32(PISA.commentBytes, comment.length, true);
  for (const [position, record] of records.entries()) setText(NAMES_OFFSET + PISA.nameBytes * position, record);
  header.set(comment, header.length - comment.length);
  sink.append(header.slice());

  const single = new SinglePrecision();
  let written = 0;
  let firstTime = 0;
  let step = 0;
  let lastTime = 0;
  return {
    write(rows, count) {
      if (count === 0) return;
      const data = new DataView(new ArrayBuffer(4 * width * count));
      for (let at = 0; at < width * count; at++) data.setFloat32(4 * at, single.fit(rows[at]), true);
      if (written === 0) firstTime = rows[0];
      if (written < 2 && written + count >= 2) step = rows[(1 - written) * width] - firstTime;
      lastTime = rows[(count - 1) * width];
      written += count;
      sink.append(new Uint8Array(data.buffer));
    },
    finish() {
      fields.setFloat32(PISA.endTime, lastTime - step / 2, true);
      fields.setFloat32(PISA.step, step, true);
      // Past 2 GiB the position does not fit its field; 0 tells readers to go by the size of the file.
      const end = header.length + 4 * width * written + 1;
      fields.setInt32(PISA.endByte, end < 2 ** 31 ? end : 0, true);
      sink.overwrite(0, header.slice(0, NAMES_OFFSET));
      return [...numberedLabelWarnings(path, heading, records), ...single.warnings(path)];
    },
  };
}

/** Only of the labels that a reader of the file could not tell apart by their letters. */
function numberedLabelWarnings(path: string, { channels }: Heading, records: readonly string[]): Diagnostic[] {
  const numbered = channels.flatMap(({ name }, position) => {
    const label = records[position].slice(10).trim();
    return label.includes("~") && !name.endsWith(label) ? `${name} as ${label}` : [];
  });
  if (!numbered.length) return [];
  const list = numbered.slice(0, 5).join(", ") + (numbered.length > 5 ? ` and ${numbered.length - 5} more` : "");
  const message = `PL4 labels have six characters, so other programs will show ${list}.`;
  return [warningAt(placeInFile(path), "waveform-name", message, "MODELS Studio reads the whole names back.")];
}

function dateText(date: Date): string {
  const two = (value: number): string => `${value % 100}`.padStart(2, "0");
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":");
  return `${two(date.getDate())}-${MONTHS[date.getMonth()]}-${two(date.getFullYear())}  ${clock}`;
}
