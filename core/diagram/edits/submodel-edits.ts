// Grouping blocks into a submodel, taking one apart, and the parameters that it shows.
import { substitute } from "../../blocks/expression-text.ts";
import { definitionOf } from "../../blocks/library.ts";
import {
  type Block,
  byId,
  type Diagram,
  type Drawing,
  diagramOf,
  needsOwnModel,
  own,
  type PortAddress,
  portKey,
  ROOT,
  type Wire,
  wireBetween,
} from "../document.ts";
import { blockGeometry, portPosition, snap } from "../geometry.ts";
import { resolveBlock } from "../resolve-block.ts";
import { baseName, identifier, Names } from "../text/names.ts";
import { dataUsedBy, definitionsUsedBy, EXPRESSION_TYPES, type Inserted, insertPiece } from "./clipboard.ts";
import { type DeclaredUses, declaredUses } from "./declared-uses.ts";
import { changeBlocks, changeDiagram, nameGenerator, pruned, setParameter, withoutEmpty } from "./edits.ts";

function boundsOf(drawing: Drawing, blocks: readonly Block[]) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const block of blocks) {
    const { width, height } = blockGeometry(drawing, block);
    box.left = Math.min(box.left, block.x);
    box.top = Math.min(box.top, block.y);
    box.right = Math.max(box.right, block.x + width);
    box.bottom = Math.max(box.bottom, block.y + height);
  }
  return { ...box, x: snap((box.left + box.right) / 2), y: snap((box.top + box.bottom) / 2) };
}

const isTerminal = ({ kind }: Block): boolean => definitionOf(kind)?.terminal !== undefined;
const rejoined = ({ delay }: Wire, from: PortAddress, to: PortAddress): Wire =>
  withoutEmpty({ ...wireBetween(from, to), delay }, "delay");

/** Ports stay outside, and so do tags whose other ends do: a tag reaches only within its diagram. */
function groupable(drawing: Drawing, diagram: Diagram, ids: readonly string[]): Block[] {
  const chosen = new Set(ids);
  const tagOf = (block: Block): string[] =>
    ["goto", "from"].includes(block.kind) ? [resolveBlock(drawing, block).values.tag.toLowerCase()] : [];
  const outside = new Set(diagram.blocks.flatMap((block) => (chosen.has(block.id) ? [] : tagOf(block))));
  return diagram.blocks.filter(
    (block) => chosen.has(block.id) && !isTerminal(block) && !tagOf(block).some((tag) => outside.has(tag)),
  );
}

/**
 * Moves blocks into a new submodel, with a port for each signal that crosses its edge, and a DATA for each constant that
 * they use. If one is tied to the diagram's declarations, nothing changes.
 */
export function groupBlocks(
  drawing: Drawing,
  id: string,
  ids: readonly string[],
): { drawing: Drawing; block: string; tie?: DeclaredUses["tie"] } {
  const diagram = diagramOf(drawing, id);
  const blocks = groupable(drawing, diagram, ids);
  const { constants, tie } = declaredUses(drawing, diagram, blocks);
  if (blocks.length === 0 || tie) return { drawing, block: ids[0], tie };
  const inside = new Set(blocks.map((block) => block.id));
  const box = boundsOf(drawing, blocks);
  const nextId = nameGenerator(diagram.blocks.map((block) => block.id));
  const blockId = nextId("b");
  const data = [...dataUsedBy(drawing, diagram, blocks), ...constants.map((name) => ({ name, value: "" }))];
  const names = new Names([...data, ...blocks].map(({ name }) => baseName(name).toLowerCase()));
  const nextName = nameGenerator(blocks.map((block) => block.name));
  const heightOf = ({ block, port }: PortAddress): number =>
    portPosition(drawing, byId(diagram.blocks, block) as Block, port)?.y ?? 0;

  const terminals: Block[] = [];
  const inner = diagram.wires.filter(({ from, to }) => inside.has(from.block) && inside.has(to.block));
  const outer = diagram.wires.filter(({ from, to }) => !inside.has(from.block) && !inside.has(to.block));
  for (const kind of ["input", "output"]) {
    const [near, far] = kind === "input" ? (["to", "from"] as const) : (["from", "to"] as const);
    const crossing = diagram.wires.filter((wire) => inside.has(wire[near].block) && !inside.has(wire[far].block));
    const made = new Map<string, Block>();
    let lowest = -Infinity;
    for (const wire of crossing.sort((a, b) => heightOf(a[near]) - heightOf(b[near]))) {
      let terminal = made.get(portKey(wire.from));
      if (!terminal) {
        const source = byId(diagram.blocks, wire.from.block) as Block;
        const signal =
          own(source.signals, wire.from.port) ?? (isTerminal(source) ? source.name : nextName(kind.slice(0, -3)));
        lowest = Math.max(lowest + 40, heightOf(wire[near]) - 10);
        terminal = { id: nextId("b"), kind, name: names.take(signal), x: box.right + 60, y: lowest, parameters: {} };
        if (kind === "input") terminal.x = box.left - 60 - blockGeometry(drawing, terminal).width;
        made.set(portKey(wire.from), terminal);
        terminals.push(terminal);
        if (kind === "input") outer.push(wireBetween(wire.from, { block: blockId, port: terminal.id }));
        else inner.push(wireBetween(wire.from, { block: terminal.id, port: "u" }));
      }
      if (kind === "input") inner.push(rejoined(wire, { block: terminal.id, port: "y" }, wire.to));
      else outer.push(rejoined(wire, { block: blockId, port: terminal.id }, wire.to));
    }
  }

  const definition: Diagram = {
    id: nameGenerator(drawing.diagrams.map((other) => other.id))("d"),
    name: nameGenerator(drawing.diagrams.map((other) => other.name))("submodel"),
    data,
    blocks: [...blocks, ...terminals],
    wires: inner,
  };
  const grown = { ...drawing, diagrams: [...drawing.diagrams, definition] };
  const named = inner.flatMap(({ from, to }) => {
    const name = !inside.has(to.block) && own(byId(diagram.blocks, from.block)?.signals, from.port);
    return name ? [[to.block, name]] : [];
  });
  const block: Block = withoutEmpty(
    {
      id: blockId,
      kind: "submodel",
      name: nameGenerator(diagram.blocks.map((other) => other.name))("sub"),
      x: 0,
      y: 0,
      parameters: Object.fromEntries(data.map(({ name }) => [name, name])),
      signals: Object.fromEntries(named),
      diagram: definition.id,
    },
    "signals",
  );
  const { width, height } = blockGeometry(grown, block);
  const placed = { ...block, x: snap(box.x - width / 2), y: snap(box.y - height / 2) };
  const kept = diagram.blocks.flatMap((other) => (other === blocks[0] ? placed : inside.has(other.id) ? [] : other));
  return { drawing: changeDiagram(grown, id, () => ({ ...diagram, blocks: kept, wires: outer })), block: blockId };
}

