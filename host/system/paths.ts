// Where the product's own files, and the user's settings, are.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

let packageFolder: string | undefined;

/** A path within the package, whether this code runs from the source, a bundle or a packed application. */
export function packagePath(...parts: string[]): string {
  packageFolder ??= folderWithAssets(dirname(fileURLToPath(import.meta.url)));
  return join(packageFolder, ...parts);
}

function folderWithAssets(folder: string): string {
  return existsSync(join(folder, "assets")) || folder === dirname(folder) ? folder : folderWithAssets(dirname(folder));
}

/** The same, for a file that another process reads: a packed application keeps those beside its archive. */
export function unpackedPath(...parts: string[]): string {
  return packagePath(...parts).replace(/app\.asar(?=[\\/])/, "app.asar.unpacked");
}

export function productVersion(): string {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
}

/** Settings, recent files, trusted plugins, unsaved work and the user's library. */
export function homeFolder(): string {
  const { MODELS_STUDIO_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (MODELS_STUDIO_HOME) return resolve(MODELS_STUDIO_HOME);
  if (process.platform === "win32") return join(APPDATA || join(homedir(), "AppData", "Roaming"), "MODELS Studio");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "MODELS Studio");
  return join(XDG_CONFIG_HOME || join(homedir(), ".config"), "models-studio");
}
