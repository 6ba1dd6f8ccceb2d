// The circuits of the benchmark, as cases. The C programs beside this file solve the same equations.
import { branch, card, deck, measuring, nodes, rlc, source, steady, valve } from "../../core/circuit/decks.ts";

const range = (count) => Array.from({ length: count }, (_, k) => k);

export const LADDER_STEP = 1e-6;

/** Each section is 0.5 Ω and 1 mH in series, then 0.1 µF to ground. The source is a sine of 1 kHz. */
export function ladder(sections, steps, inSteadyState = false) {
  return deck({
    dt: LADDER_STEP,
    tmax: steps * LADDER_STEP,
    branches: range(sections).map((k) => [rlc(`N${k}`, `N${k + 1}`, 0.5, 1), rlc(`N${k + 1}`, "", 0, 0, 0.1)]),
    sources: [inSteadyState ? steady("N0", 100, 1000, -90) : source(14, "N0", [100, 1000, -90])],
    outputs: [nodes(`N${sections >> 1}`, `N${sections}`)],
  });
}

export function ladderForSpice(sections) {
  const section = (k) => [`r${k} n${k} m${k} 0.5`, `l${k} m${k} n${k + 1} 1m`, `c${k} n${k + 1} 0 0.1u`];
  return ["v1 n0 0 sin(0 100 1000)", ...range(sections).flatMap(section)].join("\n");
}

const PHASES = ["A", "B", "C"];

const FAULT_CONTROL = `
OUTPUT f0, f1, f2
MODEL faults
OUTPUT on0, on1, on2
VAR on0, on1, on2
EXEC
  on0 := fract(7*t) > 0.8
  on1 := fract(5*t) > 0.8
  on2 := fract(3*t) > 0.8
ENDEXEC
ENDMODEL
USE faults AS faults OUTPUT f0 := on0, f1 := on1, f2 := on2 ENDUSE`;

/**
 * Buses in rows of five, each with a load and a capacitor. Travelling-wave lines join the rows, and coupled branches the
 * buses within one. Three faults come and go, which makes eight states of the switches.
 */
export function mesh(buses, steps) {
  const name = (bus, phase) => `B${bus}${PHASES[phase]}`;
  const line = (from, to) =>
    range(3).map((p) =>
      p < 2
        ? `${branch(-1 - p, name(from, p), name(to, p), [0.5, p ? 280 : 600, (p ? 1e-4 : 1.5e-4) * (1 + (from % 7) / 9), 1])} 2`
        : branch(-3, name(from, p), name(to, p)),
    );
  const coupled = (from, to) =>
    range(3).map((p) =>
      card(
        [1, `5${p + 1}`],
        [3, name(from, p)],
        [9, name(to, p)],
        [27, [6, 2][p], 6],
        [33, [90, 30 + (from % 5)][p], 12],
      ),
    );
  return deck({
    dt: 2e-5,
    tmax: steps * 2e-5,
    models: FAULT_CONTROL,
    branches: range(buses).map((bus) => [
      bus % 5 > 0 ? coupled(bus - 1, bus) : [],
      bus >= 5 ? (bus % 2 ? line : coupled)(bus - 5, bus) : [],
      range(3).map((p) => [rlc(name(bus, p), "", 5000 + bus, 900), rlc(name(bus, p), "", 1, 0, 0.2)]),
      bus < 3 ? rlc(`FAULT${bus}`, "", 20) : [],
    ]),
    switches: range(3).map((k) =>
      valve(13, name(Math.floor((buses * (k + 1)) / 4), k), `FAULT${k}`, { command: `F${k}` }),
    ),
    sources: range(3).map((p) => steady(name(0, p), 1e5, 50, -120 * p)),
    outputs: [nodes(name(buses - 1, 0))],
  });
}

