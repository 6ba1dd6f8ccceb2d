import type { WaveformFormat } from "./format-types.ts";
import { readAdf } from "./read-adf.ts";

export const ADF = { id: "adf", title: "ADF", extension: "adf", read: readAdf } as const satisfies WaveformFormat;
