import { analyse } from "../../../core/language/checks/analyse.ts";
import { lineStarts } from "../../../core/language/source.ts";

export const sourceOf = (text: string) => ({ path: "test.mod", text });

/** A model with a few names ready for use, around some statements and further declarations. */
export const model = (exec: string, declarations = "") =>
  `MODEL m\n  CONST c {val: 2}\n  DATA d {dflt: 1}\n  VAR x, y, a[1..3]\n  ${declarations}\n` +
  `  INIT x := 0 y := 0 a[1..3] := 0 ENDINIT\n  EXEC\n    ${exec}\n  ENDEXEC\nENDMODEL\n`;

/** Takes the marks « and » out of a text, and tells the offsets at which they stood. */
export function unmark(marked: string) {
  const start = marked.indexOf("«");
  const end = marked.includes("»") ? marked.indexOf("»") - 1 : start;
  return { text: marked.replace(/[«»]/g, ""), start, end };
}

/** The diagnostics of a text, each with the offsets of its range. */
export function diagnose(text: string, files?, step?) {
  const source = sourceOf(text);
  const offset = ({ line, column }) => lineStarts(source)[line - 1] + column - 1;
  return analyse(source, files, step).diagnostics.map((each) => ({
    ...each,
    start: offset(each.range.start),
    end: offset(each.range.end),
    words: `${each.message} ${each.hint ?? ""}`,
  }));
}

export function filesOf(texts: Record<string, string>) {
  const table = new Map(Object.entries(texts));
  return {
    read: (name: string) =>
      table.has(name) ? { path: name, bytes: new TextEncoder().encode(table.get(name)) } : undefined,
  };
}

/** A tree without its spans and absent parts, for comparing. */
export const bare = (tree) => JSON.parse(JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value)));
