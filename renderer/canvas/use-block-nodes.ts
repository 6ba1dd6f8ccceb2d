import type { Node } from "@xyflow/react";
import { useMemo, useRef } from "react";
import { byId } from "../../core/diagram/document.ts";
import type { Problem } from "../../core/diagram/generated.ts";
import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import type { BlockAppearance, FlowBlock } from "./BlockNode.tsx";
import { handleOf } from "./BlockNode.tsx";
import type { CanvasProps } from "./state/canvas-types.ts";
import { problemsByBlock, wordsOf } from "./state/faults.ts";
import { type PlacedBlock, type Scene, sceneBounds } from "./state/scene.ts";

export function portStatesOf({ diagram, routing }: Scene, { ports }: PlacedBlock, problems?: readonly Problem[]) {
  const states = ports.map(({ key, port, direction }) => {
    if ((direction !== "output" && byId(diagram.wires, key)) || (direction !== "input" && routing.nets.has(key)))
      return "w";
    return problems?.some((problem) => problem.port === port) ? "f" : "o";
  });
  return states.join("");
}

function sameLook(a: BlockAppearance, b: BlockAppearance): boolean {
  return (Object.keys(a) as (keyof BlockAppearance)[]).every((key) => a[key] === b[key]);
}

interface NodeOptions {
  selected: readonly string[];
  /** Drawn elsewhere for now. */
  lifted: ReadonlySet<string> | undefined;
  order: ReadonlyMap<string, number> | undefined;
  /** The blocks are shown as an overview, and one empty node spans them for the minimap. */
  coarse: boolean;
}

/** React Flow's nodes. One whose block has not changed stays the same object, so React Flow passes over it. */
export function useBlockNodes(scene: Scene, props: CanvasProps, options: NodeOptions): Node[] {
  const { problems, path, breakpoints, currentBlock } = props;
  const { selected, lifted, order, coarse } = options;
  const known = useRef(new Map<string, FlowBlock>());
  const diagramId = scene.diagram.id;
  const faults = useMemo(() => problemsByBlock(problems, diagramId, path), [problems, diagramId, path]);

  const extent = useMemo((): Node[] | undefined => {
    if (!coarse) return undefined;
    const { x, y, width, height } = sceneBounds(scene);
    const size = { width, height, measured: { width, height } };
    return [{ id: "extent", type: "extent", position: { x, y }, ...size, handles: [], data: {} }];
  }, [scene, coarse]);

  return useMemo(() => {
    if (extent) return extent;
    const chosen = new Set(selected);
    const nodeOf = (placed: PlacedBlock): FlowBlock => {
      const { id, x, y, width, height, block, geometry } = placed;
      const own = faults.get(id);
      const data: BlockAppearance = {
        id,
        name: block.name,
        geometry,
        portStates: portStatesOf(scene, placed, own),
        severity: own && (own.some(({ severity }) => severity === "error") ? "error" : "warning"),
        messages: own?.slice(0, 5).map(wordsOf).join("\n"),
        order: order?.get(id),
        breakpoint: breakpoints?.has(id),
        current: currentBlock === id,
      };
      const [isSelected, hidden] = [chosen.has(id), lifted?.has(id) ?? false];
      const old = known.current.get(id);
      const inPlace = old?.position.x === x && old.position.y === y;
      if (inPlace && old.selected === isSelected && old.hidden === hidden && sameLook(data, old.data)) return old;
      const { title } = resolveBlock(scene.drawing, block).definition;
      return {
        id,
        type: "block",
        className: "nopan",
        position: { x, y },
        width,
        height,
        measured: { width, height },
        handles: geometry.ports.map(handleOf),
        zIndex: block.kind === "note" ? -2 : 0,
        selected: isSelected,
        hidden,
        data,
        ariaRole: "img",
        ariaLabel: [`${block.name}, ${title}`, data.messages].filter(Boolean).join(". "),
        domAttributes: { "aria-roledescription": "block" },
      };
    };
    known.current = new Map([...scene.blocks].map(([id, placed]) => [id, nodeOf(placed)]));
    return [...known.current.values()];
  }, [scene, selected, lifted, extent, faults, order, breakpoints, currentBlock]);
}
