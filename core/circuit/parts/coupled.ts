// Coupled R-L branches, pi circuits and transformer windings.

import { complex, reciprocal, scaled } from "../algebra/complex.ts";
import type { Matrix } from "../algebra/dense.ts";
import { applied, combine, complexQuotient, identity, inverse, product, scale, tabulate } from "../algebra/dense.ts";
import { term } from "../algebra/tape.ts";
import { type Assembly, circuitError, type Port, spanOf, voltageAcross, voltageTerms } from "../assembly.ts";
import type { Conductor, MultiphaseBranch, SingleBranch, Terminals } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";

/** Coupled R-L branches; with `capacitance`, of which half sits at each end, a pi circuit. */
export interface CoupledBranch extends MultiphaseBranch {
  kind: "coupled";
  resistance: Matrix;
  /** L, or its inverse, which may be singular, if `inverse` is set. */
  inductance: Matrix;
  inverse: boolean;
  capacitance?: Matrix;
}

/** A transformer's winding: `ratio` times the voltage across `core`, behind R and L. */
export interface Winding extends SingleBranch {
  kind: "winding";
  core: Terminals;
  ratio: number;
  resistance: number;
  inductance: number;
}

/** i = G·v + H, and then H = onVoltage·v + onCurrent·i for the next step. */
interface Companion {
  conductance: Matrix;
  onVoltage: Matrix;
  onCurrent: Matrix;
}

/** `initialCurrents` may replace those of the phasor solution. */
function addCompanion(
  assembly: Assembly,
  ports: Port[],
  model: Companion,
  initialCurrents: (number | undefined)[],
): void {
  const { conductance, onVoltage, onCurrent } = model;
  assembly.block(ports, conductance);
  // Putting i = G·v + H in leaves H' = (onVoltage + onCurrent·G)·v + onCurrent·H, and no current need be worked out.
  const direct = combine(onVoltage, 1, product(onCurrent, conductance));
  const mixes = onCurrent.some((row, j) => row.some((entry, k) => j !== k && entry !== 0));
  const former = ports.map(({ history }) => (mixes ? assembly.slot() : history));
  for (const [k, { history }] of ports.entries()) {
    if (mixes) assembly.historyRows.push({ target: former[k], terms: [term(history)] });
  }
  for (const [j, { history }] of ports.entries()) {
    const terms = ports.flatMap((port, k) => [...voltageTerms(port, direct[j][k]), term(former[k], onCurrent[j][k])]);
    assembly.historyRows.push({ target: history, terms });
  }
  assembly.parts.push({
    start(values) {
      for (const [k, { current }] of ports.entries()) values[current] = initialCurrents[k] ?? values[current];
      const fromVoltages = applied(
        onVoltage,
        ports.map((port) => voltageAcross(values, port)),
      );
      const fromCurrents = applied(
        onCurrent,
        ports.map(({ current }) => values[current]),
      );
      for (const [k, { history }] of ports.entries()) values[history] = fromVoltages[k] + fromCurrents[k];
    },
  });
}

function regular<T>(matrix: T | undefined, conductor: Conductor): T {
  if (matrix) return matrix;
  const message = `The impedance matrix of the branches that begin ${spanOf(conductor)} is singular.`;
  throw circuitError(conductor.place, "zero-impedance", message, "Every phase needs some impedance of its own.");
}

function addCoupled(assembly: Assembly, branch: CoupledBranch): void {
  const { conductors, resistance, inductance, capacitance } = branch;
  const { dt } = assembly;
  const unit = identity(conductors.length);
  // Both forms are M·di/dt = N·v − K·i: with (L, I, R), or with (I, A, A·R) where A = L⁻¹ may be singular.
  const [m, n, k] = branch.inverse
    ? [unit, inductance, product(inductance, resistance)]
    : [inductance, unit, resistance];
  const divisor = regular(inverse(combine(k, 2 / dt, m)), conductors[0]);
  const conductance = product(divisor, n);
  const onCurrent = product(divisor, combine(scale(m, 2 / dt), -1, k));
  const given = (index: number) => conductors.map((conductor) => assembly.initialValues(conductor)?.[index]);
  const ports = conductors.map((conductor) => assembly.portOf(conductor));
  addCompanion(assembly, ports, { conductance, onVoltage: conductance, onCurrent }, given(0));
  assembly.phasorBlocks.push({
    ports,
    admittance: (omega) => regular(complexQuotient(k, scale(m, omega), n), conductors[0]),
  });
  if (!capacitance) return;

  const shunt = scale(capacitance, 1 / dt);
  for (const [index, end] of (["from", "to"] as const).entries()) {
    const grounded = conductors.map((conductor) => assembly.port({ from: conductor[end], to: "" }));
    const model = { conductance: shunt, onVoltage: scale(shunt, -1), onCurrent: scale(unit, -1) };
    addCompanion(assembly, grounded, model, given(index + 1));
    assembly.phasorBlocks.push({
      ports: grounded,
      admittance: (omega) => capacitance.map((row) => row.map((entry) => complex(0, (omega * entry) / 2))),
    });
  }
}

/** The winding's current flows through R and L, driven by v − ratio·vCore. The core carries −ratio times it. */
function addWinding(assembly: Assembly, { conductor, core, ratio, resistance, inductance }: Winding): void {
  const a = (2 * inductance) / assembly.dt;
  const g = 1 / (resistance + a);
  const shares = [1, -ratio];
  const coupling = tabulate(2, (row, column) => shares[row] * shares[column]);
  const conductance = scale(coupling, g);
  const ports = [assembly.portOf(conductor), assembly.port(core)];
  const current = assembly.initialValues(conductor)?.[0];
  const model = { conductance, onVoltage: conductance, onCurrent: scale(identity(2), g * (a - resistance)) };
  addCompanion(assembly, ports, model, current === undefined ? [] : shares.map((share) => share * current));
  assembly.phasorBlocks.push({
    ports,
    admittance(omega) {
      const series = reciprocal(complex(resistance, omega * inductance));
      return coupling.map((row) => row.map((entry) => scaled(series, entry)));
    },
  });
}

export const COUPLED_BRANCH: BranchKind<CoupledBranch> = { kind: "coupled", add: addCoupled };
export const WINDING_BRANCH: BranchKind<Winding> = { kind: "winding", add: addWinding };
