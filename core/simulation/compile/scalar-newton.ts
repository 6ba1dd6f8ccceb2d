// Newton's method for one unknown, which is what a single feedback loop comes to. The slope is that of the last two points
// and is kept from step to step. Once the solution is bracketed, bisection takes over from any step that does not halve the
// residual, so limiters and high gains cannot make it cycle. Its tests are those of `Newton`, which takes several unknowns.

import { cellIn } from "../../ir/builder.ts";
import type { Address, Value, Variable } from "../../ir/form.ts";
import {
  abs,
  add,
  and,
  divide,
  FALSE,
  integer,
  is,
  isNotFinite,
  isNotNumber,
  isNumber,
  literal,
  load,
  min,
  multiply,
  NOT_A_NUMBER,
  negate,
  not,
  ONE,
  or,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import { TOLERANCE } from "../runtime/arithmetic.ts";
import {
  ABSOLUTE_RESIDUAL,
  ABSOLUTE_TOLERANCE,
  CONVERGED,
  GO_ON,
  MOST_HALVINGS,
  type Trial,
  UNCONVERGED,
} from "../runtime/newton.ts";
import type { Writer } from "./writer.ts";

/** A correction this small beside x is not worth another evaluation. */
const NEGLIGIBLE = 1e-13;

/** Writes the steps of an iteration, whose trial point and its image lie in `x` and `f`. */
export interface Iteration extends Trial {
  /** Sets `status`. */
  next(status: Variable): void;
  /** After F has failed: moves back towards the last good point, and gives the test that there is one. */
  retreat(): Value;
}

const times = (share: number, value: Value): Value => multiply(literal(share), abs(value));
const isWithin = (value: Value, bound: Value): Value => is(abs(value), "<=", bound);
const isSmallChange = (change: Value, x: Value): Value =>
  isWithin(change, add(times(TOLERANCE, x), literal(ABSOLUTE_TOLERANCE)));

/** `memory` keeps the slope for the instance. */
export function scalarNewton(code: Writer, memory: Address, limit: Value): Iteration {
  const [xs, fs] = [0, 1].map(() => code.machine.memory.reals(1));
  const [xCell, fCell] = [xs, fs].map((cells) => cellIn(code.machine.memory.areaOf(cells)));
  const slope = code.mutable(load(memory));
  // `above` and `below` are the latest points with a positive and with a negative residual.
  const [lastX, lastResidual, firstResidual, above, below] = [0, 1, 2, 3, 4].map(() => code.mutable(NOT_A_NUMBER));
  const [iterationsLeft, halvings] = [limit, ZERO].map((value) => code.mutable(value));
  const [finishing, probing] = [FALSE, FALSE].map((value) => code.mutable(value));

  const mayHalve = (): Value => {
    code.set(halvings, add(halvings, ONE));
    return is(halvings, "<=", MOST_HALVINGS);
  };
  const retreat = (): Value => {
    const can = code.atom(and(isNumber(lastX), mayHalve()));
    code.when(can, () => {
      const share = select(probing, literal(-0.5), literal(0.5));
      code.store(xCell, add(lastX, multiply(share, subtract(load(xCell), lastX))));
      code.set(finishing, FALSE);
    });
    return can;
  };
  const isSolved = (x: Value, residual: Value, change: Value, first: Value): Value => {
    const size = add(abs(x), firstResidual);
    const isSmall = isWithin(residual, add(times(1e-5, size), literal(ABSOLUTE_RESIDUAL)));
    const gains = and(
      is(abs(residual), "<", ABSOLUTE_RESIDUAL),
      is(abs(residual), ">", times(1e-7, size)),
      is(abs(residual), "<", times(0.9, lastResidual)),
      is(iterationsLeft, ">", 1),
    );
    return and(or(finishing, and(not(first), isWithin(change, times(NEGLIGIBLE, x)))), isSmall, not(gains));
  };
  const measureSlope = (x: Value, f: Value, residual: Value): void => {
    const rise = code.atom(subtract(residual, lastResidual));
    const isNoise = isWithin(rise, times(4 * Number.EPSILON, add(abs(f), abs(residual))));
    code.set(slope, divide(select(isNoise, ZERO, rise), subtract(x, lastX)));
  };

  const next = (status: Variable): void =>
    code.block((end) => {
      const stopIf = (test: Value, outcome: () => Value): void =>
        code.when(test, () => {
          code.set(status, outcome());
          code.leave(end);
        });
      const [x, f] = [code.read(xCell), code.read(fCell)];
      const [residual, first] = [code.atom(subtract(f, x)), code.atom(isNotNumber(lastX))];
      stopIf(is(residual, "==", 0), () => integer(CONVERGED));
      stopIf(isNotFinite(residual), () => select(retreat(), integer(GO_ON), integer(UNCONVERGED)));
      const hasMoved = is(abs(subtract(x, lastX)), ">", times(1e-10, x));
      code.when(
        first,
        () => code.set(firstResidual, abs(residual)),
        () => code.when(hasMoved, () => measureSlope(x, f, residual)),
      );
      const change = code.mutable(select(is(slope, "==", 0), residual, divide(negate(residual), slope)));
      stopIf(isSolved(x, residual, change, first), () => {
        code.store(memory, slope);
        return integer(CONVERGED);
      });
      code.when(
        is(residual, ">", 0),
        () => code.set(above, x),
        () => code.set(below, x),
      );
      const slow = and(not(first), not(probing), is(abs(residual), ">", times(0.5, lastResidual)));
      const outside = is(multiply(subtract(add(x, change), above), subtract(add(x, change), below)), ">", 0);
      const bisects = code.atom(and(or(slow, outside), isNumber(add(above, below))));
      code.set(probing, isNotNumber(change));
      const probe = (): void => {
        code.set(finishing, FALSE);
        code.set(change, times(1e-7, select(is(x, "==", 0), min(ONE, abs(residual)), x)));
      };
      const bisect = (): void => {
        stopIf(not(mayHalve()), () => integer(UNCONVERGED));
        code.set(change, subtract(multiply(literal(0.5), add(above, below)), x));
        code.set(finishing, isSmallChange(times(1e4, change), x));
      };
      const stride = (): void => {
        code.set(finishing, and(not(first), isSmallChange(change, x)));
        stopIf(is(iterationsLeft, "<", select(finishing, ZERO, ONE)), () => integer(UNCONVERGED));
        code.set(iterationsLeft, subtract(iterationsLeft, ONE));
      };
      code.when(probing, probe, () => code.when(bisects, bisect, stride));
      code.set(lastX, x);
      code.set(lastResidual, residual);
      code.store(xCell, add(x, change));
      code.set(status, integer(GO_ON));
    });
  return { x: xs, f: fs, next, retreat };
}
