// How long the front end takes to read and check large texts, and to refuse those past a limit.
import { analyse } from "../../core/language/checks/analyse.ts";
import { format } from "../../core/language/services/format.ts";

const lines = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => line(k)).join("\n");
const model = (declarations: string, exec: string) =>
  `MODEL m\nVAR y\n${declarations}\nINIT y := 0 ENDINIT\nEXEC\n${exec}\nENDEXEC\nENDMODEL\n`;
const points = (count: number) =>
  model(`FUNCTION f POINTLIST\n${lines(count, (k) => `(${k / 8}, ${Math.sin(k).toFixed(6)})`)}`, "y := f(t)");
const flat = (count: number, value = (k: number) => `sin(2*pi*t) + ${k}*y {max: 1}`) =>
  model(
    lines(count, (k) => `VAR x${k}`),
    lines(count, (k) => `x${k} := ${value(k)}`),
  );

/** Spells k in base 4 with operators, so that no two statements share a cached derivation. */
const unlike = (k: number) =>
  `${[...k.toString(4).padStart(8, "0")].map((digit) => `y ${"+-*/"[Number(digit)]} `).join("")}1`;

const CASES: [string, () => string, ((source: { path: string; text: string }) => unknown)?][] = [
  ["a small model, first call", () => flat(10)],
  ["POINTLIST, 100,000 points", () => points(100_000)],
  ["POINTLIST, 400,000 points", () => points(400_000)],
  ["EXEC, 10,000 statements", () => flat(10_000)],
  ["EXEC, 40,000 statements", () => flat(40_000)],
  ["EXEC, 10,000 statements, all unlike", () => flat(10_000, unlike)],
  ["the same again, as after an edit", () => flat(10_000, unlike)],
  ["EXEC, 10,000 unknown names", () => flat(10_000, (k) => `z${k}`)],
  ["one list of 100,000 values", () => model("", `y := max(${lines(100_000, (k) => `${k},`)})`)],
  ["format 10,000 statements", () => flat(10_000), format],
  ["refuse 1,000,000 brackets", () => model("", `y := ${"(".repeat(1e6)}`)],
  ["refuse 1,000,000 chained operators", () => model("", `y := 1${" + 1".repeat(1e6)}`)],
  ["refuse 100,000 nested IF", () => model("", "IF y THEN ".repeat(1e5))],
];

console.table(
  CASES.map(([name, make, work = analyse]) => {
    const text = make();
    globalThis.gc?.();
    const [cpu, start] = [process.cpuUsage(), performance.now()];
    work({ path: "bench.mod", text });
    const { user, system } = process.cpuUsage(cpu);
    return {
      case: name,
      kB: Math.round(text.length / 1e3),
      ms: Math.round(performance.now() - start),
      "CPU ms": Math.round((user + system) / 1e3),
    };
  }),
);
