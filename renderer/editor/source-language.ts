// Enough colouring to edit a plugin's JavaScript, C or Fortran without leaving the window.
import { StreamLanguage } from "@codemirror/language";
import { extensionOf } from "../../core/text/file-names.ts";

const BRACES_KEYWORDS =
  /^(async|break|case|const|continue|default|do|double|else|export|for|from|function|if|import|int|let|new|of|return|static|struct|switch|throw|typedef|void|while)\b/;
const FORTRAN_KEYWORDS =
  /^(call|do|double|else|end|function|if|implicit|integer|intent|none|precision|real|return|subroutine|then)\b/i;

function colouring(lineComment: string, keywords: RegExp) {
  return StreamLanguage.define({
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (state.inComment || (lineComment === "//" && stream.match("/*"))) {
        state.inComment = !stream.match(/^.*?\*\//);
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(lineComment)) {
        stream.skipToEnd();
        return "comment";
      }
      if (stream.match(/^(["'`])(?:\\.|[^\\])*?(?:\1|$)/)) return "string";
      if (stream.match(/^\d[\d.]*(?:[ed][-+]?\d+)?/i)) return "number";
      if (stream.match(keywords)) return "keyword";
      if (!stream.match(/^[\w$]+/)) stream.next();
      return null;
    },
    languageData: { commentTokens: { line: lineComment } },
  });
}

const BRACES = colouring("//", BRACES_KEYWORDS);
const LANGUAGES = new Map([
  ...["js", "mjs", "cjs", "c"].map((extension) => [extension, BRACES] as const),
  ["f90", colouring("!", FORTRAN_KEYWORDS)],
]);

/** Undefined unless the file is the source of a plugin. */
export const sourceLanguageOf = (name: string) => LANGUAGES.get(extensionOf(name));
