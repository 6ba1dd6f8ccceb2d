// Blocks that come and go as text: the clipboard, and dropped files.
import type { DragEvent } from "react";
import { type Drawing, diagramOf } from "../../core/diagram/document.ts";
import { copyBlocks, duplicateBlocks, type Inserted, pasteBlocks } from "../../core/diagram/edits/clipboard.ts";
import { addBlock, moveBlocks, nameGenerator } from "../../core/diagram/edits/edits.ts";
import { modelBlock } from "../../core/diagram/edits/model-block.ts";
import { LIMITS } from "../../core/limits.ts";
import { boundsOf, snapPoint } from "../../core/routing/geometry.ts";
import { decodeText } from "../../core/text/decode.ts";
import { notify } from "../controls/notices.tsx";
import { deleteSelection } from "./actions.ts";
import { add, movedClear } from "./edits/add-block.ts";
import { screenPoint } from "./gestures/track-pointer.ts";
import type { Editor } from "./state/editor.ts";
import { placedIn } from "./state/scene.ts";
import { scrollIntoView } from "./state/viewport.ts";

/** For the menus, where the system may not let us read the clipboard. */
let lastCopied = "";

function copied(editor: Editor, cut: boolean): string {
  lastCopied = copyBlocks(editor.drawing, editor.id, editor.selectedIds);
  if (cut) deleteSelection(editor);
  return lastCopied;
}

function applyInFreeSpace(editor: Editor, { drawing, blocks }: Inserted): void {
  const clear = movedClear(editor, drawing, blocks);
  editor.apply(clear, blocks);
  scrollIntoView(editor, boundsOf(blocks.map((id) => placedIn(clear, editor.id, id))));
}

/** At the pointer; or, if that is elsewhere, below the originals. A whole MODEL becomes a script block. */
function pasteText(editor: Editor, text: string): void {
  const at = editor.pointer && snapPoint(editor.toDiagram(editor.pointer));
  // A second paste without a move of the mouse would hide the first.
  editor.pointer = undefined;
  const pasted = pasteBlocks(editor.drawing, editor.id, text, at);
  if (pasted) {
    if (at) editor.apply(pasted.drawing, pasted.blocks);
    else applyInFreeSpace(editor, pasted);
    for (const { from, to } of pasted.forks)
      notify(`The pasted submodel differs from the ${from} that is here, so it is named ${to}.`);
    return;
  }
  const model = modelBlock("pasted.mod", text);
  if ("diagnostic" in model) notify("The clipboard holds neither blocks nor a MODEL.");
  else add(editor, { ...model, stem: model.name }, at);
}

/** The keys go through the browser's own events, which need no permission and work between windows. */
export function listenToClipboard(editor: Editor): () => void {
  const listening = new AbortController();
  for (const type of ["copy", "cut", "paste"] as const) {
    const listener = (event: ClipboardEvent): void => {
      if (document.activeElement !== editor.surface || !event.clipboardData) return;
      event.preventDefault();
      if (type === "paste") pasteText(editor, event.clipboardData.getData("text/plain"));
      else if (editor.selectedIds.length > 0) event.clipboardData.setData("text/plain", copied(editor, type === "cut"));
    };
    document.addEventListener(type, listener, { signal: listening.signal, capture: true });
  }
  return () => listening.abort();
}

export async function copy(editor: Editor, cut: boolean): Promise<void> {
  await navigator.clipboard
    .writeText(copied(editor, cut))
    .catch(() =>
      notify("The system's clipboard is closed to menus, so these blocks can be pasted only from the menu."),
    );
}

export async function paste(editor: Editor): Promise<void> {
  const { pointer } = editor;
  const text = await navigator.clipboard.readText().catch(() => lastCopied);
  editor.pointer = pointer;
  pasteText(editor, text);
}

export function duplicate(editor: Editor): void {
  applyInFreeSpace(editor, duplicateBlocks(editor.drawing, editor.id, editor.selectedIds));
}

/** Makes a block of each `.mod` file. A drop that holds any other file is left to the window, which opens them. */
export async function dropFiles(editor: Editor, event: DragEvent): Promise<void> {
  const files = [...event.dataTransfer.files];
  if (files.length === 0 || !files.every(({ name }) => /\.mod$/i.test(name))) return;
  event.preventDefault();
  event.stopPropagation();
  const at = editor.toDiagram(screenPoint(event));
  const models = (await Promise.all(files.map(readModel))).flat();
  if (!editor.surface || models.length === 0) return;

  let { drawing } = editor;
  const blocks: string[] = [];
  for (const { kind, name, parameters } of models) {
    const added = addBlock(drawing, editor.id, kind, at, { name: freeName(drawing, editor.id, name), parameters });
    const placed = placedIn(added.drawing, editor.id, added.block);
    drawing = moveBlocks(added.drawing, editor.id, [added.block], snapPoint({ x: -placed.width / 2, y: -20 }));
    blocks.push(added.block);
    at.y += placed.height + 40;
  }
  editor.apply(drawing, blocks);
  editor.focus();
}

function freeName(drawing: Drawing, id: string, stem: string): string {
  return nameGenerator(diagramOf(drawing, id).blocks.map(({ name }) => name))(stem);
}

async function readModel(file: File) {
  const refuse = (cause: string): [] => {
    notify(`${file.name} cannot be a block. ${cause}`, "error");
    return [];
  };
  if (file.size > LIMITS.textBytes) return refuse(`It is larger than ${LIMITS.textBytes / 2 ** 20} MB.`);
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return refuse("It could not be read.");
  const model = modelBlock(file.name, decodeText(new Uint8Array(bytes)).text);
  if (!("diagnostic" in model)) return [model];
  return refuse(`Line ${model.diagnostic.range.start.line}: ${model.diagnostic.message}`);
}
