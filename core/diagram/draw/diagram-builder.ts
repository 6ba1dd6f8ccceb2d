// A diagram while it is being put together from the statements of a model.
import { definitionOf, resolveDefinition } from "../../blocks/library.ts";
import { widthOf } from "../../blocks/parse-cache.ts";
import { printExpression } from "../../language/print.ts";
import type { SectionInput, Statement } from "../../language/syntax.ts";
import { type Block, byId, type PortAddress, portKey, type Wire, wireBetween } from "../document.ts";
import { nameGenerator, withoutEmpty } from "../edits/edits.ts";
import { resolveBlock } from "../resolve-block.ts";
import { checkExpression } from "../text/parameters.ts";
import { type Declarations, wordsAt } from "./declarations.ts";
import { type EarlierDrawing, squeezed, withoutHeadings } from "./earlier-drawing.ts";
import type { DrawnSubmodel } from "./instances.ts";
import type { Item, ModelParts } from "./model-parts.ts";
import type { RecognisedBlock } from "./recognise.ts";

const CASE_KINDS = new Map([
  ["v", "node-voltage"],
  ["i", "switch-current"],
  ["switch", "switch-state"],
]);

function caseBlock({ source, argument }: SectionInput): [string, Record<string, string>] {
  if (source.key === "pl4") return ["playback", { channel: argument }];
  const kind = CASE_KINDS.get(source.key);
  return kind ? [kind, { node: argument }] : ["case-value", { source: source.key, node: argument }];
}

/** Where a block's statements stand in EXEC. Ports and notes stand before and after all statements. */
interface ExecPosition {
  at: number;
  whole?: Statement;
}

export class DiagramBuilder {
  readonly inputs: DrawnSubmodel["inputs"] = new Map();
  readonly outputs: DrawnSubmodel["outputs"] = new Map();
  /** The blocks that have no place on the canvas yet. */
  readonly unplaced = new Set<string>();
  private readonly blocks = new Map<string, Block>();
  private readonly execPositions = new Map<string, ExecPosition>();
  private readonly writers = new Map<string, PortAddress>();
  private readonly readers: [PortAddress, string][] = [];
  /** The blocks of the earlier drawing that stay, or whose place has been handed on. */
  private readonly kept = new Set<string>();
  private readonly replaced = new Set<Block>();
  private readonly modelParts: ModelParts;
  private readonly earlier?: EarlierDrawing;
  private readonly nextId: (stem: string) => string;
  private readonly nextName: (stem: string) => string;

  constructor(modelParts: ModelParts, earlier?: EarlierDrawing) {
    this.modelParts = modelParts;
    this.earlier = earlier;
    const old = earlier?.diagram.blocks ?? [];
    this.nextId = nameGenerator(old.map(({ id }) => id));
    this.nextName = nameGenerator([...old.map(({ name }) => name), ...modelParts.model.elements.keys()]);
  }

  private create(
    kind: string,
    given: Record<string, string>,
    more: Partial<Block>,
    execPosition: ExecPosition,
    old?: Block,
  ): Block {
    const definition = definitionOf(kind);
    const defaults = definition && kind !== "submodel" ? resolveDefinition(definition).values : {};
    const parameters = Object.fromEntries(Object.entries(given).filter(([name, value]) => defaults[name] !== value));
    const predecessor = old && !this.replaced.has(old) && !this.kept.has(old.id) ? old : undefined;
    const { x = 0, y = 0, rotation, flipped } = predecessor ?? {};
    const name = more.name ?? predecessor?.name ?? this.nextName(definition?.stem ?? kind);
    const block = { id: this.nextId("b"), kind, x, y, rotation, flipped, parameters, ...more, name };
    if (predecessor) this.replaced.add(predecessor);
    else this.unplaced.add(block.id);
    return this.put(withoutEmpty(block, "rotation", "flipped", "comment", "signals", "diagram"), execPosition);
  }

  private put(block: Block, execPosition: ExecPosition): Block {
    this.blocks.set(block.id, block);
    this.execPositions.set(block.id, execPosition);
    return block;
  }

