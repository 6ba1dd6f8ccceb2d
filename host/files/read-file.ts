import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { LIMITS } from "../../core/limits.ts";
import { HostError } from "../../core/protocol/responses.ts";
import type { CodePage } from "../../core/text/code-pages.ts";
import { decodeText } from "../../core/text/decode.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { withFileErrors } from "./file-errors.ts";

/** Undefined for whatever cannot be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The superuser could write anyway, but a file with no write permission at all was protected on purpose. */
export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

export function readBytes(path: string): Uint8Array {
  return withFileErrors("read", path, () => asPlainBytes(readFileSync(path)));
}

/** Refuses a file past the limit for text without reading it, and a pipe or a device as soon as it passes it. */
export function readTextBytes(path: string): Uint8Array {
  return withFileErrors("read", path, () => {
    const file = openSync(path, "r");
    try {
      const stats = fstatSync(file);
      let size = stats.size;
      if (stats.isFile() && size <= LIMITS.textBytes) return asPlainBytes(readFileSync(file));
      const pieces: Uint8Array[] = [];
      const piece = Buffer.alloc(1 << 16);
      while (size <= LIMITS.textBytes) {
        const count = readSync(file, piece);
        if (!count) return asPlainBytes(Buffer.concat(pieces));
        pieces.push(Buffer.from(piece.subarray(0, count)));
        size += count;
      }
      throw tooLarge(path);
    } finally {
      closeSync(file);
    }
  });
}

export function tooLarge(path: string): HostError {
  const message = `${path} is larger than the limit of ${LIMITS.textBytes / 2 ** 20} MB for a text file.`;
  return new HostError("too-large", message);
}

export function readText(path: string, codePage?: CodePage) {
  return textOf(path, readTextBytes(path), codePage);
}

export function textOf(path: string, bytes: Uint8Array, codePage?: CodePage) {
  const decoded = decodeText(bytes, codePage);
  if (!looksBinary(decoded.text)) return { ...decoded, bytes };
  const hint = extensionOf(path) === "acp" ? " It is an ATPDraw project: convert it to a .mod file first." : "";
  throw new HostError("not-text", `${path} is not a text file.${hint}`);
}

/** Old decks have a stray NUL or form feed, so only a run of control characters counts. */
function looksBinary(text: string): boolean {
  const sample = Math.min(text.length, 4096);
  let controls = 0;
  for (let at = 0; at < sample; at++) {
    const code = text.charCodeAt(at);
    if (code < 9 || (code > 13 && code < 26)) controls++;
  }
  return controls > 2 && controls > sample / 32;
}

/** A Buffer's `slice` shares memory, where the core expects a copy. */
export function asPlainBytes(buffer: Buffer): Uint8Array {
  if (buffer.byteLength !== buffer.buffer.byteLength) return new Uint8Array(buffer);
  return new Uint8Array(buffer.buffer);
}
