import type { Stepper } from "../run/request/run-types.ts";
import type { InstanceView } from "../simulation/engine-types.ts";
import type { Breakpoint } from "./commands.ts";
import { Condition } from "./condition.ts";
import { instanceFilter, type Point, type Points } from "./points.ts";
import type { IdleBreakpoint } from "./reports.ts";

/** As a share of a step: 0.3 s is step 3 of 0.1 s, however the division rounds. */
const TIME_MARGIN = 1e-6;

interface PointBreakpoint {
  id: string;
  fits?(path: string): boolean;
}

/** A run's breakpoints, bound to its points and its steps. */
export class Breakpoints {
  private wanted: readonly Breakpoint[] = [];
  private readonly atPoints = new Map<Point, PointBreakpoint[]>();
  private readonly atSteps = new Map<number, string>();
  /** By their whole definition, so that one which stays keeps what it has seen. */
  private conditions = new Map<string, Condition>();
  private unbound: IdleBreakpoint[] = [];

  constructor(
    private readonly points: Points,
    private readonly run: Pick<Stepper, "axis" | "dt" | "lastStep">,
  ) {}

  bind(wanted = this.wanted): void {
    const earlier = this.conditions;
    this.wanted = wanted;
    this.atPoints.clear();
    this.atSteps.clear();
    this.conditions = new Map();
    this.unbound = [];
    for (const breakpoint of wanted) {
      const { id } = breakpoint;
      if (breakpoint.kind === "time") this.bindTime(id, breakpoint.time);
      else if (breakpoint.kind === "lines") this.bindLines(breakpoint);
      else {
        const key = JSON.stringify(breakpoint);
        this.conditions.set(key, earlier.get(key) ?? new Condition(id, breakpoint.expression, breakpoint.instance));
      }
    }
  }

  /** Whether any breakpoint needs to hear that the point is reached. */
  needs(point: Point): boolean {
    if (this.atPoints.has(point)) return true;
    for (const condition of this.conditions.values()) if (condition.appliesAt(point)) return true;
    return false;
  }

  /** The id of a breakpoint that pauses the run here. */
  hitAt(point: Point, view: InstanceView): string | undefined {
    let hit: string | undefined;
    // Each condition is asked, so that it follows the run even where another has fired.
    for (const condition of this.conditions.values()) if (condition.turnsTrue(point, view)) hit ??= condition.id;
    return hit ?? this.atPoints.get(point)?.find(({ fits }) => fits?.(view.path) ?? true)?.id;
  }

  hitAfter(step: number): string | undefined {
    return this.atSteps.size > 0 ? this.atSteps.get(step) : undefined;
  }

  /** A condition is judged only when `settled`, since its instance may be yet to run. */
  idle(settled: boolean): IdleBreakpoint[] {
    const conditions = settled ? [...this.conditions.values()] : [];
    return [...this.unbound, ...conditions.flatMap(({ id, idleBecause: why }) => (why ? { id, why } : []))];
  }

  private bindTime(id: string, time: number): void {
    const { axis, dt, lastStep } = this.run;
    const step = time > 0 ? Math.ceil(time / dt - TIME_MARGIN) : 0;
    if (axis !== "time") this.unbound.push({ id, why: "A frequency scan has no time." });
    else if (step > lastStep) this.unbound.push({ id, why: "The run ends before this time." });
    else this.atSteps.set(Math.max(0, step), id);
  }

  private bindLines({ id, file, lines, instance }: Breakpoint & { kind: "lines" }): void {
    const point = this.points.firstOn(file, lines);
    if (!point) this.unbound.push({ id, why: "No statement that runs stands here." });
    else this.atPoints.set(point, [...(this.atPoints.get(point) ?? []), { id, fits: instanceFilter(instance) }]);
  }
}
