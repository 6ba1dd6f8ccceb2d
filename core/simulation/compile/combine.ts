import type { Combine } from "../../language/syntax.ts";
import { type Cell, cellAt, cellName, stretchOf } from "./cells.ts";
import { writeIterated } from "./combine-iterated.ts";
import { writeLinear } from "./combine-linear.ts";
import { isLinear } from "./equations.ts";
import type { Element } from "./model-class.ts";
import { literal } from "./scalar.ts";
import { failIf, refuse, type Scope } from "./scope.ts";
import { finishTransfer } from "./transfer-statement.ts";

/** The left sides of a COMBINE. */
export class Unknowns {
  /** By equation. Only an assignment to a range has more than one. */
  readonly cells: Cell[][] = [];
  private readonly byElement = new Map<Element, { cell: Cell; equation: number }[]>();

  add(cell: Cell, equation: number): void {
    this.cells[equation] ??= [];
    this.cells[equation].push(cell);
    const entries = this.byElement.get(cell.element) ?? [];
    this.byElement.set(cell.element, entries);
    entries.push({ cell, equation });
  }

  /** The equations whose unknown may be this cell, each with the condition under which it is. */
  matches({ element, index }: Pick<Cell, "element" | "index">): { equation: number; test: string }[] {
    return (this.byElement.get(element) ?? []).flatMap(({ cell, equation }) => {
      if (cell.index.code === index.code) return [{ equation, test: "true" }];
      const differ = cell.index.constant !== undefined && index.constant !== undefined;
      return differ ? [] : [{ equation, test: `${cell.index.code}===${index.code}` }];
    });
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
    const stretch = stretchOf(scope, equation.target);
    const count = stretch.length.constant;
    if (count === undefined || (count !== 1 && (!combine.iterate || isLinear(equation)))) {
      const hint = "Write one equation for each element.";
      refuse(equation.target, "combine-range", "This range cannot be the left side of an equation in COMBINE.", hint);
    }
    for (let k = 0; k < count; k++) {
      const cell = cellAt(scope, stretch, literal(k));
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
