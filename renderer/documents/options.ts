// How a document is run and plotted. A drawing holds these itself. Someone's text is not rewritten for them: there
// the window remembers them by the file's path. The scope's layout is no edit: it goes into a drawing as that is saved.

import type { Drawing } from "../../core/diagram/document.ts";
import { normalisedText } from "../../core/diagram/file/save.ts";
import { withChangedDrawing } from "./content.ts";
import { amend, editDrawing } from "./edits.ts";
import type { RunOptions } from "./run-options.ts";
import { contentOf, hasEdits, type Tab, type TabState } from "./tab.ts";

/** For a model that gives neither, in seconds. */
export const DEFAULT_STEP = 1e-4;
export const DEFAULT_STOP_TIME = 0.1;

const IN_DRAWING = ["dt", "tmax", "data", "inputs", "recording"] as const;

/** The drawing that is the whole file. In a case, the deck's own cards give the step and the stop time. */
export function ownDrawing(state: TabState): Drawing | undefined {
  const { drawn } = contentOf(state);
  return drawn?.part ? undefined : drawn?.drawing;
}

export function optionOf<Key extends keyof RunOptions>(state: TabState, key: Key): RunOptions[Key] {
  const drawing = ownDrawing(state);
  if (key === "scope") return (state.options.scope ?? contentOf(state).drawn?.drawing.scope) as RunOptions[Key];
  if (drawing && IN_DRAWING.some((held) => held === key)) return (drawing.run as RunOptions)[key];
  // A diagram has one outermost model, and is no case.
  return drawing ? undefined : state.options[key];
}

/** The step and the stop time that a run is asked for. A case has none, unless those of its deck are overridden. */
export function timesOf(state: TabState): [dt?: number, tmax?: number] {
  const [dt, tmax] = [optionOf(state, "dt"), optionOf(state, "tmax")];
  return state.kind === "case" ? [dt, tmax] : [dt ?? DEFAULT_STEP, tmax ?? DEFAULT_STOP_TIME];
}

/** Successive changes with the same `gesture` are one undo step. */
export function setOption<Key extends keyof RunOptions>(
  tab: Tab,
  key: Key,
  value: RunOptions[Key],
  gesture?: string,
): void {
  const state = tab.getState();
  const own = ownDrawing(state);
  if (own && key !== "scope") editDrawing(tab, { ...own, run: { ...own.run, [key]: value } }, gesture);
  else tab.setState({ options: { ...state.options, [key]: value } });
}

function drawingHoldsLayout(state: TabState): boolean {
  return JSON.stringify(contentOf(state).drawn?.drawing.scope) === JSON.stringify(optionOf(state, "scope"));
}

/** For just before a save: the drawing takes the scope's layout, and text that an earlier version wrote is renewed. */
export function readyDrawingForSave(tab: Tab): void {
  const state = tab.getState();
  const content = contentOf(state);
  const { drawing, draft } = content.drawn ?? {};
  if (!drawing) return;
  const holdsLayout = drawingHoldsLayout(state);
  if (draft && holdsLayout) return;
  const next = withChangedDrawing(content, holdsLayout ? drawing : { ...drawing, scope: state.options.scope });
  if (normalisedText(next.text) !== normalisedText(content.text)) amend(tab, next);
}

/** A layout that the file holds is left to it, since someone else may save another. */
export function optionsToRemember(state: TabState): RunOptions {
  return !hasEdits(state) && drawingHoldsLayout(state) ? { ...state.options, scope: undefined } : state.options;
}

/** Gives a DATA its value for runs. An empty text brings its default back. */
export function setData(tab: Tab, name: string, text: string, gesture?: string): void {
  const entries = new Map(Object.entries(optionOf(tab.getState(), "data") ?? {}));
  if (text.trim()) entries.set(name, text.trim());
  else entries.delete(name);
  setOption(tab, "data", Object.fromEntries(entries), gesture);
}

/** The case that was chosen, or that the drawing belongs to. Edits may since have left the deck with fewer. */
export const wantedCase = (state: TabState): number => contentOf(state).drawn?.part?.case ?? state.options.case ?? 1;

export const caseNumberOf = (state: TabState): number =>
  Math.min(wantedCase(state), state.inspection?.cases.length || Infinity);
