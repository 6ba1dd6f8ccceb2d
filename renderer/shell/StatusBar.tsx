import { ChevronsDown, Maximize2, Minimize2 } from "lucide-react";
import { diagramAt } from "../../core/diagram/document.ts";
import { CODE_PAGES } from "../../core/text/code-pages.ts";
import { codePageOf, PLAIN_FORMAT, type TextFormat } from "../../core/text/decode.ts";
import { readAgainAs } from "../actions/outside-changes.ts";
import { IconButton } from "../controls/Button.tsx";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { isDocument, shownDrawn, type Tab, type TabState, useTab, useTabState } from "../documents/tab.ts";
import { RunStatus } from "../runs/RunStatus.tsx";
import { focusRegion } from "../workbench/focus.ts";
import { isOpen, maximisedPaneOf, maximisePane, restorePanes, showPane } from "../workbench/panes.ts";
import { DockTabs } from "./Dock.tsx";

const LINE_END_NAMES = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function describePlace(state: TabState): string {
  const drawn = shownDrawn(state);
  const blocks = drawn && diagramAt(drawn.drawing, state.submodelPath)?.blocks;
  if (!blocks) return state.kind === "case" ? "ATP case" : state.kind === "source" ? "Plugin source" : "MODELS text";
  const selected = state.selection.blocks.length;
  return `${selected ? `${selected} of ` : ""}${count(blocks.length, "block")}`;
}

function describeFile({ path, readOnly, kind, overlays }: TabState): string {
  const samples = kind === "waveform" ? overlays[0]?.store : undefined;
  if (samples)
    return `${count(samples.channels.length, "channel")}, ${count(samples.length, "sample")}${path ? ` · ${path}` : ""}`;
  return readOnly && kind !== "waveform" ? "Read-only: Save asks for a name of your own" : (path ?? "Not yet saved");
}

function formatItems(tab: Tab): MenuItem[] {
  const { format = PLAIN_FORMAT, path } = tab.getState();
  const change = (changed: Partial<TextFormat>) => () =>
    tab.setState({ format: { ...format, ...changed }, savedText: undefined });
  // Only bytes that are not Unicode leave any doubt about how to read them.
  const pages = path !== undefined && codePageOf(format.encoding) ? CODE_PAGES : [];
  return [
    {
      label: "Read again as",
      items: pages.map((page) => ({
        label: page,
        checked: page === format.encoding,
        run: () => readAgainAs(tab, page),
      })),
    },
    {
      label: "Save as UTF-8 from now on",
      disabled: format.encoding === "utf-8",
      run: change({ encoding: "utf-8", byteOrderMark: false }),
    },
  ];
}

function BottomTabs() {
  const fills = useTabState(maximisedPaneOf) === "bottom";
  const toggleFill = (): void => {
    if (fills) restorePanes();
    else maximisePane("bottom");
    focusRegion("bottom");
  };
  return (
    <div className="bottom-tabs" data-region="tabs">
      <DockTabs dock="bottom" />
      {useTabState((state) => isOpen(state, "bottom")) && (
        <>
          <IconButton
            icon={fills ? Minimize2 : Maximize2}
            label={fills ? "Show the other panels again" : "Enlarge the bottom panel"}
            keys="F4"
            onClick={toggleFill}
          />
          <IconButton
            icon={ChevronsDown}
            label="Fold the bottom panel"
            keys="Mod+J"
            onClick={() => showPane("bottom", false)}
          />
        </>
      )}
    </div>
  );
}

function DocumentStatus() {
  const tab = useTab();
  const { encoding, lineEnd } = useTabState(({ format }) => format) ?? PLAIN_FORMAT;
  return (
    <>
      {useTabState(isDocument) && <BottomTabs />}
      <RunStatus />
      <span className="spacer" />
      <span className="status-item truncate status-file">{useTabState(describeFile)}</span>
      <span className="status-item">{useTabState(describePlace)}</span>
      <Menu items={() => formatItems(tab)}>
        <button type="button" className="status-item">
          {encoding.toUpperCase()}, {LINE_END_NAMES[lineEnd]}
        </button>
      </Menu>
    </>
  );
}

export function StatusBar() {
  const file = useTabState((state) => (state.kind === "waveform" ? describeFile(state) : undefined));
  return (
    <footer className="status-bar">
      {file === undefined ? <DocumentStatus /> : <span className="status-item">{file}</span>}
    </footer>
  );
}
