// Control systems through the product, against the same equations in C and in ngspice. An argument picks workloads by name.
import { generate } from "../../core/diagram/text/generate.ts";
import {
  NONLINEAR_CIRCUIT,
  NONLINEAR_LOOP,
  PLL,
  piCircuit,
  piDrawing,
  piFlat,
  piInstances,
  piSeparateUses,
} from "./speed/workloads.ts";
import { compileC, figure, median, printTable, requireAgreement, timeNgspice, timeProduct } from "./support/measure.ts";

const ROUNDS = 5;

const pi = { c: "pi-loops", dt: 1e-5, steps: 400_000, record: ["y1", "y250"] };
const WORKLOADS = [
  {
    ...pi,
    name: "250 PI loops, instances in a FOR",
    target: 2,
    text: piInstances(),
    record: ["y[1]", "y[250]"],
    spice: { circuit: piCircuit(), steps: 2000, signals: ["v(y1)", "v(y250)"] },
  },
  { ...pi, name: "250 PI loops, a USE for each", target: 2, text: piSeparateUses() },
  { ...pi, name: "250 PI loops, one flat EXEC", target: 4, text: piFlat() },
  { ...pi, name: "250 PI loops, drawn", target: 4, c: "pi-loops-combined", text: generate(piDrawing()).text },
  {
    name: "Three-phase PLL with RMS meters",
    target: 2,
    c: "pll",
    dt: 1e-5,
    steps: 4_000_000,
    text: PLL,
    record: ["speed", "rms"],
  },
  {
    name: "Nonlinear loop in COMBINE ITERATE",
    target: 3,
    c: "nonlinear-loop",
    dt: 1e-4,
    steps: 3_001_000,
    text: NONLINEAR_LOOP,
    record: ["y", "u"],
    spice: { circuit: NONLINEAR_CIRCUIT, steps: 51_000, signals: ["v(y)", "v(u)"] },
  },
];

function measure({ name, target, c, dt, steps, text, record, spice }) {
  const inC = compileC(`test/bench/speed/${c}.c`);
  const inProduct = (count) => timeProduct({ path: "bench.mod", text, dt, tmax: count * dt, record, every: 1000 });
  // In turns, so that a change in the machine's load falls on both alike.
  const rounds = Array.from({ length: ROUNDS }, () => ({ ours: inProduct(steps), c: inC(steps) }));
  requireAgreement(name, rounds[0].ours.last, rounds[0].c.last, 1e-6);
  const ngspice = spice && timeNgspice(spice.circuit, dt, spice.steps, spice.signals);
  // ngspice has no step's delay around a loop and chooses its own first steps, so it agrees less closely.
  if (ngspice) requireAgreement(`${name}, in ngspice`, inProduct(spice.steps).last, ngspice.last, 5e-3);
  const [ours, theirs] = ["ours", "c"].map((side) => median(rounds.map((round) => round[side].perStep)));
  const startUp = median(rounds.map((round) => round.ours.startUp));
  return [
    name,
    figure(ours),
    figure(theirs),
    (ours / theirs).toFixed(2),
    target,
    figure(ngspice?.perStep),
    figure(startUp),
  ];
}

const wanted = WORKLOADS.filter(({ name }) => name.includes(process.argv[2] ?? ""));
printTable(["Workload", "ns a step", "C", "Ratio", "Target", "ngspice", "Start-up, ms"], wanted.map(measure));
