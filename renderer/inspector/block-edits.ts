// Edits of one block that may have to be refused, or explained.

import { type Block, byId, type Drawing, diagramOf } from "../../core/diagram/document.ts";
import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { wordsOf } from "../canvas/state/faults.ts";

/** How many of a block's wires have no port after an edit, and the fault in its parameters, if that is why. */
export function wiresLost(before: Drawing, after: Drawing, id: string, block: string) {
  const { inputs, outputs } = resolveBlock(after, byId(diagramOf(after, id).blocks, block) as Block);
  const ports = new Set([...inputs, ...outputs].map((port) => port.id));
  const count = diagramOf(before, id).wires.filter(({ from, to }) =>
    [from, to].some((end) => end.block === block && !ports.has(end.port)),
  ).length;
  const faultsOf = (drawing: Drawing): string[] =>
    generate(drawing)
      .problems.filter((each) => each.diagram === id && each.block === block && each.severity === "error" && !each.port)
      .map(wordsOf);
  const known = count ? faultsOf(before) : [];
  return { count, fault: count ? faultsOf(after).find((words) => !known.includes(words)) : undefined };
}
