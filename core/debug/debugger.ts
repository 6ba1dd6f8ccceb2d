import { plainStepper } from "../run/request/plain-stepper.ts";
import type { Stepper } from "../run/request/run-types.ts";
import type { Environment } from "../simulation/engine-types.ts";
import type { DebugCommand, DebugSetup } from "./commands.ts";
import { Points } from "./points.ts";
import { type DebugLink, DebugSession } from "./session.ts";

export interface Debugger {
  /** To be part of the environment in which the run is prepared. */
  hooks: Pick<Environment, "onGate" | "onStatement">;
  /** Gives the stepper to advance in place of the prepared one. */
  attach(stepper: Stepper): Stepper;
  /** Takes a command between two steps. */
  take(command: DebugCommand): void;
  /** To be called when the last row has been read. */
  finish(): void;
}

export function createDebugger(setup: DebugSetup, link: DebugLink): Debugger {
  const points = new Points();
  let session: DebugSession | undefined;
  return {
    hooks: {
      onGate: (point, gate) => points.add(point, gate),
      onStatement: (span, view) => session?.reach(span, view),
    },
    attach(stepper) {
      const started = new DebugSession(stepper, points, link, setup);
      session = started;
      return { ...plainStepper(stepper), step: (n) => started.solve(n) };
    },
    take: (command) => session?.take(command),
    finish: () => session?.finish(),
  };
}
