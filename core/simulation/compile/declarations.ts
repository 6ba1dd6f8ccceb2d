// The values that an instance has before INIT: CONST, DATA and INPUT defaults, and what its directives ask for.
import { and, is, isNotNumber, literal, load, not, orElse, positionOf, ZERO } from "../../ir/values.ts";
import type { Directive, ElementDeclaration, Node } from "../../language/syntax.ts";
import type { Element } from "../machine/element.ts";
import { inOrderOfNeed, namesIn } from "../machine/mentions.ts";
import type { ModelClass } from "../machine/model-class.ts";
import { expressionsOfFunction } from "../machine/needs.ts";
import { requireDegree } from "./arguments.ts";
import { cellAt, cellName, distribute, rowOf, type Slice, sliceOf, slotOf, writeCell } from "./cells.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { writeHistory } from "./histories.ts";
import { forEach, single } from "./lists.ts";
import { type Frame, failIf, type Scope, slotIn } from "./scope.ts";

/** The elements of these kinds, each after those that its default names. */
export function inOrderOfDefaults(model: ModelClass, ...kinds: string[]): Element[] {
  const elements = model.elements().filter(({ symbol }) => kinds.includes(symbol.kind));
  return inOrderOfNeed(new Map(elements.map((element) => [element.symbol.name.key, element])), ({ symbol }) => {
    const names = namesIn(symbol.declarations.map(({ value }) => value));
    for (const key of names) {
      const declaration = model.model.functions.get(key);
      if (declaration) namesIn(expressionsOfFunction(declaration), names);
    }
    return names;
  });
}

/** Gives its default to each value of a declaration that has none. If there is no default, it fails at `asker`. */
export function fillMissing(scope: Scope, declaration: ElementDeclaration, asker: Node): void {
  const { code } = scope;
  const slice = sliceOf(scope, declaration.reference);
  const value =
    declaration.value ?? (scope.frame.model.traits.foreign && { ...declaration, kind: "number" as const, value: 0 });
  const missing = code.mutable(literal(-1));
  forEach(code, slice.length, (index) => {
    const cell = cellAt(scope, slice, index);
    code.when(and(isNotNumber(code.load(slotOf(cell))), is(missing, "<", 0)), () => code.set(missing, cell.index));
  });
  if (!value) {
    const kind = declaration.kind.toUpperCase();
    const describe = (index: number) => ({
      code: `missing-${declaration.kind}`,
      message: `The ${kind} "${cellName(slice.element, index)}" of ${scope.frame.model.model.name.text} has no value.`,
      hint: "Give it one where the model is used, or declare a {dflt:}.",
    });
    failIf(scope, is(missing, ">=", 0), asker, describe, missing);
    return;
  }
  code.seldom(is(missing, ">=", 0), () =>
    distribute(scope, slice, valuesOf(scope, value), declaration, (cell, fallback) => {
      const held = code.load(slotOf(cell));
      writeCell(scope, cell, orElse(held, fallback), declaration);
    }),
  );
}

function writeValues(scope: Scope, element: Element): void {
  const { code, frame } = scope;
  const known = frame.model.known(element) as Float64Array;
  const complete = !known.some(Number.isNaN);
  if (!complete) for (const piece of element.symbol.declarations) fillMissing(scope, piece, piece);
  else if (element.length === 1) code.store(slotIn(frame, element.offset), literal(known[0]));
  else code.consult((at) => code.machine.heap.set(known, at), positionOf(slotIn(frame, element.offset)));
  if (complete || element.symbol.declarations.length === 1) code.assigned.add(rowOf(element));
}

/** INTERPOLATION and DELAY CELLS, of a model or of its USE, for the instance `frame`. */
export function writeSettings(scope: Scope, frame: Frame, directives: readonly Directive[]): void {
  const { code } = scope;
  const settings = directives.filter((directive) => directive.kind !== "timestep");
  const inputs = frame.model.elements().filter(({ interpolation }) => interpolation !== undefined);
  // A named entry beats DFLT, so it is stored later.
  for (const setting of settings.toSorted((a, b) => Number(!!a.elements) - Number(!!b.elements))) {
    if (setting.kind === "interpolation" && inputs.length > 0) {
      const degree = single(requireDegree(scope, setting, scalarOf(scope, setting.value)));
      const slices: Slice[] =
        setting.elements?.map((reference) => sliceOf(scope, reference, frame)) ??
        inputs.map((element) => ({ frame, element, index: ZERO, length: literal(element.length) }));
      for (const slice of slices.filter(({ element }) => element.interpolation !== undefined)) {
        distribute(scope, slice, degree, setting, (cell, value) =>
          code.store(slotOf(cell, cell.element.interpolation), value),
        );
      }
    } else if (setting.kind === "delay-cells" && frame.model.cellsOffset >= 0) {
      // It is only a hint, so one that cannot be worked out stops nothing.
      const cells = slotIn(frame, frame.model.cellsOffset);
      const raise = (): void => {
        const count = code.atom(scalarOf(scope, setting.value));
        code.when(not(is(load(cells), ">=", count)), () => code.store(cells, count));
      };
      code.attempt(raise, () => {});
    }
  }
}

export function writeDeclarations(scope: Scope): void {
  const { frame } = scope;
  const { histories, directives } = frame.model.model;
  for (const element of inOrderOfDefaults(frame.model, "const", "data")) writeValues(scope, element);
  for (const { target, value } of histories) if (value) writeHistory(scope, frame, target, value);
  writeSettings(scope, frame, directives);
}
