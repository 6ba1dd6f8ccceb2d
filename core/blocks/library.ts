// The registry of blocks: those that are built in, and those that libraries add.
import { ARITHMETIC } from "./arithmetic.ts";
import type { BlockDefinition, Parameter, ResolvedBlock, Values } from "./block-types.ts";
import { CONTINUOUS } from "./continuous.ts";
import { DISCRETE } from "./discrete.ts";
import { FUNCTIONS } from "./functions.ts";
import { LOGIC } from "./logic.ts";
import { NONLINEAR } from "./nonlinear.ts";
import { CASE_PORTS, PORTS } from "./ports.ts";
import { POWER } from "./power.ts";
import { ROUTING } from "./routing.ts";
import { SOURCES } from "./sources.ts";
import { STRUCTURE } from "./structure.ts";
import { TACS_DEVICES } from "./tacs.ts";

const BUILT_IN: readonly BlockDefinition[] = [
  ...SOURCES,
  ...PORTS,
  ...ARITHMETIC,
  ...FUNCTIONS,
  ...CONTINUOUS,
  ...DISCRETE,
  ...NONLINEAR,
  ...LOGIC,
  ...ROUTING,
  ...POWER,
  ...TACS_DEVICES,
  ...STRUCTURE,
  ...CASE_PORTS,
];

const KIND = /^[a-z][\w.-]*$/i;

const registered = new Map<string, { definition: BlockDefinition; library: string }>();
let blocks: readonly BlockDefinition[] = [];

/**
 * Adds a library's blocks after those that are there, and gives a function that takes them out again. Drawings name a
 * block by its kind alone, so if one is taken it throws, and adds none.
 */
export function registerBlocks(library: string, definitions: readonly BlockDefinition[]): () => void {
  const kinds = new Set<string>();
  for (const { kind } of definitions) {
    const refuse = (reason: string) => new Error(`The library "${library}" cannot add the block "${kind}": ${reason}.`);
    const owner = kinds.has(kind) ? library : registered.get(kind)?.library;
    if (owner !== undefined) throw refuse(`the library "${owner}" already has a block of that name`);
    if (!KIND.test(kind)) throw refuse('a name is a letter, then letters, digits, "_", "." or "-"');
    kinds.add(kind);
  }
  const list = (): void => {
    blocks = Array.from(registered.values(), ({ definition }) => definition);
  };
  for (const definition of definitions) registered.set(definition.kind, { definition, library });
  list();
  return () => {
    for (const kind of kinds) registered.delete(kind);
    kinds.clear();
    list();
  };
}

registerBlocks("built-in", BUILT_IN);

/** In the order of the palette. The same array comes back until a library is added or taken out. */
export const allBlocks = (): readonly BlockDefinition[] => blocks;

export function definitionOf(kind: string): BlockDefinition | undefined {
  return registered.get(kind)?.definition;
}

/** Makes a function that gives what `derive` makes of the blocks, and calls it again only once they have changed. */
export function derivedFromBlocks<Value>(derive: (definitions: readonly BlockDefinition[]) => Value): () => Value {
  let last: { from: typeof blocks; value: Value } | undefined;
  return () => {
    if (last?.from !== blocks) last = { from: blocks, value: derive(blocks) };
    return last.value;
  };
}

/** A definition with these parameters, and its defaults for the others. */
export function resolveDefinition(
  definition: BlockDefinition,
  given: Readonly<Record<string, string>> = {},
): ResolvedBlock {
  const values: Record<string, string> = Object.assign(Object.create(null), given);
  const fill = (parameters: readonly Parameter[]): void => {
    for (const { name, type, default: value } of parameters) {
      values[name] ??= value;
      if (type !== "code" && type !== "prose") values[name] = values[name].trim();
    }
  };
  const parameters =
    typeof definition.parameters === "function" ? definition.parameters(values) : definition.parameters;
  fill(parameters);
  const ports = <Ports extends object>(list: Ports | ((values: Values) => Ports)): Ports =>
    typeof list === "function" ? list(values) : list;
  const { inputs, outputs, electrical = [] } = definition;
  return {
    definition,
    values,
    parameters,
    inputs: ports(inputs),
    outputs: ports(outputs),
    electrical: ports(electrical),
  };
}
