import { literal } from "../../ir/values.ts";
import type { Combine } from "../../language/syntax.ts";
import { refuse } from "../machine/refuse.ts";
import { cellAt, cellName, sliceOf } from "./cells.ts";
import { Unknowns } from "./combine-group.ts";
import { writeIterated } from "./combine-iterated.ts";
import { writeLinear } from "./combine-linear.ts";
import { isLinear } from "./equations.ts";
import { failIf, type Scope } from "./scope.ts";
import { finishTransfer } from "./transfer-statement.ts";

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
