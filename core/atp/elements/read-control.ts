// The TACS CONTROL card, by which signals set the values of the branch before it.
import type { SingleBranch } from "../../circuit/circuit-types.ts";
import { isCompensated } from "../../circuit/requirements.ts";
import { type Field, placeOfCard, readName, textField } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import type { Draft } from "./draft.ts";
import { NONLINEAR_CONTROL, SERIES_CONTROL } from "./layouts.ts";

/** Reads the card if one follows, and the branch can take it. */
export function readControl(branch: SingleBranch, stream: CardStream, draft: Draft): void {
  const isSeries = branch.kind === "series";
  const canTake = isSeries ? !branch.steadyOnly : isCompensated(branch);
  if (!canTake || !stream.peek()?.text.startsWith("  TACS CONTROL")) return;
  const card = stream.take("its control");
  const { keyword, ...fields } = isSeries ? SERIES_CONTROL : NONLINEAR_CONTROL;
  // ATP takes up a change only beyond this tolerance, to save time. Here every change counts.
  const tag = /TOLERANCE= *\S*/.exec(card.text);
  const tolerance = tag ? [textField("Tolerance", tag.index + 1, tag.index + tag[0].length)] : [];
  stream.describe(card, "Control of the branch before", [keyword, ...Object.values(fields), ...tolerance]);
  const named = Object.entries<Field>(fields).filter(([, field]) => readName(card, field));
  const signals = named.map(([key, field]) => [key, { name: readName(card, field), place: placeOfCard(card, field) }]);
  draft.circuit.controls.set(branch.conductor, Object.fromEntries(signals));
}
