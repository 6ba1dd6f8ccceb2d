import { useMemo, useRef } from "react";
import { type Drawing, diagramOf } from "../../core/diagram/document.ts";
import { draftScene, type Scene } from "./state/scene.ts";

/**
 * A frame of a gesture. The blocks and nets that the gesture has touched are lifted into a layer of their own, and stay
 * there until it ends. So the rest of the diagram, however large, is neither rendered nor painted again.
 */
export interface GestureFrame {
  scene: Scene;
  blocks: ReadonlySet<string>;
  nets: ReadonlySet<string>;
}

/** The same set, unless something more differs. */
function withChanged<Item>(
  lifted: ReadonlySet<string> = new Set(),
  before: ReadonlyMap<string, Item>,
  after: ReadonlyMap<string, Item>,
): ReadonlySet<string> {
  const more: string[] = [];
  for (const [id, item] of after) if (before.get(id) !== item && !lifted.has(id)) more.push(id);
  for (const id of before.keys()) if (!after.has(id) && !lifted.has(id)) more.push(id);
  return more.length > 0 ? new Set([...lifted, ...more]) : lifted;
}

export function useGestureFrame(
  settled: Scene,
  preview: Drawing | undefined,
  coarse: boolean,
): GestureFrame | undefined {
  const last = useRef<GestureFrame>(undefined);
  last.current = useMemo(() => {
    if (!preview) return undefined;
    const scene = draftScene(preview, diagramOf(preview, settled.diagram.id), settled, coarse);
    return {
      scene,
      blocks: withChanged(last.current?.blocks, settled.blocks, scene.blocks),
      nets: withChanged(last.current?.nets, settled.routing.nets, scene.routing.nets),
    };
  }, [preview, settled, coarse]);
  return last.current;
}
