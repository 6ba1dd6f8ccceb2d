// What commands and menus do to the selection.

import { type Drawing, diagramOf, GRID, portKey } from "../../core/diagram/document.ts";
import { changeDiagram, moveBlocks, remove, withoutEmpty } from "../../core/diagram/edits/edits.ts";
import { groupBlocks, ungroup } from "../../core/diagram/edits/submodel-edits.ts";
import { connect } from "../../core/diagram/edits/wire-edits.ts";
import { resolveBlock } from "../../core/diagram/resolve-block.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { boundsOf, middleOfPath, nearestOnPath, OUTWARD, type Side } from "../../core/routing/geometry.ts";
import { notify } from "../controls/notices.tsx";
import { withRoom } from "./edits/make-room.ts";
import { withSegmentAt } from "./gestures/drag-wire.ts";
import { resized } from "./gestures/resize-block.ts";
import type { Editor } from "./state/editor.ts";
import { buildScene, type PlacedBlock, pathOf, sceneBounds } from "./state/scene.ts";
import { roomOnCanvas, scrollIntoView, zoomToFit } from "./state/viewport.ts";

/** Goes into a submodel or a script; for any other block, goes to its parameters. */
export function openBlock(editor: Editor, { id, block }: PlacedBlock): void {
  const { definition, parameters } = resolveBlock(editor.drawing, block);
  const code = parameters.find(({ type }) => type === "code");
  if (block.diagram && definition.kind === "submodel") {
    editor.props.onPathChange([...editor.props.path, id]);
    editor.select([]);
  } else if (code) editor.ask({ type: "script", block: id, parameter: code.name });
  else if (block.kind === "note") editor.ask({ type: "note", block: id });
  else {
    editor.select([id]);
    editor.props.onShowInspector?.();
  }
}

/** Leaves submodels until only `depth` are open, and selects the last one left. */
export function goUp(editor: Editor, depth = editor.props.path.length - 1): void {
  const { path, onPathChange } = editor.props;
  onPathChange(path.slice(0, depth));
  editor.select([path[depth]]);
}

export function rename(editor: Editor): void {
  const { onlyBlock, onlyWire } = editor;
  const path = onlyWire && pathOf(editor.scene, onlyWire);
  if (onlyBlock) editor.ask({ type: onlyBlock.block.kind === "note" ? "note" : "name", block: onlyBlock.id });
  else if (path) editor.ask({ type: "signal", output: onlyWire.from, at: middleOfPath(path) });
}

export function deleteSelection(editor: Editor): void {
  editor.apply(remove(editor.drawing, editor.id, editor.props.selection), []);
}

/** The wires through a block, as they would be without it: its one wired input feeds all that its outputs fed. */
export function withoutBlock({ drawing, id, scene, onlyBlock }: Editor): Drawing | undefined {
  const entering = scene.diagram.wires.filter(({ to }) => to.block === onlyBlock?.id);
  const leaving = scene.diagram.wires.filter(({ from }) => from.block === onlyBlock?.id);
  if (!onlyBlock || entering.length !== 1 || new Set(leaving.map(({ from }) => portKey(from))).size !== 1) return;
  const joined = leaving.reduce((result, { to }) => connect(result, id, entering[0].from, to), drawing);
  return remove(joined, id, { blocks: [onlyBlock.id] });
}

/** Moves the selected blocks, or else the longest segment of the selected wire. `gesture` joins a held key's steps. */
export function nudge(editor: Editor, side: Side, steps: number, gesture: string): void {
  const by = { x: OUTWARD[side].x * GRID * steps, y: OUTWARD[side].y * GRID * steps };
  const { onlyWire: wire, selectedBlocks } = editor;
  const path = wire && pathOf(editor.scene, wire);
  let { drawing } = editor;
  if (path) {
    const nearest = nearestOnPath(path, middleOfPath(path));
    const to = { x: nearest.point.x + by.x, y: nearest.point.y + by.y };
    drawing = withSegmentAt(editor, { wire, path, ...nearest }, to);
  } else if (selectedBlocks.length > 0) {
    drawing = moveBlocks(drawing, editor.id, editor.selectedIds, by);
    const { x, y, ...size } = boundsOf(selectedBlocks);
    if (selectedBlocks.length === 1) scrollIntoView(editor, { x: x + by.x, y: y + by.y, ...size });
  }
  if (drawing !== editor.drawing) editor.props.onChange(drawing, { merge: gesture });
}

export function grow(editor: Editor, side: Side): void {
  const by = { x: OUTWARD[side].x * 2 * GRID, y: OUTWARD[side].y * 2 * GRID };
  if (editor.onlyBlock) editor.apply(resized(editor, editor.onlyBlock, "bottom right", by));
}

/** The selected wires, and those of the selected blocks, that were dragged into shape. */
export function shapedWires({ scene, props }: Editor): Set<string> {
  const [blocks, wires] = [new Set(props.selection.blocks), new Set(props.selection.wires)];
  const shaped = scene.diagram.wires.filter(
    ({ id, from, to, points }) => points && (wires.has(id) || blocks.has(from.block) || blocks.has(to.block)),
  );
  return new Set(shaped.map(({ id }) => id));
}

export function reroute(editor: Editor): void {
  const shaped = shapedWires(editor);
  editor.apply(
    changeDiagram(editor.drawing, editor.id, (diagram) => ({
      ...diagram,
      wires: diagram.wires.map((wire) =>
        shaped.has(wire.id) ? withoutEmpty({ ...wire, points: undefined }, "points") : wire,
      ),
    })),
  );
}

export function group(editor: Editor): void {
  const { drawing, block, tie } = groupBlocks(editor.drawing, editor.id, editor.selectedIds);
  if (tie) {
    notify(
      `${tie.block} depends on how this diagram declares ${tie.name}, which a submodel cannot see. Group without it.`,
    );
    return;
  }
  const grouped = withRoom(editor.drawing, drawing, editor.id, editor.selectedIds, [block]);
  const delaysIn = (each: Drawing, path: readonly string[]): number => generate(each).instance(path)?.delays.size ?? 0;
  const { path } = editor.props;
  if (delaysIn(grouped, path) + delaysIn(grouped, [...path, block]) > delaysIn(editor.drawing, path)) {
    notify(
      "The submodel runs as a whole, so a signal that leaves it and comes back is now one step late. The wire shows where.",
    );
  }
  editor.apply(grouped, [block]);
}

export function ungroupSelection(editor: Editor): void {
  const { drawing, id, selectedIds } = editor;
  const result = ungroup(drawing, id, selectedIds[0]);
  if (result) editor.apply(withRoom(drawing, result.drawing, id, selectedIds, result.blocks), result.blocks);
  else notify("This submodel cannot be ungrouped: it has declarations, statements or array DATA of its own.");
}

export async function layOutDiagram(editor: Editor): Promise<void> {
  const { drawing, id } = editor;
  // The layout library is large, and is seldom needed.
  const { layOut } = await import("../../core/diagram/layout/layout.ts");
  const laidOut = await layOut(drawing, id, roomOnCanvas(editor));
  if (!editor.surface || editor.drawing.diagrams !== drawing.diagrams) {
    notify("The diagram changed while it was being laid out, so it was left as it is.");
    return;
  }
  editor.apply({ ...editor.drawing, diagrams: laidOut.diagrams });
  zoomToFit(editor, sceneBounds(buildScene(laidOut, diagramOf(laidOut, id))));
}
