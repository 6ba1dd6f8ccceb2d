import type { WaveformFormat } from "./format-types.ts";
import { readPl4 } from "./read-pl4.ts";
import { createPl4Writer } from "./write-pl4.ts";

export const PL4 = {
  id: "pl4",
  title: "PL4",
  extension: "pl4",
  association: { description: "ATP waveforms", mimeType: "application/x-atp-pl4" },
  read: readPl4,
  writer: { create: (path, heading, open, { date }) => createPl4Writer(path, heading, open(path), date) },
} as const satisfies WaveformFormat;
