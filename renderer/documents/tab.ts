// One open file: its undo history, and all that the window remembers about it.
import { createContext, useContext } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { Range } from "../../core/language/source.ts";
import type { PluginStatus } from "../../core/protocol/plugins.ts";
import type { TextFormat } from "../../core/text/decode.ts";
import { type DiagramSelection, NO_SELECTION } from "../canvas/state/canvas-types.ts";
import type { Overlay } from "../scope/scope-types.ts";
import type { Content } from "./content.ts";
import type { DebugChoices } from "./debug-types.ts";
import { type History, startHistory } from "./history.ts";
import type { Inspection } from "./inspect.ts";
import type { Panes } from "./pane-types.ts";
import type { RunOptions } from "./run-options.ts";
import type { RunState } from "./run-state.ts";

/** Something about the file that stays above it until the user has dealt with it. */
export type Alert =
  | { kind: "deleted" | "recovered" }
  /** `version` is the one that another program has written. */
  | { kind: "changed"; version: string }
  | { kind: "note"; message: string };

export interface TabState {
  id: string;
  /** `source` is the code of a plugin. */
  kind: "model" | "case" | "source" | "waveform";
  name: string;
  /** Absent for an untitled document. */
  path?: string;
  /** Saving asks for another name. */
  readOnly?: boolean;
  format?: TextFormat;
  /** The version on disk that the edits were made on. */
  version?: string;
  /** The text as it was last opened or saved. Absent if no step of the history is in a file. */
  savedText?: string;
  /** The file is no longer on disk. */
  deleted?: boolean;
  alert?: Alert;

  history: History<Content>;
  /** A case with a drawing shows either that or the whole deck. */
  showsDeck: boolean;
  options: RunOptions;

  /** Absent until a pane has been opened or folded. */
  panes?: Panes;
  /** The submodel blocks that are open on the canvas. */
  submodelPath: readonly string[];
  selection: DiagramSelection;
  /** In the text that is on show, from 1. `word` is the name or keyword there. */
  cursor: { line: number; column: number; word?: string };
  /** A new object makes the editor, or the canvas, go there. */
  revealText?: Range;
  revealBlock?: { block: string };

  /** What the latest check found, and in which content. It lags behind typing. */
  inspection?: Inspection & { content: Content };
  /** Why the last attempt at drawing or converting the text failed. */
  refusal?: { content: Content; diagnostics: readonly Diagnostic[] };
  /** By the name that the document gives each. */
  plugins: ReadonlyMap<string, PluginStatus>;

  run?: RunState;
  debug?: DebugChoices;
  live: boolean;
  overlays: readonly Overlay[];
  /** The time at the scope's cursor. */
  cursorTime?: number;
}

export type Tab = StoreApi<TabState>;

export function createTab(content: Content, state: Pick<TabState, "kind" | "name"> & Partial<TabState>): Tab {
  return createStore<TabState>(() => ({
    id: crypto.randomUUID(),
    history: startHistory(content),
    showsDeck: false,
    options: {},
    submodelPath: [],
    selection: NO_SELECTION,
    cursor: { line: 1, column: 1 },
    plugins: new Map(),
    live: false,
    overlays: [],
    ...state,
  }));
}

export const contentOf = (state: TabState): Content => state.history.present;

/** The drawing, while the canvas is on show. */
export const shownDrawn = (state: TabState) => (state.showsDeck ? undefined : contentOf(state).drawn);

/** Whether it is MODELS or a case, which can be checked and run. */
export const isDocument = ({ kind }: TabState): boolean => kind === "model" || kind === "case";

export const isEditable = ({ kind }: TabState): boolean => kind !== "waveform";

/** Whether it holds work of the user's own that is in no file. */
export const hasEdits = (state: TabState): boolean => contentOf(state).text !== state.savedText;

/** Whether closing the tab would lose anything. */
export const isUnsaved = (state: TabState): boolean => hasEdits(state) || !!state.deleted;

/** What messages call the file, and what the names in it are relative to. */
export const pathOf = (state: TabState): string => state.path ?? state.name;

export const stemOf = (name: string): string => name.replace(/\.[^.]*$/, "");

export const TabContext = createContext<Tab | undefined>(undefined);

/** The tab that a panel or a toolbar item belongs to. */
export function useTab(): Tab {
  const tab = useContext(TabContext);
  if (!tab) throw new Error("This component needs an open file.");
  return tab;
}

/** Renders again only when the selected value changes, so `select` must not make a new object each time. */
export function useTabState<Value>(select: (state: TabState) => Value): Value {
  return useStore(useTab(), select);
}

export const isDebugging = ({ run }: TabState): boolean => run?.status === "running" && !!run.order?.debug;
