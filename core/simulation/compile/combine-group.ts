// The unknowns of a COMBINE, and its linear equations as rows.
import type { Address, Value } from "../../ir/form.ts";
import { addProduct, is, literal, same, TRUE } from "../../ir/values.ts";
import type { Combine, Equation } from "../../language/syntax.ts";
import type { Element } from "../machine/element.ts";
import { type Cell, cellName } from "./cells.ts";
import type { Bounds } from "./operators.ts";
import type { Scope } from "./scope.ts";

/** The left sides of a COMBINE. */
export class Unknowns {
  /** By equation. Only an assignment to a range has more than one. */
  readonly cells: Cell[][] = [];
  /** The equations of each element: by the index of their unknown where that is constant, and the others. */
  private readonly byElement = new Map<
    Element,
    { fixed: Map<number, number>; varying: [index: Value, equation: number][] }
  >();

  add(cell: Cell, equation: number): void {
    this.cells[equation] ??= [];
    this.cells[equation].push(cell);
    const entries = this.byElement.get(cell.element) ?? { fixed: new Map(), varying: [] as [Value, number][] };
    this.byElement.set(cell.element, entries);
    if (cell.index.constant === undefined) entries.varying.push([cell.index, equation]);
    else entries.fixed.set(cell.index.constant, equation);
  }

  /** The equations whose unknown may be this cell, each with the condition under which it is. */
  matches({ element, index }: Pick<Cell, "element" | "index">): { equation: number; test: Value }[] {
    const { fixed = new Map<number, number>(), varying = [] } = this.byElement.get(element) ?? {};
    const at = index.constant;
    const keys = at === undefined ? [...fixed.keys()] : fixed.has(at) ? [at] : [];
    const entries = [...keys.map((key) => [literal(key), fixed.get(key) as number] as const), ...varying];
    return entries.map(([other, equation]) => ({ equation, test: same(other, index) ? TRUE : is(other, "==", index) }));
  }

  /** For messages. */
  names(equations: readonly number[]): string {
    const names = equations
      .toSorted((a, b) => a - b)
      .flatMap((equation) => this.cells[equation])
      .map(({ element, index }) => (index.constant === undefined ? element.name : cellName(element, index.constant)));
    return names.slice(0, 8).join(", ") + (names.length > 8 ? " ..." : "");
  }
}

/** `known + sum(gain * unknown)`, with the unknowns by the number of their equation. */
export interface Affine {
  known: Value;
  gains: Map<number, Value>;
}

export interface Row extends Affine {
  equation: Equation;
  target: Cell;
  bounds?: Bounds;
  note?: Address;
}

/** The unknowns that may be held at a limit, each with the condition under which it is free instead. */
export type Fixed = ReadonlyMap<number, { limit: Value; free: Value }>;

export interface Group {
  scope: Scope;
  combine: Combine;
  unknowns: Unknowns;
  rows: Row[];
  values: Value[];
}

export function evaluate({ scope, values }: Group, { known, gains }: Affine): Value {
  const { code } = scope;
  return code.atom([...gains].reduce((total, [k, gain]) => code.short(addProduct(total, gain, values[k])), known));
}
