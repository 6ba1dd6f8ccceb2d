import { openSync } from "node:fs";
import { availableParallelism } from "node:os";
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { describeRun, type Plan, planOf, shardOf } from "../../core/sweep/plan.ts";
import { BadSweep, type RunResult, SWEEP_LIMITS } from "../../core/sweep/sweep-types.ts";
import { csvHeading, csvRow } from "../../core/sweep/table.ts";
import { withFileErrors } from "../files/file-errors.ts";
import { requireSafeOutput } from "../files/safe-output.ts";
import { RunPool } from "../runs/run-pool.ts";
import { runSweep } from "../sweep/run-sweep.ts";
import { hasAddressLimit } from "../system/address-limit.ts";
import { writeBlocking } from "../system/write-blocking.ts";
import { inputFilesOf } from "./input-files.ts";
import { requestOf } from "./run-request.ts";
import type { SweepOptions } from "./sweep-options.ts";
import { clearProgress, print, printDiagnostics, printToStderr, showProgress } from "./terminal.ts";
import { UsageError } from "./usage-error.ts";

function planFrom({ vary, measure, record = [], samples, seed }: SweepOptions): Plan {
  const measures = measure.flatMap((text) =>
    text.includes("(") || record.length === 0 ? text : record.map((path) => `${text}(${path})`),
  );
  try {
    const plan = planOf({ vary: vary.map(([name, values]) => ({ name, values })), measures, samples, seed });
    if (samples === undefined || plan.varied.some(({ values }) => values.kind === "random")) return plan;
    throw new UsageError("--samples does not apply: no --vary is uniform(...) or normal(...).");
  } catch (error) {
    throw error instanceof BadSweep ? new UsageError(error.message) : error;
  }
}

/** The heading comes with the first row, so a sweep that cannot start prints nothing and leaves an earlier file alone. */
function tableWriter(plan: Plan, out: string | undefined): (rows: string) => void {
  let file: number | undefined;
  let heading = csvHeading(plan);
  return (rows) => {
    const text = heading + rows;
    heading = "";
    clearProgress();
    if (out === undefined) return print(text);
    withFileErrors("write", out, () => {
      file ??= openSync(out, "w");
      writeBlocking(file, Buffer.from(text));
    });
  };
}

export async function sweep(path: string, options: SweepOptions): Promise<number> {
  const { out, plugin: plugins = [], jobs = Math.min(availableParallelism(), SWEEP_LIMITS.jobs) } = options;
  if (jobs > SWEEP_LIMITS.jobs) throw new UsageError(`--jobs is ${jobs}, and the limit is ${SWEEP_LIMITS.jobs}.`);
  const plan = planFrom(options);
  const request = requestOf(path, options);
  if (out) requireSafeOutput(out, () => inputFilesOf(request, plugins));
  const { from, to } = shardOf(plan.count, ...(options.shard ?? [1, 1]));
  const write = tableWriter(plan, out);

  const warned = new Set<string>();
  let failures = 0;
  const onResult = (result: RunResult): void => {
    const { run, outcome, diagnostics, lines } = result;
    if (lines.length || outcome !== "done") {
      printToStderr([
        `Run ${run + 1} (${describeRun(plan, run)}) ${outcome === "done" ? "wrote" : "failed"}:`,
        ...lines,
      ]);
    }
    for (const diagnostic of diagnostics) {
      const line = formatDiagnostic(diagnostic);
      if (!warned.has(line)) printToStderr([line]);
      if (diagnostic.severity === "warning") warned.add(line);
    }
    if (outcome !== "done") failures++;
    write(csvRow(plan, result));
    showProgress((run + 1 - from) / (to - from));
  };

  const runsApart = plugins.length > 0 || hasAddressLimit();
  const processes = runsApart ? { pool: new RunPool({ keepsSpare: false }), access: () => ({ plugins }) } : undefined;
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort(signal));
  const sweeping = runSweep({ request, plan, from, to, jobs, processes, stop: stop.signal }, onResult);
  const { outcome, diagnostics } = await sweeping.finally(() => processes?.pool.close());
  // A run knows a varied name only as one of its DATA.
  const labels = new Map(plan.varied.map(({ name }) => [`--data ${name}`, `--vary ${name}`]));
  printDiagnostics(diagnostics.map((each) => ({ ...each, file: labels.get(each.file) ?? each.file })));
  // The rows are safe now, so the signal can have its usual effect.
  if (stop.signal.aborted) process.kill(process.pid, stop.signal.reason);
  if (outcome !== "done") return diagnostics.some(({ code }) => code === "missing-run-setting") ? 2 : 1;
  write("");
  if (failures) printToStderr([`${failures} of ${to - from} runs failed.`]);
  return failures ? 1 : 0;
}
