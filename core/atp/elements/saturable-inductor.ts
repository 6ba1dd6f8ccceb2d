// Types 93 and 98.

import type { SaturableInductor } from "../../circuit/parts/saturable-inductor.ts";
import { curveOf, inBothQuadrants } from "./curves.ts";
import { CURRENT_AND_FLUX } from "./layouts.ts";
import { nonlinearElement, OPERATING_POINT } from "./nonlinear-cards.ts";

const inductor = (type: number, title: string, compensated: boolean) =>
  nonlinearElement<SaturableInductor>({
    type,
    title,
    kind: "saturable-inductor",
    quantities: OPERATING_POINT,
    read(card, reader, conductor, [current, flux]) {
      const curve = inBothQuadrants(card, curveOf(card, reader.points(CURRENT_AND_FLUX), 1, "flux"));
      return { kind: "saturable-inductor", conductor, compensated, steady: { current, flux }, curve };
    },
    copy: ([current, flux]) => ({ compensated, ...((current || flux) && { steady: { current, flux } }) }),
  });

export const TRUE_INDUCTOR = inductor(93, "Nonlinear inductor", true);
export const PSEUDO_INDUCTOR = inductor(98, "Pseudo-nonlinear inductor", false);
