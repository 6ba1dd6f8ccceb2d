import type { Value } from "../../ir/form.ts";
import { anyOf, is, isNotNumber, literal, select } from "../../ir/values.ts";
import type { Element } from "../machine/element.ts";
import { type Cell, isAssigned, rowOf, slotOf } from "./cells.ts";
import { recordInLine } from "./delay.ts";
import { advanceIntegral } from "./integrals.ts";
import { forEach } from "./lists.ts";
import { recordInRing } from "./ring.ts";
import type { Scope } from "./scope.ts";
import { UNASSIGNED } from "./writer.ts";

export function endsStep(element: Element): boolean {
  return element.past.length > 0 || element.delay !== undefined;
}

function recordPast(scope: Scope, cell: Cell): void {
  const { code } = scope;
  const { past, ring, flattened } = cell.element;
  const value = code.load(slotOf(cell));
  // All of the past becomes the present value where there was none, and where a limit stopped a filter at this value.
  const resets: Value[] = [];
  if (past.length > 1 && !isAssigned(scope, cell, past[0])) resets.push(isNotNumber(code.load(slotOf(cell, past[0]))));
  if (flattened !== undefined) {
    resets.push(is(code.load(slotOf(cell, flattened)), "==", value));
    code.store(slotOf(cell, flattened), UNASSIGNED);
  }
  const reset = code.atom(anyOf(resets));
  if (ring) recordInRing(scope, cell, ring, value, reset);
  for (let back = past.length - 1; back > 0; back--) {
    code.store(slotOf(cell, past[back]), select(reset, value, code.load(slotOf(cell, past[back - 1]))));
  }
  code.store(slotOf(cell, past[0]), value);
}

/** Moves an element's integral and past on by one step. */
export function writeEndOfStep(scope: Scope, element: Element): void {
  const { code, frame } = scope;
  forEach(code, literal(element.length), (index) => {
    const cell = { frame, element, index };
    if (element.integral) advanceIntegral(scope, cell, element.integral);
    if (element.past.length > 0) recordPast(scope, cell);
    if (element.delay) recordInLine(scope, cell, element.delay);
    if (index.constant === undefined || !isAssigned(scope, cell)) return;
    for (const row of element.past) code.assigned.add(rowOf(element, row), index.constant);
  });
  if (code.assigned.has(rowOf(element))) for (const row of element.past) code.assigned.add(rowOf(element, row));
}