  /** A block of the earlier drawing whose statements are unchanged. Its comment follows the text. */
  keep(block: Block, items: Item[], at: number): void {
    const earlier = this.earlier as EarlierDrawing;
    const words = (list: Item[] = []): string[] => list.flatMap((item) => item.words);
    const same = squeezed(words(items)) === squeezed(words(earlier.items.get(block.id)));
    const comment = same
      ? block.comment
      : withoutHeadings(block.kind === "statements" ? items[0].above : words(items)).comment;
    this.kept.add(block.id);
    this.put(withoutEmpty({ ...block, comment }, "comment"), { at, whole: items[0]?.whole });
    for (const { id } of block.kind === "from" ? [] : resolveBlock(earlier.drawing, block).outputs) {
      const address = { block: block.id, port: id };
      this.writers.set(earlier.variableAt(address)?.toLowerCase() ?? "", address);
    }
  }

  add({ kind, parameters, inputs, outputs, name, diagram }: RecognisedBlock, items: Item[], at: number): void {
    const { name: named, comment } = withoutHeadings(
      kind === "statements" ? items[0].above : items.flatMap(({ words }) => words),
    );
    const signals =
      kind === "statements" ? [] : outputs.map(([port, key]) => [port, this.modelParts.wired.get(key)?.name]);
    const old = outputs
      .map(([, key]) => this.earlier?.writers.get(key))
      .find((block) => block && !definitionOf(block.kind)?.terminal);
    const more = {
      name: name ?? (this.earlier ? undefined : named),
      comment,
      diagram,
      signals: Object.fromEntries(signals),
    };
    const { id } = this.create(kind, parameters, more, { at, whole: items[0].whole }, old);
    for (const [port, key] of outputs) this.writers.set(key, { block: id, port });
    for (const [port, key] of inputs) this.readers.push([{ block: id, port }, key]);
  }

  private earlierTerminals(direction: "input" | "output"): Map<string, Block> {
    const { earlier } = this;
    const blocks =
      earlier?.diagram.blocks.filter(({ kind }) => definitionOf(kind)?.terminal?.direction === direction) ?? [];
    return new Map(
      blocks.map((block) => [
        earlier?.variableAt({ block: block.id, port: direction === "input" ? "y" : "u" })?.toLowerCase() ?? "",
        block,
      ]),
    );
  }

  /** Tells whether every input has become a block. */
  addInputs(declarations: Declarations): boolean {
    const { modelParts } = this;
    const old = this.earlierTerminals("input");
    for (const declaration of modelParts.declarations) {
      if (declaration.kind !== "input" && declaration.kind !== "section-input") continue;
      const { key, text: name } = declaration.kind === "section-input" ? declaration.name : declaration.reference.name;
      const value = declaration.kind === "input" && declaration.value ? printExpression(declaration.value) : "";
      const width = modelParts.wired.get(key)?.width;
      // The rest stay text too, after the blocks, so that the inputs keep their order.
      if (!width || (value && checkExpression(value, declarations.constants, []))) return false;
      const [kind, parameters] =
        declaration.kind === "section-input"
          ? caseBlock(declaration)
          : ["input", { width: width > 1 ? String(width) : "", default: value }];
      const before = old.get(key);
      const unchanged = this.earlier?.modelParts.declarations.find(
        (other) => other.kind === "input" && other.reference.name.key === key,
      );
      const comment = wordsAt(modelParts, declaration);
      const execPosition = { at: -1 };
      let block: Block;
      if (
        before &&
        unchanged?.kind === "input" &&
        widthOf(unchanged.reference) === width &&
        (unchanged.value ? printExpression(unchanged.value) : "") === value
      ) {
        this.kept.add(before.id);
        const own = withoutEmpty(
          { ...before.parameters, position: "", ...(before.kind === "input" && width > 1 && { width: String(width) }) },
          "position",
        );
        block = this.put(withoutEmpty({ ...before, parameters: own, comment }, "comment"), execPosition);
      } else block = this.create(kind, parameters, { name, comment }, execPosition, before);
      declarations.taken.add(declaration);
      this.writers.set(key, { block: block.id, port: "y" });
      this.inputs.set(key, { block: block.id, width });
    }
    return true;
  }

