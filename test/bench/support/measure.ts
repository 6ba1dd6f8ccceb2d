import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { formatDiagnostic } from "../../../core/language/diagnostic.ts";
import { prepareRun } from "../../../core/run/prepare-run.ts";
import { TimeLoop } from "../../../core/run/time-loop.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";

export const folder = mkdtempSync(join(tmpdir(), "models-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * One run through the product, by the loop that the command line uses. `perStep` is in nanoseconds, over the second half
 * of the run. `prepared` is the milliseconds before the first step. `last` is the last row without its time. Give `every`, so that there are some hundred rows.
 */
export function timeProduct(request) {
  const started = performance.now();
  const { stepper, diagnostics } = prepareRun(request, { files: NO_FILES });
  if (!stepper) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  const loop = new TimeLoop(stepper);
  const row = new Float64Array(stepper.channels.length + 1);
  const prepared = performance.now() - started;
  while (!loop.done && loop.progress < 0.5) loop.fill(row);
  const [halfway, progress] = [performance.now(), loop.progress];
  while (!loop.done) loop.fill(row);
  const ended = performance.now();
  if (loop.fault) throw new Error(formatDiagnostic(loop.fault));
  const steady = (ended - halfway) / (1 - progress);

  return { perStep: (1e6 * steady) / (stepper.lastStep + 1), prepared, last: [...row.subarray(1)] };
}

/** Compiles with `gcc -O2`. The program prints its nanoseconds a step, then its results; this gives the same two. */
export function compileC(path) {
  const program = join(folder, basename(path, ".c"));
  execFileSync("gcc", ["-O2", "-Itest/bench/speed", "-o", program, path, "-lm"]);
  return (...parameters) => {
    const [perStep, ...last] = execFileSync(program, parameters.map(String), { encoding: "utf8" })
      .trim()
      .split(/\s+/)
      .map(Number);
    return { perStep, last };
  };
}

/** A transient analysis of `steps` steps, timed by ngspice itself. Gives undefined if ngspice is not installed. */
export function timeNgspice(circuit, dt, steps, signals) {
  const [deck, results] = [join(folder, "deck.cir"), join(folder, "results.txt")];
  const control = [
    `save ${signals.join(" ")}`,
    `tran ${dt} ${steps * dt} 0 ${dt} uic`,
    `wrdata ${results} ${signals.join(" ")}`,
    "rusage all",
  ];
  writeFileSync(deck, ["benchmark", circuit, ".control", ...control, "quit", ".endc", ".end", ""].join("\n"));
  const { error, stdout, stderr } = spawnSync("ngspice", ["-b", deck], { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error) return undefined;
  const seconds =
    /Transient analysis time\s*=\s*([\d.e+-]+)/.exec(stdout) ?? /Total analysis time[^=]*=\s*([\d.e+-]+)/.exec(stdout);
  if (!seconds) throw new Error(`ngspice failed:\n${stdout}${stderr}`);
  const columns = readFileSync(results, "utf8").trim().split("\n").at(-1).trim().split(/\s+/).map(Number);
  return { perStep: (1e9 * Number(seconds[1])) / steps, last: columns.filter((_, k) => k % 2 === 1) };
}

/** A figure counts only if both sides solved the same equations. `tolerance` is relative to the largest value. */
export function requireAgreement(name, actual, expected, tolerance) {
  const scale = Math.max(...expected.map(Math.abs));
  const agree =
    actual.length === expected.length && actual.every((value, k) => Math.abs(value - expected[k]) <= tolerance * scale);
  if (!agree) throw new Error(`${name}: the results differ: ${actual.join(", ")} against ${expected.join(", ")}`);
}

export function figure(value) {
  return value === undefined ? "-" : Number(value.toPrecision(3)).toLocaleString("en");
}

/** As a Markdown table. */
export function printTable(heading, rows) {
  const widths = heading.map((_, k) => Math.max(...[heading, ...rows].map((row) => String(row[k]).length)));
  const line = (row) => `| ${row.map((cell, k) => String(cell).padEnd(widths[k])).join(" | ")} |`;
  console.log([heading, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n"));
}
