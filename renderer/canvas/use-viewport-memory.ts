import { useViewportStore, type Viewport } from "@xyflow/react";
import { useEffect, useRef, useState } from "react";
import type { Size } from "../../core/diagram/fold.ts";
import { inflate } from "../../core/routing/geometry.ts";
import { type Editor, useEditor } from "./editor.ts";
import { type Scene, sceneBounds } from "./scene.ts";
import { fittedViewport, showsAll } from "./viewport.ts";

/** By document and submodel path. A diagram is in it once the user has panned, zoomed or edited. */
const viewports = new Map<string, Viewport>();

/** The user's own view, unless a panel that has opened would hide part of a diagram that was all in view. */
function afterResize(own: Viewport, scene: Scene, before: Size | undefined, now: Size): Viewport {
  if (!before || scene.blocks.size === 0) return own;
  const bounds = sceneBounds(scene);
  const drawn = inflate(bounds, -20);
  const isCut = showsAll(own, drawn, before) && !showsAll(own, drawn, now);
  return isCut ? fittedViewport(bounds, now.width, now.height, own.zoom) : own;
}

/** Keeps a diagram fitted as the panel changes size, until the user takes over; then remembers where they left it. */
export function useViewportMemory(place: string, scene: Scene): boolean {
  const editor = useEditor();
  const { flow } = editor;
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const [opened] = useState(scene);
  const [ready, setReady] = useState(false);
  const size = useRef<Size>(undefined);
  const edited = opened.diagram.blocks !== scene.diagram.blocks;

  useEffect(() => {
    if (!width || !height) return;
    const own = viewports.get(place);
    if (own) flow.setViewport(afterResize(own, editor.scene, size.current, { width, height }));
    else if (opened.blocks.size > 0) flow.setViewport(fittedViewport(sceneBounds(opened), width, height));
    size.current = { width, height };
    setReady(true);
  }, [editor, flow, place, opened, width, height]);
  useEffect(() => {
    if (edited && ready) viewports.set(place, flow.getViewport());
  }, [flow, place, edited, ready]);
  return ready;
}

export function rememberViewport(place: string, { scene, surface }: Editor, viewport: Viewport): void {
  const fitted = surface && fittedViewport(sceneBounds(scene), surface.offsetWidth, surface.offsetHeight);
  const untouched = !viewports.has(place) && fitted?.x === viewport.x && fitted.y === viewport.y;
  if (!untouched) viewports.set(place, viewport);
}
