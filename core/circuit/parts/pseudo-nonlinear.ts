// Types 97, 98 and 99. The present segment is a linear branch. A step that leaves it is not repeated: the element
// moves on by one segment for the next step, as in ATP.
import { warningAt } from "../../language/diagnostic.ts";
import { complex } from "../algebra/complex.ts";
import { type Assembly, type Part, type Phasors, spanOf, voltageAcross } from "../assembly.ts";
import type { SaturableInductor, SegmentedResistor, TimedResistor } from "../circuit-types.ts";
import { addSteadyInductor, ChangingBranch, initialFlux, Segments } from "./segments.ts";

export class PseudoInductor implements Part {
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

const OPEN = -1;

export class PseudoResistor implements Part {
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

export class Staircase implements Part {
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
