// The ideal transformer: as a type-18 card after a source, or as a branch of its own.
import type { NodeName, Source, Terminals } from "../../circuit/circuit-types.ts";
import { type Card, cardError, type Field, placeOfCard, readName, textField, typeOf } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import { type Draft, shown } from "./draft.ts";
import { IDEAL_TRANSFORMER, IDEAL_WINDING } from "./layouts.ts";

/** Names the extra node whose "voltage" is the transformer's current. */
function currentNode(card: Card, field: Field, draft: Draft, own: readonly NodeName[]): NodeName {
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
export function extendSource(source: Source, card: Card, stream: CardStream, draft: Draft): void {
  stream.describe(card, "Ideal transformer or ungrounded source", IDEAL_TRANSFORMER);
  source.returnNode = draft.node(card, IDEAL_TRANSFORMER.node);
  const { ratio } = stream.numbers(card, IDEAL_TRANSFORMER);
  if (source.drives === "current") return;
  const other = { from: draft.node(card, IDEAL_TRANSFORMER.from), to: draft.node(card, IDEAL_TRANSFORMER.to) };
  const own = [source.node, source.returnNode, other.from, other.to];
  source.ideal = { ...other, ratio, currentNode: currentNode(card, IDEAL_TRANSFORMER.currentNode, draft, own) };
}

/** IDEAL TRANSFORMER and two windings. It is a type-18 source of 0 V. */
export function readIdealTransformer(opening: Card, stream: CardStream, draft: Draft): void {
  stream.describe(opening, "Ideal transformer", [textField("Keyword", 1, 19)]);
  const [first, second] = [1, 2].map((number): Terminals & { card: Card; turns: number } => {
    const card = stream.take(`the card of winding ${number}`, (next) => typeOf(next) === number);
    const { currentNode: _, ...withoutName } = IDEAL_WINDING;
    stream.describe(card, `Ideal transformer, winding ${number}`, number === 2 ? IDEAL_WINDING : withoutName);
    const turns = stream.number(card, IDEAL_WINDING.turns);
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
