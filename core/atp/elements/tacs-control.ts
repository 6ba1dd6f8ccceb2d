// The TACS CONTROL card, by which signals set the values of the branch before it.
import { isKind, type SingleBranch } from "../../circuit/circuit-types.ts";
import type { SeriesBranch } from "../../circuit/parts/series.ts";
import { type Field, layout, nameField, placeOfCard, readName, textField } from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";

const controlKeyword = nameField("Keyword", 3, 14);
const SERIES_CONTROL = layout({
  keyword: controlKeyword,
  resistance: nameField("Signal for the resistance, in Ω", 27),
  inductance: nameField("Signal for the inductance, in H", 33),
  capacitance: nameField("Signal for the capacitance, in F", 39),
});

const NONLINEAR_CONTROL = layout({
  keyword: controlKeyword,
  voltage: nameField("Signal for a voltage in series", 15),
  current: nameField("Signal for a current in parallel", 21),
  factor: nameField("Signal that multiplies the current", 27),
});

/** Reads the card if one follows, and the branch can take it. */
export function readControl(branch: SingleBranch, reader: ElementReader, draft: CircuitBuilder): void {
  const isSeries = isKind<SeriesBranch>(branch, "series");
  const canTake = isSeries ? !branch.steadyOnly : branch.compensated;
  if (!canTake || !reader.peek()?.text.startsWith("  TACS CONTROL")) return;
  const card = reader.take("its control");
  const { keyword, ...fields } = isSeries ? SERIES_CONTROL : NONLINEAR_CONTROL;
  // ATP takes up a change only beyond this tolerance, to save time. Here every change counts.
  const tag = /TOLERANCE= *\S*/.exec(card.text);
  const tolerance = tag ? [textField("Tolerance", tag.index + 1, tag.index + tag[0].length)] : [];
  reader.describe(card, "Control of the branch before", [keyword, ...Object.values(fields), ...tolerance]);
  const named = Object.entries<Field>(fields).filter(([, field]) => readName(card, field));
  const signals = named.map(([key, field]) => [key, { name: readName(card, field), place: placeOfCard(card, field) }]);
  draft.circuit.controls.set(branch.conductor, Object.fromEntries(signals));
}
