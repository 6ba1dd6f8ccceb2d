// Edits of blocks and diagrams. Each takes the drawing and the id of the diagram to change, and gives a new drawing.
import { definitionOf } from "../../blocks/library.ts";
import {
  type Block,
  byId,
  type DataParameter,
  type Diagram,
  type Drawing,
  diagramOf,
  own,
  type Point,
  ROOT,
  wireBetween,
} from "../document.ts";
import { snap } from "../geometry.ts";
import { resolveBlock } from "../resolve-block.ts";
import { baseName, identifier } from "../text/names.ts";

/** Takes away the optional fields that say nothing, so that equal drawings are equal data. */
export function withoutEmpty<Item extends object>(item: Item, ...keys: (keyof Item)[]): Item {
  const result = { ...item };
  for (const key of keys) {
    const value = result[key];
    if (!value || (typeof value === "object" && Object.keys(value).length === 0)) delete result[key];
  }
  return result;
}

export function changeDiagram(drawing: Drawing, id: string, change: (diagram: Diagram) => Diagram): Drawing {
  const before = diagramOf(drawing, id);
  const after = change(before);
  if (after === before) return drawing;
  return { ...drawing, diagrams: drawing.diagrams.map((diagram) => (diagram === before ? after : diagram)) };
}

export function changeBlocks(drawing: Drawing, id: string, ids: Iterable<string>, change: (block: Block) => Block) {
  const chosen = new Set(ids);
  const changed = (block: Block): Block =>
    withoutEmpty(change(block), "rotation", "flipped", "size", "signals", "comment");
  return changeDiagram(drawing, id, (diagram) => ({
    ...diagram,
    blocks: diagram.blocks.map((block) => (chosen.has(block.id) ? changed(block) : block)),
  }));
}

/** Gives `stem1`, `stem2` and so on, passing over the names that are taken in any letter case. */
export function nameGenerator(taken: Iterable<string>): (stem: string) => string {
  const used = new Set(Array.from(taken, (name) => name.toLowerCase()));
  const counts = new Map<string, number>();
  return (stem) => {
    let count = counts.get(stem) ?? 1;
    while (used.has(`${stem}${count}`.toLowerCase())) count++;
    counts.set(stem, count);
    used.add(`${stem}${count}`.toLowerCase());
    return `${stem}${count}`;
  };
}

/**
 * Drops the wires whose ports are gone, and the submodel definitions that nothing uses any more. A block with faulty
 * parameters keeps its wires, since its ports are in doubt until those are mended.
 */
export function pruned(drawing: Drawing): Drawing {
  const used = new Set([ROOT]);
  for (const id of used) {
    for (const block of byId(drawing.diagrams, id)?.blocks ?? []) if (block.diagram) used.add(block.diagram);
  }
  const diagrams = drawing.diagrams
    .filter((diagram) => used.has(diagram.id))
    .map((diagram) => {
      const has = (id: string, port: string, side: "inputs" | "outputs"): boolean => {
        const block = byId(diagram.blocks, id);
        if (!block) return false;
        const { definition, values, electrical, [side]: ports } = resolveBlock(drawing, block);
        const isIt = (candidate: { id: string }): boolean => candidate.id === port;
        return ports.some(isIt) || electrical.some(isIt) || !!definition.check?.(values, () => undefined);
      };
      const wires = diagram.wires.filter(
        ({ from, to }) => has(from.block, from.port, "outputs") && has(to.block, to.port, "inputs"),
      );
      return wires.length === diagram.wires.length ? diagram : { ...diagram, wires };
    });
  return { ...drawing, diagrams };
}

/** A definition that passes its one input to its one output. */
function newSubmodel(drawing: Drawing): Diagram {
  return {
    id: nameGenerator(drawing.diagrams.map((diagram) => diagram.id))("d"),
    name: nameGenerator(drawing.diagrams.map((diagram) => diagram.name))("submodel"),
    data: [],
    blocks: [
      { id: "b1", kind: "input", name: "u", x: 40, y: 100, parameters: {} },
      { id: "b2", kind: "output", name: "y", x: 440, y: 100, parameters: {} },
    ],
    wires: [wireBetween({ block: "b1", port: "y" }, { block: "b2", port: "u" })],
  };
}

/** `at` is the top left corner. A submodel gets a new definition, unless `more.diagram` names one to share. */
export function addBlock(
  drawing: Drawing,
  id: string,
  kind: string,
  at: Point,
  more: Partial<Omit<Block, "id" | "kind" | "x" | "y">> = {},
): { drawing: Drawing; block: string } {
  const { blocks } = diagramOf(drawing, id);
  const fresh = kind === "submodel" && !more.diagram ? newSubmodel(drawing) : undefined;
  const block: Block = {
    id: nameGenerator(blocks.map((other) => other.id))("b"),
    kind,
    name: nameGenerator(blocks.map((other) => other.name))(definitionOf(kind)?.stem ?? "block"),
    x: snap(at.x),
    y: snap(at.y),
    ...more,
    parameters: { ...more.parameters },
    ...(fresh && { diagram: fresh.id }),
  };
  const grown = fresh ? { ...drawing, diagrams: [...drawing.diagrams, fresh] } : drawing;
  return {
    drawing: changeDiagram(grown, id, (diagram) => ({ ...diagram, blocks: [...blocks, block] })),
    block: block.id,
  };
}

