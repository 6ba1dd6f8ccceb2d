import type { Assembly } from "../assembly.ts";
import type { Signal, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { LEAST_RESISTANCE, SinglePort } from "./single-port.ts";

/** Type 91 under control. */
export interface ControlledResistor extends SingleBranch {
  kind: "controlled-resistor";
  compensated: true;
  signals: [resistance: Signal];
}

class SignalResistor extends SinglePort {
  private readonly signal: number;

  constructor(assembly: Assembly, { conductor, signals: [resistance] }: ControlledResistor) {
    super(assembly, conductor);
    this.signal = assembly.signal(resistance);
  }

  evaluate(values: Float64Array): void {
    this.slopes[0] = 1 / (values[this.signal] || LEAST_RESISTANCE);
    this.currents[0] = this.slopes[0] * this.voltages[0];
  }
}

export const CONTROLLED_BRANCH: BranchKind<ControlledResistor> = {
  kind: "controlled-resistor",
  add: (assembly, branch) => assembly.parts.push(new SignalResistor(assembly, branch)),
};
