import { cellIn, realArea } from "../../ir/builder.ts";
import type { Area, Value } from "../../ir/form.ts";
import { add, is, literal, ONE, same, select, ZERO } from "../../ir/values.ts";
import type { Node } from "../../language/syntax.ts";
import type { List } from "./list-types.ts";
import { failIf, type Scope } from "./scope.ts";
import type { Writer } from "./writer.ts";

/** Lists up to this length are written out element by element; longer ones get loops. */
export const SHORT_LIST = 12;
const LONGEST_SPELLED = 4096;

export function isScalar(list: List): boolean {
  return list.length.constant === 1;
}

export function isShort(length: Value): boolean {
  return length.constant !== undefined && length.constant <= SHORT_LIST;
}

export function single(value: Value): List {
  return { length: ONE, capacity: 1, at: () => value };
}

export function forEach(code: Writer, length: Value, write: (index: Value) => void): void {
  if (isShort(length)) {
    for (let k = 0; k < (length.constant as number); k++) write(literal(k));
    return;
  }
  code.repeat(length, write);
}

/** The elements of a list whose length is constant. */
export function itemsOf(list: List): Value[] {
  return Array.from({ length: list.length.constant as number }, (_, k) => list.at(literal(k)));
}

/** A list held in an array outside the heap. No model calls itself, so all instances can share the array. */
export function buffered(code: Writer, buffer: Area, length: Value): List {
  return { length, capacity: buffer.length, at: (index) => code.read(cellIn(buffer, index)) };
}

export function listOf(code: Writer, values: readonly Value[]): List {
  const length = literal(values.length);
  if (values.length === 1) return single(values[0]);
  const items = values.map((value) => code.atom(value));
  let table: List | undefined;
  if (items.length > SHORT_LIST) {
    const buffer = { ...realArea(items.length), initial: items.map((item) => item.constant ?? 0) };
    table = buffered(code, buffer, length);
    for (const [k, item] of items.entries()) {
      if (item.constant === undefined) code.store(cellIn(buffer, k), item);
    }
  }
  const at = (index: Value): Value => {
    if (index.constant !== undefined) return items[index.constant];
    return table?.at(index) ?? items.reduceRight((rest, item, k) => select(is(index, "==", k), item, rest));
  };
  return { length, capacity: items.length, at };
}

/** A short list is worked out at once; a long one where it is used. */
export function generate(code: Writer, length: Value, capacity: number, at: List["at"]): List {
  const list = { length, capacity, at };
  return isShort(length) ? listOf(code, itemsOf(list)) : list;
}

/** Joins lists into one whose elements are all worked out now. */
export function join(code: Writer, parts: readonly List[]): List {
  const capacity = parts.reduce((total, part) => total + part.capacity, 0);
  const spelled = parts.every((part) => part.length.constant !== undefined) && capacity <= LONGEST_SPELLED;
  if (spelled || parts.every(isScalar)) return listOf(code, parts.flatMap(itemsOf));
  return gather(code, parts);
}

/** Like `join`, by loops. */
export function gather(code: Writer, parts: readonly List[]): List {
  const buffer = realArea(parts.reduce((total, part) => total + part.capacity, 0));
  let filled = ZERO;
  for (const part of parts) {
    forEach(code, part.length, (index) => {
      code.store(cellIn(buffer, add(filled, index)), part.at(index));
    });
    filled = code.atom(add(filled, part.length));
  }
  return buffered(code, buffer, filled);
}

/** Makes sure that a list has `wanted` elements, and gives whichever of the two lengths is known better. */
export function requireLength(scope: Scope, node: Node, list: List, wanted: Value): Value {
  if (same(list.length, wanted)) return wanted;
  const values = (count: number): string => `${count} value${count === 1 ? "" : "s"}`;
  const describe = (found: number, needed: number) => ({
    code: "length-mismatch",
    message: `${list.origin ?? "This"} gives ${values(found)} where ${needed} ${needed === 1 ? "is" : "are"} needed.`,
  });
  failIf(scope, is(list.length, "!=", wanted), node, describe, list.length, wanted);
  if (list.length.constant === undefined) return wanted;
  return literal(Math.min(list.length.constant, wanted.constant ?? Infinity));
}

/** Combines lists element by element. A scalar is paired with every element. */
export function zip(scope: Scope, node: Node, lists: readonly List[], combine: (...items: Value[]) => Value): List {
  const { code } = scope;
  const [first, ...others] = lists.filter((list) => !isScalar(list));
  if (!first) return single(code.short(combine(...lists.map((list) => list.at(ZERO)))));
  const length = others.reduce((wanted, list) => requireLength(scope, node, list, wanted), first.length);
  const operands = lists.map((list) => (isScalar(list) ? single(code.atom(list.at(ZERO))) : list));
  const result = generate(code, length, first.capacity, (index) =>
    code.short(combine(...operands.map((list) => list.at(index)))),
  );
  return others.length === 0 && first.origin ? { ...result, origin: first.origin } : result;
}
