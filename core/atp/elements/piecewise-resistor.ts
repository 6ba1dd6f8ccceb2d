// Type 92 with the code 4444.

import type { Conductor } from "../../circuit/circuit-types.ts";
import type { PiecewiseResistor } from "../../circuit/parts/piecewise-resistor.ts";
import { type Card, layout, realField } from "../card.ts";
import { curveOf, inBothQuadrants } from "./curves.ts";
import type { ElementReader } from "./element-reader.ts";
import { pointFields } from "./layouts.ts";
import { nonlinearElement, readParameters } from "./nonlinear-cards.ts";

const WIDE_CURRENT_AND_VOLTAGE = pointFields(25, ["Current", "A"], ["Voltage", "V"]);

const PARAMETERS = layout({
  resistance: realField("Series resistance", 1, 25, "Ω"),
  flashover: realField("Flashover voltage", 26, 50, "V"),
  guess: realField("Starting voltage", 51, 75, "V"),
});

function readPiecewise(card: Card, reader: ElementReader, conductor: Conductor): PiecewiseResistor {
  const { resistance, flashover } = readParameters(reader, PARAMETERS);
  const points = reader.points(WIDE_CURRENT_AND_VOLTAGE);
  for (const { values } of points) values[1] += resistance * values[0];
  const curve = inBothQuadrants(card, curveOf(card, points, 1, "voltage"));
  return { kind: "piecewise-resistor", conductor, compensated: true, flashover: Math.max(flashover, 0), curve };
}

export const PIECEWISE_RESISTOR = nonlinearElement<PiecewiseResistor>({
  code: 4444,
  title: "Piecewise-linear resistor",
  kind: "piecewise-resistor",
  read: readPiecewise,
});
