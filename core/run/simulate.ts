import type { Diagnostic } from "../language/diagnostic.ts";
import type { Environment } from "../simulation/engine-types.ts";
import { NO_FILES } from "../text/file-reader.ts";
import type { RunChannel } from "../waveforms/waveform-types.ts";
import { prepareRun } from "./prepare-run.ts";
import type { RunRequest } from "./request/run-types.ts";
import { TimeLoop } from "./time-loop.ts";

export interface Simulation {
  channels: RunChannel[];
  time: Float64Array;
  /** One for each channel. After a run-time fault they hold the rows before it. */
  columns: Float64Array[];
  diagnostics: Diagnostic[];
}

const BUFFER_VALUES = 2 ** 14;

/** Runs a model or a case to its end, and keeps all rows. */
export function simulate(request: RunRequest, environment: Environment = { files: NO_FILES }): Simulation {
  const later: Diagnostic[] = [];
  const { stepper, diagnostics } = prepareRun(request, { ...environment, warn: (warning) => later.push(warning) });
  if (!stepper) return { channels: [], time: new Float64Array(0), columns: [], diagnostics };
  const { channels, lastStep, every } = stepper;
  const width = channels.length + 1;
  const all = Array.from({ length: width }, () => new Float64Array(Math.floor(lastStep / every) + 1));
  const rows = new Float64Array(Math.max(width, BUFFER_VALUES));
  const loop = new TimeLoop(stepper);
  let kept = 0;
  while (!loop.done) {
    const count = loop.fill(rows);
    for (const [k, column] of all.entries())
      for (let row = 0; row < count; row++) column[kept + row] = rows[row * width + k];
    kept += count;
  }
  const [time, ...columns] = all.map((column) => column.subarray(0, kept));
  return { channels, time, columns, diagnostics: [...diagnostics, ...later, ...(loop.fault ? [loop.fault] : [])] };
}
