// One call of an instance by a USE: DATA and histories the first time, then inputs, the step, and outputs.

import { is, isNumber, literal, load, multiply, not, or, ZERO } from "../../ir/values.ts";
import type { Timestep, Use } from "../../language/syntax.ts";
import type { ClassCode } from "../machine/class-code-types.ts";
import type { Element } from "../machine/element.ts";
import { comparison, truth } from "../operators.ts";
import { INFINITE, shown } from "../runtime/arithmetic.ts";
import { OWN, STARTED } from "../runtime/header.ts";
import { cellAt, rowOf, sliceOf, slotOf, writeCell, writeSlice } from "./cells.ts";
import { presentTime, stepLength } from "./clock.ts";
import { fillMissing, inOrderOfDefaults, writeSettings } from "./declarations.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { writeHistory } from "./histories.ts";
import { foldRange, within } from "./known-values.ts";
import { forEach, generate, requireLength } from "./lists.ts";
import { dataInOrder } from "./placement.ts";
import { type Frame, failIf, type Scope, slotIn } from "./scope.ts";
import { writeRateWarning } from "./transfer-warnings.ts";
import { UNASSIGNED } from "./writer.ts";

/** The callee's names with the caller's time, for its defaults and step limits. */
function inCallee(scope: Scope, frame: Frame): Scope {
  return { ...scope, frame, locals: new Map(), callee: undefined };
}

function invoke({ code }: Scope, frame: Frame, name: keyof ClassCode["procedures"]): void {
  code.call((frame.model.code as ClassCode).procedures[name], slotIn(frame, 0));
}

function bind(scope: Scope, frame: Frame, bindings: Use["data"]): void {
  for (const binding of bindings) {
    const values = valuesOf(scope, binding.value);
    writeSlice(scope, sliceOf(scope, binding.target, frame), values, binding);
  }
}

function writeFirstCall(scope: Scope, use: Use, frame: Frame): void {
  const { code } = scope;
  if (frame.model.ownClock) {
    // For defaults that name the time. The instance works out its own step when its inputs are there.
    for (const slot of [OWN.time, OWN.endTime]) code.store(slotIn(frame, slot), presentTime(scope));
    for (const slot of [OWN.step, OWN.fullStep]) code.store(slotIn(frame, slot), stepLength(scope));
  }
  bind(scope, frame, dataInOrder(use));
  invoke(scope, frame, "prepare");
  for (const { target, value } of use.histories) writeHistory(scope, frame, target, value);
  writeSettings(scope, frame, use.directives);
  if (scope.frame.model.traits.driver !== "ports") return;
  for (const { symbol } of inOrderOfDefaults(frame.model, "input")) {
    for (const piece of symbol.declarations) if (piece.value) fillMissing(inCallee(scope, frame), piece, use);
  }
}

/** Which values of an input the USE is sure to give. */
function coverage(scope: Scope, use: Use, element: Element): "all" | "none" | "some" {
  const bindings = use.inputs.filter(({ target }) => target.name.key === element.symbol.name.key);
  if (bindings.length === 0) return "none";
  const covered = new Uint8Array(element.length);
  for (const { target } of bindings) {
    const { from, count } = within(element, foldRange(scope, target));
    if (from >= 0 && count > 0) covered.fill(1, from, from + count);
  }
  return covered.includes(0) ? "some" : "all";
}

function writeInputs(scope: Scope, use: Use, frame: Frame): void {
  const { code } = scope;
  const callee = inCallee(scope, frame);
  const inputs = inOrderOfDefaults(frame.model, "input").map((element) => ({
    element,
    covered: coverage(scope, use, element),
  }));
  for (const { element, covered } of inputs) {
    if (covered === "some") code.fill(slotIn(frame, element.offset), element.length, UNASSIGNED);
  }
  bind(scope, frame, use.inputs);
  for (const { element, covered } of inputs) {
    for (const piece of covered === "all" || element.length === 0 ? [] : element.symbol.declarations) {
      if (covered === "some" || !piece.value) fillMissing(callee, piece, use);
      else writeSlice(callee, sliceOf(callee, piece.reference), valuesOf(callee, piece.value), piece);
    }
  }
}

function writeStepLimits(scope: Scope, use: Use, frame: Frame): void {
  const { code } = scope;
  const find = (side: "min" | "max") => {
    const has = (directive: Use["directives"][number]): directive is Timestep =>
      directive.kind === "timestep" && !!directive[side];
    const mine = use.directives.findLast(has)?.[side];
    const node = mine ?? frame.model.model.directives.findLast(has)?.[side];
    return node && { node, value: code.atom(scalarOf(mine ? scope : inCallee(scope, frame), node)) };
  };
  const [least, most] = [find("min"), find("max")];
  const [min, max] = [least?.value ?? ZERO, most?.value ?? literal(INFINITE)];
  if (least) writeRateWarning(scope, frame, least.node, min);
  if (most) {
    const describe = (a: number, b: number) => ({
      code: "bad-timestep",
      message:
        b > 0
          ? `TIMESTEP MIN is ${shown(a)}, above the MAX of ${shown(b)}.`
          : `TIMESTEP MAX is ${shown(b)}, but it must be above 0.`,
    });
    failIf(scope, or(not(truth(max)), comparison(">", min, max)), most.node, describe, min, max);
    const tooFine = (b: number) => ({
      code: "endless-loop",
      message: `TIMESTEP MAX is ${shown(b)}, which divides one step into more than ten million.`,
    });
    failIf(scope, is(stepLength(scope), ">", multiply(literal(1e7), max)), most.node, tooFine, max);
  }
  code.store(slotIn(frame, OWN.minStep), min);
  code.store(slotIn(frame, OWN.maxStep), max);
}

function writeOutputs(scope: Scope, use: Use, frame: Frame): void {
  const { code } = scope;
  const { settled } = frame.model.code as ClassCode;
  for (const output of use.outputs) {
    const source = sliceOf(scope, output.source, frame);
    const target = sliceOf(scope, output.target);
    const values = generate(code, source.length, source.element.length, (index) =>
      code.load(slotOf(cellAt(scope, source, index))),
    );
    if (settled.has(rowOf(source.element), source.length.constant === 1 ? source.index.constant : undefined)) {
      writeSlice(scope, target, values, output);
      continue;
    }
    // An output that has no value yet leaves the caller's variable as it is.
    const length = source.length.constant === 1 ? target.length : requireLength(scope, output, values, target.length);
    forEach(code, length, (index) => {
      const value = code.atom(values.at(index));
      code.when(isNumber(value), () => writeCell(scope, cellAt(scope, target, index), value, output));
    });
  }
}

export function writeCall(caller: Scope, use: Use, frame: Frame): void {
  const { code } = caller;
  const scope = { ...caller, callee: () => frame };
  const { model } = frame;
  if (model.ownClock) {
    code.seldom(is(load(slotIn(frame, STARTED)), "!=", 1), () => writeFirstCall(scope, use, frame));
  } else if (scope.phase !== "steady") writeFirstCall(scope, use, frame);
  if (scope.frame.model.traits.driver !== "ports") writeInputs(scope, use, frame);
  if (model.ownClock) {
    writeStepLimits(scope, use, frame);
    code.store(slotIn(frame, OWN.callerTime), presentTime(scope));
    code.store(slotIn(frame, OWN.callerStep), stepLength(scope));
    code.call((model.code as ClassCode).clock(use.iterate), slotIn(frame, 0));
  } else
    for (const name of scope.phase === "steady" ? (["step"] as const) : (["begin", "first"] as const))
      invoke(scope, frame, name);
  writeOutputs(scope, use, frame);
}
