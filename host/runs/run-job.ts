// One run, as the run process does it.
import { excerptOf } from "../../core/debug/excerpt.ts";
import type { RunEnded, RunEvent } from "../../core/protocol/run-events.ts";
import type { Stepper } from "../../core/run/request/run-types.ts";
import type { ForeignLibrary } from "../../core/simulation/foreign.ts";
import { Access } from "../files/access.ts";
import { fileReader } from "../files/find-file.ts";
import type { Control } from "./control.ts";
import type { debugRun } from "./debug-run.ts";
import type { RunJob } from "./job-types.ts";
import { performRun } from "./perform-run.ts";
import { variableTree } from "./variable-tree.ts";

const CHECKPOINT_MS = 15;
const CHECKPOINT_VALUES = 32_768;
const MOST_HELD_LINES = 1000;

/**
 * Rows that are held back die with a process that a plugin crashes. So the first 4096 go one by one, and later batches
 * grow with the run: a crash loses at most one row in 4096, and a long run pays little.
 */
const crashSafeBatchSize = (rowsSoFar: number): number => 1 + Math.floor(rowsSoFar / 4096);

/** Gathers the lines of `write` into few frames. */
export class Output {
  private lines: string[] = [];
  private channel: 0 | 1 | 2 = 0;
  private readonly control: Control;
  private readonly mostHeld: number;

  constructor(control: Control, mayCrash: boolean) {
    this.control = control;
    this.mostHeld = mayCrash ? 1 : MOST_HELD_LINES;
  }

  readonly write = (channel: 0 | 1 | 2, line: string): void => {
    if (channel !== this.channel) this.flush();
    this.channel = channel;
    if (this.lines.push(line) >= this.mostHeld) this.flush();
  };

  flush(): void {
    if (this.lines.length) this.control.send({ type: "output", channel: this.channel, lines: this.lines });
    this.lines = [];
  }
}

export function runJob(
  job: RunJob,
  control: Control,
  output: Output,
  foreign?: ForeignLibrary,
  makeDebugger?: typeof debugRun,
): RunEnded {
  const access = job.readable && new Access(job.readable);
  const files = fileReader(access && ((name, from) => access.find(name, from)));
  let lastCheckpoint: number | undefined;
  let valuesSince = 0;
  let sentTree = "";

  function sendVariables(stepper: Stepper): void {
    // Only a window has a use for them.
    const view = access && stepper.view();
    const tree = view && variableTree(view);
    if (!tree || JSON.stringify(tree) === sentTree) return;
    sentTree = JSON.stringify(tree);
    control.send({ type: "variables", tree });
  }

  function send(event: RunEvent): void {
    output.flush();
    control.send(event);
  }

  const { debug, excerpt } = job;
  const debugged = debug && makeDebugger?.(debug, { send, sendVariables, wait: () => control.waitForMessage() });

  return performRun(
    job.request,
    { files, foreign, write: output.write, ...debugged?.hooks },
    {
      batchRows: foreign && crashSafeBatchSize,
      adapt: (stepper) => debugged?.attach(stepper) ?? (excerpt ? excerptOf(stepper, excerpt) : stepper),
      onEvent(event) {
        send(event.type === "rows" && debugged ? debugged.unsent(event) : event);
        if (event.type === "rows") valuesSince += event.values.length;
      },
      afterRows(stepper, last) {
        if (last) debugged?.finish();
        if (last) return sendVariables(stepper);
        const first = lastCheckpoint === undefined;
        if (!first && valuesSince < CHECKPOINT_VALUES && performance.now() - (lastCheckpoint ?? 0) < CHECKPOINT_MS)
          return;
        for (const message of control.checkpoint()) debugged?.take(message);
        if (first) sendVariables(stepper);
        lastCheckpoint = performance.now();
        valuesSince = 0;
      },
    },
  );
}
