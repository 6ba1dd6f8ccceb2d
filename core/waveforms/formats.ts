// The list of waveform formats, and what follows from it.
import { extensionOf } from "../text/file-names.ts";
import { ADF } from "./adf-format.ts";
import { COMBINED_COMTRADE, COMTRADE } from "./comtrade-format.ts";
import { CSV } from "./csv-format.ts";
import type { FormatWriter, WaveformFormat } from "./format-types.ts";
import { PL4 } from "./pl4-format.ts";

const LIST = [CSV, PL4, COMTRADE, COMBINED_COMTRADE, ADF] as const;

export type FormatId = (typeof LIST)[number]["id"];
export type WrittenFormat = WaveformFormat & { writer: FormatWriter };

export const FORMATS: readonly WaveformFormat[] = LIST;
export const WRITTEN_FORMATS = FORMATS.filter((format): format is WrittenFormat => format.writer !== undefined);

/** Without those of data files, which are read through their other half. */
export const READ_EXTENSIONS = FORMATS.flatMap(({ extension, otherExtensions = [] }) => [
  extension,
  ...otherExtensions,
]);
export const DATA_EXTENSIONS = FORMATS.flatMap(({ dataFile }) => dataFile?.extension ?? []);
export const WRITTEN_EXTENSIONS = WRITTEN_FORMATS.map(({ extension }) => extension);

/** The format whose own extension a name has. A COMTRADE .dat has none, as ATP's cases end in .dat too. */
export const formatOf = (path: string): WaveformFormat | undefined =>
  FORMATS.find(({ extension }) => extension === extensionOf(path));

/** The format whose data files end as a name does. */
export const formatOfData = (path: string): WaveformFormat | undefined =>
  FORMATS.find(({ dataFile }) => dataFile?.extension === extensionOf(path));

export const isWaveformPath = (path: string): boolean => formatOf(path) !== undefined;
