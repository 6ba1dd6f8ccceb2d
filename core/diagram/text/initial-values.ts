// The value that a signal has at the first step, as an expression. A wire that is delayed by a step reads it at the start.
import { isBracketedList, isNumber, listItems, substitute } from "../../blocks/expression-text.ts";
import { startsInModel } from "../../blocks/model-initial-values.ts";
import { isPredefinedValue, PREDEFINED_FUNCTIONS } from "../../language/predefined.ts";
import { limits, plainSum } from "./exec-text.ts";
import type { Step } from "./model-types.ts";
import { baseName } from "./names.ts";
import { numberIn } from "./parameters.ts";
import type { Placement } from "./placement.ts";
import { terminalParts } from "./scopes.ts";

/** Signals that part and meet again can double the text at each block. */
const LONGEST = 1500;
const DEEPEST = 200;

type LookUp = (element: string) => string | undefined;

/** Puts in what `lookUp` gives for each name or element. Undefined if it has nothing for one, or the text cannot be said. */
function withStarts(text: string, lookUp: LookUp, past: LookUp): string | undefined {
  if (/\.\.|\b(random|deriv2?|integral|predval|predtime|backval|backtime|histval) ?\(/i.test(text)) return undefined;
  // While the text is worked on, `x[2]` is the one word `x__2`, and the past of x is `past__x`.
  const marked = text
    .replace(/\b(\w+)\[(\d+)\]/g, "$1__$2")
    .replace(/\b(?:prevval\((\w+)|delay\((\w+),(?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/gi, "past__$1$2");
  let complete = !/\[|\b(prevval|delay) ?\(/i.test(marked);
  const result = substitute(marked, (word) => {
    if (/^(and|or|not|mod)$/i.test(word) || isPredefinedValue(word.toLowerCase()))
      return /^(t|starttime)$/i.test(word) ? "0" : undefined;
    const element = word.replace(/^past__/, "").replace(/__(\d+)$/, "[$1]");
    const value = word.startsWith("past__") ? past(element) : lookUp(element);
    complete &&= value !== undefined;
    return value;
  });
  return complete && result.length <= LONGEST ? result : undefined;
}

/** Follows definitions back, each once. One that needs itself has no start. */
function follower(define: (element: string, follow: LookUp) => string | undefined): LookUp {
  const known = new Map<string, string | undefined>();
  let depth = 0;
  const follow: LookUp = (element) => {
    if (known.has(element) || depth > DEEPEST) return known.get(element);
    known.set(element, undefined);
    depth++;
    const text = define(element, follow);
    depth--;
    const number = text && !isNumber(text) ? numberIn(text, new Map()) : undefined;
    return known.set(element, number === undefined ? text : String(Number(number.toPrecision(15)))).get(element);
  };
  return follow;
}

/** `x[2..4] := y[1..3]` as three pairs. */
function byElement([inner, outer]: [string, string]): [string, string][] {
  const [, name, from, to] = /^(\w+)\[(\d+)\.\.(\d+)\]$/.exec(inner) ?? [];
  if (!name) return [[inner, outer]];
  const items = isBracketedList(outer) ? listItems(outer) : undefined;
  return Array.from({ length: Number(to) - Number(from) + 1 }, (_, k) => [
    `${name}[${Number(from) + k}]`,
    items?.[k] ?? outer.replace(/\[1\.\.\d+\]$/, `[${k + 1}]`),
  ]);
}

function callsOwnFunction(text: string): boolean {
  return [...text.matchAll(/(\w+)\(/g)].some(([, name]) => !PREDEFINED_FUNCTIONS.has(name.toLowerCase()));
}

/** What an output of a USE starts from, in the caller's names. */
function throughModel({ action, definition }: Step, target: string, outer: (text: string) => string | undefined) {
  if (action.form !== "use" || !definition) return undefined;
  const text = definition.lines.map((line) => line.text).join("\n");
  const { starts, before, histories } = startsInModel(text);
  const [name] = action.outputs.flatMap(byElement).find(([, bound]) => bound === target) ?? [];
  const pairs = [...action.data, ...action.inputs].flatMap(byElement);
  const given = new Map(pairs.map(([inner, value]) => [inner.toLowerCase(), value]));
  const resolved = (expression: string | undefined, follow: LookUp): string | undefined =>
    expression === undefined || callsOwnFunction(expression)
      ? undefined
      : withStarts(expression, follow, (element) => resolved(histories.get(element.toLowerCase()), follow));
  const follow = follower((element, next) => {
    const value = given.get(element.toLowerCase());
    if (value !== undefined) return outer(value);
    return resolved(starts.get(element.toLowerCase()), next) ?? resolved(before.get(element.toLowerCase()), next);
  });
  return name && follow(name);
}

/** Gives the start of an element, where it can be said without running anything. `noPast` stands for a lacking history. */
export function startsOf({ storage, root, ports }: Placement, steps: readonly Step[], noPast?: string): LookUp {
  const writers = new Map(steps.flatMap((step) => step.targets.map((target) => [target, step] as const)));
  const { declared, data } = root.netlist;
  const fixed = new Set([...declared.constants, ...data.map(({ name }) => baseName(name).toLowerCase())]);
  for (const { block } of terminalParts(root.netlist, "input")) fixed.add(`${ports.get(block.id)?.name.toLowerCase()}`);
  return follower((element, follow) => {
    const step = writers.get(element);
    const resolved = (text: string): string | undefined =>
      withStarts(text, follow, (past) => storage.histories.get(past) ?? noPast);
    const key = baseName(element).toLowerCase();
    const fromDeclarations = declared.histories.has(key) ? `histval(${element}, starttime)` : element;
    const declaredStart = declared.started.has(key) ? fromDeclarations : undefined;
    if (!step) return fixed.has(key) ? element : declaredStart;
    const { action } = step;
    switch (action.form) {
      case "sum":
        return resolved(plainSum(action.terms) + limits(action));
      case "assignment":
        return resolved(action.value);
      case "integral":
        return action.initial || undefined;
      case "transfer":
        return storage.histories.get(element) ?? declaredStart;
      case "statements": {
        const value = startsInModel(`MODEL m EXEC\n${action.text}\nENDEXEC ENDMODEL`).starts.get(element.toLowerCase());
        return (value && resolved(value)) ?? declaredStart;
      }
      default:
        return throughModel(step, element, resolved);
    }
  });
}
