// What a tab remembers for the debugger.

import type { Pause } from "../../core/debug/reports.ts";
import type { DebugChoices } from "../documents/debug-types.ts";
import type { Tab, TabState } from "../documents/tab.ts";
import { isDebugging } from "../documents/tab.ts";

const NO_CHOICES: DebugChoices = { marks: [], watches: [], pages: [] };

export const choicesOf = (state: TabState): DebugChoices => state.debug ?? NO_CHOICES;

export function choose(tab: Tab, change: Partial<DebugChoices>): void {
  tab.setState((state) => ({ debug: { ...choicesOf(state), ...change } }));
}

export const pauseOf = (state: TabState): Pause | undefined =>
  isDebugging(state) ? state.run?.debug?.pause : undefined;

export const isAtFault = (state: TabState): boolean => pauseOf(state)?.reason.kind === "fault";

/** Why a breakpoint could not pause the latest run. */
export const idleReason = ({ run }: TabState, id: string): string | undefined =>
  run?.debug?.idle?.find((idle) => idle.id === id)?.why;
