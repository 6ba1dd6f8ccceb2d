// Nonlinear elements that do not see one another should cost time and memory in proportion to their number.
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { prepareRun } from "../../core/run/prepare-run.ts";
import { TimeLoop } from "../../core/run/time-loop.ts";
import { NO_FILES } from "../../core/text/file-reader.ts";
import { branch, curve, deck, nodes, rlc, row, source, steady, timed } from "../core/circuit/decks.ts";
import { cpuTime, heldMemory } from "./support/cpu-time.ts";
import { figure, printTable } from "./support/measure.ts";

const STEPS = 500;
const STEP = 2e-5;

const arrester = (from, to = "", output?) => [
  branch(92, from, to, [undefined, undefined, 5555], output),
  row(25, [100, -1]),
  curve(25, [[10, 30, 0.5]]),
];
const sine = (node, k = 0) => source(14, node, [150, 50, k % 360]);

/** Each gives the cards of its kth cell. */
const SHAPES = {
  "separate circuits": (k) => ({
    branches: [rlc(`G${k}`, `A${k}`, 5, 1), arrester(`A${k}`)],
    sources: sine(`G${k}`, k),
  }),
  "in the steady state, recorded": (k) => ({
    branches: [rlc(`G${k}`, `A${k}`, 5, 1), rlc(`A${k}`, "", 0, 0, 1), arrester(`A${k}`, "", "3")],
    sources: steady(`G${k}`, 150, 50, -90),
  }),
  "feeders of one source": (k) => ({
    branches: [rlc("G", `A${k}`, 5, 1), arrester(`A${k}`)],
    sources: k ? [] : sine("G"),
  }),
  "straight across their sources": (k) => ({ branches: arrester(`A${k}`), sources: source(14, `A${k}`, [90, 50]) }),
  "behind closed switches": (k) => ({
    branches: [rlc(`G${k}`, `A${k}`, 5, 1), arrester(`A${k}`, `E${k}`)],
    switches: [timed("G", `G${k}`, [-1, 1]), timed(`E${k}`, "", [-1, 1])],
    sources: k ? [] : sine("G"),
  }),
  "beside a switched element": (k) => ({
    branches: [
      rlc(`G${k}`, `A${k}`, 5, 1),
      arrester(`A${k}`),
      branch(98, `A${k}`, "", [1, 0.1]),
      curve(16, [
        [1, 0.1],
        [30, 0.2],
      ]),
    ],
    sources: sine(`G${k}`, k % 2),
  }),
  "parted by lines": (k) => ({
    branches: [`${branch(-1, k ? `A${k - 1}` : "G", `A${k}`, [0, 300, 1e-4, 1])} 2`, arrester(`A${k}`)],
    sources: k ? [] : sine("G"),
  }),
};

async function measure(cell, count) {
  const cells = Array.from({ length: count }, (_, k) => cell(k));
  const [branches, switches, sources] = ["branches", "switches", "sources"].map((group) =>
    cells.map((cards) => cards[group] ?? []),
  );
  const text = deck({ dt: STEP, tmax: STEPS * STEP, branches, switches, sources, outputs: [nodes("A0")] });
  const before = heldMemory();
  const [prepared, { stepper, diagnostics }] = await cpuTime(() =>
    prepareRun({ path: "arresters.atp", text }, { files: NO_FILES }),
  );
  if (!stepper) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  const loop = new TimeLoop(stepper);
  const [ran] = await cpuTime(() => {
    const rows = new Float64Array(stepper.channels.length + 1);
    while (!loop.done) loop.fill(rows);
  });
  const memory = heldMemory() - before;
  if (loop.fault) throw new Error(formatDiagnostic(loop.fault));
  return [prepared, ran, memory];
}

const count = Number(process.argv[3] ?? 999);
const rows = [];
for (const [name, cell] of Object.entries(SHAPES).filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  await measure(cell, 100);
  const [small, large] = [await measure(cell, count), await measure(cell, 10 * count)];
  rows.push([
    name,
    ...small.map((value, k) => `${figure(value)} to ${figure(large[k])} (${(large[k] / value).toFixed(1)}x)`),
  ]);
}
printTable(
  [`${figure(count)} to ${figure(10 * count)} arresters`, "Prepare, ms", `${STEPS} steps, ms`, "Memory, MB"],
  rows,
);
