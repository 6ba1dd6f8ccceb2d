// What a hand edit left alone: the blocks of the earlier drawing whose statements are all still in the text.

import { append } from "../../algorithms/lists.ts";
import { derivedFromBlocks } from "../../blocks/library.ts";
import { printDeclaration } from "../../language/print.ts";
import type { CheckedModel } from "../../language/program.ts";
import { positionAt } from "../../language/source.ts";
import type { ForeignModel, Statement } from "../../language/syntax.ts";
import { targetsOf, walkStatements } from "../../language/walk.ts";
import { type Block, byId, type Diagram, type Drawing, diagramAt, type PortAddress, portKey } from "../document.ts";
import { resolveBlock } from "../resolve-block.ts";
import { generate } from "../text/generate.ts";
import { identifier } from "../text/names.ts";
import { canonical, folded } from "./canonical.ts";
import { commentsIn, wordsOf } from "./comments.ts";
import { mentionsOf } from "./mentions.ts";
import { type Item, type ModelParts, modelPartsOf } from "./model-parts.ts";

const printedModels = new WeakMap<CheckedModel | ForeignModel, string>();

/** A model with its comments, and all that it uses. */
function printedModel(model: CheckedModel | ForeignModel | undefined): string {
  if (!model) return "";
  if (!printedModels.has(model)) {
    const own = model.kind === "model" ? model.syntax : model;
    printedModels.set(
      model,
      own ? folded(printDeclaration(own)) + squeezed(wordsOf(commentsIn(model.span, true))) : "",
    );
    const used = model.kind === "model" ? [...model.models.values()].map((inner) => hash(printedModel(inner))) : [];
    printedModels.set(model, `${printedModels.get(model)}${used.join()}`);
  }
  return printedModels.get(model) as string;
}

/** Keeps the description of models that share others from growing with every level. */
function hash(text: string): string {
  let [a, b] = [1, 0x811c9dc5];
  for (let at = 0; at < text.length; at++)
    [a, b] = [(a * 65599 + text.charCodeAt(at)) % 4294967291, Math.imul(b ^ text.charCodeAt(at), 0x01000193)];
  return `${a}:${b}`;
}

