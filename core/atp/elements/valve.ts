// Switches of types 11, 12 and 13.
import type { Signal, SwitchRule } from "../../circuit/circuit-types.ts";
import {
  type Card,
  type Field,
  keywordField,
  layout,
  nameField,
  placeOfCard,
  readName,
  realField,
  typeOf,
} from "../card.ts";
import { addSwitch, SWITCH_OUTPUT } from "./add-switch.ts";
import { type CircuitBuilder, perCircuit } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { NODE_FIELDS } from "./layouts.ts";

const FIELDS = layout({
  ...NODE_FIELDS,
  ignition: realField("Ignition voltage", 15, 24, "V"),
  holding: realField("Holding current", 25, 34, "A"),
  deionisation: realField("Deionisation time", 35, 44, "s"),
  closed: keywordField("CLOSED at the start", 55, 60, ["CLOSED"]),
  option: keywordField("SAME or GIFU", 61, 64, ["SAME", "GIFU"]),
  gate: nameField("Gate signal", 65),
  command: nameField("Open/close signal", 71),
  log: nameField("Log each operation", 79, 79),
});

const TITLES = new Map([
  [11, "Diode or valve"],
  [12, "Spark gap or triac"],
  [13, "Controlled switch"],
]);

function signalIn(card: Card, field: Field): Signal | undefined {
  const name = readName(card, field);
  return name ? { name, place: placeOfCard(card, field) } : undefined;
}

/** The values that SAME repeats. */
const lastValues = perCircuit(() => ({ ignition: 0, holding: 0, deionisation: 0 }));

function readValve(card: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const type = typeOf(card);
  reader.describe(card, TITLES.get(type) as string, FIELDS, SWITCH_OUTPUT);
  const option = readName(card, FIELDS.option);
  const { ignition, holding, deionisation } = option === "SAME" ? lastValues(draft) : reader.numbers(card, FIELDS);
  const command = signalIn(card, FIELDS.command);
  if (type !== 13) Object.assign(lastValues(draft), { ignition, holding, deionisation });
  const rule: SwitchRule =
    type === 13
      ? { kind: "controlled", command }
      : {
          kind: type === 11 ? "valve" : "gap",
          ignition,
          holding,
          deionisation: type === 11 ? deionisation : 0,
          gate: signalIn(card, FIELDS.gate),
          command,
        };
  addSwitch(card, draft, {
    rule,
    closed: readName(card, FIELDS.closed) === "CLOSED",
    settlesDiodes: option === "GIFU",
    logged: /[1-9]/.test(readName(card, FIELDS.log)),
  });
}

export const VALVE: ElementDefinition = {
  among: "switches",
  recognises: (card) => TITLES.has(typeOf(card)),
  read: readValve,
};
