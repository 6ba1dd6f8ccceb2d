import { useEffect, useRef } from "react";
import { shownDrawn, useTab, useTabState } from "../documents/tab.ts";
import { ScopePanel } from "../runs/ScopePanel.tsx";
import { focusRegion } from "../workbench/focus.ts";
import { useFrontPanels } from "../workbench/panels.ts";
import { endCompactScope, isOpen, maximisedPaneOf, showPane } from "../workbench/panes.ts";
import { useSettings } from "../workbench/settings.ts";
import { DraftBanner, FileBanner } from "./Banners.tsx";
import { awaitsText, CanvasPanel } from "./DiagramPanels.tsx";
import { DockPanels, DocumentBoundary, SideDock, useDock } from "./Dock.tsx";
import { Split } from "./Split.tsx";
import { TextPanel } from "./TextPanel.tsx";

/** In percent of the height. A compact scope, saved as "glance", leaves three fifths of a 1280 by 720 window. */
const BOTTOM_SIZE = { usual: 40, glance: 30 };
const DOUBLE_CLICK_MS = 400;

function Text({ besideCanvas }: { besideCanvas: boolean }) {
  const fills = useTabState(maximisedPaneOf) === "text";
  return (
    <section className="fill" data-region={besideCanvas ? "text" : "main"} data-fills={fills} aria-label="Text">
      <DocumentBoundary name="The text">
        <TextPanel besideCanvas={besideCanvas} />
      </DocumentBoundary>
    </section>
  );
}

/** A click on a block brings back an inspector that the user did not fold, once no second click can miss for it. */
function useInspectorOnClick() {
  const tab = useTab();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const show = (): void => {
    const state = tab.getState();
    const isWanted = useSettings.getState().panes.includes("right") && !maximisedPaneOf(state);
    if (isWanted && state.selection.blocks.length === 1) showPane("right");
  };
  return {
    onPointerDownCapture: () => clearTimeout(timer.current),
    onPointerUpCapture() {
      timer.current = setTimeout(show, DOUBLE_CLICK_MS);
    },
  };
}

function DiagramAndText() {
  const showsText = useTabState((state) => isOpen(state, "text"));
  const covered = useTabState(maximisedPaneOf) === "text";
  const waits = useTabState(awaitsText);
  const selected = useTabState(({ selection }) => selection.blocks[0]);
  useEffect(() => {
    if (!document.activeElement?.closest("[role=tablist], [role=dialog]")) focusRegion("main");
  }, []);
  useEffect(() => {
    // Run setup has nothing to say about a block.
    if (selected !== undefined && useFrontPanels.getState().right === "setup")
      useFrontPanels.setState({ right: "inspector" });
  }, [selected]);
  return (
    <Split
      id="text"
      side="right"
      label="the text"
      size={50}
      unit="%"
      least={180}
      pane={showsText && <Text besideCanvas />}
    >
      <section className="fill canvas-region" data-region="main" aria-label="Diagram" inert={covered}>
        <div className="fill" inert={waits} {...useInspectorOnClick()}>
          <DocumentBoundary name="The diagram">
            <CanvasPanel />
          </DocumentBoundary>
        </div>
        <DraftBanner />
      </section>
    </Split>
  );
}

function BottomDock({ fills }: { fills: boolean }) {
  return (
    <section
      className="dock"
      data-region="bottom"
      data-fills={fills}
      aria-label="bottom panel"
      onClickCapture={({ target }) => (target as Element).closest(".panel-bar") && endCompactScope()}
    >
      <DockPanels dock="bottom" />
    </section>
  );
}

function Editors() {
  const isDrawn = useTabState((state) => !!shownDrawn(state));
  const showsLeft = !!useDock("left").front;
  const showsBottom = !!useDock("bottom").front;
  const covered = useTabState(maximisedPaneOf) === "bottom";
  const height = useTabState(({ panes }) => (panes?.compactScope && isDrawn ? "glance" : "usual"));
  return (
    <Split
      id="bottom"
      sizeName={height === "glance" ? height : undefined}
      side="bottom"
      label="the bottom panel"
      size={BOTTOM_SIZE[height]}
      unit="%"
      least={110}
      pane={showsBottom && <BottomDock fills={covered} />}
    >
      <div className="fill" inert={covered}>
        <Split
          id="left"
          side="left"
          label="the left panel"
          size={136}
          unit="px"
          least={120}
          pane={showsLeft && <SideDock dock="left" />}
        >
          {isDrawn ? <DiagramAndText /> : <Text besideCanvas={false} />}
        </Split>
      </div>
    </Split>
  );
}

export function DocumentView() {
  const isWaveform = useTabState(({ kind }) => kind === "waveform");
  if (isWaveform) {
    return (
      <section className="fill" data-region="main" aria-label="Scope">
        <DocumentBoundary name="The scope">
          <ScopePanel />
        </DocumentBoundary>
      </section>
    );
  }
  return (
    <>
      <FileBanner />
      <div className="fill editors">
        <Editors />
      </div>
    </>
  );
}
