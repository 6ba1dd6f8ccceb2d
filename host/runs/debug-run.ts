// Joins the debugger to the run process's pipes.
import { type DebugCommand, type DebugSetup, debugCommand } from "../../core/debug/commands.ts";
import { createDebugger } from "../../core/debug/debugger.ts";
import type { DebugReport } from "../../core/debug/reports.ts";
import type { RunEvent, RunRows } from "../../core/protocol/run-events.ts";
import type { Stepper } from "../../core/run/request/run-types.ts";
import { RunStopped } from "./control.ts";

interface Pipes {
  send(event: RunEvent): void;
  sendVariables(stepper: Stepper): void;
  /** Throws RunStopped. */
  wait(): unknown;
}

export function debugRun(setup: DebugSetup, pipes: Pipes) {
  let stepper: Stepper;
  // A pause comes in the middle of a batch of rows. These tell how far that has been filled, and how far sent.
  let batch: Float64Array = new Float64Array(0);
  let filled = 0;
  let sent = 0;
  let atFault = false;
  let shownStep = -1;

  function report(message: DebugReport): void {
    if (message.type === "paused") {
      const progress = message.step / (stepper.lastStep + 1);
      pipes.send({ type: "rows", values: batch.subarray(sent, filled), progress });
      if (message.step !== shownStep) pipes.sendVariables(stepper);
      sent = filled;
      shownStep = message.step;
      atFault = message.reason.kind === "fault";
    }
    pipes.send({ type: "message", message });
  }

  function wait(): DebugCommand {
    try {
      return debugCommand.parse(pipes.wait());
    } catch (error) {
      // The run is over either way, and its outcome is the fault.
      if (atFault && error instanceof RunStopped) return { type: "resume", motion: "continue" };
      throw error;
    }
  }

  const { hooks, attach, take, finish } = createDebugger(setup, { report, wait });
  return {
    hooks,
    finish,
    take: (message: unknown): void => take(debugCommand.parse(message)),
    attach(prepared: Stepper): Stepper {
      stepper = prepared;
      const read = (rows: Float64Array, at: number): void => {
        prepared.read(rows, at);
        batch = rows;
        filled = at + prepared.channels.length + 1;
      };
      return { ...attach(prepared), read };
    },
    /** A whole batch, less the rows that went out at its pauses. */
    unsent(event: RunRows): RunRows {
      const values = event.values.subarray(sent);
      filled = 0;
      sent = 0;
      return { ...event, values };
    },
  };
}
