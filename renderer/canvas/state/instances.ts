import type { Drawing } from "../../../core/diagram/document.ts";

/** How many submodel blocks share a definition. */
export function instanceCount(drawing: Drawing, definition: string | undefined): number {
  if (definition === undefined) return 0;
  return drawing.diagrams.reduce(
    (count, { blocks }) => count + blocks.filter(({ diagram }) => diagram === definition).length,
    0,
  );
}
