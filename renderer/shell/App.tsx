import { lazy } from "react";
import { DialogHost } from "../controls/ask.tsx";
import { BusySign } from "../controls/busy.tsx";
import { Notices } from "../controls/notices.tsx";
import { TooltipProvider } from "../controls/Tooltip.tsx";
import { useWorkspace } from "../documents/workspace.ts";
import { useHelp } from "../help/help-state.ts";
import { shell } from "../platform/shell.ts";
import { DockRoot, DocumentBoundary, SideDock, useDock } from "./Dock.tsx";
import { DocumentView } from "./DocumentView.tsx";
import { MenuBar } from "./MenuBar.tsx";
import { PanelBoundary } from "./PanelBoundary.tsx";
import { Split } from "./Split.tsx";
import { StartPage } from "./StartPage.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { TabProvider } from "./TabProvider.tsx";
import "./shell.css";
import "./panels.css";
import { CommandButton } from "../controls/CommandButton.tsx";
import { TabList, TabStrip } from "./TabStrip.tsx";
import { Toolbar } from "./Toolbar.tsx";

const HelpPanel = lazy(() => import("../help/HelpPanel.tsx"));

function Help() {
  return (
    <aside className="dock help-dock" data-region="help" aria-label="Help">
      <PanelBoundary name="Help">
        <HelpPanel />
      </PanelBoundary>
    </aside>
  );
}

export function App() {
  const tab = useWorkspace((workspace) => workspace.active);
  const showsHelp = useHelp(({ trail }) => trail.length > 0);
  const key = tab?.getState().id;
  const showsRight = !!useDock("right").front;
  // Help shares a column with the inspector, which leaves a small screen room for the diagram and its text.
  const rightColumn = (showsRight || showsHelp) && (
    <>
      {showsRight && <SideDock key={key} dock="right" />}
      {showsHelp && <Help />}
    </>
  );
  return (
    <TooltipProvider>
      <TabProvider tab={tab}>
        {/* The tabs of the bottom panel are in the status bar, so that it takes no room while folded. */}
        <DockRoot dock="bottom">
          <div className="app">
            <header className="title-bar">
              {!shell.hasNativeMenus && <MenuBar />}
              <TabStrip />
              <TabList />
              <CommandButton id="view.commands" />
              <CommandButton id="help.context" />
            </header>
            {tab && <Toolbar key={`toolbar ${key}`} />}
            <main className="fill">
              {/* A panel that fails as it is being closed has lost its own boundary by then. */}
              <PanelBoundary name="This part of the window" resetOn={key}>
                <Split
                  id="right"
                  side="right"
                  label="the right panel"
                  size={256}
                  unit="px"
                  least={showsHelp ? 340 : 200}
                  pane={rightColumn}
                >
                  <PanelBoundary key={key} name={tab ? "This document" : "The start page"}>
                    {tab ? <DocumentView /> : <StartPage />}
                  </PanelBoundary>
                </Split>
              </PanelBoundary>
            </main>
            {tab && (
              <DocumentBoundary key={`status ${key}`} name="The status bar">
                <StatusBar />
              </DocumentBoundary>
            )}
          </div>
        </DockRoot>
      </TabProvider>
      <PanelBoundary name="A dialog">
        <DialogHost />
      </PanelBoundary>
      <Notices />
      <BusySign />
    </TooltipProvider>
  );
}
