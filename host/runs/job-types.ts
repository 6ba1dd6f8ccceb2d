// What the host and a run process say to each other, in frames, over pipes of their own.

import type { RunOrder } from "../../core/protocol/requests.ts";
import type { RunEvent } from "../../core/protocol/run-events.ts";
import type { RunRequest } from "../../core/run/request/run-types.ts";
import type { PluginReport } from "../plugins/plugin-types.ts";

/** File descriptors in the run process. Standard output and error are left to plugins. */
export const PIPES = { orders: 3, reports: 4, watchdog: 5 } as const;

export interface RunJob extends Pick<RunOrder, "debug" | "excerpt"> {
  type: "run";
  request: RunRequest;
  plugins: string[];
  /** The files that the window may read. The command line, which gives none, may read any. */
  readable?: string[];
}

export type Job = RunJob | { type: "inspect"; plugin: string };

export type Order = Job | { type: "continue" } | { type: "stop" } | { type: "message"; message: unknown };

export type Report =
  | RunEvent
  /** Node has started. */
  | { type: "ready" }
  /** The process waits for `continue` or `stop`. This is its back-pressure, and its moment to take messages. */
  | { type: "checkpoint" }
  | PluginReport;

/** From the watchdog: the process has been in one call of this entry for so long. Entry 0 is our own code. */
export interface Heartbeat {
  entry: number;
  seconds: number;
}
