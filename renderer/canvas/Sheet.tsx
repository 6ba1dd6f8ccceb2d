import { Background, MiniMap, type Node, ReactFlow, useViewportStore, ViewportPortal } from "@xyflow/react";
import { useEffect, useMemo } from "react";
import { centreOf, inflate } from "../../core/routing/geometry.ts";
import { BlockNode } from "./BlockNode.tsx";
import { FeedbackLayer } from "./FeedbackLayer.tsx";
import { GestureLayer } from "./GestureLayer.tsx";
import { useMountedCanvas } from "./gestures/mounted-canvas.ts";
import { Overview } from "./Overview.tsx";
import { AllOutlines } from "./picture/Outlines.tsx";
import type { CanvasProps } from "./state/canvas-types.ts";
import { useEditor, useEditorState } from "./state/editor.ts";
import type { Scene } from "./state/scene.ts";
import { showsMinimap, useViewOptions } from "./state/view-options.ts";
import { LEAST_ZOOM, MOST_ZOOM, scrollIntoView, visibleArea } from "./state/viewport.ts";
import { useBlockNodes } from "./use-block-nodes.ts";
import { useGestureFrame } from "./use-gesture-frame.ts";
import { useStableList } from "./use-stable-list.ts";
import { useViewportMemory } from "./use-viewport-memory.ts";
import { WireLayer } from "./WireLayer.tsx";

const NODE_TYPES = { block: BlockNode, extent: () => null };
const MIDDLE_BUTTON = [1];
const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };
const NO_NODES: Node[] = [];
/** From this size on, only the blocks in view are drawn, and only in outline below the legible zoom. */
const MANY_BLOCKS = 150;
const LEGIBLE_ZOOM = 0.35;
const MINIMAP_SIZE = { width: 140, height: 90 };

function useReveal(ready: boolean): void {
  const editor = useEditor();
  const reveal = useMountedCanvas((mounted) => mounted.reveal);
  useEffect(() => {
    if (!ready || reveal?.path.join(" ") !== editor.props.path.join(" ")) return;
    useMountedCanvas.setState({ reveal: undefined });
    const block = editor.scene.blocks.get(reveal.block);
    if (!block) return;
    if (editor.flow.getZoom() < LEGIBLE_ZOOM) editor.flow.setCenter(centreOf(block).x, centreOf(block).y, { zoom: 1 });
    else scrollIntoView(editor, block);
  }, [editor, ready, reveal]);
}

/**
 * React Flow shows the blocks and their ports, and pans and zooms. Selecting, dragging and the keys are our own, as they
 * must also work in the overview, which has no nodes. docs/architecture.md gives the measurements.
 */
export function Sheet({ place, settled, props }: { place: string; settled: Scene; props: CanvasProps }) {
  const editor = useEditor();
  const feedback = useEditorState((state) => state.feedback);
  const panning = useEditorState((state) => state.panning);
  const options = useViewOptions();
  const { ready, onMoveEnd } = useViewportMemory(place, settled);
  useReveal(ready);

  const large = settled.blocks.size >= MANY_BLOCKS;
  const coarse = useViewportStore(({ transform }) => large && transform[2] < LEGIBLE_ZOOM);
  const draft = useGestureFrame(settled, feedback?.preview, coarse);
  const instance = useMemo(() => props.generated?.instance(props.path), [props.generated, props.path]);
  const selection = feedback?.selection ?? props.selection;
  const selected = useStableList(selection.blocks);
  const lifting = draft !== undefined;
  const extent = useMemo(() => (lifting ? inflate(visibleArea(editor), 200) : NOWHERE), [editor, lifting]);
  const order = options.order ? instance?.order : undefined;
  // Until the view is fitted, it is not known whether the blocks will be legible.
  const nodes = useBlockNodes(settled, props, { selected, lifted: draft?.blocks, order, coarse: coarse || !ready });
  const minimapNode = useMemo(() => (coarse ? () => <AllOutlines scene={settled} /> : undefined), [coarse, settled]);

  return (
    <ReactFlow
      style={ready ? undefined : { visibility: "hidden" }}
      className={`${feedback || panning ? "shielded" : ""} ${coarse ? "coarse" : ""}`}
      nodes={ready ? nodes : NO_NODES}
      onlyRenderVisibleElements={large}
      nodeTypes={NODE_TYPES}
      nodesDraggable={false}
      nodesConnectable={false}
      nodesFocusable={false}
      elementsSelectable={false}
      elevateNodesOnSelect={false}
      disableKeyboardA11y
      deleteKeyCode={null}
      selectionKeyCode={null}
      multiSelectionKeyCode={null}
      panActivationKeyCode={null}
      zoomActivationKeyCode={null}
      panOnDrag={panning || MIDDLE_BUTTON}
      zoomOnDoubleClick={false}
      minZoom={LEAST_ZOOM}
      maxZoom={MOST_ZOOM}
      onMoveEnd={onMoveEnd}
    >
      <Background gap={20} size={2} offset={10} color="var(--canvas-grid)" />
      <ViewportPortal>
        {ready && coarse && <Overview scene={settled} props={props} selected={selected} draft={draft} />}
        {ready && !coarse && (
          <WireLayer scene={settled} instance={instance} lifted={draft?.nets} wireValues={props.wireValues} />
        )}
        {draft && (
          <GestureLayer
            draft={draft}
            settled={settled}
            instance={instance}
            selected={selected}
            coarse={coarse}
            extent={extent}
          />
        )}
        <FeedbackLayer scene={draft?.scene ?? settled} selection={selection} feedback={feedback} />
      </ViewportPortal>
      {showsMinimap(options, settled.blocks.size) && (
        <MiniMap
          pannable
          zoomable
          nodeComponent={minimapNode}
          ariaLabel="Overview of the diagram"
          style={MINIMAP_SIZE}
        />
      )}
    </ReactFlow>
  );
}
