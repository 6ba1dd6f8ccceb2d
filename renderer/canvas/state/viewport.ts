// Pan and zoom.
import { getViewportForBounds, type Viewport } from "@xyflow/react";
import type { Size } from "../../../core/diagram/layout/fold.ts";
import { centreOf, inflate, type Rectangle } from "../../../core/routing/geometry.ts";
import type { Editor } from "./editor.ts";
import { sceneBounds } from "./scene.ts";

export const LEAST_ZOOM = 0.05;
export const MOST_ZOOM = 4;
/** A small diagram is not blown up to fill the window. */
const MOST_FITTED_ZOOM = 1.25;

export function visibleArea(editor: Editor): Rectangle {
  const { left = 0, top = 0, width = 0, height = 0 } = editor.surface?.getBoundingClientRect() ?? {};
  const zoom = editor.flow.getZoom();
  return { ...editor.toDiagram({ x: left, y: top }), width: width / zoom, height: height / zoom };
}

/** Between the edge of the canvas and a diagram that is fitted to it. The canvas's bar floats along the top. */
const MARGIN = { top: 22, side: 2 };

export function fittedViewport(area: Rectangle, width: number, height: number, most = MOST_FITTED_ZOOM): Viewport {
  const room = { width: width - 2 * MARGIN.side, height: height - MARGIN.top };
  const { x, y, zoom } = getViewportForBounds(area, room.width, room.height, LEAST_ZOOM, most, 0);
  return { x: Math.round(x) + MARGIN.side, y: Math.round(y) + MARGIN.top, zoom };
}

/** The size of the largest diagram that the canvas shows at 100 %, without the margin of its `sceneBounds`. */
export function roomOnCanvas({ surface }: Editor): Size | undefined {
  if (!surface) return undefined;
  return { width: Math.max(surface.clientWidth - 50, 200), height: Math.max(surface.clientHeight - 70, 100) };
}

/** Whether a canvas of this size shows all of an area. */
export function showsAll({ x, y, zoom }: Viewport, area: Rectangle, { width, height }: Size): boolean {
  const [left, top] = [x + area.x * zoom, y + area.y * zoom];
  return left >= 0 && top >= 0 && left + area.width * zoom <= width && top + area.height * zoom <= height;
}

export function zoomToFit(editor: Editor, area = sceneBounds(editor.scene)): void {
  if (!editor.surface || editor.scene.blocks.size === 0) return;
  editor.flow.setViewport(fittedViewport(area, editor.surface.clientWidth, editor.surface.clientHeight));
}

export function panBy(editor: Editor, right: number, down: number): void {
  const { x, y, zoom } = editor.flow.getViewport();
  editor.flow.setViewport({ x: x - right, y: y - down, zoom });
}

/** Pans no further than it must. */
export function scrollIntoView(editor: Editor, target: Rectangle): void {
  const [view, area] = [visibleArea(editor), inflate(target, 24)];
  const beyond = (axis: "x" | "y", size: "width" | "height"): number =>
    area[size] > view[size]
      ? centreOf(area)[axis] - centreOf(view)[axis]
      : Math.min(area[axis] - view[axis], 0) + Math.max(area[axis] + area[size] - view[axis] - view[size], 0);
  const zoom = editor.flow.getZoom();
  const [right, down] = [beyond("x", "width") * zoom, beyond("y", "height") * zoom];
  if (right || down) panBy(editor, Math.round(right), Math.round(down));
}
