import { BookOpen, CircleHelp, Keyboard, Search } from "lucide-react";
import { findModelsSection } from "../../core/atp/case/models-section.ts";
import { definitionOf } from "../../core/blocks/library.ts";
import { byId, diagramAt } from "../../core/diagram/document.ts";
import { type Command, registerCommands } from "../commands/registry.ts";
import { caseNumberOf } from "../documents/options.ts";
import type { Pane } from "../documents/pane-types.ts";
import { contentOf, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { activate, activeTab, openTabs } from "../documents/workspace.ts";
import { type HelpTopic, showHelp } from "../help/help-state.ts";
import { chooseTheme, type ThemeChoice, themeChoice } from "../theme/theme.ts";
import { focusedRegion, focusNextRegion, focusRegion } from "../workbench/focus.ts";
import { panels, useFrontPanels } from "../workbench/panels.ts";
import { choosePane, isOpen, maximisedPaneOf, maximisePane, restorePanes, showPane } from "../workbench/panes.ts";
import { updateSettings } from "../workbench/settings.ts";
import { onTab } from "../workbench/tab-command.ts";
import { showAbout } from "./About.tsx";
import { showCommandPalette } from "./CommandPalette.tsx";
import { showShortcutSheet } from "./ShortcutSheet.tsx";

/** What F1 opens: the panel that has the focus, the keyword under the cursor, or the selected block. */
function topicAtFocus(state: TabState | undefined): HelpTopic {
  if (!state) return { page: "workbench" };
  if (state.kind === "waveform") return { page: "scope" };
  if (state.kind === "source") return { page: "plugins" };
  const region = focusedRegion();
  if (region === "bottom") {
    const front = useFrontPanels.getState().bottom ?? "scope";
    return { page: panels.find(({ id }) => id === front)?.helpPage ?? "workbench" };
  }
  const drawn = shownDrawn(state);
  if (drawn && region !== "text") {
    const block = byId(diagramAt(drawn.drawing, state.submodelPath)?.blocks ?? [], state.selection.blocks[0] ?? "");
    const word = block && definitionOf(block.kind)?.title;
    return word ? { page: "blocks", word } : { page: "diagrams" };
  }
  const { line, word } = state.cursor;
  const onCard =
    !drawn &&
    state.kind === "case" &&
    !findModelsSection(contentOf(state).text, caseNumberOf(state))?.lines.includes(line);
  return { page: onCard ? "cases" : "language", word };
}

function ofActiveTab(test: (state: TabState) => unknown): () => boolean {
  return () => {
    const tab = activeTab();
    return !!tab && !!test(tab.getState());
  };
}

function paneCommand(pane: Pane, title: string, keys?: string[]): Command {
  const checked = ofActiveTab((state) => isOpen(state, pane));
  const toggle = (): void => {
    if (checked() && focusedRegion() === pane) {
      // Leaving a field or the text takes in what was typed there, which taking it away would not.
      (document.activeElement as HTMLElement).blur();
      focusRegion("main");
    }
    choosePane(pane, !checked());
  };
  return {
    id: `view.${pane}`,
    title,
    category: "View",
    menuGroup: 3,
    keys,
    checked,
    ...onTab(toggle),
  };
}

function focusCommand(region: Pane | "main", title: string, key: string): Command {
  const run = (tab: Tab): void => {
    if (region !== "main") showPane(region);
    else if (maximisedPaneOf(tab.getState()) !== "main") restorePanes();
    focusRegion(region);
  };
  return { id: `view.focus-${region}`, title, category: "View", keys: [key], ...onTab(run) };
}

function themeCommand(theme: ThemeChoice, title: string): Command {
  const run = (): void => {
    chooseTheme(theme);
    updateSettings({ theme });
  };
  return {
    id: `view.theme-${theme}`,
    title,
    category: "View",
    menuGroup: 5,
    checked: () => themeChoice() === theme,
    run,
  };
}

function turnTab(step: 1 | -1): void {
  const tabs = openTabs();
  const active = activeTab();
  activate(tabs.at(active ? (tabs.indexOf(active) + step) % tabs.length : Math.min(step, 0)));
}

/** Fills the window with the text or the bottom panel if the focus is there, and else with the diagram. */
function toggleFill(tab: Tab): void {
  if (maximisedPaneOf(tab.getState())) {
    restorePanes();
    return;
  }
  const region = focusedRegion();
  const inBottom = (region === "bottom" || region === "tabs") && isOpen(tab.getState(), "bottom");
  const filler = inBottom ? "bottom" : region === "text" ? "text" : "main";
  maximisePane(filler);
  if (region !== filler) focusRegion(filler);
}

const hasTabs = (): boolean => openTabs().length > 0;

registerCommands([
  {
    id: "view.commands",
    title: "Command palette…",
    category: "View",
    menuGroup: 1,
    icon: Search,
    keys: ["Mod+K", "Mod+Shift+P"],
    run: showCommandPalette,
  },
  paneCommand("left", "Palette of blocks", ["Mod+B"]),
  paneCommand("text", "Text beside the diagram", ["Mod+E"]),
  paneCommand("right", "Inspector and Run setup", ["Mod+Alt+B"]),
  paneCommand("bottom", "Bottom panel", ["Mod+J"]),
  {
    id: "view.fill",
    title: "Fill the window with the diagram, text or plot",
    category: "View",
    menuGroup: 3,
    keys: ["F4"],
    checked: ofActiveTab(maximisedPaneOf),
    ...onTab(toggleFill),
  },
  {
    id: "view.next-tab",
    title: "Next tab",
    category: "View",
    menuGroup: 4,
    keys: ["Ctrl+Tab", "Mod+PageDown"],
    enabled: hasTabs,
    run: () => turnTab(1),
  },
  {
    id: "view.previous-tab",
    title: "Previous tab",
    category: "View",
    menuGroup: 4,
    keys: ["Ctrl+Shift+Tab", "Mod+PageUp"],
    enabled: hasTabs,
    run: () => turnTab(-1),
  },
  {
    id: "view.next-region",
    title: "Go to the next panel",
    category: "View",
    keys: ["F6"],
    run: () => focusNextRegion(1),
  },
  {
    id: "view.previous-region",
    title: "Go to the previous panel",
    category: "View",
    keys: ["Shift+F6"],
    run: () => focusNextRegion(-1),
  },
  focusCommand("left", "Go to the left panel", "Mod+1"),
  focusCommand("main", "Go to the diagram or text", "Mod+2"),
  focusCommand("right", "Go to the right panel", "Mod+3"),
  focusCommand("bottom", "Go to the bottom panel", "Mod+4"),
  themeCommand("system", "Theme of the system"),
  themeCommand("light", "Light theme"),
  themeCommand("dark", "Dark theme"),
  {
    id: "help.context",
    title: "Help",
    category: "Help",
    menuGroup: 1,
    icon: CircleHelp,
    keys: ["F1"],
    run: () => showHelp(topicAtFocus(activeTab()?.getState())),
  },
  {
    id: "help.tutorial",
    title: "Tutorial",
    category: "Help",
    menuGroup: 1,
    icon: BookOpen,
    run: () => showHelp({ page: "tutorial" }),
  },
  {
    id: "help.blocks",
    title: "Block reference",
    category: "Help",
    menuGroup: 1,
    run: () => showHelp({ page: "blocks" }),
  },
  {
    id: "help.language",
    title: "Language reference",
    category: "Help",
    menuGroup: 1,
    run: () => showHelp({ page: "language" }),
  },
  {
    id: "help.shortcuts",
    title: "Keyboard shortcuts",
    category: "Help",
    menuGroup: 2,
    icon: Keyboard,
    keys: ["Mod+/"],
    run: showShortcutSheet,
  },
  { id: "help.about", title: "About MODELS Studio", category: "Help", menuGroup: 3, run: showAbout },
]);
