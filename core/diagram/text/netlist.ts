// One diagram made ready for generation: parameters checked, tags followed, and the blocks in order.

import { strongComponents } from "../../algorithms/strong-components.ts";
import type { ResolvedBlock, Values } from "../../blocks/block-types.ts";
import { expressionIn } from "../../blocks/parse-cache.ts";
import { didYouMean } from "../../language/suggest.ts";
import { type Block, type DataParameter, type Diagram, type Drawing, portKey, type Wire } from "../document.ts";
import { whyNotJoined } from "../domains.ts";
import type { Problem } from "../generated.ts";
import { resolveBlock } from "../resolve-block.ts";
import { type Declared, declaredIn } from "./declared.ts";
import { baseName, isSafeName } from "./names.ts";
import { checkExpression, checkParameters, type KnownNames, undefinedValueFault } from "./parameters.ts";

/** A problem before it has its place in an instance and in the text. */
export type Finding = Pick<Problem, "code" | "message" | "block" | "port" | "parameter"> & { warning?: boolean };

export interface Part {
  block: Block;
  resolved: ResolvedBlock;
  values: Values;
  /** What its parameters ask for. */
  width: number;
  /** It has no definition, or parameters that do not fit together, so it computes nothing. */
  broken: boolean;
  /** By input port. */
  feeds: Map<string, Feed>;
}

/** The output that reaches an input, through any tags, and the wire by which it arrives. */
export interface Feed {
  part: Part;
  port: string;
  wire: Wire;
}

export interface Netlist {
  diagram: Diagram;
  declared: Declared;
  /** The DATA that are in order. */
  data: DataParameter[];
  /** The condition under which it runs, if it has one that is in order. */
  when?: string;
  parts: Map<string, Part>;
  /** Each group comes after those that feed it; a group of several, or one that feeds itself, is a cycle of wires. */
  groups: Part[][];
  /** What each from tag stands for. */
  tags: Map<string, Feed>;
  findings: Finding[];
}

const knownNames = new WeakMap<Diagram["data"], { declared: Declared; known: KnownNames }>();

function namesOf({ data }: Diagram, declared: Declared): KnownNames {
  const last = knownNames.get(data);
  if (last?.declared === declared) return last.known;
  const known = new Map<string, string | undefined>(Array.from(declared.names, (name) => [name, undefined]));
  for (const { name, value } of data) if (isDataName(name)) known.set(baseName(name).toLowerCase(), value);
  knownNames.set(data, { declared, known });
  return known;
}

function isDataName(name: string): boolean {
  if (!isSafeName(baseName(name))) return false;
  return !name.includes("[") || (/^\w+\[[\w .+*/-]+\]$/.test(name) && expressionIn(name).expression !== undefined);
}

function checkedData(diagram: Diagram, declared: Declared, known: KnownNames, findings: Finding[]): DataParameter[] {
  const seen = new Set(declared.names);
  return diagram.data.flatMap((data) => {
    const key = baseName(data.name).toLowerCase();
    const report = (message: string) => findings.push({ code: "bad-data", message: `DATA ${data.name}: ${message}` });
    if (!isDataName(data.name) || seen.has(key)) {
      report(
        seen.has(key) ? "The name is used twice." : "A name is a letter, then letters, digits or _, and no keyword.",
      );
      return [];
    }
    seen.add(key);
    const value = data.value.trim();
    const problem = value && (checkExpression(value, known) ?? undefinedValueFault(value, known));
    if (problem) report(problem);
    return [{ ...data, value: problem ? "0" : value }];
  });
}

