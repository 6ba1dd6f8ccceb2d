import type { Value } from "../../ir/form.ts";
import { is, literal, same, TRUE } from "../../ir/values.ts";
import type { Combine } from "../../language/syntax.ts";
import { type Cell, cellAt, cellName, sliceOf } from "./cells.ts";
import { writeIterated } from "./combine-iterated.ts";
import { writeLinear } from "./combine-linear.ts";
import { isLinear } from "./equations.ts";
import type { Element } from "./model-class.ts";
import { failIf, refuse, type Scope } from "./scope.ts";
import { finishTransfer } from "./transfer-statement.ts";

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

export function writeCombine(scope: Scope, combine: Combine): void {
  const unknowns = new Unknowns();
  for (const [number, equation] of combine.equations.entries()) {
    const slice = sliceOf(scope, equation.target);
    const count = slice.length.constant;
    if (count === undefined || (count !== 1 && (!combine.iterate || isLinear(equation)))) {
      const hint = "Write one equation for each element.";
      refuse(equation.target, "combine-range", "This range cannot be the left side of an equation in COMBINE.", hint);
    }
    for (let k = 0; k < count; k++) {
      const cell = cellAt(scope, slice, literal(k));
      const describe = (index: number) => ({
        code: "combine-duplicate",
        message: `"${cellName(cell.element, index)}" is on two left sides of COMBINE ${combine.name.text}.`,
      });
      for (const { test } of unknowns.matches(cell)) failIf(scope, test, equation.target, describe, cell.index);
      unknowns.add(cell, number);
    }
  }
  if (combine.iterate || !combine.equations.every(isLinear)) writeIterated(scope, combine, unknowns);
  else writeLinear(scope, combine, unknowns);
  for (const [k, equation] of combine.equations.entries())
    if (equation.kind === "transfer" || equation.kind === "diffeq")
      finishTransfer(scope, equation, unknowns.cells[k][0]);
}
