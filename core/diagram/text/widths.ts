// Infers how many elements each signal has. Widths start at 1 and only grow, so a loop settles or passes the limit.

import { append } from "../../algorithms/lists.ts";
import { WIDEST_SIGNAL } from "../../blocks/define.ts";
import type { Finding, Netlist, Part } from "./netlist.ts";

export interface PartWidths {
  /** How many times the block is applied, element by element. */
  repeat: number;
  /** What reaches each input that has a wire. */
  inputs: Map<string, number>;
  outputs: Map<string, number>;
}

export interface Widths {
  parts: Map<Part, PartWidths>;
  findings: Finding[];
}

/** Gives the widths of a submodel's outputs from those of its inputs. */
type SubmodelWidths = (part: Part, inputs: ReadonlyMap<string, number>) => ReadonlyMap<string, number>;

/** Each element is worked out on its own, so this bounds the time that an edit takes. */
const MOST_ELEMENTS = 50_000;

/** `given` holds the widths that reach the diagram's input blocks, by their ids. */
export function inferWidths(netlist: Netlist, given: ReadonlyMap<string, number>, ofSubmodel: SubmodelWidths): Widths {
  const parts = new Map<Part, PartWidths>();
  const consumers = new Map<Part, Part[]>();
  const tooWide = new Set<Part>();
  let elements = 0;

  const settle = (part: Part): PartWidths => {
    const { definition, inputs: ports, outputs } = part.resolved;
    const inputs = new Map<string, number>();
    let repeat = Math.max(part.width, given.get(part.block.id) ?? 1);
    for (const { id, width } of ports) {
      const feed = part.feeds.get(id);
      if (!feed) continue;
      inputs.set(id, parts.get(feed.part)?.outputs.get(feed.port) ?? 1);
      if (width === undefined) repeat = Math.max(repeat, inputs.get(id) ?? 1);
    }
    const inner = part.block.diagram && !part.broken ? ofSubmodel(part, inputs) : undefined;
    const widths = outputs.map(({ id, width }): [string, number] => {
      const derived = width === "any" ? (inner?.get(id) ?? definition.outputWidth?.(part.values, inputs) ?? 1) : width;
      const before = parts.get(part)?.outputs.get(id) ?? 1;
      const growth = Math.max(0, (derived ?? repeat) - before);
      if (before + growth > WIDEST_SIGNAL || (growth > 0 && elements + growth > MOST_ELEMENTS)) tooWide.add(part);
      if (tooWide.has(part)) return [id, before];
      elements += growth;
      return [id, before + growth];
    });
    return {
      repeat: tooWide.has(part) || outputs.some(({ width }) => width !== undefined) ? 1 : repeat,
      inputs,
      outputs: new Map(widths),
    };
  };

  for (const part of netlist.parts.values()) for (const feed of part.feeds.values()) append(consumers, feed.part, part);
  const spread = (): void => {
    parts.clear();
    elements = 0;
    // A set visits what is added to it while it is walked, so it serves as a queue without repeats.
    const queue = new Set(netlist.groups.flat());
    for (const part of queue) {
      queue.delete(part);
      const before = parts.get(part)?.outputs;
      const after = settle(part);
      parts.set(part, after);
      if ([...after.outputs].every(([id, width]) => width === (before?.get(id) ?? 1))) continue;
      for (const consumer of consumers.get(part) ?? []) queue.add(consumer);
    }
  };
  spread();
  // The blocks that passed a limit now stay at 1, so that the fault is marked on them alone.
  if (tooWide.size > 0) spread();
  return {
    parts,
    findings: [...parts].flatMap(([part, widths]) => mismatches(part, widths, given, tooWide.has(part))),
  };
}

function mismatches(
  part: Part,
  { repeat, inputs, outputs }: PartWidths,
  given: ReadonlyMap<string, number>,
  tooWide: boolean,
) {
  const findings: Finding[] = [];
  const { id: block, name } = part.block;
  const report = (message: string, port?: string) => findings.push({ code: "width-mismatch", message, block, port });
  const elements = (count: number): string => `${count} element${count === 1 ? "" : "s"}`;
  if (tooWide)
    report(
      `The output of ${name} passes the limit: ${WIDEST_SIGNAL} elements in a signal, or ${MOST_ELEMENTS} in a diagram.`,
    );
  for (const { id, label, width } of part.resolved.inputs) {
    const found = inputs.get(id);
    if (found === undefined || width === "any" || found === (width ?? repeat) || (width === undefined && found === 1))
      continue;
    const input = `${/^\p{L}/u.test(label ?? "") ? `Input ${label}` : "An input"} of ${name}`;
    report(`${input} gets ${elements(found)}, but ${width ? "needs" : "another has"} ${width ?? repeat}.`, id);
  }
  if (part.width > 1 && part.width !== repeat)
    report(`${name} gets ${elements(repeat)}, but its list has ${part.width}.`);
  const [fed, declared] = [given.get(block), outputs.get("y") ?? 1];
  if (fed !== undefined && fed !== declared) report(`The input ${name} has ${elements(declared)}, but is fed ${fed}.`);
  const narrow = part.broken ? undefined : part.resolved.definition.checkWidths?.(part.values, inputs);
  if (narrow) report(narrow);
  return findings;
}
