// Writes the functions of a class. EXEC is written twice: the first step has rules of its own, and what it is sure to
// assign needs no check in the later ones.

import type { Procedure } from "../../ir/form.ts";
import { ONE } from "../../ir/values.ts";
import type { Statement } from "../../language/syntax.ts";
import { Assigned } from "../machine/assigned.ts";
import type { ClassCode } from "../machine/class-code-types.ts";
import type { Element } from "../machine/element.ts";
import { namesInStatements } from "../machine/mentions.ts";
import type { ModelClass } from "../machine/model-class.ts";
import { STARTED } from "../runtime/header.ts";
import { rowOf } from "./cells.ts";
import { writeDeclarations } from "./declarations.ts";
import { endsStep, writeEndOfStep } from "./end-of-step.ts";
import { writeForeignCall } from "./foreign.ts";
import { writeStartOfPast } from "./histories.ts";
import { classScope } from "./known-values.ts";
import { clockProcedure } from "./own-clock.ts";
import { writePauseAtEnd } from "./pause-points.ts";
import type { Compiler } from "./scope.ts";
import { type Scope, slotIn } from "./scope.ts";
import { writeStatement, writeStatements } from "./statements.ts";

/** A statement, or the end of the step for one element. */
type Step = Statement | Element;

/**
 * EXEC with the end of the step worked in: an element's past moves on right after the last statement that names it,
 * while its values are still at hand. A debugger must see the past unmoved, so there it waits for the end. Each statement
 * comes with the ends that follow it.
 */
function stepsOf(model: ModelClass, elements: readonly Element[]): Step[][] {
  const { exec } = model.model;
  const waiting = new Map<string, Element>();
  const last: Element[] = [];
  for (const element of elements.filter(endsStep)) {
    const { key } = element.symbol.name;
    if (model.context.debugging || element.hidden || model.needs.usedAnywhere.has(key)) last.push(element);
    else waiting.set(key, element);
  }
  const ended = new Map<Statement, Element[]>();
  for (const statement of exec.toReversed()) {
    const named = [...(waiting.size > 0 ? namesInStatements([statement]) : [])].flatMap((key) => {
      const element = waiting.get(key);
      return element && waiting.delete(key) ? element : [];
    });
    ended.set(statement, named.reverse());
  }
  return [
    ...exec.map((statement) => [statement, ...(ended.get(statement) ?? [])]),
    ...[...waiting.values(), ...last].map((element) => [element]),
  ];
}

export function compileClass(compiler: Compiler, model: ModelClass): ClassCode {
  const elements = model.elements();
  const start = classScope(compiler, model);
  const { code } = start;
  const groups = stepsOf(model, elements);
  const writeStep = (scope: Scope): void => {
    if (model.traits.foreign) writeForeignCall(scope, model.traits.foreign, "exec");
    const write = (step: Step): void => {
      if ("kind" in step) writeStatement(scope, step);
      else writeEndOfStep(scope, step);
      if (step === model.model.exec.at(-1)) writePauseAtEnd(scope);
    };
    for (const group of groups) code.group(() => group.forEach(write));
  };

  const prepare = code.procedure(() => writeDeclarations(start));
  for (const each of elements)
    if (each.symbol.kind === "input" && each.symbol.declarations.length === 1) code.assigned.add(rowOf(each));
  const begin = code.procedure(() => {
    code.store(slotIn(start.frame, STARTED), ONE);
    writeStatements({ ...start, certain: false }, model.model.init);
    writeStartOfPast(start, elements);
    if (model.traits.foreign) writeForeignCall(start, model.traits.foreign, "init");
  });
  const first = code.procedure(() => writeStep({ ...start, phase: "first" }));
  const settled = new Assigned(code.assigned);
  const step = code.procedure(() => writeStep({ ...start, phase: "steady" }), { hot: true });
  const procedures = { prepare, begin, first, step };
  const clocks = new Map<boolean, Procedure>();
  const clock = (iterate: boolean): Procedure => {
    if (!clocks.has(iterate)) clocks.set(iterate, clockProcedure(compiler, model, procedures, iterate));
    return clocks.get(iterate) as Procedure;
  };
  return { procedures, settled, clock };
}
