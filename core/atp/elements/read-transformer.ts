// The saturable transformer, as the branches of its equivalent circuit. Winding 1's R and L lead to the internal
// node; the magnetising branch runs from there to that winding's second node; the other windings couple to it.
import type { Curve, NodeName, OperatingPoint, Terminals } from "../../circuit/circuit-types.ts";
import { type Card, cardError, readName, typeOf } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import { curveOf, inBothQuadrants } from "./curves.ts";
import { type Draft, inductanceUnit, shown } from "./draft.ts";
import { BRANCH_OUTPUT, CURRENT_AND_FLUX, TRANSFORMER, WINDING, WINDING_COPY } from "./layouts.ts";

export interface TransformerData {
  steady: OperatingPoint;
  /** 0 if there is none. */
  coreResistance: number;
  /** Current against flux, in both quadrants. */
  curve: Curve | undefined;
  windings: { resistance: number; inductance: number; turns: number }[];
}

/** `known` holds the earlier transformers, by internal node. */
export function readTransformer(
  card: Card,
  stream: CardStream,
  draft: Draft,
  known: Map<NodeName, TransformerData>,
): void {
  stream.describe(card, "Saturable transformer", TRANSFORMER, BRANCH_OUTPUT);
  const reference = readName(card, TRANSFORMER.reference);
  const original = known.get(reference);
  if (reference && !original) {
    const message = `No earlier transformer has the internal node ${shown(reference)}, so there is none to copy.`;
    throw cardError(card, "unknown-branch", message, TRANSFORMER.reference);
  }
  const data = original ?? readCore(card, stream);
  const windings: Card[] = [];
  while (typeOf(stream.peek()) === windings.length + 1 && windings.length !== original?.windings.length) {
    const winding = stream.take("a winding");
    windings.push(winding);
    stream.describe(
      winding,
      `Transformer winding ${windings.length}`,
      original ? WINDING_COPY : WINDING,
      BRANCH_OUTPUT,
    );
    if (!original) data.windings.push(readWinding(winding, stream));
  }
  if (windings.length < Math.max(data.windings.length, 1)) {
    throw cardError(card, "missing-card", `This transformer lacks the card of winding ${windings.length + 1}.`);
  }
  const name = readName(card, TRANSFORMER.top);
  if (!name || known.has(name)) {
    throw cardError(
      card,
      "bad-name",
      "Each transformer needs an internal node of its own in columns 39-44.",
      TRANSFORMER.top,
    );
  }
  known.set(name, data);

  const from = draft.node(windings[0], WINDING.from);
  const core = { from: draft.node(card, TRANSFORMER.top), to: draft.node(windings[0], WINDING.to) };
  addCore(card, draft, core, data);
  for (const [k, { resistance, inductance, turns }] of data.windings.entries()) {
    if (k === 0) {
      const conductor = draft.enter(windings[0], { from, to: core.from }, "LIN", BRANCH_OUTPUT);
      draft.add({ kind: "series", conductor, resistance, inductance, capacitance: 0 });
    } else {
      const conductor = draft.conductor(windings[k], "LIN", BRANCH_OUTPUT);
      draft.add({ kind: "winding", conductor, core, ratio: turns / data.windings[0].turns, resistance, inductance });
    }
  }
}

function readCore(card: Card, stream: CardStream): TransformerData {
  const { current, flux, resistance } = stream.numbers(card, TRANSFORMER);
  const points = stream.points(CURRENT_AND_FLUX);
  const curve = points.length ? inBothQuadrants(card, curveOf(card, points, 1, "flux")) : undefined;
  return { steady: { current, flux }, coreResistance: resistance, curve, windings: [] };
}

function readWinding(card: Card, stream: CardStream): TransformerData["windings"][number] {
  const { resistance, inductance, turns } = stream.numbers(card, WINDING);
  if (resistance === 0 && inductance === 0)
    throw cardError(card, "zero-impedance", "This winding has no resistance or inductance.");
  if (turns === 0) throw cardError(card, "missing-value", "This winding has no rated voltage.", WINDING.turns);
  return { resistance, inductance: inductance * inductanceUnit(card), turns };
}

/** The header's output request goes to the inductor, or to the resistor if there is none. */
function addCore(card: Card, draft: Draft, core: Terminals, { curve, steady, coreResistance }: TransformerData): void {
  const linear = { kind: "series", resistance: 0, inductance: 0, capacitance: 0 } as const;
  if (curve && curve.x.length > 2) {
    const conductor = draft.enter(card, core, "NLN", BRANCH_OUTPUT);
    draft.add({ kind: "saturable-inductor", conductor, compensated: false, steady, curve });
  } else if (curve?.y[1]) {
    draft.add({
      ...linear,
      conductor: draft.enter(card, core, "LIN", BRANCH_OUTPUT),
      inductance: curve.x[1] / curve.y[1],
    });
  }
  if (coreResistance) {
    draft.add({
      ...linear,
      conductor: draft.enter(card, core, "LIN", curve ? undefined : BRANCH_OUTPUT),
      resistance: coreResistance,
    });
  }
}
