// Gathers what one run of a sweep tells, wherever it runs.
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { RunEnded, RunEvent, RunStarted } from "../../core/protocol/run-events.ts";
import { refuseRun } from "../../core/run/request/refuse-run.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import { readMeasure, signalKey, summarise } from "../../core/sweep/measures.ts";
import { type RunResult, SWEEP_LIMITS } from "../../core/sweep/sweep-types.ts";
import { Collector } from "../runs/collector.ts";

/** Each run's lines wait for their turn, so they cannot be without number. */
const MOST_LINES = 1000;

export interface Samples {
  time: Float64Array;
  columns: Float64Array[];
}

export type Outcome = Omit<RunResult, "type" | "run">;

export function withoutValues(outcome: Outcome["outcome"], diagnostics: Diagnostic[], lines: string[] = []): Outcome {
  return { outcome, diagnostics, lines, values: new Float64Array(0), traceLengths: [] };
}

export function measured(outcome: Outcome, samples: Samples, measures: string[], traced: boolean): Outcome {
  return { ...outcome, ...summarise(measures.map(readMeasure), samples, traced) };
}

export class SweepRun {
  private readonly request: RunRequest;
  private readonly lines: string[] = [];
  private omittedLines = 0;
  private collector: Collector | undefined;
  /** The channel of each recorded path. */
  private places: number[] = [];

  constructor(request: RunRequest) {
    this.request = request;
  }

  /** Throws a DiagnosticError if the run cannot be measured. */
  readonly onEvent = (event: RunEvent): void => {
    if (event.type === "started") this.start(event);
    else if (event.type === "rows") this.collector?.add(event.values);
    else if (event.type === "output") {
      const kept = event.lines.slice(0, MOST_LINES - this.lines.length);
      this.lines.push(...kept);
      this.omittedLines += event.lines.length - kept.length;
    }
  };

  /** `samples` come only from a run that is done. */
  finish({ outcome, diagnostics }: RunEnded): { outcome: Outcome; samples?: Samples } {
    if (this.omittedLines) this.lines.push(`(${this.omittedLines} more lines of this run are not shown.)`);
    const all = [...(this.collector?.started.diagnostics ?? []), ...diagnostics];
    const result = { outcome: withoutValues(outcome === "stopped" ? "failed" : outcome, all, this.lines) };
    if (outcome !== "done" || !this.collector) return result;
    const { time, columns } = this.collector.waveform();
    return { ...result, samples: { time, columns: this.places.map((place) => columns[place]) } };
  }

  private start(started: RunStarted): void {
    const { record = [] } = this.request;
    const names = started.channels.map(({ name }) => signalKey(name));
    this.places = record.map((path, position) => {
      if (names.length === record.length) return position;
      if (names.includes(signalKey(path))) return names.indexOf(signalKey(path));
      const hint = `Name one element, such as ${started.channels.find(({ name }) => name.includes("["))?.name ?? "w[1]"}.`;
      return refuseRun(this.request, "unknown-signal", `"${path}" cannot be measured: it is not one signal.`, hint);
    });
    if (started.rowCount * (names.length + 1) > SWEEP_LIMITS.samples) {
      const message = `One run of this sweep would hold more than ${SWEEP_LIMITS.samples} samples, which is the limit.`;
      refuseRun(this.request, "limit-samples", message, "Keep fewer rows; on the command line, with --every N.");
    }
    this.collector = new Collector(started);
  }
}
