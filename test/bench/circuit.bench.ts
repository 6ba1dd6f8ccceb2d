// Circuits through the product, against the same equations in C and in ngspice; then the growth with size.
// An argument picks workloads by name, or "growth", or "mesh".
import { buck, inverter, LADDER_STEP, ladder, ladderForSpice, mesh } from "./circuit/workloads.ts";
import { compareWithC } from "./support/against-c.ts";
import { figure, median, printTable, timeProduct } from "./support/measure.ts";

const ROUNDS = 3;
const SECTIONS = 300;

const asCase = (text) => (steps) => ({ path: "bench.atp", text: text(steps) });
const inC = (name) => `test/bench/circuit/${name}.c`;

compareWithC([
  {
    name: "RLC ladder of 600 branches",
    target: 1.5,
    c: inC("ladder"),
    parameters: [SECTIONS],
    steps: 1_300_000,
    request: asCase((steps) => ladder(SECTIONS, steps)),
    // ngspice begins with shorter steps of its own choice, so it agrees less closely.
    spice: {
      circuit: ladderForSpice(SECTIONS),
      dt: LADDER_STEP,
      steps: 4300,
      signals: [`v(n${SECTIONS / 2})`, `v(n${SECTIONS})`],
      tolerance: 1e-3,
    },
  },
  {
    name: "Three-phase inverter under MODELS control",
    c: inC("inverter"),
    steps: 20_006_000,
    request: asCase(inverter),
  },
  {
    name: "Buck converter under MODELS control",
    target: 2.5,
    c: inC("buck"),
    steps: 120_006_000,
    request: asCase(buck),
  },
]);

const middle = (rounds, pick) => median(rounds.map(pick));

/** `text(size, steps)` gives a case; `work` is its size times its steps. */
function growth(title, sizes, work, text) {
  let before = [];
  const rows = sizes.map((size) => {
    const steps = work / size;
    const rounds = Array.from({ length: ROUNDS }, () =>
      timeProduct({ path: "bench.atp", text: text(size, steps), every: steps / 100 }),
    );
    const figures = [middle(rounds, (round) => round.prepared), middle(rounds, (round) => round.perStep) / 1000];
    const cells = figures.flatMap((value, k) => [figure(value), figure(before[k] && value / before[k])]);
    before = figures;
    return [figure(size), ...cells];
  });
  console.log();
  printTable([title, "Reading and factorising, ms", "Growth", "µs a step", "Growth"], rows);
}

if ("growth".includes(process.argv[2] ?? ""))
  growth("Nodes of a ladder", [100, 1000, 10_000], 1e8, (size, steps) => ladder(size, steps, true));
if ("mesh".includes(process.argv[2] ?? "")) growth("Buses of a switched three-phase mesh", [30, 300], 6e7, mesh);
