import { mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { ZodType } from "zod";
import { saveAtomically } from "../files/atomic-file.ts";
import { withFileErrors } from "../files/file-errors.ts";

const FORMAT = 1;

/** Undefined if the file is missing or damaged. It is read each time, as several launches may share it. */
export function readJson<Value>(path: string, schema: ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")).value);
  } catch {
    return undefined;
  }
}

export function writeJson(path: string, value: unknown): void {
  withFileErrors("write", path, () => mkdirSync(dirname(path), { recursive: true, mode: 0o700 }));
  saveAtomically(path, `${JSON.stringify({ format: FORMAT, value }, undefined, 2)}\n`);
}
