import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { planOf } from "../../../core/sweep/plan.ts";
import { runSweep } from "../../../host/sweep/run-sweep.ts";
import { withoutValues } from "../../../host/sweep/sweep-run.ts";
import { WorkerSlot } from "../../../host/sweep/worker-slot.ts";
import { diagnosticOf } from "../../../host/system/diagnostic-of.ts";
import { CLI, cli, hasProgram, RAMP, rowsOf, scratch } from "../support.ts";

const CALLER =
  "MODEL m DATA k {dflt: 1} OUTPUT y VAR y\nFUNCTION f FOREIGN f {ixarg: 1}\nEXEC y := f(k) ENDEXEC ENDMODEL\n";
const pluginOf = (body) =>
  `import * as fs from "node:fs";\nexport const functions = { f([k]) { ${body}; return 1; } };\n`;
const NO_THREAD = Object.assign(new Error("EAGAIN"), { code: "ERR_WORKER_INIT_FAILED" });
const NO_MEMORY = new RangeError("Array buffer allocation failed");

/** Sweeps eight runs on a machine where `refusal` gives the exception, if any, for a run among so many. */
async function sweepWhere(refusal) {
  let busy = 0;
  vi.spyOn(WorkerSlot.prototype, "perform").mockImplementation(async ({ data }) => {
    const error = refusal(Number(data.slope), ++busy);
    await new Promise((resolve) => setImmediate(resolve));
    busy--;
    return error ? withoutValues("failed", [diagnosticOf(error, "m.mod")]) : withoutValues("done", []);
  });
  const plan = planOf({ vary: [{ name: "slope", values: "0:7:8" }], measures: ["max(y)"] });
  const runs = [];
  const job = { request: { path: "m.mod", text: RAMP }, plan, from: 0, to: 8, jobs: 4 };
  const { outcome, diagnostics } = await runSweep(job, ({ run, diagnostics }) =>
    runs.push(diagnostics[0]?.code ?? run),
  );
  return [outcome, runs, diagnostics.map(({ severity, code }) => `${severity} ${code}`)];
}

test("a sweep goes on with as many runs at once as there is room for", async () => {
  expect(await sweepWhere((_, busy) => busy > 1 && NO_THREAD)).toEqual([
    "done",
    [0, 1, 2, 3, 4, 5, 6, 7],
    ["warning out-of-processes"],
  ]);
});

test("a run that is too large even alone costs only itself", async () => {
  expect((await sweepWhere((run) => run === 2 && NO_MEMORY))[1]).toEqual([0, 1, "out-of-memory", 3, 4, 5, 6, 7]);
});

test("a sweep that cannot go on keeps the runs that had finished", async () => {
  expect(await sweepWhere((run) => (run === 1 || run > 3) && NO_THREAD)).toEqual([
    "refused",
    [0, 2, 3],
    ["error out-of-processes"],
  ]);
});

test.skipIf(!hasProgram("prlimit"))("under a limit on address space, a sweep names the run that does not fit", () => {
  const at = scratch({ "m.mod": RAMP });
  const limited = (words) =>
    spawnSync("prlimit", ["--as=1800000000", process.execPath, CLI, "sweep", at("m.mod"), ...words.split(" ")], {
      encoding: "utf8",
    });
  const small = limited("--dt 1 --tmax 1 --vary slope=1:3:3 --measure max(y) --jobs 3");
  expect(rowsOf(small.stdout).map(([, y]) => y)).toEqual([1, 2, 3]);
  const large = limited("--dt 1 --tmax 6.5e7 --vary slope=1 --measure max(y)");
  expect([large.status, large.stderr]).toEqual([1, expect.stringContaining("error out-of-memory: There is not")]);
});

test.skipIf(!hasProgram("prlimit"))("under that limit, a single run works too", () => {
  const args = [
    "--as=1800000000",
    process.execPath,
    CLI,
    "run",
    scratch({ "m.mod": RAMP })("m.mod"),
    ..."--dt 1 --tmax 2 --data slope=3".split(" "),
  ];
  expect(rowsOf(spawnSync("prlimit", args, { encoding: "utf8" }).stdout).map(([, y]) => y)).toEqual([0, 3, 6]);
});

test("a plugin is not blamed for a full heap, nor for being killed", () => {
  const at = scratch({
    "m.mod": CALLER,
    "grows.mjs": pluginOf("for (const all = []; ; ) all.push(new Array(1e5).fill(k))"),
    "killed.mjs": pluginOf('process.kill(process.pid, "SIGKILL")'),
  });
  const run = (plugin, env) => cli(at, `run m.mod --dt 1 --tmax 1 --plugin ${plugin}`, env).stderr;
  expect(run("grows.mjs", { NODE_OPTIONS: "--max-old-space-size=60" })).toContain("error out-of-memory");
  expect(run("killed.mjs")).toMatch(/error run-crashed: .* may have run out of memory/);
});

test("an interrupted sweep keeps the rows that were waiting for a slower run", async () => {
  const at = scratch({
    "m.mod": CALLER,
    "p.mjs": pluginOf('if (k === 4) fs.writeFileSync("reached", ""); while (k === 1 || k === 4);'),
  });
  const words = "sweep m.mod --dt 1 --tmax 0 --vary k=1:4:4 --measure max(y) --jobs 2 --plugin p.mjs --out t.csv";
  const env = { ...process.env, MODELS_STUDIO_PLUGIN_TIMEOUT: "0" };
  const command = spawn(process.execPath, [CLI, ...words.split(" ")], { cwd: at(), env });
  await expect.poll(() => existsSync(at("reached")), { timeout: 100_000 }).toBe(true);
  command.kill("SIGTERM");
  expect(await once(command, "exit")).toEqual([null, "SIGTERM"]);
  expect(readFileSync(at("t.csv"), "utf8")).toBe("k,max(y)\n2,2\n3,3\n");
});
