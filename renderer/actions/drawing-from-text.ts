// The ways from text to a drawing: a saved one, "Show as diagram", and the choice when text and drawing disagree.
import { findModels, modelInPlaceOf } from "../../core/atp/case/models-section.ts";
import { type Drawing, emptyDrawing } from "../../core/diagram/document.ts";
import { openDrawing } from "../../core/diagram/file/open.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { parse } from "../../core/language/parser/parse.ts";
import { whileBusy } from "../controls/busy.tsx";
import { notify } from "../controls/notices.tsx";
import { type CasePart, findPart, withDraft, withDrawing } from "../documents/content.ts";
import { amend, edit } from "../documents/edits.ts";
import { withFilesOf } from "../documents/includes.ts";
import { DEFAULT_STEP, DEFAULT_STOP_TIME } from "../documents/options.ts";
import { pluginNamesIn, withoutPluginLines } from "../documents/plugin-lines.ts";
import { chosenModel } from "../documents/run-order.ts";
import { contentOf, isDocument, pathOf, type Tab, type TabState } from "../documents/tab.ts";
import { showPanel } from "../workbench/panels.ts";
import { chooseTextOrDrawing } from "./ConflictDialog.tsx";

/** Loaded on first use: it brings the layout engine, which is larger than all the rest of the window. */
export async function drawText(state: TabState, text: string, options: { model?: string; previous?: Drawing }) {
  const path = pathOf(state);
  const { draw } = await import("../../core/diagram/draw/draw.ts");
  // Parsing finds out which files the text includes; drawing then has them all at once.
  const files = await withFilesOf(state, (reader) => parse({ path, text }, reader) && reader);
  return draw({ path, text }, { ...options, files });
}

/** The part of a case to draw unless the user says otherwise: a model that has a drawing, or else the whole section. */
export function usualPart(text: string, number: number): CasePart {
  const drawn = findModels(text, number).find((model) => openDrawing(model.text).status !== "text");
  return { case: number, model: drawn?.name };
}

/** Likewise, but not a section that would give an empty diagram. */
export function partToShow(text: string, number: number): CasePart {
  const usual = usualPart(text, number);
  const section = findPart(text, usual)?.text;
  if (usual.model !== undefined || !section || openDrawing(section).status !== "text") return usual;
  return { case: number, model: modelInPlaceOf(section) };
}

/** A deck's symbols are put in before MODELS reads the text, so to a diagram they are unknown names. */
function whyNotDrawn(state: TabState, part: CasePart | undefined, found: readonly Diagnostic[]): string {
  const hasSymbols = part && state.inspection?.cases[part.case - 1]?.parameters.length;
  if (!hasSymbols || !found.some(({ code }) => code === "unknown-name"))
    return "This text cannot be drawn as it stands.";
  const instead = part.model === undefined ? " Choose one of its models from the menu beside Diagram." : "";
  return `A diagram cannot hold $PARAMETER symbols.${instead}`;
}

/** Shows the drawing that the file, or its chosen case, was saved with. It changes no text. */
export function loadDrawing(tab: Tab, ask = true): void {
  const state = tab.getState();
  if (!isDocument(state)) return;
  const { text } = contentOf(state);
  const part = state.kind === "case" ? usualPart(text, state.options.case ?? 1) : undefined;
  const opened = openDrawing(part ? (findPart(text, part)?.text ?? "") : text);
  if (opened.status === "drawing") amend(tab, { text, drawn: { drawing: opened.drawing, part } });
  if (opened.status === "unreadable") {
    const { message, hint = "" } = opened.diagnostic;
    tab.setState({ alert: { kind: "note", message: `${message} ${hint}` } });
  }
  if (opened.status !== "edited") return;
  if (ask) showAsDiagram(tab, part);
  else amend(tab, { text, drawn: { drawing: opened.drawing, part, draft: { text: opened.text, state: "typed" } } });
}

/** Puts the reasons into the list of problems. `lines` gives the file's line for each line of the text that failed. */
export function refuse(tab: Tab, what: string, found: readonly Diagnostic[], lines?: readonly number[]): void {
  const state = tab.getState();
  const diagnostics = found.map((diagnostic) => {
    const { start, end } = diagnostic.range;
    if (!lines || diagnostic.file !== pathOf(state)) return diagnostic;
    const [from, to] = [start, end].map(({ line, column }) => ({ line: lines[line - 1] ?? lines[0], column }));
    return { ...diagnostic, range: { start: from, end: to } };
  });
  tab.setState({ refusal: { content: contentOf(state), diagnostics } });
  notify(`${what} ${found.find(({ severity }) => severity === "error")?.message ?? ""}`);
  showPanel("problems");
}

/** The drawing of a text file takes over what the window kept for that file. */
function withSettingsOf(tab: Tab, drawing: Drawing): Drawing {
  const state = tab.getState();
  const { dt = DEFAULT_STEP, tmax = DEFAULT_STOP_TIME, data, inputs, recording, scope } = state.options;
  const plugins = pluginNamesIn(contentOf(state).text);
  return { ...drawing, run: { dt, tmax, data, inputs, recording }, scope, ...(plugins.length && { plugins }) };
}

/** `part` is absent for a file of models. A case without a MODELS section gets an empty one to draw in. */
export async function showAsDiagram(tab: Tab, part?: CasePart): Promise<void> {
  const state = tab.getState();
  const content = contentOf(state);
  const held = content.drawn;
  if (held && held.part?.case === part?.case && held.part?.model === part?.model)
    return tab.setState({ showsDeck: false });

  const own = part ? findPart(content.text, part) : { text: content.text, lines: undefined };
  const show = (drawing: Drawing, draft?: string): void => {
    const drawn = withDrawing({ text: content.text }, drawing, part);
    edit(tab, draft === undefined ? drawn : withDraft(drawn, { text: draft, state: "typed" }));
    tab.setState({ showsDeck: false, submodelPath: [] });
  };
  if (!own) return show(emptyDrawing(undefined, "section"));

  // A drawing of one of its models is not a drawing of the section.
  const ofModel = part && part.model === undefined && usualPart(content.text, part.case).model !== undefined;
  const opened = openDrawing(ofModel ? "" : own.text);
  if (opened.status === "drawing") {
    amend(tab, { text: content.text, drawn: { drawing: opened.drawing, part } });
    return tab.setState({ showsDeck: false, submodelPath: [] });
  }
  if (opened.status === "edited") {
    const choice = await chooseTextOrDrawing(state.name, opened.text, generate(opened.drawing).text);
    if (choice && contentOf(tab.getState()) === content)
      show(opened.drawing, choice === "text" ? opened.text : undefined);
    return;
  }
  const model = part ? undefined : chosenModel(state)?.name;
  const code = part ? own.text : withoutPluginLines(own.text);
  const { drawing, diagnostics } = await whileBusy("Drawing…", () => drawText(state, code, { model }));
  if (contentOf(tab.getState()) !== content) return;
  if (!drawing) return refuse(tab, whyNotDrawn(state, part, diagnostics), diagnostics, own.lines);
  show(part ? drawing : withSettingsOf(tab, drawing));
  const what = !part ? "The text" : part.model === undefined ? "The MODELS section" : `MODEL ${part.model}`;
  notify(`${what} has been written anew from this drawing. Undo brings the original back.`);
}
