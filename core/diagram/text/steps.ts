// Turns placed blocks into steps, each with the elements that it reads and assigns, and gathers their histories.
import { type Equation, sum } from "../../blocks/equations.ts";
import { asPrimary } from "../../blocks/expression-text.ts";
import { Binder, elementsOf } from "./bind.ts";
import { startsOf } from "./initial-values.ts";
import type { Action, Definition, PlacedPart, Step } from "./model-types.ts";
import { baseName, identifier } from "./names.ts";
import { blockKey, type Placement } from "./placement.ts";
import { scopedName } from "./scopes.ts";
import type { Storage } from "./storage.ts";

const isInput = ({ part }: PlacedPart, name: string): boolean => part.resolved.inputs.some(({ id }) => id === name);

/** Each element of the named signals, with its value from `values`. */
export function byElement(placed: PlacedPart, values: Record<string, string> | undefined): [string, string, string][] {
  const result: [name: string, element: string, value: string][] = [];
  for (const [name, value] of Object.entries(values ?? {})) {
    if (!placed.signals.get(name)?.variable) continue;
    for (let repeat = 1; repeat <= placed.repeat; repeat++) {
      const binder = new Binder(placed, repeat);
      for (const element of binder.elements(name)) result.push([name, element, binder.text(value)]);
    }
  }
  return result;
}

/** Gives the block a copy of each input whose history or integral is already spoken for. */
function ownOperands(placed: PlacedPart, storage: Storage, copied: boolean): Equation[] {
  const { behaviour, signals, repeat } = placed;
  const toCopy = new Set<string>(copied ? ["u"] : []);
  const shared = (name: string): boolean => (signals.get(name)?.variable?.width ?? 1) < repeat;
  for (const [name, element, value] of byElement(placed, behaviour.histories)) {
    if (isInput(placed, name) && (shared(name) || !storage.acceptsHistory(element, value))) toCopy.add(name);
  }
  for (const equation of behaviour.equations) {
    if (equation.form !== "integral" || !equation.initial || !isInput(placed, equation.operand)) continue;
    const elements = byElement(placed, { [equation.operand]: "0" });
    if (shared(equation.operand) || elements.some(([, element]) => !storage.acceptsIntegral(element))) {
      toCopy.add(equation.operand);
    }
  }
  return [...toCopy].map((name) => {
    const wanted = scopedName(placed.scope, `${identifier(placed.part.block.name, 18)}_${name === "u" ? "in" : name}`);
    signals.set(`shared_${name}`, new Binder(placed, 1).source(name));
    signals.set(name, { variable: storage.variable(wanted, repeat), wires: [] });
    return sum(name, [["1", `shared_${name}`]]);
  });
}

function withResets(equation: Equation): Action[] {
  if (equation.form !== "integral" || !equation.reset) return [equation];
  return [{ form: "reset", operand: equation.operand, ...equation.reset }, equation];
}

/**
 * Lets each delayed wire read its signal's own start at the first step. That becomes the signal's history, unless a block
 * that reads the signal has given it another.
 */
function startDelays(placement: Placement, steps: Step[]): void {
  const { storage, delays } = placement;
  const startOf = startsOf(placement, steps);
  // A loop without memory has no start but what its delay gives it.
  const fromZero = startsOf(placement, steps, "0");
  const writers = new Map(steps.flatMap((step) => step.targets.map((target) => [target, step] as const)));
  const ownsHistory = (element: string): boolean => {
    const placed = writers.get(element)?.placed;
    return !!placed && byElement(placed, placed.behaviour.histories).some(([, own]) => own === element);
  };
  const found = delays.flatMap(({ place, variable, previous }) =>
    elementsOf(variable).map((element, k) => ({
      place,
      element,
      start: startOf(element),
      reader: previous && writers.get(elementsOf(previous)[k]),
    })),
  );
  for (const { place, element, start, reader } of found) {
    const writer = writers.get(element)?.action;
    const isLogic = writer?.form === "assignment" && writer.jumps === true;
    if (!start && !isLogic && !fromZero(element) && place.wire.delay !== "always" && storage.lacksStart(element)) {
      const message = `The one-step delay after this block reads 0 at t = 0, as the start of ${baseName(element)} cannot be told. Move the delay to the output of a block with an initial value, or put in a Unit delay that has one.`;
      place.scope.findings.push({ code: "delay-start", block: place.wire.from.block, message, warning: true });
    }
    storage.historyIfNone(element, start ?? "0");
    const history = storage.histories.get(element);
    if (!start || !history || history === start || ownsHistory(element) || reader?.action.form !== "assignment")
      continue;
    const value = `(t > starttime)*${reader.action.value} + (t = starttime)*${asPrimary(start)}`;
    reader.action = { ...reader.action, value };
    reader.unlike = true;
  }
}

export function stepsOf(
  placement: Placement,
  define: (name: string, text: string) => Definition,
  copied: ReadonlySet<string>,
) {
  const { placed: all, storage } = placement;
  // A block's own histories come first: those who only read a signal must fit in with them.
  for (const placed of all) {
    for (const [name, element, value] of byElement(placed, placed.behaviour.histories)) {
      if (!isInput(placed, name)) storage.ownHistory(element, value);
    }
  }
  const steps: Step[] = [];
  for (const placed of all) {
    const { behaviour, repeat, scope, part } = placed;
    const templates = [
      ...ownOperands(placed, storage, copied.has(blockKey(scope, part.block.id)) && isInput(placed, "u")),
      ...behaviour.equations,
    ].flatMap(withResets);
    for (const [, element, value] of byElement(placed, behaviour.histories)) storage.historyIfNone(element, value);
    for (const [name, , time] of byElement(placed, behaviour.delays)) {
      const { variable } = new Binder(placed, 1).source(name);
      if (variable) storage.delay(variable, time);
    }
    for (let element = 1; element <= repeat; element++) {
      for (const template of templates) {
        const binder = new Binder(placed, element);
        const action = binder.action(template);
        const step: Step = {
          placed,
          element,
          template,
          action,
          targets: binder.targets(template),
          reads: binder.reads,
        };
        if (action.form === "integral") {
          if (action.initial) storage.integrals.set(action.operand, action.initial);
          if (action.reset)
            step.reads.push({ element: `integral(${action.operand})`, source: { wires: [] }, hard: false });
        }
        if (action.form === "use") {
          step.definition = placed.definition ?? define(action.model, action.text);
          step.instance = storage.instances.take(
            scopedName(scope, `${part.block.name}${repeat > 1 ? `_${element}` : ""}`),
          );
        }
        steps.push(step);
      }
    }
  }
  for (const placed of all) {
    for (const [, element, value] of byElement(placed, placed.behaviour.otherwise)) {
      if (storage.lacksHistory(element)) storage.histories.set(element, value);
    }
  }
  if (placement.delays.length > 0) startDelays(placement, steps);
  return steps;
}
