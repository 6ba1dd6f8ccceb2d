// What a block of a drawing is by the library: its definition, its parameter values and its ports.

import { append } from "../algorithms/lists.ts";
import type { BlockDefinition, Port, ResolvedBlock } from "../blocks/block-types.ts";
import { definitionOf, resolveDefinition } from "../blocks/library.ts";
import { type Block, byId, type Diagram, type Drawing, own } from "./document.ts";

/** The input or output blocks of a diagram, in the order of its ports. */
export function terminalsOf(diagram: Diagram, direction: "input" | "output"): Block[] {
  const position = (block: Block): number => Number(own(block.parameters, "position")) || Number.MAX_SAFE_INTEGER;
  return diagram.blocks
    .filter((block) => definitionOf(block.kind)?.terminal?.direction === direction)
    .sort((a, b) => position(a) - position(b));
}

function submodelDefinition(base: BlockDefinition, diagram: Diagram): BlockDefinition {
  const ports = (direction: "input" | "output"): Port[] =>
    terminalsOf(diagram, direction).map((block) => ({
      id: block.id,
      label: block.name,
      width: "any",
      ...(block.comment && { help: block.comment }),
      ...(own(block.parameters, "default") && { fallback: "" }),
    }));
  return {
    ...base,
    title: diagram.name,
    summary: diagram.description ?? base.summary,
    parameters: diagram.data.map(({ name, value, unit, help }) => ({
      name,
      label: name,
      type: name.includes("[") ? "list" : "number",
      inherited: true,
      default: value,
      help: help ?? "",
      ...(unit && { unit }),
    })),
    inputs: ports("input"),
    outputs: ports("output"),
    symbol: () => ({ outline: "double", text: diagram.name }),
  };
}

const portsInUse = new WeakMap<Diagram["wires"], Map<string, string[]>>();

/** Stands for a block that this version does not know. Its ports are those that its wires use. */
function placeholder(block: Block, diagram: Diagram | undefined): BlockDefinition {
  const wires = diagram?.wires ?? [];
  const byBlock = portsInUse.get(wires) ?? new Map<string, string[]>();
  if (!portsInUse.has(wires)) {
    for (const wire of wires)
      for (const end of ["from", "to"] as const) append(byBlock, `${end} ${wire[end].block}`, wire[end].port);
    portsInUse.set(wires, byBlock);
  }
  const used = (end: "from" | "to"): Port[] =>
    Array.from(new Set(byBlock.get(`${end} ${block.id}`)), (id) => ({ id, label: id }));
  return {
    kind: block.kind,
    title: `Unknown block "${block.kind}"`,
    category: "Structure",
    stem: "block",
    placeholder: true,
    summary: "This version does not know the block. It is kept as it is, and saved back.",
    parameters: [],
    inputs: used("to"),
    outputs: used("from"),
    symbol: () => ({ outline: "missing", text: `${block.kind}?` }),
  };
}

const resolved = new WeakMap<Block["parameters"], { key: unknown; result: ResolvedBlock }>();

const submodels = new WeakMap<Diagram, BlockDefinition>();

/** A block's definition, parameter values and ports. The same object comes back while none of them has changed. */
export function resolveBlock(drawing: Drawing, block: Block): ResolvedBlock {
  let definition = definitionOf(block.kind);
  if (definition && block.kind === "submodel") {
    const diagram = byId(drawing.diagrams, block.diagram ?? "");
    if (diagram && !submodels.has(diagram)) submodels.set(diagram, submodelDefinition(definition, diagram));
    definition = diagram && submodels.get(diagram);
  }
  const key = definition ?? block;
  const known = resolved.get(block.parameters);
  if (known?.key === key) return known.result;
  const home = (): Diagram | undefined => drawing.diagrams.find((diagram) => byId(diagram.blocks, block.id) === block);
  const result = resolveDefinition(definition ?? placeholder(block, home()), block.parameters);
  resolved.set(block.parameters, { key, result });
  return result;
}
