import { cellIn, realArea } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import { literal, max, positionOf, variable } from "../../ir/values.ts";
import type { Expression, HistoryTarget } from "../../language/syntax.ts";
import { LIMITS } from "../../limits.ts";
import type { Element } from "../machine/element.ts";
import { startPast } from "../machine/start-past.ts";
import type { HistoryCode } from "../runtime/histories.ts";
import { sliceOf, slotOf } from "./cells.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { fold } from "./known-values.ts";
import { isScalar, requireLength } from "./lists.ts";
import { detached, type Frame, type Scope, varyingLocals } from "./scope.ts";
import { OWN_BASE } from "./writer.ts";

/** Binds a history to an element of `frame`. The expression stays unevaluated, in the names of `scope`. */
export function writeHistory(scope: Scope, frame: Frame, target: HistoryTarget, value: Expression): void {
  const { code } = scope;
  const slice = sliceOf(scope, target.reference, frame);
  const row = target.integral ? slice.element.integral?.value : slice.element.offset;
  // The history of an integral that the model never takes has nothing to act on.
  if (row === undefined) return;
  const [constant, ...more] = fold(scope, value);
  const { histories, linker } = code.machine;
  const where = [positionOf(slotOf(slice, row)), slice.length];
  if (more.length === 0 && !Number.isNaN(constant)) {
    code.host(histories.bind, ...where, literal(constant));
    return;
  }
  const { inner, parameters } = detached(scope);
  const [time, index, count] = [{ finite: true }, { whole: [0, LIMITS.elements] as const }, {}].map((facts) =>
    variable("real", facts),
  );
  const result = variable("real");
  const write = (): void => {
    const values = valuesOf({ ...inner, time }, value);
    if (!isScalar(values)) requireLength(inner, value, values, count);
    inner.code.set(result, values.at(index));
  };
  const entry = linker.entry(inner.code.procedure(write, { parameters: [time, index, count, ...parameters], result }));
  const history: HistoryCode = (at, k, length, base, ...locals) => entry.run(base, at, k, length, ...locals);
  code.consult(
    (address, length, ...context) => histories.bind(address, length, history, ...context),
    ...where,
    OWN_BASE,
    ...varyingLocals(scope),
  );
}

/** The longest delay of an element, or Infinity if only the run can tell. */
function writeReach(scope: Scope, element: Element): Value {
  const { model } = scope.frame;
  const bounds = (model.needs.elements.get(element.symbol.name.key)?.delays ?? []).map((delay) =>
    [delay, delay.kind === "limited" ? delay.limits.max : undefined].find((bound) => bound && model.isInvariant(bound)),
  );
  if (bounds.includes(undefined)) return literal(Infinity);
  const { code } = scope;
  const reach = code.mutable(literal(-Infinity));
  // The statement with that delay may never run, so its fault is not due yet.
  code.attempt(
    () => bounds.forEach((bound) => void code.set(reach, max(reach, scalarOf(scope, bound as Expression)))),
    () => code.set(reach, literal(Infinity)),
  );
  return reach;
}

/** Straight after INIT: the histories give the past its first samples, and variables their first values. */
export function writeStartOfPast(scope: Scope, elements: readonly Element[]): void {
  const { code, frame } = scope;
  const changing = elements.filter(
    ({ symbol, past }) => symbol.kind === "var" || symbol.kind === "input" || past.length > 0,
  );
  const delayed = elements.filter(({ delay }) => delay);
  const reaches = realArea(delayed.length);
  for (const [k, element] of delayed.entries()) code.store(cellIn(reaches, k), writeReach(scope, element));
  const start = (base: number): void => {
    const reachOf = new Map(delayed.map((element, k) => [element, code.machine.memory.cellsOf(reaches)[k]]));
    startPast(code.machine, frame.model, base, new Set([...changing, ...delayed]), reachOf);
  };
  code.host(start, OWN_BASE);
}
