// One call of an instance by a USE: DATA and histories the first time, then inputs, the step, and outputs.
import type { Timestep, Use } from "../../language/syntax.ts";
import { INFINITE, shown } from "../runtime/arithmetic.ts";
import { OWN, STARTED } from "../runtime/header.ts";
import { cellAt, rowOf, slotOf, stretchOf, writeCell, writeStretch } from "./cells.ts";
import type { ClassCode, Entry } from "./class-code.ts";
import { presentTime, stepLength } from "./clock.ts";
import { fillMissing, inOrderOfDefaults, writeSettings } from "./declarations.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { writeHistory } from "./histories.ts";
import { foldRange, within } from "./known-values.ts";
import { forEach, generate, requireLength } from "./lists.ts";
import type { Element } from "./model-class.ts";
import { comparison } from "./operators.ts";
import { dataInOrder } from "./placement.ts";
import { literal, ONE, truth, ZERO } from "./scalar.ts";
import { type Frame, failIf, localNames, type Scope, slotIn } from "./scope.ts";
import { writeRateWarning } from "./transfer-warnings.ts";

/** The callee's names with the caller's time, for its defaults and step limits. */
function inCallee(scope: Scope, frame: Frame): Scope {
  return { ...scope, frame, locals: new Map(), callee: undefined };
}

function invoke({ code }: Scope, frame: Frame, entry: Entry): void {
  const { unit, entries, shortStep } = frame.model.code as ClassCode;
  const base = code.address(slotIn(frame, 0));
  const name = entries[entry];
  if (unit !== code.unit) code.effect(`${code.unit.lateReference(() => unit.linked(name))}(${base});`);
  else if (entry === "step" && shortStep !== undefined && frame.base !== "o")
    code.effect(`{const o=${base};\n${shortStep}}`);
  else code.effect(`${name}(${base});`);
}

function bind(scope: Scope, frame: Frame, bindings: Use["data"]): void {
  for (const binding of bindings) {
    const values = valuesOf(scope, binding.value);
    writeStretch(scope, stretchOf(scope, binding.target, frame), values, binding);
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
    const from = code.address(slotIn(frame, element.offset));
    if (covered === "some") code.effect(`S.fill(NaN,${from},${from}+${element.length});`);
  }
  bind(scope, frame, use.inputs);
  for (const { element, covered } of inputs) {
    for (const piece of covered === "all" || element.length === 0 ? [] : element.symbol.declarations) {
      if (covered === "some" || !piece.value) fillMissing(callee, piece, use);
      else writeStretch(callee, stretchOf(callee, piece.reference), valuesOf(callee, piece.value), piece);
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
    failIf(scope, `!${truth(max)}||${truth(comparison(code, ">", min, max))}`, most.node, describe, min, max);
    const tooFine = (b: number) => ({
      code: "endless-loop",
      message: `TIMESTEP MAX is ${shown(b)}, which divides one step into more than ten million.`,
    });
    failIf(scope, `${stepLength(scope).code}>1e7*${max.code}`, most.node, tooFine, max);
  }
  code.store(slotIn(frame, OWN.minStep), min);
  code.store(slotIn(frame, OWN.maxStep), max);
}

function writeOutputs(scope: Scope, use: Use, frame: Frame): void {
  const { code } = scope;
  const { settled } = frame.model.code as ClassCode;
  for (const output of use.outputs) {
    const source = stretchOf(scope, output.source, frame);
    const target = stretchOf(scope, output.target);
    const values = generate(code, source.length, source.element.length, (index) =>
      code.load(slotOf(cellAt(scope, source, index))),
    );
    if (settled.has(rowOf(source.element), source.length.constant === 1 ? source.index.constant : undefined)) {
      writeStretch(scope, target, values, output);
      continue;
    }
    // An output that has no value yet leaves the caller's variable as it is.
    const length = source.length.constant === 1 ? target.length : requireLength(scope, output, values, target.length);
    forEach(code, length, (index) => {
      const value = code.atom(values.at(index));
      code.branch(`if(${value.code}===${value.code})`, () =>
        writeCell(scope, cellAt(scope, target, index), value, output),
      );
    });
  }
}

export function writeCall(caller: Scope, use: Use, frame: Frame): void {
  const { code } = caller;
  const scope = { ...caller, callee: () => frame };
  const { model } = frame;
  const compiled = model.code as ClassCode;
  if (model.ownClock) {
    const started = code.place(slotIn(frame, STARTED));
    // A function of its own, so that the code of every later step stays small.
    const parameters = [...new Set(["o", frame.base, ...localNames(scope)])];
    code.branch(`if(${started}!==${ONE.code})`, () => {
      code.effect(`${code.function(parameters, () => writeFirstCall(scope, use, frame))}(${parameters});`);
    });
  } else if (scope.phase !== "steady") writeFirstCall(scope, use, frame);
  if (scope.frame.model.traits.driver !== "ports") writeInputs(scope, use, frame);
  if (model.ownClock) {
    writeStepLimits(scope, use, frame);
    code.store(slotIn(frame, OWN.callerTime), presentTime(scope));
    code.store(slotIn(frame, OWN.callerStep), stepLength(scope));
    const clock = code.unit.lateReference(compiled.clock);
    code.effect(`${clock}.call(${code.address(slotIn(frame, 0))},${use.iterate});`);
  } else
    for (const name of scope.phase === "steady" ? (["step"] as const) : (["begin", "first"] as const))
      invoke(scope, frame, name);
  writeOutputs(scope, use, frame);
}
