// A thread of a sweep's worker slot.
import { DiagnosticError } from "../../core/language/diagnostic.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import { fileReader } from "../files/find-file.ts";
import { performRun } from "../runs/perform-run.ts";
import { measured, type Outcome, type Samples, SweepRun, withoutValues } from "./sweep-run.ts";

/** A run to do and measure, or one that a run process has done. */
export type SweepTask = { measures: string[]; traced: boolean } & (
  | { request: RunRequest }
  | { outcome: Outcome; samples: Samples }
);

function simulate(request: RunRequest): { outcome: Outcome; samples?: Samples } {
  const run = new SweepRun(request);
  const write = (channel: 0 | 1 | 2, line: string): void => run.onEvent({ type: "output", channel, lines: [line] });
  try {
    return run.finish(performRun(request, { files: fileReader(), write }, run));
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { outcome: withoutValues("refused", [error.diagnostic]) };
  }
}

export default function perform(task: SweepTask): Outcome {
  const { outcome, samples } = "request" in task ? simulate(task.request) : task;
  return samples ? measured(outcome, samples, task.measures, task.traced) : outcome;
}
