// The slots in which a transfer function keeps its coefficients from step to step.
import type { Address, Value } from "../../ir/form.ts";
import { anyOf, is, isNotNumber, literal, load, multiply } from "../../ir/values.ts";
import type { Diffeq, Transfer } from "../../language/syntax.ts";
import type { Cell } from "./cells.ts";
import { bothSides, hasLastingCoefficients } from "./coefficients.ts";
import { type Scope, slotIn } from "./scope.ts";
import type { Place } from "./transfer-place.ts";
import { writeDigitsWarning } from "./transfer-warnings.ts";

export type Slots = (k: number) => Address;

/** `count` slots that a statement has for each element of its output. A statement in a FOR may need several kinds. */
export function slotsFor(scope: Scope, statement: Transfer | Diffeq, target: Cell, kind: string, count: number): Slots {
  const start = scope.frame.model.workspace(statement, count * target.element.length, `${kind} ${count}`);
  const index = scope.code.atom(multiply(target.index, literal(count)));
  return (k) => slotIn(scope.frame, start + k, index);
}

/**
 * Keeps the coefficients and at least one length of a step. Whenever any of them is new, it runs what `remake` writes.
 */
export function keepCoefficients(
  place: Place,
  powers: readonly number[],
  places: { coefficients: Slots; steps: Slots },
  steps: readonly Value[],
  remake: () => void,
): void {
  const { scope, statement } = place;
  const { code } = scope;
  const once = hasLastingCoefficients(scope, statement);
  const values = once ? [] : bothSides(scope, statement, powers);
  const keep = (given: Value[]): void => given.forEach((value, k) => void code.store(places.coefficients(k), value));
  const differs = (slots: Slots, value: Value, k: number): Value => is(load(slots(k)), "!=", value);
  const changes = [
    ...steps.map((step, k) => differs(places.steps, step, k)),
    ...values.flatMap((value, k) => (value.constant === undefined ? differs(places.coefficients, value, k) : [])),
  ];
  const mark = places.steps(0);
  const made = { offset: mark.offset, length: 1 };
  const lasting = once && !mark.index && steps.every(({ constant }) => constant !== undefined);
  if (lasting && code.assigned.has(made)) return;
  code.seldom(anyOf(changes), () => {
    keep(values);
    code.when(isNotNumber(load(mark)), () => {
      if (once) keep(bothSides(scope, statement, powers));
      writeDigitsWarning(place, places.coefficients(0));
    });
    for (const [k, step] of steps.entries()) code.store(places.steps(k), step);
    remake();
  });
  if (lasting) code.assigned.add(made);
}
