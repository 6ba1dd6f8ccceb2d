// A large diagram that is too small to read: an outline for each block, and all wires as one line. That is a tenth of
// the elements, so it opens and follows a drag in time.
import { memo, useMemo } from "react";
import type { PlacedBlock, Scene } from "../state/scene.ts";
import { pathData } from "./NetPicture.tsx";

/** In place of a net's id, on a line that stands for many. */
export const ANY_NET = "*";

/** How a block stands out. */
export type Mark = "current" | "error" | "warning" | "breakpoint";

const outlines = new WeakMap<PlacedBlock, string>();

/** In the diagram's coordinates: a transform on each would make the browser paint each apart. */
function outlineOf(placed: PlacedBlock): string {
  let outline = outlines.get(placed);
  if (outline === undefined) {
    const [shape] = placed.geometry.shapes;
    const own = shape.type === "path" ? shape.d : "";
    outline = own.replace(/([ML])([-\d.]+) ([-\d.]+)/g, (_, move, x, y) => `${move}${placed.x + +x} ${placed.y + +y}`);
    outlines.set(placed, outline);
  }
  return outline;
}

interface OutlinesProps {
  scene: Scene;
  blocks: readonly PlacedBlock[];
  nets: readonly string[];
  selected: readonly string[];
  marks?: ReadonlyMap<string, Mark>;
}

export const Outlines = memo(function Outlines({ scene, blocks, nets, selected, marks }: OutlinesProps) {
  const wires = useMemo(
    () => nets.flatMap((id) => [...(scene.routing.nets.get(id)?.paths.values() ?? [])].map(pathData)).join(""),
    [scene, nets],
  );
  const chosen = new Set(selected);
  const outline = (placed: PlacedBlock) => (
    <path
      key={placed.id}
      className={`outline${placed.soft ? " block-note" : ""}${chosen.has(placed.id) ? " selected" : ""}`}
      d={outlineOf(placed)}
      data-block={placed.id}
      data-block-name={placed.block.name}
      data-mark={marks?.get(placed.id)}
    />
  );
  return (
    <svg className="diagram-layer outlines" aria-hidden>
      {blocks.filter(({ soft }) => soft).map(outline)}
      <path className="wire-hit" d={wires} data-net={ANY_NET} />
      <path className="outline-wires" d={wires} />
      {blocks.filter(({ soft }) => !soft).map(outline)}
    </svg>
  );
});

/** For the minimap. */
export function AllOutlines({ scene }: { scene: Scene }) {
  return <path className="react-flow__minimap-node" d={[...scene.blocks.values()].map(outlineOf).join("")} />;
}
