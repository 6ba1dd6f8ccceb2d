// Runs with and without a small step. A run is deterministic, so their difference is the response to that step alone.
import type { Diagnostic } from "../language/diagnostic.ts";
import type { RunStarted } from "../protocol/run-events.ts";
import { SHADOW_SUFFIX, shadowOf } from "../run/model/injection-rewriter.ts";
import { refuseRun } from "../run/request/refuse-run.ts";
import type { RunRequest } from "../run/request/run-types.ts";
import { UNDEFINED } from "../simulation/runtime/arithmetic.ts";
import type { FrequencyQuestion, Runner } from "./frequency-types.ts";
import { smoothed } from "./transform.ts";

/** The first steps of a run have rules of their own, and filters look back at them. */
const EARLIEST_STEP = 4;

/** Ends an analysis: a run was refused, failed or was stopped. */
export class RunCutShort extends Error {
  constructor(
    readonly diagnostics: Diagnostic[],
    /** Only the added step made it fail. */
    readonly byStep = false,
  ) {
    super("A run was cut short.");
  }
}

/** In the user's own names: the text has no shadow variable. */
function errorsIn(diagnostics: Diagnostic[]): Diagnostic[] {
  const own = (text: string): string => text.replaceAll(SHADOW_SUFFIX, "");
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ message, runtime, ...rest }) => ({
      ...rest,
      message: own(message),
      runtime: runtime && { ...runtime, values: runtime.values.map(({ name, value }) => ({ name: own(name), value })) },
    }));
}

export class Experiment {
  /** The undisturbed run, from `firstStep` on. */
  private baseline: Float64Array[] = [];

  private constructor(
    private readonly run: Runner,
    private readonly request: RunRequest,
    private readonly question: FrequencyQuestion,
    readonly dt: number,
    /** The first step that has the added signal. */
    readonly firstStep: number,
    /** How many steps the document's own run has. */
    readonly ownSteps: number,
    /** The greatest size of the input up to the operating point. */
    readonly inputSize: number,
  ) {}

  /** Runs up to the operating point. Throws a RunCutShort or a DiagnosticError. */
  static async prepare(run: Runner, document: RunRequest, question: FrequencyQuestion): Promise<Experiment> {
    const { input, output, time } = question;
    const request = { ...document, every: 1, alsoRecord: undefined };
    async function look(path: string, more: Partial<RunRequest>, onRows?: (values: Float64Array) => void) {
      let started: RunStarted | undefined;
      const ended = await run({ ...request, record: [path], ...more }, (event) => {
        if (event.type === "started") started = event;
        else if (event.type === "rows") onRows?.(event.values);
      });
      if (ended.outcome !== "done" || !started) throw new RunCutShort(errorsIn(ended.diagnostics));
      if (started.axis !== "time")
        refuseRun(request, "not-in-time", "A frequency scan has no operating point in time.");
      if (started.channels.length === 1) return started;
      return refuseRun(request, "not-one-signal", `"${path}" is an array.`, `Name one element, such as ${path}[1].`);
    }

    if (output !== undefined) await look(output, { tmax: 0 });
    let size = 0;
    const more = { injection: { path: input, time: 0, size: 0 }, tmax: time ?? request.tmax };
    const { dt, rowCount } = await look(input, more, (values) => {
      for (let at = 1; at < values.length; at += 2) {
        if (values[at] !== UNDEFINED) size = Math.max(size, Math.abs(values[at]));
      }
    });
    if (!(dt > 0)) refuseRun(request, "not-in-time", "This case has no time step, so it has no response in time.");
    const ownSteps = Math.max(rowCount, (request.tmax ?? 0) / dt);
    return new Experiment(run, request, question, dt, Math.max(EARLIEST_STEP, rowCount), ownSteps, size);
  }

  /** Sets how many steps from `firstStep` on are looked at. */
  async observe(steps: number): Promise<void> {
    this.baseline = await this.record(steps, 0, 0);
  }

  /**
   * The smoothed response to a step of `size`, divided by that, for `length` steps from its start. It starts `wait`
   * steps late. There is one array for the output; or for a loop, the signal that returns and the one that goes on.
   */
  async respond(size: number, length: number, wait = 0): Promise<Float64Array[]> {
    const columns = await this.record(this.baseline[0].length, size, wait);
    return columns.map((column, k) => {
      const baseline = this.baseline[k];
      return smoothed(column.subarray(wait, wait + length).map((value, n) => (value - baseline[wait + n]) / size));
    });
  }

  private async record(steps: number, size: number, wait: number): Promise<Float64Array[]> {
    const { dt, firstStep } = this;
    const { input, output } = this.question;
    const record = output === undefined ? [shadowOf(input), input] : [output];
    // Just before the step's time, so that an instance with shorter steps of its own does not see it early.
    const injection = { path: input, time: (firstStep + wait - 1e-4) * dt, size };
    const request = { ...this.request, record, injection, tmax: (firstStep + steps - 1) * dt };
    const columns = record.map(() => new Float64Array(steps));
    let row = -firstStep;
    const { outcome, diagnostics } = await this.run(request, (event) => {
      if (event.type !== "rows") return;
      for (let at = 0; at < event.values.length; at += record.length + 1, row++) {
        if (row < 0 || row >= steps) continue;
        for (let k = 0; k < record.length; k++) columns[k][row] = event.values[at + 1 + k];
      }
    });
    if (outcome !== "done") throw new RunCutShort(errorsIn(diagnostics), size !== 0);
    return columns;
  }
}
