import { realpathSync, statSync } from "node:fs";

/**
 * A text that is the same for all the names of a file: its links, and its spellings in another letter case. Undefined
 * if there is no such file. It holds until the file is replaced.
 */
export function identityOf(path: string): string | undefined {
  try {
    // Windows numbers its files with 64 bits, of which a double would keep only 53. Some shares give every file 0.
    const { dev, ino } = statSync(path, { bigint: true });
    return ino > 0n ? `${dev} ${ino}` : realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function isSameFile(path: string, other: string): boolean {
  const identity = identityOf(path);
  return identity !== undefined && identity === identityOf(other);
}
