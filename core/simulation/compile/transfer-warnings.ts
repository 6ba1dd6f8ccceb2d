// What runs well here but would not in ATP, and what runs as in ATP but not as its writer expects.
import { digitsProblem, warnedOfDigits } from "../../language/checks/transfer-digits.ts";
import { shown } from "../runtime/arithmetic.ts";
import { slotOf } from "./cells.ts";
import { presentTime, stepLength } from "./clock.ts";
import { highestPower, NEAR_TAPS, orderOf } from "./needs.ts";
import { isSampled, type Place } from "./transfer.ts";
import type { Slot } from "./writer.ts";

/** `coefficients` are those of the numerator and then the denominator, or the slot at which they begin. */
export function writeDigitsWarning({ scope, statement }: Place, coefficients: number[] | Slot): void {
  const { code } = scope;
  const { machine } = code.unit;
  const order = orderOf(statement);
  const sampled = isSampled(statement);
  if (order < 2 || (sampled && order > NEAR_TAPS) || warnedOfDigits.has(statement)) return;
  const problemOf = (all: number[], step: number) =>
    digitsProblem(all.slice(0, order + 1), all.slice(order + 1), step, sampled);
  if (Array.isArray(coefficients)) {
    const problem = problemOf(coefficients, machine.options.dt);
    if (problem) machine.warnOnce(statement, undefined, () => problem);
    return;
  }
  const judge = (base: number, at: number, step: number): void => {
    const problem = problemOf([...machine.heap.subarray(at, at + 2 * order + 2)], step);
    if (problem) machine.warnOnce(statement, base, () => problem);
  };
  code.line(`${code.unit.reference(judge)}(o,${code.address(coefficients)},${stepLength(scope).code});`);
}

/**
 * At a first step that is not solved, the output stays on its history even if the input jumps from its own. With s² or
 * more above, the equation takes that for a slope of the jump divided by the step, and the output swings far beyond it.
 */
export function writeJoltWarning({ scope, statement, operand }: Place): void {
  if (statement.kind !== "transfer" || isSampled(statement) || highestPower(statement.numerator) < 2) return;
  const { code } = scope;
  const { machine } = code.unit;
  const { name } = operand.element;
  const judge = (base: number, address: number, time: number, step: number): void => {
    const [value, history] = [machine.heap[address], machine.histories.valueAt(address, time)];
    const rise = history - machine.histories.valueAt(address, time - step);
    if (!(Math.abs(value - history) > 1e-6 * Math.abs(history) + 2 * Math.abs(rise))) return;
    machine.warnOnce(statement.operand, base, () => ({
      code: "transfer-jolted",
      message: `"${name}" starts at ${shown(value)} but its history ends at ${shown(history)}. The output cannot follow in the first step, and will swing far because of it.`,
      hint: `Make the history of "${name}" agree with its start, or put the function in a COMBINE, which solves the first step.`,
    }));
  };
  const args = [code.address(slotOf(operand)), presentTime(scope).code, stepLength(scope).code];
  code.line(`${code.unit.reference(judge)}(o,${args});`);
}