/** The blocks of a definition, with this instance's values in the place of its DATA. */
function withValues(drawing: Drawing, instance: Block, definition: Diagram): Block[] {
  const data = new Map(definition.data.map((item) => [item.name.toLowerCase(), item]));
  const valueFor = (name: string, depth = 0): string | undefined => {
    const item = data.get(name.toLowerCase());
    if (!item || depth > data.size) return undefined;
    return (
      own(instance.parameters, item.name)?.trim() ||
      substitute(item.value || "0", (other) => valueFor(other, depth + 1))
    );
  };
  return definition.blocks.map((block) => {
    const { parameters, values, definition: kind } = resolveBlock(drawing, block);
    const signals = new Set(kind.formulaNames?.(values));
    const entries = Object.entries(block.parameters).map(([key, text]) => {
      const type = parameters.find(({ name }) => name === key)?.type ?? "";
      return [
        key,
        EXPRESSION_TYPES.has(type)
          ? substitute(text, (name) => (signals.has(name.toLowerCase()) ? undefined : valueFor(name)))
          : text,
      ];
    });
    return { ...block, parameters: Object.fromEntries(entries) };
  });
}

/** Replaces a submodel by its blocks. One that needs a model of its own cannot be. */
export function ungroup(drawing: Drawing, id: string, blockId: string): Inserted | undefined {
  const diagram = diagramOf(drawing, id);
  const instance = byId(diagram.blocks, blockId);
  const definition = byId(drawing.diagrams, instance?.diagram ?? "");
  if (!instance || !definition || needsOwnModel(definition)) return undefined;

  // An open input with a default goes on giving that value.
  const standIn = (block: Block): Block[] => {
    const formula = own(block.parameters, "default");
    const open = block.kind === "input" && formula && !byId(diagram.wires, portKey({ block: blockId, port: block.id }));
    return open ? [{ ...block, kind: "expression", parameters: { inputs: "", formula } }] : [];
  };
  const outerNames = new Map(
    definition.wires.flatMap(({ from, to }) => {
      const name = own(instance.signals, to.block);
      return name ? [[from.block, { [from.port]: name }] as const] : [];
    }),
  );
  const blocks = withValues(drawing, instance, definition).flatMap((block) =>
    isTerminal(block)
      ? standIn(block)
      : withoutEmpty({ ...block, signals: { ...block.signals, ...outerNames.get(block.id) } }, "signals"),
  );
  const kept = new Set(blocks.map((block) => block.id));
  const wires = definition.wires.filter(({ from, to }) => kept.has(from.block) && kept.has(to.block));
  const [here, there] = [boundsOf(drawing, [instance]), boundsOf(drawing, blocks.length ? blocks : [instance])];
  const without = changeDiagram(drawing, id, () => ({
    ...diagram,
    blocks: diagram.blocks.map((block) =>
      block === instance ? withoutEmpty({ ...block, signals: undefined }, "signals") : block,
    ),
  }));
  const inserted = insertPiece(
    without,
    id,
    { ...definition, data: [], blocks, wires },
    { x: here.x - there.x, y: here.y - there.y },
  );
  const ids = new Map(blocks.map((block, index) => [block.id, inserted.blocks[index]]));

  /** Follows a wire back through the submodel's ports to a block that stays. */
  const traced = (wire: Wire, within: boolean, to: PortAddress): Wire[] => {
    let delay: Wire["delay"];
    const seen = new Set<Wire>();
    for (let at: Wire | undefined = wire, inner = within; at && !seen.has(at); inner = !inner) {
      seen.add(at);
      delay ??= at.delay;
      const { block, port }: PortAddress = at.from;
      if (inner ? ids.has(block) : block !== blockId)
        return [rejoined({ ...at, delay }, { block: inner ? (ids.get(block) as string) : block, port }, to)];
      at = inner
        ? byId(diagram.wires, portKey({ block: blockId, port: block }))
        : byId(definition.wires, portKey({ block: port, port: "u" }));
    }
    return [];
  };
  const joined = [
    ...diagram.wires.flatMap((wire) =>
      wire.from.block === blockId && wire.to.block !== blockId ? traced(wire, false, wire.to) : [],
    ),
    ...definition.wires.flatMap((wire) =>
      kept.has(wire.to.block) && !kept.has(wire.from.block)
        ? traced(wire, true, { block: ids.get(wire.to.block) as string, port: wire.to.port })
        : [],
    ),
  ];
  const result = changeDiagram(inserted.drawing, id, (after) => ({
    ...after,
    blocks: after.blocks
      .slice(0, diagram.blocks.length)
      .flatMap((block) => (block.id === blockId ? after.blocks.slice(diagram.blocks.length) : block)),
    wires: [...after.wires.filter(({ from, to }) => from.block !== blockId && to.block !== blockId), ...joined],
  }));
  return { drawing: pruned(result), blocks: inserted.blocks };
}

