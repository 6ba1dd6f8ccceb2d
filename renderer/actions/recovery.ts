// Tells the host of each open tab, with any unsaved work as it is typed, and takes them back at the next launch.
import type { RecoveryEntry } from "../../core/protocol/requests.ts";
import { codePageOf } from "../../core/text/decode.ts";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { runOptions } from "../documents/run-options.ts";
import { contentOf, isEditable, isUnsaved, type Tab, type TabState } from "../documents/tab.ts";
import { activate, followTabs, openTabs, tabAt, useWorkspace } from "../documents/workspace.ts";
import { call } from "../platform/client.ts";
import { updateSettings, useSettings } from "../workbench/settings.ts";
import { fileState, openPath, openText } from "./open-files.ts";

const RETRY_MS = 2000;
const BRIEF_MS = 25;
const LONGEST_REST_MS = 400;

/** Requests could overtake one another, and a removal must not be followed by an older copy. */
let queue: Promise<unknown> = Promise.resolve();
const waiting = new Set<Tab>();
let failing = false;

/** A saved file needs only its path. */
function entryOf(state: TabState): RecoveryEntry | undefined {
  const { id, name, path, format, version, options } = state;
  const unsaved = isUnsaved(state);
  if (path !== undefined && !unsaved) return { id, name, path };
  if (!isEditable(state)) return undefined;
  return { id, name, path, format, version, options, text: contentOf(state).text, ...(!unsaved && { unedited: true }) };
}

async function store(tab: Tab): Promise<void> {
  waiting.delete(tab);
  const state = tab.getState();
  const entry = openTabs().includes(tab) ? entryOf(state) : undefined;
  try {
    await (entry ? call("recovery/put", entry) : call("recovery/remove", { id: state.id }));
    failing = false;
  } catch (error) {
    if (entry && !isUnsaved(state)) return;
    if (!failing) notify(`Unsaved work is not being kept safe from a crash. ${messageOf(error)}`, "error");
    failing = true;
    setTimeout(() => storeSoon(tab), RETRY_MS);
  }
}

/** At once, or as soon as the copy that is on its way has arrived. Edits that come meanwhile go together. */
function storeSoon(tab: Tab): void {
  if (waiting.has(tab)) return;
  waiting.add(tab);
  queue = queue.then(async () => {
    const started = performance.now();
    await store(tab);
    // A long text, or a slow disk, must leave the window and the host half their time.
    const took = performance.now() - started;
    if (took > BRIEF_MS) await new Promise((resolve) => setTimeout(resolve, Math.min(took, LONGEST_REST_MS)));
  });
}

export function keepUnsavedWork(): void {
  const partsOf = (state: TabState): unknown[] => {
    const { path, savedText, deleted, version, format, options } = state;
    return [contentOf(state).text, path, savedText, deleted, version, format, options];
  };
  followTabs(
    (tab) => (state, before) => {
      const old = before && partsOf(before);
      if (partsOf(state).some((part, at) => !old || part !== old[at])) storeSoon(tab);
    },
    storeSoon,
  );
}

/** Resolves once the host has all edits so far, and knows which work was saved or given up. */
export const recoveryIsCurrent = (): Promise<unknown> => queue;

async function restore(entry: RecoveryEntry): Promise<Tab | undefined> {
  const { id, name, path, text, format, version, readOnly } = entry;
  if (text === undefined) {
    // Should opening it bring the window down, the next launch will not try again.
    await call("recovery/remove", { id });
    return path === undefined ? undefined : openPath(path);
  }
  // Two windows may each have left edits of one file; the second comes back untitled.
  const ownPath = path !== undefined && !tabAt(path) ? path : undefined;
  const codePage = format && codePageOf(format.encoding);
  const file = ownPath && (await call("files/open", { path: ownPath, codePage }).catch(() => undefined));
  const options = runOptions.safeParse(entry.options).data;
  const known = { id, readOnly, ...(options && { options }), ...(file && fileState(file)) };
  if (entry.unedited) return openText(name, text, { ...known, format, savedText: text });
  if (file && file.text === text) return openText(name, text, { ...known, format: format ?? file.format });
  const alert: TabState["alert"] =
    file && file.version !== version ? { kind: "changed", version: file.version } : { kind: "recovered" };
  // What is on disk now may not be what the edits were made on, so no step of the history counts as saved.
  const savedText = alert.kind === "recovered" && file ? file.text : undefined;
  return openText(name, text, { ...known, path: ownPath, format, version, savedText, alert });
}

function rememberOrder(): void {
  const { tabs, active } = useWorkspace.getState();
  const idOf = (tab: Tab): string => tab.getState().id;
  const order = { tabs: tabs.map(idOf), frontTab: active ? idOf(active) : "" };
  const known = useSettings.getState();
  if (order.frontTab !== known.frontTab || `${order.tabs}` !== `${known.tabs}`) updateSettings(order);
}

/** Opens the tabs of the windows that are gone, in their order. */
export async function restoreTabs(): Promise<void> {
  const { tabs: order, frontTab } = useSettings.getState();
  const { entries } = await call("recovery/claim", {});
  const edited = new Set(entries.flatMap(({ path, text }) => (text === undefined ? [] : (path ?? []))));
  let front: Tab | undefined;
  for (const entry of entries.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id))) {
    const isSpare = entry.text === undefined && edited.has(entry.path ?? "");
    const tab = await restore(isSpare ? { ...entry, path: undefined } : entry).catch((error) =>
      notify(`${entry.name}: ${messageOf(error)}`, "error"),
    );
    if (tab && entry.id === frontTab) front = tab;
  }
  if (front) activate(front);
  rememberOrder();
  useWorkspace.subscribe(rememberOrder);
}
