// Finding, reading and writing the elements of an instance.
import type { Address, Value } from "../../ir/form.ts";
import {
  add,
  and,
  is,
  isNotFinite,
  isNotNumber,
  literal,
  not,
  ONE,
  orElse,
  subtract,
  toInt,
  toReal,
  ZERO,
} from "../../ir/values.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Expression, Node, Reference } from "../../language/syntax.ts";
import type { Row } from "../machine/assigned.ts";
import type { Element } from "../machine/element.ts";
import { refuse } from "../machine/refuse.ts";
import { rounded } from "../operators.ts";
import { shown } from "../runtime/arithmetic.ts";
import type { Problem } from "../runtime/fault.ts";
import { scalarOf } from "./expressions.ts";
import type { List } from "./list-types.ts";
import { forEach, gather, isScalar, isShort, requireLength, single } from "./lists.ts";
import { type Frame, failIf, isOwn, type Scope, siteArguments, slotIn } from "./scope.ts";

/** One value of an element. The index counts from 0. */
export interface Cell {
  frame: Frame;
  element: Element;
  index: Value;
}

/** `length` values of an element, from `index` on. */
export interface Slice extends Cell {
  length: Value;
}

export function cellName({ name, array, low }: Element, index: number): string {
  return array ? `${name}[${low + index}]` : name;
}

/** The cell's slot in one of its element's rows: the values themselves, unless another offset is given. */
export function slotOf(cell: Cell, offset = cell.element.offset): Address {
  return slotIn(cell.frame, offset, cell.index);
}

export function cellAt(scope: Scope, slice: Slice, index: Value): Cell {
  return { frame: slice.frame, element: slice.element, index: scope.code.atom(add(slice.index, index)) };
}

export function rowOf(element: Element, offset = element.offset): Row {
  return { offset, length: element.length };
}

/** The instance that has an element of this name, if any does. */
export function frameWith(scope: Scope, key: string): Frame | undefined {
  if (scope.frame.model.declares(key)) return scope.frame;
  const callee = scope.callee?.();
  return callee?.model.declares(key) ? callee : undefined;
}

function indexInto(scope: Scope, element: Element, expression: Expression, node: Node): Value {
  const { code } = scope;
  const written = scalarOf(scope, expression);
  const index = code.atom(subtract(rounded(code.atom(written)), literal(element.low)));
  if (index.whole && index.whole[0] >= 0 && index.whole[1] < element.length) return index;
  const high = element.low + element.length - 1;
  const describe = (found: number): Problem => ({
    code: "index-out-of-range",
    message: `The index ${shown(found + element.low)} is outside ${element.name}[${element.low}..${high}].`,
    hint: `Keep the index within these bounds, or declare "${element.name}" larger.`,
  });
  failIf(scope, not(and(is(index, ">=", 0), is(index, "<", element.length))), node, describe, index);
  return code.temporary(toReal(toInt(index)), { whole: [0, Math.max(0, element.length - 1)], finite: true });
}

/** `frame` has the element; the indices are always in the names of `scope`. With no index it is the whole element. */
export function sliceOf(scope: Scope, reference: Reference, frame = frameWith(scope, reference.name.key)): Slice {
  const element = frame?.model.element(reference.name.key);
  if (!frame || !element) {
    const { model } = (frame ?? scope.callee?.() ?? scope.frame).model;
    const names = [...model.elements.values()].map(({ name }) => name.text);
    const { text } = reference.name;
    refuse(reference, "unknown-name", `"${text}" is not declared in ${model.name.text}.`, didYouMean(text, names));
  }
  if (!reference.index) return { frame, element, index: ZERO, length: literal(element.length) };
  const index = indexInto(scope, element, reference.index, reference);
  if (!reference.end) return { frame, element, index, length: ONE };
  const last = indexInto(scope, element, reference.end, reference);
  const length = scope.code.atom(add(subtract(last, index), ONE));
  if (length.whole && length.whole[0] >= 1) return { frame, element, index, length };
  const describe = (from: number, to: number): Problem => ({
    code: "empty-range",
    message: `The range ${from + element.low}..${to + element.low} of "${element.name}" ends before it starts.`,
  });
  failIf(scope, is(length, "<", 1), reference, describe, index, last);
  return { frame, element, index, length: length.constant === undefined ? length : ONE };
}

export function cellOf(scope: Scope, reference: Reference): Cell {
  const slice = sliceOf(scope, reference);
  requireLength(scope, reference, { ...single(ZERO), length: slice.length }, ONE);
  return slice;
}

