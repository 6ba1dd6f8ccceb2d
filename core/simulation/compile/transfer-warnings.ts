// What runs well here but would not in ATP, and what runs as in ATP but not as its writer expects.

import { cellIn, realArea } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import { divide, is, load, multiply, positionOf } from "../../ir/values.ts";
import { digitsProblem, warnedOfDigits } from "../../language/checks/transfer-digits.ts";
import type { Node } from "../../language/syntax.ts";
import { highestPower, NEAR_TAPS, orderOf } from "../machine/needs.ts";
import { shown, TOLERANCE } from "../runtime/arithmetic.ts";
import { SAME_CURVE } from "../runtime/filter-past.ts";
import { STARTED } from "../runtime/header.ts";
import { slotOf } from "./cells.ts";
import { presentTime, stepLength } from "./clock.ts";
import { bothSides, powersUpTo } from "./coefficients.ts";
import { type Frame, type Scope, slotIn } from "./scope.ts";
import { isSampled, type Place } from "./transfer-place.ts";
import { OWN_BASE } from "./writer.ts";

/** With a step this many times the time constant, ringing takes over ten steps to halve. */
const RINGING_RATIO = 60;
/** A history that starts from zero is taken for a wave that turns by this many radians in a step. */
const SLOW_TURN = 1e-3;

/** `coefficients` are those of the numerator and then the denominator, or the slot at which they begin. */
export function writeDigitsWarning({ scope, statement }: Place, coefficients: number[] | Address): void {
  const { code } = scope;
  const { machine } = code;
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
  code.consult(judge, OWN_BASE, positionOf(coefficients), stepLength(scope));
}

/** About how many times further than an ordinary step response the output swings after such a jump. */
function joltOf(numerator: readonly number[], denominator: readonly number[], step: number): number {
  const [b, a] = [numerator.map(Math.abs), denominator.map(Math.abs)];
  const [zeros, order] = [b, a].map((side) => side.findLastIndex((value) => value > 0));
  const gain = Math.max(...b.map((value, k) => (a[k] > 0 ? value / a[k] : 0)));
  return (b[zeros] * step ** (1 - zeros)) / 2 ** (order - zeros) / Math.max(a[1], Math.sqrt(a[0] * a[2])) / gain;
}

/**
 * At a first step that is not solved, the output stays on its history even if the input jumps from its own. With s² or
 * more above, the equation takes that for a slope of the jump divided by the step, and the output swings far beyond it.
 */
export function writeJoltWarning({ scope, statement, operand }: Place): void {
  if (statement.kind !== "transfer" || isSampled(statement) || highestPower(statement.numerator) < 2) return;
  const { code } = scope;
  const { machine } = code;
  const { name } = operand.element;
  const order = orderOf(statement);
  const judge = (base: number, address: number, time: number, step: number, ...sides: number[]): void => {
    const [value, history] = [machine.heap[address], machine.histories.valueAt(address, time)];
    const size = Math.abs(history) + Math.abs(history - machine.histories.valueAt(address, time - step)) / SLOW_TURN;
    const jump = Math.abs(value - history);
    const swing = joltOf(sides.slice(0, order + 1), sides.slice(order + 1), step);
    if (!(jump > SAME_CURVE * size && swing > 3 && jump * swing > 0.01 * size)) return;
    machine.warnOnce(statement.operand, base, () => ({
      code: "transfer-jolted",
      message: `"${name}" starts at ${shown(value)} but its history ends at ${shown(history)}. The output cannot follow in the first step, and will swing far because of it.`,
      hint: `Make the history of "${name}" agree with its start, or put the function in a COMBINE, which solves the first step.`,
    }));
  };
  const sides = realArea(2 * order + 2);
  for (const [k, value] of bothSides(scope, statement, powersUpTo(order)).entries())
    code.store(cellIn(sides, k), value);
  code.consult(
    (base, at, time, step) => judge(base, at, time, step, ...machine.memory.cellsOf(sides)),
    OWN_BASE,
    positionOf(slotOf(operand)),
    presentTime(scope),
    stepLength(scope),
  );
}

/**
 * After a first step that is not solved. The trapezoidal rule turns a time constant far below the step into a mode that
 * alternates and hardly decays, and a plot of every other sample shows that as a steady wrong value.
 */
export function writeRingingWarning({ scope, statement, target, operand }: Place): void {
  const { code } = scope;
  const { machine } = code;
  const [gain, , level, lag] = bothSides(scope, statement, [0, 1]);
  const step = stepLength(scope);
  const isShort = (time: number, length: number): boolean => time > 0 && time < length / RINGING_RATIO;
  const known = lag.constant !== undefined && level.constant !== undefined && step.constant !== undefined;
  if (known && !isShort(Number(lag.constant) / Number(level.constant), Number(step.constant))) return;
  const judge = (base: number, time: number, length: number, output: number, steady: number): void => {
    if (!isShort(time, length) || !(Math.abs(output - steady) > 0.01 * Math.abs(steady))) return;
    machine.warnOnce(statement.target, base, () => ({
      code: "transfer-rings",
      message: `"${target.element.name}" starts at ${shown(output)}, away from the ${shown(steady)} that its input asks for. Its time constant of ${shown(time)} s is far below the step, so it will alternate about that value.`,
      hint: "Make the time constant 0 for a plain gain, start the output from that value, or shorten the step.",
    }));
  };
  const steady = multiply(divide(gain, level), code.load(slotOf(operand)));
  code.consult(judge, OWN_BASE, divide(lag, level), step, code.load(slotOf(target)), steady);
}

/** TIMESTEP MIN waits for a whole number of the caller's steps, and a zfun counts in those waits. */
export function writeRateWarning(scope: Scope, frame: Frame, node: Node, least: Value): void {
  if (!frame.model.needs.sampled) return;
  const { code } = scope;
  const { machine } = code;
  const judge = (base: number, period: number, step: number): void => {
    const taken = step * Math.ceil((period / step) * (1 - TOLERANCE));
    if (period <= step || taken - period <= 1e-4 * period) return;
    machine.warnOnce(node, base, () => ({
      code: "sample-rate",
      message: `TIMESTEP MIN is ${shown(period)} s, which is no multiple of the step, so the zfun in this model samples every ${shown(taken)} s.`,
      hint: "Choose a step that divides the period, or call the model only at the steps nearest to the sample times.",
    }));
  };
  code.seldom(is(load(slotIn(frame, STARTED)), "!=", 1), () => code.consult(judge, OWN_BASE, least, stepLength(scope)));
}

/** `flag` is set when a chain has had to guess at the high derivatives of its past. */
export function writeUnsureWarning({ scope: { code }, statement, target }: Place, flag: Address): void {
  const warn = (base: number): void =>
    code.machine.warnOnce(statement.target, base, () => ({
      code: "transfer-unsure",
      message: `After a limit, an assignment or a change of coefficients, "${target.element.name}" depends on higher derivatives than the samples can tell at this step, so it may be off from here on.`,
      hint: "Write it as a chain of first- and second-order functions.",
    }));
  code.seldom(is(load(flag), "==", 1), () => code.consult(warn, OWN_BASE));
}
