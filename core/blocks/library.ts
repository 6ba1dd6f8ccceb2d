import { ARITHMETIC } from "./arithmetic.ts";
import type { BlockDefinition, Parameter, ResolvedBlock } from "./block-types.ts";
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

/** In the order of the palette. */
export const BLOCKS: readonly BlockDefinition[] = [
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

const byKind = new Map(BLOCKS.map((definition) => [definition.kind, definition]));

export function definitionOf(kind: string): BlockDefinition | undefined {
  return byKind.get(kind);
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
  const ports = (list: BlockDefinition["inputs"]) => (typeof list === "function" ? list(values) : list);
  return { definition, values, parameters, inputs: ports(definition.inputs), outputs: ports(definition.outputs) };
}
