// Blocks as text, to copy between diagrams and windows.

import { replaceNames } from "../../blocks/expression-text.ts";
import { diagramRecords, readDiagrams } from "../diagram-records.ts";
import {
  type Block,
  byId,
  type DataParameter,
  type Diagram,
  type Drawing,
  diagramOf,
  GRID,
  type Point,
  ROOT,
  wireBetween,
} from "../document.ts";
import { snap } from "../geometry.ts";
import { DamagedDrawing, FORMAT_VERSION, HEADING, readRecord, recordLines, separate, writeRecord } from "../records.ts";
import { resolveBlock } from "../resolve-block.ts";
import { baseName } from "../text/names.ts";
import { changeDiagram, nameGenerator, pruned } from "./edits.ts";

/** The DATA of a diagram that some of its blocks use, with those that their defaults use. */
export function dataUsedBy(drawing: Drawing, diagram: Diagram, blocks: readonly Block[]): DataParameter[] {
  const byName = new Map(diagram.data.map((data) => [baseName(data.name).toLowerCase(), data]));
  const used = new Set<DataParameter>();
  const scan = (text: string): string =>
    replaceNames(text, (name) => {
      const data = byName.get(name.toLowerCase());
      if (data) used.add(data);
      return undefined;
    });
  for (const block of blocks) {
    const { parameters, values } = resolveBlock(drawing, block);
    for (const { name, type, inherited } of parameters) {
      const isExpression = EXPRESSION_TYPES.has(type) || block.kind === "statements";
      if (isExpression && (!inherited || Object.hasOwn(block.parameters, name))) scan(values[name]);
    }
  }
  for (const { name, value } of used) scan(`${name} ${value}`);
  return diagram.data.filter((data) => used.has(data));
}

export const EXPRESSION_TYPES: ReadonlySet<string> = new Set(["number", "list", "matrix", "formula"]);

/** The definitions that blocks use, at any depth. */
export function definitionsUsedBy(diagrams: readonly Diagram[], blocks: readonly Block[]): Set<Diagram> {
  const usedBy = (list: readonly Block[]): Diagram[] =>
    list.flatMap((block) => byId(diagrams, block.diagram ?? "") ?? []);
  const used = new Set(usedBy(blocks));
  for (const diagram of used) for (const inner of usedBy(diagram.blocks)) used.add(inner);
  return used;
}

function piece(drawing: Drawing, id: string, ids: readonly string[]): Diagram {
  const diagram = diagramOf(drawing, id);
  const chosen = new Set(ids);
  const blocks = diagram.blocks.filter((block) => chosen.has(block.id));
  const wires = diagram.wires.filter(({ from, to }) => chosen.has(from.block) && chosen.has(to.block));
  return { id: "copied", name: diagram.name, data: dataUsedBy(drawing, diagram, blocks), blocks, wires };
}

/** The blocks, the wires between them, and the DATA and submodel definitions that they use. */
export function copyBlocks(drawing: Drawing, id: string, ids: readonly string[]): string {
  const copied = piece(drawing, id, ids);
  const records = [copied, ...definitionsUsedBy(drawing.diagrams, copied.blocks)].flatMap(diagramRecords);
  return [writeRecord(HEADING, [], [["format", FORMAT_VERSION]]), ...records, "end"].flatMap(recordLines).join("\n");
}

export interface Inserted {
  drawing: Drawing;
  blocks: string[];
}

/** Adds the blocks and wires of `copied` under new ids, and under new names where theirs are taken. */
export function insertPiece(drawing: Drawing, id: string, copied: Diagram, shift: Point): Inserted {
  const target = diagramOf(drawing, id);
  const nextId = nameGenerator(target.blocks.map((block) => block.id));
  const renamer = (existing: string[], coming: string[]) => {
    const taken = new Set(existing.map((name) => name.toLowerCase()));
    const next = nameGenerator([...existing, ...coming]);
    return (name: string): string => (taken.has(name.toLowerCase()) ? next(name.replace(/\d+$/, "")) : name);
  };
  const namesOf = (list: (block: Block) => string[]) =>
    renamer(target.blocks.flatMap(list), copied.blocks.flatMap(list));
  const tagOf = (block: Block): string => resolveBlock(drawing, block).values.tag;
  const sent = (block: Block): string[] => (block.kind === "goto" ? [tagOf(block)] : []);
  const [blockName, signalName, tagName] = [
    namesOf(({ name }) => [name]),
    namesOf(({ signals }) => Object.values(signals ?? {})),
    namesOf(sent),
  ];
  const tags = new Map(copied.blocks.flatMap(sent).map((tag) => [tag.toLowerCase(), tagName(tag)]));
  const ids = new Map(copied.blocks.map((block) => [block.id, nextId("b")]));
  const moved = ({ x, y }: Point): Point => ({ x: x + shift.x, y: y + shift.y });

  const blocks = copied.blocks.map((block): Block => {
    const tag = ["goto", "from"].includes(block.kind) ? tags.get(tagOf(block).toLowerCase()) : undefined;
    const signals = Object.entries(block.signals ?? {}).map(([port, name]) => [port, signalName(name)]);
    return {
      ...block,
      ...moved(block),
      id: ids.get(block.id) as string,
      name: blockName(block.name),
      parameters: { ...block.parameters, ...(tag && tag !== tagOf(block) && { tag }) },
      ...(block.signals && { signals: Object.fromEntries(signals) }),
    };
  });
  const wires = copied.wires.map((wire) => {
    const [from, to] = [wire.from, wire.to].map(({ block, port }) => ({ block: ids.get(block) as string, port }));
    return { ...wire, ...wireBetween(from, to), ...(wire.points && { points: wire.points.map(moved) }) };
  });
  const known = new Set(target.data.map(({ name }) => baseName(name).toLowerCase()));
  const data = copied.data.filter(({ name }) => !known.has(baseName(name).toLowerCase()));
  return {
    drawing: changeDiagram(drawing, id, (diagram) => ({
      ...diagram,
      data: data.length > 0 ? [...diagram.data, ...data] : diagram.data,
      blocks: [...diagram.blocks, ...blocks],
      wires: [...diagram.wires, ...wires],
    })),
    blocks: blocks.map((block) => block.id),
  };
}

