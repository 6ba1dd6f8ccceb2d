import type { PluginField, PluginStatus } from "../../core/protocol/plugins.ts";
import type { ExtraBlocks } from "../canvas/state/canvas-types.ts";
import { derived } from "../documents/derived.ts";
import { pluginNamesOf } from "../documents/plugin-names.ts";
import type { TabState } from "../documents/tab.ts";

type LoadedPlugin = Extract<PluginStatus, { state: "ready" }>;

function loadedPlugins(state: TabState): [name: string, plugin: LoadedPlugin][] {
  return pluginNamesOf(state).flatMap((name): [string, LoadedPlugin][] => {
    const status = state.plugins.get(name);
    return status?.state === "ready" ? [[name, status]] : [];
  });
}

const namesKey = (state: TabState): string => pluginNamesOf(state).join("\n");

/** Each FOREIGN name of the document, with the plugin that gives it. */
export const bindingsOf = derived(
  (state) => [state.inspection, state.plugins, namesKey(state)],
  (state) =>
    (state.inspection?.foreign ?? []).map(({ kind, name, builtIn }) => {
      const offers = ([, plugin]: [string, LoadedPlugin]): boolean =>
        plugin[kind === "model" ? "models" : "functions"].some((offer) => offer.name === name);
      const source = loadedPlugins(state).find(offers)?.[0] ?? (builtIn ? "built in" : undefined);
      return { kind, name, source };
    }),
);

/** A block has one port or parameter for each element. */
function elementsOf(fields: PluginField[] = []): { name: string; value?: number }[] {
  return fields.flatMap(({ name, width = 1, default: value }) =>
    Array.from({ length: width }, (_, at) => ({ name: width > 1 ? `${name}${at + 1}` : name, value })),
  );
}

/** The foreign models that name their ports, for the palette. */
export const pluginBlocksOf = derived(
  (state) => [state.plugins, namesKey(state)],
  (state): ExtraBlocks["plugins"] =>
    loadedPlugins(state)
      .flatMap(([, plugin]) => plugin.models.filter(({ inputs, outputs }) => inputs || outputs))
      .map(({ name, help, inputs, outputs, data, states = 0 }) => ({
        id: name,
        inputs: elementsOf(inputs).map((element) => element.name),
        outputs: elementsOf(outputs).map((element) => element.name),
        data: elementsOf(data),
        states,
        summary: help,
      })),
);
