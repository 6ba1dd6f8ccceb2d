// Files that another program changes while they are open, and the ways back to what is on disk.
import type { CodePage } from "../../core/text/code-pages.ts";
import { codePageOf } from "../../core/text/decode.ts";
import { ask } from "../controls/ask.tsx";
import { notify } from "../controls/notices.tsx";
import { edit } from "../documents/edits.ts";
import { contentOf, hasEdits, type Tab } from "../documents/tab.ts";
import { followTabs, openTabs, tabAt } from "../documents/workspace.ts";
import { call, onHostEvent } from "../platform/client.ts";
import { readBytes } from "../platform/files.ts";
import { loadDrawing } from "./drawing-from-text.ts";
import { fileState, readOverlay } from "./open-files.ts";

function replaceText(tab: Tab, text: string): void {
  if (text === contentOf(tab.getState()).text) return;
  edit(tab, { text });
  loadDrawing(tab);
}

/** Takes the file as it is on disk. That is an undo step, so edits that it replaces can be had back. */
export async function reload(tab: Tab): Promise<boolean> {
  const before = tab.getState();
  const { path, format } = before;
  if (path === undefined) return false;
  const file = await call("files/open", { path, codePage: format && codePageOf(format.encoding) });
  // The user has typed while the file was being read.
  const overtaken = contentOf(tab.getState()) !== contentOf(before);
  if (overtaken) tab.setState({ alert: { kind: "changed", version: file.version } });
  else {
    tab.setState({ ...fileState(file), alert: undefined });
    replaceText(tab, file.text);
  }
  return !overtaken;
}

export async function revert(tab: Tab): Promise<void> {
  const question = {
    title: `Revert ${tab.getState().name}?`,
    message: "Your unsaved edits give way to the file on disk. Undo brings them back until you close the tab.",
    choices: [{ value: true, label: "Revert", variant: "danger" }],
  } as const;
  if (!hasEdits(tab.getState()) || (await ask(question))) await reload(tab);
}

/** Reads the file's accents in another code page. The edits stay. */
export async function readAgainAs(tab: Tab, codePage: CodePage): Promise<void> {
  const { path, format } = tab.getState();
  if (path === undefined || !format) return;
  const old = await call("files/open", { path, codePage: codePageOf(format.encoding) });
  const fresh = await call("files/open", { path, codePage });
  if (old.version !== fresh.version || fresh.format.encoding !== codePage)
    return notify(`The file on disk is no longer in ${format.encoding}, so it cannot be read as ${codePage}.`);
  // Each byte is one character in both.
  const accents = new Map(
    Array.from(old.text.matchAll(/[^\0-\x7f]/g), ({ 0: was, index }) => [was, fresh.text[index]]),
  );
  const reread = (text: string): string => text.replace(/[^\0-\x7f]/g, (was) => accents.get(was) ?? was);
  tab.setState(({ savedText }) => ({ format: fresh.format, savedText: savedText && reread(savedText) }));
  replaceText(tab, reread(contentOf(tab.getState()).text));
}

/** The next save will write over the version that the user was told of, and over no later one. */
export function keepEdits(tab: Tab): void {
  const { alert } = tab.getState();
  if (alert?.kind === "changed") tab.setState({ alert: undefined, version: alert.version, savedText: undefined });
}

/** ATP rewrites a PL4 file with each run; the scope follows. */
async function reloadWaveform(tab: Tab, path: string): Promise<void> {
  const fresh = await readOverlay(path, await readBytes(path));
  tab.setState(({ overlays }) => ({
    overlays: overlays.map((old) => (old.name === fresh.name ? { ...old, ...fresh } : old)),
  }));
}

async function onChanged(tab: Tab, path: string, version: string | undefined): Promise<void> {
  const state = tab.getState();
  if (state.kind === "waveform") {
    if (version !== undefined) await reloadWaveform(tab, path);
  } else if (version === undefined) tab.setState({ alert: { kind: "deleted" }, deleted: true });
  else if (version === state.version) {
    const isOutdated = state.alert?.kind === "deleted" || state.alert?.kind === "changed";
    if (isOutdated || state.deleted) tab.setState({ alert: undefined, deleted: false });
  } else if (hasEdits(state)) tab.setState({ alert: { kind: "changed", version }, deleted: false });
  else if (await reload(tab))
    notify(`${state.name} was changed by another program, and has been reloaded. Undo takes that back.`);
}

export function watchFiles(): void {
  const watch = (): void => {
    const paths = openTabs().flatMap((tab) => tab.getState().path ?? []);
    call("files/watch", { paths }).catch(() => undefined);
  };
  followTabs(() => (state, before) => state.path !== before?.path && watch(), watch);
  onHostEvent((event) => {
    const tab = event.type === "changed" && tabAt(event.path);
    // A file that is half written, or gone again, is reported once more when it has settled.
    if (tab) onChanged(tab, event.path, event.version).catch(() => undefined);
  });
}
