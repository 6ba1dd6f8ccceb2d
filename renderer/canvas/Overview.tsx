import { useMemo } from "react";
import { type Mark, Outlines } from "./picture/Outlines.tsx";
import type { CanvasProps } from "./state/canvas-types.ts";
import { problemsByBlock } from "./state/faults.ts";
import type { Scene } from "./state/scene.ts";
import type { GestureFrame } from "./use-gesture-frame.ts";

interface OverviewProps {
  scene: Scene;
  props: CanvasProps;
  selected: readonly string[];
  draft: GestureFrame | undefined;
}

/** The outlines of all that no gesture has lifted, marked where the full blocks would be. */
export function Overview({ scene, props, selected, draft }: OverviewProps) {
  const { problems, path, breakpoints, currentBlock } = props;
  const [liftedBlocks, liftedNets] = [draft?.blocks, draft?.nets];
  const blocks = useMemo(
    () => [...scene.blocks.values()].filter(({ id }) => !liftedBlocks?.has(id)),
    [scene, liftedBlocks],
  );
  const nets = useMemo(() => [...scene.routing.nets.keys()].filter((id) => !liftedNets?.has(id)), [scene, liftedNets]);
  const marks = useMemo(() => {
    const all = new Map<string, Mark>([...(breakpoints ?? [])].map((id) => [id, "breakpoint"]));
    for (const [id, own] of problemsByBlock(problems, scene.diagram.id, path)) {
      all.set(id, own.some(({ severity }) => severity === "error") ? "error" : "warning");
    }
    return currentBlock === undefined ? all : all.set(currentBlock, "current");
  }, [problems, scene.diagram.id, path, breakpoints, currentBlock]);
  return <Outlines scene={scene} blocks={blocks} nets={nets} selected={selected} marks={marks} />;
}
