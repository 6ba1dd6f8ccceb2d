import { warningAt } from "../../language/diagnostic.ts";
import { type Assembly, type Part, type Phasors, spanOf, voltageAcross } from "../assembly.ts";
import type { Curve, OperatingPoint, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { addSteadyInductor, ChangingBranch, initialFlux, Segments } from "./segments.ts";
import { SinglePort } from "./single-port.ts";

/** Types 98 (`compensated` false) and 93. The curve gives current against flux, in both quadrants. */
export interface SaturableInductor extends SingleBranch {
  kind: "saturable-inductor";
  compensated: boolean;
  steady: OperatingPoint;
  curve: Curve;
}

class TrueInductor extends SinglePort {
  private readonly assembly: Assembly;
  private readonly curve: Segments;
  private readonly halfStep: number;
  private segment = 0;
  /** The flux of the next step, but for that step's voltage. */
  private carried = Number.NaN;

  constructor(assembly: Assembly, { conductor, curve, steady }: SaturableInductor) {
    super(assembly, conductor);
    this.assembly = assembly;
    this.curve = new Segments(curve);
    this.halfStep = assembly.dt / 2;
    addSteadyInductor(assembly, this.ports[0], steady);
  }

  override start(values: Float64Array, steady: readonly Phasors[]): void {
    super.start(values, steady);
    this.carried =
      initialFlux(this.assembly, this.conductor, this.ports[0], values, steady) + this.halfStep * this.voltages[0];
  }

  evaluate(): void {
    const { curve } = this;
    const flux = this.carried + this.halfStep * this.voltages[0];
    this.segment = curve.find(flux, this.segment);
    this.currents[0] = curve.offsets[this.segment] + curve.slopes[this.segment] * flux;
    this.slopes[0] = this.halfStep * curve.slopes[this.segment];
  }

  advance(): void {
    this.carried += 2 * this.halfStep * this.voltages[0];
  }
}

class PseudoInductor implements Part {
  private readonly assembly: Assembly;
  private readonly element: SaturableInductor;
  private readonly curve: Segments;
  private readonly branch: ChangingBranch;
  private readonly halfStep: number;
  private segment: number;
  /** The flux of the next step, but for that step's voltage. */
  private carried = Number.NaN;

  constructor(assembly: Assembly, element: SaturableInductor) {
    this.assembly = assembly;
    this.element = element;
    this.curve = new Segments(element.curve);
    this.halfStep = assembly.dt / 2;
    this.segment = this.curve.find(0);
    this.branch = new ChangingBranch(assembly, element.conductor, this.halfStep * this.curve.slopes[this.segment]);
    addSteadyInductor(assembly, this.branch.port, element.steady);
  }

  start(values: Float64Array, steady: readonly Phasors[]): void {
    const { assembly, element, branch } = this;
    const flux = initialFlux(assembly, element.conductor, branch.port, values, steady);
    if (assembly.initialValues(element.conductor)) this.segment = this.curve.find(flux);
    else if (this.curve.find(flux, this.segment) !== this.segment) {
      const message = `The inductor ${spanOf(element.conductor)} starts in saturation, so the run starts with a transient.`;
      const hint = "Turn the sources' phase so that its flux is small at t = 0.";
      assembly.warnOnce(warningAt(element.conductor.place, "saturated-at-start", message, hint));
    }
    values[branch.port.current] = this.curve.offsets[this.segment] + this.curve.slopes[this.segment] * flux;
    this.carried = flux - this.halfStep * voltageAcross(values, branch.port);
    this.advance(values);
  }

  advance(values: Float64Array): void {
    const { curve, branch, halfStep } = this;
    const half = halfStep * voltageAcross(values, branch.port);
    const flux = this.carried + half;
    const before = this.segment;
    if (this.segment < curve.last && flux > curve.x[this.segment + 1]) this.segment++;
    else if (this.segment > 0 && flux < curve.x[this.segment]) this.segment--;
    this.carried = flux + half;
    values[branch.port.history] = curve.offsets[this.segment] + curve.slopes[this.segment] * this.carried;
    // ATP records the mean of the history currents before and after a step. On one segment, that is the current.
    if (this.segment !== before) {
      const unchanged = curve.offsets[before] + curve.slopes[before] * this.carried;
      values[branch.port.current] += (values[branch.port.history] - unchanged) / 2;
    }
    branch.conductance = halfStep * curve.slopes[this.segment];
    branch.apply();
  }
}

export const SATURABLE_BRANCH: BranchKind<SaturableInductor> = {
  kind: "saturable-inductor",
  add: (assembly, branch) =>
    assembly.parts.push(new (branch.compensated ? TrueInductor : PseudoInductor)(assembly, branch)),
};