export interface Selection {
  blocks?: readonly string[];
  wires?: readonly string[];
}

/** Removes blocks with their wires, and wires. */
export function remove(drawing: Drawing, id: string, selection: Selection): Drawing {
  const [blocks, wires] = [new Set(selection.blocks), new Set(selection.wires)];
  return pruned(
    changeDiagram(drawing, id, (diagram) => ({
      ...diagram,
      blocks: diagram.blocks.filter((block) => !blocks.has(block.id)),
      wires: diagram.wires.filter((wire) => !wires.has(wire.id)),
    })),
  );
}

/** Puts blocks at new corners. A wire whose two ends move alike takes its own corners along. */
export function placeBlocks(drawing: Drawing, id: string, places: ReadonlyMap<string, Point>): Drawing {
  return changeDiagram(drawing, id, (diagram) => {
    const shifts = new Map<string, Point>();
    const blocks = diagram.blocks.map((block) => {
      const place = places.get(block.id);
      if (!place || (place.x === block.x && place.y === block.y)) return block;
      shifts.set(block.id, { x: place.x - block.x, y: place.y - block.y });
      return { ...block, x: place.x, y: place.y };
    });
    if (shifts.size === 0) return diagram;
    const wires = diagram.wires.map((wire) => {
      const [from, to] = [shifts.get(wire.from.block), shifts.get(wire.to.block)];
      if (!wire.points || !from || from.x !== to?.x || from.y !== to.y) return wire;
      return { ...wire, points: wire.points.map(({ x, y }) => ({ x: x + from.x, y: y + from.y })) };
    });
    return { ...diagram, blocks, wires };
  });
}

export function moveBlocks(drawing: Drawing, id: string, ids: readonly string[], by: Point): Drawing {
  const chosen = new Set(ids);
  const blocks = diagramOf(drawing, id).blocks.filter((block) => chosen.has(block.id));
  return placeBlocks(drawing, id, new Map(blocks.map(({ id, x, y }) => [id, { x: x + by.x, y: y + by.y }])));
}

/** `box` is the block as it is to stand. It never shows smaller than its symbol needs. */
export function resizeBlock(
  drawing: Drawing,
  id: string,
  block: string,
  box: Point & { width: number; height: number },
) {
  return changeBlocks(drawing, id, [block], (old) => {
    const [width, height] = [snap(box.width), snap(box.height)];
    const size = (old.rotation ?? 0) % 180 === 0 ? { width, height } : { width: height, height: width };
    return { ...old, x: snap(box.x), y: snap(box.y), size };
  });
}

/** Another block of the diagram that has this name, in any letter case. */
export function blockNamed(drawing: Drawing, id: string, name: string, except: string): Block | undefined {
  const key = name.toLowerCase();
  return diagramOf(drawing, id).blocks.find((other) => other.id !== except && other.name.toLowerCase() === key);
}

/**
 * A name that another block has is not taken. An input of the outermost diagram takes its signal in the run settings
 * along.
 */
export function renameBlock(drawing: Drawing, id: string, block: string, name: string): Drawing {
  if (blockNamed(drawing, id, name, block)) return drawing;
  const before = byId(diagramOf(drawing, id).blocks, block);
  const renamed = changeBlocks(drawing, id, [block], (old) => ({ ...old, name }));
  if (id !== ROOT || before?.kind !== "input" || !drawing.run.inputs) return renamed;
  const old = identifier(before.name);
  const carried = (key: string): string =>
    baseName(key).toLowerCase() === old.toLowerCase() ? identifier(name) + key.slice(old.length) : key;
  const inputs = Object.fromEntries(Object.entries(drawing.run.inputs).map(([key, value]) => [carried(key), value]));
  return { ...renamed, run: { ...drawing.run, inputs } };
}

export function setComment(drawing: Drawing, id: string, block: string, comment: string): Drawing {
  return changeBlocks(drawing, id, [block], (old) => ({ ...old, comment }));
}

/** Wires at ports that the new value takes away are removed. */
export function setParameter(drawing: Drawing, id: string, block: string, name: string, value: string): Drawing {
  const before = byId(diagramOf(drawing, id).blocks, block);
  if (!before || own(before.parameters, name) === value) return drawing;
  const parameter = resolveBlock(drawing, before).parameters.find((candidate) => candidate.name === name);
  const parameters = { ...before.parameters, [name]: value };
  if (value === parameter?.default) delete parameters[name];
  return pruned(changeBlocks(drawing, id, [block], (old) => ({ ...old, parameters })));
}

/** Changes a diagram's own name, description, DATA, declarations or condition. */
export function setDiagram(
  drawing: Drawing,
  id: string,
  change: {
    name?: string;
    description?: string;
    data?: readonly DataParameter[];
    declarations?: string;
    when?: string;
  },
): Drawing {
  return changeDiagram(drawing, id, (diagram) =>
    withoutEmpty({ ...diagram, ...change }, "description", "declarations", "when"),
  );
}
