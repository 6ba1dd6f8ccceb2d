// The registries of panels, toolbar items and additions to the editors. Their components may call `useTab`.
import type { Extension } from "@codemirror/state";
import type { ComponentType } from "react";
import { create } from "zustand";
import type { CanvasProps } from "../canvas/state/canvas-types.ts";
import { registerCommands } from "../commands/registry.ts";
import type { Dock } from "../documents/pane-types.ts";
import type { Tab, TabState } from "../documents/tab.ts";
import { isDocument } from "../documents/tab.ts";
import { focusRegion } from "./focus.ts";
import { endCompactScope, showPane } from "./panes.ts";
import { onTab } from "./tab-command.ts";

export interface PanelDefinition {
  id: string;
  title: string;
  dock: Dock;
  /** Its place among the dock's tabs. */
  order: number;
  Component: ComponentType;
  /** Shown after the title: a count, say. */
  Badge?: ComponentType;
  /** The page of docs/ that F1 opens while the focus is in the panel. */
  helpPage?: string;
  /** Whether the panel has anything to do with this document. */
  when?(state: TabState): boolean;
}

export interface ToolbarItem {
  id: string;
  /** From left to right. Run is at 50. */
  order: number;
  Component: ComponentType;
}

/** Hooks that the editors call on each render. They must be registered before the window is first drawn. */
export interface EditorAddition {
  /** For the text that is on show. It should keep its identity between renders. */
  useTextExtension?(tab: Tab): Extension;
  /** Menu items are added to those of other additions; any other property that is given replaces theirs. */
  useCanvasProps?(
    tab: Tab,
  ): Pick<CanvasProps, "wireValues" | "breakpoints" | "currentBlock" | "blockMenu" | "wireMenu">;
}

export const panels: PanelDefinition[] = [];
export const toolbarItems: ToolbarItem[] = [];
export const editorAdditions: EditorAddition[] = [];

export function registerPanel(panel: PanelDefinition): void {
  panels.push(panel);
  panels.sort((a, b) => a.order - b.order);
  const run = (): void => {
    showPanel(panel.id);
    focusRegion(panel.dock);
  };
  const when = (state: TabState): boolean => isDocument(state) && (panel.when?.(state) ?? true);
  registerCommands([{ id: `panel.${panel.id}`, title: `Show ${panel.title}`, category: "View", ...onTab(run, when) }]);
}

export function registerToolbarItem(item: ToolbarItem): void {
  toolbarItems.push(item);
  toolbarItems.sort((a, b) => a.order - b.order);
}

export function registerEditorAddition(addition: EditorAddition): void {
  editorAdditions.push(addition);
}

/** The panel that is in front in each dock. */
export const useFrontPanels = create<Partial<Record<Dock, string>>>(() => ({}));

export function showPanel(id: string): void {
  const dock = panels.find((panel) => panel.id === id)?.dock;
  if (!dock) return;
  useFrontPanels.setState({ [dock]: id });
  showPane(dock);
  if (dock === "bottom" && id !== "scope") endCompactScope();
}
