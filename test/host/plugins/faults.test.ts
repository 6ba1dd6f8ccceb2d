// Whatever a plugin does, the command line names it, keeps the samples so far and ends with status 1.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { processIsAlive } from "../../../host/system/process-is-alive.ts";
import { CLI, cli, compile, scratch } from "../support.ts";
import { cModel, FIRST_THREE_ROWS, jsModel, runWith, USES_FUNCTION, USES_MODEL } from "./support.ts";

const failure = (pattern, stdout = FIRST_THREE_ROWS) => ({ status: 1, stdout, stderr: expect.stringMatching(pattern) });

test.for([
  ["a segmentation fault", "*(volatile int *)0 = 1;", /plugin p.so \(model probe\) crashed .*SIGSEGV.* after t = 2/],
  ["an exit, even with status 0", 'printf("giving up"); exit(0);', /^giving up\n.*plugin-crashed: The plugin p.so /],
])("%s in native code", ([, misdeed, pattern], context) => {
  const at = scratch({ "m.mod": USES_MODEL, "p.c": cModel(misdeed) });
  compile(context, "cc", at("p.c"), at("p.so"));
  expect(runWith(at, "p.so")).toEqual(failure(pattern));
});

test("an exception", () => {
  const at = scratch({ "m.mod": USES_MODEL, "p.mjs": jsModel('console.log("so far"); throw new Error("no good");') });
  expect(runWith(at, "p.mjs")).toEqual(failure(/^so far\nm.mod:\d+:\d+: error .*p.mjs.*no good.*t = 3.*\n$/));
});

test("an endless loop", () => {
  const at = scratch({ "m.mod": USES_MODEL, "p.mjs": jsModel("for (;;);") });
  const result = runWith(at, "p.mjs", { MODELS_STUDIO_PLUGIN_TIMEOUT: "1.5" });
  expect(result).toEqual(failure(/plugin-hung: The plugin p.mjs \(model probe\) did not return within 1.5 s/));
});

test.each(["2", "undefined"])("a function that returns the count %s", (count) => {
  const at = scratch({
    "m.mod": USES_FUNCTION,
    "p.cjs": `exports.functions = { PROBE: (x) => (x[0] < 3 ? 1 : ${count}) };`,
  });
  expect(runWith(at, "p.cjs")).toEqual(failure(/^m.mod:3:\d+: error .*p.cjs/));
});

test.each([
  ["none.mjs", undefined, /plugin-missing: The plugin none.mjs was not found/],
  ["p.py", "", /p.py is of no known kind/],
  ["p.mjs", "\n\nexport const = 1;", /p.mjs could not be loaded: .* \(at its line 3\)/],
  ["p.mjs", "export const model = {};", /p.mjs exports no `models` and no `functions`/],
  ["p.mjs", "export const models = { probe: { async exec() {} } };", /p.mjs has an async function/],
  ["p.mjs", "export const models = { probe: { exec() {}, inputs: ['a', 'b'] } };", /p.mjs needs ixin: 2 .* gives 1/],
  ["p.so", "text", /p.so is not a shared library/],
])("%s holding %j is refused", (name, content, pattern) => {
  const at = scratch({ "m.mod": USES_MODEL, ...(content !== undefined && { [name]: content }) });
  expect(runWith(at, name)).toMatchObject({ status: 1, stderr: expect.stringMatching(pattern) });
});

test("two plugins that offer one name are both named", () => {
  const at = scratch({ "m.mod": USES_MODEL, "a.mjs": jsModel(""), "b.mjs": jsModel("") });
  expect(runWith(at, "a.mjs --plugin b.mjs")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a.mjs offers probe, and so does b.mjs/),
  });
});

test("without --plugin nothing is loaded, and the unbound name is given", () => {
  const at = scratch({ "m.mod": USES_MODEL, "probe.cjs": 'require("fs").writeFileSync("ran", "");' });
  expect(cli(at, "check m.mod").status).toBe(0);
  expect(cli(at, "run m.mod --dt 1 --tmax 1")).toMatchObject({ status: 1, stderr: expect.stringContaining("probe") });
  expect(existsSync(at("ran"))).toBe(false);
});

test("an endless loop does not outlive a killed command", async () => {
  const at = scratch({ "m.mod": USES_MODEL, "p.mjs": jsModel("console.log(String(process.pid)); for (;;);") });
  const command = spawn(process.execPath, [CLI, ..."run m.mod --dt 1 --tmax 4 --plugin p.mjs".split(" ")], {
    cwd: at(),
  });
  const pid = Number(await once(command.stderr, "data"));
  expect(processIsAlive(pid)).toBe(true);
  command.kill("SIGKILL");
  // In a container, nothing may be there to clear an ended orphan away.
  const isZombie = () => existsSync(`/proc/${pid}/stat`) && readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  await vi.waitFor(() => expect(!processIsAlive(pid) || isZombie()).toBe(true), { timeout: 60_000 });
});
