import { spawnSync } from "node:child_process";
import { createRequire, register } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { extensionOf } from "../../core/text/file-names.ts";
import { readText } from "../files/read-file.ts";

const AS_MODULE = "?as-module";
const HOOK = `export const load = (url, context, next) =>
  next(url, url.endsWith("${AS_MODULE}") ? { ...context, format: "module" } : context);`;

/** Node takes the kind of a `.js` file from the nearest package.json. A plugin must load wherever it is put. */
export async function importScript(path: string): Promise<object> {
  const absolute = resolve(path);
  const { href } = pathToFileURL(absolute);
  try {
    return await import(href);
  } catch (error) {
    if (extensionOf(path) !== "js" || !(error instanceof Error)) throw error;
    if (/is not defined in ES module scope/.test(error.message)) return asCommonJs(absolute);
    if (!/Unexpected token 'export'|import statement outside a module/.test(error.message)) throw error;
    register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
    return import(href + AS_MODULE);
  }
}

function asCommonJs(filename: string): object {
  const module = { exports: {} };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(filename),
    __filename: filename,
    __dirname: dirname(filename),
  };
  compileFunction(readText(filename).text, Object.keys(scope), { filename })(...Object.values(scope));
  return module.exports;
}

/** Node keeps the place of a module's syntax error to itself, except when it is asked only to check the file. */
export function lineOfSyntaxError(path: string, error: SyntaxError): number | undefined {
  const input = readText(path).text;
  for (const type of ["module", "commonjs"]) {
    const { stderr } = spawnSync(process.execPath, ["--check", `--input-type=${type}`], {
      input,
      encoding: "utf8",
      windowsHide: true,
    });
    if (stderr?.includes(error.message)) return Number(/:(\d+)\r?$/m.exec(stderr)?.[1]) || undefined;
  }
  return undefined;
}
