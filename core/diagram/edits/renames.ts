// Signals are named after blocks, so an edit can rename them. What mentions the old names is then brought along.
import { replaceNames } from "../../blocks/expression-text.ts";
import { declarationsIn } from "../../blocks/parse-cache.ts";
import { textOf } from "../../language/source.ts";
import { type Block, byId, type Diagram, type Drawing, portKey } from "../document.ts";
import type { Signal } from "../generated.ts";
import { resolveBlock } from "../resolve-block.ts";
import { generate } from "../text/generate.ts";
import { identifier } from "../text/names.ts";
import { changeDiagram } from "./edits.ts";

/** Submodels that each hold several of the next have more instances than can be gone through. */
const MOST_INSTANCES = 2000;

const lower = (name: string): string => name.toLowerCase();

interface Instance {
  before: Diagram;
  after: Diagram;
  /** By the key of a port. `is` is absent where the port has gone. */
  signals: Map<string, { was: Signal; is?: Signal }>;
}

function keepsNames(before: Diagram, after: Diagram | undefined): boolean {
  const named = (block: Block, at: number): boolean =>
    block.name === after?.blocks[at]?.name && block.signals === after.blocks[at].signals;
  return before.name === after?.name && before.wires === after.wires && before.blocks.every(named);
}

/** The instances that both drawings have. None if the edit cannot have renamed anything. */
function instancesOf(before: Drawing, after: Drawing): Instance[] {
  if (before.diagrams.every((diagram) => keepsNames(diagram, byId(after.diagrams, diagram.id)))) return [];
  const [old, fresh] = [generate(before), generate(after)];
  const queue = [{ path: [] as string[], before: before.diagrams[0], after: after.diagrams[0] }];
  for (const { path, before: outer, after: now } of queue) {
    for (const { id, diagram = "" } of outer.blocks) {
      const [was, is] = [byId(before.diagrams, diagram), byId(after.diagrams, byId(now.blocks, id)?.diagram ?? "")];
      if (was && is && queue.length < MOST_INSTANCES) queue.push({ path: [...path, id], before: was, after: is });
    }
  }
  return queue.map(({ path, ...diagrams }) => {
    const now = fresh.instance(path)?.signals;
    const signals = [...(old.instance(path)?.signals ?? [])].map(
      ([key, was]) => [key, { was, is: now?.get(key) }] as const,
    );
    return { ...diagrams, signals: new Map(signals) };
  });
}

/** Gives the path that a variable has after an edit, if the edit has changed it. */
export type Renamer = (path: string) => string | undefined;

/** Undefined if nothing is renamed. A name that lives on, as a probe's does on another wire, counts as unchanged. */
export function renamerOf(before: Drawing, after: Drawing): Renamer | undefined {
  const paths = new Map<string, string>();
  const settled = new Set<string>();
  const stems = new Map<string, string>();
  const noteStem = (was: string, is = was) => was !== is && stems.set(lower(identifier(was)), identifier(is));
  for (const { signals, before: old, after: fresh } of instancesOf(before, after)) {
    noteStem(old.name, fresh.name);
    for (const { id, name } of old.blocks) noteStem(name, byId(fresh.blocks, id)?.name);
    for (const { was, is } of signals.values()) {
      for (const [at, path] of was.paths.entries()) {
        const now = is?.paths[at];
        if (now === undefined || now === path) settled.add(lower(path));
        else paths.set(lower(path), now);
      }
    }
  }
  if (paths.size + stems.size === 0) return undefined;
  // A block's inner variables, and the instances of models, have its name as a part of theirs.
  const code = generate(after).text.replace(/--.*/g, "");
  const words = new Set(lower(code).match(/\w+/g));
  const renamedWord = (word: string): string => {
    const tried = [...stems].map(([was, is]) => word.replace(new RegExp(`(?<=^|_)${was}(?=_|$)`, "i"), is));
    return words.has(lower(word)) ? word : (tried.find((each) => words.has(lower(each))) ?? word);
  };
  return (path) => {
    const now = settled.has(lower(path)) ? path : (paths.get(lower(path)) ?? path.replace(/\w+/g, renamedWord));
    return now === path ? undefined : now;
  };
}

