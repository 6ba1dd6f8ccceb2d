// Takes the user to a line or a block.
import type { BlockPlace } from "../../core/diagram/generated.ts";
import type { Place } from "../../core/language/source.ts";
import { codeLineOf } from "../documents/content.ts";
import type { ListedProblem } from "../documents/problems.ts";
import { contentOf, pathOf, shownDrawn, type Tab } from "../documents/tab.ts";
import { showPanel } from "../workbench/panels.ts";
import { restorePanes, showPane } from "../workbench/panes.ts";
import { openPath } from "./open-files.ts";

export function revealBlock(tab: Tab, { path, block }: BlockPlace): void {
  const open = tab.getState().submodelPath;
  const samePath = open.length === path.length && open.every((id, at) => id === path[at]);
  restorePanes("bottom");
  const selection = { blocks: [block], wires: [] };
  tab.setState({ showsDeck: false, submodelPath: samePath ? open : path, selection, revealBlock: { block } });
}

/** The range is in the file. A place in an included file opens that file. */
export async function revealPlace(tab: Tab, { file, range }: Place): Promise<void> {
  const own = file === pathOf(tab.getState());
  // What is not a file is one of the run's own values or signals.
  if (!own && !/^([A-Za-z]:)?[\\/]/.test(file)) return showPanel("setup");
  const target = own ? tab : await openPath(file);
  if (!target) return;
  restorePanes("bottom");
  const state = target.getState();
  const [start, end] = [range.start, range.end].map((position) => ({
    line: (shownDrawn(state) && codeLineOf(contentOf(state), position.line)) ?? 0,
    column: position.column,
  }));
  if (!start.line) return target.setState({ showsDeck: !!contentOf(state).drawn, revealText: range });
  showPane("text");
  target.setState({ revealText: { start, end: end.line ? end : start } });
}

export function revealProblem(tab: Tab, problem: ListedProblem): void {
  const { path, block } = problem;
  if (!path || block === undefined) revealPlace(tab, problem);
  else {
    revealBlock(tab, { path, block });
    showPanel("inspector");
  }
}
