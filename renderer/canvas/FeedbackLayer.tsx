import { byId } from "../../core/diagram/document.ts";
import { arrowData, pathData } from "./picture/NetPicture.tsx";
import type { DiagramSelection } from "./state/canvas-types.ts";
import type { Feedback } from "./state/editor.ts";
import { pathOf, type Scene } from "./state/scene.ts";

const CORNERS = ["top left", "top right", "bottom left", "bottom right"];

interface FeedbackLayerProps {
  scene: Scene;
  selection: DiagramSelection;
  feedback: Feedback | undefined;
}

/** The marks on chosen wires, the selection box, a wire being drawn, and the corners that resize a block. */
export function FeedbackLayer({ scene, selection, feedback }: FeedbackLayerProps) {
  const { box, looseWire, target, candidates = [] } = feedback ?? {};
  const resizable = selection.blocks.length === 1 && !feedback && scene.blocks.get(selection.blocks[0]);
  const chosen = [...selection.wires, ...candidates].flatMap((id) => {
    const wire = byId(scene.diagram.wires, id);
    const path = wire && pathOf(scene, wire);
    return path ? [path] : [];
  });
  return (
    <svg className={`diagram-layer ${feedback ? "draft" : ""}`} aria-hidden>
      <path className="wire-glow" d={chosen.map(pathData).join("")} />
      <path className="wire-selected-ends" d={chosen.map((path) => arrowData(path)).join("")} />
      {box && <rect className="selection-box" {...box} />}
      {looseWire && <path className="wire-loose" d={pathData(looseWire)} />}
      {target && <circle className="port-target" cx={target.x} cy={target.y} r={6} />}
      {resizable &&
        CORNERS.map((corner) => (
          <rect
            key={corner}
            className="resize-handle"
            data-corner={corner}
            x={resizable.x + (corner.endsWith("left") ? -6 : resizable.width + 1)}
            y={resizable.y + (corner.startsWith("top") ? -6 : resizable.height + 1)}
            width={5}
            height={5}
          />
        ))}
    </svg>
  );
}
