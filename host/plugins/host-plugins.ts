// Loads plugins into the run process, under the eye of its watchdog.
import { Console } from "node:console";
import { once } from "node:events";
import { resolve } from "node:path";
import { Writable } from "node:stream";
import { Worker } from "node:worker_threads";
import { DiagnosticError } from "../../core/language/diagnostic.ts";
import type { ForeignLibrary } from "../../core/simulation/foreign.ts";
import { messageOf } from "../files/file-errors.ts";
import { identityOf } from "../files/same-file.ts";
import { unpackedPath } from "../system/paths.ts";
import { describePlace, placeOfFault } from "./fault-place.ts";
import { foreignLibrary, loadPlugin } from "./foreign-library.ts";
import { kindOf } from "./plugin-files.ts";
import type { Plugin, PluginReport } from "./plugin-types.ts";

/** Shared with the watchdog: the entry that is being called, and a count of calls. */
const activity = new Int32Array(new SharedArrayBuffer(8));

export function withWatchdog<Result>(entry: number, call: () => Result, plugin = ""): () => Result {
  return () => {
    activity[1]++;
    activity[0] = entry;
    try {
      return call();
    } catch (error) {
      const place = error instanceof DiagnosticError ? undefined : placeOfFault(error);
      throw place ? new Error(`${messageOf(error)} ${describePlace(plugin, place)}`) : error;
    } finally {
      activity[0] = 0;
    }
  };
}

export async function hostPlugins(
  paths: string[],
  report: (report: PluginReport) => void,
  print: (line: string) => void,
): Promise<ForeignLibrary> {
  // It also keeps the process alive while a plugin awaits something that never comes.
  const watchdog = new Worker(unpackedPath("dist", "host", "watchdog.js"), { workerData: activity });
  // No plugin code runs unwatched.
  await once(watchdog, "message");
  printConsoleTo(print);

  const entries = new Map<string, number>();
  function entryOf(plugin: string, what: string): number {
    const key = `${what} ${plugin}`;
    if (!entries.has(key)) {
      report({ type: "entry", entry: { plugin, what, native: kindOf(plugin) !== "javascript" } });
      entries.set(key, entries.size + 1);
    }
    return entries.get(key) as number;
  }

  const plugins = new Map<string, Plugin>();
  for (const path of new Map(paths.map((path) => [identityOf(path) ?? resolve(path), path])).values()) {
    activity[1]++;
    activity[0] = entryOf(path, "loading");
    const plugin = await loadPlugin(path, print);
    activity[0] = 0;
    plugins.set(path, plugin);
    const offer = {
      models: plugin.models.map(({ offer }) => offer),
      functions: plugin.functions.map(({ offer }) => offer),
    };
    report({ type: "loaded", offer });
  }
  return foreignLibrary(plugins, (path, what) => (call) => withWatchdog(entryOf(path, what), call, path));
}

/** So that `console.log` keeps its place among the lines of `write`, and is not lost in a crash. */
function printConsoleTo(print: (line: string) => void): void {
  const stream = new Writable();
  // A stream's own `write` leaves callbacks for the event loop, which does not turn during a run.
  stream.write = (text: string) => {
    for (const line of text.replace(/\n$/, "").split("\n")) print(line);
    return true;
  };
  globalThis.console = new Console({ stdout: stream, ignoreErrors: false });
}
