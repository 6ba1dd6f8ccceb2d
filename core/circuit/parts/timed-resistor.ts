import { complex } from "../algebra/complex.ts";
import { type Assembly, type Part, type Phasors, voltageAcross } from "../assembly.ts";
import type { Curve, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { ChangingBranch, Segments } from "./segments.ts";
import { LEAST_RESISTANCE, SinglePort } from "./single-port.ts";

/** Types 97 (a staircase) and 91 (`compensated`, interpolated). Resistance against the time since flashover. */
export interface TimedResistor extends SingleBranch {
  kind: "timed-resistor";
  compensated: boolean;
  flashover: number;
  /** No flashover before this time. If it is negative, the element conducts from the start. */
  earliest: number;
  curve: Curve;
}

class VaryingResistor extends SinglePort {
  private readonly element: TimedResistor;
  private readonly curve: Segments;
  private readonly timeSlot: number;
  private segment = 0;
  private readonly dt: number;
  /** The table's time 0: that of the first step in which it conducts. */
  private flashedAt = Number.NaN;

  constructor(assembly: Assembly, element: TimedResistor) {
    super(assembly, element.conductor);
    const { x, y } = element.curve;
    this.element = element;
    // Level ends hold the first and the last resistance.
    this.curve = new Segments({ x: [x[0] - 1, ...x, x[x.length - 1] + 1], y: [y[0], ...y, y[y.length - 1]] });
    this.timeSlot = assembly.timeSlot;
    this.dt = assembly.dt;
  }

  override start(values: Float64Array, steady: readonly Phasors[]): void {
    super.start(values, steady);
    this.advance(values);
  }

  evaluate(values: Float64Array): void {
    const { curve } = this;
    const elapsed = values[this.timeSlot] - this.flashedAt;
    this.segment = curve.find(elapsed, this.segment);
    const resistance = curve.offsets[this.segment] + curve.slopes[this.segment] * elapsed;
    this.slopes[0] = Number.isNaN(elapsed) ? 0 : 1 / (resistance || LEAST_RESISTANCE);
    this.currents[0] = this.slopes[0] * this.voltages[0];
  }

  advance(values: Float64Array): void {
    const flashes = Number.isNaN(this.flashedAt) && Math.abs(this.voltages[0]) >= this.element.flashover;
    if (flashes) this.flashedAt = values[this.timeSlot] + this.dt;
  }
}

const OPEN = -1;

class Staircase implements Part {
  private readonly element: TimedResistor;
  private readonly branch: ChangingBranch;
  private readonly clockSlot: number;
  private stair = OPEN;
  private flashedAt = Number.NaN;

  constructor(assembly: Assembly, element: TimedResistor) {
    const first = element.earliest < 0 ? 1 / element.curve.y[0] : 0;
    this.element = element;
    this.branch = new ChangingBranch(assembly, element.conductor, first);
    this.clockSlot = assembly.clockSlot;
    if (first) assembly.phasorBlocks.push({ ports: [this.branch.port], admittance: () => [[complex(first)]] });
  }

  start(values: Float64Array): void {
    this.advance(values);
  }

  advance(values: Float64Array): void {
    const { element, branch } = this;
    const { x, y } = element.curve;
    const time = values[this.clockSlot];
    if (this.stair === OPEN) {
      const flashes = time >= element.earliest && Math.abs(voltageAcross(values, branch.port)) >= element.flashover;
      if (!flashes && element.earliest >= 0) return;
      this.stair = 0;
      this.flashedAt = values[this.clockSlot];
    } else if (this.stair + 1 < x.length && time - this.flashedAt >= x[this.stair + 1]) {
      this.stair++;
    }
    branch.conductance = 1 / y[this.stair];
    branch.apply();
  }
}

export const TIMED_BRANCH: BranchKind<TimedResistor> = {
  kind: "timed-resistor",
  add: (assembly, branch) =>
    assembly.parts.push(new (branch.compensated ? VaryingResistor : Staircase)(assembly, branch)),
};
