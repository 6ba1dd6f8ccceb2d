import { memo } from "react";
import { portKey } from "../../core/diagram/document.ts";
import type { InstanceMap } from "../../core/diagram/generated.ts";
import type { Rectangle } from "../../core/routing/geometry.ts";
import { BlockView } from "./BlockNode.tsx";
import { netAppearances } from "./picture/net-appearance.ts";
import { Outlines } from "./picture/Outlines.tsx";
import type { PlacedBlock, Scene } from "./state/scene.ts";
import { portStatesOf } from "./use-block-nodes.ts";
import type { GestureFrame } from "./use-gesture-frame.ts";
import { useStableList } from "./use-stable-list.ts";
import { Net } from "./WireLayer.tsx";

interface GestureLayerProps {
  draft: GestureFrame;
  settled: Scene;
  instance: InstanceMap | undefined;
  selected: readonly string[];
  coarse: boolean;
  /** Holds all that is drawn. While a layer keeps its bounds, the browser need not sort the page into layers again. */
  extent: Rectangle;
}

interface LiftedProps extends Pick<GestureLayerProps, "instance" | "selected" | "coarse"> {
  scene: Scene;
  blocks: readonly PlacedBlock[];
  nets: readonly string[];
}

const Lifted = memo(function Lifted({ scene, blocks, nets, instance, selected, coarse }: LiftedProps) {
  if (coarse) return <Outlines scene={scene} blocks={blocks} nets={nets} selected={selected} />;
  const [chosen, shown] = [new Set(selected), new Set(nets)];
  const wires = scene.diagram.wires.filter(({ from }) => shown.has(portKey(from)));
  return (
    <>
      <svg className="diagram-layer wires" aria-hidden>
        {[...netAppearances(scene, instance, wires)].map(([id, look]) => (
          <Net key={id} id={id} {...look} />
        ))}
      </svg>
      {blocks.map((placed) => (
        <div
          key={placed.id}
          className={chosen.has(placed.id) ? "selected" : undefined}
          style={{ left: placed.x, top: placed.y }}
        >
          <BlockView
            id={placed.id}
            name={placed.block.name}
            geometry={placed.geometry}
            portStates={portStatesOf(scene, placed)}
          />
        </div>
      ))}
    </>
  );
});

/**
 * The blocks and wires that a gesture has lifted. Those that it only carries along are drawn once, where they were, in
 * one group, so that only the group's place changes from frame to frame.
 */
export function GestureLayer({ draft, settled, extent, ...looks }: GestureLayerProps) {
  const { scene } = draft;
  const blocks = [...draft.blocks].flatMap((id) => scene.blocks.get(id) ?? []);
  const now = blocks[0] ?? { x: 0, y: 0 };
  const first = settled.blocks.get(blocks[0]?.id) ?? now;
  const [right, down] = [now.x - first.x, now.y - first.y];

  const [carriedBlocks, changedBlocks]: PlacedBlock[][] = [[], []];
  for (const placed of blocks) {
    const old = settled.blocks.get(placed.id);
    const isCarried = old?.geometry === placed.geometry && old.x + right === placed.x && old.y + down === placed.y;
    // A lone block can gain wires on its way, by passing over one.
    if (isCarried && (blocks.length > 1 || portStatesOf(scene, placed) === portStatesOf(settled, old)))
      carriedBlocks.push(old);
    else changedBlocks.push(placed);
  }
  const [carriedNets, changedNets]: string[][] = [[], []];
  for (const id of draft.nets) {
    const shift = scene.routing.nets.get(id)?.shift;
    (shift?.x === right && shift.y === down ? carriedNets : changedNets).push(id);
  }
  const carried = { blocks: useStableList(carriedBlocks), nets: useStableList(carriedNets) };
  return (
    <>
      <div className="diagram-layer draft">
        <svg className="diagram-layer" aria-hidden>
          <rect {...extent} fill="transparent" />
        </svg>
        <Lifted scene={scene} blocks={changedBlocks} nets={changedNets} {...looks} />
      </div>
      <div className="diagram-layer draft" style={{ transform: `translate(${right}px, ${down}px)` }}>
        <Lifted scene={settled} {...carried} {...looks} />
      </div>
    </>
  );
}
