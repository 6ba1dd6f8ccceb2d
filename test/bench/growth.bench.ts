// At ten times the size, each stage should take no more than about twelve times as long.
import { generate } from "../../core/diagram/text/generate.ts";
import { analyse } from "../../core/language/checks/analyse.ts";
import { prepareProgram } from "../../core/run/model/prepare-program.ts";
import { NO_FILES } from "../../core/text/file-reader.ts";
import { irregular } from "./speed/irregular.ts";
import { piDrawing, piFlat, piSeparateUses } from "./speed/workloads.ts";
import { figure, median, printTable } from "./support/measure.ts";

const ROUNDS = 3;
const STEPS = 20_000;

function timed(work) {
  globalThis.gc();
  const started = performance.now();
  const result = work();
  return [performance.now() - started, result];
}

function memory() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

let unique = 0;

/** Milliseconds for each stage, and the megabytes held at the end of the run. */
function stages(write, steps) {
  const before = memory();
  const [written, text] = timed(write);
  // The parser keeps what it has read of each path.
  const path = `growth${unique++}.mod`;
  const [parsed, { program }] = timed(() => analyse({ path, text }));
  const request = { path, text, dt: 1e-5, tmax: steps * 1e-5, record: ["y1"] };
  const [compiled, stepper] = timed(() => {
    const prepared = prepareProgram(program, request, { files: NO_FILES }).stepper;
    prepared.advance(0, 1);
    return prepared;
  });
  const [ran] = timed(() => {
    stepper.advance(2, steps);
  });
  return [written, parsed, compiled, ran, memory() - before, stepper];
}

function tridiagonal(count) {
  const row = (k) => `x[${k}] := sum(${k > 1 ? `0.4|x[${k - 1}]` : "t|"} + ${k < count ? `0.4|x[${k + 1}]` : "1|"})`;
  const rows = Array.from({ length: count }, (_, k) => row(k + 1));
  return `MODEL bench VAR y1, x[1..${count}] EXEC COMBINE AS chain\n${rows.join("\n")}\nENDCOMBINE y1 := x[1] ENDEXEC ENDMODEL`;
}

const CASES = [
  ["1,000 to 10,000 blocks", (scale) => stages(() => generate(piDrawing(250 * scale)).text, STEPS), true],
  ["1,000 to 10,000 statements", (scale) => stages(() => piFlat(250 * scale), STEPS)],
  ["1,000 to 10,000 USE statements", (scale) => stages(() => piSeparateUses(1000 * scale), STEPS)],
  [
    "1,000 to 10,000 blocks with no pattern",
    (scale) => stages(() => irregular(1000 * scale, 1).text.replaceAll("out", "y1"), STEPS),
  ],
  ["600 to 6,000 equations in a tridiagonal COMBINE", (scale) => stages(() => tridiagonal(600 * scale), STEPS / 20)],
  ["0.2 to 2 million steps", (scale) => stages(() => piFlat(50), 10 * STEPS * scale)],
];

const rows = CASES.filter(([name]) => name.includes(process.argv[2] ?? "")).map(([name, measure, generated]) => {
  measure(1);
  const [small, large] = [1, 10].map((scale) => {
    const rounds = Array.from({ length: ROUNDS }, () => measure(scale).slice(0, 5));
    return rounds[0].map((_, k) => median(rounds.map((round) => round[k])));
  });
  const cells = small.map((value, k) => `${figure(value)} to ${figure(large[k])} (${(large[k] / value).toFixed(1)}x)`);
  return [name, generated ? cells[0] : "-", ...cells.slice(1)];
});
printTable(["Growth", "Generate, ms", "Parse and check, ms", "Compile, ms", "Run, ms", "Memory, MB"], rows);
