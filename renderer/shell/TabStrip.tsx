import {
  Activity,
  ChevronDown,
  CircuitBoard,
  FileCode,
  FileText,
  House,
  type LucideIcon,
  Workflow,
  X,
} from "lucide-react";
import { type KeyboardEvent, useEffect, useRef } from "react";
import { useStore } from "zustand";
import { closeTab, closeTabs } from "../actions/save-files.ts";
import { IconButton } from "../controls/Button.tsx";
import { ContextMenu, Menu } from "../controls/Menu.tsx";
import { contentOf, isUnsaved, type Tab, type TabState } from "../documents/tab.ts";
import { activate, moveTab, openTabs, useWorkspace } from "../documents/workspace.ts";

const DRAGGED_TAB = "application/x-models-studio-tab";

export function iconOfKind(kind: TabState["kind"], drawn: boolean): LucideIcon {
  if (kind === "source") return FileCode;
  if (kind === "waveform") return Activity;
  return kind === "case" ? CircuitBoard : drawn ? Workflow : FileText;
}

function moveWithArrows(event: KeyboardEvent<HTMLElement>): void {
  const { previousElementSibling: left, nextElementSibling: right } = event.currentTarget;
  const next = event.key === "ArrowLeft" ? left : event.key === "ArrowRight" ? right : undefined;
  if (next instanceof HTMLElement) next.focus();
}

function FileTab({ tab, active }: { tab: Tab; active: boolean }) {
  const name = useStore(tab, (state) => state.name);
  const path = useStore(tab, (state) => state.path);
  const unsaved = useStore(tab, isUnsaved);
  const Icon = useStore(tab, (state) => iconOfKind(state.kind, !!contentOf(state).drawn));
  const element = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (active) element.current?.scrollIntoView({ inline: "nearest", block: "nearest" });
  }, [active]);
  const items = [
    { label: "Close", run: () => closeTab(tab) },
    { label: "Close the others", run: () => closeTabs(openTabs().filter((other) => other !== tab)) },
    { label: "Copy the path", disabled: !path, run: () => navigator.clipboard.writeText(path ?? "") },
  ];
  return (
    <ContextMenu items={items}>
      <button
        ref={element}
        type="button"
        role="tab"
        className="file-tab"
        title={path}
        aria-selected={active}
        tabIndex={active ? 0 : -1}
        draggable
        onClick={({ target }) => ((target as Element).closest(".file-tab-close") ? closeTab(tab) : activate(tab))}
        onAuxClick={({ button }) => button === 1 && closeTab(tab)}
        onKeyDown={(event) => (event.key === "Delete" ? closeTab(tab) : moveWithArrows(event))}
        onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_TAB, tab.getState().id)}
        onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED_TAB) && event.preventDefault()}
        onDrop={({ dataTransfer }) => {
          const dragged = openTabs().find((other) => other.getState().id === dataTransfer.getData(DRAGGED_TAB));
          if (dragged) moveTab(dragged, openTabs().indexOf(tab));
        }}
      >
        <Icon aria-hidden />
        <span className="truncate">{name}</span>
        {unsaved && <span className="visually-hidden"> (unsaved)</span>}
        <span className="file-tab-close" data-unsaved={unsaved} title="Close">
          <X aria-hidden />
        </span>
      </button>
    </ContextMenu>
  );
}

/** For when the strip is too short to show every tab. */
export function TabList() {
  const { tabs, active } = useWorkspace();
  const items = () =>
    tabs.map((tab) => ({ label: tab.getState().name, checked: tab === active, run: () => activate(tab) }));
  if (tabs.length < 3) return null;
  return (
    <Menu items={items}>
      <IconButton icon={ChevronDown} label="List the open files" />
    </Menu>
  );
}

export function TabStrip() {
  const { tabs, active } = useWorkspace();
  return (
    <div
      className="file-tabs"
      role="tablist"
      aria-label="Open files"
      onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy({ left: deltaY })}
    >
      <button
        type="button"
        role="tab"
        className="file-tab start-tab"
        aria-label="Start page"
        title="Start page"
        aria-selected={!active}
        tabIndex={active ? -1 : 0}
        onClick={() => activate(undefined)}
        onKeyDown={moveWithArrows}
      >
        <House aria-hidden />
      </button>
      {tabs.map((tab) => (
        <FileTab key={tab.getState().id} tab={tab} active={tab === active} />
      ))}
    </div>
  );
}
