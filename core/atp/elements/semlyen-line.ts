// Semlyen's frequency-dependent line. Every phase's card is of type -1, and states the number of phases.

import type { Matrix } from "../../circuit/algebra/dense.ts";
import { inverse, transpose } from "../../circuit/algebra/dense.ts";
import type { Conductor, Line, RationalFunction, SemlyenMode } from "../../circuit/circuit-types.ts";
import {
  type Card,
  cardError,
  columns,
  integerField,
  layout,
  nameField,
  realField,
  refusal,
  textField,
  typeOf,
} from "../card.ts";
import type { CircuitBuilder } from "./draft.ts";
import type { ElementReader } from "./element-reader.ts";
import { BRANCH_OUTPUT, HEAD_FIELDS, listFields } from "./layouts.ts";

const SEMLYEN_LINE = layout({
  ...HEAD_FIELDS,
  admittance: realField("Admittance at infinite frequency", 27, 38, "S"),
  delay: realField("Travel time", 39, 50, "s"),
  modeNumbers: nameField("Mode numbers", 63, 68),
  propagationTerms: integerField("Terms of the propagation function", 69, 71),
  admittanceTerms: integerField("Terms of the admittance", 72, 74),
  phases: integerField("Phases", 75, 78),
});

const SEMLYEN_STEADY = layout({
  resistance: realField("Resistance", 3, 17, "Ω"),
  reactance: realField("Reactance", 18, 32, "Ω"),
  conductance: realField("Conductance", 33, 47, "S"),
  susceptance: realField("Susceptance", 48, 62, "S"),
  frequency: realField("Frequency", 63, 77, "Hz"),
});

export const isSemlyen = (card: Card): boolean => /^( +\d+){5}$/.test(columns(card, 63, 78));

export function readSemlyen(first: Card, reader: ElementReader, draft: CircuitBuilder): void {
  const conductors: Conductor[] = [];
  const modes: SemlyenMode[] = [];
  for (
    let card = first;
    ;
    card = reader.take("the next phase of this Semlyen line", (next) => typeOf(next) < 0 && isSemlyen(next))
  ) {
    reader.describe(card, `Semlyen line, phase ${modes.length + 1}`, SEMLYEN_LINE, BRANCH_OUTPUT);
    conductors.push(draft.conductor(card, "LIN", BRANCH_OUTPUT));
    const { admittance, delay, propagationTerms, admittanceTerms, phases } = reader.numbers(card, SEMLYEN_LINE);
    modes.push({
      kind: "semlyen",
      delay,
      steady: readSteady(reader),
      propagation: { ...readExponentials(card, reader, "propagation function", propagationTerms), constant: 0 },
      admittance: {
        ...readExponentials(card, reader, "characteristic admittance", admittanceTerms),
        constant: admittance,
      },
    });
    if (!(modes.length < phases)) break;
  }
  const voltageTransformation = readMatrix(reader, "voltage transformation", modes.length);
  let transformation: Matrix | undefined = readMatrix(reader, "current transformation", modes.length);
  if (/^ *DERIVE \[TI\] FROM \[TV\]/.test(reader.peek()?.text ?? "")) {
    reader.describe(reader.take("a request"), "Request to derive Ti from Tv", [textField("Request")]);
    transformation = inverse(transpose(voltageTransformation));
  }
  if (!transformation)
    throw cardError(first, "singular-matrix", "The voltage transformation of this line is singular.");
  draft.add<Line>({ kind: "line", conductors, modes, transformation, voltageTransformation });
}

function readSteady(reader: ElementReader): SemlyenMode["steady"] {
  const card = reader.take("the mode's steady-state impedance and admittance");
  reader.describe(card, "Line: steady-state data", SEMLYEN_STEADY);
  const { resistance, reactance, conductance, susceptance, frequency } = reader.numbers(card, SEMLYEN_STEADY);
  if (frequency <= 0) throw cardError(card, "bad-value", "The frequency must be positive.", SEMLYEN_STEADY.frequency);
  const omega = 2 * Math.PI * frequency;
  return { resistance, conductance, inductance: reactance / omega, capacitance: susceptance / omega };
}

/** Triples of a flag, a pole p and an amplitude a, for the step response a·(1 − e^(−pt)). */
function readExponentials(
  card: Card,
  reader: ElementReader,
  title: string,
  count: number,
): Omit<RationalFunction, "constant"> {
  const values = reader.list(title, listFields("Flag, pole or amplitude", 12, 6, 3), 3 * count);
  const [flags, poles, amplitudes] = [0, 1, 2].map((offset) => values.filter((_, k) => k % 3 === offset));
  if (flags.some(Boolean)) throw refusal(card, "A Semlyen line with complex poles");
  if (poles.some((pole) => pole <= 0))
    throw cardError(card, "bad-value", `Every pole of the ${title} must be positive.`);
  return { poles, residues: poles.map((pole, k) => pole * amplitudes[k]) };
}

/** Real and imaginary parts in turn, or in the newer, wide form the real parts alone. */
function readMatrix(reader: ElementReader, title: string, size: number): Matrix {
  const isWide = /\.\d{13}/.test(reader.peek()?.text ?? "");
  return Array.from({ length: size }, () => {
    if (isWide) return reader.list(title, listFields("Real part", 26, 3, 3), size);
    return reader.list(title, listFields("Real or imaginary part", 12, 6, 3), 2 * size).filter((_, k) => k % 2 === 0);
  });
}
