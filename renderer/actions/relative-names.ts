// A document names its includes, plugins and recording relative to itself, so the names change when it is saved elsewhere.

import { checkFile } from "../../core/run/check-file.ts";
import { fileNameOf } from "../../core/text/file-names.ts";
import { type Content, withChangedDrawing, withText } from "../documents/content.ts";
import { mayInclude } from "../documents/includes.ts";
import { optionOf } from "../documents/options.ts";
import { pluginNamesIn, withPluginLines } from "../documents/plugin-lines.ts";
import { pluginNamesOf } from "../documents/plugin-names.ts";
import { contentOf, pathOf, type Tab, type TabState } from "../documents/tab.ts";
import { call } from "../platform/client.ts";
import { withFiles } from "../platform/files.ts";

/** The cards that name a file: what stands before the name, and the name with any arguments after blanks. */
const FILE_CARD =
  /^([ \t]*\$(INCLUDE|INSERT|PREFIX|SUFFIX|OPEN(?=.*FILE))(?:.*FILE *=)?[ \t]*,?[ \t]*["']?)([^,"'{!\n]*)/gim;

/** The name by which the document should refer to a file. An untitled one can only give the whole path. */
export async function nameFor(tab: Tab, path: string): Promise<string> {
  return (await call("files/relative", { path, from: pathOf(tab.getState()) })).name;
}

/** The name that means, in a document at `to`, what `name` means in one at `from`. Undefined if it means nothing. */
async function nameAt(name: string, from: string, to: string): Promise<string | undefined> {
  const { path } = name ? await call("files/find", { name, from }) : {};
  if (path === undefined) return undefined;
  if ((await call("files/find", { name, from: to })).path === path) return name;
  return (await call("files/relative", { path, from: to })).name;
}

/** By the old beginning of each card. Under a $PREFIX it is that card which changes. */
async function movedCards(text: string, from: string, to: string): Promise<Map<string, string>> {
  const cards = new Map<string, string>();
  let prefix = { card: "", head: "", value: "" };
  let suffix = "";
  for (const [card, head, word, rest] of text.matchAll(FILE_CARD)) {
    const value = rest.replace(/\s--.*/, "").trim();
    if (/prefix/i.test(word)) prefix = { card, head, value };
    else if (/suffix/i.test(word)) suffix = value;
    else {
      for (const name of new Set([value, value.split(/\s/)[0]])) {
        const [before, after] = /open/i.test(word) ? ["", ""] : [name.startsWith("[]") ? "" : prefix.value, suffix];
        const old = `${before}${name}${after}`.replace(/^\[\][\\/]?/, "");
        const moved = await nameAt(old, from, to);
        if (moved === undefined) continue;
        const [changed, start, part, kept] = before
          ? [prefix.card, prefix.head, before, name + after]
          : [card, head, name, after];
        const written = (part.startsWith("[]") ? "[]" : "") + moved.slice(0, moved.length - kept.length);
        if (moved !== old) cards.set(changed, start + changed.slice(start.length).replace(part, () => written));
        break;
      }
    }
  }
  return cards;
}

function includedBy(path: string, text: string): Promise<Set<string>> {
  return withFiles((files) => {
    const found = new Set<string>();
    const read: typeof files.read = (name, from) => {
      const file = files.read(name, from);
      if (file) found.add(file.path);
      return file;
    };
    if (mayInclude(text)) checkFile(path, text, { read });
    return found;
  });
}

export interface Move {
  /** Gives a content the names that hold at the new place. */
  apply(content: Content): Content;
  plugins: string[];
  recording?: string;
  /** The included files that would no longer be found for all that. */
  lost: string[];
}

/** What must change in `content` for it to mean the same at `to` as it does in the document's own place. */
export async function planMove(state: TabState, to: string, content = contentOf(state)): Promise<Move> {
  const from = pathOf(state);
  const [oldPlugins, oldRecording] = [pluginNamesOf(state), optionOf(state, "recording")];
  const names = new Map<string, string | undefined>();
  for (const name of [...oldPlugins, oldRecording ?? ""]) names.set(name, await nameAt(name, from, to));
  const moved = (name: string): string => names.get(name) ?? name;
  const movesAny = (list: readonly string[]): boolean => list.some((name) => moved(name) !== name);
  const cards = await movedCards(content.text, from, to);

  const apply = (old: Content): Content => {
    let text = old.text.replace(FILE_CARD, (card) => cards.get(card) ?? card);
    const lines = pluginNamesIn(text);
    if (movesAny(lines)) text = withPluginLines(text, lines.map(moved), state.kind === "case" ? "case" : "model");
    const edited = withText(old, text);
    // The cards in a drawing's own text come from its blocks, and stay.
    const next = old.drawn && !edited.drawn ? old : edited;
    const drawing = next.drawn?.drawing;
    const { plugins = [], run } = drawing ?? {};
    if (!drawing || !movesAny([...plugins, run?.recording ?? ""])) return next;
    return withChangedDrawing(next, {
      ...drawing,
      ...(plugins.length && { plugins: plugins.map(moved) }),
      ...(run?.recording && { run: { ...run, recording: moved(run.recording) } }),
    });
  };
  const before = await includedBy(from, content.text);
  const after = await includedBy(to, apply(content).text);
  const lost = [...before].filter((path) => !after.has(path)).map(fileNameOf);
  return { apply, plugins: oldPlugins.map(moved), recording: oldRecording && moved(oldRecording), lost };
}
