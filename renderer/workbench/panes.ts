// Which panes stand open around a document. Each tab has its own, so that a run in one takes no room from another.
import type { MaximisablePane, Pane, Panes } from "../documents/pane-types.ts";
import type { Tab, TabState } from "../documents/tab.ts";
import { activeTab } from "../documents/workspace.ts";
import { updateSettings, useSettings } from "./settings.ts";

/** A document opens with the side panes that the user last chose, and with the bottom one folded. */
export function panesOf({ panes }: TabState): Panes {
  return panes ?? { open: useSettings.getState().panes };
}

export const isOpen = (state: TabState, pane: Pane): boolean => panesOf(state).open.includes(pane);

export const maximisedPaneOf = (state: TabState): MaximisablePane | undefined => state.panes?.filled?.by;

function changePanes(change: (panes: Panes) => Panes, tab = activeTab()): void {
  if (!tab) return;
  const before = panesOf(tab.getState());
  const panes = change(before);
  if (panes !== before) tab.setState({ panes });
}

function restored(panes: Panes): Panes {
  return panes.filled ? { open: panes.filled.before, compactScope: panes.compactScope } : panes;
}

function withPane<Name extends Pane>(open: readonly Name[], pane: Name, shown: boolean): Name[] {
  const others = open.filter((other) => other !== pane);
  return shown ? [...others, pane] : others;
}

export function showPane(pane: Pane, shown = true): void {
  changePanes((now) => {
    if (now.open.includes(pane) === shown) return now;
    // The right panel can stand beside whatever fills the window, so that a large plot can follow a slider.
    const panes = pane === "right" ? now : restored(now);
    return { ...panes, open: withPane(panes.open, pane, shown) };
  });
}

/** The user's own choice, which documents opened later follow. */
export function choosePane(pane: Pane, shown: boolean): void {
  showPane(pane, shown);
  if (pane !== "bottom") updateSettings({ panes: withPane(useSettings.getState().panes, pane, shown) });
}

export function maximisePane(by: MaximisablePane): void {
  changePanes((now) => ({ ...now, open: by === "main" ? [] : [by], filled: { by, before: restored(now).open } }));
}

/** With `only`, nothing happens unless it is that which fills the window. */
export function restorePanes(only?: MaximisablePane): void {
  changePanes((now) => (only && now.filled?.by !== only ? now : restored(now)));
}

/** Shows a document and its plots, and nothing else. */
export function showCompactScope(tab: Tab): void {
  changePanes(() => ({ open: ["bottom"], compactScope: true }), tab);
}

export function endCompactScope(): void {
  changePanes((now) => (now.compactScope ? { ...now, compactScope: false } : now));
}
