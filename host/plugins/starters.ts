import { basename, parse } from "node:path";
import { HostError, type Responses } from "../../core/protocol/responses.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { saveAtomically } from "../files/atomic-file.ts";
import { readText, statOf } from "../files/read-file.ts";
import { packagePath } from "../system/paths.ts";
import { descriptionPath } from "./plugin-files.ts";

const COMPILERS = new Map([
  ["c", "gcc"],
  ["f90", "gfortran"],
]);

function libraryExtension(): string {
  if (process.platform === "win32") return "dll";
  return process.platform === "darwin" ? "dylib" : "so";
}

/** Writes a working model, named after the file, in the language of the file's extension. */
export function writeStarter(path: string): Responses["plugins/create"] {
  const language = extensionOf(path);
  const compiler = COMPILERS.get(language);
  if (!compiler && language !== "mjs") throw new HostError("bad-request", "A new plugin ends in .mjs, .c or .f90.");
  const name = parse(path)
    .name.toLowerCase()
    .replace(/\W+/g, "_")
    .replace(/^(?![a-z])/, "model_");
  const copy = (template: string, target: string): void => {
    const { text } = readText(packagePath("assets", "plugins", "starters", template));
    saveAtomically(target, text.replaceAll("starter", name));
  };

  copy(`starter.${language}`, path);
  if (!compiler) return { plugin: path };
  const plugin = `${path.slice(0, -language.length)}${libraryExtension()}`;
  if (!statOf(descriptionPath(plugin))) copy("starter.plugin.json", descriptionPath(plugin));
  return { plugin, build: `${compiler} -O2 -shared -fPIC -o ${quoted(plugin)} ${quoted(path)}` };
}

/** The user will paste the command into a shell, in the file's folder. */
function quoted(path: string): string {
  const name = basename(path).replace(/^-/, "./-");
  if (/^[\w./-]+$/.test(name)) return name;
  return process.platform === "win32" ? `"${name}"` : `'${name.replaceAll("'", "'\\''")}'`;
}
