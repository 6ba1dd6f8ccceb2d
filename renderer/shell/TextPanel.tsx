// Connects the text editor to the document: the whole file, or the text beside the canvas.
import type { Extension } from "@codemirror/state";
import { useEffect, useMemo, useState } from "react";
import { diagramAt } from "../../core/diagram/document.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { settleDraft } from "../actions/hand-edits.ts";
import { revealBlock, revealPlace } from "../actions/reveal.ts";
import { deckExtensions } from "../deck/deck-extensions.ts";
import { derived } from "../documents/derived.ts";
import { shownText, typeText } from "../documents/edits.ts";
import { problemsOf } from "../documents/problems.ts";
import { shownDrawn, type Tab, useTab, useTabState } from "../documents/tab.ts";
import { sourceLanguageOf } from "../editor/source-language.ts";
import { type Cursor, TextEditor } from "../editor/TextEditor.tsx";
import { editorAdditions } from "../workbench/panels.ts";

const DECK_LANGUAGE = deckExtensions();

const linesOfSelection = derived(
  (state) => [shownDrawn(state), state.selection, state.submodelPath],
  (state) => {
    const drawn = shownDrawn(state);
    const lines = drawn && !drawn.draft ? generate(drawn.drawing).instance(state.submodelPath)?.lines : undefined;
    const ranges = state.selection.blocks.flatMap((block) => lines?.get(block) ?? []);
    return ranges.flatMap(({ from, to }) => Array.from({ length: to - from + 1 }, (_, at) => from + at));
  },
);

/** A cursor on a block's lines selects the block. */
function followCursor(tab: Tab, cursor: Cursor): void {
  tab.setState({ cursor });
  const state = tab.getState();
  const drawn = shownDrawn(state);
  if (!drawn || drawn.draft || linesOfSelection(state).includes(cursor.line)) return;
  const place = generate(drawn.drawing).blockAt(cursor.line);
  if (!place) return;
  // The lines of a submodel are those of all its instances, so the one that is open stays open.
  const isOpen = diagramAt(drawn.drawing, place.path) === diagramAt(drawn.drawing, state.submodelPath);
  revealBlock(tab, isOpen ? { ...place, path: state.submodelPath } : place);
}

function useExtensions(tab: Tab): Extension {
  // biome-ignore lint/correctness/useHookAtTopLevel: the additions are fixed before the first render
  const added = editorAdditions.map((addition) => addition.useTextExtension?.(tab));
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list itself is what it depends on, and its length is fixed
  return useMemo(() => added.map((extension) => extension ?? []), added);
}

export function TextPanel({ besideCanvas }: { besideCanvas: boolean }) {
  const tab = useTab();
  const isDeck = useTabState(({ kind }) => kind === "case") && !besideCanvas;
  const source = useTabState(({ name }) => sourceLanguageOf(name));
  const wanted = useTabState((state) => state.revealText);
  // The whole text opens with the focus, and with the cursor where it was left.
  const [reveal, setReveal] = useState(besideCanvas ? undefined : { start: tab.getState().cursor });
  useEffect(() => {
    if (!wanted) return;
    setReveal(wanted);
    tab.setState({ revealText: undefined });
  }, [wanted, tab]);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the focus leave the editor within
    <div
      className="fill"
      onBlur={({ currentTarget, relatedTarget }) => {
        if (besideCanvas && document.hasFocus() && !currentTarget.contains(relatedTarget)) settleDraft(tab);
      }}
    >
      <TextEditor
        label={isDeck ? "Text of the case" : source ? "Source of the plugin" : "MODELS text"}
        text={useTabState(shownText)}
        diagnostics={useTabState((state) => problemsOf(state)[besideCanvas ? "inCode" : "inFile"])}
        highlightedLines={useTabState(linesOfSelection)}
        language={isDeck ? DECK_LANGUAGE : source}
        path={useTabState(({ path }) => path)}
        onOpenPlace={(place) => revealPlace(tab, place)}
        extensions={useExtensions(tab)}
        reveal={reveal}
        onChange={(text, { typing }) => typeText(tab, text, typing)}
        onCursor={(cursor) => followCursor(tab, cursor)}
      />
    </div>
  );
}
