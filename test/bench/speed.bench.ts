// Control systems against the same equations in C and in ngspice. SEED=N repeats the irregular ones of an earlier run.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../core/diagram/text/generate.ts";
import { IRREGULAR_STEP, irregular } from "./speed/irregular.ts";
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
import { compareWithC } from "./support/against-c.ts";
import { figure, folder } from "./support/measure.ts";

const seed = Number(process.env.SEED ?? Math.floor(Math.random() * 1e6));
const inC = (name) => `test/bench/speed/${name}.c`;
const model =
  (text, record, dt = 1e-5) =>
  (steps) => ({ path: "bench.mod", text: text(), dt, tmax: steps * dt, record });
const pi = { c: inC("pi-loops"), steps: 2_400_000 };

function withNoPattern(count, steps, target) {
  const { text, c } = irregular(count, seed);
  const source = join(folder, `irregular${count}.c`);
  writeFileSync(source, c);
  return {
    name: `${figure(count)} blocks with no pattern, seed ${seed}`,
    target,
    c: source,
    steps,
    request: model(() => text, ["out"], IRREGULAR_STEP),
  };
}

compareWithC([
  {
    ...pi,
    name: "250 PI loops, instances in a FOR",
    target: 1.2,
    request: model(piInstances, ["y[1]", "y[250]"]),
    // ngspice has no step's delay around a loop and chooses its own first steps, so it agrees less closely.
    spice: { circuit: piCircuit(), dt: 1e-5, steps: 2000, signals: ["v(y1)", "v(y250)"], tolerance: 5e-3 },
  },
  { ...pi, name: "250 PI loops, a USE for each", request: model(piSeparateUses, ["y1", "y250"]) },
  { ...pi, name: "250 PI loops, 1,000 flat statements", target: 1.5, request: model(piFlat, ["y1", "y250"]) },
  {
    ...pi,
    name: "250 PI loops, drawn",
    c: inC("pi-loops-combined"),
    request: model(() => generate(piDrawing()).text, ["y1", "y250"]),
  },
  withNoPattern(300, 2_000_000, 2),
  withNoPattern(3000, 200_000, 2.2),
  {
    name: "Three-phase PLL with RMS meters",
    c: inC("pll"),
    steps: 20_000_000,
    request: model(() => PLL, ["speed", "rms"]),
  },
  {
    name: "Nonlinear loop in COMBINE ITERATE",
    c: inC("nonlinear-loop"),
    steps: 10_002_000,
    request: model(() => NONLINEAR_LOOP, ["y", "u"], 1e-4),
    spice: { circuit: NONLINEAR_CIRCUIT, dt: 1e-4, steps: 51_000, signals: ["v(y)", "v(u)"], tolerance: 5e-3 },
  },
]);
