// Type 96.

import type { Conductor } from "../../circuit/circuit-types.ts";
import type { HystereticInductor } from "../../circuit/parts/hysteresis.ts";
import { type Card, cardError } from "../card.ts";
import { curveOf, requireRising } from "./curves.ts";
import type { ElementReader } from "./element-reader.ts";
import { CURRENT_AND_FLUX } from "./layouts.ts";
import { CHOOSE_POINT, nonlinearElement, OPERATING_POINT } from "./nonlinear-cards.ts";

const steadyPoint = (current: number, flux: number) => ({
  current: current === CHOOSE_POINT ? undefined : current,
  flux,
});

function readHysteresis(
  card: Card,
  reader: ElementReader,
  conductor: Conductor,
  [current, flux, residualFlux]: number[],
): HystereticInductor {
  const points = reader.points(CURRENT_AND_FLUX);
  const curve = curveOf(card, points, 0, "current", 3);
  requireRising(points, 1, "flux");
  if ([curve.x, curve.y].some((values) => values[0] <= -values[values.length - 2])) {
    const message = "The loop must begin after negative saturation, and end one point beyond positive saturation.";
    throw cardError(points[0].card, "bad-curve", message);
  }
  return { kind: "hysteretic-inductor", conductor, steady: steadyPoint(current, flux), residualFlux, curve };
}

export const HYSTERETIC_INDUCTOR = nonlinearElement<HystereticInductor>({
  type: 96,
  title: "Hysteretic inductor",
  kind: "hysteretic-inductor",
  read: readHysteresis,
  quantities: [...OPERATING_POINT, ["Residual flux", "Wb"]],
  copy: ([current, flux, residualFlux]) =>
    current || flux || residualFlux ? { steady: steadyPoint(current, flux), residualFlux } : {},
});
