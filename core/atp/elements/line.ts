// Travelling-wave lines. Card k names the ends of phase k, and holds the data of mode k.

import type { Matrix } from "../../circuit/algebra/dense.ts";
import { tabulate } from "../../circuit/algebra/dense.ts";
import type { Conductor, ConstantMode, Line, MartiMode, RationalFunction } from "../../circuit/circuit-types.ts";
import { warningAt } from "../../language/diagnostic.ts";
import {
  type Card,
  cardError,
  columns,
  type Field,
  integerField,
  layout,
  nameField,
  placeOfCard,
  readName,
  realField,
  refusal,
  typeOf,
} from "../card.ts";
import { phaseMismatch } from "./coupled.ts";
import { type CircuitBuilder, capacitanceUnit, inductanceUnit } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import type { ElementDefinition } from "./element-types.ts";
import { BRANCH_HEAD, BRANCH_OUTPUT, HEAD_FIELDS, listFields } from "./layouts.ts";
import { isSemlyen, readSemlyen } from "./semlyen-line.ts";

const lineFields = (width: number, decimals?: number) => ({
  ...HEAD_FIELDS,
  resistance: realField("Resistance per length", 27, 26 + width, "Ω", decimals),
  a: realField("Inductance per length, or surge impedance", 27 + width, 26 + 2 * width, undefined, decimals),
  b: realField("Capacitance per length, speed or travel time", 27 + 2 * width, 26 + 3 * width, undefined, decimals),
  length: realField("Length", 27 + 3 * width, 26 + 4 * width, undefined, decimals),
  form: integerField("Form of the data (ILINE)", 27 + 4 * width, 28 + 4 * width),
  model: integerField("Loss model (IPUNCH)", 29 + 4 * width, 30 + 4 * width),
  untransposed: nameField("Phases if untransposed (IPOSE)", 31 + 4 * width, Math.min(32 + 4 * width, 79)),
});

const NARROW_LINE = layout(lineFields(6, 2));

const WIDE_LINE = layout(lineFields(12));

const MARTI_LINE = layout({
  ...HEAD_FIELDS,
  listing: realField("Listing control", 27, 32),
  reduction: realField("Order reduction", 33, 38),
  model: integerField("Model: -2 is JMarti", 53, 54),
  untransposed: nameField("Phases if untransposed (IPOSE)", 55, 56),
});

const MARTI_IMPEDANCE = layout({
  count: integerField("Poles", 1, 8),
  value: realField("Impedance at infinite frequency", 9, 40, "Ω"),
});

const MARTI_PROPAGATION = layout({
  count: integerField("Poles", 1, 8),
  value: realField("Travel time", 9, 40, "s"),
});

type Mode = Line["modes"][number];

/** Far above any fit, which has some tens. */
const MOST_POLES = 1000;

/** From the tenth phase on, the type has no room for a minus sign. */
const typeOfPhase = (phase: number): number => (phase < 10 ? -phase : phase);

function readLine(first: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const original = draft.original<Line>(first, "line");
  if (!original && isSemlyen(first)) {
    readSemlyen(first, reader, draft);
    return;
  }
  const isMarti = /^ *-2$/.test(columns(first, 45, 54)) && columns(first, 57, 78).trim() === "";
  const constantLayout = first.settings.vintage ? WIDE_LINE : NARROW_LINE;
  const fields = isMarti ? MARTI_LINE : constantLayout;
  const conductors: Conductor[] = [];
  const given: (Mode | undefined)[] = [];
  for (let card = first; ; card = reader.take("the next phase")) {
    const title = `${isMarti ? "JMarti line" : "Line"}, phase ${conductors.length + 1}`;
    reader.describe(card, title, original ? BRANCH_HEAD : fields, BRANCH_OUTPUT);
    conductors.push(draft.conductor(card, "LIN", BRANCH_OUTPUT));
    if (!original) given.push(isMarti ? readMartiMode(card, reader) : readConstantMode(card, reader, constantLayout));
    const isSemlyenCopy = original?.voltageTransformation && conductors.length < original.conductors.length;
    if (
      typeOf(reader.peek()) !== typeOfPhase(conductors.length + 1) &&
      !(isSemlyenCopy && typeOf(reader.peek()) === -1)
    )
      break;
  }
  if (original) {
    if (original.conductors.length !== conductors.length) throw phaseMismatch(first, original, conductors);
    draft.add<Line>({ ...original, conductors });
    return;
  }

  if (isMarti && reader.number(first, MARTI_LINE.reduction) > 0) {
    const message = "The order of this line's fit is not reduced here, so its results differ a little from ATP's.";
    reader.diagnostics.push(warningAt(placeOfCard(first, MARTI_LINE.reduction), "full-order-line", message));
  }
  const size = conductors.length;
  const stated = Number.parseInt(readName(first, fields.untransposed).trim() || "0", fields === WIDE_LINE ? 36 : 10);
  if (stated !== 0 && stated !== size) {
    throw cardError(first, "phase-count", `IPOSE must be 0 or the number of phases, ${size}.`, fields.untransposed);
  }
  const lacking = given.findIndex((mode, k) => !mode && (stated || k < 2));
  if (lacking >= 0) throw cardError(first, "missing-value", `Mode ${lacking + 1} of this line has no data.`);
  const isDoubleCircuit = !stated && size === 6 && given[2] && !given[3];
  const modes = given.map((mode) => (mode ?? given[1]) as Mode);
  const differs = (mode: Mode): boolean => JSON.stringify(mode) !== JSON.stringify(modes[1]);
  if (!stated && !isDoubleCircuit && modes.slice(2).some(differs))
    throw refusal(first, "A transposed line with data of their own for further modes");
  const transformation = isDoubleCircuit ? doubleCircuit() : balanced(size);
  draft.add<Line>({ kind: "line", conductors, modes, transformation, ...(stated && readTransformation(reader, size)) });
}

