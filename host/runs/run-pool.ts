import { Child } from "./child.ts";
import type { Job } from "./job-types.ts";
import { type JobCaller, Supervisor } from "./supervisor.ts";

/** Two, so that a run which replaces another need not wait for that one to stop. */
const MOST_IDLE = 2;
/** Starting a spare at once would compete with the run's first rows. */
const SPARE_DELAY_MS = 100;

/** Keeps a run process warm, so that Run does not wait for Node to start. */
export class RunPool {
  private idle: Child[] = [];
  private readonly busy = new Set<Child>();
  private readonly keepsSpare: boolean;
  private closed = false;

  /** Without `keepsSpare`, it only reuses processes: a sweep's own runs leave no room for a spare. */
  constructor({ keepsSpare = true } = {}) {
    this.keepsSpare = keepsSpare;
  }

  warm(): void {
    this.idle = this.idle.filter((child) => child.alive);
    if (!this.idle.length && !this.closed) this.idle.push(new Child({ warmUp: true }));
  }

  start(job: Job, caller: JobCaller): Supervisor {
    this.idle = this.idle.filter((child) => child.alive);
    const child = this.idle.pop() ?? new Child({ warmUp: false });
    this.busy.add(child);
    if (this.keepsSpare) setTimeout(() => this.warm(), SPARE_DELAY_MS).unref();
    return new Supervisor(child, job, {
      ...caller,
      onEvent: (event) => {
        if (event.type === "ended") this.release(child);
        caller.onEvent(event);
      },
    });
  }

  close(): void {
    this.closed = true;
    for (const child of [...this.idle.splice(0), ...this.busy]) child.kill();
  }

  private release(child: Child): void {
    this.busy.delete(child);
    if (!child.alive) return;
    // The one that ran last has the best compiled code.
    if (this.idle.push(child) > MOST_IDLE && this.keepsSpare) this.idle.shift()?.kill();
  }
}
