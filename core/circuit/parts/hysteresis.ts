// Type 96, by Frame and Mohan's model. Inside the major loop, the flux keeps a gap to the branch that it is heading
// along: the lower when it rises, the upper when it falls. The gap varies linearly with the flux, from the latest
// reversal point to a target: the reversal point before, or the saturation point, where the gap is 0.

import { warningAt } from "../../language/diagnostic.ts";
import { type Assembly, type Part, type Phasors, spanOf, voltageAcross } from "../assembly.ts";
import type { Curve, SingleBranch } from "../circuit-types.ts";
import type { BranchKind } from "./branch-kind.ts";
import { addSteadyInductor, ChangingBranch, initialFlux, Segments } from "./segments.ts";

/** Type 96. The curve gives flux against current on the major loop's lower branch. */
export interface HystereticInductor extends SingleBranch {
  kind: "hysteretic-inductor";
  /** With no current, the point is chosen within the loop. */
  steady: { current?: number; flux: number };
  residualFlux: number;
  curve: Curve;
}

/** With no operating point given, the phasor solution takes the lower branch at this share of the top flux. */
const STEADY_SHARE = 0.7;
/** In webers: fluxes that differ by less are the same. */
const SAME_FLUX = 1e-12;

interface Point {
  current: number;
  flux: number;
}

/**
 * The upper branch is the point mirror of the lower. So all is worked out on the lower, with currents and fluxes
 * multiplied by `direction`.
 */
class Hysteresis implements Part {
  private readonly assembly: Assembly;
  private readonly element: HystereticInductor;
  /** Flux against current on the lower branch, and on into both saturations. */
  private readonly lower: Segments;
  private readonly currentOnLower: Segments;
  private readonly saturationFlux: number;
  private readonly branch: ChangingBranch;
  private readonly halfStep: number;
  private readonly saturationCurrent: number;
  private direction = 1;
  private segment = 0;
  private hasReversed = false;
  /** The gap has grown to the loop's whole width, so the flux goes on along the other branch. */
  private isAcross = false;
  /** These are multiplied by `direction`. */
  private readonly last: Point = { current: Number.NaN, flux: Number.NaN };
  private readonly reversal: Point = { current: Number.NaN, flux: Number.NaN };
  private readonly target: Point = { current: Number.NaN, flux: Number.NaN };
  private carried = Number.NaN;
  /** gap = gapSlope·flux + gapOffset */
  private gapSlope = Number.NaN;
  private gapOffset = Number.NaN;

  constructor(assembly: Assembly, element: HystereticInductor) {
    const [x, y] = [element.curve.x, element.curve.y].map((points) => [
      ...points
        .slice(-2)
        .map((point) => -point)
        .reverse(),
      ...points,
    ]);
    this.assembly = assembly;
    this.element = element;
    this.lower = new Segments({ x, y });
    this.currentOnLower = new Segments({ x: y, y: x });
    this.saturationFlux = y[y.length - 2];
    this.saturationCurrent = x[x.length - 2];
    this.halfStep = assembly.dt / 2;
    this.branch = new ChangingBranch(assembly, element.conductor, this.halfStep / this.lower.slopes[0]);
    const { current, flux } = element.steady;
    const chosen = flux || STEADY_SHARE * y[y.length - 1];
    const steady =
      current === undefined ? { current: this.currentOnLower.at(chosen), flux: chosen } : { current, flux };
    addSteadyInductor(assembly, this.branch.port, steady);
  }

  start(values: Float64Array, steady: readonly Phasors[]): void {
    const { assembly, element, branch, currentOnLower } = this;
    const voltage = voltageAcross(values, branch.port);
    const flux = initialFlux(assembly, element.conductor, branch.port, values, steady);
    const isGiven = element.residualFlux !== 0 && !assembly.initialValues(element.conductor);
    const residual = isGiven && Math.abs(flux) < (assembly.options.zeroFlux ?? Number.POSITIVE_INFINITY);
    if (isGiven && !residual) {
      const message = `The phasor solution gives the inductor ${spanOf(element.conductor)} a flux of ${Number(flux.toPrecision(4))} Wb, so as in ATP its residual flux is not used.`;
      const hint = "ZERO FLUX TOLERANCE sets the flux that counts as 0.";
      assembly.warnOnce(warningAt(element.conductor.place, "residual-flux-unused", message, hint));
    }
    const start = residual ? element.residualFlux : flux;
    // A point outside the major loop is moved onto it.
    const given = residual ? 0 : values[branch.port.current];
    const current = Math.min(Math.max(given, -currentOnLower.at(-start)), currentOnLower.at(start));
    values[branch.port.current] = current;
    this.direction = voltage < 0 ? -1 : 1;
    set(this.last, this.direction * current, this.direction * start);
    set(this.target, this.saturationCurrent, this.saturationFlux);
    this.aimFromLast(0);
    this.carried = start + this.halfStep * voltage;
    this.follow(values);
  }

