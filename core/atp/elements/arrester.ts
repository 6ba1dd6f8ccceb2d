// Type 92 with the code 5555.

import type { Conductor } from "../../circuit/circuit-types.ts";
import type { Arrester, ArresterSegment } from "../../circuit/parts/arrester.ts";
import { type Card, cardError, layout, realField } from "../card.ts";
import { requireRising } from "./curves.ts";
import type { ElementReader } from "./element-reader.ts";
import { nonlinearElement, readParameters } from "./nonlinear-cards.ts";

const PARAMETERS = layout({
  reference: realField("Reference voltage", 1, 25, "V"),
  flashover: realField("Flashover voltage", 26, 50, "p.u."),
  guess: realField("Starting voltage", 51, 75, "V"),
  columns: realField("Columns in parallel", 76, 80),
});

const SEGMENT = Object.values(
  layout({
    multiplier: realField("Multiplier", 1, 25, "A"),
    exponent: realField("Exponent", 26, 50),
    start: realField("Least voltage", 51, 75, "p.u."),
  }),
);

function readArrester(card: Card, reader: ElementReader, conductor: Conductor): Arrester {
  const { reference, flashover, columns: parallel } = readParameters(reader, PARAMETERS);
  const readSegments = (): ArresterSegment[] => {
    const points = reader.points(SEGMENT);
    requireRising(points, 2, "least voltage");
    if (!points.length) throw cardError(card, "bad-curve", "This arrester needs at least one segment.");
    const bad = points.find(
      ({ values: [multiplier, exponent, start] }) => multiplier <= 0 || exponent <= 0 || start < 0,
    );
    if (bad)
      throw cardError(bad.card, "bad-curve", "The multiplier, the exponent and the least voltage must be positive.");
    return points.map(({ values: [multiplier, exponent, start] }) => ({
      multiplier: multiplier * (parallel || 1),
      exponent,
      start,
    }));
  };
  const segments = readSegments();
  const gap = flashover > 0 ? { flashover: flashover * reference, segments: readSegments() } : undefined;
  if (reference <= 0) throw cardError(card, "bad-value", "The reference voltage of this arrester must be positive.");
  return { kind: "arrester", conductor, compensated: true, reference, segments, gap };
}

export const ARRESTER = nonlinearElement<Arrester>({
  code: 5555,
  title: "Zinc-oxide arrester",
  kind: "arrester",
  read: readArrester,
});
