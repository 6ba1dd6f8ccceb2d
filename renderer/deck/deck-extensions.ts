// What the text editor knows of ATP's cards.
import { foldService, StreamLanguage } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { maskToModels } from "../../core/atp/case/card-map.ts";
import { commenter } from "../editor/comments.ts";
import { modelsIndentation } from "../editor/models-indentation.ts";
import { modelsServices } from "../editor/models-language.ts";
import { outlineSource } from "../editor/outline-source.ts";
import { cardMap, cardMapping, isInModels } from "./card-map-field.ts";
import { toggleCardComments } from "./comment-cards.ts";
import { deckStreamParser } from "./deck-highlighting.ts";
import { fieldHelp } from "./field-help.ts";
import { fieldKeys } from "./field-keys.ts";
import { fieldShading } from "./field-shading.ts";
import { typing } from "./field-typing.ts";
import { overtyping } from "./overtype.ts";
import "./deck.css";

const outline = outlineSource.of((state) =>
  state.field(cardMap).outline.map(({ title, detail, first, last, depth }) => ({
    label: title,
    detail,
    from: state.doc.line(first).from,
    to: state.doc.line(last).to,
    depth,
  })),
);

const folding = foldService.of((state, lineStart, lineEnd) => {
  const { number } = state.doc.lineAt(lineStart);
  const item = state.field(cardMap).outline.find(({ first, last }) => first === number && last > first);
  return item ? { from: lineEnd, to: state.doc.line(item.last).to } : null;
});

const typingAids = EditorState.languageData.of((state, offset) =>
  isInModels(state, offset)
    ? [{ commentTokens: { line: "--" }, closeBrackets: { brackets: ["(", "[", "{"] } }]
    : [{ closeBrackets: { brackets: [] } }],
);

const EXTENSIONS: Extension = [
  StreamLanguage.define(deckStreamParser),
  EditorView.editorAttributes.of({ class: "deck" }),
  cardMapping,
  fieldShading,
  fieldHelp,
  fieldKeys,
  typing,
  overtyping,
  commenter.of(toggleCardComments),
  modelsIndentation(isInModels),
  outline,
  folding,
  typingAids,
  modelsServices(maskToModels),
];

/** For the `language` of a TextEditor. It is always the same object. */
export const deckExtensions = (): Extension => EXTENSIONS;
