import type { PluginOffer } from "../../core/protocol/plugins.ts";
import type { RunEnded, RunEvent, RunRows } from "../../core/protocol/run-events.ts";
import type { Child, ChildListener, Exit } from "./child.ts";
import type { Heartbeat, Job, Report } from "./job-types.ts";
import { PluginTracker } from "./plugin-tracker.ts";

/** A process that obeys Stop within this time stays warm for the next run. Any other is killed. */
const STOP_GRACE_MS = 250;
const EXIT_GRACE_MS = 1000;

export interface JobCaller {
  /** The last event is always `ended`. */
  onEvent(event: RunEvent): void;
  onLoaded?(offer: PluginOffer): void;
  /** While this is true the run waits; call `resume` when it no longer is. */
  isFull?(): boolean;
}

/** Sees one job through, whatever becomes of its process. */
export class Supervisor implements ChildListener {
  private readonly child: Child;
  private readonly caller: JobCaller;
  private readonly tracker: PluginTracker;
  private readonly hasPlugins: boolean;
  private heldRows: RunRows[] = [];
  private width = 1;
  private lastTime: number | undefined;
  private atCheckpoint = false;
  private stopping = false;
  /** How the job ended, while its process has yet to. */
  private ending: RunEnded | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(child: Child, job: Job, caller: JobCaller) {
    this.child = child;
    this.caller = caller;
    this.tracker = new PluginTracker(job.type === "run" ? job.request.path : job.plugin);
    this.hasPlugins = job.type === "inspect" || job.plugins.length > 0;
    child.listener = this;
    child.send(job);
  }

  private get active(): boolean {
    return this.child.listener === this;
  }

  stop(): void {
    if (!this.active || this.stopping || this.ending) return;
    this.stopping = true;
    this.child.send({ type: "stop" });
    this.killAfter(STOP_GRACE_MS);
  }

  send(message: unknown): void {
    if (this.active) this.child.send({ type: "message", message });
  }

  resume(): void {
    if (!this.active || !this.atCheckpoint || this.caller.isFull?.()) return;
    this.atCheckpoint = false;
    this.child.send({ type: "continue" });
  }

  onReport(report: Exclude<Report, { type: "ready" }>): void {
    if (report.type === "rows") {
      this.heldRows.push(report);
      this.lastTime = report.values.at(-this.width) ?? this.lastTime;
      return;
    }
    this.passRowsOn();
    if (report.type === "checkpoint") {
      this.atCheckpoint = true;
      this.resume();
    } else if (report.type === "entry") this.tracker.enter(report.entry);
    else if (report.type === "loaded") {
      this.tracker.loaded();
      this.caller.onLoaded?.(report.offer);
    } else if (report.type === "ended") this.onEnded(report);
    else {
      if (report.type === "started") this.width = report.channels.length + 1;
      this.caller.onEvent(report);
    }
  }

  onHeartbeat(heartbeat: Heartbeat): void {
    this.passRowsOn();
    const hang = this.tracker.checkTimeout(heartbeat);
    if (!hang) return;
    this.ending ??= { type: "ended", outcome: "failed", diagnostics: [hang] };
    this.child.kill();
  }

  onPrinted(lines: string[]): void {
    // Without plugins this can only be Node's last words, which are not for users.
    if (this.hasPlugins || process.env.MODELS_STUDIO_DEBUG) this.caller.onEvent({ type: "output", channel: 0, lines });
  }

  onExit(exit: Exit): void {
    if (this.stopping) this.ending ??= { type: "ended", outcome: "stopped", diagnostics: this.tracker.stopped() };
    const death = () => [this.tracker.died(exit, this.child.killed, this.lastTime)];
    this.finish(this.ending ?? { type: "ended", outcome: "failed", diagnostics: death() });
  }

  private onEnded(ended: RunEnded): void {
    if (this.hasPlugins || this.child.killed) {
      // C's buffered output comes as the process exits.
      this.ending ??= ended;
      this.killAfter(EXIT_GRACE_MS);
    } else this.finish(ended);
  }

  private finish(ended: RunEnded): void {
    clearTimeout(this.timer);
    this.child.listener = undefined;
    this.passRowsOn();
    this.caller.onEvent(ended);
  }

  private killAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.child.kill(), milliseconds);
  }

  /** A run with plugins reports row by row; its caller gets them in few events all the same. */
  private passRowsOn(): void {
    const held = this.heldRows;
    if (!held.length) return;
    this.heldRows = [];
    let { values } = held[0];
    if (held.length > 1) {
      values = new Float64Array(held.reduce((count, rows) => count + rows.values.length, 0));
      let at = 0;
      for (const rows of held) {
        values.set(rows.values, at);
        at += rows.values.length;
      }
    }
    this.caller.onEvent({ ...held[held.length - 1], values });
  }
}
