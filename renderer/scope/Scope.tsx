import { Activity } from "lucide-react";
import { useMemo, useRef } from "react";
import { EmptyState } from "../controls/layout.tsx";
import { useTabScopedState } from "../controls/use-tab-scoped-state.ts";
import { MOST_DEFAULT_SIGNALS } from "./arrange.ts";
import { CursorFields } from "./CursorFields.tsx";
import { ExportMenu, exportsOf } from "./ExportMenu.tsx";
import { type ScopeFigure, tracesOf } from "./figure.ts";
import { HarmonicsPanel } from "./HarmonicsPanel.tsx";
import { dropHandlers, Legend } from "./Legend.tsx";
import { MeasurementTable } from "./MeasurementTable.tsx";
import { CURSOR_NAMES } from "./plot/CursorLines.tsx";
import { Plot } from "./plot/Plot.tsx";
import type { Cursors, Figure, Range, View } from "./plot/plot-types.ts";
import { xRangeOf } from "./plot/ranges.ts";
import { useSize } from "./plot/use-size.ts";
import { ScopeBar } from "./ScopeBar.tsx";
import { SignalPanel } from "./SignalPanel.tsx";
import { SpectrumPanel } from "./SpectrumPanel.tsx";
import { toolsOf } from "./scope-tools.ts";
import type { ScopeProps } from "./scope-types.ts";
import { useCursors } from "./use-cursors.ts";
import { useScopeModel } from "./use-scope-model.ts";
import "./scope.css";

/** From this height on, the measurements stand under the plots, where there is room for an analysis as well. */
const TALL = 400;

type Analysis = "spectrum" | "harmonics";

export function Scope(props: ScopeProps) {
  const model = useScopeModel(props);
  const { figure, overlays, sources } = model;
  const traces = useMemo(() => tracesOf(figure), [figure]);
  const curves = useMemo(() => traces.filter(({ place }) => place !== "lane"), [traces]);
  const [view, setView] = useView(figure);
  const inView = xRangeOf(figure, view);
  const { cursors, toggleCursors, moveCursor } = useCursors(within(inView, figure.fullRange), props.onCursor);
  const [dragPans, setDragPans] = useTabScopedState("scope pans", false);
  const [chosenAnalysis, setAnalysis] = useTabScopedState<Analysis | undefined>("scope analysis", undefined);
  const isTime = figure.axis.unit === "s";
  const analysis = isTime && traces.length > 0 ? chosenAnalysis : undefined;
  const range: Range = cursors ? [Math.min(...cursors), Math.max(...cursors)] : within(inView, figure.fullRange);

  // The list opens by itself for a run with more channels than are plotted unasked, and again for each new overlay.
  const [list, setList] = useTabScopedState<{ isOpen: boolean; overlays: number } | undefined>("scope list", undefined);
  const hasMore = overlays.length > 0 || (sources.base?.store.channels.length ?? 0) > MOST_DEFAULT_SIGNALS;
  const listIsOpen = Boolean(sources.base) && (list && overlays.length <= list.overlays ? list.isOpen : hasMore);

  const analysisSwitch = (which: Analysis) => ({
    pressed: analysis === which,
    run: () => setAnalysis(analysis === which ? undefined : which),
  });
  const tools = toolsOf(model, view, setView, {
    signals: { pressed: listIsOpen, run: () => setList({ isOpen: !listIsOpen, overlays: overlays.length }) },
    pan: { pressed: dragPans, run: () => setDragPans(!dragPans) },
    cursors: { pressed: cursors !== undefined, run: toggleCursors },
    spectrum: analysisSwitch("spectrum"),
    harmonics: analysisSwitch("harmonics"),
  });
  const exported = { model, figure: withCursors(figure, cursors), view, subject: "plot", traces };
  const exports = exportsOf(exported).map(({ id, label, ...rest }) => ({
    id: `export-${id}`,
    title: `Export ${label[0].toLowerCase()}${label.slice(1)}`,
    ...rest,
  }));
  const Analyser = analysis === "spectrum" ? SpectrumPanel : HarmonicsPanel;
  const root = useRef<HTMLDivElement>(null);
  const isTall = useSize(root).height >= TALL;
  const table = cursors && traces.length > 0 && (
    <MeasurementTable traces={traces} cursors={cursors} range={range} isTime={isTime} isUnder={isTall} />
  );

  return (
    <div ref={root} className="scope" data-key-scope="scope">
      <ScopeBar groups={[...tools, exports]}>
        {cursors && <CursorFields cursors={cursors} unit={figure.axis.unit} onMove={moveCursor} />}
        <span className="spacer" />
        <ExportMenu {...exported} />
      </ScopeBar>
      <div className="scope-body">
        {listIsOpen && <SignalPanel model={model} />}
        <div className="scope-plots" {...dropHandlers(model)}>
          {figure.panes.length > 0 ? (
            <Plot
              figure={figure}
              view={view}
              onViewChange={setView}
              cursors={cursors}
              onCursorMove={moveCursor}
              dragPans={dragPans}
              legend={(pane) => <Legend model={model} pane={pane} />}
            />
          ) : (
            <EmptyState icon={Activity} title={sources.base ? "Nothing is plotted" : "No waveforms yet"}>
              {sources.base
                ? "Tick a signal in the list, or click a wire."
                : "Press Run, or overlay a PL4, COMTRADE or CSV file."}
            </EmptyState>
          )}
        </div>
        {analysis && <Analyser model={model} traces={curves.length ? curves : traces} range={range} />}
        {!isTall && !analysis && table}
      </div>
      {isTall && table}
    </div>
  );
}

/** A zoom outlasts a rerun, unless the new samples lie wholly outside it. */
function useView({ fullRange }: ScopeFigure): [View, (view: View) => void] {
  const span = `${fullRange}`;
  const [state, setState] = useTabScopedState<{ view: View; span: string }>("scope view", { view: {}, span });
  const { x } = state.view;
  const isLost = span !== state.span && x && fullRange && (x[1] < fullRange[0] || x[0] > fullRange[1]);
  return [isLost ? FITTED : state.view, (view) => setState({ view, span })];
}

const FITTED: View = {};

function within(range: Range, limits: Range = range): Range {
  const [from, to] = [Math.max(range[0], limits[0]), Math.min(range[1], limits[1])];
  return from < to ? [from, to] : range;
}

/** In a picture the cursors are plain marks. */
function withCursors(figure: Figure, cursors: Cursors | undefined): Figure {
  const marks = (isFirst: boolean) => cursors?.map((x, which) => ({ x, label: isFirst ? CURSOR_NAMES[which] : "" }));
  const panes = figure.panes.map((pane, index) => (pane.against ? pane : { ...pane, marks: marks(index === 0) }));
  return { ...figure, panes };
}
