// The window's sweeps.
import { availableParallelism } from "node:os";
import { type Diagnostic, DiagnosticError, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import { encodeFrame } from "../../core/protocol/frames.ts";
import type { RunOrder, SweepOrder } from "../../core/protocol/requests.ts";
import { planOf } from "../../core/sweep/plan.ts";
import { BadSweep, type RunResult, SWEEP_LIMITS, type SweepEnded } from "../../core/sweep/sweep-types.ts";
import { diagnosticOf } from "../system/diagnostic-of.ts";
import { done, type HostContext } from "./context.ts";

type TrustCheck = (order: RunOrder) => { plugins: string[]; refusals: Diagnostic[] };

export function sweepRoutes({ access, runs }: HostContext, trustedPlugins: TrustCheck) {
  const active = new Map<string, AbortController>();

  async function sweep(order: SweepOrder, stop: AbortSignal, send: (result: RunResult) => void): Promise<SweepEnded> {
    const { request } = order;
    const allowed = () => {
      const { plugins, refusals } = trustedPlugins(order);
      if (refusals.length) throw new DiagnosticError(refusals[0]);
      return { plugins, readable: access.readable() };
    };
    try {
      const { runSweep } = await import("../sweep/run-sweep.ts");
      if (stop.aborted) return { type: "ended", outcome: "stopped", diagnostics: [] };
      const plan = planOf(order.settings, SWEEP_LIMITS.runsInWindow);
      const share = { from: 0, to: plan.count, jobs: availableParallelism(), tracedRuns: SWEEP_LIMITS.tracedRuns };
      const job = { request, plan, ...share, processes: { pool: runs, access: allowed }, stop };
      return await runSweep(job, (result) => send({ ...result, lines: [] }));
    } catch (error) {
      const diagnostic =
        error instanceof BadSweep
          ? errorAt(placeInFile(request.path), "bad-sweep", error.message)
          : diagnosticOf(error, request.path);
      return { type: "ended", outcome: "refused", diagnostics: [diagnostic] };
    }
  }

  function startSweep(order: SweepOrder): ReadableStream<Uint8Array> {
    const control = new AbortController();
    let cancelled = false;
    active.set(order.id, control);
    return new ReadableStream({
      start(stream) {
        const send = (event: object): unknown => cancelled || stream.enqueue(encodeFrame(event));
        // The window can ask for Stop only once it has the response, which Electron holds until its first bytes.
        send({ type: "accepted" });
        void sweep(order, control.signal, send).then((ended) => {
          active.delete(order.id);
          send(ended);
          if (!cancelled) stream.close();
        });
      },
      cancel() {
        cancelled = true;
        control.abort();
      },
    });
  }

  return { startSweep, "sweeps/stop": ({ id }: { id: string }) => done(active.get(id)?.abort()) };
}