export function isAssigned(scope: Scope, cell: Cell, offset?: number): boolean {
  return isOwn(cell.frame) && scope.code.assigned.has(rowOf(cell.element, offset), cell.index.constant);
}

export function markAssigned(scope: Scope, cell: Cell, offset?: number): void {
  if (!isOwn(cell.frame) || cell.index.constant === undefined) return;
  scope.code.assigned.add(rowOf(cell.element, offset), cell.index.constant);
}

/** Reads from a row of the cell's element, and fails if that holds no number. */
export function readRow(
  scope: Scope,
  cell: Cell,
  offset: number,
  node: Node,
  problem: (name: string) => Problem,
): Value {
  const value = scope.code.load(slotOf(cell, offset));
  if (!isAssigned(scope, cell, offset)) {
    failIf(scope, isNotNumber(value), node, (index) => problem(cellName(cell.element, index)), cell.index);
    markAssigned(scope, cell, offset);
  }
  return value;
}

export function readCell(scope: Scope, cell: Cell, node: Node): Value {
  const known = cell.frame.model.known(cell.element)?.[cell.index.constant ?? -1] ?? NaN;
  if (!Number.isNaN(known)) return literal(known);
  const variable = cell.element.symbol.kind === "var";
  // The variables of a section are ATP's own storage, which starts at 0. A USE may read what a later one assigns.
  if (variable && !cell.frame.model.model.syntax && !isAssigned(scope, cell)) {
    const held = scope.code.load(slotOf(cell));
    return orElse(held, ZERO);
  }
  return readRow(scope, cell, cell.element.offset, node, (name) => ({
    code: "unassigned-value",
    message: `"${name}" is read before it has a value.`,
    hint: variable ? "Assign it earlier or in INIT, or give it a HISTORY." : "Check that it is not defined by itself.",
  }));
}

/** Stores a value, and fails at `node` if that has overflowed. */
export function storeFinite(scope: Scope, cell: Cell, offset: number, value: Value, node: Node): void {
  const { element, index } = cell;
  const name = index.constant === undefined ? element.name : cellName(element, index.constant);
  const describe = (found: number): Problem => ({
    code: "overflow",
    message: `The value of "${name}" ${Number.isNaN(found) ? "is not a number" : "has overflowed"}.`,
    hint: "Look for an unstable loop, or a time step that is too long.",
  });
  const { code } = scope;
  const held = code.atom(value);
  // A debugger must stop before the store, and an iteration must be able to try again.
  const isUrgent = code.machine.debugging || code.recovery;
  if (!value.finite && isUrgent) failIf(scope, isNotFinite(held), node, describe, held);
  const overflow =
    value.finite || isUrgent
      ? undefined
      : { raise: code.machine.sites.raiseOverflow, args: siteArguments(scope, node, describe) };
  code.store(slotOf(cell, offset), held, { overflow, shown: true });
  markAssigned(scope, cell, offset);
}

export function writeCell(scope: Scope, cell: Cell, value: Value, node: Node): void {
  storeFinite(scope, cell, cell.element.offset, value, node);
}

/** Pairs each cell of a slice with its value. All values are worked out before the first is handed over. */
export function distribute(
  scope: Scope,
  slice: Slice,
  values: List,
  node: Node,
  write: (cell: Cell, value: Value) => void,
): void {
  const { code } = scope;
  const length = isScalar(values) ? slice.length : requireLength(scope, node, values, slice.length);
  let settled = values;
  if (isScalar(values)) settled = single(code.atom(values.at(ZERO)));
  else if (!isShort(values.length)) settled = gather(code, [values]);
  forEach(code, length, (index) => write(cellAt(scope, slice, index), settled.at(index)));
}

export function writeSlice(scope: Scope, slice: Slice, values: List, node: Node): void {
  distribute(scope, slice, values, node, (cell, value) => writeCell(scope, cell, value, node));
  const whole = slice.length.constant === slice.element.length;
  if (whole && isOwn(slice.frame)) scope.code.assigned.add(rowOf(slice.element));
}

export function noHistory(name: string): Problem {
  return {
    code: "no-history",
    message: `A past value of "${name}" is needed, but it has no history.`,
    hint: `Declare one, such as HISTORY ${name} {dflt: 0}.`,
  };
}

export function notKept(node: Node, cell: Cell): never {
  return refuse(node, "past-not-kept", `The model does not keep that much of the past of "${cell.element.name}".`);
}
