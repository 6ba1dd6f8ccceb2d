import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { outlineOf } from "../../core/language/services/structure.ts";
import { definitionOnClick } from "./models-actions.ts";
import { modelsAssistance } from "./models-assistance.ts";
import { type Mask, modelsDocument, modelsMask } from "./models-document.ts";
import { modelsFolding } from "./models-folding.ts";
import { modelsStreamParser } from "./models-highlighting.ts";
import { modelsIndentation } from "./models-indentation.ts";
import { outlineSource } from "./outline-source.ts";

const outline = outlineSource.of((state) => {
  const document = modelsDocument(state);
  return document ? outlineOf(document) : [];
});

/** Completion, hover help, navigation, rename, folding and formatting for the MODELS that a mask leaves visible. */
export function modelsServices(mask: Mask): Extension {
  return [modelsMask.of(mask), modelsAssistance, modelsFolding, definitionOnClick, outline];
}

/** For a text that is MODELS throughout. */
export const modelsLanguage: Extension = [
  StreamLanguage.define(modelsStreamParser),
  modelsIndentation(),
  EditorView.contentAttributes.of({ class: "editor-ruled" }),
  modelsServices((text) => text),
];
