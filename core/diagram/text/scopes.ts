// Lays out the scopes of one MODEL, and gives every signal its variable.
import { substitute } from "../../blocks/expression-text.ts";
import { own, portKey } from "../document.ts";
import { terminalsOf } from "../resolve-block.ts";
import { inScope } from "./bind.ts";
import type { Scope, Variable } from "./model-types.ts";
import { identifier } from "./names.ts";
import type { Netlist, Part } from "./netlist.ts";
import type { Storage } from "./storage.ts";
import type { Widths } from "./widths.ts";

export function newScope(netlist: Netlist, widths: Widths, path: string[] = [], titles: string[] = []): Scope {
  return {
    netlist,
    widths,
    path,
    titles,
    data: new Map(),
    variables: new Map(),
    arrivals: new Map(),
    children: new Map(),
    lines: new Map(),
    order: new Map(),
    delays: new Map(),
    loops: [],
    findings: [],
  };
}

export const keyAt = ({ block }: Part, port: string): string => portKey({ block: block.id, port });

export function terminalParts({ diagram, parts }: Netlist, direction: "input" | "output"): Part[] {
  return terminalsOf(diagram, direction).flatMap((block) => parts.get(block.id) ?? []);
}

/** A name of this scope, with those of the submodels around it in front. */
export function scopedName({ titles }: Scope, name: string): string {
  return titles.length === 0 ? name : `${identifier(titles[titles.length - 1], 14)}_${name}`;
}

/** Works out the DATA of a submodel that is written out: what the block gives, or else the default. */
export function passData(outer: Scope, part: Part, inner: Scope): void {
  const defaults = new Map(inner.netlist.data.map(({ name, value }) => [name.toLowerCase(), value]));
  for (const { name } of inner.netlist.data) {
    if (part.values[name]) inner.data.set(name.toLowerCase(), inScope(outer, part.values[name]));
  }
  const valueFor = (name: string): string | undefined => {
    const key = name.toLowerCase();
    const text = defaults.get(key);
    if (text === undefined || inner.data.has(key)) return inner.data.get(key);
    // A default that needs itself finds this 0.
    inner.data.set(key, "0");
    return inner.data.set(key, substitute(text || "0", valueFor)).get(key);
  };
  for (const key of defaults.keys()) valueFor(key);
}

/** The width of what reaches an output block or probe. */
export function sinkWidth({ widths }: Pick<Scope, "widths">, part: Part): number {
  const fixed = part.resolved.inputs[0].width;
  return typeof fixed === "number" ? fixed : (widths.parts.get(part)?.inputs.get("u") ?? 1);
}

const isComputed = ({ block, resolved }: Part): boolean => !resolved.definition.terminal && block.kind !== "from";
const signalName = ({ block, resolved }: Part, port: string): string | undefined =>
  own(block.signals, port) ?? resolved.outputs.find(({ id }) => id === port)?.signal;

/** Lets the signal that feeds an output or probe be its variable, which spares a copy. */
function shareVariable(scope: Scope, sink: Part, variable: Variable): void {
  scope.variables.set(keyAt(sink, "u"), variable);
  const feed = sink.feeds.get("u");
  if (!feed || !isComputed(feed.part) || feed.wire.delay === "always") return;
  const key = keyAt(feed.part, feed.port);
  const named = signalName(feed.part, feed.port)?.toLowerCase();
  const fits = scope.widths.parts.get(feed.part)?.outputs.get(feed.port) === variable.width;
  const agrees = named === undefined || named === sink.block.name.toLowerCase();
  if (fits && agrees && !scope.variables.has(key)) scope.variables.set(key, variable);
}

/**
 * Names the signals of a scope: first the outputs, then what the user named, then the probes, then the rest.
 * `outputs` holds the variables that the outer diagram has for the outputs of a submodel that is written out.
 */
export function nameSignals(
  scope: Scope,
  storage: Storage,
  isModel: (part: Part) => boolean,
  outputs?: Map<string, Variable>,
) {
  const { netlist, widths, variables } = scope;
  const parts = [...netlist.parts.values()];
  const create = (name: string, width: number, chosen: boolean): Variable =>
    storage.variable(scopedName(scope, name), width, chosen && scope.path.length === 0);
  for (const part of terminalParts(netlist, "output")) {
    shareVariable(scope, part, outputs?.get(part.block.id) ?? create(part.block.name, sinkWidth(scope, part), true));
  }
  const nameOutputs = (nameOf: (part: Part, port: string) => string | undefined, chosen: boolean): void => {
    for (const part of parts.filter(isComputed)) {
      for (const [port, width] of widths.parts.get(part)?.outputs ?? []) {
        const name = variables.has(keyAt(part, port)) ? undefined : nameOf(part, port);
        if (name !== undefined) variables.set(keyAt(part, port), create(name, width, chosen));
      }
    }
  };
  nameOutputs(signalName, true);
  for (const part of parts) {
    const feed = part.block.kind === "probe" ? part.feeds.get("u") : undefined;
    if (!feed || /^(probe\d*)?$/.test(part.block.name)) continue;
    const known = variables.get(keyAt(feed.part, feed.port));
    const same = known?.name.toLowerCase() === identifier(scopedName(scope, part.block.name)).toLowerCase();
    if (!same) shareVariable(scope, part, create(part.block.name, sinkWidth(scope, part), false));
  }
  const tags = new Map<string, string>();
  for (const { block, feeds, values } of parts) {
    const feed = block.kind === "goto" ? feeds.get("u") : undefined;
    if (feed) tags.set(keyAt(feed.part, feed.port), values.tag);
  }
  nameOutputs((part, port) => {
    const { outputs: ports } = part.resolved;
    // The instance of a model takes the block's own name.
    const plain = ports.length === 1 && !isModel(part);
    // The ports of submodels, scripts and foreign models have ids that mean nothing to the reader.
    const suffix = (/_|\d/.test(port) && ports.find(({ id }) => id === port)?.label) || port;
    return tags.get(keyAt(part, port)) ?? (plain ? part.block.name : `${identifier(part.block.name, 18)}_${suffix}`);
  }, false);
}
