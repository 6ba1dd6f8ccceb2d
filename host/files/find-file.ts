// Finds the files that a document names, which were often written on another machine.
import { readdirSync } from "node:fs";
import { dirname, isAbsolute, join, normalize, parse } from "node:path";
import { DiagnosticError, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import { extensionsOf } from "../../core/protocol/file-kinds.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import type { FileReader } from "../../core/text/file-reader.ts";
import { messageOf } from "./file-errors.ts";
import { readBytes, readTextBytes, statOf } from "./read-file.ts";

const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
const folded = (name: string): string => name.normalize("NFC").toLowerCase();

/**
 * The name as written; then in any letter case; then, for a path of another machine, ever shorter endings of it beside
 * `from`. Only ordinary files are found, never a device or a pipe.
 */
export function findFile(name: string, from: string): string | undefined {
  const folder = dirname(from);
  const written = isAbsolute(name) ? normalize(name) : join(folder, name);
  // Windows would send the user's credentials to whichever server a document names.
  const onOtherServer = /^[\\/]{2}/.test(name) && folded(parse(written).root) !== folded(parse(from).root);
  if (!onOtherServer && isFile(written)) return written;

  const parts = name.split(/[\\/]+/).filter(Boolean);
  const foreign = /^[\\/]|^[a-z]:|\\/i.test(name);
  if (/^[a-z]:/i.test(name)) parts[0] = parts[0].slice(2);
  for (let first = 0; first < (foreign ? parts.length : 1); first++) {
    const found = followInAnyCase(folder, parts.slice(first));
    if (found && isFile(found)) return found;
  }
  return undefined;
}

function followInAnyCase(folder: string, parts: string[]): string | undefined {
  let path = folder;
  for (const part of parts) {
    const entry = statOf(join(path, part)) ? part : entriesOf(path).find((other) => folded(other) === folded(part));
    if (entry === undefined) return undefined;
    path = join(path, entry);
  }
  return path;
}

export function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Gives the core the files that `find` finds. One that is there but cannot be read is a fault of its own. */
export function fileReader(find = findFile): FileReader {
  return {
    read(name, from) {
      const path = find(name, from);
      if (path === undefined) return undefined;
      const holdsSamples = [path, from].some((file) => extensionsOf(["waveform"]).includes(extensionOf(file)));
      try {
        return { path, bytes: holdsSamples ? readBytes(path) : readTextBytes(path) };
      } catch (error) {
        throw new DiagnosticError(errorAt(placeInFile(from), "unreadable-file", messageOf(error)));
      }
    },
  };
}
