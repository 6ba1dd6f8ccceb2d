import { byId, type Drawing, diagramOf } from "../diagram/document.ts";
import { resolveBlock } from "../diagram/resolve-block.ts";

export interface BlockParameter {
  /** `block.parameter`, after the names of any submodels that hold the block. */
  name: string;
  value: string;
  diagram: string;
  block: string;
  parameter: string;
}

/** The numbers of a drawing that can be varied. A definition that several submodels share is listed under the first. */
export function blockParameters(drawing: Drawing): BlockParameter[] {
  const found: BlockParameter[] = [];
  const prefixes = new Map([[diagramOf(drawing), ""]]);
  for (const [diagram, prefix] of prefixes) {
    for (const block of diagram.blocks) {
      const { parameters, values } = resolveBlock(drawing, block);
      for (const { name: parameter, type } of parameters) {
        if (type !== "number" && type !== "count") continue;
        const name = `${prefix}${block.name}.${parameter}`;
        found.push({ name, value: values[parameter], diagram: diagram.id, block: block.id, parameter });
      }
      const inner = byId(drawing.diagrams, block.diagram ?? "");
      if (inner && !prefixes.has(inner)) prefixes.set(inner, `${prefix}${block.name}.`);
    }
  }
  return found;
}
