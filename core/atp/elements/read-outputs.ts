// The output cards and the requests of column 80, put in ATP's order.

import type { NodeName, Output } from "../../circuit/circuit-types.ts";
import { warningAt } from "../../language/diagnostic.ts";
import { type Card, cardError, type Field, nameField, placeOfCard, readName, typeOf } from "../card.ts";
import { type CircuitBuilder, type Entry, FAMILIES } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import { TYPE_FIELD } from "./layouts.ts";

const OUTPUT_TYPE: Field = { ...TYPE_FIELD, position: 0 };

const OUTPUT_NAMES: Field[] = Array.from({ length: 13 }, (_, k) => ({
  ...nameField("Name", 3 + 6 * k),
  position: k + 1,
}));

/** For each quantity, the characters of column 80 that ask for it. */
const REQUESTS = { voltage: "23569ADE", current: "13579BDF", power: "56789ABC", energy: "5678DEFG" };
/** Power takes the place of the voltage, and energy that of the current. */
const POWER_AND_ENERGY = "4";

export function readOutputs(reader: ElementReader, draft: CircuitBuilder): Output[] {
  const { nodes } = draft.circuit;
  const voltages: Output[] = [];
  const ignore = (card: Card, field: Field, noun: string): void => {
    const message = `The circuit has no ${noun} "${readName(card, field)}", so this request is ignored.`;
    reader.diagnostics.push(warningAt(placeOfCard(card, field), "unknown-output", message));
  };
  const isNode = (card: Card, field: Field): boolean => {
    const known = nodes.has(readName(card, field)) || !readName(card, field);
    if (!known) ignore(card, field, "node");
    return known;
  };

  reader.forEach((card) => {
    const type = typeOf(card);
    const filled = OUTPUT_NAMES.filter((field) => readName(card, field));
    reader.describe(card, type === 1 ? "Output of all node voltages" : "Output request", [
      OUTPUT_TYPE,
      ...OUTPUT_NAMES.slice(0, type === -5 ? -1 : undefined),
    ]);
    if (type === 1) {
      for (const node of allNodes(draft)) voltages.push({ kind: "node-voltage", node });
    } else if (type === 0) {
      for (const field of filled)
        if (isNode(card, field)) voltages.push({ kind: "node-voltage", node: readName(card, field) });
    } else if (type === -5) {
      for (let k = 0; k + 1 < OUTPUT_NAMES.length; k += 2) {
        const pair = OUTPUT_NAMES.slice(k, k + 2);
        const [from, to] = pair.map((field) => readName(card, field));
        if ((from || to) && pair.every((field) => isNode(card, field)))
          voltages.push({ kind: "branch-voltage", terminals: { from, to } });
      }
    } else if (type <= -1 && type >= -4) {
      for (const field of filled) {
        const entry = draft.named.get(readName(card, field).toUpperCase());
        if (entry) entry.request += -type;
        else ignore(card, field, "element");
      }
    } else {
      throw cardError(
        card,
        "unknown-card",
        `"${card.text.slice(0, 2)}" is no type of output request.`,
        OUTPUT_TYPE,
        "Node names begin in column 3.",
      );
    }
  });
  const requested = draft.entries.filter(({ request }) => request);
  // A scan has no power and energy to put in the place of the voltage and the current.
  if (draft.settings.scan) for (const entry of requested) entry.request = entry.request.replace(POWER_AND_ENERGY, "3");
  return inOrder(requested, voltages);
}

/** As in ATP, the nodes with voltage sources come last. */
function allNodes({ circuit }: CircuitBuilder): NodeName[] {
  const driven = new Set(
    circuit.sources.filter(({ drives, ideal }) => drives === "voltage" && !ideal).map(({ node }) => node),
  );
  return [...circuit.nodes.keys()].sort((a, b) => Number(driven.has(a)) - Number(driven.has(b)));
}

function inOrder(entries: Entry[], nodeVoltages: Output[]): Output[] {
  const byFamily = FAMILIES.flatMap((family) => entries.filter((entry) => entry.family === family));
  const outputs = ({ conductor, request }: Entry, kind: keyof typeof REQUESTS, codes = REQUESTS[kind]): Output[] => {
    if (![...request].some((code) => codes.includes(code))) return [];
    return [kind === "voltage" ? { kind: "branch-voltage", terminals: conductor } : { kind, conductor }];
  };
  return [
    entries.flatMap((entry) => [...outputs(entry, "voltage"), ...outputs(entry, "power", POWER_AND_ENERGY)]),
    nodeVoltages,
    byFamily.flatMap((entry) => [...outputs(entry, "current"), ...outputs(entry, "energy", POWER_AND_ENERGY)]),
    entries.flatMap((entry) => [...outputs(entry, "power"), ...outputs(entry, "energy")]),
  ].flat();
}
