import { type ReactNode, useMemo, useRef, useState } from "react";
import { textWidth } from "../../../core/diagram/shapes.ts";
import { CursorLines, snapped } from "./CursorLines.tsx";
import { PaneArea } from "./PaneArea.tsx";
import type { Cursors, Figure, Pane, Trace, View } from "./plot-types.ts";
import { Readout } from "./Readout.tsx";
import { columnsOf, tracesAt } from "./ranges.ts";
import { Swatch } from "./Swatch.tsx";
import { LANE_HEIGHT, type Scene, X_LABELS_HEIGHT } from "./scene.ts";
import { useSize } from "./use-size.ts";
import { zoomed } from "./view-edits.ts";
import "./plot.css";

/** With less height than this for each pane, the legends move from above the panes to beside them. */
const ROOMY_PANE = 125;
const WIDE_ENOUGH = 420;
const LEGEND_TEXT_SIZE = 11;

interface PlotProps {
  /** Keep it the same object while nothing in it changes: each new one is painted. */
  figure: Figure;
  /** Give both, or neither and the plot keeps its own zoom. */
  view?: View;
  onViewChange?(view: View): void;
  cursors?: Cursors;
  onCursorMove?(which: 0 | 1, x: number): void;
  dragPans?: boolean;
  /** Replaces the plain legend of a pane. */
  legend?(pane: Pane): ReactNode;
}

/** A figure that zooms and pans. It fills its parent. */
export function Plot({ figure, cursors, onCursorMove, dragPans = false, legend, ...control }: PlotProps) {
  const [ownView, setOwnView] = useState<View>({});
  const [hover, setHover] = useState<number>();
  const { view = ownView, onViewChange = setOwnView } = control;
  // Several wheel events can come between two renders.
  const latest = useRef(view);
  latest.current = view;
  const changeView = (next: View): void => {
    latest.current = next;
    setHover(undefined);
    onViewChange(next);
  };
  const columns = useMemo(() => columnsOf(figure, view), [figure, view]);
  const root = useRef<HTMLDivElement>(null);
  const size = useSize(root);
  const isTight = (panes: readonly Pane[]): boolean =>
    panes.length > 1 && size.height < ROOMY_PANE * panes.length && size.width > WIDE_ENOUGH * columns.length;
  const scenes = useRef(new Map<string, Scene>());

  const moveNearestCursor = (scene: Scene | undefined, x: number): void => {
    if (!cursors || !scene || scene.pane.against) return;
    onCursorMove?.(Math.abs(x - cursors[0]) <= Math.abs(x - cursors[1]) ? 0 : 1, snapped(scene, x));
  };
  const overlay = (scene: Scene, isFirst: boolean): ReactNode => {
    scenes.current.set(scene.pane.key, scene);
    if (scene.pane.against) return null;
    const { unit } = figure.axis;
    return (
      <>
        {hover !== undefined && <Readout scene={scene} x={hover} unit={unit} />}
        {cursors && onCursorMove && (
          <CursorLines scene={scene} cursors={cursors} unit={unit} hasFlags={isFirst} onMove={onCursorMove} />
        )}
      </>
    );
  };

  return (
    <div ref={root} className="plot">
      {columns.map(({ panes, ranges, gutters }) => (
        <div
          key={panes[0].against ? panes[0].key : "stack"}
          className="plot-column"
          data-xy={Boolean(panes[0].against)}
          data-tight={isTight(panes)}
        >
          {panes.map((pane, index) => {
            const isLast = index === panes.length - 1;
            return (
              <div
                key={pane.key}
                className="plot-pane"
                data-pane={pane.key}
                style={flexOf(pane, isLast, isTight(panes))}
              >
                <div
                  className="plot-legend"
                  style={isTight(panes) ? { minWidth: legendWidthOf(panes) } : { paddingLeft: gutters.left - 4 }}
                >
                  {legend ? legend(pane) : pane.traces.map(plainEntry)}
                </div>
                <PaneArea
                  pane={pane}
                  axis={figure.axis}
                  ranges={ranges[index]}
                  gutters={gutters}
                  hasXLabels={isLast}
                  dragPans={dragPans}
                  onZoom={(zoom) => changeView(zoomed(figure, latest.current, zoom, pane))}
                  onFit={() => changeView(pane.against ? { x: view.x } : {})}
                  onClick={(x) => moveNearestCursor(scenes.current.get(pane.key), x)}
                  onHover={(x) => {
                    const scene = scenes.current.get(pane.key);
                    setHover(x === undefined || !scene ? undefined : snapped(scene, x));
                  }}
                >
                  {(scene) => overlay(scene, index === 0)}
                </PaneArea>
              </div>
            );
          })}
        </div>
      ))}
    </div>
  );
}

/** Beside the panes, the legends are as wide as the longest name needs, with its swatch and its arrow. */
function legendWidthOf(panes: readonly Pane[]): string {
  const widths = panes.flatMap(({ traces }) => traces.map(({ label }) => textWidth(label, LEGEND_TEXT_SIZE)));
  return `min(${Math.ceil(Math.max(0, ...widths)) + 56}px, 35%)`;
}

/** Curves share the height equally; lanes and the labels of the x axis come on top of that. */
function flexOf(pane: Pane, isLast: boolean, isTight: boolean) {
  const lanes = tracesAt(pane, "lane").length;
  const hasCurves = lanes < pane.traces.length || lanes === 0;
  const fixed = (isTight ? 0 : 20) + (isLast ? X_LABELS_HEIGHT + 2 : 6);
  return {
    flexGrow: hasCurves ? 1 : 0.03 * lanes,
    flexBasis: fixed + (hasCurves ? 44 : 0) + lanes * LANE_HEIGHT,
    minHeight: fixed + (hasCurves ? 24 : 0) + lanes * 11,
  };
}

function plainEntry(trace: Trace): ReactNode {
  return (
    <span key={trace.key} className="plot-entry">
      <Swatch colour={trace.colour} dash={trace.dash} />
      <span className="truncate">{trace.label}</span>
    </span>
  );
}
