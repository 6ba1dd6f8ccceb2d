// What a tab holds for the debugger.
import type { PauseRequest } from "../../core/debug/commands.ts";
import type { IdleBreakpoint, Pause } from "../../core/debug/reports.ts";
import type { BlockPlace } from "../../core/diagram/generated.ts";

export type BreakpointTarget =
  /** A line of the whole file, as it now stands. */
  | { kind: "line"; line: number }
  | { kind: "block"; place: BlockPlace }
  | { kind: "time"; time: number }
  | { kind: "condition"; expression: string; instance?: string };

/** A breakpoint as the user has set it. */
export type UserBreakpoint = BreakpointTarget & { id: string; enabled: boolean };

/** It outlasts the runs. */
export interface DebugChoices extends Pick<PauseRequest, "instance" | "watches" | "pages"> {
  marks: readonly UserBreakpoint[];
  /** Fills in the form for a breakpoint. `replaces` is the id of the one being changed. */
  proposal?: { expression: string; instance: string; replaces?: string };
}

/** A part of the state of a debugged run. */
export interface DebugProgress {
  /** It stays for a moment after the run has gone on, so that a short step does not blink. */
  pause?: Pause;
  resumed?: boolean;
  idle?: readonly IdleBreakpoint[];
}
