// Each element under integral() has one accumulator: I[n] = I[n-1] + (h/2) (x[n-1] + x[n]).

import type { Value } from "../../ir/form.ts";
import { addProduct, isNotNumber, isNumber, literal, multiply, orElse, select, ZERO } from "../../ir/values.ts";
import type { IntegralReset, Node } from "../../language/syntax.ts";
import type { IntegralRows } from "../machine/element.ts";
import { refuse } from "../machine/refuse.ts";
import type { Problem } from "../runtime/fault.ts";
import { type Cell, cellName, distribute, isAssigned, readRow, sliceOf, slotOf, storeFinite } from "./cells.ts";
import { stepLength } from "./clock.ts";
import { valuesOf } from "./expressions.ts";
import type { LinearForm } from "./linear-form.ts";
import { failIf, type Scope } from "./scope.ts";
import { UNASSIGNED } from "./writer.ts";

function rowsOf(cell: Cell, node: Node): IntegralRows {
  return (
    cell.element.integral ?? refuse(node, "past-not-kept", `The model keeps no integral of "${cell.element.name}".`)
  );
}

function noInitialValue(name: string): Problem {
  return {
    code: "no-initial-value",
    message: `integral(${name}) has no initial value.`,
    hint: `Declare one, such as HISTORY integral(${name}) {dflt: 0}, or set it in INIT.`,
  };
}

/** The integral at the end of this step as `known + gain * x`, given its value at the end of the last. */
function trapezoid(scope: Scope, cell: Cell, before: Value): { known: Value; gain: Value } {
  const [row] = cell.element.past;
  const previous = scope.code.load(slotOf(cell, row));
  const gain = scope.code.atom(multiply(literal(0.5), stepLength(scope)));
  const known = addProduct(before, gain, previous);
  if (isAssigned(scope, cell, row)) return { known, gain };
  // No area is added until the integrand has had a value.
  return { known: select(isNumber(previous), known, before), gain: select(isNumber(previous), gain, ZERO) };
}

export function integralForm(scope: Scope, cell: Cell, node: Node): LinearForm {
  const { code } = scope;
  const rows = rowsOf(cell, node);
  if (scope.phase !== "steady") return { known: readRow(scope, cell, rows.value, node, noInitialValue), terms: [] };
  if (rows.held === undefined) {
    const { known, gain } = trapezoid(scope, cell, readRow(scope, cell, rows.value, node, noInitialValue));
    return { known, terms: [{ cell, gain, node }] };
  }
  const held = code.load(slotOf(cell, rows.held));
  const free = trapezoid(scope, cell, code.load(slotOf(cell, rows.value)));
  const known = code.atom(orElse(held, free.known));
  if (!isAssigned(scope, cell, rows.value)) {
    failIf(scope, isNotNumber(known), node, (index) => noInitialValue(cellName(cell.element, index)), cell.index);
  }
  return { known, terms: [{ cell, gain: select(isNumber(held), ZERO, free.gain), node }] };
}

export function writeIntegralReset(scope: Scope, statement: IntegralReset): void {
  const slice = sliceOf(scope, statement.operand);
  const rows = rowsOf(slice, statement);
  distribute(scope, slice, valuesOf(scope, statement.value), statement, (cell, value) => {
    storeFinite(scope, cell, scope.phase === "steady" ? (rows.held as number) : rows.value, value, statement);
    if (rows.clamped !== undefined) scope.code.store(slotOf(cell, rows.clamped), UNASSIGNED);
  });
}

/** At the end of a step, before the past moves on. A clamp wins over a reset that came before it. */
export function advanceIntegral(scope: Scope, cell: Cell, rows: IntegralRows): void {
  const { code } = scope;
  const before = code.load(slotOf(cell, rows.value));
  let next = before;
  if (scope.phase === "steady") {
    const { known, gain } = trapezoid(scope, cell, before);
    const present = code.load(slotOf(cell));
    next = addProduct(known, gain, isAssigned(scope, cell) ? present : orElse(present, ZERO));
  }
  for (const row of [rows.held, rows.clamped]) {
    if (row === undefined) continue;
    const forced = code.load(slotOf(cell, row));
    next = orElse(forced, next);
    code.store(slotOf(cell, row), UNASSIGNED);
  }
  if (next !== before) code.store(slotOf(cell, rows.value), next);
}
