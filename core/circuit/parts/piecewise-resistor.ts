import type { Assembly } from "../assembly.ts";
import type { Curve, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { Segments } from "./segments.ts";
import { Gapped } from "./single-port.ts";

/** Type 92, piecewise linear. The curve gives current against voltage, in both quadrants. */
export interface PiecewiseResistor extends SingleBranch {
  kind: "piecewise-resistor";
  compensated: true;
  /** 0 if there is no gap. */
  flashover: number;
  curve: Curve;
}

class CurveResistor extends Gapped {
  private readonly curve: Segments;
  private segment = 0;

  constructor(assembly: Assembly, { conductor, curve, flashover }: PiecewiseResistor) {
    super(assembly, conductor, flashover);
    this.curve = new Segments(curve);
  }

  evaluate(): void {
    const { curve } = this;
    const isOpen = this.flashover > 0 && !this.arc;
    this.segment = curve.find(this.voltages[0], this.segment);
    this.slopes[0] = isOpen ? 0 : curve.slopes[this.segment];
    this.currents[0] = isOpen ? 0 : curve.offsets[this.segment] + this.slopes[0] * this.voltages[0];
  }
}

export const PIECEWISE_BRANCH: BranchKind<PiecewiseResistor> = {
  kind: "piecewise-resistor",
  add: (assembly, branch) => assembly.parts.push(new CurveResistor(assembly, branch)),
};
