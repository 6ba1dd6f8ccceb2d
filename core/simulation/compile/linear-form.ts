import type { Value } from "../../ir/form.ts";
import { addProduct } from "../../ir/values.ts";
import type { Node } from "../../language/syntax.ts";
import { type Cell, readCell } from "./cells.ts";
import type { Scope } from "./scope.ts";

/** `known + sum(gain * present value of cell)`. Every equation of a linear COMBINE comes to this. */
export interface LinearForm {
  known: Value;
  terms: { cell: Cell; gain: Value; node: Node }[];
}

export function valueOfForm(scope: Scope, { known, terms }: LinearForm): Value {
  return terms.reduce(
    (total, { cell, gain, node }) =>
      gain.constant === 0 ? total : scope.code.short(addProduct(total, gain, readCell(scope, cell, node))),
    known,
  );
}
