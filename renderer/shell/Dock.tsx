import { ChevronsLeft, ChevronsRight } from "lucide-react";
import { Tabs } from "radix-ui";
import { type ReactNode, useState } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import { IconButton } from "../controls/Button.tsx";
import type { Dock } from "../documents/pane-types.ts";
import { contentOf, createTab, isDocument, type TabState, useTabState } from "../documents/tab.ts";
import { useWorkspace } from "../documents/workspace.ts";
import { type PanelDefinition, panels, showPanel, useFrontPanels } from "../workbench/panels.ts";
import { choosePane, isOpen } from "../workbench/panes.ts";
import { PanelBoundary } from "./PanelBoundary.tsx";

/** Stands in for a tab while the start page is on show. */
const NO_TAB = createTab({ text: "" }, { kind: "waveform", name: "" });

/** The panels that a dock has for the document in front, and the one on show: none while the dock is folded. */
export function useDock(dock: Dock): { offered: PanelDefinition[]; front?: string } {
  const tab = useWorkspace(({ active }) => active ?? NO_TAB);
  const offeredTo = (state: TabState): PanelDefinition[] =>
    isDocument(state) ? panels.filter((panel) => panel.dock === dock && (panel.when?.(state) ?? true)) : [];
  const offered = useStore(tab, useShallow(offeredTo));
  const open = useStore(tab, (state) => isOpen(state, dock));
  const wanted = useFrontPanels((front) => front[dock]);
  return { offered, front: open ? (offered.find(({ id }) => id === wanted) ?? offered[0])?.id : undefined };
}

/** A boundary that tries again after each edit. Its children are not rendered again for that. */
export function DocumentBoundary({ name, children }: { name: string; children: ReactNode }) {
  return (
    <PanelBoundary name={name} resetOn={useTabState(contentOf)}>
      {children}
    </PanelBoundary>
  );
}

/** Ties a dock's tabs to its panels. The child must hold both. */
export function DockRoot({ dock, children }: { dock: Dock; children: ReactNode }) {
  return (
    <Tabs.Root asChild value={useDock(dock).front ?? ""} onValueChange={showPanel} activationMode="manual">
      {children}
    </Tabs.Root>
  );
}

export function DockTabs({ dock }: { dock: Dock }) {
  const { offered, front } = useDock(dock);
  return (
    <Tabs.List className="dock-tabs" aria-label={`Panels of the ${dock} panel`}>
      {offered.map(({ id, title, Badge }) => (
        <Tabs.Trigger key={id} value={id} className="dock-tab" {...(!front && { "aria-controls": undefined })}>
          {title}
          {Badge && <Badge />}
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  );
}

export function DockPanels({ dock }: { dock: Dock }) {
  const { offered, front } = useDock(dock);
  // A panel that has been in front stays mounted behind the others, and keeps what was typed in it.
  const [visited] = useState(() => new Set<string | undefined>());
  visited.add(front);
  return offered.map(({ id, title, Component }) => (
    <Tabs.Content key={id} value={id} className="dock-content" tabIndex={-1} forceMount hidden={id !== front}>
      {visited.has(id) && (
        <DocumentBoundary name={title}>
          <Component />
        </DocumentBoundary>
      )}
    </Tabs.Content>
  ));
}

export function SideDock({ dock }: { dock: "left" | "right" }) {
  return (
    <DockRoot dock={dock}>
      <section className="dock" data-region={dock} aria-label={`${dock} panel`}>
        <div className="dock-bar">
          <DockTabs dock={dock} />
          <IconButton
            icon={dock === "left" ? ChevronsLeft : ChevronsRight}
            label={`Fold the ${dock} panel`}
            className="dock-fold"
            onClick={() => choosePane(dock, false)}
          />
        </div>
        <DockPanels dock={dock} />
      </section>
    </DockRoot>
  );
}
