// The process in which runs happen. It does one job after another, but ends after any that loaded a plugin.
import type { RunEnded } from "../../core/protocol/run-events.ts";
import { NO_FILES } from "../../core/text/file-reader.ts";
import { readText, statOf } from "../files/read-file.ts";
import { diagnosticOf } from "../system/diagnostic-of.ts";
import { unpackedPath } from "../system/paths.ts";
import { Control, RunStopped } from "./control.ts";
import type { Job } from "./job-types.ts";
import { performRun } from "./perform-run.ts";
import { Output, runJob } from "./run-job.ts";

const control = new Control();

async function perform(job: Job): Promise<void> {
  const plugins = job.type === "run" ? job.plugins : [job.plugin];
  const output = new Output(control, plugins.length > 0);
  let ended: RunEnded = { type: "ended", outcome: "done", diagnostics: [] };
  let failure: RunEnded["outcome"] = "refused";
  try {
    const hosting = plugins.length ? await import("../plugins/host-plugins.ts") : undefined;
    const foreign = await hosting?.hostPlugins(
      plugins,
      (report) => control.send(report),
      (line) => output.write(0, line),
    );
    failure = "failed";
    const debugging = job.type === "run" && job.debug ? await import("./debug-run.ts") : undefined;
    if (job.type === "run") ended = runJob(job, control, output, foreign, debugging?.debugRun);
  } catch (error) {
    const path = job.type === "run" ? job.request.path : job.plugin;
    if (error instanceof RunStopped) ended.outcome = "stopped";
    else ended = { type: "ended", outcome: failure, diagnostics: [diagnosticOf(error, path)] };
  }
  output.flush();
  control.send(ended);
  // Native code cannot be unloaded for certain, and the next run must see a changed plugin.
  if (plugins.length) process.exit(0);
}

/** Runs an example while the process waits, so that the user's first run does not pay for V8 compiling the compiler. */
function warmUp(): void {
  const path = unpackedPath("assets", "examples", "pi-loop.mod");
  if (statOf(path)) performRun({ path, text: readText(path).text }, { files: NO_FILES }, { onEvent() {} });
}

async function serve(): Promise<never> {
  control.send({ type: "ready" });
  if (process.argv.includes("--warm-up")) warmUp();
  for (;;) {
    // Anything else was meant for a run that has ended.
    const order = control.receive();
    if (order.type === "run" || order.type === "inspect") await perform(order);
  }
}

void serve();
