import type { PhasorPart, Signal, Source, Waveform } from "../../circuit/circuit-types.ts";
import { warningAt } from "../../language/diagnostic.ts";
import { type Card, cardError, columns, placeOfCard, readName, refusal, textField, typeOf } from "../card.ts";
import { isExpressionSource } from "../deck/network-cards.ts";
import type { CardStream } from "./card-stream.ts";
import { type Draft, shown } from "./draft.ts";
import { AMPLITUDE_FACTOR, listFields, MODULATION, sourceLayout } from "./layouts.ts";
import { readExpressionSource } from "./read-expression-source.ts";
import { extendSource } from "./read-ideal-transformer.ts";

/** In place of a start time: the source leaves a trapped charge in the phasor solution, and is then taken away. */
const TRAPPED_CHARGE = 5432;
/** In A1 of a surge: the amplitude is the peak. */
const AMPLITUDE_IS_PEAK = -6666;

const PLAIN = sourceLayout({});
const KINDS = new Map([
  [11, { title: "Step source", fields: PLAIN }],
  [12, { title: "Ramp source", fields: sourceLayout({ t0: ["Rise time", "s"] }) }],
  [
    13,
    {
      title: "Two-slope ramp source",
      fields: sourceLayout({ t0: ["Rise time", "s"], a1: ["Later value"], t1: ["Its time", "s"] }),
    },
  ],
  [
    14,
    {
      title: "Cosine source",
      fields: sourceLayout({ f: ["Frequency", "Hz"], t0: ["Phase"], a1: ["Positive if the phase is in seconds"] }),
    },
  ],
  [
    15,
    {
      title: "Surge source",
      fields: sourceLayout({
        f: ["Tail exponent, or front time"],
        t0: ["Front exponent, or tail time"],
        a1: ["Heidler's exponent"],
      }),
    },
  ],
  [60, { title: "Controlled source", fields: PLAIN }],
]);
const SAMPLED = { title: "Source with a value for each step", fields: PLAIN };
const SAMPLE_FIELDS = listFields("Source value", 8, 10);

const SCAN_OUTPUTS = new Map<string, PhasorPart[]>([
  ["POLAR OUTPUT VARIABLES", ["magnitude", "angle"]],
  ["RECTANGULAR OUTPUT VARIABLES", ["real", "imaginary"]],
  ["BOTH POLAR AND RECTANGULAR", ["magnitude", "angle", "real", "imaginary"]],
]);

type Numbers = Record<keyof typeof PLAIN, number>;

/** `samples` are the cards with the values of sources 1 to 10. */
export function readSources(stream: CardStream, draft: Draft, samples: readonly Card[]): Source[] {
  const sources: Source[] = [];
  const wired = new Set(draft.circuit.nodes.keys());
  let modulation: Signal[] = [];
  let factor = 1;
  for (const card of samples) stream.describe(card, "Source values of one step", SAMPLE_FIELDS);
  stream.forEach((card) => {
    const type = typeOf(card);
    const parts = SCAN_OUTPUTS.get(card.text.trim());
    if (parts) {
      stream.describe(card, "What a scan records of each phasor", [textField("Request")]);
      if (draft.settings.scan) draft.circuit.phasorParts = parts;
    } else if (/^ *MULTIPLY AMPLITUDE BY/.test(card.text)) {
      stream.describe(card, "Factor on the sources that follow", AMPLITUDE_FACTOR);
      factor = stream.number(card, AMPLITUDE_FACTOR.factor) || 1;
    } else if (type === 17) {
      stream.describe(card, "Modulation of the next source", MODULATION);
      modulation.push({ name: readName(card, MODULATION.signal), place: placeOfCard(card, MODULATION.signal) });
      if (!stream.peek()) stream.take("the source that it multiplies");
    } else if (type === 18) {
      throw cardError(card, "unknown-card", "A type-18 card must follow the source that it extends.");
    } else {
      const source = { ...readSource(card, stream, draft, samples), modulation };
      modulation = [];
      source.amplitude *= type === 60 ? 1 : factor;
      if (typeOf(stream.peek()) === 18) extendSource(source, stream.take("a type-18 card"), stream, draft);
      else if (!source.node) throw cardError(card, "bad-name", "A source needs a node in columns 3-8.", PLAIN.node);
      else if (!wired.has(source.node) && type !== 60) {
        const message = `No branch or switch is connected to the source at ${shown(source.node)}.`;
        stream.diagnostics.push(warningAt(placeOfCard(card, PLAIN.node), "unconnected-source", message));
      }
      sources.push(source);
    }
  });
  return sources;
}

