// Every change to a document goes through here, into the one undo history behind the canvas and the text.
import { byId, type Drawing, diagramAt, diagramOf } from "../../core/diagram/document.ts";
import { withRenamesApplied } from "../../core/diagram/edits/renames.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { NO_SELECTION } from "../canvas/state/canvas-types.ts";
import { type Content, codeOf, withChangedDrawing, withDraft, withDrawing, withText } from "./content.ts";
import { endGesture, type History, record, redo, trim, undo } from "./history.ts";
import { contentOf, shownDrawn, type Tab, type TabState } from "./tab.ts";

/** Characters of text in the history of one document. */
const UNDO_BUDGET = 200_000_000;
/** A pause this long in typing ends an undo step. */
const TYPING_PAUSE_MS = 800;

/** The open submodel and the selection, less what no longer exists. */
function validPlace({ submodelPath, selection }: TabState, { drawn }: Content): Partial<TabState> {
  if (!drawn) return { submodelPath: [], selection: NO_SELECTION };
  let path = submodelPath;
  while (path.length && !diagramAt(drawn.drawing, path)) path = path.slice(0, -1);
  const diagram = diagramAt(drawn.drawing, path);
  if (!diagram || path !== submodelPath) return { submodelPath: path, selection: NO_SELECTION };
  const blocks = selection.blocks.filter((id) => byId(diagram.blocks, id));
  const wires = selection.wires.filter((id) => byId(diagram.wires, id));
  const whole = blocks.length === selection.blocks.length && wires.length === selection.wires.length;
  return whole ? {} : { selection: { blocks, wires } };
}

function setHistory(tab: Tab, history: History<Content>): void {
  tab.setState((state) => ({ history, ...validPlace(state, history.present) }));
}

/** Successive edits with the same `gesture` are one undo step. */
export function edit(tab: Tab, content: Content, gesture?: string): void {
  setHistory(
    tab,
    trim(record(tab.getState().history, content, gesture), ({ text }) => text.length, UNDO_BUDGET),
  );
}

/** Restates the present step, for what follows from the user's edit and is no edit of its own. */
export function amend(tab: Tab, present: Content): void {
  setHistory(tab, { ...tab.getState().history, present });
}

/** A value given under Run setup would hide the effect of a new default, so the later of the two wins. */
export function withoutOverriddenData(before: Drawing, after: Drawing): Drawing {
  const given = Object.entries(after.run.data ?? {});
  const defaultOf = (drawing: Drawing, name: string) =>
    diagramOf(drawing).data.find((data) => data.name === name)?.value;
  const kept = given.filter(([name]) => defaultOf(before, name) === defaultOf(after, name));
  return kept.length === given.length ? after : { ...after, run: { ...after.run, data: Object.fromEntries(kept) } };
}

export function editDrawing(tab: Tab, changed: Drawing, gesture?: string): void {
  const content = contentOf(tab.getState());
  const { drawn } = content;
  if (!drawn || changed === drawn.drawing) return;
  const next = withChangedDrawing(
    content,
    withoutOverriddenData(drawn.drawing, withRenamesApplied(drawn.drawing, changed)),
  );
  // What changes nothing is no step, and leaves Redo as it is.
  if (next.text !== content.text) edit(tab, next, gesture);
}

let lastTyped = 0;

/** Takes the text of the editor, whether that shows the file or the text beside the canvas. */
export function typeText(tab: Tab, text: string, keystroke: boolean): void {
  const continues = keystroke && Date.now() - lastTyped < TYPING_PAUSE_MS;
  if (!continues) tab.setState(({ history }) => ({ history: endGesture(history) }));
  lastTyped = keystroke ? Date.now() : 0;
  const content = contentOf(tab.getState());
  const drawn = shownDrawn(tab.getState());
  if (!drawn) edit(tab, withText(content, text), "typing");
  else if (text === codeOf(drawn)) return;
  else if (text === generate(drawn.drawing).text) edit(tab, withDrawing(content, drawn.drawing), "typing");
  else edit(tab, withDraft(content, { text, state: "typed" }), "typing");
}

export function shownText(state: TabState): string {
  const drawn = shownDrawn(state);
  return drawn ? codeOf(drawn) : contentOf(state).text;
}

/** Moves through the history. In a case, it turns to the deck or to the diagram, whichever has changed. */
function travel(tab: Tab, move: (history: History<Content>) => History<Content>): void {
  const from = contentOf(tab.getState());
  setHistory(tab, move(tab.getState().history));
  const to = contentOf(tab.getState());
  if (from !== to && from.drawn?.part && to.drawn) tab.setState({ showsDeck: from.drawn === to.drawn });
}

export const undoEdit = (tab: Tab): void => travel(tab, undo);
export const redoEdit = (tab: Tab): void => travel(tab, redo);
