// Step 0: the phasor solution, overridden by the initial conditions.

import { append } from "../../algorithms/lists.ts";
import { complexArray } from "../algebra/factorisation.ts";
import type { Assembly, Phasors } from "../assembly.ts";
import type { Switchgear } from "../switchgear.ts";
import { PhasorSolver } from "./phasor-solver.ts";
import type { SteadySource } from "./sources.ts";

/** One solution for each frequency. The network is linear here, so they add. */
export function findSteadyState(assembly: Assembly, switchgear: Switchgear, sources: SteadySource[]): Phasors[] {
  const solutions = new Map<number, Phasors>();
  if (sources.length) {
    const solver = new PhasorSolver(assembly, switchgear, sources);
    const byFrequency = new Map<number, SteadySource[]>();
    for (const source of sources) append(byFrequency, source.frequency, source);
    for (const [frequency, active] of byFrequency) solutions.set(frequency, solver.solve(frequency, active));
  }

  for (const [name, { real, imaginary, frequency }] of assembly.circuit.initial.voltages) {
    const node = assembly.node(name);
    for (const { re, im } of solutions.values()) re[node] = im[node] = 0;
    const own = solutions.get(frequency) ?? { omega: 2 * Math.PI * frequency, ...complexArray(assembly.slotCount) };
    solutions.set(frequency, own);
    own.re[node] = real;
    own.im[node] = imaginary;
  }
  return [...solutions.values()];
}
