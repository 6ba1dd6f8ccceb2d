import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * A text that is the same for all the names of a file: its links, and its spellings in another letter case. Undefined
 * if there is no such file. It holds until the file is replaced.
 */
export function identityOf(path: string): string | undefined {
  try {
    // Windows numbers its files with 64 bits, of which a double would keep only 53. Some shares give every file 0.
    const { dev, ino } = statSync(path, { bigint: true });
    return ino > 0n ? `${dev} ${ino}` : realPathOf(path);
  } catch {
    return undefined;
  }
}

/** Through all links, and in the letter case that the disk has; or as it is, if it cannot be reached. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** With the file's name in the letter case that it has, where the system takes any. */
export function asOnDisk(path: string): string {
  const name = basename(realPathOf(path));
  const respelt = join(dirname(path), name);
  return name.toLowerCase() === basename(path).toLowerCase() && isSameFile(respelt, path) ? respelt : path;
}

export function isSameFile(path: string, other: string): boolean {
  const identity = identityOf(path);
  return identity !== undefined && identity === identityOf(other);
}
