// The saturable transformer, as the branches of its equivalent circuit. Winding 1's R and L lead to the internal
// node; the magnetising branch runs from there to that winding's second node; the other windings couple to it.

import type { Curve, NodeName, OperatingPoint, Terminals } from "../../circuit/circuit-types.ts";
import type { Winding } from "../../circuit/parts/coupled.ts";
import type { SaturableInductor } from "../../circuit/parts/saturable-inductor.ts";
import type { SeriesBranch } from "../../circuit/parts/series.ts";
import { type Card, cardError, layout, nameField, readName, typeOf } from "../card.ts";
import { curveOf, inBothQuadrants } from "./curves.ts";
import { type CircuitBuilder, inductanceUnit, perCircuit, shown } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_OUTPUT, CURRENT_AND_FLUX, NODE_FIELDS, narrowField } from "./layouts.ts";

const TRANSFORMER = layout({
  keyword: nameField("Keyword", 3, 13),
  reference: nameField("Copy of: internal node", 15),
  current: narrowField("Steady-state current", 27, "A"),
  flux: narrowField("Steady-state flux", 33, "Wb"),
  top: nameField("Internal node (BUSTOP)", 39),
  resistance: narrowField("Magnetising resistance", 45, "Ω"),
});

const WINDING = layout({
  ...NODE_FIELDS,
  resistance: narrowField("Resistance", 27, "Ω"),
  inductance: narrowField("Inductance", 33, "inductance"),
  turns: narrowField("Rated voltage or turns", 39),
});

const WINDING_COPY = layout(NODE_FIELDS);

interface TransformerData {
  steady: OperatingPoint;
  /** 0 if there is none. */
  coreResistance: number;
  /** Current against flux, in both quadrants. */
  curve: Curve | undefined;
  windings: { resistance: number; inductance: number; turns: number }[];
}

/** By internal node. */
const earlierTransformers = perCircuit(() => new Map<NodeName, TransformerData>());

function readTransformer(card: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const known = earlierTransformers(draft);
  reader.describe(card, "Saturable transformer", TRANSFORMER, BRANCH_OUTPUT);
  const reference = readName(card, TRANSFORMER.reference);
  const original = known.get(reference);
  if (reference && !original) {
    const message = `No earlier transformer has the internal node ${shown(reference)}, so there is none to copy.`;
    throw cardError(card, "unknown-branch", message, TRANSFORMER.reference);
  }
  const data = original ?? readCore(card, reader);
  const windings: Card[] = [];
  while (typeOf(reader.peek()) === windings.length + 1 && windings.length !== original?.windings.length) {
    const winding = reader.take("a winding");
    windings.push(winding);
    reader.describe(
      winding,
      `Transformer winding ${windings.length}`,
      original ? WINDING_COPY : WINDING,
      BRANCH_OUTPUT,
    );
    if (!original) data.windings.push(readWinding(winding, reader));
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
      draft.add<SeriesBranch>({ kind: "series", conductor, resistance, inductance, capacitance: 0 });
    } else {
      const conductor = draft.conductor(windings[k], "LIN", BRANCH_OUTPUT);
      draft.add<Winding>({
        kind: "winding",
        conductor,
        core,
        ratio: turns / data.windings[0].turns,
        resistance,
        inductance,
      });
    }
  }
}

function readCore(card: Card, reader: ElementReader): TransformerData {
  const { current, flux, resistance } = reader.numbers(card, TRANSFORMER);
  const points = reader.points(CURRENT_AND_FLUX);
  const curve = points.length ? inBothQuadrants(card, curveOf(card, points, 1, "flux")) : undefined;
  return { steady: { current, flux }, coreResistance: resistance, curve, windings: [] };
}

function readWinding(card: Card, reader: ElementReader): TransformerData["windings"][number] {
  const { resistance, inductance, turns } = reader.numbers(card, WINDING);
  if (resistance === 0 && inductance === 0)
    throw cardError(card, "zero-impedance", "This winding has no resistance or inductance.");
  if (turns === 0) throw cardError(card, "missing-value", "This winding has no rated voltage.", WINDING.turns);
  return { resistance, inductance: inductance * inductanceUnit(card), turns };
}

/** The header's output request goes to the inductor, or to the resistor if there is none. */
function addCore(
  card: Card,
  draft: CircuitBuilder,
  core: Terminals,
  { curve, steady, coreResistance }: TransformerData,
): void {
  const linear = { kind: "series", resistance: 0, inductance: 0, capacitance: 0 } as const;
  if (curve && curve.x.length > 2) {
    const conductor = draft.enter(card, core, "NLN", BRANCH_OUTPUT);
    draft.add<SaturableInductor>({ kind: "saturable-inductor", conductor, compensated: false, steady, curve });
  } else if (curve?.y[1]) {
    draft.add<SeriesBranch>({
      ...linear,
      conductor: draft.enter(card, core, "LIN", BRANCH_OUTPUT),
      inductance: curve.x[1] / curve.y[1],
    });
  }
  if (coreResistance) {
    draft.add<SeriesBranch>({
      ...linear,
      conductor: draft.enter(card, core, "LIN", curve ? undefined : BRANCH_OUTPUT),
      resistance: coreResistance,
    });
  }
}

export const SATURABLE_TRANSFORMER: ElementDefinition = {
  among: "branches",
  recognises: (card) => /^ {0,2}TRANSFORMER\b/.test(card.text),
  read: readTransformer,
};
