// A long past in the heap. For each value of an element: the place of the latest sample, then the samples, from there on
// towards the oldest. They are kept twice in a row, so that a read never has to wrap round.

import type { Address, Value } from "../../ir/form.ts";
import { and, is, isNumber, literal, moved, multiply, ONE, operation, select, subtract } from "../../ir/values.ts";
import type { Ring } from "../machine/element.ts";
import type { Cell } from "./cells.ts";
import { type Scope, slotIn } from "./scope.ts";

function headOf({ code }: Scope, cell: Cell, { offset, size }: Ring): Address {
  return slotIn(cell.frame, offset, code.atom(multiply(cell.index, literal(2 * size + 1))));
}

function beyond(head: Address, place: Value, distance: number, { size }: Ring): Address {
  return moved(moved(head, distance), operation("toInt", "int", [place], { whole: [0, size - 1] }));
}

export function ringSample(scope: Scope, cell: Cell, ring: Ring, back: number): Value {
  const head = headOf(scope, cell, ring);
  return scope.code.load(beyond(head, scope.code.load(head), back, ring));
}

/** `reset` is the condition under which all of the past becomes `value`. */
export function recordInRing(scope: Scope, cell: Cell, ring: Ring, value: Value, reset: Value): void {
  const { code } = scope;
  const head = headOf(scope, cell, ring);
  const last = code.load(head);
  const place = code.atom(select(is(last, ">", 0), subtract(last, ONE), literal(ring.size - 1)));
  code.store(head, place);
  for (const distance of [1, 1 + ring.size]) code.store(beyond(head, place, distance, ring), value);
  code.seldom(and(reset, isNumber(value)), () => code.fill(moved(head, 1), 2 * ring.size, value));
}
