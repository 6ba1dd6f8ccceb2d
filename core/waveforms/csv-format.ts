import type { WaveformFormat } from "./format-types.ts";
import { readCsv } from "./read-csv.ts";
import { createCsvWriter } from "./write-csv.ts";

export const CSV = {
  id: "csv",
  title: "CSV",
  extension: "csv",
  otherExtensions: ["tsv", "txt"],
  read: readCsv,
  writer: { create: (path, heading, open) => createCsvWriter(heading, open(path)), suitsFrequencies: true },
} as const satisfies WaveformFormat;
