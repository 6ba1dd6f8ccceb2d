// Type 99.

import type { Conductor, Curve } from "../../circuit/circuit-types.ts";
import type { SegmentedResistor } from "../../circuit/parts/segmented-resistor.ts";
import type { Card } from "../card.ts";
import { curveOf, fromOrigin } from "./curves.ts";
import type { ElementReader } from "./element-reader.ts";
import { pointFields } from "./layouts.ts";
import { GAP, nonlinearElement } from "./nonlinear-cards.ts";

const CURRENT_AND_VOLTAGE = pointFields(16, ["Current", "A"], ["Voltage", "V"]);

/** A negative segment number allows one flashover only. */
function gapOf([flashover, leastTime, segment, sealVoltage]: number[], curve: Curve) {
  const firstSegment = Math.min(Math.max(Math.round(Math.abs(segment)), 1), curve.x.length - 1);
  return { flashover, leastTime, firstSegment, sealVoltage, once: segment < 0 };
}

function readSegmented(card: Card, reader: ElementReader, conductor: Conductor, values: number[]): SegmentedResistor {
  const curve = fromOrigin(card, curveOf(card, reader.points(CURRENT_AND_VOLTAGE), 1, "voltage"));
  return { kind: "segmented-resistor", conductor, curve, ...gapOf(values, curve) };
}

export const SEGMENTED_RESISTOR = nonlinearElement<SegmentedResistor>({
  type: 99,
  title: "Pseudo-nonlinear resistor",
  kind: "segmented-resistor",
  read: readSegmented,
  quantities: [...GAP, ["First segment"], ["Seal-off voltage", "V"]],
  copy: (values, { curve }) => (values.some(Boolean) ? gapOf(values, curve) : {}),
});
