// Selecting and wiring without a mouse.

import { byId, portKey, type Wire } from "../../../core/diagram/document.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { centreOf, distance, middleOfPath, OUTWARD, type Side, spanning } from "../../../core/routing/geometry.ts";
import type { Editor } from "./editor.ts";
import { canFace, type PlacedBlock, pathOf, type Scene, type ScenePort } from "./scene.ts";
import { scrollIntoView } from "./viewport.ts";

export function goToBlock(editor: Editor, block: PlacedBlock, adding = false): void {
  editor.select(adding ? [...editor.selectedIds.filter((id) => id !== block.id), block.id] : [block.id]);
  scrollIntoView(editor, block);
}

/** The block that was selected last, or the one that the selected wire enters. */
function currentBlock(editor: Editor): PlacedBlock | undefined {
  return editor.selectedBlocks.at(-1) ?? editor.scene.blocks.get(editor.onlyWire?.to.block ?? "");
}

/** From left to right, as signals flow. Gives false at either end, where the focus should leave the canvas. */
export function stepThroughBlocks(editor: Editor, step: 1 | -1): boolean {
  const ordered = [...editor.scene.blocks.values()].sort((a, b) => a.x - b.x || a.y - b.y);
  const current = currentBlock(editor);
  const next = ordered[current ? ordered.indexOf(current) + step : 0];
  if (next) goToBlock(editor, next);
  return next !== undefined;
}

export function selectNeighbour(editor: Editor, side: Side, adding: boolean): void {
  const current = currentBlock(editor);
  if (!current) return void stepThroughBlocks(editor, 1);
  let best: { block: PlacedBlock; cost: number } | undefined;
  for (const block of editor.scene.blocks.values()) {
    const [x, y] = [centreOf(block).x - centreOf(current).x, centreOf(block).y - centreOf(current).y];
    const ahead = x * OUTWARD[side].x + y * OUTWARD[side].y;
    const cost = ahead + 3 * Math.abs(x * OUTWARD[side].y + y * OUTWARD[side].x);
    if (ahead > 0 && cost < (best?.cost ?? Infinity)) best = { block, cost };
  }
  if (best) goToBlock(editor, best.block, adding);
}

export function selectNextWire(editor: Editor): void {
  const { onlyWire, scene } = editor;
  editor.wiresOf = onlyWire ? (editor.wiresOf ?? onlyWire.to.block) : editor.onlyBlock?.id;
  const wires = scene.diagram.wires.filter(({ from, to }) => [from.block, to.block].includes(editor.wiresOf ?? ""));
  const next = wires[((onlyWire ? wires.indexOf(onlyWire) : -1) + 1) % wires.length];
  const path = next && pathOf(scene, next);
  if (!path) return;
  editor.select([], [next.id]);
  scrollIntoView(editor, spanning(middleOfPath(path), middleOfPath(path)));
}

/** The next block that has the selected goto or from block's tag. */
export function nextWithTag({ drawing, scene, onlyBlock }: Editor): PlacedBlock | undefined {
  const tagOf = ({ block }: PlacedBlock): string | undefined =>
    ["goto", "from"].includes(block.kind) ? resolveBlock(drawing, block).values.tag.toLowerCase() : undefined;
  const tag = onlyBlock && tagOf(onlyBlock);
  if (!tag) return undefined;
  const sharing = [...scene.blocks.values()].filter((other) => tagOf(other) === tag);
  return sharing.length > 1 ? sharing[(sharing.indexOf(onlyBlock) + 1) % sharing.length] : undefined;
}

/** `gain1`; or `sum1 (−)` where the block has several ports on that side of it. */
function portName(
  { drawing, diagram }: Pick<Scene, "drawing" | "diagram">,
  address: Wire["from"],
  direction: ScenePort["direction"],
) {
  const block = byId(diagram.blocks, address.block);
  if (!block) return "";
  const ports = resolveBlock(drawing, block)[direction === "input" ? "inputs" : "outputs"];
  const label = ports.find(({ id }) => id === address.port)?.label ?? address.port;
  const isClear = /\w/.test(label) && ports.filter((port) => port.label === label).length <= 1;
  return ports.length === 1 ? block.name : `${block.name} (${isClear ? label : `${address.port} ${label}`})`;
}

export function describeWire(scene: Pick<Scene, "drawing" | "diagram">, { from, to }: Pick<Wire, "from" | "to">) {
  return `${portName(scene, from, "output")} → ${portName(scene, to, "input")}`;
}

/** The wires that a block could get: from its outputs first, to open inputs first, and the nearest first. */
export function possibleWires(scene: Scene, block: PlacedBlock) {
  const others = [...scene.blocks.values()].filter((other) => other !== block).flatMap(({ ports }) => ports);
  return block.ports
    .flatMap((own) =>
      others.flatMap((other) => {
        if (!canFace(own, other)) return [];
        const [from, to] = own.direction === "output" ? [own, other] : [other, own];
        const present = byId(scene.diagram.wires, portKey(to));
        if (present && portKey(present.from) === portKey(from)) return [];
        const rank = (present ? 2 : 0) + (own === from ? 0 : 1);
        return [{ from, to, other: other.block, replaces: present !== undefined && to.direction === "input", rank }];
      }),
    )
    .sort((a, b) => a.rank - b.rank || distance(a.from, a.to) - distance(b.from, b.to));
}

/** What a screen reader says when the selection changes. */
export function describeSelection(editor: Editor): string {
  const { onlyBlock, onlyWire, selectedBlocks, selectedWires } = editor;
  if (onlyBlock) return `${onlyBlock.block.name}, ${resolveBlock(editor.drawing, onlyBlock.block).definition.title}`;
  if (onlyWire) return `Wire ${describeWire(editor.scene, onlyWire)}`;
  const count = selectedBlocks.length + selectedWires.length;
  return count > 0 ? `${count} selected` : "";
}
