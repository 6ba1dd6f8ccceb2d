// Putting a new block on the canvas, by any of the ways there are.
import { type Drawing, GRID } from "../../../core/diagram/document.ts";
import { addBlock, changeBlocks, moveBlocks, nameGenerator } from "../../../core/diagram/edits/edits.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import {
  advance,
  boundsOf,
  centreOf,
  inflate,
  middleOfPath,
  overlaps,
  type Point,
  snapPoint,
} from "../../../core/routing/geometry.ts";
import type { Editor } from "../state/editor.ts";
import { canFace, type PlacedBlock, pathOf, placedIn, type ScenePort } from "../state/scene.ts";
import { scrollIntoView, visibleArea } from "../state/viewport.ts";
import type { BlockRecipe } from "./block-entries.ts";
import { insertWhereDropped } from "./insert-block.ts";

interface AddedBlock {
  drawing: Drawing;
  block: string;
}

/** The length of wire between a block and one that is added after it. */
const GAP = 60;

function created({ drawing, scene, id }: Editor, { kind, stem, parameters = {}, diagram }: BlockRecipe): AddedBlock {
  const name = stem && nameGenerator(scene.diagram.blocks.map((block) => block.name))(stem);
  return addBlock(
    drawing,
    id,
    kind,
    { x: 0, y: 0 },
    { parameters, ...(name && { name }), ...(diagram && { diagram }) },
  );
}

/** Moves the new block so that the point which `anchor` picks on it comes to `to`. */
function anchored(
  { drawing, block }: AddedBlock,
  id: string,
  anchor: (placed: PlacedBlock) => Point,
  to: Point,
): AddedBlock {
  const from = anchor(placedIn(drawing, id, block));
  return { drawing: moveBlocks(drawing, id, [block], snapPoint({ x: to.x - from.x, y: to.y - from.y })), block };
}

/** With its middle at a point, and in the wire that runs there, if one does. */
export function addedAt(editor: Editor, recipe: BlockRecipe, at: Point, final = true) {
  const { drawing, block } = anchored(created(editor, recipe), editor.id, centreOf, at);
  const inserted = insertWhereDropped(editor.scene, drawing, block, final);
  return { drawing: inserted?.drawing ?? drawing, block, candidates: inserted?.wires };
}

/** Wired to a port, with its own port at `at`. */
function addedOnPort(editor: Editor, recipe: BlockRecipe, port: ScenePort, at: Point): AddedBlock {
  const { id } = editor;
  const matching = (placed: PlacedBlock) => placed.ports.find((own) => canFace(own, port));
  let { drawing, block } = created(editor, recipe);
  if (port.side === (port.direction === "output" ? "left" : "right")) {
    drawing = changeBlocks(drawing, id, [block], (old) => ({ ...old, flipped: true }));
  }
  const own = matching(placedIn(drawing, id, block));
  if (own) drawing = connect(drawing, id, port, own);
  return anchored({ drawing, block }, id, (placed) => matching(placed) ?? centreOf(placed), at);
}

/** Moves new blocks down together until they cover none of those that were there. */
export function movedClear({ scene, id }: Editor, drawing: Drawing, blocks: readonly string[]): Drawing {
  const area = inflate(boundsOf(blocks.map((block) => placedIn(drawing, id, block))), 2 * GRID);
  const start = area.y;
  for (const other of [...scene.blocks.values()].sort((a, b) => a.y - b.y)) {
    if (overlaps(other, area)) area.y = other.y + other.height + 2 * GRID;
  }
  return moveBlocks(drawing, id, blocks, { x: 0, y: area.y - start });
}

function inFreeSpace(editor: Editor, { drawing, block }: AddedBlock): AddedBlock {
  return { drawing: movedClear(editor, drawing, [block]), block };
}

/** Where no place was pointed at: in the selected wire, after the selected block, or in the middle of the view. */
function addedNearSelection(editor: Editor, recipe: BlockRecipe): AddedBlock {
  const { onlyBlock, onlyWire, id } = editor;
  const path = onlyWire && pathOf(editor.scene, onlyWire);
  if (path) return addedAt(editor, recipe, middleOfPath(path));
  const fresh = created(editor, recipe);
  if (!onlyBlock) return inFreeSpace(editor, anchored(fresh, id, centreOf, centreOf(visibleArea(editor))));
  const after = { x: onlyBlock.x + onlyBlock.width + GAP, y: centreOf(onlyBlock).y };
  return inFreeSpace(
    editor,
    anchored(fresh, id, (placed) => ({ x: placed.x, y: centreOf(placed).y }), after),
  );
}

export function add(editor: Editor, recipe: BlockRecipe, at?: Point, wireTo?: ScenePort): void {
  let added: AddedBlock;
  if (!wireTo) added = at ? addedAt(editor, recipe, at) : addedNearSelection(editor, recipe);
  else if (at) added = addedOnPort(editor, recipe, wireTo, at);
  else added = inFreeSpace(editor, addedOnPort(editor, recipe, wireTo, advance(wireTo, wireTo.side, GAP)));
  editor.apply(added.drawing, [added.block]);
  if (!at) scrollIntoView(editor, placedIn(added.drawing, editor.id, added.block));
  editor.focus();
  if (recipe.kind === "note") editor.ask({ type: "note", block: added.block });
}
