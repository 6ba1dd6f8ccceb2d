// Semlyen's frequency-dependent line. Every phase's card is of type -1, and states the number of phases.

import type { Matrix } from "../../circuit/algebra/dense.ts";
import { inverse, transpose } from "../../circuit/algebra/dense.ts";
import type { Conductor, RationalFunction, SemlyenMode } from "../../circuit/circuit-types.ts";
import { type Card, cardError, columns, refusal, textField, typeOf } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import type { Draft } from "./draft.ts";
import { BRANCH_OUTPUT, listFields, SEMLYEN_LINE, SEMLYEN_STEADY } from "./layouts.ts";

export const isSemlyen = (card: Card): boolean => /^( +\d+){5}$/.test(columns(card, 63, 78));

export function readSemlyen(first: Card, stream: CardStream, draft: Draft): void {
  const conductors: Conductor[] = [];
  const modes: SemlyenMode[] = [];
  for (
    let card = first;
    ;
    card = stream.take("the next phase of this Semlyen line", (next) => typeOf(next) < 0 && isSemlyen(next))
  ) {
    stream.describe(card, `Semlyen line, phase ${modes.length + 1}`, SEMLYEN_LINE, BRANCH_OUTPUT);
    conductors.push(draft.conductor(card, "LIN", BRANCH_OUTPUT));
    const { admittance, delay, propagationTerms, admittanceTerms, phases } = stream.numbers(card, SEMLYEN_LINE);
    modes.push({
      kind: "semlyen",
      delay,
      steady: readSteady(stream),
      propagation: { ...readExponentials(card, stream, "propagation function", propagationTerms), constant: 0 },
      admittance: {
        ...readExponentials(card, stream, "characteristic admittance", admittanceTerms),
        constant: admittance,
      },
    });
    if (!(modes.length < phases)) break;
  }
  const voltageTransformation = readMatrix(stream, "voltage transformation", modes.length);
  let transformation: Matrix | undefined = readMatrix(stream, "current transformation", modes.length);
  if (/^ *DERIVE \[TI\] FROM \[TV\]/.test(stream.peek()?.text ?? "")) {
    stream.describe(stream.take("a request"), "Request to derive Ti from Tv", [textField("Request")]);
    transformation = inverse(transpose(voltageTransformation));
  }
  if (!transformation)
    throw cardError(first, "singular-matrix", "The voltage transformation of this line is singular.");
  draft.add({ kind: "line", conductors, modes, transformation, voltageTransformation });
}

function readSteady(stream: CardStream): SemlyenMode["steady"] {
  const card = stream.take("the mode's steady-state impedance and admittance");
  stream.describe(card, "Line: steady-state data", SEMLYEN_STEADY);
  const { resistance, reactance, conductance, susceptance, frequency } = stream.numbers(card, SEMLYEN_STEADY);
  if (frequency <= 0) throw cardError(card, "bad-value", "The frequency must be positive.", SEMLYEN_STEADY.frequency);
  const omega = 2 * Math.PI * frequency;
  return { resistance, conductance, inductance: reactance / omega, capacitance: susceptance / omega };
}

/** Triples of a flag, a pole p and an amplitude a, for the step response a·(1 − e^(−pt)). */
function readExponentials(
  card: Card,
  stream: CardStream,
  title: string,
  count: number,
): Omit<RationalFunction, "constant"> {
  const values = stream.list(title, listFields("Flag, pole or amplitude", 12, 6, 3), 3 * count);
  const [flags, poles, amplitudes] = [0, 1, 2].map((offset) => values.filter((_, k) => k % 3 === offset));
  if (flags.some(Boolean)) throw refusal(card, "A Semlyen line with complex poles");
  if (poles.some((pole) => pole <= 0))
    throw cardError(card, "bad-value", `Every pole of the ${title} must be positive.`);
  return { poles, residues: poles.map((pole, k) => pole * amplitudes[k]) };
}

/** Real and imaginary parts in turn, or in the newer, wide form the real parts alone. */
function readMatrix(stream: CardStream, title: string, size: number): Matrix {
  const isWide = /\.\d{13}/.test(stream.peek()?.text ?? "");
  return Array.from({ length: size }, () => {
    if (isWide) return stream.list(title, listFields("Real part", 26, 3, 3), size);
    return stream.list(title, listFields("Real or imaginary part", 12, 6, 3), 2 * size).filter((_, k) => k % 2 === 0);
  });
}
