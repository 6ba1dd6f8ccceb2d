import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { RunEnded, RunEvent } from "../../core/protocol/run-events.ts";
import { prepareRun } from "../../core/run/prepare-run.ts";
import type { RunRequest, Stepper } from "../../core/run/request/run-types.ts";
import { TimeLoop } from "../../core/run/time-loop.ts";
import type { Environment } from "../../core/simulation/engine-types.ts";
import { memoryAllowance } from "../system/address-limit.ts";

/** Half a megabyte. */
const BATCH_VALUES = 65_536;

export interface RunObserver {
  /** The array of a `rows` event is used again afterwards. */
  onEvent(event: Exclude<RunEvent, RunEnded>): void;
  /** After each `rows` event. It may throw, to end the run. */
  afterRows?(stepper: Stepper, last: boolean): void;
  /** The most rows to hold back, given how many have been handed over. */
  batchRows?(rowsSoFar: number): number;
  /** Gives what is to be advanced in place of the run as it was prepared. */
  adapt?(stepper: Stepper): Stepper;
}

/** Runs a request in this process, in constant memory. What the observer throws is passed on. */
export function performRun(request: RunRequest, environment: Environment, observer: RunObserver): RunEnded {
  const warnings: Diagnostic[] = [];
  const prepared = prepareRun(request, {
    ...environment,
    mostMemory: memoryAllowance(),
    warn: (warning) => warnings.push(warning),
  });
  const { diagnostics, lineFrequency } = prepared;
  const stepper = prepared.stepper && (observer.adapt?.(prepared.stepper) ?? prepared.stepper);
  if (!stepper) return { type: "ended", outcome: "refused", diagnostics };
  const { channels, axis, dt, every, lastStep } = stepper;
  const rowCount = Math.floor(lastStep / every) + 1;
  observer.onEvent({ type: "started", channels, axis, lineFrequency, dt, every, rowCount, diagnostics });

  const width = channels.length + 1;
  const rows = new Float64Array(width * Math.ceil(BATCH_VALUES / width));
  const loop = new TimeLoop(stepper);
  for (let rowsSoFar = 0, last = false; !last; ) {
    const count = loop.fill(observer.batchRows ? rows.subarray(0, width * observer.batchRows(rowsSoFar)) : rows);
    rowsSoFar += count;
    last = loop.done || !!loop.fault;
    observer.onEvent({ type: "rows", values: rows.subarray(0, count * width), progress: loop.progress });
    observer.afterRows?.(stepper, last);
  }
  if (loop.fault) return { type: "ended", outcome: "failed", diagnostics: [...warnings, loop.fault] };
  return { type: "ended", outcome: "done", diagnostics: warnings };
}
