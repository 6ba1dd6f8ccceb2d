// What a waveform format is. The command line, the API, the dialogs, the file associations and the window's exports all
// derive from one definition.
import type { ComtradeForm } from "./comtrade-forms.ts";
import type { Reading } from "./reading.ts";
import type { Extremes } from "./series.ts";
import type { ByteSink, Heading, Waveform, WaveformWriter } from "./waveform-types.ts";

/** What a user can choose when a waveform is written. Each format takes those that it lists. */
export interface WriteOptions {
  comtrade?: ComtradeForm;
  /** In hertz, in place of the heading's. */
  lineFrequency?: number;
}

/** With what the caller knows before the first row. */
export interface WriterSettings extends WriteOptions {
  date: Date;
  /** The last time, if it is known. */
  end?: number;
  /** Each channel's extremes, if the format's `needsRanges` asks for them. */
  ranges?: readonly Extremes[];
}

/** One of the `WriteOptions`, as the command line takes it: `lineFrequency` is `--line-frequency`. */
export interface FormatOption {
  name: keyof WriteOptions;
  /** Stands for the value in the help. */
  argument: string;
  help: string;
  /** `number` is the text's value, or NaN. Undefined refuses the text, with `expected`. */
  parse(text: string, number: number): WriteOptions[keyof WriteOptions];
  expected: string;
}

export interface FormatWriter {
  /** It calls `open` at once for each file that it makes, `path` first. */
  create(path: string, heading: Heading, open: (path: string) => ByteSink, settings: WriterSettings): WaveformWriter;
  options?: readonly FormatOption[];
  /** Whether the rows must be gone through for their extremes before the first is written. */
  needsRanges?(options: WriteOptions): boolean;
  /** The window's exports, if there is more than one. */
  variants?: readonly { id: string; title: string; options: WriteOptions }[];
  /** The window offers it for values against frequency too. */
  suitsFrequencies?: boolean;
}

/** A second file, of the same name but for its extension, that holds the samples. */
export interface DataFile {
  extension: string;
  /** Whether a file that begins with these bytes is one. Other kinds of file may share the extension. */
  sniff(start: Uint8Array): boolean;
}

/** Under which the desktop offers the application for a type of file. */
export interface Association {
  description: string;
  mimeType: string;
}

export interface WaveformFormat {
  id: string;
  title: string;
  /** In lower case, without the dot. A file that ends so is a waveform, and one is written so. */
  extension: string;
  /** A file that ends so is read in this format only where a waveform is asked for. */
  otherExtensions?: readonly string[];
  dataFile?: DataFile;
  association?: Association;
  /** `data` gives the data file, or refuses if there is none. */
  read(file: Reading, data: () => Reading): Waveform;
  writer?: FormatWriter;
}
