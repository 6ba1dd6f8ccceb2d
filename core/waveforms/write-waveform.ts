import { type Diagnostic, DiagnosticError, errorAt, placeInFile } from "../language/diagnostic.ts";
import type { FormatWriter, WriteOptions, WriterSettings } from "./format-types.ts";
import { formatOf, WRITTEN_FORMATS } from "./formats.ts";
import { Series } from "./series.ts";
import type { ByteSink, Heading, Waveform, WaveformWriter } from "./waveform-types.ts";

/** Throws a DiagnosticError if the extension of `path` names no format that is written. */
export function writerFor(path: string): FormatWriter {
  const writer = formatOf(path)?.writer;
  if (writer) return writer;
  const names = WRITTEN_FORMATS.map(({ extension, title }) =>
    title.toLowerCase() === extension ? `.${extension}` : `.${extension} (${title})`,
  );
  const message = `Waveforms are written as ${names.slice(0, -1).join(", ")} or ${names.at(-1)}, and this name ends in none of them.`;
  throw new DiagnosticError(errorAt(placeInFile(path), "waveform-format", message));
}

/**
 * A streaming writer for the format that the extension of `path` names. It calls `open` at once for each file that it
 * makes: `path`, and any data file beside it. Throws a DiagnosticError, before that, for any other extension.
 */
export function createWaveformWriter(
  path: string,
  heading: Heading,
  open: (path: string) => ByteSink,
  options: Partial<WriterSettings> = {},
): WaveformWriter {
  return writerFor(path).create(path, heading, open, { ...options, date: options.date ?? new Date() });
}

export interface WrittenFile {
  path: string;
  bytes: Uint8Array<ArrayBuffer>;
}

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
  const ranges = writerFor(path).needsRanges?.(options)
    ? columns.map((column) => Series.of(column).extremes())
    : undefined;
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
