// Series R-L-C branches, pi circuits and coupled R-L branches.

import type { Matrix } from "../../circuit/algebra/dense.ts";
import { scale, tabulate } from "../../circuit/algebra/dense.ts";
import type { Branch, Conductor, CoupledBranch, SeriesBranch } from "../../circuit/circuit-types.ts";
import {
  type Card,
  cardError,
  columns,
  type Field,
  isBlankField,
  placeOfCard,
  readName,
  refusal,
  typeOf,
} from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import { capacitanceUnit, type Draft, inductanceUnit, isPerStep, shown } from "./draft.ts";
import { BRANCH_HEAD, BRANCH_OUTPUT, impedanceFields, JUST_LOAD, NEXT_FREQUENCY } from "./layouts.ts";

/** A branch of this name is there in the phasor solution alone. */
const STEADY_ONLY = "PHASOR";

const SERIES_FIELDS = [false, true].map((wide) => impedanceFields(wide, true, false).slice(0, 3));

const isSeries = (branch: Branch): branch is SeriesBranch => branch.kind === "series";

function seriesValues(card: Card, stream: CardStream): Pick<SeriesBranch, "resistance" | "inductance" | "capacitance"> {
  const [resistance, l, c] = SERIES_FIELDS[card.settings.vintage].map((field) => stream.number(card, field));
  if (resistance === 0 && l === 0 && c === 0) {
    const message = "This branch has no resistance, inductance or capacitance.";
    throw cardError(card, "zero-impedance", message, undefined, "Give it a value, or use a MEASURING switch.");
  }
  return { resistance, inductance: l * inductanceUnit(card), capacitance: c * capacitanceUnit(card) };
}

export function readSeries(card: Card, stream: CardStream, draft: Draft): SeriesBranch {
  const head = Object.values(BRANCH_HEAD);
  stream.describe(card, "Series R-L-C branch", [...head, ...SERIES_FIELDS[card.settings.vintage]], BRANCH_OUTPUT);
  const conductor = draft.conductor(card, "LIN", BRANCH_OUTPUT);
  const steadyOnly = draft.named.get(STEADY_ONLY)?.conductor === conductor;
  const original = draft.original(card, isSeries);
  if (original) stream.describe(card, "Copy of a series R-L-C branch", head, BRANCH_OUTPUT);
  const branch: SeriesBranch = { ...(original ?? seriesValues(card, stream)), kind: "series", conductor, steadyOnly };
  if (isPerStep(card)) branch.resistance /= draft.settings.dt ?? 1;
  draft.add(branch);
  return branch;
}

/** A load from a node to ground: an inductance, and behind it a resistance and an inductance in parallel. */
export function readJustLoad(card: Card, stream: CardStream, draft: Draft): void {
  const model = readName(card, JUST_LOAD.to);
  if (model !== "<JUST>" || typeOf(card) !== 0) throw refusal(card, `This load model ${model}`);
  stream.describe(card, "Load <JUST>", JUST_LOAD, BRANCH_OUTPUT);
  const { parallelResistance, parallelInductance, seriesInductance } = stream.numbers(card, JUST_LOAD);
  const from = draft.node(card, JUST_LOAD.from);
  const inner = `${from.slice(0, 5)}_`;
  if (!parallelResistance || !parallelInductance || !seriesInductance || draft.circuit.nodes.has(inner))
    throw refusal(card, `A load <JUST> with a value of 0, or whose inner node ${shown(inner)} is taken,`);
  draft.circuit.nodes.set(inner, placeOfCard(card));
  const add = (to: string, resistance: number, l: number): void => {
    const conductor = draft.enter(card, { from: to ? from : inner, to }, "LIN", to ? BRANCH_OUTPUT : undefined);
    draft.add({ kind: "series", conductor, resistance, inductance: l * inductanceUnit(card), capacitance: 0 });
  };
  add("", parallelResistance, 0);
  add("", 0, parallelInductance);
  add(inner, 0, seriesInductance);
}

