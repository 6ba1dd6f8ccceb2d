import type { Switch } from "../../circuit/circuit-types.ts";
import { type Card, cardError, type Field } from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import { OUTPUT_FIELD } from "./layouts.ts";

export const SWITCH_OUTPUT: Field = { ...OUTPUT_FIELD, position: 12 };

export function addSwitch(card: Card, draft: CircuitBuilder, device: Omit<Switch, "conductor">): void {
  const conductor = draft.conductor(card, "SWT", SWITCH_OUTPUT);
  if (conductor.from === conductor.to) throw cardError(card, "bad-name", "Both ends of this switch are the same node.");
  draft.circuit.switches.push({ conductor, ...device });
}
