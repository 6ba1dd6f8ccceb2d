// Resistors that follow a curve in time: types 97 and 91.

import type { Conductor } from "../../circuit/circuit-types.ts";
import type { TimedResistor } from "../../circuit/parts/timed-resistor.ts";
import { type Card, cardError, layout, realField } from "../card.ts";
import { curveOf } from "./curves.ts";
import type { ElementReader } from "./element-reader.ts";
import { pointFields } from "./layouts.ts";
import { GAP, nonlinearElement, readParameters } from "./nonlinear-cards.ts";

const TIME_AND_RESISTANCE = pointFields(16, ["Time", "s"], ["Resistance", "Ω"]);

const WIDE_RESISTANCE_AND_TIME = pointFields(25, ["Resistance", "Ω"], ["Time", "s"]);

const PARAMETERS = layout({ flashover: realField("Flashover voltage", 1, 25, "V") });

function readStaircase(
  card: Card,
  reader: ElementReader,
  conductor: Conductor,
  [flashover, earliest]: number[],
): TimedResistor {
  const points = reader.points(TIME_AND_RESISTANCE);
  const shorted = points.find(({ values }) => values[1] === 0);
  if (shorted) throw cardError(shorted.card, "bad-curve", "The resistance of a stair cannot be 0.");
  return {
    kind: "timed-resistor",
    conductor,
    compensated: false,
    flashover,
    earliest,
    curve: curveOf(card, points, 0, "time"),
  };
}

function readTimeVarying(card: Card, reader: ElementReader, conductor: Conductor): TimedResistor {
  const { flashover } = readParameters(reader, PARAMETERS);
  const curve = curveOf(card, reader.points(WIDE_RESISTANCE_AND_TIME), 1, "time");
  return { kind: "timed-resistor", conductor, compensated: true, flashover, earliest: 0, curve };
}

export const STAIRCASE_RESISTOR = nonlinearElement<TimedResistor>({
  type: 97,
  title: "Staircase resistor",
  kind: "timed-resistor",
  read: readStaircase,
  quantities: GAP,
  copy: ([flashover, earliest]) => (flashover || earliest ? { flashover, earliest } : {}),
});

export const VARYING_RESISTOR = nonlinearElement<TimedResistor>({
  code: 3333,
  title: "Time-varying resistor",
  kind: "timed-resistor",
  read: readTimeVarying,
});
