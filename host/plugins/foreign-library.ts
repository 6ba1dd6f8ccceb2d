// Loaded plugins, as the simulator asks for them.
import { DiagnosticError, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import type { PluginField } from "../../core/protocol/plugins.ts";
import type { ForeignLibrary } from "../../core/simulation/foreign.ts";
import { statOf } from "../files/read-file.ts";
import { readDescription } from "./description.ts";
import { loadModule } from "./load-module.ts";
import { kindOf, pluginError } from "./plugin-files.ts";
import type { Plugin } from "./plugin-types.ts";

/** Runs the plugin's own code. `print` takes what it writes to ATP's listing. */
export async function loadPlugin(path: string, print: (line: string) => void): Promise<Plugin> {
  if (!statOf(path)?.isFile()) {
    throw new DiagnosticError(errorAt(placeInFile(path), "plugin-missing", `The plugin ${path} was not found.`));
  }
  const kind = kindOf(path);
  const description = readDescription(path);
  if (kind !== "library") return loadModule(path, kind === "addon", description);
  const { loadLibrary } = await import("./load-library.ts");
  return loadLibrary(path, description, print);
}

/** Wraps each call of the code that `what` names. */
export type CallWrapper = (path: string, what: string) => <Result>(call: () => Result) => () => Result;

const widthOf = (fields: PluginField[] = []): number => fields.reduce((sum, { width = 1 }) => sum + width, 0);

export function foreignLibrary(plugins: ReadonlyMap<string, Plugin>, watch: CallWrapper): ForeignLibrary {
  function only<Code extends { offer: { name: string } }>(name: string, codeOf: (plugin: Plugin) => Code[]) {
    const [found, other] = [...plugins].flatMap(([path, plugin]) =>
      codeOf(plugin).flatMap((code) => (code.offer.name === name ? [{ path, ...code }] : [])),
    );
    if (other) throw pluginError(found.path, `offers ${name}, and so does ${other.path}.`, "Keep only one of them.");
    return found as typeof found | undefined;
  }

  /** Native code would write past the end of an array that is too short. */
  function requireLength(path: string, what: string, key: string, array: Float64Array, needed: number): void {
    if (array.length >= needed) return;
    throw pluginError(
      path,
      `needs ${key}: ${needed} for the ${what}, and the FOREIGN declaration gives ${array.length}.`,
    );
  }

  /** A library that has only one of a model's two routines offers it as a function. */
  function refuseHalfModel(name: string): undefined {
    for (const [present, absent] of [
      ["_m", "_i"],
      ["_i", "_m"],
    ]) {
      const half = only(name + present, ({ functions }) => functions);
      if (half)
        throw pluginError(half.path, `exports ${name}${present} but no ${name}${absent}, and a model needs both.`);
    }
  }

  return {
    model(name) {
      const code = only(name, ({ models }) => models);
      if (!code) return refuseHalfModel(name);
      const { path, offer } = code;
      const what = `model ${name}`;
      return {
        origin: path,
        bind(arrays) {
          requireLength(path, what, "ixdata", arrays.xdata, widthOf(offer.data));
          requireLength(path, what, "ixin", arrays.xin, widthOf(offer.inputs));
          requireLength(path, what, "ixout", arrays.xout, widthOf(offer.outputs));
          requireLength(path, what, "ixvar", arrays.xvar, offer.states ?? 0);
          const { init, exec } = code.bind(arrays);
          return { init: watch(path, what)(init), exec: watch(path, what)(exec) };
        },
      };
    },
    function(name) {
      const code = only(name, ({ functions }) => functions);
      if (!code) return undefined;
      const { path, offer } = code;
      const what = `function ${name}`;
      return {
        origin: path,
        bind(xarg) {
          requireLength(path, what, "ixarg", xarg, Math.max(widthOf(offer.inputs), widthOf(offer.outputs)));
          return watch(path, what)(code.bind(xarg));
        },
      };
    },
  };
}