  advance(values: Float64Array): void {
    const { branch, last } = this;
    const half = this.halfStep * voltageAcross(values, branch.port);
    const flux = this.carried + half;
    const current = values[branch.port.current];
    this.carried = flux + half;
    if (this.direction * flux < last.flux - SAME_FLUX) this.reverse();
    else this.goOn(this.direction * current, this.direction * flux);
    set(last, this.direction * current, this.direction * flux);
    this.follow(values);
  }

  private goOn(current: number, flux: number): void {
    const { currentOnLower, lower } = this;
    if (Math.abs(flux) >= this.saturationFlux || this.gapSlope * flux + this.gapOffset < 0)
      this.gapSlope = this.gapOffset = 0;
    const gap = this.gapSlope * flux + this.gapOffset;
    this.isAcross ||= flux > -lower.at(-current) + SAME_FLUX;
    this.segment = currentOnLower.find(this.isAcross ? -flux : flux - gap, this.segment);
  }

  /** The step before was a reversal point. */
  private reverse(): void {
    const { last, reversal, target } = this;
    this.direction = -this.direction;
    this.isAcross = false;
    set(last, -last.current, -last.flux);
    set(reversal, -reversal.current, -reversal.flux);
    set(target, -target.current, -target.flux);
    const wasFirst = !this.hasReversed;
    this.hasReversed = true;
    if (last.flux <= -this.saturationFlux) {
      set(target, this.saturationCurrent, this.saturationFlux);
      set(reversal, -this.saturationCurrent, -this.saturationFlux);
      this.gapSlope = this.gapOffset = this.segment = 0;
      return;
    }
    if (wasFirst) set(reversal, this.saturationCurrent, this.saturationFlux);
    // If the flux went past its target before it turned, the new target's gap grows in the same proportion.
    const former = this.gapOf(target);
    const growth = last.flux >= target.flux ? 1 : Math.abs(former) > SAME_FLUX ? this.gapOf(last) / former : 0;
    const gap = growth * this.gapOf(reversal);
    set(target, reversal.current, this.lower.at(reversal.current) + gap);
    const isReached = Math.abs(target.flux - last.flux) <= SAME_FLUX;
    if (isReached) set(target, this.saturationCurrent, this.saturationFlux);
    this.aimFromLast(isReached ? 0 : gap);
  }

  private gapOf({ current, flux }: Point): number {
    return flux - this.lower.at(current);
  }

  /** The gap at the target is at most that of the straight way to saturation, which keeps the path within the loop. */
  private aimFromLast(wanted: number): void {
    const { last, target, saturationFlux } = this;
    const gap = this.gapOf(last);
    const targetGap = Math.min(wanted, (gap * (saturationFlux - target.flux)) / (saturationFlux - last.flux));
    this.gapSlope = (gap - targetGap) / (last.flux - target.flux) || 0;
    this.gapOffset = gap - this.gapSlope * last.flux;
    this.segment = this.lower.find(last.current, this.segment);
    set(this.reversal, last.current, last.flux);
  }

  /** On a segment, flux = offset + slope·i + gap, which is linear in the flux and the current. */
  private follow(values: Float64Array): void {
    const { lower, segment, branch, isAcross } = this;
    const perFlux = (isAcross ? 1 : 1 - this.gapSlope) / lower.slopes[segment];
    const offset = isAcross ? -lower.offsets[segment] : lower.offsets[segment] + this.gapOffset;
    values[branch.port.history] = (-this.direction * offset) / lower.slopes[segment] + perFlux * this.carried;
    branch.conductance = this.halfStep * perFlux;
    branch.apply();
  }
}

function set(point: Point, current: number, flux: number): void {
  point.current = current;
  point.flux = flux;
}

export const HYSTERETIC_BRANCH: BranchKind<HystereticInductor> = {
  kind: "hysteretic-inductor",
  add: (assembly, branch) => assembly.parts.push(new Hysteresis(assembly, branch)),
};
