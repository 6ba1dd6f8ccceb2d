// Takes edits of the generated text back to the drawing. The drawing follows after each pause in typing; the text is
// written anew only when the user leaves it, so that nothing moves under the cursor.
import { type Block, byId, type Drawing, diagramAt } from "../../core/diagram/document.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import { messageOf } from "../controls/errors.ts";
import { type Content, withDraft, withDrawing } from "../documents/content.ts";
import { amend, edit, withoutOverriddenData } from "../documents/edits.ts";
import { contentOf, pathOf, type Tab } from "../documents/tab.ts";
import { followTabs } from "../documents/workspace.ts";
import { focusedRegion } from "../workbench/focus.ts";
import { drawText } from "./drawing-from-text.ts";

const PAUSE_MS = 600;

const underWay = new WeakMap<Content, Promise<void>>();

/** The blocks of several statements that the text still has a heading for, and the new drawing has not. */
function blocksTakenApart(before: Drawing, after: Drawing, text: string): string[] {
  const generated = generate(before);
  const keyOf = ({ kind, name }: Block): string => `${kind} ${name}`;
  const kept = new Set(after.diagrams.flatMap(({ blocks }) => blocks.map(keyOf)));
  const lengths = new Map<Block, number>();
  for (let line = generated.text.split("\n").length; line > 0; line--) {
    const place = generated.blockAt(line);
    const diagram = place && diagramAt(before, place.path);
    const block = diagram && byId(diagram.blocks, place.block);
    if (block && !kept.has(keyOf(block))) lengths.set(block, (lengths.get(block) ?? 0) + 1);
  }
  const isHeaded = ({ name }: Block): boolean => text.includes(` ${name}: `);
  const compound = [...lengths].filter(([block, lines]) => lines > 2 && block.kind !== "statements" && isHeaded(block));
  return compound.map(([{ name }]) => name);
}

async function redraw(tab: Tab, content: Content): Promise<void> {
  const { drawing: previous, draft } = content.drawn ?? {};
  if (!previous || draft?.state !== "typed") return;
  const { text } = draft;
  const place = placeInFile(pathOf(tab.getState()));
  const found = await drawText(tab.getState(), text, { previous }).catch((error) => ({
    drawing: undefined,
    diagnostics: [errorAt(place, "not-drawn", `The text could not be drawn: ${messageOf(error)}`)],
  }));
  if (contentOf(tab.getState()) !== content) return;
  if (!found.drawing) {
    const next = withDraft(content, { text, state: "refused" });
    amend(tab, next);
    // In a case the lines are those of the part, and the check of the whole deck reports the same faults.
    if (!content.drawn?.part) tab.setState({ refusal: { content: next, diagnostics: found.diagnostics } });
    return;
  }
  const { completed } = found;
  const drawing = withoutOverriddenData(previous, found.drawing);
  const blocks = blocksTakenApart(previous, drawing, text);
  const split = blocks.length || completed ? { blocks, drawing, completed } : undefined;
  amend(tab, withDraft(content, { text, state: split ? "refused" : "drawn", split }, split ? previous : drawing));
}

function drawDraft(tab: Tab): Promise<void> {
  const content = contentOf(tab.getState());
  const work = underWay.get(content) ?? redraw(tab, content).finally(() => underWay.delete(content));
  underWay.set(content, work);
  return work;
}

/** Makes the text the drawing's own again. A draft that cannot be drawn stays as it is. */
export async function settleDraft(tab: Tab): Promise<void> {
  await drawDraft(tab);
  const content = contentOf(tab.getState());
  if (content.drawn?.draft?.state === "drawn") amend(tab, withDrawing(content, content.drawn.drawing));
}

/** Writes the text anew: from the drawing as it was, or from one that the draft's `split` offers. */
export function discardDraft(tab: Tab, drawing?: Drawing): void {
  const content = contentOf(tab.getState());
  if (content.drawn?.draft) edit(tab, withDrawing(content, drawing ?? content.drawn.drawing));
}

export function followHandEdits(): void {
  followTabs((tab) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return (state, before) => {
      if (before && contentOf(state) === contentOf(before)) return;
      clearTimeout(timer);
      if (contentOf(state).drawn?.draft?.state !== "typed") return;
      timer = setTimeout(() => (focusedRegion() === "text" ? drawDraft(tab) : settleDraft(tab)), PAUSE_MS);
    };
  });
}
