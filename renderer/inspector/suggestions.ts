import type { Parameter, Values } from "../../core/blocks/block-types.ts";
import type { Diagram, Drawing } from "../../core/diagram/document.ts";
import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import type { InspectorProps } from "../canvas/state/canvas-types.ts";

/** The names that a parameter can be picked from: the diagram's tags, or the case's nodes or switches. */
export function suggestionsFor(
  { type }: Parameter,
  drawing: Drawing,
  diagram: Diagram,
  values: Values,
  caseNames: InspectorProps["caseNames"],
): string[] | undefined {
  if (type === "tag") {
    const sent = diagram.blocks.filter(({ kind }) => kind === "goto");
    return [...new Set(sent.map((block) => resolveBlock(drawing, block).values.tag))];
  }
  if (!caseNames || (type !== "node" && type !== "switch")) return undefined;
  const names = new Set(type === "node" ? caseNames.nodes : caseNames.switches);
  if (values.phases !== "3") return [...names];
  // A three-phase block takes the stem that the names of its phases share.
  const stems = [...names].filter((name) => name.endsWith("A")).map((name) => name.slice(0, -1));
  return stems
    .filter((stem) => names.has(`${stem}B`) && names.has(`${stem}C`))
    .map((stem) => stem.replaceAll(" ", "#"));
}
