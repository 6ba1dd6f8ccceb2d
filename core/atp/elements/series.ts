// Series R-L-C branches.

import type { SeriesBranch } from "../../circuit/parts/series.ts";
import { type Card, cardError, layout, nameField, readName, realField, refusal, typeOf } from "../card.ts";
import { type CircuitBuilder, capacitanceUnit, inductanceUnit, isPerStep, shown } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_HEAD, BRANCH_OUTPUT, impedanceFields } from "./layouts.ts";
import { readControl } from "./tacs-control.ts";

const NEXT_FREQUENCY = layout({
  keyword: nameField("Keyword", 1, 32),
  frequency: realField("Frequency", 33, 40, "Hz"),
});

/** A branch of this name is there in the phasor solution alone. */
const STEADY_ONLY = "PHASOR";

const SERIES_FIELDS = [false, true].map((wide) => impedanceFields(wide, true, false).slice(0, 3));

function seriesValues(
  card: Card,
  reader: ElementReader,
): Pick<SeriesBranch, "resistance" | "inductance" | "capacitance"> {
  const [resistance, l, c] = SERIES_FIELDS[card.settings.vintage].map((field) => reader.number(card, field));
  if (resistance === 0 && l === 0 && c === 0) {
    const message = "This branch has no resistance, inductance or capacitance.";
    throw cardError(card, "zero-impedance", message, undefined, "Give it a value, or use a MEASURING switch.");
  }
  return { resistance, inductance: l * inductanceUnit(card), capacitance: c * capacitanceUnit(card) };
}

function readSeries(card: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const head = Object.values(BRANCH_HEAD);
  reader.describe(card, "Series R-L-C branch", [...head, ...SERIES_FIELDS[card.settings.vintage]], BRANCH_OUTPUT);
  const conductor = draft.conductor(card, "LIN", BRANCH_OUTPUT);
  const steadyOnly = draft.named.get(STEADY_ONLY)?.conductor === conductor;
  const original = draft.original<SeriesBranch>(card, "series");
  if (original) reader.describe(card, "Copy of a series R-L-C branch", head, BRANCH_OUTPUT);
  const branch: SeriesBranch = { ...(original ?? seriesValues(card, reader)), kind: "series", conductor, steadyOnly };
  if (isPerStep(card)) branch.resistance /= draft.settings.dt ?? 1;
  draft.add<SeriesBranch>(branch);
  readControl(branch, reader, draft);
}

export const SERIES: ElementDefinition = {
  among: "branches",
  recognises: (card) => typeOf(card) === 0,
  read: readSeries,
};

/** Of a harmonic scan: series branches again, with the values that they have at another frequency. */
export function readNextFrequency(reader: ElementReader, draft: CircuitBuilder): void {
  let frequency: number | undefined;
  const base = draft.settings.powerFrequency ?? 0;
  reader.forEach((card) => {
    if (card.text.startsWith("NEXT FREQUENCY FOR SERIES RLC")) {
      if (frequency !== undefined) throw refusal(card, "A second NEXT FREQUENCY FOR SERIES RLC");
      reader.describe(card, "Frequency of the branches that follow", NEXT_FREQUENCY);
      frequency = reader.number(card, NEXT_FREQUENCY.frequency);
      if (frequency !== base) return;
      throw cardError(
        card,
        "bad-value",
        "This frequency must differ from the power frequency.",
        NEXT_FREQUENCY.frequency,
      );
    }
    if (frequency === undefined || typeOf(card) !== 0) {
      const message =
        "After the sources of a harmonic scan come NEXT FREQUENCY FOR SERIES RLC and its branches, or a second BLANK card.";
      throw cardError(card, "unknown-card", message);
    }
    const { type, from, to } = BRANCH_HEAD;
    reader.describe(card, `Series R-L-C branch at ${frequency} Hz`, [
      type,
      from,
      to,
      ...SERIES_FIELDS[card.settings.vintage],
    ]);
    const terminals = { from: readName(card, from), to: readName(card, to) };
    const branch = draft.branchesBetween<SeriesBranch>(terminals, "series").find(({ higher }) => !higher);
    if (!branch)
      throw cardError(
        card,
        "unknown-branch",
        `No series branch runs from ${shown(terminals.from)} to ${shown(terminals.to)}.`,
      );
    const values = seriesValues(card, reader);
    if ((["resistance", "inductance", "capacitance"] as const).some((key) => branch[key] && !values[key]))
      throw refusal(card, "A value that is blank at the next frequency alone");
    branch.higher = { base, frequency, ...values };
  });
}
