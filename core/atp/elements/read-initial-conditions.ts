import { isKind, type Line } from "../../circuit/circuit-types.ts";
import { type Card, cardError, layout, nameField, readName, realField, typeOf } from "../card.ts";
import { type CircuitBuilder, type Entry, shown } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import { type FieldSpec, NODE_FIELDS, TYPE_FIELD } from "./layouts.ts";

const initialField = (label: string, from: number, unit?: string): FieldSpec =>
  realField(label, from, from + 14, unit, 8);
const INITIAL_VOLTAGE = layout({
  type: TYPE_FIELD,
  node: nameField("Node", 3),
  real: initialField("Voltage", 9, "V"),
  imaginary: initialField("Imaginary part", 24, "V"),
  frequency: initialField("Frequency", 39, "Hz"),
});

const INITIAL_CURRENT = layout({
  ...NODE_FIELDS,
  current: initialField("Current", 15, "A"),
  second: initialField("Capacitor voltage, flux, or a further current", 30),
  third: initialField("Current at the far end", 45, "A"),
  fourth: initialField("Its imaginary part", 60, "A"),
  frequency: realField("Frequency of a line's currents", 75, 80, "Hz"),
});

export function readInitialConditions(reader: ElementReader, draft: CircuitBuilder): void {
  const { nodes, initial, branches } = draft.circuit;
  const ofLines = new Set(branches.flatMap((branch) => (isKind<Line>(branch, "line") ? branch.conductors : [])));
  // A card with no frequency keeps that of the card before.
  let frequency = draft.settings.powerFrequency ?? 0;
  reader.forEach((card) => {
    if (typeOf(card) === 2) {
      reader.describe(card, "Initial voltage", INITIAL_VOLTAGE);
      const { real, imaginary, frequency: own } = reader.numbers(card, INITIAL_VOLTAGE);
      frequency = own || frequency;
      const node = readName(card, INITIAL_VOLTAGE.node);
      if (!nodes.has(node))
        throw cardError(card, "unknown-node", `The circuit has no node "${node}".`, INITIAL_VOLTAGE.node);
      initial.voltages.set(node, { real, imaginary, frequency });
      return;
    }
    reader.describe(
      card,
      typeOf(card) === 3 ? "Initial current" : "Initial state of a nonlinear element",
      INITIAL_CURRENT,
    );
    const { current, second, third, fourth, frequency: own } = reader.numbers(card, INITIAL_CURRENT);
    const { entry, sign } = findElement(card, draft);
    frequency = own || frequency;
    const atEnds = sign > 0 ? [current, second, third, fourth] : [third, fourth, current, second];
    const lumped = [current, second, third, fourth].map((value) => sign * value);
    initial.conductors.set(entry.conductor, ofLines.has(entry.conductor) ? [...atEnds, frequency] : lumped);
  });
}

/** Of parallel branches, the first that has no card yet. */
function findElement(card: Card, draft: CircuitBuilder): { entry: Entry; sign: number } {
  const name = /^..NAME: ?(.{1,6})/.exec(card.text)?.[1].trimEnd();
  const named = name && draft.named.get(name);
  if (named) return { entry: named, sign: 1 };
  if (name) throw cardError(card, "unknown-branch", `No element is named "${name}".`);
  const from = readName(card, INITIAL_CURRENT.from);
  const to = readName(card, INITIAL_CURRENT.to);
  const isLinear = typeOf(card) === 3;
  for (const [terminals, sign] of [
    [{ from, to }, 1],
    [{ from: to, to: from }, -1],
  ] as const) {
    const parallel = draft.between(terminals).filter(({ family }) => family === (isLinear ? "LIN" : "NLN"));
    const entry = parallel.find(({ conductor }) => !draft.circuit.initial.conductors.has(conductor)) ?? parallel[0];
    if (entry) return { entry, sign };
  }
  throw cardError(
    card,
    "unknown-branch",
    `No ${isLinear ? "linear" : "nonlinear"} branch runs from ${shown(from)} to ${shown(to)}.`,
  );
}
