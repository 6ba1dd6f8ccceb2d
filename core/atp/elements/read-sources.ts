import type { PhasorPart, Signal, Source } from "../../circuit/circuit-types.ts";
import { warningAt } from "../../language/diagnostic.ts";
import {
  type Card,
  cardError,
  columns,
  layout,
  nameField,
  placeOfCard,
  readName,
  realField,
  refusal,
  textField,
  typeOf,
} from "../card.ts";
import { isExpressionSource } from "../deck/network-cards.ts";
import { type CircuitBuilder, shown } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import { readExpressionSource } from "./expression-source.ts";
import { extendSource } from "./ideal-transformer.ts";
import { TYPE_FIELD } from "./layouts.ts";
import { SAMPLE_FIELDS, SOURCE, SOURCE_SHAPES, type SourceNumbers } from "./source-shapes.ts";

const MODULATION = layout({ type: TYPE_FIELD, signal: nameField("Signal that multiplies the next source", 3) });

const AMPLITUDE_FACTOR = layout({ keyword: nameField("Keyword", 1, 23), factor: realField("Factor", 24, 80) });

/** In place of a start time: the source leaves a trapped charge in the phasor solution, and is then taken away. */
const TRAPPED_CHARGE = 5432;
const SCAN_OUTPUTS = new Map<string, PhasorPart[]>([
  ["POLAR OUTPUT VARIABLES", ["magnitude", "angle"]],
  ["RECTANGULAR OUTPUT VARIABLES", ["real", "imaginary"]],
  ["BOTH POLAR AND RECTANGULAR", ["magnitude", "angle", "real", "imaginary"]],
]);

/** `samples` are the cards with the values of sources 1 to 10. */
export function readSources(reader: ElementReader, draft: CircuitBuilder, samples: readonly Card[]): Source[] {
  const sources: Source[] = [];
  const wired = new Set(draft.circuit.nodes.keys());
  let modulation: Signal[] = [];
  let factor = 1;
  for (const card of samples) reader.describe(card, "Source values of one step", SAMPLE_FIELDS);
  reader.forEach((card) => {
    const type = typeOf(card);
    const parts = SCAN_OUTPUTS.get(card.text.trim());
    if (parts) {
      reader.describe(card, "What a scan records of each phasor", [textField("Request")]);
      if (draft.settings.scan) draft.circuit.phasorParts = parts;
    } else if (/^ *MULTIPLY AMPLITUDE BY/.test(card.text)) {
      reader.describe(card, "Factor on the sources that follow", AMPLITUDE_FACTOR);
      factor = reader.number(card, AMPLITUDE_FACTOR.factor) || 1;
    } else if (type === 17) {
      reader.describe(card, "Modulation of the next source", MODULATION);
      modulation.push({ name: readName(card, MODULATION.signal), place: placeOfCard(card, MODULATION.signal) });
      if (!reader.peek()) reader.take("the source that it multiplies");
    } else if (type === 18) {
      throw cardError(card, "unknown-card", "A type-18 card must follow the source that it extends.");
    } else {
      const source = { ...readSource(card, reader, draft, samples), modulation };
      modulation = [];
      source.amplitude *= type === 60 ? 1 : factor;
      if (typeOf(reader.peek()) === 18) extendSource(source, reader.take("a type-18 card"), reader, draft);
      else if (!source.node) throw cardError(card, "bad-name", "A source needs a node in columns 3-8.", SOURCE.node);
      else if (!wired.has(source.node) && type !== 60) {
        const message = `No branch or switch is connected to the source at ${shown(source.node)}.`;
        reader.diagnostics.push(warningAt(placeOfCard(card, SOURCE.node), "unconnected-source", message));
      }
      sources.push(source);
    }
  });
  return sources;
}

function readSource(
  card: Card,
  reader: ElementReader,
  draft: CircuitBuilder,
  samples: readonly Card[],
): Omit<Source, "modulation"> {
  const type = typeOf(card);
  if (type === 16) {
    if (typeOf(reader.peek()) === 16 || typeOf(reader.peek()) === 0) reader.take("its second card");
    throw refusal(card, "The type-16 converter source");
  }
  const kind = SOURCE_SHAPES.find(({ types }) => types.includes(type));
  if (!kind) throw cardError(card, "unknown-card", `"${card.text.slice(0, 2)}" is no type of source.`, SOURCE.type);
  const shape = type === 15 && /[A-Z]{3}[-A-Z ]*/.exec(columns(card, 11, 60));
  if (shape) throw refusal(card, `The surge function "${shape[0].trim()}"`);
  const { waveform, last } = isExpressionSource(card) ? readExpressionSource(card, reader, draft.settings.dt) : {};
  if (!last) reader.describe(card, kind.title, kind.fields);
  const numbers = last ? timesOf(card, last, reader) : reader.numbers(card, kind.fields);
  const node = draft.node(card, SOURCE.node);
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
  const column = (): number[] => samples.map((sample) => reader.number(sample, SAMPLE_FIELDS[type - 1]));
  return { ...common, ...kind.shape(numbers, card, column) };
}

/** The numbers of a source whose other columns hold an expression. */
function timesOf(first: Card, last: Card, reader: ElementReader): SourceNumbers {
  const [start, stop] = [SOURCE.start, SOURCE.stop].map((field) => reader.number(last, field));
  return { kind: reader.number(first, SOURCE.kind), start, stop } as SourceNumbers;
}