function readSource(
  card: Card,
  stream: CardStream,
  draft: Draft,
  samples: readonly Card[],
): Omit<Source, "modulation"> {
  const type = typeOf(card);
  if (type === 16) {
    if (typeOf(stream.peek()) === 16 || typeOf(stream.peek()) === 0) stream.take("its second card");
    throw refusal(card, "The type-16 converter source");
  }
  const kind = type >= 1 && type <= 10 ? SAMPLED : KINDS.get(type);
  if (!kind) throw cardError(card, "unknown-card", `"${card.text.slice(0, 2)}" is no type of source.`, PLAIN.type);
  const shape = type === 15 && /[A-Z]{3}[-A-Z ]*/.exec(columns(card, 11, 60));
  if (shape) throw refusal(card, `The surge function "${shape[0].trim()}"`);
  const { waveform, last } = isExpressionSource(card) ? readExpressionSource(card, stream, draft.settings.dt) : {};
  if (!last) stream.describe(card, kind.title, kind.fields);
  const numbers = last ? timesOf(card, last, stream) : stream.numbers(card, kind.fields);
  const node = draft.node(card, PLAIN.node);
  const steadyOnly = type === 14 && numbers.start === TRAPPED_CHARGE;
  const common = {
    place: placeOfCard(card),
    drives: numbers.kind < 0 && !steadyOnly ? ("current" as const) : ("voltage" as const),
    node,
    returnNode: "",
    start: numbers.start,
    stop: numbers.stop || Number.POSITIVE_INFINITY,
    steadyOnly,
  };
  if (waveform) return { ...common, amplitude: 1, waveform };
  if (type === 60)
    return {
      ...common,
      amplitude: 1,
      waveform: { kind: "signal", signal: { name: node, place: placeOfCard(card, PLAIN.node) } },
    };
  if (kind !== SAMPLED) return { ...common, ...shapeOf(card, numbers) };
  const values = samples.map((sample) => stream.number(sample, SAMPLE_FIELDS[type - 1]));
  return { ...common, amplitude: 1, waveform: { kind: "samples", values } };
}

/** The numbers of a source whose other columns hold an expression. */
function timesOf(first: Card, last: Card, stream: CardStream): Numbers {
  const [start, stop] = [PLAIN.start, PLAIN.stop].map((field) => stream.number(last, field));
  return { kind: stream.number(first, PLAIN.kind), start, stop } as Numbers;
}

function shapeOf(card: Card, { type, amplitude, f, t0, a1, t1 }: Numbers): { amplitude: number; waveform: Waveform } {
  const require = (isWrong: boolean, message: string, field: keyof Numbers): void => {
    if (isWrong) throw cardError(card, "bad-value", message, PLAIN[field]);
  };
  if (type === 11) return { amplitude, waveform: { kind: "step" } };
  if (type === 12 || type === 13) {
    require(type === 13 && t1 === t0, "The time of the later value must differ from the rise time.", "t1");
    const slopeAfter = type === 13 ? (a1 - amplitude) / (t1 - t0) : 0;
    return { amplitude: 1, waveform: { kind: "ramp", riseTime: t0, height: amplitude, slopeAfter } };
  }
  if (type === 14) {
    require(f <= 0, "The frequency must be positive; a very low one, such as 0.001 Hz, stands for DC.", "f");
    return {
      amplitude,
      waveform: { kind: "cosine", frequency: f, phase: a1 > 0 ? 2 * Math.PI * f * t0 : (t0 * Math.PI) / 180 },
    };
  }
  if (a1 > 0) {
    require(f <= 0 ||
      a1 * t0 <= f, "The front time must be positive, and below the tail time times the exponent.", "f");
    return { amplitude, waveform: { kind: "heidler", frontTime: f, tailTime: t0, steepness: a1 } };
  }
  const waveform = { kind: "surge", tailRate: f, frontRate: t0 } as const;
  if (a1 !== AMPLITUDE_IS_PEAK) {
    if (a1 < 0) throw refusal(card, `A surge with the flag ${a1}`);
    return { amplitude, waveform };
  }
  require(f >= 0 || t0 >= 0 || f === t0, "The two exponents must be negative and differ.", "f");
  const peakTime = Math.log(t0 / f) / (f - t0);
  return { amplitude: amplitude / (Math.exp(f * peakTime) - Math.exp(t0 * peakTime)), waveform };
}
