import { type Diagnostic, DiagnosticError } from "../language/diagnostic.ts";
import { extensionOf, fileNameOf, withExtension } from "../text/file-names.ts";
import { type FileReader, NO_FILES } from "../text/file-reader.ts";
import { FORMATS, formatOf, formatOfData } from "./formats.ts";
import { type Reading, refuse } from "./reading.ts";
import type { ReadWaveform, Waveform } from "./waveform-types.ts";

/** Reads the format that the extension names. `files` is asked only for the other half of a COMTRADE pair. */
export function readWaveform(path: string, bytes: Uint8Array, files: FileReader = NO_FILES): ReadWaveform {
  const warnings: Diagnostic[] = [];
  const reading = { path, bytes, warnings };
  try {
    if (bytes.length === 0) refuse(reading, "waveform-empty", "The file is empty.");
    const waveform = readFormat(reading, files);
    if (waveform.time.length === 0) refuse(reading, "waveform-empty", "The file holds no whole row of samples.");
    return { waveform, diagnostics: warnings };
  } catch (error) {
    if (error instanceof DiagnosticError) return { diagnostics: [error.diagnostic] };
    throw error;
  }
}

function readFormat(reading: Reading, files: FileReader): Waveform {
  const { path, warnings } = reading;
  const format =
    formatOf(path) ??
    formatOfData(path) ??
    FORMATS.find(({ otherExtensions }) => otherExtensions?.includes(extensionOf(path)));
  if (!format) {
    const list = FORMATS.map(({ extension }) => `.${extension}`).join(", ");
    return refuse(reading, "waveform-format", `Waveforms are read from ${list}, and this name ends in none of them.`);
  }
  const partner = (extension: string, holds: string): Reading => {
    const name = withExtension(fileNameOf(path), extension);
    const file = files.read(name, path);
    const message = `${name}, which holds the ${holds} of this ${format.title} record, was not found beside it.`;
    return file ? { ...file, warnings } : refuse(reading, "waveform-missing", message);
  };
  const { dataFile } = format;
  if (format === formatOfData(path)) return format.read(partner(format.extension, "configuration"), () => reading);
  return format.read(reading, () => (dataFile ? partner(dataFile.extension, "samples") : reading));
}
