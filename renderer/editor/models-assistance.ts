// Completion and hover help.
import { type CompletionContext, type CompletionResult, snippet } from "@codemirror/autocomplete";
import { StringStream } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { completionsAt } from "../../core/language/services/completion.ts";
import { hoverAt } from "../../core/language/services/hover.ts";
import type { Help } from "../../core/language/services/keyword-help.ts";
import { element } from "./element.ts";
import { modelsDocumentAt } from "./models-document.ts";
import { modelsStreamParser } from "./models-highlighting.ts";

/** In characters. Each new word costs a parse, which in a longer text would be felt between keystrokes. */
const LONGEST_AUTOCOMPLETED = 150_000;

const CLASSES = new Map([
  ["keyword", "syntax-keyword"],
  ["number", "syntax-number"],
  ["string", "syntax-string"],
  ["comment", "syntax-comment"],
  ["atom", "syntax-constant"],
  ["attributeName", "syntax-constant"],
  ["typeName", "syntax-function"],
  ["variableName.function", "syntax-function"],
]);

function coloured(code: string): HTMLElement[] {
  const state = { previous: "" };
  return code.split("\n").map((line) => {
    const row = element("div", "");
    for (const stream = new StringStream(line, 2, 2); !stream.eol(); stream.start = stream.pos) {
      const style = modelsStreamParser.token(stream, state);
      row.append(element("span", CLASSES.get(style ?? "") ?? "", stream.current()));
    }
    return row;
  });
}

function helpCard({ signature, help }: Help): HTMLElement {
  const card = element("div", "editor-help", element("code", "", ...coloured(signature)));
  if (help) card.append(element("p", "", help));
  return card;
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  if (
    !explicit &&
    !/[\w{]$|[a-z\]]\.$|^\$include[ ,]+$/i.test(state.sliceDoc(state.doc.lineAt(pos).from, pos).slice(-12))
  )
    return null;
  if (!explicit && state.doc.length > LONGEST_AUTOCOMPLETED) return null;
  const document = modelsDocumentAt(state, pos);
  if (!document) return null;
  const { from, options } = completionsAt(document, pos);
  return {
    from,
    validFor: /^\w*$/,
    options: options.map(({ label, detail, own, snippet: template, describe }) => ({
      label,
      detail,
      boost: own ? 1 : 0,
      apply: template && snippet(template),
      info() {
        const help = describe();
        return help ? helpCard(help) : null;
      },
    })),
  };
}

const hover = hoverTooltip(({ state }, offset) => {
  const document = modelsDocumentAt(state, offset);
  const found = document && hoverAt(document, offset);
  return found
    ? { pos: found.span.start, end: found.span.end, above: true, create: () => ({ dom: helpCard(found) }) }
    : null;
});

const completionData = [{ autocomplete: complete }];

export const modelsAssistance: Extension = [hover, EditorState.languageData.of(() => completionData)];
