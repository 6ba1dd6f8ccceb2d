import { type Diagnostic, DiagnosticError, errorAt, placeInFile } from "../language/diagnostic.ts";
import { needsRanges } from "./comtrade-forms.ts";
import { extensionOf, withExtension } from "./file-names.ts";
import { Series } from "./series.ts";
import type { ByteSink, Heading, Waveform, WaveformWriter } from "./waveform-types.ts";
import { type ComtradeOptions, createComtradeWriter } from "./write-comtrade.ts";
import { createCsvWriter } from "./write-csv.ts";
import { createPl4Writer } from "./write-pl4.ts";

export const WRITTEN_EXTENSIONS: readonly string[] = ["csv", "pl4", "cfg"];

/**
 * A streaming writer for the format that the extension of `path` names. It calls `open` at once for each file that it
 * makes: `path`, and for a .cfg the .dat beside it. Throws a DiagnosticError, before that, for any other extension.
 */
export function createWaveformWriter(
  path: string,
  heading: Heading,
  open: (path: string) => ByteSink,
  options: Partial<ComtradeOptions> = {},
): WaveformWriter {
  const date = options.date ?? new Date();
  switch (extensionOf(path)) {
    case "csv":
      return createCsvWriter(heading, open(path));
    case "pl4":
      return createPl4Writer(path, heading, open(path), date);
    case "cfg": {
      const sinks = { configuration: open(path), data: open(withExtension(path, "dat")) };
      return createComtradeWriter(path, heading, sinks, { ...options, date });
    }
    default: {
      const message = "Waveforms are written as .csv, .pl4 or .cfg (COMTRADE), and this name ends in none of them.";
      throw new DiagnosticError(errorAt(placeInFile(path), "waveform-format", message));
    }
  }
}

export interface WrittenFile {
  path: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export type WriteOptions = Pick<ComtradeOptions, "comtrade" | "lineFrequency">;

/** A whole waveform as the bytes of its files; `path` comes first. Throws as `createWaveformWriter` does. */
export function writeWaveform(
  path: string,
  waveform: Waveform,
  options: WriteOptions = {},
): { files: WrittenFile[]; diagnostics: Diagnostic[] } {
  const { time, columns } = waveform;
  const files: { path: string; parts: Uint8Array[] }[] = [];
  const open = (name: string): ByteSink => {
    const parts: Uint8Array[] = [];
    files.push({ path: name, parts });
    return { append: (bytes) => parts.push(bytes), overwrite: (offset, bytes) => parts[0].set(bytes, offset) };
  };
  const ranges = needsRanges(options.comtrade) ? columns.map((column) => Series.of(column).extremes()) : undefined;
  const writer = createWaveformWriter(path, waveform, open, { ...options, end: time.at(-1), ranges });

  const width = columns.length + 1;
  const blockRows = Math.ceil(65_536 / width);
  const rows = new Float64Array(blockRows * width);
  for (let from = 0; from < time.length; from += blockRows) {
    const count = Math.min(blockRows, time.length - from);
    for (const [position, column] of [time, ...columns].entries()) {
      for (let row = 0; row < count; row++) rows[row * width + position] = column[from + row];
    }
    writer.write(rows, count);
  }
  const diagnostics = writer.finish();
  return { files: files.map((file) => ({ path: file.path, bytes: join(file.parts) })), diagnostics };
}

function join(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}
