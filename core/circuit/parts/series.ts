// R, L and C in series. With a = 2L/Δt and b = Δt/2C, the trapezoidal rule gives
//   G = 1/(R + a + b),  H(n) = G·(v + (a − R − b)·i − 2·vC)(n−1),  vC(n) = vC(n−1) + b·(i(n) + i(n−1)).

import { complex, magnitude, reciprocal } from "../algebra/complex.ts";
import { term } from "../algebra/tape.ts";
import {
  type Assembly,
  atTime,
  circuitError,
  type Part,
  type PhasorBlock,
  type Phasors,
  type Port,
  spanOf,
  voltageAcross,
  voltageTerms,
} from "../assembly.ts";
import type { BranchControl, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { ChangingBranch } from "./segments.ts";

/** R, L and C in series. A zero means that the part is absent. */
export interface SeriesBranch extends SingleBranch {
  kind: "series";
  resistance: number;
  inductance: number;
  capacitance: number;
  /** It is there in the phasor solution alone, in place of an element that has no part in it. */
  steadyOnly?: boolean;
  /** For a harmonic scan: its values at a second frequency. They are linear in frequency, from `base` on. */
  higher?: { base: number; frequency: number; resistance: number; inductance: number; capacitance: number };
}

/** Stands in for the impedance of a lossless branch at its very resonance, as a share of its reactances. */
const RESONANT_RESISTANCE = 1e-12;
/** Below this share of its reactances, the impedance is too small for the branch's voltage to tell its current. */
const NEAR_RESONANCE = 1e-6;

function phasorBlock(port: Port, branch: SeriesBranch): PhasorBlock {
  const { higher } = branch;
  return {
    ports: [port],
    admittance(omega, constraints) {
      const share = higher ? (omega / (2 * Math.PI) - higher.base) / (higher.frequency - higher.base) : 0;
      const at = (key: "resistance" | "inductance" | "capacitance"): number =>
        higher ? branch[key] + share * (higher[key] - branch[key]) : branch[key];
      const [r, x, c] = [at("resistance"), omega * at("inductance"), at("capacitance")];
      const reactance = x - (c ? 1 / (omega * c) : 0);
      const impedance = complex(r || reactance ? r : RESONANT_RESISTANCE * x, reactance);
      if (magnitude(impedance) > NEAR_RESONANCE * Math.abs(x)) return [[reciprocal(impedance)]];
      constraints.push({ weights: [complex(1)], impedance });
      return [[complex(0)]];
    },
  };
}

/** The current and the capacitor's voltage at step 0. */
function startOf(
  assembly: Assembly,
  branch: SeriesBranch,
  port: Port,
  values: Float64Array,
  steady: readonly Phasors[],
) {
  const c = branch.capacitance;
  const phasorCharge = steady.reduce(
    (sum, { omega, im }) => (omega && c ? sum + im[port.current] / (omega * c) : sum),
    0,
  );
  const [i, given = 0] = assembly.initialValues(branch.conductor) ?? [values[port.current], phasorCharge];
  return { i, vC: c ? given : 0 };
}

/** Under TACS CONTROL. The card's values hold in step 1, and those that the signals have after a step in the next. */
class ControlledSeries implements Part {
  private readonly assembly: Assembly;
  private readonly element: SeriesBranch;
  private readonly branch: ChangingBranch;
  /** The slots of the signals for R, L and C; -1 where the card's value stays. */
  private readonly signals: Int32Array;
  private r: number;
  private a = Number.NaN;
  private b = Number.NaN;
  /** The capacitor's voltage and the current in the last step. */
  private vC = Number.NaN;
  private i = Number.NaN;

  constructor(assembly: Assembly, element: SeriesBranch, { resistance, inductance, capacitance }: BranchControl) {
    this.assembly = assembly;
    this.element = element;
    this.signals = Int32Array.from([resistance, inductance, capacitance], (each) =>
      each ? assembly.signal(each) : -1,
    );
    this.r = element.resistance;
    this.a = (2 * element.inductance) / assembly.dt;
    this.b = element.capacitance && assembly.dt / (2 * element.capacitance);
    this.branch = new ChangingBranch(assembly, element.conductor, 1 / (this.r + this.a + this.b));
    assembly.phasorBlocks.push(phasorBlock(this.branch.port, element));
  }

  start(values: Float64Array, steady: readonly Phasors[]): void {
    const { port, conductance } = this.branch;
    const { i, vC } = startOf(this.assembly, this.element, port, values, steady);
    values[port.current] = i;
    values[port.history] = conductance * (voltageAcross(values, port) + (this.a - this.r - this.b) * i - 2 * vC);
    this.vC = vC;
    this.i = i;
  }

  advance(values: Float64Array): void {
    const { signals, branch, assembly } = this;
    const { port } = branch;
    if (signals[0] >= 0) this.r = values[signals[0]];
    if (signals[1] >= 0) this.a = (2 * values[signals[1]]) / assembly.dt;
    if (signals[2] >= 0) this.b = values[signals[2]] && assembly.dt / (2 * values[signals[2]]);
    const { r, a, b } = this;
    const g = 1 / (r + a + b);
    if (!Number.isFinite(g)) {
      const { conductor } = this.element;
      const message = `The signals leave the branch ${spanOf(conductor)} with no impedance ${atTime(values[assembly.timeSlot])}.`;
      throw circuitError(conductor.place, "zero-impedance", message);
    }
    // As ATP does, the new conductance and the old history give the current from which the next history follows.
    const v = voltageAcross(values, port);
    const i = g * v + values[port.history];
    this.vC = b && this.vC + b * (this.i + i);
    this.i = i;
    values[port.history] = a || b ? g * (v + (a - r - b) * i - 2 * this.vC) : 0;
    branch.conductance = g;
    branch.apply();
  }
}

function addSeries(assembly: Assembly, branch: SeriesBranch): void {
  const { conductor, resistance: r, inductance: l, capacitance: c, steadyOnly } = branch;
  const a = (2 * l) / assembly.dt;
  const b = c ? assembly.dt / (2 * c) : 0;
  const g = 1 / (r + a + b);
  if (!Number.isFinite(g)) {
    throw circuitError(conductor.place, "zero-impedance", `The branch ${spanOf(conductor)} has no impedance.`);
  }
  const control = assembly.circuit.controls.get(conductor);
  if (control) {
    assembly.parts.push(new ControlledSeries(assembly, branch, control));
    return;
  }
  const port = assembly.portOf(conductor, l !== 0 || c !== 0);
  const { history, current } = port;
  assembly.block([port], [[steadyOnly ? 0 : g]], steadyOnly);
  assembly.phasorBlocks.push(phasorBlock(port, branch));
  if (steadyOnly) return;
  if (!l && !c) {
    // A resistor needs no initial condition of its own: its nodes' voltages give its current.
    const start = (values: Float64Array): void => {
      values[current] = g * voltageAcross(values, port);
    };
    if (assembly.hasInitialConditions) assembly.parts.push({ start });
    return;
  }

  // An R-C branch needs no state for vC while v = R·i + vC holds, but initial conditions need not keep to that.
  const keepsCharge = c !== 0 && (l !== 0 || assembly.hasInitialConditions);
  // It holds vC + b·i: what the capacitor's voltage would be in the next step with no current.
  const charge = keepsCharge ? assembly.slot() : undefined;
  if (charge === undefined) {
    const [onVoltage, onCurrent] = l ? [g, g * (a - r)] : [-g, g * (r - b)];
    const terms = [
      term(history, r ? onCurrent : Math.sign(onCurrent)),
      ...voltageTerms(port, onVoltage + onCurrent * g),
    ];
    assembly.historyRows.push({ target: history, terms });
  } else {
    assembly.historyRows.push(
      { target: current, terms: voltageTerms(port, g) },
      { target: current, terms: [term(current), term(history)] },
      { target: charge, terms: [term(charge), term(current, 2 * b)] },
      { target: history, terms: [...voltageTerms(port, g), term(current, g * (a - r + b)), term(charge, -2 * g)] },
    );
  }
  assembly.parts.push({
    start(values, steady) {
      const { i, vC } = startOf(assembly, branch, port, values, steady);
      values[current] = i;
      values[history] = g * (voltageAcross(values, port) + (a - r - b) * i - 2 * vC);
      if (charge !== undefined) values[charge] = vC + b * i;
    },
  });
}

export const SERIES_BRANCH: BranchKind<SeriesBranch> = { kind: "series", add: addSeries };
