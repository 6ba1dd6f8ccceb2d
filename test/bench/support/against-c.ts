// A workload through the command line and through the same equations in C, each as a process of its own.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileC, figure, folder, printTable, requireAgreement, timeNgspice, timeProduct } from "./measure.ts";

const ROUNDS = 4;

function timed(work) {
  const started = performance.now();
  const result = work();
  return { ...result, milliseconds: performance.now() - started };
}

/** The last row, without its time. */
function onCommandLine({ path, text, dt, tmax, record = [], every }) {
  const file = join(folder, path);
  writeFileSync(file, text);
  const flags = Object.entries({ dt, tmax, every }).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, `${value}`],
  );
  const args = ["dist/host/cli.js", "run", file, ...flags, ...record.flatMap((name) => ["--record", name])];
  // Reading a machine's extra certificates can take longer than all the rest of Node's start.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const table = execFileSync(process.execPath, args, {
    encoding: "utf8",
    env,
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 2 ** 28,
  });
  return { last: table.trim().split("\n").at(-1).split(",").slice(1).map(Number) };
}

/** `request(steps)` gives the run. `spice` may hold the same circuit for ngspice, with the tolerance that it can meet. */
function measure({ name, target = "", c, parameters = [], steps, request, spice }) {
  const inC = compileC(typeof c === "function" ? c() : c);
  const whole = { ...request(steps), every: 1000 };
  // In turns, so that a change in the machine's load falls on all alike.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: timed(() => onCommandLine(whole)),
    c: timed(() => inC(steps, ...parameters)),
    start: timed(() => onCommandLine({ ...whole, tmax: 0 })),
    steady: timeProduct({ ...request(steps / 2), every: 1000 }),
  }));
  requireAgreement(name, rounds[0].ours.last, rounds[0].c.last, 1e-6);
  const ngspice = spice && timeNgspice(spice.circuit, spice.dt, spice.steps, spice.signals);
  if (ngspice)
    requireAgreement(
      `${name}, in ngspice`,
      timeProduct({ ...request(spice.steps), every: 100 }).last,
      ngspice.last,
      spice.tolerance,
    );
  const best = (side, field = "milliseconds") => Math.min(...rounds.map((round) => round[side][field]));
  const perStep = [best("steady", "perStep"), best("c", "perStep")];
  return [
    name,
    figure(steps),
    figure(best("ours")),
    figure(best("c")),
    (best("ours") / best("c")).toFixed(2),
    target,
    figure(best("start")),
    ...perStep.map(figure),
    figure(ngspice?.perStep),
  ];
}

/** The command's argument picks workloads by name. */
export function compareWithC(workloads) {
  const wanted = workloads.filter(({ name }) => name.includes(process.argv[2] ?? ""));
  const heading = [
    "Workload",
    "Steps",
    "Whole run, ms",
    "C",
    "Ratio",
    "Target",
    "First row, ms",
    "ns a step",
    "C",
    "ngspice",
  ];
  if (wanted.length > 0) printTable(heading, wanted.map(measure));
}
