// Hands out a sweep's runs, and gives their results in order.
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import { signalsOf } from "../../core/sweep/measures.ts";
import type { Plan } from "../../core/sweep/plan.ts";
import type { RunResult, SweepEnded } from "../../core/sweep/sweep-types.ts";
import { requestBuilder } from "../../core/sweep/vary-request.ts";
import { diagnosticOf } from "../system/diagnostic-of.ts";
import { isShortage } from "../system/shortage.ts";
import { RunQueue } from "./run-queue.ts";
import { type Outcome, withoutValues } from "./sweep-run.ts";
import { type Processes, WorkerSlot } from "./worker-slot.ts";

export interface SweepJob {
  request: RunRequest;
  plan: Plan;
  /** The runs to do, from 0; `to` is exclusive. */
  from: number;
  to: number;
  jobs: number;
  /** Runs below this number come with their traces. */
  tracedRuns?: number;
  processes?: Processes;
  stop?: AbortSignal;
}

/** Faults that no value can mend. */
const IN_EVERY_RUN =
  /^(unknown-(data|signal)|missing-(run-setting|data|input)|plugin-(missing|untrusted)|out-of-(processes|files))$/;

const errorsOf = ({ diagnostics }: Outcome): Diagnostic[] => diagnostics.filter(({ severity }) => severity === "error");

/** Throws a DiagnosticError for a name that cannot be varied. What `onResult` throws ends the sweep and is passed on. */
export async function runSweep(job: SweepJob, onResult: (result: RunResult) => void): Promise<SweepEnded> {
  const { plan, from, to, tracedRuns = 0, stop } = job;
  const request = { ...job.request, record: signalsOf(plan.measures), alsoRecord: undefined };
  const measures = plan.measures.map(({ text }) => text);
  const requestFor = requestBuilder(
    request,
    plan.varied.map(({ name }) => name),
  );
  const slots = new Set(Array.from({ length: Math.min(job.jobs, to - from) }, () => new WorkerSlot(job.processes)));
  const waiting = new Map<number, RunResult>();
  const queue = new RunQueue(from, to);
  const closing: Promise<void>[] = [];
  const notes: Diagnostic[] = [];
  let nextToGive = from;
  let ended: SweepEnded | undefined;
  let unvaried: Promise<Outcome> | undefined;

  function end(outcome: SweepEnded["outcome"], diagnostics: Diagnostic[] = []): SweepEnded {
    if (!ended) for (const slot of slots) void slot.close();
    ended ??= { type: "ended", outcome, diagnostics: diagnostics.length ? diagnostics : notes };
    return ended;
  }

  async function perform(slot: WorkerSlot, run: number): Promise<Outcome> {
    try {
      return await slot.perform(requestFor(plan.valuesOf(run)), measures, run < tracedRuns);
    } catch (error) {
      return withoutValues("refused", [diagnosticOf(error, request.path)]);
    }
  }

  /** Whether the file is at fault, and not the run's values: then it is refused in the same words without them. */
  async function isGeneral(slot: WorkerSlot, refused: Outcome): Promise<boolean> {
    if (errorsOf(refused).some(({ code }) => IN_EVERY_RUN.test(code))) return true;
    unvaried ??= slot.perform({ ...request, tmax: 0 }, measures, false);
    const plain = await unvaried;
    const messages = new Set(plain.outcome === "refused" ? errorsOf(plain).map(({ message }) => message) : []);
    return errorsOf(refused).some(({ message }) => messages.has(message));
  }

  async function work(slot: WorkerSlot): Promise<void> {
    while (!ended) {
      const isAlone = slots.size === 1;
      const run = queue.take(isAlone);
      if (run === undefined) break;
      if (isAlone) await Promise.all(closing.splice(0));
      if (ended) return;
      const outcome = await perform(slot, run);
      if (ended) return;
      const shortage = errorsOf(outcome).find((error) => isShortage(error) || error.code === "run-crashed");
      if (shortage && !isAlone) {
        notes[0] ??= { ...shortage, severity: "warning", hint: "The sweep went on with fewer runs at once." };
        if (queue.putBack(run) && slots.size > 1) break;
        continue;
      }
      const isFatal = shortage
        ? IN_EVERY_RUN.test(shortage.code)
        : outcome.outcome === "refused" && (await isGeneral(slot, outcome));
      if (isFatal) return void end("refused", errorsOf(outcome));
      waiting.set(run, { type: "result", run, ...outcome });
      for (let next = waiting.get(nextToGive); next && !ended; next = waiting.get(nextToGive)) {
        waiting.delete(nextToGive++);
        onResult(next);
      }
    }
    slots.delete(slot);
    closing.push(slot.close());
  }

  stop?.addEventListener("abort", () => end("stopped"));
  try {
    await Promise.all([...slots].map(work));
    const verdict = end("done");
    // A sweep that ends early keeps the runs that had finished ahead of their turn.
    const ahead = [...waiting.values()].filter(({ outcome }) => outcome === "done");
    for (const result of ahead.sort((a, b) => a.run - b.run)) onResult(result);
    return verdict;
  } finally {
    end("stopped");
  }
}
