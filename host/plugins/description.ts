// The names that a plugin gives to its ports and parameters, and a library to its symbols.
import * as z from "zod";
import { messageOf } from "../files/file-errors.ts";
import { readText, statOf } from "../files/read-file.ts";
import { descriptionPath, pluginError } from "./plugin-files.ts";

const named = z.object({
  name: z.string().regex(/^[A-Za-z_]\w*$/, "A name has only letters, digits and underscores"),
  width: z.int().min(1).max(1e6).optional(),
  default: z.number().optional(),
  unit: z.string().optional(),
  help: z.string().optional(),
});
const fields = z
  .array(z.preprocess((field) => (typeof field === "string" ? { name: field } : field), named))
  .optional();

export const functionPorts = z.object({ help: z.string().optional(), inputs: fields, outputs: fields });
export const modelPorts = functionPorts.extend({ data: fields, states: z.int().min(0).max(1e7).optional() });

const symbol = z.string().min(1).optional();
const description = z.strictObject({
  models: z.record(z.string(), modelPorts.extend({ init: symbol, exec: symbol }).strict()).default({}),
  functions: z
    .record(z.string(), functionPorts.extend({ symbol, returns: z.enum(["int", "double"]).optional() }).strict())
    .default({}),
});

type Parsed = z.infer<typeof description>;

/** By lower-case name. */
export interface Description {
  models: Map<string, Parsed["models"][string]>;
  functions: Map<string, Parsed["functions"][string]>;
}

export function validated<Value>(plugin: string, what: string, schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw pluginError(plugin, `has a fault in ${what}${path.length ? `, at ${path.join(".")}` : ""}: ${message}.`);
}

/** Empty if there is no such file beside the plugin. */
export function readDescription(plugin: string): Description {
  const path = descriptionPath(plugin);
  let json: unknown = {};
  let text = "";
  try {
    if (statOf(path)) {
      text = readText(path).text;
      json = JSON.parse(text);
    }
  } catch (error) {
    const [, fault, offset] = /^(.*?)(?: at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    const place = offset ? `, at line ${text.slice(0, Number(offset)).split("\n").length}` : "";
    throw pluginError(plugin, `has a fault in ${path}${place}: ${fault}`);
  }
  const { models, functions } = validated(plugin, path, description, json);
  const byName = <Value>(record: Record<string, Value>) =>
    new Map(Object.entries(record).map(([name, value]) => [name.toLowerCase(), value]));
  return { models: byName(models), functions: byName(functions) };
}