const CURRENT_CONTROL = `
INPUT ia {i(MA)}, ib {i(MB)}, ic {i(MC)}
OUTPUT upa, upb, upc, downa, downb, downc
MODEL vector
  INPUT ia, ib, ic
  OUTPUT ga, gb, gc, na, nb, nc
  VAR ga, gb, gc, na, nb, nc
 sine, cosine, alpha, beta, ed, eq, vd, vq, va, vb, carrier
  HISTORY integral(ed) {dflt: 0}, integral(eq) {dflt: 0}
  EXEC
    sine := sin(100*pi*t)
    cosine := cos(100*pi*t)
    alpha := (2*ia - ib - ic)/3
    beta := (ib - ic)/sqrt(3)
    ed := 20 - (alpha*cosine + beta*sine)
    eq := alpha*sine - beta*cosine
    vd := 325 + 4*ed + 900*integral(ed)
    vq := 4*eq + 900*integral(eq)
    va := vd*cosine - vq*sine
    vb := (vd*sine + vq*cosine)*sqrt(3)/2
    carrier := 1600*abs(fract(9973*t) - 0.5) - 400
    ga := va > carrier
    gb := vb - va/2 > carrier
    gc := -vb - va/2 > carrier
    na := 1 - ga
    nb := 1 - gb
    nc := 1 - gc
  ENDEXEC
ENDMODEL
USE vector AS control
  INPUT ia := ia, ib := ib, ic := ic
  OUTPUT upa := ga, upb := gb, upc := gc
         downa := na, downb := nb, downc := nc
ENDUSE`;

/** A two-level inverter with a split DC link feeds a grid through an LCL filter, under vector current control. */
export function inverter(steps) {
  return deck({
    dt: 1e-6,
    tmax: steps * 1e-6,
    models: CURRENT_CONTROL,
    branches: [
      ["P", "N"].map((pole) => [rlc(`DC${pole}`, pole, 0.1), rlc(pole, "", 0, 0, 2000)]),
      PHASES.map((p) => [rlc(`L${p}`, `M${p}`, 0.1, 3), rlc(`F${p}`, "", 2, 0, 10), rlc(`F${p}`, `G${p}`, 0.1, 1)]),
    ],
    switches: PHASES.map((p) => [
      valve(13, "P", `L${p}`, { command: `UP${p}` }),
      valve(13, "N", `L${p}`, { command: `DOWN${p}`, closed: "CLOSED" }),
      measuring(`M${p}`, `F${p}`),
    ]),
    sources: [
      source(11, "DCP", [400]),
      source(11, "DCN", [-400]),
      PHASES.map((p, k) => source(14, `G${p}`, [325, 50, -120 * k])),
    ],
    outputs: [nodes("P", "FA", "FB")],
  });
}

const VOLTAGE_CONTROL = `
INPUT out {v(OUT)}
OUTPUT high, low
MODEL regulator
  INPUT out
  OUTPUT gate, other
  VAR gate, other, deviation
  HISTORY integral(deviation) {dflt: 0}
  EXEC
    deviation := 12 - out
    gate := 0.002*deviation + 10*integral(deviation) > fract(19997*t)
    other := 1 - gate
  ENDEXEC
ENDMODEL
USE regulator AS control
  INPUT out := out
  OUTPUT high := gate, low := other
ENDUSE`;

/** The smallest converter, a synchronous buck with one unknown voltage. It shows the fixed cost of a step. */
export function buck(steps) {
  return deck({
    dt: 1e-6,
    tmax: steps * 1e-6,
    models: VOLTAGE_CONTROL,
    branches: [rlc("SW", "OUT", 0.05, 0.5), rlc("OUT", "", 0, 0, 100), rlc("OUT", "", 3)],
    switches: [valve(13, "IN", "SW", { command: "HIGH" }), valve(13, "SW", "", { command: "LOW", closed: "CLOSED" })],
    sources: [source(11, "IN", [48])],
    outputs: [nodes("OUT")],
  });
}
