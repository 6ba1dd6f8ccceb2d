// The simulation functions: what an expression can learn of an element's past.

import type { Routine, Value } from "../../ir/form.ts";
import {
  add,
  apply,
  divide,
  is,
  isNotNumber,
  literal,
  multiply,
  ONE,
  positionOf,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import type { Call, Node } from "../../language/syntax.ts";
import { shown } from "../runtime/arithmetic.ts";
import { EXTRAPOLATIONS } from "../runtime/extrapolation.ts";
import type { Problem } from "../runtime/fault.ts";
import { degreeOf, requireArguments, subjectOf } from "./arguments.ts";
import { type Cell, cellName, noHistory, notKept, readCell, readRow, slotOf } from "./cells.ts";
import { presentTime, stepLength } from "./clock.ts";
import { delayedValue } from "./delay.ts";
import { scalarOf } from "./expressions.ts";
import { integralForm } from "./integrals.ts";
import { type LinearForm, valueOfForm } from "./linear-form.ts";
import { ringSample } from "./ring.ts";
import { failIf, type Scope } from "./scope.ts";

/** The value at the end of the step `back` steps ago; `back` is 1 or more. With no `node` to blame, it may be NaN. */
export function pastOf(scope: Scope, cell: Cell, back: number, node?: Node): Value {
  const { past, ring } = cell.element;
  if (back > past.length && ring) {
    // The ring has samples as soon as the rows do.
    if (node) pastOf(scope, cell, 1, node);
    return ringSample(scope, cell, ring, back);
  }
  if (!node) return scope.code.load(slotOf(cell, past[back - 1]));
  return readRow(scope, cell, past[back - 1] ?? notKept(node, cell), node, noHistory);
}

/** The derivative of this order, given the present value: order! times the divided difference of the latest samples. */
function derivative(scope: Scope, samples: readonly Value[]): Value {
  const { code } = scope;
  let row = samples;
  let spans = samples.map(() => ZERO);
  for (let order = 1; row.length > 1; order++) {
    const above = row;
    spans = spans.slice(0, -1).map((span, k) => code.atom(add(span, stepLength(scope, k + order - 1))));
    row = spans.map((span, k) => code.atom(divide(multiply(literal(order), subtract(above[k], above[k + 1])), span)));
  }
  return row[0];
}

function pastSamples(scope: Scope, cell: Cell, order: number, node: Node): Value[] {
  return Array.from({ length: order }, (_, k) => pastOf(scope, cell, k + 1, node));
}

export function derivativeOf(scope: Scope, cell: Cell, order: number, node: Node): Value {
  return derivative(scope, [readCell(scope, cell, node), ...pastSamples(scope, cell, order, node)]);
}

/** The same as a function of the present value, for COMBINE. */
export function derivativeForm(scope: Scope, cell: Cell, order: number, node: Node): LinearForm {
  const past = pastSamples(scope, cell, order, node);
  const gain = derivative(scope, [ONE, ...past.map(() => ZERO)]);
  return { known: derivative(scope, [ZERO, ...past]), terms: [{ cell, gain, node }] };
}

function extrapolation(scope: Scope, call: Call): Value {
  const { code } = scope;
  const { apply: routine, domain } = EXTRAPOLATIONS.get(call.name.key) ?? {};
  const degree = degreeOf(scope, call);
  const cell = subjectOf(scope, call);
  const argument = code.atom(scalarOf(scope, call.args[1]));
  const slope = derivativeOf(scope, cell, 1, call);
  const curved = (degree.constant ?? 2) === 2 ? divide(derivativeOf(scope, cell, 2, call), literal(2)) : ZERO;
  const bend = select(is(degree, "==", 2), curved, ZERO);
  const args = [argument, degree, readCell(scope, cell, call), slope, bend, presentTime(scope), stepLength(scope)];
  const value = code.temporary(apply(routine as Routine, ...args));
  const describe = (found: number) => ({
    code: "outside-domain",
    message: `${call.name.text} needs ${domain}, but was given ${shown(found)}.`,
  });
  if (domain) failIf(scope, isNotNumber(value), call, describe, argument);
  return value;
}

function historyValue(scope: Scope, call: Call, time: () => Value): Value {
  const { code } = scope;
  const [first] = call.args;
  const ofIntegral = first.kind === "call" && first.name.key === "integral";
  const cell = subjectOf(scope, call, ofIntegral ? first.args[0] : first);
  const slot = slotOf(cell, ofIntegral ? (cell.element.integral ?? notKept(call, cell)).value : undefined);
  const value = code.ask("real", code.machine.histories.valueAt, [positionOf(slot), time()]);
  const describe = (index: number): Problem => {
    const name = cellName(cell.element, index);
    return noHistory(ofIntegral ? `integral(${name})` : name);
  };
  failIf(scope, isNotNumber(value), call, describe, cell.index);
  return value;
}

type SimulationFunction = (scope: Scope, call: Call) => Value;

function taking(count: number, write: SimulationFunction): SimulationFunction {
  return (scope, call) => {
    requireArguments(call, count);
    return write(scope, call);
  };
}

export const SIMULATION_FUNCTIONS: ReadonlyMap<string, SimulationFunction> = new Map([
  ["prevval", taking(1, (scope, call) => pastOf(scope, subjectOf(scope, call), 1, call))],
  ["deriv", taking(1, (scope, call) => derivativeOf(scope, subjectOf(scope, call), 1, call))],
  ["deriv2", taking(1, (scope, call) => derivativeOf(scope, subjectOf(scope, call), 2, call))],
  ["integral", taking(1, (scope, call) => valueOfForm(scope, integralForm(scope, subjectOf(scope, call), call)))],
  ["delay", (scope, call) => delayedValue(scope, call)],
  ["histval", taking(2, (scope, call) => historyValue(scope, call, () => scalarOf(scope, call.args[1])))],
  ["histdef", taking(1, (scope, call) => historyValue(scope, call, () => scope.time ?? presentTime(scope)))],
  ...[...EXTRAPOLATIONS.keys()].map((name) => [name, extrapolation] as const),
]);
