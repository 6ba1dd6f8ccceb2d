// A long past in the heap. For each value of an element: the place of the latest sample, then the samples, from there on
// towards the oldest. They are kept twice in a row, so that a read never has to wrap round.
import type { Cell } from "./cells.ts";
import { literal, multiply, type Scalar } from "./scalar.ts";
import { type Scope, slotIn } from "./scope.ts";
import type { Slot } from "./writer.ts";

export interface Ring {
  offset: number;
  size: number;
}

function headOf({ code }: Scope, cell: Cell, { offset, size }: Ring): Slot {
  return slotIn(cell.frame, offset, code.atom(multiply(cell.index, literal(2 * size + 1))));
}

function beyond(head: Slot, place: Scalar, distance: number): Slot {
  return { ...head, offset: head.offset + distance, index: `${head.index ? `${head.index}+` : ""}(${place.code}|0)` };
}

export function ringSample(scope: Scope, cell: Cell, ring: Ring, back: number): Scalar {
  const head = headOf(scope, cell, ring);
  return scope.code.load(beyond(head, scope.code.load(head), back));
}

/** `reset` is the condition, if there is one, under which all of the past becomes `value`. */
export function recordInRing(scope: Scope, cell: Cell, ring: Ring, value: Scalar, reset: string): void {
  const { code } = scope;
  const head = headOf(scope, cell, ring);
  const last = code.load(head).code;
  const place = code.temporary(`${last}>0?${last}-1:${ring.size - 1}`);
  code.store(head, place);
  for (const distance of [1, 1 + ring.size]) code.store(beyond(head, place, distance), value);
  const from = `${code.address(head)}+1`;
  if (reset)
    code.line(`if((${reset})&&${value.code}===${value.code})S.fill(${value.code},${from},${from}+${2 * ring.size});`);
}
