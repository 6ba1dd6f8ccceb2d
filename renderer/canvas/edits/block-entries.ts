// Everything that can be added to a diagram: the library's blocks, the drawing's submodels, the user's models, plugins.
import type { BlockDefinition, ResolvedBlock } from "../../../core/blocks/block-types.ts";
import { definitionOf, derivedFromBlocks, resolveDefinition } from "../../../core/blocks/library.ts";
import type { Drawing } from "../../../core/diagram/document.ts";
import { modelBlock } from "../../../core/diagram/edits/model-block.ts";
import { usableSubmodels } from "../../../core/diagram/edits/submodel-edits.ts";
import { type BlockGeometry, geometryOf } from "../../../core/diagram/geometry.ts";
import { search } from "../../commands/search.ts";
import { notify } from "../../controls/notices.tsx";
import type { ExtraBlocks } from "../state/canvas-types.ts";

/** What `addBlock` needs. */
export interface BlockRecipe {
  kind: string;
  /** In place of the definition's. */
  stem?: string;
  parameters?: Readonly<Record<string, string>>;
  diagram?: string;
}

export interface PaletteEntry {
  key: string;
  title: string;
  category: string;
  summary: string;
  equation?: string;
  keywords?: string;
  geometry: BlockGeometry;
  has: { inputs: boolean; outputs: boolean };
  /** Or why it cannot be a block. A library file is read only when it is wanted. */
  recipe(): BlockRecipe | string;
}

/** What a control loop is made of, offered before anything is typed. */
const COMMON = ["step", "constant", "sum", "gain", "integrator", "transfer-function", "pi", "limiter", "probe"];

function entryOf({ definition, inputs, outputs, ...rest }: ResolvedBlock): PaletteEntry {
  const { kind, title, category, summary, equation, keywords, stem } = definition;
  return {
    key: kind,
    title,
    category,
    summary,
    equation,
    keywords: `${kind} ${stem} ${keywords ?? ""}`,
    geometry: geometryOf({ definition, inputs, outputs, ...rest }, { name: stem }),
    has: { inputs: inputs.length > 0, outputs: outputs.length > 0 },
    recipe: () => ({ kind }),
  };
}

export const libraryEntries = derivedFromBlocks((blocks) =>
  blocks.map((definition) => entryOf(resolveDefinition(definition))),
);

export const COMMON_ENTRIES = COMMON.flatMap((kind) => libraryEntries().filter(({ key }) => key === kind));

/** An entry that borrows the picture of a built-in block. */
function like(kind: string, more: Pick<PaletteEntry, "key" | "title" | "category" | "summary" | "recipe">) {
  const { geometry } = entryOf(resolveDefinition(definitionOf(kind) as BlockDefinition));
  return { geometry, has: { inputs: true, outputs: true }, ...more } satisfies PaletteEntry;
}

function modelEntry({ path, text }: ExtraBlocks["models"][number]): PaletteEntry {
  const title = path.replace(/^.*[\\/]/, "").replace(/\.mod$/i, "");
  const recipe = (): BlockRecipe | string => {
    const model = modelBlock(path, text);
    if (!("diagnostic" in model)) return { ...model, stem: model.name };
    return `${path} cannot be a block. Line ${model.diagnostic.range.start.line}: ${model.diagnostic.message}`;
  };
  return like("script", { key: `model ${path}`, title, category: "My library", summary: path, recipe });
}

function pluginEntry({ id, inputs, outputs, data, states, summary }: ExtraBlocks["plugins"][number]): PaletteEntry {
  const parameters = {
    ...Object.fromEntries(
      data.flatMap(({ name, value }) => (value === undefined ? [] : [[`d_${name.toLowerCase()}`, String(value)]])),
    ),
    id,
    inputs: inputs.join(", "),
    outputs: outputs.join(", "),
    data: data.map(({ name }) => name).join(", "),
    states: String(states),
  };
  return like("foreign-model", {
    key: `plugin ${id}`,
    title: id,
    category: "Plugins",
    summary: summary ?? `A foreign model, from ${inputs.join(", ") || "no input"} to ${outputs.join(", ")}.`,
    recipe: () => ({ kind: "foreign-model", stem: id, parameters }),
  });
}

export function paletteEntries(drawing: Drawing, diagram: string, extra?: ExtraBlocks): PaletteEntry[] {
  const submodels = usableSubmodels(drawing, diagram).map(({ id, name, description }) =>
    like("submodel", {
      key: `submodel ${id}`,
      title: name,
      category: "In this document",
      summary:
        description ?? "Another instance of this submodel. Instances share the drawing and keep their own state.",
      recipe: () => ({ kind: "submodel", diagram: id }),
    }),
  );
  return [
    ...submodels,
    ...(extra?.models ?? []).map(modelEntry),
    ...(extra?.plugins ?? []).map(pluginEntry),
    ...libraryEntries(),
  ];
}

/** Says why, if there is none. */
export function usableRecipe(entry: PaletteEntry): BlockRecipe | undefined {
  const recipe = entry.recipe();
  if (typeof recipe !== "string") return recipe;
  notify(recipe, "error");
  return undefined;
}

/** Those in which every word occurs, the likeliest first. */
export function searchEntries(entries: readonly PaletteEntry[], query: string): PaletteEntry[] {
  const described = entries.map((entry) => ({ ...entry, about: `${entry.category} ${entry.summary}`, entry }));
  return search(described, query, ({ key }) => COMMON.includes(key)).map(({ entry }) => entry);
}
