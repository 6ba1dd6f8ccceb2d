// The ideal transformer: as a type-18 card after a source, or as a branch of its own.
import type { NodeName, Source, Terminals } from "../../circuit/circuit-types.ts";
import {
  type Card,
  cardError,
  type Field,
  integerField,
  layout,
  nameField,
  placeOfCard,
  readName,
  realField,
  textField,
  typeOf,
} from "../card.ts";
import { type CircuitBuilder, shown } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { NODE_FIELDS, narrowField, TYPE_FIELD } from "./layouts.ts";

const TYPE_18 = layout({
  type: TYPE_FIELD,
  node: nameField("Return node of the source", 3),
  kind: integerField("Unused", 9, 10),
  ratio: realField("Ratio", 11, 20),
  from: nameField("Other winding: from node", 21),
  to: nameField("Other winding: to node", 27),
  currentNode: nameField("Name for the current", 33),
});

const IDEAL_WINDING = layout({
  ...NODE_FIELDS,
  currentNode: nameField("Name for the current", 15),
  turns: narrowField("Rated voltage or turns", 39),
});

/** Names the extra node whose "voltage" is the transformer's current. */
function currentNode(card: Card, field: Field, draft: CircuitBuilder, own: readonly NodeName[]): NodeName {
  const { currentNodes, circuit } = draft;
  const name = readName(card, field) || `18TYP${currentNodes.size + 1}`;
  if (currentNodes.has(name) || own.includes(name)) {
    const message = `The name ${shown(name)} for this source's current is another current's, or one of its own nodes.`;
    throw cardError(card, "bad-name", message, field);
  }
  currentNodes.add(name);
  if (!circuit.nodes.has(name)) circuit.nodes.set(name, placeOfCard(card));
  return name;
}

/** Type 18 lifts a source off ground, and may put an ideal transformer in series with it. */
export function extendSource(source: Source, card: Card, reader: ElementReader, draft: CircuitBuilder): void {
  reader.describe(card, "Ideal transformer or ungrounded source", TYPE_18);
  source.returnNode = draft.node(card, TYPE_18.node);
  const { ratio } = reader.numbers(card, TYPE_18);
  if (source.drives === "current") return;
  const other = { from: draft.node(card, TYPE_18.from), to: draft.node(card, TYPE_18.to) };
  const own = [source.node, source.returnNode, other.from, other.to];
  source.ideal = { ...other, ratio, currentNode: currentNode(card, TYPE_18.currentNode, draft, own) };
}

/** IDEAL TRANSFORMER and two windings. It is a type-18 source of 0 V. */
function readIdealTransformer(opening: Card, reader: ElementReader, draft: CircuitBuilder): void {
  reader.describe(opening, "Ideal transformer", [textField("Keyword", 1, 19)]);
  const [first, second] = [1, 2].map((number): Terminals & { card: Card; turns: number } => {
    const card = reader.take(`the card of winding ${number}`, (next) => typeOf(next) === number);
    const { currentNode: _, ...withoutName } = IDEAL_WINDING;
    reader.describe(card, `Ideal transformer, winding ${number}`, number === 2 ? IDEAL_WINDING : withoutName);
    const turns = reader.number(card, IDEAL_WINDING.turns);
    if (turns === 0) throw cardError(card, "missing-value", "This winding has no rated voltage.", IDEAL_WINDING.turns);
    return { card, turns, from: draft.node(card, IDEAL_WINDING.from), to: draft.node(card, IDEAL_WINDING.to) };
  });
  const current = currentNode(second.card, IDEAL_WINDING.currentNode, draft, [
    first.from,
    first.to,
    second.from,
    second.to,
  ]);
  draft.circuit.sources.push({
    place: placeOfCard(opening),
    drives: "voltage",
    node: first.from,
    returnNode: first.to,
    ideal: { from: second.from, to: second.to, ratio: first.turns / second.turns, currentNode: current },
    amplitude: 0,
    waveform: { kind: "step" },
    modulation: [],
    start: 0,
    stop: Number.POSITIVE_INFINITY,
    steadyOnly: false,
  });
}

export const IDEAL_TRANSFORMER: ElementDefinition = {
  among: "branches",
  recognises: (card) => /^ {0,2}IDEAL TRANSFORMER/.test(card.text),
  read: readIdealTransformer,
};
