import { cellIn } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import { literal, ZERO } from "../../ir/values.ts";
import { INFINITE } from "../runtime/arithmetic.ts";
import { OWN, SHARED_PREVIOUS_TIME, SHARED_TIME } from "../runtime/header.ts";
import { type Scope, slotIn } from "./scope.ts";

function either(scope: Scope, own: number, shared: () => Value): Value {
  return scope.clock.model.ownClock ? scope.code.load(slotIn(scope.clock, own)) : shared();
}

export function presentTime(scope: Scope): Value {
  return either(scope, OWN.time, () => scope.code.load(cellIn(scope.code.machine.area, SHARED_TIME)));
}

/** The length of the present step, or of the one `back` steps before it. */
export function stepLength(scope: Scope, back = 0): Value {
  const own = back === 0 ? OWN.step : OWN.olderSteps + back - 1;
  return either(scope, own, () => literal(scope.code.machine.options.dt));
}

/** One of the predefined variables, or undefined if `key` is none of them. */
export function clockVariable(scope: Scope, key: string): Value | undefined {
  const { dt, startTime = 0, stopTime } = scope.code.machine.options;
  switch (key) {
    case "t":
      return scope.time ?? presentTime(scope);
    case "timestep":
      return stepLength(scope);
    case "prevtime":
      return either(scope, OWN.previousTime, () =>
        scope.code.load(cellIn(scope.code.machine.area, SHARED_PREVIOUS_TIME)),
      );
    case "endtime":
      return either(scope, OWN.endTime, () => presentTime(scope));
    case "fullstep":
      return either(scope, OWN.fullStep, () => literal(dt));
    case "minstep":
      return either(scope, OWN.minStep, () => ZERO);
    case "maxstep":
      return either(scope, OWN.maxStep, () => literal(INFINITE));
    case "starttime":
      return literal(startTime);
    case "stoptime":
      return literal(stopTime);
    case "startstep":
      return literal(dt);
    default:
      return undefined;
  }
}
