// Assignments that hold the output of a transfer function above first order.

import type { Value } from "../../ir/form.ts";
import { and, FALSE, is, load, not, toReal } from "../../ir/values.ts";
import type { Expression } from "../../language/syntax.ts";
import { namesIn } from "../machine/mentions.ts";
import { orderOf } from "../machine/needs.ts";
import { cellAt, type Slice, slotOf } from "./cells.ts";
import { clockVariable, presentTime } from "./clock.ts";
import { slotsFor } from "./kept-coefficients.ts";
import { forEach } from "./lists.ts";
import { pastOf } from "./past.ts";
import type { Scope } from "./scope.ts";
import { isSampled, type Place } from "./transfer-place.ts";
import { OWN_BASE, UNASSIGNED } from "./writer.ts";

/** An assignment notes its time, unless it may just be handing the output back. */
export function noteHold(scope: Scope, slice: Slice, value: Expression): void {
  const { heldAt } = slice.element;
  const { model, needs } = scope.frame.model;
  const mayBeOutput = (key: string): boolean =>
    model.functions.has(key) || (model.elements.get(key)?.kind !== "input" && needs.varying.has(key));
  if (heldAt === undefined || scope.phase === "init" || [...namesIn([value])].some(mayBeOutput)) return;
  forEach(scope.code, slice.length, (index) =>
    scope.code.store(slotOf(cellAt(scope, slice, index), heldAt), presentTime(scope)),
  );
}

/** The test that an assignment had the last word in the step before. */
export function wasHeld({ scope, target }: Place): Value {
  const { heldAt } = target.element;
  return heldAt === undefined
    ? FALSE
    : is(scope.code.load(slotOf(target, heldAt)), "==", clockVariable(scope, "prevtime") as Value);
}

/** When the equation has been solved. A hold that ended before it filled the past has left its jump there, as a slope. */
export function endHold(place: Place): void {
  const { scope, statement, target } = place;
  const { code } = scope;
  const { heldAt, name } = target.element;
  const order = orderOf(statement);
  if (heldAt === undefined) return;
  if (order > 1 && !isSampled(statement)) {
    const { machine } = code;
    const warn = (base: number): void =>
      machine.warnOnce(statement.target, base, () => ({
        code: "transfer-jolted",
        message: `"${name}" was assigned for fewer than ${order} steps. A function of order ${order} takes that jump for a slope, and will swing far because of it.`,
        hint: `To reset it, hold "${name}" for ${order} steps or more.`,
      }));
    const last = slotsFor(scope, statement, target, "held", 1)(0);
    const held = code.atom(wasHeld(place));
    const [newest, oldest] = [1, order].map((back) => pastOf(scope, target, back));
    // The step after a hold cannot know that it was the last, so the one after that tells.
    code.seldom(and(not(held), is(load(last), "==", 1)), () => code.consult(warn, OWN_BASE));
    code.store(last, toReal(and(held, is(newest, "!=", oldest))));
  }
  code.store(slotOf(target, heldAt), UNASSIGNED);
}
