// In the text, a note after each value that does not hold for runs in the window.
import type { Extension, Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { useMemo } from "react";
import { useStore } from "zustand";
import { generate } from "../../core/diagram/text/generate.ts";
import { baseName } from "../../core/diagram/text/names.ts";
import { caseNumberOf } from "../documents/options.ts";
import { chosenModel } from "../documents/run-order.ts";
import { contentOf, isDocument, shownDrawn, type Tab, type TabState } from "../documents/tab.ts";
import { overridesOf } from "./overrides.ts";

/** It stands after the first match of `pattern`, from the line `from` on, or from the one that matches that. */
interface Mark {
  words: string;
  from: number | string;
  pattern: string;
}

class Note extends WidgetType {
  constructor(private readonly words: string) {
    super();
  }

  override eq(other: Note): boolean {
    return other.words === this.words;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "cm-override", textContent: this.words });
  }
}

function marksOf(state: TabState): Mark[] {
  const isCase = state.kind === "case";
  if (!isDocument(state) || (isCase && shownDrawn(state))) return [];
  const summary = state.inspection?.cases[caseNumberOf(state) - 1];
  const drawing = contentOf(state).drawn?.drawing;
  return overridesOf(state).flatMap(({ option, name, value, inFile }): Mark[] => {
    const word = baseName(name).replace(/\W/g, "\\$&");
    const words = `runs with ${option === "data" ? `${name} =` : name.toLowerCase()} ${value}`;
    if (inFile === undefined) return [];
    if (option !== "data") return summary?.timeLine ? [{ words, from: summary.timeLine, pattern: ".*" }] : [];
    if (isCase) return [{ words, from: summary?.line ?? 1, pattern: `^\\s*${word}_*\\s*=.*` }];
    const model = drawing ? generate(drawing).model : chosenModel(state)?.name;
    return [{ words, from: `^\\s*MODEL\\s+${model}\\b`, pattern: `\\b${word}\\s*(\\[.*\\])?\\s*\\{[^}]*\\}?` }];
  });
}

function lineMatching(doc: Text, pattern: string, from: number): number {
  const wanted = new RegExp(pattern, "i");
  let line = from;
  while (line <= doc.lines && !wanted.test(doc.line(line).text)) line++;
  return line;
}

function notesFor(marks: Mark[]): Extension {
  if (marks.length === 0) return [];
  return EditorView.decorations.compute(["doc"], ({ doc }) => {
    const notes = marks.flatMap(({ words, from, pattern }) => {
      const line = lineMatching(doc, pattern, typeof from === "number" ? from : lineMatching(doc, from, 1));
      if (line > doc.lines) return [];
      const { from: start, text } = doc.line(line);
      const { 0: found = "", index = 0 } = new RegExp(pattern, "i").exec(text) ?? {};
      return Decoration.widget({ widget: new Note(words), side: 1 }).range(start + index + found.length);
    });
    return Decoration.set(notes, true);
  });
}

export function useOverrideMarks(tab: Tab): Extension {
  const marks = useStore(tab, (state) => JSON.stringify(marksOf(state)));
  return useMemo(() => notesFor(JSON.parse(marks)), [marks]);
}
