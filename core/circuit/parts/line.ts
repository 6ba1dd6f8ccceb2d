// A travelling-wave line: independent modes, with v_mode = Tiᵀ·v_phase and i_phase = Ti·i_mode.

import type { Builder } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import { addProduct, literal, ZERO } from "../../ir/values.ts";
import { type Complex, complex, magnitude, minus, over, plus, scaled, times } from "../algebra/complex.ts";
import type { Matrix } from "../algebra/dense.ts";
import { inverse, sumOver, tabulate, transpose } from "../algebra/dense.ts";
import { type Assembly, type Constraint, circuitError, type Phasors, type Port, spanOf } from "../assembly.ts";
import type { Line } from "../circuit-types.ts";
import { ConstantWave } from "./constant-wave.ts";
import { MartiWave, SemlyenWave } from "./fitted-waves.ts";
import { checkDelay, type TwoPort, type Wave, type WavePhasors } from "./wave.ts";

/** A mode's admittance is kept out of the matrix where it would be more than the inverse of this times the usual. */
const NEAR_HALF_WAVE = 1e-6;

export function addLine(assembly: Assembly, line: Line): void {
  const { conductors, modes, transformation: ti } = line;
  const { dt, exactPhasorLines = false, linker } = assembly.options;
  const toModes = line.voltageTransformation ? transpose(line.voltageTransformation) : inverse(ti);
  // As in ATP, the series part of the phasor equivalent is transformed by Tv and the shunt part by Ti.
  const seriesTi = line.voltageTransformation && toModes ? inverse(toModes) : ti;
  if (!toModes || !seriesTi) {
    const message = `The transformation matrix of the line ${spanOf(conductors[0])} is singular.`;
    throw circuitError(conductors[0].place, "singular-matrix", message);
  }
  const waves = modes.map((mode, k): Wave => {
    if (dt) checkDelay(mode.delay, dt, conductors[k]);
    const step = dt || mode.delay;
    if (mode.kind === "semlyen") return new SemlyenWave(mode, step);
    return mode.kind === "constant"
      ? new ConstantWave(mode, step, exactPhasorLines, linker.memory)
      : new MartiWave(mode, step);
  });
  const size = conductors.length;
  const ends = (["from", "to"] as const).map((end) =>
    conductors.map((conductor) => assembly.port({ from: conductor[end], to: "" })),
  );
  for (const [k, conductor] of conductors.entries()) assembly.currentSlots.set(conductor, ends[0][k].current);
  const conductance = tabulate(size, (j, k) => sumOver(size, (m) => ti[j][m] * waves[m].conductance * ti[k][m]));
  for (const ports of ends) assembly.block(ports, conductance);
  const asComplex = (real: Matrix): Complex[][] =>
    tabulate(size, (j, k) => complex(real[j][k], line.imaginaryTransformation?.[j][k]));
  const shuntTi = asComplex(ti);
  const seriesPartTi = seriesTi === ti ? shuntTi : asComplex(seriesTi);
  assembly.phasorBlocks.push({
    ports: ends.flat(),
    admittance: (omega, constraints) =>
      admittanceOf(
        waves.map((wave) => wave.admittance(omega)),
        shuntTi,
        seriesPartTi,
        constraints,
      ),
  });
  const part = new LinePart(assembly, line, ends, waves, toModes);
  const step = waves.every((wave) => wave.write)
    ? { write: (code: Builder) => part.write(code, assembly) }
    : { advance: part.advance.bind(part) };
  assembly.parts.push({ start: part.start.bind(part), ...step });
}

/** Of both ends together. A mode near a multiple of half a wavelength becomes a constraint between its two ends. */
function admittanceOf(
  modes: TwoPort[],
  shuntTi: Complex[][],
  seriesTi: Complex[][],
  constraints: Constraint[],
): Complex[][] {
  const size = modes.length;
  const [equal, opposite] = (["equal", "opposite"] as const).map((kind) =>
    modes.map(({ [kind]: { top, bottom } }, mode) => {
      if (magnitude(bottom) > NEAR_HALF_WAVE || shuntTi !== seriesTi) return over(top, bottom);
      const near = shuntTi.map((row) => row[mode]);
      const far = near.map((weight) => scaled(weight, kind === "equal" ? 1 : -1));
      constraints.push({ weights: [...near, ...far], impedance: scaled(over(bottom, top), 2) });
      return complex(0);
    }),
  );
  const mutual = inPhases(
    seriesTi,
    equal.map((each, mode) => scaled(minus(each, opposite[mode]), 0.5)),
  );
  const shunt = inPhases(shuntTi, equal);
  return tabulate(2 * size, (row, column) => {
    const [j, k] = [row % size, column % size];
    return row < size === column < size ? minus(shunt[j][k], mutual[j][k]) : mutual[j][k];
  });
}

function weighted(weights: readonly number[], phasors: readonly Complex[]): Complex {
  return phasors.reduce((sum, phasor, k) => plus(sum, scaled(phasor, weights[k])), complex(0));
}

/** T·diag(modal)·Tᵀ, with no conjugate. */
function inPhases(t: Complex[][], modal: readonly Complex[]): Complex[][] {
  return tabulate(t.length, (j, k) =>
    modal.reduce((sum, each, mode) => plus(sum, times(each, times(t[j][mode], t[k][mode]))), complex(0)),
  );
}

