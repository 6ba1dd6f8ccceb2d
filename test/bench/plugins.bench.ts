// The cost of one call of each kind of plugin, through the loader and the watchdog's wrapper that a run uses.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { foreignLibrary, loadPlugin } from "../../host/plugins/foreign-library.ts";
import { withWatchdog } from "../../host/plugins/host-plugins.ts";
import { packagePath } from "../../host/system/paths.ts";

const CALLS = 1_000_000;
const ROUNDS = 7;

const sample = (name) => packagePath("assets/plugins", name);
const folder = mkdtempSync(join(tmpdir(), "plugin-bench-"));

function compiled(source, output) {
  execFileSync("cc", ["-O2", "-shared", "-fPIC", "-o", join(folder, output), sample(source), "-lm"]);
  return join(folder, output);
}

/** The median, in nanoseconds of processor time. One loop times every call, so V8 cannot fold any of them into it. */
function costOf(call) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const before = process.cpuUsage();
    for (let count = 0; count < CALLS; count++) call();
    const { user, system } = process.cpuUsage(before);
    return (1000 * (user + system)) / CALLS;
  });
  return Number(rounds.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(1));
}

const kinds = [
  ["JavaScript", sample("sample.mjs"), 20],
  ["Node-API addon", compiled("sample-addon.c", "sample.node"), 300],
  ["shared library", compiled("sample.c", "sample.so"), 300],
];
const table = {};
for (const [kind, path, target] of kinds) {
  const library = foreignLibrary(
    new Map([[path, await loadPlugin(path, console.log)]]),
    () => (call) => withWatchdog(1, call),
  );
  const arrays = {
    xdata: Float64Array.of(1, 0.1),
    xin: Float64Array.of(2, 0),
    xout: new Float64Array(1),
    xvar: Float64Array.of(4, 0, 0),
  };
  const xarg = new Float64Array(3);
  const [model, clarke] = [library.model("thermal").bind(arrays), library.function("clarke").bind(xarg)];
  table[kind] = { "model (ns)": costOf(model.exec), "function (ns)": costOf(clarke), "target (ns)": target };
  if (arrays.xout[0] !== 4 || clarke() !== 2) throw new Error(`${kind} gave a wrong result.`);
}
table["empty call"] = { "model (ns)": costOf(() => {}), "function (ns)": costOf(() => 2) };
console.table(table);
rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