/** Leaves alone the models among the declarations, which have names of their own. */
function inDeclarations(text: string, rename: (name: string) => string | undefined): string {
  const models = declarationsIn(text).declarations.filter(({ kind }) => kind === "model");
  let done = "";
  let rest = text;
  for (const own of models.map(({ span }) => textOf(span))) {
    const at = rest.indexOf(own);
    if (at < 0) continue;
    done += replaceNames(rest.slice(0, at), rename) + own;
    rest = rest.slice(at + own.length);
  }
  return done + replaceNames(rest, rename);
}

/** Statements and formulas may also use a signal by its name, with no wire. */
function inBlock(drawing: Drawing, block: Block, rename: (name: string) => string | undefined): Block {
  const key = { statements: "text", expression: "formula" }[block.kind];
  if (!key) return block;
  const { values, inputs, outputs } = resolveBlock(drawing, block);
  const ports = new Set([...inputs, ...outputs].map(({ label = "" }) => lower(label)));
  const text = replaceNames(values[key], (name) => {
    const now = ports.has(lower(name)) ? undefined : rename(name);
    return now && !ports.has(lower(now)) ? now : undefined;
  });
  return text === values[key] ? block : { ...block, parameters: { ...block.parameters, [key]: text } };
}

/** The new name of each variable that a block of the instance assigns. */
function variablesOf(drawing: Drawing, { after, signals }: Instance): Map<string, string> {
  const names = new Map<string, string>();
  for (const block of after.blocks) {
    for (const { id: port } of resolveBlock(drawing, block).outputs) {
      const { was, is } = signals.get(portKey({ block: block.id, port })) ?? {};
      if (was && is && was.name !== is.name && block.kind !== "from") names.set(lower(was.name), is.name);
    }
  }
  // Whoever gives a signal a name that the declarations have means to join it to those.
  replaceNames(after.declarations ?? "", (mention) => {
    for (const [was, is] of names) if (lower(is) === lower(mention) && !names.has(lower(is))) names.delete(was);
    return undefined;
  });
  return names;
}

function withRecords(before: Drawing, after: Drawing): Drawing {
  const { records, run } = after;
  const rename = (records || run.record) && renamerOf(before, after);
  if (!rename) return after;
  // A section's own requests begin inside its model.
  const inside = (path: string): string => rename(`${generate(before).model}.${path}`)?.replace(/^\w+\./, "") ?? path;
  return {
    ...after,
    ...(records && { records: records.map((each) => (each.component ? each : { ...each, path: inside(each.path) })) }),
    ...(run.record && { run: { ...run, record: run.record.map((path) => rename(path) ?? path) } }),
  };
}

/** The edited drawing, in which HISTORY, INIT, statements and RECORD requests follow the signals that were renamed. */
export function withRenamesApplied(before: Drawing, after: Drawing): Drawing {
  let drawing = withRecords(before, after);
  if (!after.diagrams.some(({ declarations }) => declarations)) return drawing;
  const done = new Set<string>();
  for (const instance of instancesOf(before, after)) {
    const { id, declarations } = instance.after;
    if (done.has(id) || !declarations || declarations !== instance.before.declarations) continue;
    done.add(id);
    const names = variablesOf(after, instance);
    const rename = (name: string): string | undefined => names.get(lower(name));
    if (names.size === 0) continue;
    drawing = changeDiagram(drawing, id, (diagram) => ({
      ...diagram,
      declarations: inDeclarations(declarations, rename),
      blocks: diagram.blocks.map((block) => inBlock(after, block, rename)),
    }));
  }
  return drawing;
}
