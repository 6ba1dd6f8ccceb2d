// The statements that give one variable its value, both standing free and as equations of a COMBINE.

import type { Address, Value } from "../../ir/form.ts";
import { add, addProduct, is, multiply, negate, ONE, select, ZERO } from "../../ir/values.ts";
import type { Assignment, Equation } from "../../language/syntax.ts";
import { highestPower } from "../machine/needs.ts";
import { subjectOf } from "./arguments.ts";
import { type Cell, cellOf, sliceOf, slotOf, writeCell, writeSlice } from "./cells.ts";
import { coefficientsOf, powersUpTo } from "./coefficients.ts";
import { boundsOf, scalarOf, valuesOf } from "./expressions.ts";
import { integralForm } from "./integrals.ts";
import { type LinearForm, valueOfForm } from "./linear-form.ts";
import { clip } from "./operators.ts";
import { derivativeForm, derivativeOf } from "./past.ts";
import type { Scope } from "./scope.ts";
import { noteHold } from "./transfer-holds.ts";
import { transferForm, writeTransfer } from "./transfer-statement.ts";
import { UNASSIGNED } from "./writer.ts";

const DERIVATIVE_ORDERS = new Map([
  ["deriv", 1],
  ["deriv2", 2],
]);

/** Whether `linearFormOf` can take it. */
export function isLinear(equation: Equation): boolean {
  return (
    equation.kind !== "assignment" || (equation.value.kind === "call" && DERIVATIVE_ORDERS.has(equation.value.name.key))
  );
}

export function linearFormOf(scope: Scope, equation: Equation, target: Cell): LinearForm {
  const { code } = scope;
  switch (equation.kind) {
    case "sum": {
      const form: LinearForm = { known: ZERO, terms: [] };
      for (const { negative, coefficient, operand } of equation.terms) {
        const size = coefficient ? scalarOf(scope, coefficient) : ONE;
        const gain = negative ? negate(size) : size;
        if (operand) form.terms.push({ cell: cellOf(scope, operand), gain, node: operand });
        else form.known = code.short(add(form.known, gain));
      }
      return form;
    }
    case "derivpol": {
      const cell = cellOf(scope, equation.operand);
      let [known, gain] = [ZERO, ZERO];
      for (const [order, coefficient] of coefficientsOf(
        scope,
        equation.terms,
        powersUpTo(highestPower(equation.terms)),
      ).entries()) {
        if (coefficient.constant === 0) continue;
        const form = derivativeForm(scope, cell, order, equation);
        known = code.short(addProduct(known, coefficient, form.known));
        gain = code.short(addProduct(gain, coefficient, form.terms[0].gain));
      }
      return { known, terms: [{ cell, gain, node: equation }] };
    }
    case "integral":
      return integralForm(scope, cellOf(scope, equation.operand), equation);
    case "assignment": {
      const call = equation.value as Assignment["value"] & { kind: "call" };
      return derivativeForm(scope, subjectOf(scope, call), DERIVATIVE_ORDERS.get(call.name.key) as number, equation);
    }
    default:
      return transferForm(scope, equation, target);
  }
}

/** The value before limits. */
function unlimitedValue(scope: Scope, equation: Exclude<Equation, Assignment>, target: Cell): Value {
  if (equation.kind !== "derivpol") return valueOfForm(scope, linearFormOf(scope, equation, target));
  // Differences first: as a linear form, a small change would be lost between two large terms.
  const cell = cellOf(scope, equation.operand);
  return coefficientsOf(scope, equation.terms, powersUpTo(highestPower(equation.terms))).reduce(
    (total, coefficient, order) =>
      coefficient.constant === 0
        ? total
        : add(total, multiply(coefficient, derivativeOf(scope, cell, order, equation))),
    ZERO,
  );
}

/** Where a dynamic limit notes the value that it forced, for the end of the step. */
export function clampSlot(scope: Scope, equation: Equation, target: Cell): Address | undefined {
  if (equation.kind === "integral" && equation.limits) {
    const cell = cellOf(scope, equation.operand);
    return slotOf(cell, cell.element.integral?.clamped);
  }
  const filter = (equation.kind === "transfer" || equation.kind === "diffeq") && equation.limits;
  return filter && target.element.flattened !== undefined ? slotOf(target, target.element.flattened) : undefined;
}

/** In a COMBINE the equation is tried many times, and only the last try may leave a note. */
export function limitedValue(
  scope: Scope,
  equation: Exclude<Equation, Assignment>,
  target: Cell,
  combined: boolean,
): Value {
  const { code } = scope;
  const unlimited = unlimitedValue(scope, equation, target);
  if (!equation.limits) return unlimited;
  const free = code.atom(unlimited);
  const value = code.atom(clip(code, free, boundsOf(scope, equation.limits)));
  const note = clampSlot(scope, equation, target);
  if (note) code.store(note, select(is(value, "!=", free), value, combined ? UNASSIGNED : code.load(note)));
  return value;
}

export function writeEquation(scope: Scope, equation: Equation): void {
  if (equation.kind === "assignment") {
    const values = valuesOf(scope, equation.value);
    const slice = sliceOf(scope, equation.target);
    writeSlice(scope, slice, values, equation);
    noteHold(scope, slice, equation.value);
    return;
  }
  const target = cellOf(scope, equation.target);
  if (equation.kind === "transfer" || equation.kind === "diffeq") writeTransfer(scope, equation, target);
  else writeCell(scope, target, limitedValue(scope, equation, target, false), equation);
}
