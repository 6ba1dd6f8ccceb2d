import { Code, FilePlus, type LucideIcon, Maximize2, Minimize2, PanelLeft, PanelRight } from "lucide-react";
import { type Command, findCommand, runCommand } from "../commands/registry.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { CommandButton } from "../controls/CommandButton.tsx";
import { BarDivider } from "../controls/layout.tsx";
import { Menu } from "../controls/Menu.tsx";
import { Tooltip } from "../controls/Tooltip.tsx";
import type { Pane } from "../documents/pane-types.ts";
import { isDocument, isEditable, shownDrawn, useTabState } from "../documents/tab.ts";
import { toolbarItems } from "../workbench/panels.ts";
import { isOpen, maximisedPaneOf } from "../workbench/panes.ts";
import { DocumentBoundary } from "./Dock.tsx";

function PaneToggle({ pane, icon, children }: { pane: Pane; icon: LucideIcon; children: string }) {
  const { id, title, keys } = findCommand(`view.${pane}`) as Command;
  const pressed = useTabState((state) => isOpen(state, pane));
  return (
    <Tooltip content={title} keys={keys?.[0]}>
      <Button variant="quiet" icon={icon} aria-label={children} aria-pressed={pressed} onClick={() => runCommand(id)}>
        <span>{children}</span>
      </Button>
    </Tooltip>
  );
}

function FillButton() {
  const filled = !!useTabState(maximisedPaneOf);
  return (
    // The press leaves the focus where it is, which decides what fills the window.
    <CommandButton
      id="view.fill"
      icon={filled ? Minimize2 : Maximize2}
      pressed={filled}
      onMouseDown={(event) => event.preventDefault()}
    />
  );
}

function HistoryButtons() {
  return (
    <>
      <CommandButton id="edit.undo" disabled={useTabState(({ history }) => !history.past.length)} />
      <CommandButton id="edit.redo" disabled={useTabState(({ history }) => !history.future.length)} />
    </>
  );
}

export function Toolbar() {
  const isDrawn = useTabState((state) => !!shownDrawn(state));
  const runs = useTabState(isDocument);
  if (!useTabState(isEditable)) return null;
  return (
    <section className="toolbar" aria-label="Toolbar" data-region="toolbar">
      <Menu items={[{ command: "file.new-diagram" }, { command: "file.new-model" }]}>
        <IconButton icon={FilePlus} label="New" />
      </Menu>
      <CommandButton id="file.open" />
      <CommandButton id="file.save" />
      <BarDivider />
      <HistoryButtons />
      <BarDivider />
      {runs &&
        toolbarItems.map(({ id, Component }) => (
          <DocumentBoundary key={id} name="A part of the toolbar">
            <Component />
          </DocumentBoundary>
        ))}
      <span className="spacer" />
      <div className="pane-toggles">
        {isDrawn && (
          <PaneToggle pane="left" icon={PanelLeft}>
            Blocks
          </PaneToggle>
        )}
        {isDrawn && (
          <PaneToggle pane="text" icon={Code}>
            Text
          </PaneToggle>
        )}
        {runs && (
          <PaneToggle pane="right" icon={PanelRight}>
            {isDrawn ? "Inspector" : "Setup"}
          </PaneToggle>
        )}
        {runs && <FillButton />}
      </div>
    </section>
  );
}