class LinePart {
  private readonly ends: Port[][];
  private readonly waves: Wave[];
  /** Ti, by rows. */
  private readonly ti: Float64Array;
  private readonly voltagesToModes: Matrix;
  private readonly currentsToModes: Matrix;
  private readonly hasTwoMatrices: boolean;
  /** By phase: the real and imaginary current at each end and their frequency, from an initial-condition card. */
  private readonly givenCurrents: (number[] | undefined)[];

  constructor(assembly: Assembly, line: Line, ends: Port[][], waves: Wave[], currentsToModes: Matrix) {
    this.ends = ends;
    this.waves = waves;
    this.ti = Float64Array.from(line.transformation.flat());
    this.voltagesToModes = transpose(line.transformation);
    this.currentsToModes = currentsToModes;
    this.hasTwoMatrices = line.voltageTransformation !== undefined;
    this.givenCurrents = line.conductors.map((conductor) => assembly.initialValues(conductor));
  }

  start(values: Float64Array, steady: readonly Phasors[]): void {
    const past = this.givenCurrents.some(Boolean)
      ? [this.givenPhasors(values, steady)]
      : steady.map(({ omega, re, im }) => {
          const at = (slot: "from" | "current"): Complex[][] =>
            this.ends.map((ports) => ports.map((port) => complex(re[port[slot]], im[port[slot]])));
          return { omega, voltages: at("from"), currents: at("current") };
        });
    for (const [mode, wave] of this.waves.entries()) {
      wave.start(
        past.map(
          ({ omega, voltages, currents }): WavePhasors => ({
            omega,
            voltages: voltages.map((phases) => weighted(this.voltagesToModes[mode], phases)),
            currents: currents.map((phases) => weighted(this.currentsToModes[mode], phases)),
          }),
        ),
      );
    }
    if (this.hasTwoMatrices) this.showCurrentsOfModes(values);
    this.storeHistories(values);
  }

  /** The cards' currents, and the nodes' voltages taken as phasors of the same frequency. By end and by phase. */
  private givenPhasors(values: Float64Array, steady: readonly Phasors[]) {
    const phasorAt = (slot: number): Complex =>
      steady.reduce((sum, { re, im }) => plus(sum, complex(re[slot], im[slot])), complex(0));
    const voltages = this.ends.map((ports) => ports.map(({ from }) => phasorAt(from)));
    const currents = this.ends.map((ports, end) =>
      ports.map(({ current }, phase) => {
        const given = this.givenCurrents[phase];
        if (given) values[current] = given[2 * end];
        return given ? complex(given[2 * end], given[2 * end + 1]) : phasorAt(current);
      }),
    );
    return { omega: 2 * Math.PI * (this.givenCurrents.findLast(Boolean)?.[4] ?? 0), voltages, currents };
  }

  /** ATP shows the currents of step 0 after their way to the modes and back, which two matrices need not undo. */
  private showCurrentsOfModes(values: Float64Array): void {
    const [near] = this.ends;
    const size = near.length;
    const modal = this.currentsToModes.map((row) => sumOver(size, (phase) => row[phase] * values[near[phase].current]));
    for (const [phase, { current }] of near.entries()) {
      values[current] = sumOver(size, (mode) => this.ti[phase * size + mode] * modal[mode]);
    }
  }

  advance(values: Float64Array): void {
    const { waves, ti } = this;
    const near = this.ends[0];
    const far = this.ends[1];
    for (let mode = 0; mode < waves.length; mode++) {
      let nearVoltage = 0;
      let farVoltage = 0;
      for (let phase = 0, at = mode; phase < waves.length; phase++, at += waves.length) {
        nearVoltage += ti[at] * values[near[phase].from];
        farVoltage += ti[at] * values[far[phase].from];
      }
      const wave = waves[mode];
      wave.voltages[0] = nearVoltage;
      wave.voltages[1] = farVoltage;
      wave.advance?.();
    }
    this.storeHistories(values);
  }

  write(code: Builder, assembly: Assembly): void {
    const { waves, ti, ends } = this;
    const weighted = (values: Value[], weightAt: (k: number) => number): Value =>
      code.atom(values.reduce((sum, value, k) => code.short(addProduct(sum, literal(weightAt(k)), value)), ZERO));
    const voltages = ends.map((ports) => ports.map((port) => code.atom(assembly.across(port))));
    const histories = waves.map(
      (wave, mode) =>
        wave.write?.(
          code,
          voltages.map((phases) => weighted(phases, (phase) => ti[phase * waves.length + mode])),
        ) as Value[],
    );
    for (const [end, ports] of ends.entries()) {
      const modal = histories.map((each) => each[end]);
      for (const [phase, { history }] of ports.entries())
        code.store(
          assembly.cell(history),
          weighted(modal, (mode) => ti[phase * waves.length + mode]),
        );
    }
  }

  private storeHistories(values: Float64Array): void {
    const { waves, ti, ends } = this;
    for (let phase = 0, at = 0; phase < waves.length; phase++) {
      let near = 0;
      let far = 0;
      for (let mode = 0; mode < waves.length; mode++, at++) {
        near += ti[at] * waves[mode].histories[0];
        far += ti[at] * waves[mode].histories[1];
      }
      values[ends[0][phase].history] = near;
      values[ends[1][phase].history] = far;
    }
  }
}
