// A text file names each of its plugins in a comment line, which ATP passes over.

const LINE = /^(?:--|C) MODELS Studio plugin: *(.*\S) *(?:\n|$)/gm;

export function pluginNamesIn(text: string): string[] {
  return text.includes("MODELS Studio plugin:") ? Array.from(text.matchAll(LINE), (match) => match[1]) : [];
}

export const withoutPluginLines = (text: string): string => text.replace(LINE, "");

/** A model has them at its end, because ATPDraw wants MODEL on the first line; a case, after its first card. */
export function withPluginLines(text: string, names: readonly string[], kind: "model" | "case"): string {
  const rest = withoutPluginLines(text);
  if (!names.length) return rest;
  const lines = names.map((name) => `${kind === "case" ? "C" : "--"} MODELS Studio plugin: ${name}\n`).join("");
  if (kind === "model") return `${rest}${/(^|\n)$/.test(rest) ? "" : "\n"}${lines}`;
  const at = rest.indexOf("\n") + 1;
  return rest.slice(0, at) + lines + rest.slice(at);
}
