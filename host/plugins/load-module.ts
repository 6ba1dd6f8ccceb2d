// JavaScript plugins and Node-API addons, which have the same exports.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { types } from "node:util";
import { messageOf } from "../files/file-errors.ts";
import { isSameFile } from "../files/same-file.ts";
import { readBinary } from "./binary.ts";
import { type Description, functionPorts, modelPorts, validated } from "./description.ts";
import { describePlace, placeOfFault } from "./fault-place.ts";
import { importScript, lineOfSyntaxError } from "./import-script.ts";
import { pluginError } from "./plugin-files.ts";
import type { Plugin } from "./plugin-types.ts";

type Code = (...arrays: Float64Array[]) => number;
/** The C header adds `prepare`, which takes the arrays' addresses once instead of at every call. */
type Preparable = Code & { prepare?(...arrays: Float64Array[]): () => number };
type Exports = { models?: object; functions?: object; default?: Exports };

export async function loadModule(path: string, isAddon: boolean, description: Description): Promise<Plugin> {
  if (isAddon) readBinary(path);
  let exports: Exports;
  try {
    const absolute = resolve(path);
    exports = isAddon ? createRequire(absolute)(absolute) : await importScript(path);
  } catch (error) {
    const line = error instanceof SyntaxError ? lineOfSyntaxError(path, error) : undefined;
    const place = line ? { file: path, line } : placeOfFault(error);
    const message = `could not be loaded: ${messageOf(error).split("\n")[0]}`;
    throw pluginError(
      path,
      message,
      place && describePlace(path, place),
      place && isSameFile(path, place.file) ? place.line : 1,
    );
  }
  const models = entriesOf(exports.models ?? exports.default?.models);
  const functions = entriesOf(exports.functions ?? exports.default?.functions);
  if (!models.length && !functions.length) throw pluginError(path, "exports no `models` and no `functions`.");

  function code(value: unknown, what: string): Preparable {
    if (typeof value !== "function") throw pluginError(path, `has no function for ${what}.`);
    if (types.isAsyncFunction(value) || types.isGeneratorFunction(value)) {
      throw pluginError(path, `has an async function or a generator for ${what}; a step cannot wait for one.`);
    }
    return value as Preparable;
  }

  return {
    models: models.map(([written, model]) => {
      const name = written.toLowerCase();
      const exec = code(model?.exec, `exec in the model ${written}`);
      const init =
        model.init === undefined ? ((() => 0) as Preparable) : code(model.init, `init in the model ${written}`);
      const ports = validated(path, `the model ${written}`, modelPorts, { ...description.models.get(name), ...model });
      return {
        offer: { name, ...ports },
        bind({ xdata, xin, xout, xvar }) {
          const bound = (entry: Preparable) =>
            entry.prepare?.(xdata, xin, xout, xvar) ?? entry.bind(model, xdata, xin, xout, xvar);
          return { init: bound(init), exec: bound(exec) };
        },
      };
    }),
    functions: functions.map(([written, value]) => {
      const name = written.toLowerCase();
      // With names for its ports, a function is an object, and its code is `exec`.
      const isObject = typeof value === "object";
      const run = code(isObject ? value?.exec : value, `the function ${written}`);
      const owner = isObject ? value : (exports.functions ?? exports.default?.functions);
      const ports = validated(path, `the function ${written}`, functionPorts, {
        ...description.functions.get(name),
        ...value,
      });
      return { offer: { name, ...ports }, bind: (xarg) => run.prepare?.(xarg) ?? run.bind(owner, xarg) };
    }),
  };
}

/** Node-API's default is for a property not to be enumerable. */
function entriesOf(object: object = {}) {
  return Object.getOwnPropertyNames(object).map((name) => [name, Reflect.get(object, name)] as const);
}
