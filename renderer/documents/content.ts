// What one step of the undo history holds: the whole text of the file, and the drawing that a part of it stands for.
import {
  findModels,
  findModelsSection,
  replaceModel,
  replaceModelsSection,
} from "../../core/atp/case/models-section.ts";
import type { Drawing } from "../../core/diagram/document.ts";
import type { ParameterEdits } from "../../core/diagram/draw/parameter-edits.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { savedText } from "../../core/diagram/file/saved-text.ts";
import { generate } from "../../core/diagram/text/generate.ts";

/** The MODELS section of one of a deck's stacked cases, or one model in it. */
export interface CasePart {
  case: number;
  model?: string;
}

/** Generated text as the user has retyped it. */
export interface Draft {
  text: string;
  /** `drawn`: the drawing already follows it. `refused`: it cannot be drawn as it stands. */
  state: "typed" | "drawn" | "refused";
  /** It was refused because drawing it takes blocks apart, which the user must agree to. */
  split?: Split;
}

export interface Split {
  /** The names of those blocks. */
  blocks: string[];
  drawing: Drawing;
  completed?: ParameterEdits["completed"];
}

export interface Drawn {
  drawing: Drawing;
  /** Absent where the drawing is the whole file. */
  part?: CasePart;
  draft?: Draft;
}

export interface Content {
  /** Exactly what Save writes and Run runs, with "\n" line ends. */
  text: string;
  drawn?: Drawn;
}

/** A part's own text, with the line of the deck on which each of its lines stands. */
export function findPart(text: string, part: CasePart): { text: string; lines: readonly number[] } | undefined {
  const model = part.model?.toLowerCase();
  if (model === undefined) return findModelsSection(text, part.case);
  return findModels(text, part.case).find(({ name }) => name.toLowerCase() === model);
}

function replacePart(text: string, part: CasePart | undefined, own: string): string {
  if (!part) return own;
  if (part.model === undefined) return replaceModelsSection(text, own, part.case);
  return replaceModel(text, part.model, own, part.case);
}

/**
 * A draft can lose its ENDMODEL for a moment, after which its part could not be found again. So each keystroke
 * replaces the part in the deck as it was before the first one.
 */
const decksBeforeDrafts = new WeakMap<Content, string>();
const deckOf = (content: Content): string => decksBeforeDrafts.get(content) ?? content.text;

export function withDrawing(content: Content, drawing: Drawing, part = content.drawn?.part): Content {
  const text = replacePart(deckOf(content), part, saveDrawing(drawing));
  const renamed = part?.model === undefined ? part : { ...part, model: generate(drawing).model };
  return { text, drawn: { drawing, part: renamed } };
}

/** The drawing's comments stay in the file beside a draft, so saving one loses neither. */
export function withDraft(content: Content, draft: Draft, drawing?: Drawing): Content {
  const { part, drawing: before } = content.drawn as Drawn;
  const deck = deckOf(content);
  const own = withDrawingComments(draft.text, drawing ?? before);
  const next = { text: replacePart(deck, part, own), drawn: { drawing: drawing ?? before, part, draft } };
  if (part) decksBeforeDrafts.set(next, deck);
  return next;
}

/** Text that the drawing does not follow yet must not be written over. */
export function withChangedDrawing(content: Content, drawing: Drawing): Content {
  const draft = content.drawn?.draft;
  if (!draft || draft.state === "drawn") return withDrawing(content, drawing);
  return withDraft(content, draft.split ? { text: draft.text, state: "typed" } : draft, drawing);
}

function withDrawingComments(code: string, drawing: Drawing): string {
  const saved = saveDrawing(drawing);
  // A section keeps its drawing before its last line; a model, after it.
  const closing = drawing.form === "section" ? /^[ \t]*ENDMODELS\s*(?![\s\S])/im : /$/;
  const comments = saved.slice(savedText(drawing).search(closing), saved.search(closing));
  const at = code.search(closing) < 0 ? code.length : code.search(closing);
  return `${code.slice(0, at)}${at && code[at - 1] !== "\n" ? "\n" : ""}${comments}${code.slice(at)}`;
}

/** An edit of the whole file. A drawing outlives it if its own lines are untouched. */
export function withText(content: Content, text: string): Content {
  if (text === content.text) return content;
  const { drawn } = content;
  const kept =
    drawn?.part && !drawn.draft && findPart(text, drawn.part)?.text === findPart(content.text, drawn.part)?.text;
  return kept ? { text, drawn } : { text };
}

/** What the text beside the canvas shows. */
export function codeOf({ drawing, draft }: Drawn): string {
  return draft?.text ?? generate(drawing).text;
}

const partLines = new WeakMap<Content, readonly number[] | undefined>();

function linesOfPart(content: Content): readonly number[] | undefined {
  const part = content.drawn?.part;
  if (part && !partLines.has(content)) partLines.set(content, findPart(content.text, part)?.lines ?? []);
  return partLines.get(content);
}

/** The line of the text beside the canvas that a line of the file is, if it is one. */
export function codeLineOf(content: Content, fileLine: number): number | undefined {
  const lines = linesOfPart(content);
  return lines ? lines.indexOf(fileLine) + 1 || undefined : fileLine;
}

export function fileLineOf(content: Content, codeLine: number): number {
  return linesOfPart(content)?.[codeLine - 1] ?? codeLine;
}

const surroundings = new WeakMap<Content, string>();

/** The cards of a deck that stand around its drawn part. */
function surroundingsOf(content: Content): string {
  if (!content.drawn?.part) return "";
  if (!surroundings.has(content)) {
    const own = new Set(linesOfPart(content));
    const others = content.text.split("\n").filter((_, at) => !own.has(at + 1));
    surroundings.set(content, others.join("\n"));
  }
  return surroundings.get(content) as string;
}

/** Whether a run of one gives what a run of the other would: moving a block or arranging the scope changes nothing. */
export function runsAlike(a: Content, b: Content): boolean {
  if (a.text === b.text) return true;
  if (!a.drawn || !b.drawn || codeOf(a.drawn) !== codeOf(b.drawn)) return false;
  const [first, second] = [a.drawn, b.drawn].map(({ drawing }) =>
    JSON.stringify([drawing.run, drawing.plugins, generate(drawing).inputs.map(({ signal }) => signal)]),
  );
  return first === second && surroundingsOf(a) === surroundingsOf(b);
}