/** Of a harmonic scan: series branches again, with the values that they have at another frequency. */
export function readNextFrequency(stream: CardStream, draft: Draft): void {
  let frequency: number | undefined;
  const base = draft.settings.powerFrequency ?? 0;
  stream.forEach((card) => {
    if (card.text.startsWith("NEXT FREQUENCY FOR SERIES RLC")) {
      if (frequency !== undefined) throw refusal(card, "A second NEXT FREQUENCY FOR SERIES RLC");
      stream.describe(card, "Frequency of the branches that follow", NEXT_FREQUENCY);
      frequency = stream.number(card, NEXT_FREQUENCY.frequency);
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
    stream.describe(card, `Series R-L-C branch at ${frequency} Hz`, [
      type,
      from,
      to,
      ...SERIES_FIELDS[card.settings.vintage],
    ]);
    const terminals = { from: readName(card, from), to: readName(card, to) };
    const branch = draft
      .branchesBetween(terminals)
      .filter(isSeries)
      .find(({ higher }) => !higher);
    if (!branch)
      throw cardError(
        card,
        "unknown-branch",
        `No series branch runs from ${shown(terminals.from)} to ${shown(terminals.to)}.`,
      );
    const values = seriesValues(card, stream);
    if ((["resistance", "inductance", "capacitance"] as const).some((key) => branch[key] && !values[key]))
      throw refusal(card, "A value that is blank at the next frequency alone");
    branch.higher = { base, frequency, ...values };
  });
}

/** Types 1, 2, 3 … and 51, 52, 53 …. `inverse` is set after USE AR. */
export function readCoupled(first: Card, stream: CardStream, draft: Draft, inverse: boolean): void {
  if (columns(first, 15, 20) === "MODEL ") throw refusal(first, "A coupled branch with a MODEL request");
  const isPi = typeOf(first) === 1;
  const wide = first.settings.vintage === 1;
  const fields = impedanceFields(wide, isPi, inverse);
  const groupSize = isPi ? 3 : 2;
  const title = isPi ? "Pi circuit" : "Coupled R-L branch";
  const original = draft.original(first, (branch: Branch): branch is CoupledBranch => branch.kind === "coupled");
  const conductors: Conductor[] = [];
  const rows: number[][] = [];
  for (let card = first; ; card = stream.take("the next phase")) {
    const count = original ? 0 : (conductors.length + 1) * groupSize;
    // From the third phase on, a narrow card's last value reaches column 80.
    const hasData = !isBlankField(card, { ...fields[0], to: 79 });
    const output = wide || count < fields.length || !hasData ? BRANCH_OUTPUT : undefined;
    const own = fields.slice(0, count);
    stream.describe(card, `${title}, phase ${conductors.length + 1}`, [...Object.values(BRANCH_HEAD), ...own], output);
    conductors.push(draft.conductor(card, "LIN", output));
    const row = own.map((field) => (hasData || card.free ? stream.number(card, field) : 0));
    const isSequenceEnd = !isPi && conductors.length === 3 && !hasData && !isContinuation(stream.peek());
    while (row.length < count && !isSequenceEnd)
      row.push(...readContinuation(stream, title, fields.slice(0, count - row.length)));
    rows.push(row);
    if (typeOf(stream.peek()) !== typeOf(card) + 1) break;
  }
  if (original) {
    if (original.conductors.length !== conductors.length) throw phaseMismatch(first, original, conductors);
    draft.add(scaled({ ...original, conductors }, first));
    return;
  }

  const isSequence = !isPi && rows.length === 3 && rows[2].every((value) => value === 0);
  const matrix = (offset: number, unit: number): Matrix =>
    tabulate(rows.length, (j, k) => {
      if (!isSequence) return unit * rows[Math.max(j, k)][Math.min(j, k) * groupSize + offset];
      return (unit * (rows[0][offset] + (j === k ? 2 : -1) * rows[1][offset])) / 3;
    });
  const capacitance = isPi ? matrix(2, capacitanceUnit(first)) : [];
  const branch: CoupledBranch = {
    kind: "coupled",
    conductors,
    inverse,
    resistance: matrix(inverse ? 1 : 0, 1),
    // An inverse inductance is in 1/H, whatever XOPT is.
    inductance: inverse ? matrix(0, 1) : matrix(1, inductanceUnit(first)),
    capacitance: capacitance.flat().some(Boolean) ? capacitance : undefined,
  };
  draft.add(scaled(branch, first));
}

/** `$PI` changes the length of the pi circuits after it, copies too. */
function scaled(branch: CoupledBranch, first: Card): CoupledBranch {
  const { piScale } = first.settings;
  if (piScale === 1) return branch;
  if (typeOf(first) !== 1 || branch.inverse)
    throw refusal(first, "$PI on a coupled branch that is no plain pi circuit");
  const { resistance, inductance, capacitance } = branch;
  const times = (matrix: Matrix): Matrix => scale(matrix, piScale);
  return {
    ...branch,
    resistance: times(resistance),
    inductance: times(inductance),
    capacitance: capacitance && times(capacitance),
  };
}

export function phaseMismatch(card: Card, original: { conductors: Conductor[] }, conductors: Conductor[]): Error {
  const message = `This copy has ${conductors.length} phases, but its original has ${original.conductors.length}.`;
  return cardError(card, "phase-count", message);
}

function isContinuation(card: Card | undefined): boolean {
  return (
    card !== undefined &&
    (card.free !== undefined ? !card.free[1] && !card.free[2] : columns(card, 1, 26).trim() === "")
  );
}

function readContinuation(stream: CardStream, title: string, fields: Field[]): number[] {
  const wanted = "the rest of this row of the matrices, on a card that is blank up to column 26";
  const card = stream.take(wanted, isContinuation);
  stream.describe(card, `${title}, continued`, fields);
  return fields.map((field) => stream.number(card, field));
}
