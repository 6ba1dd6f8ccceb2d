// Pi circuits and coupled R-L branches.

import type { Matrix } from "../../circuit/algebra/dense.ts";
import { scale, tabulate } from "../../circuit/algebra/dense.ts";
import type { Conductor } from "../../circuit/circuit-types.ts";
import type { CoupledBranch } from "../../circuit/parts/coupled.ts";
import { type Card, cardError, columns, type Field, isBlankField, refusal, typeOf } from "../card.ts";
import { type CircuitBuilder, capacitanceUnit, inductanceUnit } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_HEAD, BRANCH_OUTPUT, impedanceFields } from "./layouts.ts";

/** Types 1, 2, 3 … and 51, 52, 53 …. */
function readCoupled(first: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const { inverse } = draft;
  if (columns(first, 15, 20) === "MODEL ") throw refusal(first, "A coupled branch with a MODEL request");
  const isPi = typeOf(first) === 1;
  const wide = first.settings.vintage === 1;
  const fields = impedanceFields(wide, isPi, inverse);
  const groupSize = isPi ? 3 : 2;
  const title = isPi ? "Pi circuit" : "Coupled R-L branch";
  const original = draft.original<CoupledBranch>(first, "coupled");
  const conductors: Conductor[] = [];
  const rows: number[][] = [];
  for (let card = first; ; card = reader.take("the next phase")) {
    const count = original ? 0 : (conductors.length + 1) * groupSize;
    // From the third phase on, a narrow card's last value reaches column 80.
    const hasData = !isBlankField(card, { ...fields[0], to: 79 });
    const output = wide || count < fields.length || !hasData ? BRANCH_OUTPUT : undefined;
    const own = fields.slice(0, count);
    reader.describe(card, `${title}, phase ${conductors.length + 1}`, [...Object.values(BRANCH_HEAD), ...own], output);
    conductors.push(draft.conductor(card, "LIN", output));
    const row = own.map((field) => (hasData || card.free ? reader.number(card, field) : 0));
    const isSequenceEnd = !isPi && conductors.length === 3 && !hasData && !isContinuation(reader.peek());
    while (row.length < count && !isSequenceEnd)
      row.push(...readContinuation(reader, title, fields.slice(0, count - row.length)));
    rows.push(row);
    if (typeOf(reader.peek()) !== typeOf(card) + 1) break;
  }
  if (original) {
    if (original.conductors.length !== conductors.length) throw phaseMismatch(first, original, conductors);
    draft.add<CoupledBranch>(scaled({ ...original, conductors }, first));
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
  draft.add<CoupledBranch>(scaled(branch, first));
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

function readContinuation(reader: ElementReader, title: string, fields: Field[]): number[] {
  const wanted = "the rest of this row of the matrices, on a card that is blank up to column 26";
  const card = reader.take(wanted, isContinuation);
  reader.describe(card, `${title}, continued`, fields);
  return fields.map((field) => reader.number(card, field));
}

export const COUPLED: ElementDefinition = {
  among: "branches",
  recognises: (card) => typeOf(card) === 1 || typeOf(card) === 51,
  read: readCoupled,
};
