// Connects the canvas, the palette and the inspector to the document.

import { useMemo } from "react";
import { generate } from "../../core/diagram/text/generate.ts";
import { saveExport } from "../actions/save-files.ts";
import { DiagramCanvas } from "../canvas/DiagramCanvas.tsx";
import type { CanvasProps, DiagramProps, ExtraBlocks } from "../canvas/state/canvas-types.ts";
import { afterMenus } from "../controls/after-menus.ts";
import { editDrawing } from "../documents/edits.ts";
import { caseNumberOf } from "../documents/options.ts";
import { problemsOf } from "../documents/problems.ts";
import { contentOf, type TabState, useTab, useTabState } from "../documents/tab.ts";
import { Inspector } from "../inspector/Inspector.tsx";
import { focusInspector } from "../inspector/inspector-focus.ts";
import { Palette } from "../palette/Palette.tsx";
import { pluginBlocksOf } from "../plugins/bindings.ts";
import { plotSignal } from "../runs/plot-signal.ts";
import { editorAdditions, showPanel } from "../workbench/panels.ts";
import { useLibrary } from "./library.ts";

const drawingOf = (state: TabState) => contentOf(state).drawn?.drawing;

/** While typed text waits to be drawn, an edit of the drawing would be overruled by it. */
export const awaitsText = (state: TabState): boolean =>
  /typed|refused/.test(contentOf(state).drawn?.draft?.state ?? "");

function useDiagramProps(): DiagramProps | undefined {
  const tab = useTab();
  const drawing = useTabState(drawingOf);
  const problems = useTabState((state) => problemsOf(state).inDrawing);
  const path = useTabState((state) => state.submodelPath);
  const selection = useTabState((state) => state.selection);
  const callbacks = useMemo(
    (): Pick<DiagramProps, "onChange" | "onPathChange" | "onSelectionChange" | "onPlot"> => ({
      onChange: (next, options) => editDrawing(tab, next, options?.merge),
      onPathChange: (submodelPath) => tab.setState({ submodelPath }),
      onSelectionChange: (next) => tab.setState({ selection: next }),
      onPlot: (signal) => plotSignal(tab, signal),
    }),
    [tab],
  );
  return drawing && { drawing, generated: generate(drawing), problems, path, selection, ...callbacks };
}

function useExtraBlocks(): ExtraBlocks {
  const models = useLibrary((library) => library.files);
  const plugins = useTabState(pluginBlocksOf);
  return useMemo(() => ({ models, plugins }), [models, plugins]);
}

export function CanvasPanel() {
  const tab = useTab();
  const props = useDiagramProps();
  const extraBlocks = useExtraBlocks();
  const reveal = useTabState((state) => state.revealBlock);
  // biome-ignore lint/correctness/useHookAtTopLevel: the additions are fixed before the first render
  const added = editorAdditions.map((addition) => addition.useCanvasProps?.(tab) ?? {});
  const menus: Pick<CanvasProps, "blockMenu" | "wireMenu"> = {
    blockMenu: (place) => added.flatMap(({ blockMenu }) => blockMenu?.(place) ?? []),
    wireMenu: (wire) => added.flatMap(({ wireMenu }) => wireMenu?.(wire) ?? []),
  };
  if (!props) return null;
  return (
    <DiagramCanvas
      {...props}
      {...Object.assign({}, ...added, menus)}
      documentId={tab.getState().id}
      extraBlocks={extraBlocks}
      reveal={reveal}
      // Before the first run a click on a wire is only part of drawing.
      onWireClick={(signal) => tab.getState().run?.samples && plotSignal(tab, signal)}
      onShowInspector={() => {
        showPanel("inspector");
        afterMenus(focusInspector);
      }}
      onExport={(path, bytes) => saveExport(tab, [{ path, bytes }])}
    />
  );
}

export function PalettePanel() {
  const drawing = useTabState(drawingOf);
  const path = useTabState((state) => state.submodelPath);
  const extraBlocks = useExtraBlocks();
  const waits = useTabState(awaitsText);
  return (
    <div className="fill" inert={waits}>
      {drawing && <Palette drawing={drawing} path={path} extraBlocks={extraBlocks} />}
    </div>
  );
}

export function InspectorPanel() {
  const props = useDiagramProps();
  const summary = useTabState((state) => state.inspection?.cases[caseNumberOf(state) - 1]);
  const waits = useTabState(awaitsText);
  // MODELS names a switch by either of its nodes.
  const caseNames = useMemo(() => {
    const switches = summary?.switches.flatMap(({ from, to }) => [from, to]).filter(Boolean);
    return summary && { nodes: summary.nodes, switches: [...new Set(switches)] };
  }, [summary]);
  const model = useTabState((state) => contentOf(state).drawn?.part?.model?.toLowerCase());
  const use = useTabState((state) => state.inspection?.uses.find((each) => each.model === model));
  const dataOfUse = useMemo(() => (model === undefined ? undefined : new Map(use?.data)), [model, use]);
  return (
    <div className="fill" inert={waits}>
      {props && <Inspector {...props} caseNames={caseNames} dataOfUse={dataOfUse} />}
    </div>
  );
}
