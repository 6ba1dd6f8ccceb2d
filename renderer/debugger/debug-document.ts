// Runs a tab's document under the debugger, and keeps the run told of what the user wants to see.
import type { DebugCommand, Motion, PauseRequest } from "../../core/debug/commands.ts";
import type { DebugReport, Frame } from "../../core/debug/reports.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { revealPlace } from "../actions/reveal.ts";
import type { DebugProgress } from "../documents/debug-types.ts";
import { isCurrent } from "../documents/run-inputs.ts";
import { contentOf, isDebugging, pathOf, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { runDocument } from "../runs/run-document.ts";
import { showPanel } from "../workbench/panels.ts";
import { samePath, userBreakpointsOf } from "./breakpoints.ts";
import { choicesOf, choose } from "./debug-state.ts";
import { blockOfFrame, breakpointsFor, fileLineOfFrame, pathsOnShow, shownLine } from "./places.ts";

/** A step that takes longer than this shows as running. */
const RUNNING_DELAY_MS = 250;

function pauseRequestOf(state: TabState): PauseRequest {
  const { instance, watches, pages } = choicesOf(state);
  return { instance, watches, pages, paths: pathsOnShow(state) };
}

export function command(tab: Tab, message: DebugCommand): void {
  tab.getState().run?.handle?.send(message);
}

function progress(tab: Tab, change: DebugProgress): void {
  tab.setState(({ run }) => ({ run: run && { ...run, debug: { ...run.debug, ...change } } }));
}

/** Brings the frame's block and line into view, and leaves the focus and the selection alone. */
function follow(tab: Tab, frame: Frame | undefined): void {
  const state = tab.getState();
  const line = fileLineOfFrame(state, frame);
  if (!line || !shownDrawn(state)) return;
  const place = blockOfFrame(state, frame);
  // The end of a submodel's EXEC maps to the submodel's own block, but its inside is what there is to see.
  const path = place && /^ENDEXEC$/i.test(frame?.text ?? "") ? [...place.path, place.block] : place?.path;
  if (!shownLine(state, line)) tab.setState({ showsDeck: true });
  else if (path && !samePath(path, state.submodelPath))
    tab.setState({ submodelPath: path, selection: { blocks: [], wires: [] } });
  if (place && path === place.path) tab.setState({ revealBlock: { block: place.block } });
}

export function showFrame(tab: Tab, frame: Frame): void {
  choose(tab, { instance: frame.path });
  if (frame.place && frame.place.file !== pathOf(tab.getState())) revealPlace(tab, frame.place);
  else follow(tab, frame);
}

function take(tab: Tab, report: DebugReport): void {
  const { pause, resumed } = tab.getState().run?.debug ?? {};
  if (report.type === "idle") progress(tab, { idle: report.breakpoints });
  else if (report.type === "resumed") {
    progress(tab, { resumed: true });
    if (choicesOf(tab.getState()).instance !== undefined) choose(tab, { instance: undefined });
    setTimeout(
      () => tab.getState().run?.debug?.pause === pause && progress(tab, { pause: undefined }),
      RUNNING_DELAY_MS,
    );
  } else {
    progress(tab, { pause: report, resumed: false });
    // Otherwise it is the same pause, looked at anew.
    if (pause && !resumed) return;
    follow(tab, report.stack.at(-1));
    if (!pause || report.reason.kind !== "step") showPanel("debugger");
  }
}

function start(tab: Tab, motion: Motion, withBreakpoints: boolean): Promise<void> {
  choose(tab, { instance: undefined });
  return runDocument(tab, {
    extend(order) {
      const state = tab.getState();
      const breakpoints = withBreakpoints ? breakpointsFor(state, contentOf(state)) : [];
      return { ...order, debug: { breakpoints, motion, interest: pauseRequestOf(state) } };
    },
    onEvent(event) {
      if (event.type === "message") take(tab, event.message as DebugReport);
    },
  });
}

/** With no breakpoint to run to, it pauses at the first statement. */
export function debugDocument(tab: Tab): Promise<void> {
  return start(tab, userBreakpointsOf(tab.getState()).some(({ enabled }) => enabled) ? "continue" : "into", true);
}

export const debugFromStart = (tab: Tab): Promise<void> => start(tab, "into", true);

/** An ordinary run keeps too little of the past to be inspected, so it is repeated up to its fault. */
export const inspectFault = (tab: Tab): Promise<void> => start(tab, "continue", false);

/** The fault that ended the latest run, if running again would meet it again. */
export function lastFault(state: TabState): Diagnostic | undefined {
  const { run } = state;
  if (run?.status !== "failed" || !isCurrent(state, run)) return undefined;
  return run.diagnostics.findLast(({ severity, runtime }) => severity === "error" && runtime);
}

export function sendDebugChanges(): void {
  followTabs((tab) => {
    let sources: unknown[] = [];
    let sent = { handle: tab.getState().run?.handle, breakpoints: "", interest: "" };
    return () => {
      const state = tab.getState();
      const { run } = state;
      if (!run || !isDebugging(state)) return;
      const now = [run.handle, run.debug?.pause, state.debug, contentOf(state), state.submodelPath, state.showsDeck];
      if (now.every((source, at) => source === sources[at])) return;
      sources = now;
      const [breakpoints, interest] = [breakpointsFor(state, run.content), pauseRequestOf(state)];
      const before = sent;
      sent = { handle: run.handle, breakpoints: JSON.stringify(breakpoints), interest: JSON.stringify(interest) };
      // A new run has been given both with its order.
      if (before.handle !== run.handle) return;
      if (before.breakpoints !== sent.breakpoints) command(tab, { type: "breakpoints", breakpoints });
      if (before.interest !== sent.interest) command(tab, { type: "look", interest });
    };
  });
}
