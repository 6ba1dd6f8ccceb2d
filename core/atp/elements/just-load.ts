import type { SeriesBranch } from "../../circuit/parts/series.ts";
import { type Card, columns, layout, placeOfCard, readName, realField, refusal, typeOf } from "../card.ts";
import { type CircuitBuilder, inductanceUnit, shown } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_OUTPUT, NODE_FIELDS } from "./layouts.ts";

const FIELDS = layout({
  ...NODE_FIELDS,
  parallelResistance: realField("Parallel resistance", 27, 42, "Ω"),
  parallelInductance: realField("Parallel inductance", 43, 58, "inductance"),
  seriesInductance: realField("Series inductance", 59, 74, "inductance"),
});

/** A load from a node to ground: an inductance, and behind it a resistance and an inductance in parallel. */
function readJustLoad(card: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const model = readName(card, FIELDS.to);
  if (model !== "<JUST>" || typeOf(card) !== 0) throw refusal(card, `This load model ${model}`);
  reader.describe(card, "Load <JUST>", FIELDS, BRANCH_OUTPUT);
  const { parallelResistance, parallelInductance, seriesInductance } = reader.numbers(card, FIELDS);
  const from = draft.node(card, FIELDS.from);
  const inner = `${from.slice(0, 5)}_`;
  if (!parallelResistance || !parallelInductance || !seriesInductance || draft.circuit.nodes.has(inner))
    throw refusal(card, `A load <JUST> with a value of 0, or whose inner node ${shown(inner)} is taken,`);
  draft.circuit.nodes.set(inner, placeOfCard(card));
  const add = (to: string, resistance: number, l: number): void => {
    const conductor = draft.enter(card, { from: to ? from : inner, to }, "LIN", to ? BRANCH_OUTPUT : undefined);
    draft.add<SeriesBranch>({
      kind: "series",
      conductor,
      resistance,
      inductance: l * inductanceUnit(card),
      capacitance: 0,
    });
  };
  add("", parallelResistance, 0);
  add("", 0, parallelInductance);
  add(inner, 0, seriesInductance);
}

export const JUST_LOAD: ElementDefinition = {
  among: "branches",
  recognises: (card) => /^<.{4}>$/.test(columns(card, 9, 14)),
  read: readJustLoad,
};
