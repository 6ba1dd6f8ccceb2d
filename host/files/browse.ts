// The host's half of the file dialog that a browser window draws.
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { extensionsOf, extensionsToSave, type FileKind } from "../../core/protocol/file-kinds.ts";
import type { RequestOf } from "../../core/protocol/requests.ts";
import { type FolderListing, HostError, type Responses } from "../../core/protocol/responses.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { isDataFile } from "./data-files.ts";
import { withFileErrors } from "./file-errors.ts";
import { statOf } from "./read-file.ts";

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/** Hidden entries, and files of other kinds, are left out. */
export function listFolder(folder: string, kinds: readonly FileKind[], library: string): FolderListing {
  const extensions = extensionsOf(kinds);
  const order = new Intl.Collator(undefined, { numeric: true });
  const entries = withFileErrors("read", folder, () => readdirSync(folder)).flatMap((name) => {
    const path = join(folder, name);
    const stats = name.startsWith(".") ? undefined : statOf(path);
    if (!stats || !(stats.isDirectory() || (stats.isFile() && extensions.includes(extensionOf(name))))) return [];
    return [{ name, path, isFolder: stats.isDirectory(), size: stats.size, modified: stats.mtimeMs }];
  });
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || order.compare(a.name, b.name));

  const trail = [];
  for (let path = folder; ; path = dirname(path)) {
    trail.unshift({ name: basename(path) || path, path });
    if (path === dirname(path)) break;
  }
  return { folder, trail, places: places(library), entries };
}

function places(library: string): FolderListing["places"] {
  const roots = process.platform === "win32" ? Array.from("CDEFGHIJKLMNOPQRSTUVWXYZ", (drive) => `${drive}:\\`) : ["/"];
  const all = [
    { name: "Home", path: homedir() },
    ...["Documents", "Desktop", "Downloads"].map((name) => ({ name, path: join(homedir(), name) })),
    { name: "Working folder", path: startingFolder() },
    { name: "My library", path: library },
    ...roots.map((path) => ({ name: path === "/" ? "Computer" : path, path })),
  ];
  return all.filter(({ path }, at) => all.findIndex((other) => other.path === path) === at && isFolder(path));
}

/** npm runs a script in the package's folder, and says where the user was. */
export function startingFolder(): string {
  return process.env.npm_lifecycle_event === "start" ? (process.env.INIT_CWD ?? process.cwd()) : process.cwd();
}

export function chooseIn({
  mode,
  kinds,
  folder,
  names,
  replace,
}: RequestOf<"dialog/choose">): Responses["dialog/choose"] {
  // Windows' "Copy as path" adds quotes.
  const typed = names.map((name) =>
    resolve(folder, name.replace(/^"(.*)"$/, "$1").replace(/^~(?=$|[\\/])/, homedir())),
  );
  if (typed.length === 1 && isFolder(typed[0])) return { folder: typed[0] };

  const extensions = mode === "save" ? extensionsToSave(kinds) : extensionsOf(kinds);
  const fits = (path: string): boolean =>
    extensions.includes(extensionOf(path)) || (kinds.includes("waveform") && isDataFile(path));
  if (mode === "save") {
    const path = fits(typed[0]) ? typed[0] : `${typed[0]}.${extensions[0]}`;
    if (!isFolder(dirname(path))) throw new HostError("not-found", `There is no folder ${dirname(path)}.`);
    return statOf(path) && !replace ? { exists: path } : { paths: [path] };
  }
  const paths = typed.map((path) => {
    const candidates = fits(path) ? [path] : extensions.map((extension) => `${path}.${extension}`);
    const found = candidates.find((candidate) => statOf(candidate)?.isFile());
    if (found) return found;
    if (!statOf(path)) throw new HostError("not-found", `There is no file ${path}.`);
    throw new HostError("not-allowed", `Choose a file that ends in .${extensions.join(", .")}.`);
  });
  return { paths };
}
