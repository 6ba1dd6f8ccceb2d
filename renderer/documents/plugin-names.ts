import { type Content, withText } from "./content.ts";
import { edit, editDrawing } from "./edits.ts";
import { pluginNamesIn, withPluginLines } from "./plugin-lines.ts";
import { contentOf, type Tab, type TabState } from "./tab.ts";

const known = new WeakMap<Content, readonly string[]>();

/** Relative to the document. */
export function pluginNamesOf(state: TabState): readonly string[] {
  const content = contentOf(state);
  const names = known.get(content) ?? [
    ...new Set([...(content.drawn?.drawing.plugins ?? []), ...pluginNamesIn(content.text)]),
  ];
  known.set(content, names);
  return names;
}

export function setPluginNames(tab: Tab, names: readonly string[]): void {
  const { drawn } = contentOf(tab.getState());
  const gesture = crypto.randomUUID();
  if (drawn && !drawn.part) {
    editDrawing(tab, { ...drawn.drawing, plugins: names });
    return;
  }
  if (drawn?.drawing.plugins?.length) editDrawing(tab, { ...drawn.drawing, plugins: undefined }, gesture);
  const state = tab.getState();
  const content = contentOf(state);
  edit(tab, withText(content, withPluginLines(content.text, names, state.kind === "case" ? "case" : "model")), gesture);
}
