import { useViewportStore, type Viewport } from "@xyflow/react";
import { useEffect, useRef, useState } from "react";
import { shallow } from "zustand/shallow";
import type { Size } from "../../core/diagram/layout/fold.ts";
import { inflate } from "../../core/routing/geometry.ts";
import { useEditor } from "./state/editor.ts";
import { type Scene, sceneBounds } from "./state/scene.ts";
import { fittedViewport, showsAll } from "./state/viewport.ts";

/** A view that the user chose, and the size that the canvas had then. */
interface OwnView {
  viewport: Viewport;
  size: Size;
}

/** By document and submodel path. A diagram is in it once the user has panned, zoomed or edited. */
const ownViews = new Map<string, OwnView>();

/** The user's own view, except while a panel would hide part of a diagram that was all in it. */
function viewportFor({ viewport, size }: OwnView, scene: Scene, now: Size): Viewport {
  const bounds = sceneBounds(scene);
  const drawn = inflate(bounds, -20);
  const isCut = scene.blocks.size > 0 && showsAll(viewport, drawn, size) && !showsAll(viewport, drawn, now);
  return isCut ? fittedViewport(bounds, now.width, now.height, viewport.zoom) : viewport;
}

/** Keeps a diagram fitted as the panel changes size, until the user takes over; then remembers where they left it. */
export function useViewportMemory(place: string, scene: Scene) {
  const editor = useEditor();
  const { flow } = editor;
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const [opened] = useState(scene);
  /** The last view that was set here, and not by the user. */
  const automatic = useRef<Viewport>(undefined);
  const [ready, setReady] = useState(false);
  const remember = (): unknown => ownViews.set(place, { viewport: flow.getViewport(), size: { width, height } });

  useEffect(() => {
    if (!width || !height) return;
    const own = ownViews.get(place);
    const fitted = opened.blocks.size > 0 ? fittedViewport(sceneBounds(opened), width, height) : flow.getViewport();
    automatic.current = own ? viewportFor(own, editor.scene, { width, height }) : fitted;
    flow.setViewport(automatic.current);
    setReady(true);
  }, [editor, flow, place, opened, width, height]);
  useEffect(() => {
    if (ready && opened.diagram.blocks !== scene.diagram.blocks && !ownViews.has(place)) remember();
  });
  return {
    ready,
    onMoveEnd(): void {
      if (ready && !shallow(flow.getViewport(), automatic.current)) remember();
    },
  };
}
