import { extensionsOf, type FileKind, kindWithExtension } from "../../core/protocol/file-kinds.ts";
import { HostError } from "../../core/protocol/responses.ts";
import { extensionOf, fileNameOf, withExtension } from "../../core/text/file-names.ts";
import { ask } from "../controls/ask.tsx";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { edit } from "../documents/edits.ts";
import { readyDrawingForSave } from "../documents/options.ts";
import { contentOf, isUnsaved, type Tab } from "../documents/tab.ts";
import { activate, openTabs, removeTab, tabAt } from "../documents/workspace.ts";
import { call } from "../platform/client.ts";
import { saveBytes } from "../platform/files.ts";
import { shell } from "../platform/shell.ts";
import { settleDraft } from "./hand-edits.ts";
import { kindOf, nearPath } from "./open-files.ts";
import { recoveryIsCurrent } from "./recovery.ts";
import { type Move, planMove } from "./relative-names.ts";
import { chooseTarget, formatFor, mayLoseIncludes } from "./save-checks.ts";

/** One save of a document at a time: each must know the version that the one before left on disk. */
const turns = new WeakMap<Tab, Promise<unknown>>();

function inTurn(tab: Tab, work: () => Promise<boolean>): Promise<boolean> {
  const result = (turns.get(tab) ?? Promise.resolve()).then(work, work);
  turns.set(tab, result);
  return result;
}

async function write(tab: Tab, path: string, version: string | undefined): Promise<boolean> {
  // Whatever goes wrong in drawing a draft, its text must still be saved.
  await settleDraft(tab).catch(() => undefined);
  const { name, path: oldPath } = tab.getState();
  try {
    const move = oldPath === path ? undefined : await planMove(tab.getState(), path);
    if (move && !(await mayLoseIncludes(move))) return false;
    const format = await formatFor(contentOf(tab.getState()).text, tab.getState().format);
    if (format === false) return false;
    readyDrawingForSave(tab);
    const content = contentOf(tab.getState());
    const { text } = move?.apply(content) ?? content;
    // A crash right after the save must not bring back a copy that is older than the file.
    await recoveryIsCurrent();
    const saved = await call("files/save", { path, text, format, version });
    const other = tabAt(path);
    if (other && other !== tab) removeTab(other);
    const place = { path, name: fileNameOf(path), kind: kindOf(path, text), readOnly: false, deleted: false };
    tab.setState({
      ...place,
      version: saved.version,
      format: format ?? saved.format,
      savedText: text,
      alert: undefined,
    });
    if (move) finishMove(tab, move);
    return true;
  } catch (error) {
    const changed = error instanceof HostError && error.code === "changed";
    const choice = await ask({
      title: changed ? `${name} has changed on disk` : `${name} could not be saved`,
      message: `${messageOf(error)} Your edits are still here, and the file on disk is as it was.`,
      choices: [
        ...(changed ? [{ value: "overwrite", label: "Write over it", variant: "danger" } as const] : []),
        { value: "elsewhere", label: "Save as…", variant: "primary" },
      ],
    });
    if (choice === "overwrite") return write(tab, path, undefined);
    return choice === "elsewhere" && writeElsewhere(tab);
  }
}

function finishMove(tab: Tab, { apply, recording }: Move): void {
  const state = tab.getState();
  if (state.options.recording) tab.setState({ options: { ...state.options, recording } });
  const moved = apply(contentOf(state));
  if (moved === contentOf(state)) return;
  edit(tab, moved);
  notify("The names of the files that it uses have been adjusted to the new folder.");
}

async function writeElsewhere(tab: Tab): Promise<boolean> {
  const { name, kind } = tab.getState();
  const usual: FileKind[] = kind === "source" ? ["pluginSource", "plugin"] : kind === "case" ? ["case"] : ["model"];
  const path = await chooseTarget(tab, name, extensionsOf(usual).includes(extensionOf(name)) ? usual : ["document"]);
  // The dialog has asked about replacing the file, but not about a change that the user has yet to hear of.
  return path !== undefined && write(tab, path, path === tab.getState().path ? tab.getState().version : undefined);
}

/** Each of these gives false if the user cancelled, or if saving failed; the user has then been told. */
export function save(tab: Tab): Promise<boolean> {
  return inTurn(tab, () => {
    const { path, readOnly, version } = tab.getState();
    return path === undefined || readOnly ? writeElsewhere(tab) : write(tab, path, version);
  });
}

export const saveAs = (tab: Tab): Promise<boolean> => inTurn(tab, () => writeElsewhere(tab));

export async function saveAll(): Promise<void> {
  for (const tab of openTabs()) if (isUnsaved(tab.getState()) && !(await save(tab))) return;
}

/** Whether the tab's work is now saved, or given up. */
async function mayClose(tab: Tab): Promise<boolean> {
  if (!isUnsaved(tab.getState())) return true;
  activate(tab);
  const choice = await ask({
    title: `Save ${tab.getState().name}?`,
    message: "It has edits that will be lost if you close it without saving.",
    choices: [
      { value: "discard", label: "Don't save", variant: "danger" },
      { value: "save", label: "Save", variant: "primary" },
    ],
  });
  return choice === "save" ? save(tab) : !!choice;
}

export async function closeTab(tab: Tab): Promise<boolean> {
  const closes = await mayClose(tab);
  if (closes) removeTab(tab);
  return closes;
}

/** Nothing is given up before the last answer is in. The tabs stay open, so that the next launch has them again. */
export async function mayQuit(): Promise<boolean> {
  for (const tab of openTabs()) if (!(await mayClose(tab))) return false;
  for (const tab of openTabs().filter((each) => isUnsaved(each.getState()))) {
    const state = tab.getState();
    if (state.path === undefined || state.deleted) removeTab(tab);
    else tab.setState({ savedText: contentOf(state).text });
  }
  await recoveryIsCurrent();
  return true;
}

export async function closeTabs(tabs: readonly Tab[]): Promise<boolean> {
  for (const tab of tabs) if (!(await closeTab(tab))) return false;
  return true;
}

/** Asks where the first file goes; the others go beside it, under the same stem. */
export async function saveExport(tab: Tab, files: readonly { path: string; bytes: Uint8Array }[]): Promise<void> {
  const name = fileNameOf(files[0].path);
  const kinds = [kindWithExtension(extensionOf(name)) ?? "document"];
  const [chosen] = await shell.chooseFiles({ mode: "save", kinds, name, near: nearPath(tab) });
  if (chosen === undefined) return;
  for (const [at, { path, bytes }] of files.entries()) {
    await saveBytes(
      at ? withExtension(chosen, extensionOf(path)) : chosen,
      new Blob([bytes as Uint8Array<ArrayBuffer>]),
    );
  }
  notify(`Saved ${chosen}`);
}
