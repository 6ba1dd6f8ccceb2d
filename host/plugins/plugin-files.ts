import { DiagnosticError, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import type { PluginKind } from "../../core/protocol/plugins.ts";
import { extensionOf } from "../../core/text/file-names.ts";

/** A versioned name such as `libx.so.1` counts too. */
const LIBRARY = /\.(so(\.\d+)*|dll|dylib)$/i;

export function pluginError(path: string, message: string, hint?: string, line?: number): DiagnosticError {
  return new DiagnosticError(
    errorAt(placeInFile(path, line), "plugin-unusable", `The plugin ${path} ${message}`, hint),
  );
}

function kindIfPlugin(path: string): PluginKind | undefined {
  if (["js", "mjs", "cjs"].includes(extensionOf(path))) return "javascript";
  if (extensionOf(path) === "node") return "addon";
  return LIBRARY.test(path) ? "library" : undefined;
}

export function kindOf(path: string): PluginKind {
  const kind = kindIfPlugin(path);
  if (kind) return kind;
  throw pluginError(path, "is of no known kind.", "A plugin ends in .js, .mjs, .cjs, .node, .so, .dll or .dylib.");
}

/** The file that can name a native plugin's symbols and ports: `relay.plugin.json` for `relay.dll` or `relay.so`. */
export function descriptionPath(path: string): string {
  return `${path.replace(LIBRARY.test(path) ? LIBRARY : /\.\w+$/, "")}.plugin.json`;
}
