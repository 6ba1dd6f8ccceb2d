// The library as plain data, for the command line, the help and the docs.
import type { Parameter, Port } from "./block-types.ts";
import { allBlocks, resolveDefinition } from "./library.ts";

export interface CatalogueEntry {
  kind: string;
  title: string;
  category: string;
  summary: string;
  equation?: string;
  /** With the default parameters. */
  inputs: readonly Port[];
  outputs: readonly Port[];
  parameters: readonly Parameter[];
}

export function blockCatalogue(): CatalogueEntry[] {
  return allBlocks().map((definition) => {
    const { kind, title, category, summary, equation } = definition;
    const { inputs, outputs, parameters } = resolveDefinition(definition);
    return { kind, title, category, summary, ...(equation && { equation }), inputs, outputs, parameters };
  });
}
