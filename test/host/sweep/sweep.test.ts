import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../host/system/paths.ts";
import { cli, hostIn, RAMP, rowsOf, scratch, windowOn } from "../support.ts";

const SECOND_ORDER = `MODEL second
  DATA zeta {dflt: 0.5}, wn {dflt: 20}
  OUTPUT y
  VAR u, y
  HISTORY u {dflt: 0}, y {dflt: 0}
  EXEC
    u := t > 0
    laplace(y/u) := (wn**2|s0) / (wn**2|s0 + 2*zeta*wn|s1 + 1|s2)
  ENDEXEC
ENDMODEL
`;

const FOREIGN = `MODEL m
  DATA k
  OUTPUT y
  VAR y
  FUNCTION risky FOREIGN risky {ixarg: 1}
  EXEC
    y := risky(k)
  ENDEXEC
ENDMODEL
`;
const RISKY = `export const functions = {
  risky(xarg) {
    if (xarg[0] === 2) process.exit(7);
    while (xarg[0] === 3);
    xarg[0] *= 10;
    return 1;
  },
};`;

const CASE = `BEGIN NEW DATA CASE
$PARAMETER
RLOAD_ = 1.
BLANK
   1.E-3   1.E-2
       1       1
  A     B                     1.
  B                       RLOAD_
BLANK
BLANK
11A              10.
BLANK
  B
BLANK
BEGIN NEW DATA CASE
BLANK
`;

test("a sweep of the damping gives the closed-form overshoots, with one worker, with two and in shards", () => {
  const at = scratch({ "second.mod": SECOND_ORDER });
  const words = "sweep second.mod --dt 2e-4 --tmax 6 --vary zeta=0.2:0.8:7 --measure overshoot(y) --measure max(y)";
  const one = cli(at, `${words} --jobs 1`);
  expect(one).toMatchObject({ status: 0, stderr: "" });
  expect(one.stdout).toMatch(/^zeta,overshoot\(y\),max\(y\)\n/);
  expect(rowsOf(one.stdout).map(([zeta]) => zeta)).toEqual([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]);
  for (const [zeta, overshoot, max] of rowsOf(one.stdout)) {
    const exact = Math.exp((-Math.PI * zeta) / Math.sqrt(1 - zeta ** 2));
    // The trapezoidal rule and the sampling of the peak each err by a part of (wn dt)² = 1.6e-5.
    expect(Math.abs(overshoot / 100 - exact)).toBeLessThan(5e-6);
    expect(Math.abs(max - 1 - exact)).toBeLessThan(5e-6);
  }
  expect(cli(at, `${words} --jobs 2`).stdout).toBe(one.stdout);
  const [first, second] = ["1/2", "2/2"].map((shard) => cli(at, `${words} --jobs 1 --shard ${shard}`).stdout);
  expect(first + second.replace(/^.*\n/, "")).toBe(one.stdout);
});

test("a block's parameter is varied, and a value that the block refuses fails only its own run", () => {
  const at = scratch();
  const file = packagePath("assets/examples/pi-loop.mod");
  const rest = "--data ki=0 --vary plant.k=1,4 --vary plant.tau=0.01,-1 --record y --measure final --jobs 1";
  const { status, stderr } = cli(at, ["sweep", file, ...rest.split(" "), "--out", "table.csv"]);
  const rows = readFileSync(at("table.csv"), "utf8").split("\n");
  expect([rows[0], rows[2], rows[4]]).toEqual(["plant.k,plant.tau,final(y)", "1,-1,", "4,-1,"]);
  // Proportional control with kp = 2 settles at 2 g / (1 + 2 g).
  expect(Number(rows[1].split(",")[2])).toBeCloseTo(2 / 3, 9);
  expect(Number(rows[3].split(",")[2])).toBeCloseTo(8 / 9, 9);
  expect(stderr).toMatch(/Run 2 \(plant.k = 1, plant.tau = -1\) failed:\n.*bad-parameter.*2 of 4 runs failed/s);
  expect(status).toBe(1);
});

test("a $PARAMETER symbol is varied", () => {
  const { stdout } = cli(scratch({ "a.atp": CASE }), "sweep a.atp --vary rload=1,4 --measure final(v:b) --jobs 1");
  expect(rowsOf(stdout)).toEqual([
    [1, expect.closeTo(5, 9)],
    [4, expect.closeTo(8, 9)],
  ]);
});

test("a plugin that crashes or hangs costs one run", () => {
  const at = scratch({ "m.mod": FOREIGN, "risky.mjs": RISKY });
  const words = "sweep m.mod --dt 1 --tmax 1 --vary k=1:4:4 --measure max(y) --jobs 2 --plugin risky.mjs";
  const { status, stdout, stderr } = cli(at, words, { MODELS_STUDIO_PLUGIN_TIMEOUT: "2" });
  expect(stdout).toBe("k,max(y)\n1,10\n2,\n3,\n4,40\n");
  expect(stderr).toMatch(/Run 2 .*plugin-crashed.*Run 3 .*plugin-hung/s);
  expect(status).toBe(1);
});

test.for([
  ["--vary slop=1:9:9 --measure max(y)", 1, /^--vary slop[^\n]*unknown-data[^\n]*slope[^\n]*\n$/],
  ["--vary slope=1:9:9 --measure max(z)", 1, /^[^\n]*unknown-record-path[^\n]*\n$/],
  ["--vary slope=0:1:1e12 --measure max(y)", 2, /limit is 1,000,000/],
  ["--vary slope=1,2 --measure max(y) --shard 0/2", 2, /I from 1/],
])("%s is refused once, with no table", ([words, status, message]) => {
  const result = cli(scratch({ "a.mod": RAMP }), `sweep a.mod --dt 1 --tmax 1 --jobs 1 ${words}`);
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

async function sweepInWindow(at, request, values, { plugins, stopAfter } = {}) {
  const host = hostIn(at);
  const window = windowOn(host);
  const settings = { vary: [values], measures: ["max(y)"] };
  const order = { id: "s", request: { path: host.allow(at("m.mod")), ...request }, settings, plugins };
  const events = [];
  for await (const event of await window.stream("sweeps/start", order)) {
    if (event.type !== "accepted") events.push(event);
    if (event.type === stopAfter) await window.call("sweeps/stop", { id: "s" });
  }
  return events;
}

test("the window's sweep gives traces, and stops", async () => {
  const request = { text: RAMP, dt: 1, tmax: 2 };
  const slopes = { name: "slope", values: "1:9999:9999" };
  const events = await sweepInWindow(scratch({ "m.mod": RAMP }), request, slopes, { stopAfter: "result" });
  expect([...events[0].values]).toEqual([2, 0, 1, 2, 0, 1, 2]);
  expect(events.at(-1).outcome).toBe("stopped");
});

test("the window's sweep loads no plugin that is not trusted", async () => {
  const at = scratch({ "m.mod": FOREIGN, "risky.mjs": RISKY });
  const request = { text: FOREIGN, dt: 1, tmax: 1 };
  const events = await sweepInWindow(at, request, { name: "k", values: "1,4" }, { plugins: ["risky.mjs"] });
  expect(events).toMatchObject([{ outcome: "refused", diagnostics: [{ code: "plugin-untrusted" }] }]);
});
