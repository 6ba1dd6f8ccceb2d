import { resolve } from "node:path";
import { isCase } from "../../core/atp/is-case.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import { readText } from "../files/read-file.ts";
import type { RunOptions } from "./run-options.ts";
import { UsageError } from "./usage-error.ts";

/** Reads the file. Throws a HostError if it cannot, or a UsageError. */
export function requestOf(path: string, options: RunOptions): RunRequest {
  const { dt, tmax, model, record, every, modelsOnly } = options;
  const { text } = readText(path);
  if ((options.case ?? 1) > 1 && !isCase(path, text))
    throw new UsageError(`--case does not apply: ${path} holds no cases.`);
  return {
    path,
    text,
    dt,
    tmax,
    model,
    case: options.case,
    data: options.data && Object.fromEntries(options.data),
    inputs: options.input && Object.fromEntries(options.input),
    record,
    every,
    modelsOnly,
    // On the command line a path is relative to the working folder; in a request, to the file.
    recording: options.recording && resolve(options.recording),
  };
}
