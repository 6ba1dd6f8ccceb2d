// Where a sweep's runs happen, one after another. As with a single run, plugins and the window's runs get processes of
// their own, so that a crash costs one run; the slot's thread then only measures.

import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { DiagnosticError } from "../../core/language/diagnostic.ts";
import type { RunEnded, RunEvent } from "../../core/protocol/run-events.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import type { RunJob } from "../runs/job-types.ts";
import type { RunPool } from "../runs/run-pool.ts";
import type { Supervisor } from "../runs/supervisor.ts";
import { hasAddressLimit } from "../system/address-limit.ts";
import { diagnosticOf } from "../system/diagnostic-of.ts";
import { unpackedPath } from "../system/paths.ts";
import { measured, type Outcome, type Samples, SweepRun, withoutValues } from "./sweep-run.ts";
import type { SweepTask } from "./sweep-worker.ts";

/** Fewer samples are measured sooner than a thread starts. */
const SAMPLES_FOR_A_THREAD = 100_000;

export interface Processes {
  pool: RunPool;
  /** Asked before each run, since a plugin may change during a sweep. It may throw a DiagnosticError. */
  access(): Pick<RunJob, "plugins" | "readable">;
}

export class WorkerSlot {
  private readonly processes: Processes | undefined;
  private thread: Piscina<SweepTask, Outcome> | undefined;
  private running: Supervisor | undefined;
  private closed = false;

  constructor(processes?: Processes) {
    this.processes = processes;
  }

  /** Never rejects. */
  async perform(request: RunRequest, measures: string[], traced: boolean): Promise<Outcome> {
    try {
      if (!this.processes) return await this.startedThread().run({ request, measures, traced });
      const run = new SweepRun(request);
      const { outcome, samples } = run.finish(await this.runApart(request, this.processes, run));
      return !samples || this.closed ? outcome : await this.measure(outcome, samples, measures, traced);
    } catch (error) {
      await this.endThread();
      const diagnostics = [diagnosticOf(error, request.path)];
      return withoutValues(error instanceof DiagnosticError ? "refused" : "failed", diagnostics);
    }
  }

  /** Ends the run that is under way. */
  close(): Promise<void> {
    this.closed = true;
    this.running?.stop();
    return this.endThread();
  }

  private startedThread(): Piscina<SweepTask, Outcome> {
    if (this.thread) return this.thread;
    const filename = pathToFileURL(unpackedPath("dist", "host", "sweep-worker.js")).href;
    this.thread = new Piscina({ filename, minThreads: 1, maxThreads: 1, recordTiming: false });
    // A thread that dies also fails its task, which is what gets reported.
    this.thread.on("error", () => {});
    return this.thread;
  }

  private async endThread(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.destroy();
  }

  private async measure(outcome: Outcome, samples: Samples, measures: string[], traced: boolean): Promise<Outcome> {
    const arrays = [samples.time, ...samples.columns];
    const isSmall = samples.time.length * arrays.length < SAMPLES_FOR_A_THREAD;
    if (isSmall || hasAddressLimit()) return measured(outcome, samples, measures, traced);
    const transferList = [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))];
    return this.startedThread().run({ outcome, samples, measures, traced }, { transferList });
  }

  private runApart(request: RunRequest, { pool, access }: Processes, run: SweepRun): Promise<RunEnded> {
    return new Promise((resolve, reject) => {
      const onEvent = (event: RunEvent): void => {
        if (event.type === "ended") resolve(event);
        try {
          run.onEvent(event);
        } catch (error) {
          supervisor.stop();
          reject(error);
        }
      };
      const supervisor = pool.start({ type: "run", request, ...access() }, { onEvent });
      this.running = supervisor;
    });
  }
}