const PASTE_OFFSET = { x: 3 * GRID, y: 3 * GRID };

export function duplicateBlocks(drawing: Drawing, id: string, ids: readonly string[]): Inserted {
  return insertPiece(drawing, id, piece(drawing, id, ids), PASTE_OFFSET);
}

export interface Pasted extends Inserted {
  /** The submodels that came under a new name, because the drawing has a different one of their own name. */
  forks: { from: string; to: string }[];
}

/** What a definition does, whatever its id and wherever its blocks stand. */
function meaningOf(diagram: Diagram): string {
  const blocks = diagram.blocks.map(({ rotation: _r, flipped: _f, size: _s, ...block }) => ({ ...block, x: 0, y: 0 }));
  const wires = diagram.wires.map(({ points: _, ...wire }) => wire).sort((a, b) => (a.id < b.id ? -1 : 1));
  return diagramRecords({ ...diagram, id: "", blocks, wires }).join("\n");
}

/**
 * Shares the definitions that the drawing already has, unless that would put a submodel inside itself. Any other is
 * added, and under a new name if its own is taken.
 */
function adopt(drawing: Drawing, id: string, [piece, ...coming]: Diagram[]) {
  let { diagrams } = drawing;
  const target = diagramOf(drawing, id);
  const ids = new Map<string, string>();
  const forks: Pasted["forks"] = [];
  const nextId = nameGenerator([...diagrams, ...coming].map((diagram) => diagram.id));
  const nextName = nameGenerator([...diagrams, ...coming].map(({ name }) => name));
  const canShare = (here: Diagram): boolean =>
    here.id !== ROOT && here !== target && !definitionsUsedBy(diagrams, here.blocks).has(target);
  const relinked = (diagram: Diagram): Diagram => ({
    ...diagram,
    blocks: diagram.blocks.map((block) => (block.diagram ? { ...block, diagram: adopted(block.diagram) } : block)),
  });

  function adopted(oldId: string): string {
    const given = byId(coming, oldId);
    if (!given || ids.has(oldId)) return ids.get(oldId) ?? oldId;
    ids.set(oldId, nextId("d"));
    const diagram = relinked(given);
    const sameNamed = diagrams.filter(({ name }) => name.toLowerCase() === diagram.name.toLowerCase());
    const same = sameNamed.find((here) => meaningOf(here) === meaningOf(diagram) && canShare(here));
    if (same) ids.set(oldId, same.id);
    else {
      const name = sameNamed.length ? nextName(diagram.name.replace(/\d+$/, "")) : diagram.name;
      if (sameNamed.length) forks.push({ from: diagram.name, to: name });
      diagrams = [...diagrams, { ...diagram, id: ids.get(oldId) as string, name }];
    }
    return ids.get(oldId) as string;
  }

  const copied = relinked(piece);
  return { drawing: { ...drawing, diagrams }, copied, forks };
}

/** Pastes what `copyBlocks` gave, or the text of a saved diagram. `at` is the top left corner. Other text gives nothing. */
export function pasteBlocks(drawing: Drawing, id: string, text: string, at?: Point): Pasted | undefined {
  let diagrams: Diagram[];
  try {
    const records = separate(text).records.map(readRecord);
    diagrams = records[0]?.named.get("format") === String(FORMAT_VERSION) ? readDiagrams(records) : [];
  } catch (error) {
    if (error instanceof DamagedDrawing) return undefined;
    throw error;
  }
  if (!diagrams[0]?.blocks.length) return undefined;
  const { drawing: grown, copied, forks } = adopt(drawing, id, diagrams);
  const least = (axis: "x" | "y"): number => copied.blocks.reduce((low, block) => Math.min(low, block[axis]), Infinity);
  const occupied = new Set(diagramOf(drawing, id).blocks.map(({ x, y }) => `${x},${y}`));
  let shift = at ? { x: snap(at.x - least("x")), y: snap(at.y - least("y")) } : { x: 0, y: 0 };
  const [first] = copied.blocks;
  while (occupied.has(`${first.x + shift.x},${first.y + shift.y}`))
    shift = { x: shift.x + PASTE_OFFSET.x, y: shift.y + PASTE_OFFSET.y };
  const inserted = insertPiece(grown, id, copied, shift);
  return { ...inserted, drawing: pruned(inserted.drawing), forks };
}
