// Assignments that hold the output of a transfer function above first order.
import type { Expression } from "../../language/syntax.ts";
import { cellAt, type Stretch, slotOf } from "./cells.ts";
import { clockVariable, presentTime } from "./clock.ts";
import { slotsFor } from "./coefficients.ts";
import { forEach } from "./lists.ts";
import { namesIn } from "./mentions.ts";
import { orderOf } from "./needs.ts";
import { pastOf } from "./past.ts";
import { UNASSIGNED } from "./scalar.ts";
import type { Scope } from "./scope.ts";
import { isSampled, type Place } from "./transfer.ts";

/** An assignment notes its time, unless it may just be handing the output back. */
export function noteHold(scope: Scope, stretch: Stretch, value: Expression): void {
  const { heldAt } = stretch.element;
  const { model, needs } = scope.frame.model;
  const mayBeOutput = (key: string): boolean =>
    model.functions.has(key) || (model.elements.get(key)?.kind !== "input" && needs.varying.has(key));
  if (heldAt === undefined || scope.phase === "init" || [...namesIn([value])].some(mayBeOutput)) return;
  forEach(scope.code, stretch.length, (index) =>
    scope.code.store(slotOf(cellAt(scope, stretch, index), heldAt), presentTime(scope)),
  );
}

/** The condition that an assignment had the last word in the step before, if there is one that could. */
export function wasHeld({ scope, target }: Place): string | undefined {
  const { heldAt } = target.element;
  if (heldAt === undefined) return undefined;
  return `${scope.code.load(slotOf(target, heldAt)).code}===${clockVariable(scope, "prevtime")?.code}`;
}

/** When the equation has been solved. A hold that ended before it filled the past has left its jump there, as a slope. */
export function endHold(place: Place): void {
  const { scope, statement, target } = place;
  const { code } = scope;
  const { heldAt, name } = target.element;
  const order = orderOf(statement);
  if (heldAt === undefined) return;
  if (order > 1 && !isSampled(statement)) {
    const { machine } = code.unit;
    const warn = (base: number): void =>
      machine.warnOnce(statement.target, base, () => ({
        code: "transfer-jolted",
        message: `"${name}" was assigned for fewer than ${order} steps. A function of order ${order} takes that jump for a slope, and will swing far because of it.`,
        hint: `To reset it, hold "${name}" for ${order} steps or more.`,
      }));
    const last = code.place(slotsFor(scope, statement, target, "held", 1)(0));
    const held = code.temporary(`${wasHeld(place)}`).code;
    const [newest, oldest] = [1, order].map((back) => pastOf(scope, target, back).code);
    // The step after a hold cannot know that it was the last, so the one after that tells.
    code.line(`if(!${held}&&${last}===1)${code.unit.reference(warn)}(o);`);
    code.line(`${last}=${held}&&${newest}!==${oldest}?1:0;`);
  }
  code.store(slotOf(target, heldAt), UNASSIGNED);
}