/** Tells statements apart by their text and by what else decides their value: histories, tables and models. */
function fingerprinter(model: CheckedModel): (statement: Statement) => string {
  const histories = new Map<string, string[]>();
  for (const history of model.histories) {
    append(
      histories,
      `${history.target.integral} ${history.target.reference.name.key}`,
      folded(printDeclaration(history)),
    );
  }
  const hashes = new Map<string, string>();
  return (statement) => {
    const text = canonical(statement);
    const parts: unknown[] = [text];
    walkStatements([statement], (inner) => {
      if (inner.kind === "transfer") parts.push(histories.get(`false ${inner.target.name.key}`));
      if (inner.kind === "integral") parts.push(histories.get(`true ${inner.operand.name.key}`));
      if (inner.kind !== "use") return;
      if (!hashes.has(inner.model.key))
        hashes.set(inner.model.key, hash(printedModel(model.models.get(inner.model.key))));
      parts.push(inner.instance.key, hashes.get(inner.model.key));
    });
    for (const [, name] of text.matchAll(/(\w+)\(/g)) {
      const declaration = model.functions.get(name);
      if (declaration) parts.push(folded(printDeclaration(declaration)));
    }
    return parts.join(" ");
  };
}

const titles = derivedFromBlocks((blocks) => new Set([...blocks.map(({ title }) => title), "Submodel"]));

/** Takes out the lines that generation writes above each block, and gives the name in the first of them. */
export function withoutHeadings(words: string[]): { name?: string; comment: string } {
  const named = (line: string): string | undefined => {
    const colon = line.lastIndexOf(": ");
    return colon > 0 && titles().has(line.slice(colon + 2)) ? line.slice(0, colon) : undefined;
  };
  const rest = words.filter((line) => !named(line) && !/^\w+, delayed by one step$/.test(line));
  return { name: words.map(named).find(Boolean)?.split(" / ").at(-1), comment: rest.join("\n").trim() };
}

export const squeezed = (words: string[]): string => words.join(" ").replace(/\s+/g, " ").trim();

/** One model of the earlier drawing, with the text that was generated from it. */
export class EarlierDrawing {
  readonly drawing: Drawing;
  readonly diagram: Diagram;
  readonly modelParts: ModelParts;
  /** By block id. */
  readonly items = new Map<string, Item[]>();
  /** The block that assigned each variable. */
  readonly writers = new Map<string, Block>();
  private readonly path: string[];

  constructor(drawing: Drawing, path: string[], model: CheckedModel) {
    this.drawing = drawing;
    this.path = path;
    this.diagram = diagramAt(drawing, path) as Diagram;
    this.modelParts = modelPartsOf(model);
    const owners = new Map<number, string>();
    for (const [id, ranges] of generate(drawing).instance(path)?.lines ?? []) {
      for (const { from, to } of ranges) for (let line = from; line <= to; line++) owners.set(line, id);
    }
    for (const item of this.modelParts.items(true)) {
      const { source, start } = item.statement.span;
      const block = byId(this.diagram.blocks, owners.get(positionAt(source, start).line) ?? "");
      if (!block) continue;
      append(this.items, block.id, item);
      walkStatements([item.statement], (statement) => {
        for (const target of targetsOf(statement)) this.writers.set(target.name.key, block);
      });
    }
  }

  /** The variable that a port had, in the letter case of the text. */
  variableAt(address: PortAddress): string | undefined {
    return generate(this.drawing).instance(this.path)?.signals.get(portKey(address))?.name;
  }

  /** The earlier state of a model that this one used. */
  inner(key: string): EarlierDrawing | undefined {
    const model = this.modelParts.model.models.get(key);
    if (model?.kind !== "model") return undefined;
    // A line of its EXEC tells which submodel it was generated from.
    const { source, start } = model.exec.at(-1)?.span ?? model.span;
    const path = generate(this.drawing).blockAt(positionAt(source, start).line)?.path ?? [];
    for (let depth = 1; depth <= path.length; depth++) {
      const { name } = diagramAt(this.drawing, path.slice(0, depth)) as Diagram;
      if (key.replace(/_\d+$/, "") === identifier(name).toLowerCase().replace(/_\d+$/, "")) {
        return new EarlierDrawing(this.drawing, path.slice(0, depth), model);
      }
    }
    return undefined;
  }

  /** The blocks that can stay, each with its statements in the new text. `allowed` can rule one out. */
  match(modelParts: ModelParts, items: Item[], allowed: (block: Block) => boolean): Map<Block, Item[]> {
    const [before, now] = [fingerprinter(this.modelParts.model), fingerprinter(modelParts.model)];
    const waiting = new Map<string, Item[]>();
    for (const item of items.toReversed()) append(waiting, now(item.statement), item);
    const kept = new Map<Block, Item[]>();
    for (const block of this.diagram.blocks.filter(allowed)) {
      const found = this.items.get(block.id)?.map(({ statement }) => waiting.get(before(statement))?.pop());
      if (found?.every((item) => item !== undefined)) kept.set(block, found);
    }

    // A block cannot stay if other statements now assign its variables, or read those that it has no port for.
    const claimed = new Set([...kept.values()].flat());
    const queue = items.filter((item) => !claimed.has(item));
    const release = (key: string, read: boolean): void => {
      const block = this.writers.get(key);
      const own = block && kept.get(block);
      if (!block || !own) return;
      const atPort = ({ id }: { id: string }): boolean =>
        this.variableAt({ block: block.id, port: id })?.toLowerCase() === key;
      if (read && resolveBlock(this.drawing, block).outputs.some(atPort)) return;
      kept.delete(block);
      for (const item of own) queue.push(item);
    };
    const wasOutput = new Set(this.modelParts.model.outputs.map(({ name }) => name.key));
    for (const { name } of modelParts.model.outputs) if (!wasOutput.has(name.key)) release(name.key, true);
    for (const { statement } of queue) {
      const { reads, writes, hidden } = mentionsOf(modelParts.model, [statement]);
      for (const key of [...reads, ...hidden]) release(key, true);
      for (const key of writes) release(key, false);
    }
    return kept;
  }
}
