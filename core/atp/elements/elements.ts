// The list of circuit elements.

import type { Card } from "../card.ts";
import { ARRESTER } from "./arrester.ts";
import { MODEL_COMPONENT } from "./component.ts";
import { CONTROLLED_RESISTOR } from "./controlled-resistor.ts";
import { COUPLED } from "./coupled.ts";
import type { ElementDefinition } from "./element-types.ts";
import { HYSTERETIC_INDUCTOR } from "./hysteretic-inductor.ts";
import { IDEAL_TRANSFORMER } from "./ideal-transformer.ts";
import { JUST_LOAD } from "./just-load.ts";
import { LINE } from "./line.ts";
import { OTHER_NONLINEAR } from "./nonlinear-cards.ts";
import { PIECEWISE_RESISTOR } from "./piecewise-resistor.ts";
import { PLAIN_SWITCH, STATISTICAL_SWITCH } from "./plain-switch.ts";
import { PSEUDO_INDUCTOR, TRUE_INDUCTOR } from "./saturable-inductor.ts";
import { SEGMENTED_RESISTOR } from "./segmented-resistor.ts";
import { SERIES } from "./series.ts";
import { STAIRCASE_RESISTOR, VARYING_RESISTOR } from "./timed-resistor.ts";
import { SATURABLE_TRANSFORMER } from "./transformer.ts";
import { VALVE } from "./valve.ts";

/** A card belongs to the first that recognises it. A card of words has the type 0, so those come before the plain types. */
const ELEMENTS: readonly ElementDefinition[] = [
  SATURABLE_TRANSFORMER,
  IDEAL_TRANSFORMER,
  JUST_LOAD,
  SERIES,
  COUPLED,
  LINE,
  MODEL_COMPONENT,
  CONTROLLED_RESISTOR,
  VARYING_RESISTOR,
  PIECEWISE_RESISTOR,
  ARRESTER,
  TRUE_INDUCTOR,
  PSEUDO_INDUCTOR,
  HYSTERETIC_INDUCTOR,
  STAIRCASE_RESISTOR,
  SEGMENTED_RESISTOR,
  OTHER_NONLINEAR,
  VALVE,
  STATISTICAL_SWITCH,
  PLAIN_SWITCH,
];

export function elementOf(card: Card, among: ElementDefinition["among"]): ElementDefinition | undefined {
  return ELEMENTS.find((element) => element.among === among && element.recognises(card));
}
