import { ArrowDownToDot, ArrowUpFromDot, Bug, CircleDot, Pause, RedoDot, SkipForward, StepForward } from "lucide-react";
import type { Motion } from "../../core/debug/commands.ts";
import { type Command, registerCommands } from "../commands/registry.ts";
import { isDebugging, isDocument, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { showPanel } from "../workbench/panels.ts";
import { onTab } from "../workbench/tab-command.ts";
import { toggleBreakpoint, toggleLine, userBreakpointsOf } from "./breakpoints.ts";
import { command, debugDocument, debugFromStart, inspectFault, lastFault } from "./debug-document.ts";
import { choose, isAtFault, pauseOf } from "./debug-state.ts";

export const canStep = (state: TabState): boolean => !!pauseOf(state) && !isAtFault(state);
export const canPause = (state: TabState): boolean => isDebugging(state) && !pauseOf(state);

const resume = (tab: Tab, motion: Motion): void => command(tab, { type: "resume", motion });

const moving = (motion: Motion) => onTab((tab) => resume(tab, motion), canStep);

/** With no run under the debugger, a step starts one. */
const stepping = (motion: Motion) =>
  onTab(
    (tab) => (isDebugging(tab.getState()) ? resume(tab, motion) : debugFromStart(tab)),
    (state) => canStep(state) || (isDocument(state) && !isDebugging(state)),
  );

function toggleHere(tab: Tab): void {
  const state = tab.getState();
  const inText = !shownDrawn(state) || document.activeElement?.closest("[data-region=text]");
  if (inText) toggleLine(tab, state.cursor.line);
  else
    for (const block of state.selection.blocks)
      toggleBreakpoint(tab, { kind: "block", place: { path: state.submodelPath, block } });
}

function propose(tab: Tab): void {
  showPanel("debugger");
  choose(tab, { proposal: { expression: "", instance: "" } });
}

const inGroup = (menuGroup: number, commands: Omit<Command, "category">[]): Command[] =>
  commands.map((each) => ({ ...each, category: "Run", menuGroup }));

registerCommands([
  ...inGroup(10, [
    { id: "debug.start", title: "Debug", icon: Bug, keys: ["Ctrl+F5"], ...onTab(debugDocument) },
    { id: "debug.fault", title: "Inspect the fault", ...onTab(inspectFault, (state) => !!lastFault(state)) },
    {
      id: "debug.pause",
      title: "Pause",
      icon: Pause,
      keys: ["F7"],
      ...onTab((tab) => command(tab, { type: "pause" }), canPause),
    },
    { id: "debug.continue", title: "Continue", icon: StepForward, keys: ["F5"], ...moving("continue") },
    { id: "debug.over", title: "Step a statement", icon: RedoDot, keys: ["F10"], ...stepping("over") },
    { id: "debug.into", title: "Step into", icon: ArrowDownToDot, keys: ["F11"], ...stepping("into") },
    { id: "debug.out", title: "Step out", icon: ArrowUpFromDot, keys: ["Shift+F11"], ...moving("out") },
    {
      id: "debug.advance",
      title: "Advance one time step",
      icon: SkipForward,
      keys: ["Ctrl+F10"],
      ...moving("advance"),
    },
  ]),
  ...inGroup(11, [
    { id: "debug.toggle", title: "Toggle breakpoint", icon: CircleDot, keys: ["F9"], ...onTab(toggleHere) },
    { id: "debug.add", title: "Pause at a time or on a condition…", keys: ["Shift+F9"], ...onTab(propose) },
    {
      id: "debug.clear",
      title: "Remove all breakpoints",
      ...onTab(
        (tab) => choose(tab, { marks: [] }),
        (state) => userBreakpointsOf(state).length > 0,
      ),
    },
  ]),
]);
