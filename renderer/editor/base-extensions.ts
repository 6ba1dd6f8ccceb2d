// What the editor does in any language.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import {
  bracketMatching,
  foldGutter,
  foldKeymap,
  HighlightStyle,
  indentOnInput,
  syntaxHighlighting,
} from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  crosshairCursor,
  drawSelection,
  dropCursor,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  rectangularSelection,
  tooltips,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { completion } from "./completion-keys.ts";
import { editorTheme } from "./editor-theme.ts";
import { element } from "./element.ts";
import { highlightedLines } from "./highlighted-lines.ts";
import { foldRanges } from "./models-folding.ts";

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "syntax-keyword" },
  { tag: [tags.function(tags.variableName), tags.typeName], class: "syntax-function" },
  { tag: tags.number, class: "syntax-number" },
  { tag: [tags.string, tags.meta], class: "syntax-string" },
  { tag: tags.comment, class: "syntax-comment" },
  { tag: [tags.atom, tags.attributeName], class: "syntax-constant" },
  { tag: tags.invalid, class: "syntax-invalid" },
]);

/** Mod+Enter runs and Mod+Shift+K is too near the command palette to delete a line. */
const WINDOW_KEYS = new Set(["Mod-Enter", "Shift-Mod-k"]);

/** The menu's commands act at the cursor, so a right click outside the selection must first move it. */
const cursorAtRightClick = EditorView.domEventObservers({
  mousedown(event, view) {
    const offset = event.button === 2 ? view.posAtCoords(event) : null;
    if (offset === null || view.state.selection.ranges.some(({ from, to }) => from <= offset && offset <= to)) return;
    view.dispatch({ selection: { anchor: offset } });
  },
});

const PHRASES = {
  next: "Next",
  previous: "Previous",
  all: "Select all",
  "match case": "Match case",
  regexp: "Regex",
  "by word": "Whole word",
  replace: "Replace",
  "replace all": "Replace all",
  close: "Close",
  go: "Go",
};

export const baseExtensions: Extension = [
  EditorState.phrases.of(PHRASES),
  editorTheme,
  cursorAtRightClick,
  lintGutter(),
  lineNumbers(),
  foldGutter({
    foldingChanged: ({ startState, state }) => startState.field(foldRanges, false) !== state.field(foldRanges, false),
    markerDOM: (open) => element("span", open ? "editor-fold" : "editor-fold editor-fold-closed"),
  }),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches(),
  highlightedLines,
  drawSelection(),
  dropCursor(),
  rectangularSelection(),
  crosshairCursor(),
  EditorState.allowMultipleSelections.of(true),
  // Mod+click goes to a definition, so Alt+click adds a cursor.
  EditorView.clickAddsSelectionRange.of((event) => event.altKey),
  indentOnInput(),
  syntaxHighlighting(colours),
  bracketMatching(),
  closeBrackets(),
  completion,
  search({ top: true }),
  // The editor's panel may be narrower than a tooltip.
  tooltips({ parent: document.body }),
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap.filter(({ key }) => !WINDOW_KEYS.has(key ?? "")),
    ...searchKeymap,
    ...foldKeymap,
    indentWithTab,
  ]),
];
