import { type Assembly, type Part, voltageAcross } from "../assembly.ts";
import type { Curve, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { ChangingBranch, Segments } from "./segments.ts";

/** Type 99. The curve gives current against voltage in the first quadrant, from the origin. */
export interface SegmentedResistor extends SingleBranch {
  kind: "segmented-resistor";
  flashover: number;
  leastTime: number;
  /** From 1. */
  firstSegment: number;
  sealVoltage: number;
  /** It flashes over only once. */
  once: boolean;
  curve: Curve;
}

const OPEN = -1;

class PseudoResistor implements Part {
  private readonly element: SegmentedResistor;
  private readonly curve: Segments;
  private readonly branch: ChangingBranch;
  private readonly clockSlot: number;
  private segment = OPEN;
  private polarity = 1;
  private spent = false;
  private conductsUntil = Number.NaN;

  constructor(assembly: Assembly, element: SegmentedResistor) {
    this.element = element;
    this.curve = new Segments(element.curve);
    this.branch = new ChangingBranch(assembly, element.conductor, 0);
    this.clockSlot = assembly.clockSlot;
  }

  start(values: Float64Array): void {
    this.advance(values);
  }

  advance(values: Float64Array): void {
    const { element, curve, branch } = this;
    const voltage = voltageAcross(values, branch.port);
    const forward = this.polarity * voltage;
    const mayOpen = values[this.clockSlot] >= this.conductsUntil;
    if (this.segment === OPEN) {
      if (this.spent || !(Math.abs(voltage) > element.flashover)) return;
      this.segment = element.firstSegment - 1;
      this.polarity = voltage < 0 ? -1 : 1;
      this.conductsUntil = values[this.clockSlot] + element.leastTime;
      this.spent = element.once;
    } else if (mayOpen && ((this.segment === 0 && forward < 0) || Math.abs(voltage) < element.sealVoltage)) {
      this.segment = OPEN;
    } else if (this.segment === 0 && forward < 0) {
      this.polarity = -this.polarity;
    } else if (this.segment < curve.last && forward > curve.x[this.segment + 1]) {
      this.segment++;
    } else if (this.segment > 0 && forward < curve.x[this.segment]) {
      this.segment--;
    }
    values[branch.port.history] = this.segment === OPEN ? 0 : this.polarity * curve.offsets[this.segment];
    branch.conductance = this.segment === OPEN ? 0 : curve.slopes[this.segment];
    branch.apply();
  }
}

export const SEGMENTED_BRANCH: BranchKind<SegmentedResistor> = {
  kind: "segmented-resistor",
  add: (assembly, branch) => assembly.parts.push(new PseudoResistor(assembly, branch)),
};
