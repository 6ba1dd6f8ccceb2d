// Checks every import of the source against the order of the folders. Biome finds the circles among files.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync, Visitor } from "vite";

const ORDER_FILE = "build/import-order.mjs";

/** The relative paths that a file names: in imports and exports, dynamic or of types, and as the URL of a worker. */
function importsOf(path, text) {
  const found = [];
  const note = (literal) => {
    const name = literal?.value ?? literal?.quasis?.[0].value.cooked;
    if (typeof name !== "string" || !name.startsWith(".")) return;
    const line = text.slice(0, literal.start).split("\n").length;
    found.push({ line, target: posix.join(posix.dirname(path), name.split("?")[0]) });
  };
  const noteSource = ({ source }) => note(source);
  new Visitor({
    ImportDeclaration: noteSource,
    ImportExpression: noteSource,
    ExportAllDeclaration: noteSource,
    ExportNamedDeclaration: noteSource,
    TSImportType: noteSource,
    NewExpression: (node) => node.callee.name === "URL" && note(node.arguments[0]),
  }).visit(parseSync(path, text).program);
  return found;
}

/** For each folder on the way to a file: the sub-folder that holds the file, or "." if the folder itself does. */
function stepsTo(path) {
  const folders = path.split("/").slice(0, -1);
  return folders.map((_, at) => ({ folder: folders.slice(0, at + 1).join("/"), entry: folders[at + 1] ?? "." }));
}

const nameOf = ({ folder, entry }) => posix.join(folder, entry);

function unlistedFolder(path, orders) {
  const step = stepsTo(path).find(({ folder, entry }) => !(orders[folder] ?? ["."]).includes(entry));
  return step && `${nameOf(step)} has no place in the order of ${step.folder}. Give it one in ${ORDER_FILE}.`;
}

/** The two paths are compared in the folder where they part. */
function upwardImport(path, target, orders) {
  const targetSteps = stepsTo(target);
  for (const [at, from] of stepsTo(path).entries()) {
    const to = targetSteps[at];
    if (to?.folder !== from.folder) return undefined;
    const order = orders[from.folder] ?? [];
    if (order.includes(from.entry) && order.indexOf(to.entry) > order.indexOf(from.entry))
      return `${nameOf(from)} may not import ${target}: ${nameOf(to)} lies above it in ${ORDER_FILE}.`;
  }
}

/** `files` maps each path, from the project's root, to its text. Returns one message for each fault. */
export function importFaults(files, orders) {
  const faults = new Set();
  const empty = new Set(
    Object.entries(orders).flatMap(([folder, order]) => order.map((entry) => `${folder}/${entry}`)),
  );
  for (const [path, text] of files) {
    for (const { folder, entry } of stepsTo(path)) empty.delete(`${folder}/${entry}`);
    faults.add(unlistedFolder(path, orders));
    for (const { line, target } of importsOf(path, text)) {
      const fault = upwardImport(path, target, orders);
      if (fault) faults.add(`${path}:${line}: ${fault}`);
    }
  }
  for (const name of empty) faults.add(`${name} holds no source. Take it out of ${ORDER_FILE}.`);
  faults.delete(undefined);
  return [...faults];
}

export function readSources(root, layers) {
  const paths = layers
    .flatMap((layer) => readdirSync(join(root, layer), { recursive: true }).map((name) => `${layer}/${name}`))
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path));
  return new Map(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
}
