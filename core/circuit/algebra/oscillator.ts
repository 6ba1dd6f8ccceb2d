import type { Builder } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import { abs, add, apply, is, literal, load, moved, multiply, not, or, subtract } from "../../ir/values.ts";

/** Within this many radians, the series below are exact to the last bit. */
const REACH = 0.1;

/** The slots that an oscillator needs. They start at 0. */
export const OSCILLATOR_SLOTS = 3;

const series = (square: Value, coefficients: number[]): Value =>
  multiply(
    square,
    coefficients.map(literal).reduceRight((rest, coefficient) => add(coefficient, multiply(square, rest))),
  );

/** The cosine and sine of an angle that moves little between steps: a short series about the last ones looked up. */
export function oscillator(code: Builder, slots: Address, angle: Value): { cosine: Value; sine: Value } {
  const [anchor, anchorCosine, anchorSine] = [0, 1, 2].map((k) => moved(slots, k));
  // No angle has a cosine of exactly 0, so that marks a fresh start.
  code.seldom(or(not(is(abs(subtract(angle, load(anchor))), "<", REACH)), is(load(anchorCosine), "==", 0)), () => {
    code.store(anchor, angle);
    code.store(anchorCosine, apply(Math.cos, angle));
    code.store(anchorSine, apply(Math.sin, angle));
  });
  const [x, c, s] = [code.atom(subtract(angle, load(anchor))), code.load(anchorCosine), code.load(anchorSine)];
  const square = code.atom(multiply(x, x));
  const sine = code.atom(add(x, multiply(x, series(square, [-1 / 6, 1 / 120, -1 / 5040, 1 / 362880]))));
  const drop = code.atom(series(square, [1 / 2, -1 / 24, 1 / 720, -1 / 40320]));
  return {
    cosine: subtract(c, add(multiply(c, drop), multiply(s, sine))),
    sine: subtract(s, subtract(multiply(s, drop), multiply(c, sine))),
  };
}
