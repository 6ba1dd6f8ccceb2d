// Types 91, 92 and 93: characteristics that hold exactly in every step, by compensation. A gap is tested after a
// step, like a switch.
import { type Assembly, type Compensated, type Part, type Phasors, type Port, voltageAcross } from "../assembly.ts";
import type {
  Arrester,
  ArresterSegment,
  Conductor,
  ControlledResistor,
  PiecewiseResistor,
  SaturableInductor,
  TimedResistor,
} from "../circuit-types.ts";
import { ControlledElement } from "./controlled-element.ts";
import { addSteadyInductor, initialFlux, Segments } from "./segments.ts";

/** In ohms: stands for a resistance of 0, whose current its voltage could not tell. */
const LEAST_RESISTANCE = 1e-12;

abstract class SinglePort implements Compensated, Part {
  readonly conductor: Conductor;
  readonly ports: Port[];
  readonly voltages = new Float64Array(1);
  readonly currents = new Float64Array(1);
  readonly slopes = new Float64Array(1);

  constructor(assembly: Assembly, conductor: Conductor) {
    this.conductor = conductor;
    this.ports = [assembly.portOf(conductor)];
    const control = assembly.circuit.controls.get(conductor);
    assembly.compensate(control ? new ControlledElement(assembly, this, control) : this);
  }

  start(values: Float64Array, _steady: readonly Phasors[]): void {
    this.voltages[0] = voltageAcross(values, this.ports[0]);
  }

  abstract evaluate(values: Float64Array): void;
}

export class TrueInductor extends SinglePort {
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

export class SignalResistor extends SinglePort {
  private readonly signal: number;

  constructor(assembly: Assembly, { conductor, resistance }: ControlledResistor) {
    super(assembly, conductor);
    this.signal = assembly.signal(resistance);
  }

  evaluate(values: Float64Array): void {
    this.slopes[0] = 1 / (values[this.signal] || LEAST_RESISTANCE);
    this.currents[0] = this.slopes[0] * this.voltages[0];
  }
}

export class VaryingResistor extends SinglePort {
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

/** A resistor with a gap, which flashes over above a voltage and seals when the current passes zero. */
abstract class Gapped extends SinglePort {
  /** The sign of the voltage at flashover; 0 while the gap is sealed. */
  protected arc = 0;
  /** 0 if there is no gap. */
  protected readonly flashover: number;

  constructor(assembly: Assembly, conductor: Conductor, flashover: number) {
    super(assembly, conductor);
    this.flashover = flashover;
  }

  advance(): void {
    if (this.arc * this.currents[0] < 0) this.arc = 0;
    else if (!this.arc && this.flashover && Math.abs(this.voltages[0]) > this.flashover)
      this.arc = this.voltages[0] < 0 ? -1 : 1;
  }
}

export class CurveResistor extends Gapped {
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

/**
 * Below the first segment, a line through the origin. Fitted segments seldom meet exactly, and no solution would lie
 * in the jump, so each takes over where it crosses the one before, if that is near its stated start.
 */
function joined(segments: ArresterSegment[]): ArresterSegment[] {
  const [{ multiplier, exponent, start }] = segments;
  const met = segments.map((segment, k) => {
    const before = segments[k - 1];
    const crossing = before && (before.multiplier / segment.multiplier) ** (1 / (segment.exponent - before.exponent));
    return Math.abs(crossing / segment.start - 1) < NEAR_START ? { ...segment, start: crossing } : segment;
  });
  return [{ multiplier: multiplier * start ** (exponent - 1), exponent: 1, start: 0 }, ...met];
}

const NEAR_START = 0.01;

export class ZincOxide extends Gapped {
  private readonly reference: number;
  private readonly sealed: ArresterSegment[];
  private readonly flashed: ArresterSegment[];

  constructor(assembly: Assembly, { conductor, reference, segments, gap }: Arrester) {
    super(assembly, conductor, gap?.flashover ?? 0);
    this.reference = reference;
    this.sealed = joined(segments);
    this.flashed = joined(gap?.segments ?? segments);
  }

  evaluate(): void {
    const segments = this.arc ? this.flashed : this.sealed;
    const level = Math.abs(this.voltages[0]) / this.reference;
    let k = segments.length - 1;
    while (k > 0 && level < segments[k].start) k--;
    const { multiplier, exponent } = segments[k];
    const conductance = (k ? multiplier * level ** (exponent - 1) : multiplier) / this.reference;
    this.currents[0] = conductance * this.voltages[0];
    this.slopes[0] = conductance * exponent;
  }
}