function followTags(parts: Map<string, Part>, findings: Finding[]): Map<string, Feed> {
  const senders = new Map<string, Part>();
  const report = ({ block }: Part, code: string, message: string) =>
    findings.push({ code, message, block: block.id, parameter: "tag" });
  for (const part of parts.values()) {
    if (part.block.kind !== "goto") continue;
    const key = part.values.tag.toLowerCase();
    if (senders.has(key)) report(part, "duplicate-tag", `Another goto has the tag ${part.values.tag}.`);
    else senders.set(key, part);
  }
  const ends = new Map<Part, Feed | undefined>();
  let suggestions = 20;
  for (const start of parts.values()) {
    const chain = new Set<Part>();
    let at: Part | undefined = start;
    let feed: Feed | undefined;
    while (at?.block.kind === "from" && !ends.has(at) && !chain.has(at)) {
      chain.add(at);
      const sender = senders.get(at.values.tag.toLowerCase());
      if (!sender) {
        const hint = suggestions-- > 0 ? didYouMean(at.values.tag, senders.keys()) : undefined;
        report(at, "unknown-tag", `No goto in this diagram has the tag ${at.values.tag}. ${hint ?? ""}`.trim());
      }
      feed = sender?.feeds.get("u");
      at = feed?.part;
    }
    if (at && chain.has(at)) report(at, "tag-cycle", "The tag leads back to itself, so nothing feeds it.");
    if (at?.block.kind === "from") feed = ends.get(at);
    for (const part of chain) ends.set(part, feed);
  }
  const tags = new Map<string, Feed>();
  for (const [{ block }, feed] of ends) if (feed) tags.set(block.id, feed);
  for (const { feeds } of parts.values()) {
    for (const [port, { part, wire }] of feeds) {
      if (part.block.kind !== "from") continue;
      const end = tags.get(part.block.id);
      if (end) feeds.set(port, { ...end, wire });
      else feeds.delete(port);
    }
  }
  return tags;
}

export function netlistOf(drawing: Drawing, diagram: Diagram): Netlist {
  const findings: Finding[] = [];
  const declared = declaredIn(diagram.declarations ?? "");
  if (declared.error) findings.push({ code: "bad-declarations", message: `Declarations: ${declared.error}` });
  const known = namesOf(diagram, declared);
  const data = checkedData(diagram, declared, known, findings);
  const condition = diagram.when?.trim();
  const wrong = condition && checkExpression(condition, known, []);
  if (wrong) findings.push({ code: "bad-condition", message: `The condition under which it runs: ${wrong}` });

  const parts = new Map<string, Part>();
  for (const block of diagram.blocks) {
    const resolved = resolveBlock(drawing, block);
    const { values, problems, width } = checkParameters(resolved, block.parameters, known);
    for (const problem of problems) findings.push({ code: "bad-parameter", block: block.id, ...problem });
    const unknown = resolved.definition.placeholder === true;
    if (unknown) {
      const message = `This version has no block "${block.kind}". Its outputs stand as 0 in the text.`;
      findings.push({ code: "unknown-block", block: block.id, message });
    }
    if (resolved.electrical.length > 0) {
      const message = `${block.name} has electrical terminals, and a circuit cannot be written as MODELS.`;
      findings.push({ code: "electrical-block", block: block.id, message });
    }
    const shapesPorts = ({ parameter }: (typeof problems)[number]): boolean =>
      !["number", "formula"].includes(resolved.parameters.find(({ name }) => name === parameter)?.type ?? "");
    const broken = unknown || (resolved.definition.behaviour !== undefined && problems.some(shapesPorts));
    parts.set(block.id, { block, resolved, values, width, broken, feeds: new Map() });
  }

  const wired = new Set<string>();
  for (const wire of diagram.wires) {
    const [from, to] = [parts.get(wire.from.block), parts.get(wire.to.block)];
    const fits =
      from?.resolved.outputs.some(({ id }) => id === wire.from.port) &&
      to?.resolved.inputs.some(({ id }) => id === wire.to.port);
    const message = !fits && whyNotJoined(drawing, diagram, wire.from, wire.to);
    if (message) findings.push({ code: "bad-wire", message, ...wire.to });
    if (!from || !to || !fits) continue;
    to.feeds.set(wire.to.port, { part: from, port: wire.from.port, wire });
    wired.add(wire.id);
  }
  for (const { block, resolved } of parts.values()) {
    resolved.inputs.forEach(({ id, label, fallback }, index) => {
      if (fallback !== undefined || wired.has(portKey({ block: block.id, port: id }))) return;
      const which =
        resolved.inputs.length === 1 ? "The input" : `Input ${/^\p{L}/u.test(label ?? "") ? label : index + 1}`;
      const message = `${which} of ${block.name} is not connected.`;
      const warning = block.kind === "probe";
      findings.push({ code: "open-input", message, block: block.id, port: id, warning });
    });
  }
  const tags = followTags(parts, findings);

  const list = [...parts.values()];
  const indexOf = new Map(list.map((part, index) => [part, index]));
  const needs = (index: number): number[] =>
    [...list[index].feeds.values()].flatMap(({ part, wire }) =>
      wire.delay === "always" ? [] : (indexOf.get(part) ?? []),
    );
  const groups = strongComponents(list.length, needs).map((group) => group.map((index) => list[index]));
  return { diagram, declared, data, when: wrong ? undefined : condition, parts, groups, tags, findings };
}
