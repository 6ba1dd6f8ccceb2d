// The stepping logic. It blocks in its link while the run is paused, and knows nothing of processes.
import { type Diagnostic, DiagnosticError } from "../language/diagnostic.ts";
import { type Span, textOf } from "../language/source.ts";
import type { Stepper } from "../run/request/run-types.ts";
import type { InstanceView } from "../simulation/engine-types.ts";
import { Breakpoints } from "./breakpoints.ts";
import type { DebugCommand, DebugSetup, Motion, PauseRequest } from "./commands.ts";
import type { Point, Points } from "./points.ts";
import type { DebugReport, Frame, Reason } from "./reports.ts";
import { snapshot } from "./snapshot.ts";

export interface DebugLink {
  report(report: DebugReport): void;
  /** Blocks until there is a command. It may throw, to end the run. */
  wait(): DebugCommand;
}

type FrameLocation = Pick<Frame, "place" | "text">;

const LONGEST_TEXT = 120;

/** Stepping over passes by all that lies at a higher level: a called instance, or a procedure. */
const levelOf = (point: Point, view: InstanceView): number => 2 * view.depth + Number(point.inProcedure);

function whereIs(point: Point | undefined): FrameLocation {
  return point ? { place: point.place, text: textOf(point.span).slice(0, LONGEST_TEXT).split("\n")[0].trim() } : {};
}

function callersOf(view: InstanceView | undefined): InstanceView[] {
  const chain: InstanceView[] = [];
  for (let at = view; at; at = at.parent()) chain.unshift(at);
  return chain;
}

export class DebugSession {
  private readonly breakpoints: Breakpoints;
  private interest: PauseRequest;
  /** The run pauses at the next point whose level is no higher. At -1 it passes them all. */
  private pauseLevel = -1;
  /** Why the run is to pause once the step is solved. */
  private afterStep: Reason | undefined;
  private step = -1;
  private failed = false;
  private reportedIdle = "[]";

  constructor(
    private readonly stepper: Stepper,
    private readonly points: Points,
    private readonly link: DebugLink,
    setup: DebugSetup,
  ) {
    this.interest = setup.interest;
    this.breakpoints = new Breakpoints(points, stepper);
    this.breakpoints.bind(setup.breakpoints);
    this.points.grown = false;
    this.move(setup.motion);
  }

  /** Solves step `n`. A pause after the step before comes first, so that it finds that step's row read. */
  solve(n: number): void {
    this.endStep();
    this.step = n;
    try {
      this.stepper.step(n);
    } catch (error) {
      if (error instanceof DiagnosticError) this.pauseAtFault(error.diagnostic);
      throw error;
    }
  }

  /** After the last step, or the one that failed. */
  finish(): void {
    if (this.failed) return;
    this.endStep();
    this.reportIdle(true);
  }

  /** The engine has come to an open point. */
  reach(span: Span, view: InstanceView): void {
    const { breakpoints, points } = this;
    if (points.grown) this.rebind();
    const point = points.at(span);
    const id = breakpoints.hitAt(point, view);
    if (id === undefined && (this.pauseLevel < 0 || levelOf(point, view) > this.pauseLevel)) {
      point.gate.open = this.pauseLevel >= 0 || breakpoints.needs(point);
      return;
    }
    const reason: Reason = id === undefined ? { kind: "step" } : { kind: "breakpoint", id };
    this.move(this.pause(reason, view, whereIs(point)), levelOf(point, view));
  }

  /** Takes a command while the run is going. */
  take(command: DebugCommand): void {
    if (command.type === "pause") this.afterStep = { kind: "pause" };
    else if (command.type === "look") this.interest = command.interest;
    else if (command.type === "breakpoints") this.rebind(command.breakpoints);
  }

  private endStep(): void {
    const { step } = this;
    if (step < 0) return;
    if (step === 0) this.reportIdle(false);
    const id = this.breakpoints.hitAfter(step);
    const reason: Reason | undefined = id === undefined ? this.afterStep : { kind: "breakpoint", id };
    if (reason) this.move(this.pause(reason));
  }

  private pauseAtFault(fault: Diagnostic): void {
    const { file, range } = fault;
    const statement = this.points.firstOn(file, [range.start.line]);
    this.failed = true;
    const where = { ...whereIs(statement), place: { file, range } };
    this.pause({ kind: "fault", fault }, this.stepper.faultedInstance(), where);
  }

  private pause(reason: Reason, view?: InstanceView, where: FrameLocation = {}): Motion {
    const { stepper, step, link } = this;
    const position = { root: stepper.view(), running: callersOf(view), step };
    const stack = this.stackOf(view ? position.running : callersOf(position.root), where);
    const time = stepper.axis === "time" ? step * stepper.dt : (position.root?.time() ?? 0);
    this.interest = { ...this.interest, instance: undefined };
    const show = (): void =>
      link.report({ type: "paused", reason, step, time, stack, ...snapshot(position, this.interest) });
    this.reportIdle(!view && !this.failed);
    show();
    for (;;) {
      const command = link.wait();
      if (command.type === "resume") {
        link.report({ type: "resumed" });
        return command.motion;
      }
      this.take(command);
      if (command.type === "look") show();
      else this.reportIdle(false);
    }
  }

  private stackOf(views: readonly InstanceView[], innermost: FrameLocation): Frame[] {
    return views.map(({ path, model }, at) => {
      const callee: InstanceView | undefined = views[at + 1];
      return { path, model, ...(callee ? whereIs(this.points.callerOf(model, callee.path)) : innermost) };
    });
  }

  /** `level` is that of the point at which the run stands; between steps there is none. */
  private move(motion: Motion, level = Infinity): void {
    const between = level === Infinity;
    const levels = { continue: -1, advance: -1, into: Infinity, over: level, out: between ? -1 : level - 1 };
    this.pauseLevel = levels[motion];
    // There may be no statement to step to: a type-94 component has no caller, and a case may have no controls.
    const endsWithStep =
      motion === "advance" || motion === "out" || (motion !== "continue" && !this.points.all().length);
    this.afterStep = endsWithStep ? { kind: "step" } : undefined;
    this.setGates();
  }

  private rebind(wanted?: DebugSetup["breakpoints"]): void {
    this.points.grown = false;
    this.breakpoints.bind(wanted);
    this.setGates();
  }

  private setGates(): void {
    for (const point of this.points.all()) point.gate.open = this.pauseLevel >= 0 || this.breakpoints.needs(point);
  }

  private reportIdle(settled: boolean): void {
    const breakpoints = this.breakpoints.idle(settled);
    if (JSON.stringify(breakpoints) === this.reportedIdle) return;
    this.reportedIdle = JSON.stringify(breakpoints);
    this.link.report({ type: "idle", breakpoints });
  }
}
