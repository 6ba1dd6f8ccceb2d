// Short ways to write the parts of a definition.
import type { BlockDefinition, Parameter, Port, Values } from "./block-types.ts";
import type { Bounds } from "./equations.ts";
import { listItems } from "./expression-text.ts";

type Optional = "category" | "parameters" | "inputs" | "outputs" | "stem";

/** A block has no parameters, an input `u` and an output `y`, unless it says otherwise. */
export type BlockSpec = Omit<BlockDefinition, Optional> & Partial<Pick<BlockDefinition, Exclude<Optional, "category">>>;

export function category(name: BlockDefinition["category"], drafts: BlockSpec[]): BlockDefinition[] {
  return drafts.map((draft) => ({
    category: name,
    stem: draft.kind.split("-")[0],
    parameters: [],
    inputs: [{ id: "u" }],
    outputs: [{ id: "y" }],
    ...draft,
  }));
}

export function number(name: string, label: string, value: string, help: string, unit?: string): Parameter {
  return { name, label, type: "number", default: value, help, ...(unit && { unit }) };
}

export function positive(name: string, label: string, value: string, help: string, unit?: string): Parameter {
  return { ...number(name, label, value, help, unit), range: "positive" };
}

export function notNegative(name: string, label: string, value: string, help: string, unit?: string): Parameter {
  return { ...number(name, label, value, help, unit), range: "not negative" };
}

export function optional(parameter: Parameter): Parameter {
  return { ...parameter, optional: true };
}

export function list(name: string, label: string, value: string, help: string, unit?: string): Parameter {
  return { ...number(name, label, value, help, unit), type: "list" };
}

export function count(name: string, label: string, value: number, min: number, max: number, help: string): Parameter {
  return { name, label, type: "count", default: String(value), min, max, help };
}

/** The first choice is the default. */
export function choice(name: string, label: string, choices: string[], help: string): Parameter {
  return { name, label, type: "choice", default: choices[0], choices, help };
}

export function text(name: string, label: string, value: string, help: string, type: Parameter["type"] = "text") {
  return { name, label, type, default: value, help } satisfies Parameter;
}

/** A port that shows its name. */
export function port(id: string, help: string, more?: Partial<Port>): Port {
  return { id, label: id, help, ...more };
}

export const MOST_PORTS = 64;
export const WIDEST_SIGNAL = 1000;

/** A count as far as it can be made out, so that a block keeps its ports while its parameter is wrong. */
export function countOf(value: string, min: number, max = MOST_PORTS): number {
  return Math.min(max, Math.max(min, Math.trunc(Number(value)) || min));
}

/** `u1`, `u2` and so on. */
export function numbered(stem: string, length: number): string[] {
  return Array.from({ length }, (_, index) => `${stem}${index + 1}`);
}

export const INPUT_COUNT = count("n", "Inputs", 2, 1, MOST_PORTS, "How many inputs it has.");
export const countedNames = (values: Values): string[] => numbered("u", countOf(values.n, 1));
export const countedInputs = (values: Values): Port[] => countedNames(values).map((id) => ({ id }));

export const INITIAL = number("y0", "Initial output", "0", "The output at the start.");
export const FREQUENCY = positive("f", "Frequency", "50", "The fundamental frequency.", "Hz");

export const LIMITS: Parameter[] = [
  optional(number("lo", "Lower limit", "", "The output does not go below it. Empty for none.")),
  optional(number("hi", "Upper limit", "", "The output does not go above it. Empty for none.")),
];

export const boundsOf = ({ lo, hi }: Values): Bounds => ({ min: lo && "lo", max: hi && "hi" });
export const isLimited = ({ lo, hi }: Values): boolean => Boolean(lo || hi);

export const checkLimits: BlockDefinition["check"] = (_, value) =>
  (value("lo") ?? -Infinity) > (value("hi") ?? Infinity) ? "The lower limit is above the upper limit." : undefined;

/** `k[1]`, `k[2]` and so on: the items of a list parameter. */
export function itemsOf(values: Values, name: string): string[] {
  return listItems(values[name]).map((_, index) => `${name}[${index + 1}]`);
}
