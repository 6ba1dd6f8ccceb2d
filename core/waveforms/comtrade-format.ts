import { withExtension } from "../text/file-names.ts";
import { readConfiguration } from "./comtrade-configuration.ts";
import { COMTRADE_FORMS, type ComtradeForm } from "./comtrade-forms.ts";
import type { FormatOption, WaveformFormat } from "./format-types.ts";
import { holdsSamples, readCombinedComtrade, readComtrade } from "./read-comtrade.ts";
import { createComtradeWriter } from "./write-comtrade.ts";

const FORMS = Object.keys(COMTRADE_FORMS).join(", ");

const OPTIONS: FormatOption[] = [
  {
    name: "comtrade",
    argument: "FORM",
    help: `${FORMS}; PlotXY reads only those of 1999; default: 2013`,
    parse(text) {
      const name = text.toLowerCase().replace(/^ascii$/, "1999-ascii");
      return Object.hasOwn(COMTRADE_FORMS, name) ? (name as ComtradeForm) : undefined;
    },
    expected: `Give one of ${FORMS}.`,
  },
  {
    name: "lineFrequency",
    argument: "HZ",
    help: "for COMTRADE; default: the input's, else that of the waveforms",
    parse: (_, hertz) => (Number.isFinite(hertz) && hertz >= 0 ? hertz : undefined),
    expected: "Give a number of hertz, such as 50.",
  },
];

export const COMTRADE = {
  id: "comtrade",
  title: "COMTRADE",
  extension: "cfg",
  dataFile: { extension: "dat", sniff: holdsSamples },
  read: (file, data) => readComtrade(readConfiguration(file), data()),
  writer: {
    create(path, heading, open, settings) {
      const sinks = { configuration: open(path), data: open(withExtension(path, "dat")) };
      return createComtradeWriter(path, heading, sinks, settings);
    },
    options: OPTIONS,
    needsRanges: ({ comtrade = 2013 }) => COMTRADE_FORMS[comtrade].largestCount !== undefined,
    variants: [
      { id: "comtrade-1999", title: "COMTRADE 1999", options: { comtrade: 1999 } },
      { id: "comtrade-ascii", title: "COMTRADE 1999, ASCII", options: { comtrade: "1999-ascii" } },
      { id: "comtrade", title: "COMTRADE 2013", options: {} },
    ],
  },
} as const satisfies WaveformFormat;

/** The configuration and the samples in one file. */
export const COMBINED_COMTRADE = {
  id: "cff",
  title: "COMTRADE",
  extension: "cff",
  read: readCombinedComtrade,
} as const satisfies WaveformFormat;
