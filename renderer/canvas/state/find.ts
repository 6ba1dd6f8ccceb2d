import { type Block, byId, type Drawing, ROOT } from "../../../core/diagram/document.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";

export interface Finding {
  path: readonly string[];
  block: Block;
  /** The submodels that it is in, and what matched if that was not its name. */
  detail: string;
}

/** Searches names, signals, kinds, parameters and comments, at every depth. A shared definition is searched once. */
export function findBlocks(drawing: Drawing, query: string): Finding[] {
  const wanted = query.trim().toLowerCase();
  const found: (Finding & { rank: number })[] = [];
  const places = new Map([[ROOT, { path: [] as string[], trail: "" }]]);
  for (const [id, { path, trail }] of places) {
    for (const block of byId(drawing.diagrams, id)?.blocks ?? []) {
      if (block.diagram && !places.has(block.diagram)) {
        places.set(block.diagram, { path: [...path, block.id], trail: `${trail}${block.name} › ` });
      }
      const { definition, parameters, values } = resolveBlock(drawing, block);
      const texts: [text: string, shown: string][] = [
        [block.name, definition.title],
        ...Object.values(block.signals ?? {}).map((name): [string, string] => [name, `signal ${name}`]),
        [definition.title, definition.title],
        ...parameters.map(({ name, label }): [string, string] => [values[name], `${label}: ${values[name]}`]),
        [block.comment ?? "", block.comment ?? ""],
      ];
      const index = texts.findIndex(([text]) => text.toLowerCase().includes(wanted));
      if (index < 0) continue;
      const rank = texts[index][0].toLowerCase() === wanted ? 0 : index === 0 ? 1 : 2;
      found.push({ path, block, detail: `${trail}${texts[index][1].slice(0, 80)}`, rank });
    }
  }
  return found.sort((a, b) => a.rank - b.rank);
}
