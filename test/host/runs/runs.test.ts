import { expect, onTestFinished, test, vi } from "vitest";
import { RunPool } from "../../../host/runs/run-pool.ts";
import { processIsAlive } from "../../../host/system/process-is-alive.ts";
import { hostIn, RAMP, scratch, windowOn } from "../support.ts";

const ramp = { path: "Untitled 1.mod", text: RAMP, dt: 0.25, tmax: 1 };
const endless = { ...ramp, dt: 1e-6, tmax: 1000 };
const withExec = (statements) => ({ ...ramp, text: RAMP.replace("y := slope * t", statements) });

test("a run streams its heading, its rows, its variables and what it writes", async () => {
  const { run } = windowOn(hostIn(scratch()));
  const { started, rows, lastRows, variables, lines, ended } = await run({
    ...withExec("y := slope * t IF t = 1 THEN write('end') ENDIF"),
    data: { slope: "4" },
  });
  expect(started).toMatchObject({ channels: [{ name: "y" }], axis: "time", rowCount: 5 });
  expect(rows).toEqual([0, 1, 2, 3, 4].map((step) => [step / 4, step]));
  expect(lastRows.progress).toBe(1);
  expect(variables.tree.variables.map(({ name }) => name)).toEqual(expect.arrayContaining(["slope", "y"]));
  expect(lines).toEqual(["end"]);
  expect(ended).toEqual({ type: "ended", outcome: "done", diagnostics: [] });
});

test("a fault keeps the rows so far, and a refusal has none", async () => {
  const { run } = windowOn(hostIn(scratch()));
  const failed = await run(withExec("y := 1 / (0.5 - t)"));
  expect(failed.rows).toEqual([
    [0, 2],
    [0.25, 4],
  ]);
  expect(failed.ended).toMatchObject({ outcome: "failed", diagnostics: [{ runtime: { time: 0.5 } }] });
  const refused = await run(withExec("y := nothing"));
  expect(refused).toMatchObject({ rows: [], ended: { outcome: "refused" } });
});

test("a run reads the includes of a chosen file, and of no other", async () => {
  const at = scratch({ "a.mod": "", "part.mod": RAMP });
  const host = hostIn(at);
  const text =
    "MODEL outer\n$INCLUDE part.mod\nOUTPUT z VAR z EXEC USE ramp AS r OUTPUT z := y ENDUSE ENDEXEC ENDMODEL";
  const request = { ...ramp, path: at("a.mod"), text };
  expect((await windowOn(host).run(request)).ended.outcome).toBe("refused");
  host.allow(at("a.mod"));
  const { rows, variables } = await windowOn(host).run(request);
  expect(rows.at(-1)).toEqual([1, 2]);
  expect(variables.tree.children).toMatchObject([{ path: "r", model: "ramp" }]);
});

test.each([
  ["between steps", { ...endless, every: 1000 }, "rows"],
  [
    "within a step",
    withExec("y := 0 FOR i := 1 TO 9e6 DO FOR k := 1 TO 9e6 DO y := sin(y + k) ENDFOR ENDFOR"),
    "started",
  ],
])("Stop works %s, and the next run does too", async (_, request, moment) => {
  const { run, call } = windowOn(hostIn(scratch()));
  const { ended } = await run(request, { onEvent: ({ type }) => type === moment && call("runs/stop", { id: "run" }) });
  expect(ended).toEqual({ type: "ended", outcome: "stopped", diagnostics: [] });
  expect((await run(ramp)).rows).toHaveLength(5);
});

function pooled() {
  const pool = new RunPool();
  onTestFinished(() => pool.close());
  return (request, caller = {}) => {
    const events = [];
    const run = pool.start(
      { type: "run", request, plugins: [] },
      { onEvent: (event) => events.push(event), ...caller },
    );
    const until = (type) => vi.waitUntil(() => events.find((event) => event.type === type), { timeout: 60_000 });
    return { run, events, until, pid: run.child.process.pid };
  };
}

test("a run waits for a caller that is full, and goes on when it is not", async () => {
  let full = true;
  const { run, events, until } = pooled()({ ...endless, tmax: 0.5 }, { isFull: () => full });
  await until("rows");
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(events.filter(({ type }) => type === "rows")).toHaveLength(1);
  full = false;
  run.resume();
  await until("ended");
  expect(events.reduce((count, { values }) => count + (values?.length ?? 0), 0)).toBe(2 * 500_001);
});

test("a process is used again; one that is killed from outside costs only its run", async () => {
  const start = pooled();
  const first = start(ramp);
  await first.until("ended");
  const second = start(endless, { isFull: () => true });
  expect(second.pid).toBe(first.pid);
  await second.until("rows");
  process.kill(second.pid, "SIGKILL");
  expect(await second.until("ended")).toMatchObject({ outcome: "failed", diagnostics: [{ code: "run-crashed" }] });
  expect(processIsAlive(second.pid)).toBe(false);
  expect(await start(ramp).until("ended")).toMatchObject({ outcome: "done" });
});