/** Makes a block's parameter a DATA of its diagram, so that each instance, or each run, can give it a value. */
export function exposeParameter(drawing: Drawing, id: string, blockId: string, name: string): Drawing {
  const diagram = diagramOf(drawing, id);
  const block = byId(diagram.blocks, blockId);
  const resolved = block && resolveBlock(drawing, block);
  const parameter = resolved?.parameters.find((candidate) => candidate.name === name);
  if (!block || !resolved || parameter?.type !== "number") return drawing;
  const value = resolved.values[name];
  const taken = diagram.data.map((data) => baseName(data.name).toLowerCase());
  if (value === "" || value.startsWith("[") || taken.includes(value.toLowerCase())) return drawing;
  // ATPDraw takes names of 12 characters.
  const short = identifier(parameter.inherited ? parameter.label : name, 8);
  const names = new Names(
    [
      ...taken,
      ...diagram.blocks.flatMap((other) =>
        [other.name, ...Object.values(other.signals ?? {})].map((text) => text.toLowerCase()),
      ),
    ],
    12,
  );
  const exposed = names.take(short.length > 1 && !names.has(short) ? short : `${short}_${block.name}`);
  const data = withoutEmpty(
    { name: exposed, value, unit: parameter.unit, help: `${parameter.label} of ${block.name}` },
    "unit",
  );
  const grown = changeDiagram(drawing, id, () => ({ ...diagram, data: [...diagram.data, data] }));
  return setParameter(grown, id, blockId, name, exposed);
}

/** Gives one instance a copy of its definition, to be changed without the others. */
export function makeUnique(drawing: Drawing, id: string, blockId: string): Drawing {
  const definition = byId(drawing.diagrams, byId(diagramOf(drawing, id).blocks, blockId)?.diagram ?? "");
  if (!definition) return drawing;
  const copy = {
    ...definition,
    id: nameGenerator(drawing.diagrams.map((other) => other.id))("d"),
    name: nameGenerator(drawing.diagrams.map((other) => other.name))(definition.name.replace(/\d+$/, "")),
  };
  const grown = { ...drawing, diagrams: [...drawing.diagrams, copy] };
  return pruned(changeBlocks(grown, id, [blockId], (block) => ({ ...block, diagram: copy.id })));
}

/** The definitions of which a diagram can hold another instance: all but those that hold it. */
export function usableSubmodels(drawing: Drawing, id: string): Diagram[] {
  const here = diagramOf(drawing, id);
  return drawing.diagrams.filter(
    (diagram) =>
      diagram.id !== ROOT && diagram !== here && !definitionsUsedBy(drawing.diagrams, diagram.blocks).has(here),
  );
}
