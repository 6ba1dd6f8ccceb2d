// Where in a JavaScript plugin something went wrong.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { isInside } from "../files/access.ts";
import { isSameFile } from "../files/same-file.ts";
import { unpackedPath } from "../system/paths.ts";

export interface FaultPlace {
  file: string;
  line: number;
}

/** A frame of a stack, or the first line of a syntax error's: `at exec (PLACE:3:7)`, `at PLACE:3:7`, `PLACE:3`. */
const FRAME = /^(?:\s+at (?:async )?(?:.*? \()??)?(file:\/\/.+?|\/.+?|[a-z]:\\.+?|\\\\.+?):(\d+)(?::\d+\)?)?$/i;

/** The innermost place that is the user's own code: the plugin, or a file that it imports. */
export function placeOfFault(error: unknown): FaultPlace | undefined {
  const frames = error instanceof Error ? (error.stack ?? "").split(/\r?\n/) : [];
  for (const frame of frames) {
    const [, place, line] = FRAME.exec(frame) ?? [];
    const file = place?.startsWith("file:") ? fileURLToPath(place) : place;
    if (file && !isInside(unpackedPath("dist"), file)) return { file, line: Number(line) };
  }
  return undefined;
}

export function describePlace(plugin: string, { file, line }: FaultPlace): string {
  return isSameFile(plugin, file) ? `(at its line ${line})` : `(at line ${line} of ${basename(file)})`;
}
