// What can be worked out before the run: array bounds, CONST values, and the DATA that a USE gives as constants.

import type { ElementSymbol } from "../../language/program.ts";
import type { Expression, Reference } from "../../language/syntax.ts";
import type { Element, ElementBounds, IndexRange } from "../machine/element.ts";
import type { ModelClass } from "../machine/model-class.ts";
import { refuse } from "../machine/refuse.ts";
import { round } from "../runtime/arithmetic.ts";
import { valuesOf } from "./expressions.ts";
import { itemsOf } from "./lists.ts";
import type { Compiler } from "./scope.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { Writer } from "./writer.ts";

export const SIZE_NOT_CONSTANT = "size-not-constant";
const LONGEST_FOLDED = 200_000;

/** The same scope, but what is written in it is thrown away. */
export function scratchScope(scope: Scope): Scope {
  const code = new Writer(scope.code.machine, scope.code.owner);
  code.present = scope.code.present;
  return { ...scope, code };
}

export function classScope(compiler: Compiler, model: ModelClass): Scope {
  return scopeOf(compiler, new Writer(compiler.machine, model), "init");
}

/** The values of an expression, with NaN for those that are not constant. */
export function fold(scope: Scope, expression: Expression): number[] {
  if (expression.kind === "number") return [expression.value];
  const list = valuesOf(scratchScope(scope), expression);
  if (list.length.constant === undefined || list.length.constant > LONGEST_FOLDED) return [NaN];
  return itemsOf(list).map((item) => item.constant ?? NaN);
}

export function foldScalar(scope: Scope, expression: Expression): number {
  const values = fold(scope, expression);
  return values.length === 1 ? values[0] : NaN;
}

/** Undefined if the reference has no index; NaN where its index is not constant. */
export function foldRange(scope: Scope, { index, end }: Reference): IndexRange | undefined {
  if (!index) return undefined;
  const low = round(foldScalar(scope, index));
  return { low, high: end ? round(foldScalar(scope, end)) : low };
}

export function boundsOfElement(compiler: Compiler, model: ModelClass, symbol: ElementSymbol): ElementBounds {
  if (symbol.declarations.every(({ reference }) => !reference.index)) return { array: false, low: 1, length: 1 };
  const scope = classScope(compiler, model);
  let [low, high] = [Infinity, -Infinity];
  for (const { reference } of symbol.declarations) {
    const range = foldRange(scope, reference) ?? { low: 1, high: 1 };
    if (Number.isNaN(range.low + range.high)) {
      const hint = "They may use numbers, CONST and DATA, and each such DATA needs a value.";
      refuse(reference, SIZE_NOT_CONSTANT, `The bounds of "${symbol.name.text}" cannot be worked out.`, hint);
    }
    if (range.high < range.low && !model.traits.foreign) {
      const message = `The range ${range.low}..${range.high} of "${symbol.name.text}" ends before it starts.`;
      refuse(reference, "empty-range", message);
    }
    low = Math.min(low, range.low);
    high = Math.max(high, range.high);
  }
  return { array: true, low, length: high - low + 1 };
}

/** The indices of a range within its element, from 0; the whole element if there is no range. */
export function within(element: Element, range?: IndexRange): { from: number; count: number } {
  return range
    ? { from: range.low - element.low, count: range.high - range.low + 1 }
    : { from: 0, count: element.length };
}

/** Fills `values` as far as they are constant. A default may use the values before it, so they are stored one by one. */
export function knownValues(compiler: Compiler, model: ModelClass, element: Element, values: Float64Array): void {
  const given = new Uint8Array(element.length);
  const place = (range: IndexRange | undefined, found: readonly number[], byUse: boolean): void => {
    const { from, count } = within(element, range);
    const fits = found.length === 1 || found.length === count;
    for (let k = Math.max(0, -from); k < count && from + k < element.length; k++) {
      if (byUse || !given[from + k]) values[from + k] = fits ? found[k % found.length] : NaN;
      if (byUse) given[from + k] = 1;
    }
  };
  for (const clause of model.given)
    if (clause.key === element.symbol.name.key) place(clause.range, clause.values, true);
  if (!given.includes(0)) return;
  const scope = classScope(compiler, model);
  for (const { reference, value } of element.symbol.declarations) {
    if (value) place(foldRange(scope, reference), fold(scope, value), false);
  }
}
