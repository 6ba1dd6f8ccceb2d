// The types of source card, each with its fields and its waveform.
import type { Source } from "../../circuit/circuit-types.ts";
import {
  type Card,
  cardError,
  integerField,
  layout,
  nameField,
  placeOfCard,
  readName,
  realField,
  refusal,
} from "../card.ts";
import { type FieldSpec, listFields, type Quantity, TYPE_FIELD } from "./layouts.ts";

/** The meanings of columns 11 to 60 depend on the type. */
function sourceLayout(labels: Partial<Record<"f" | "t0" | "a1" | "t1", Quantity>>) {
  const field = (from: number, [label, unit]: Quantity = ["Unused"]): FieldSpec =>
    realField(label, from, from + 9, unit);
  return layout({
    type: TYPE_FIELD,
    node: nameField("Node", 3),
    kind: integerField("Negative for a current source", 9, 10),
    amplitude: field(11, ["Amplitude"]),
    f: field(21, labels.f),
    t0: field(31, labels.t0),
    a1: field(41, labels.a1),
    t1: field(51, labels.t1),
    start: field(61, ["Start time", "s"]),
    stop: field(71, ["Stop time", "s"]),
  });
}

/** In A1 of a surge: the amplitude is the peak. */
const AMPLITUDE_IS_PEAK = -6666;

export const SOURCE = sourceLayout({});
export const SAMPLE_FIELDS = listFields("Source value", 8, 10);

export type SourceNumbers = Record<keyof typeof SOURCE, number>;

interface SourceShape {
  types: number[];
  title: string;
  fields: typeof SOURCE;
  /** `samples` gives this source's column of the cards that hold a value for each step. */
  shape(numbers: SourceNumbers, card: Card, samples: () => number[]): Pick<Source, "amplitude" | "waveform">;
}

const badValue = (card: Card, field: keyof SourceNumbers, message: string): Error =>
  cardError(card, "bad-value", message, SOURCE[field]);

const surge: SourceShape["shape"] = ({ amplitude, f, t0, a1 }, card) => {
  if (a1 > 0) {
    if (f <= 0 || a1 * t0 <= f)
      throw badValue(card, "f", "The front time must be positive, and below the tail time times the exponent.");
    return { amplitude, waveform: { kind: "heidler", frontTime: f, tailTime: t0, steepness: a1 } };
  }
  const waveform = { kind: "surge", tailRate: f, frontRate: t0 } as const;
  if (a1 !== AMPLITUDE_IS_PEAK) {
    if (a1 < 0) throw refusal(card, `A surge with the flag ${a1}`);
    return { amplitude, waveform };
  }
  if (f >= 0 || t0 >= 0 || f === t0) throw badValue(card, "f", "The two exponents must be negative and differ.");
  const peakTime = Math.log(t0 / f) / (f - t0);
  return { amplitude: amplitude / (Math.exp(f * peakTime) - Math.exp(t0 * peakTime)), waveform };
};

export const SOURCE_SHAPES: readonly SourceShape[] = [
  {
    types: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    title: "Source with a value for each step",
    fields: SOURCE,
    shape: (_numbers, _card, samples) => ({ amplitude: 1, waveform: { kind: "samples", values: samples() } }),
  },
  {
    types: [11],
    title: "Step source",
    fields: SOURCE,
    shape: ({ amplitude }) => ({ amplitude, waveform: { kind: "step" } }),
  },
  {
    types: [12],
    title: "Ramp source",
    fields: sourceLayout({ t0: ["Rise time", "s"] }),
    shape: ({ amplitude, t0 }) => ({
      amplitude: 1,
      waveform: { kind: "ramp", riseTime: t0, height: amplitude, slopeAfter: 0 },
    }),
  },
  {
    types: [13],
    title: "Two-slope ramp source",
    fields: sourceLayout({ t0: ["Rise time", "s"], a1: ["Later value"], t1: ["Its time", "s"] }),
    shape({ amplitude, t0, a1, t1 }, card) {
      if (t1 === t0) throw badValue(card, "t1", "The time of the later value must differ from the rise time.");
      const slopeAfter = (a1 - amplitude) / (t1 - t0);
      return { amplitude: 1, waveform: { kind: "ramp", riseTime: t0, height: amplitude, slopeAfter } };
    },
  },
  {
    types: [14],
    title: "Cosine source",
    fields: sourceLayout({ f: ["Frequency", "Hz"], t0: ["Phase"], a1: ["Positive if the phase is in seconds"] }),
    shape({ amplitude, f, t0, a1 }, card) {
      if (f <= 0)
        throw badValue(card, "f", "The frequency must be positive; a very low one, such as 0.001 Hz, stands for DC.");
      const phase = a1 > 0 ? 2 * Math.PI * f * t0 : (t0 * Math.PI) / 180;
      return { amplitude, waveform: { kind: "cosine", frequency: f, phase } };
    },
  },
  {
    types: [15],
    title: "Surge source",
    fields: sourceLayout({
      f: ["Tail exponent, or front time"],
      t0: ["Front exponent, or tail time"],
      a1: ["Heidler's exponent"],
    }),
    shape: surge,
  },
  {
    types: [60],
    title: "Controlled source",
    fields: SOURCE,
    shape(_, card) {
      const signal = { name: readName(card, SOURCE.node), place: placeOfCard(card, SOURCE.node) };
      return { amplitude: 1, waveform: { kind: "signal", signal } };
    },
  },
];