/** Undefined for a card with names only. */
function readConstantMode(card: Card, reader: ElementReader, fields: typeof NARROW_LINE): ConstantMode | undefined {
  const { resistance, a, b, length: signed, form, model } = reader.numbers(card, fields);
  if (a === 0 && b === 0) return undefined;
  if (model < 0 || model > 1) throw refusal(card, `A line with IPUNCH = ${model}`);
  if (form < 0 || form > 2) throw cardError(card, "bad-value", "ILINE must be 0, 1 or 2.", fields.form);
  const length = Math.abs(signed);
  for (const [value, field] of [
    [a, fields.a],
    [b, fields.b],
    [form === 2 ? 1 : length, fields.length],
  ] as const) {
    if (value <= 0) throw cardError(card, "bad-value", `${field.label} must be positive.`, field);
  }
  const l = a * inductanceUnit(card);
  const c = b * capacitanceUnit(card);
  return {
    kind: "constant",
    impedance: form ? a : Math.sqrt(l / c),
    delay: [length * Math.sqrt(l * c), length / b, b][form],
    resistance: resistance * length,
    distortionless: model === 1,
  };
}

/** Undefined if no data follow: a transposed line gives only two modes. */
function readMartiMode(card: Card, reader: ElementReader): MartiMode | undefined {
  if (
    !/^ +\d+$/.test(columns(reader.peek() ?? card, 1, 8)) ||
    !/^ *[-+]?\d*\./.test(reader.peek()?.text.slice(8) ?? "")
  )
    return undefined;
  const impedance = readRational(reader, "characteristic impedance", MARTI_IMPEDANCE);
  const { constant: delay, ...propagation } = readRational(reader, "propagation function", MARTI_PROPAGATION);
  if (delay <= 0) {
    throw cardError(
      card,
      "bad-value",
      "The travel time of this mode is not positive: its fit has failed.",
      undefined,
      "Fit the line again.",
    );
  }
  return { kind: "marti", impedance, delay, propagation: { ...propagation, constant: 0 } };
}

function readRational(
  reader: ElementReader,
  title: string,
  header: Record<"count" | "value", Field>,
): RationalFunction {
  const card = reader.take(`the ${title}`);
  reader.describe(card, `Line: ${title}`, header);
  const { count, value } = reader.numbers(card, header);
  if (!(count >= 0 && count <= MOST_POLES)) {
    throw cardError(card, "bad-value", `The number of poles must be from 0 to ${MOST_POLES}.`, header.count);
  }
  const residues = reader.list(`residues of the ${title}`, listFields("Residue", 26, 3), count);
  const poles = reader.list(`poles of the ${title}`, listFields("Pole", 26, 3), count);
  if (poles.some((pole) => pole <= 0))
    throw cardError(card, "bad-value", `Every pole of the ${title} must be positive.`);
  return { constant: value, residues, poles };
}

/** Each row's real parts, then its imaginary parts. */
function readTransformation(
  reader: ElementReader,
  size: number,
): Pick<Line, "transformation" | "imaginaryTransformation"> {
  const rows = Array.from({ length: size }, () =>
    ["Real part", "Imaginary part"].map((part) => reader.list("transformation matrix", listFields(part, 12, 6), size)),
  );
  const [transformation, imaginary] = [0, 1].map((part) => rows.map((row) => row[part]));
  return { transformation, ...(imaginary.flat().some(Boolean) && { imaginaryTransformation: imaginary }) };
}

/** Clarke's matrix for any number of phases: orthonormal, with the zero mode first. */
function balanced(size: number): Matrix {
  return tabulate(size, (phase, mode) => {
    if (mode === 0) return 1 / Math.sqrt(size);
    return (phase < mode ? 1 : phase === mode ? -mode : 0) / Math.sqrt(mode * (mode + 1));
  });
}

/** Two transposed circuits, coupled in zero sequence. Mode 3 runs from one circuit to the other. */
function doubleCircuit(): Matrix {
  return [0, 1].flatMap((circuit) =>
    balanced(3).map(([zero, alpha, beta]) => {
      const shared = zero / Math.SQRT2;
      return circuit ? [shared, 0, -shared, 0, alpha, beta] : [shared, alpha, shared, beta, 0, 0];
    }),
  );
}

export const LINE: ElementDefinition = {
  among: "branches",
  recognises: (card) => typeOf(card) === -1,
  read: readLine,
};
