// Reading for the window's host, which must go on serving runs and storing unsaved work while a share is slow.
import { createReadStream, type Stats } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { LIMITS } from "../../core/limits.ts";
import type { CodePage } from "../../core/text/code-pages.ts";
import { refusalOf } from "./file-errors.ts";
import { asPlainBytes, textOf, tooLarge } from "./read-file.ts";

const STAT_TIMEOUT_MS = 2000;

/** For a file that the user has not asked for just now: it may be on a share that no longer answers. */
export function statWithTimeout(path: string): Promise<Stats | undefined> {
  return Promise.race([stat(path).catch(() => undefined), setTimeout(STAT_TIMEOUT_MS, undefined, { ref: false })]);
}

export async function fetchBytes(path: string): Promise<Uint8Array> {
  try {
    return asPlainBytes(await readFile(path));
  } catch (error) {
    throw refusalOf("read", path, error);
  }
}

/** As `readText`. */
export async function fetchText(path: string, codePage?: CodePage): Promise<ReturnType<typeof textOf>> {
  try {
    if ((await stat(path)).size > LIMITS.textBytes) throw tooLarge(path);
    // A pipe or a device has no size.
    const bytes = await buffer(createReadStream(path, { end: LIMITS.textBytes, highWaterMark: 1 << 20 }));
    if (bytes.length > LIMITS.textBytes) throw tooLarge(path);
    return textOf(path, asPlainBytes(bytes), codePage);
  } catch (error) {
    throw refusalOf("read", path, error);
  }
}