  addOutputs(declarations: Declarations): void {
    const { modelParts } = this;
    const old = this.earlierTerminals("output");
    for (const declaration of modelParts.declarations) {
      if (declaration.kind !== "output") continue;
      const { key } = declaration.reference.name;
      // A column is headed as the VAR is spelt, which the OUTPUT list may not follow.
      const { name = "", width } = modelParts.wired.get(key) ?? {};
      if (!width || width !== widthOf(declaration.reference) || this.inputs.has(key) || this.outputs.has(key)) return;
      const before = old.get(key);
      const comment = wordsAt(modelParts, declaration);
      const execPosition = { at: Infinity };
      let block: Block;
      if (before) {
        // One that copied its signal in a statement of its own, now changed, is fed by that statement's block.
        if (this.kept.has(before.id) || !this.earlier?.items.has(before.id)) this.kept.add(before.id);
        else this.readers.push([{ block: before.id, port: "u" }, key]);
        this.blocks.delete(before.id);
        const parameters = withoutEmpty({ ...before.parameters, position: "" }, "position");
        block = this.put(withoutEmpty({ ...before, parameters, comment }, "comment"), execPosition);
      } else if (this.writers.has(key)) {
        block = this.create(
          modelParts.section ? "control-output" : "output",
          modelParts.section ? { node: name } : {},
          { name, comment },
          execPosition,
        );
        this.readers.push([{ block: block.id, port: "u" }, key]);
      } else return;
      declarations.taken.add(declaration);
      this.outputs.set(key, { block: block.id, width });
    }
  }

  /** Keeps the earlier tags, probes and notes, and gives what is left of the header as the description. */
  addRest(): string | undefined {
    const { earlier, modelParts } = this;
    const unchanged = earlier && squeezed(modelParts.header) === squeezed(earlier.modelParts.header);
    let header = modelParts.header.join("\n").trim();
    for (const block of earlier?.diagram.blocks ?? []) {
      if (earlier?.items.has(block.id) || !["goto", "from", "probe", "note"].includes(block.kind)) continue;
      if (block.kind === "note" && !unchanged) {
        const text = squeezed([resolveBlock((earlier as EarlierDrawing).drawing, block).values.text]);
        if (!squeezed([header]).includes(text)) continue;
        header = squeezed([header]).replace(text, "").trim();
      }
      this.keep(block, [], Infinity);
    }
    const loose = modelParts.loose.join("\n").trim();
    if (loose) this.create("note", { text: loose }, {}, { at: Infinity });
    return unchanged ? earlier.diagram.description : header;
  }

  /** A wire from a block that stands later in EXEC reads the step before, unless both are in one COMBINE. */
  private wire(to: PortAddress, key: string): Wire[] {
    const from = this.writers.get(key);
    if (!from) return [];
    const [writer, reader] = [from, to].map(({ block }) => this.execPositions.get(block) as ExecPosition);
    const together = writer.whole?.kind === "combine" && writer.whole === reader.whole && from.block !== to.block;
    return [{ ...wireBetween(from, to), ...(writer.at >= reader.at && !together && { delay: "always" as const }) }];
  }

  finish(): { blocks: Block[]; wires: Wire[] } {
    const { earlier, kept, blocks } = this;
    const wires = this.readers.flatMap(([to, key]) => this.wire(to, key));
    for (const wire of earlier?.diagram.wires ?? []) {
      const name = earlier?.variableAt(wire.from) ?? "";
      const source = blocks.get(wire.from.block);
      if (kept.has(wire.to.block) && kept.has(wire.from.block)) wires.push(wire);
      else if (kept.has(wire.to.block)) {
        for (const { from, to } of this.wire(wire.to, name.toLowerCase()))
          wires.push(withoutEmpty({ ...wireBetween(from, to), delay: wire.delay }, "delay"));
        if (!this.writers.has(name.toLowerCase()) && blocks.get(wire.to.block)?.kind === "probe")
          blocks.delete(wire.to.block);
      } else if (source && source.kind !== "from" && !this.inputs.has(name.toLowerCase())) {
        // The signal may have had its name from the port or probe that is gone.
        const sink = byId(earlier?.diagram.blocks ?? [], wire.to.block);
        const named = sink && !blocks.has(sink.id) && earlier?.variableAt({ block: sink.id, port: "u" }) === name;
        if (named) blocks.set(source.id, { ...source, signals: { ...source.signals, [wire.from.port]: name } });
      }
    }
    const at = ({ id }: Block): number =>
      Math.min((this.execPositions.get(id) as ExecPosition).at, Number.MAX_SAFE_INTEGER);
    return {
      blocks: [...blocks.values()].sort((a, b) => at(a) - at(b)),
      wires: [...new Map(wires.map((wire) => [portKey(wire.to), wire])).values()],
    };
  }
}
