// The whole `sweep` command, start-up included, with one worker and with two. Two should be 1.7 times as fast.
import { execFileSync } from "node:child_process";
import { packagePath } from "../../host/system/paths.ts";
import { figure, median, printTable } from "./support/measure.ts";

const ROUNDS = 3;
const FILE = packagePath("assets/examples/excitation-system.mod");
const STUDY = "--dt 1e-6 --every 100 --vary kf=0.02:0.1:8 --vary ka=100:400:6 --measure overshoot(vt)".split(" ");

const tables = new Set();
function seconds(jobs) {
  const started = performance.now();
  const words = [packagePath("dist/host/cli.js"), "sweep", FILE, ...STUDY, "--jobs", `${jobs}`];
  tables.add(execFileSync(process.execPath, words, { encoding: "utf8" }));
  return (performance.now() - started) / 1000;
}

const rounds = Array.from({ length: ROUNDS }, () => [seconds(1), seconds(2)]);
if (tables.size !== 1) throw new Error("The results depend on the number of workers.");
const [one, two] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
printTable(
  ["Sweep", "One worker, s", "Two workers, s", "Ratio", "Target"],
  [["48 runs of 6 million steps", figure(one), figure(two), figure(one / two), "1.7"]],
);
