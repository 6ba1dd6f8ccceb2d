// Keeps the window's title, its unsaved mark and its native menus up to date, and answers its close button.
import type { Menu } from "../../core/protocol/requests.ts";
import { mayQuit } from "../actions/save-files.ts";
import { commitField } from "../commands/commit-field.ts";
import { commandMenus } from "../commands/menus.ts";
import { type Command, isEnabled, runCommand, useCommandTable } from "../commands/registry.ts";
import { isUnsaved } from "../documents/tab.ts";
import { activeTab, followTabs, openTabs, useWorkspace } from "../documents/workspace.ts";
import { onHostEvent } from "../platform/client.ts";
import { shell } from "../platform/shell.ts";
import { useSettings } from "../workbench/settings.ts";

const MENU_DELAY_MS = 100;

/** The platform's own items, without which a text field on macOS has no clipboard. They serve the canvas too. */
const CLIPBOARD: Menu["items"] = [
  "separator",
  { command: "cut", label: "Cut", role: "cut" },
  { command: "copy", label: "Copy", role: "copy" },
  { command: "paste", label: "Paste", role: "paste" },
];

function itemsOf(command: Command): Menu["items"] {
  const { id, title, keys, checked } = command;
  if (keys && /^Mod\+[XCV]$/.test(keys[0])) return [];
  const item = { command: id, label: title, shortcut: keys?.[0], enabled: isEnabled(command), checked: checked?.() };
  return id === "file.open" ? [item, "recent"] : id === "edit.redo" ? [item, ...CLIPBOARD] : [item];
}

function nativeMenus(): Menu[] {
  return commandMenus()
    .filter(({ groups }) => groups.length)
    .map(({ name, groups }) => ({
      label: name,
      items: groups.flatMap((group, at) => [...(at ? (["separator"] as const) : []), ...group.flatMap(itemsOf)]),
    }));
}

/** Passes on only what differs from the last value. */
function onChange<Value>(send: (value: Value) => void): (value: Value) => void {
  let last: string | undefined;
  return (value) => {
    const now = JSON.stringify(value);
    if (now !== last) send(value);
    last = now;
  };
}

export function connectWindow(): void {
  const sendState = onChange(shell.setState);
  const sendMenus = onChange(shell.setMenus);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = (): void => {
    const state = activeTab()?.getState();
    const title = state ? `${isUnsaved(state) ? "● " : ""}${state.name} – MODELS Studio` : "MODELS Studio";
    sendState({ title, path: state?.path, unsaved: openTabs().some((tab) => isUnsaved(tab.getState())) });
    if (!shell.hasNativeMenus || timer) return;
    timer = setTimeout(() => {
      timer = undefined;
      sendMenus(nativeMenus());
    }, MENU_DELAY_MS);
  };
  followTabs(() => update);
  for (const store of [useWorkspace, useCommandTable, useSettings]) store.subscribe(update);
  update();

  let closing = false;
  onHostEvent(async (event) => {
    if (event.type === "command" || event.type === "close-requested") commitField();
    // A menu of the page cannot be reached behind a dialog, and neither may a native one.
    if (event.type === "command" && !document.querySelector(".backdrop")) runCommand(event.command);
    if (event.type !== "close-requested" || closing) return;
    closing = true;
    try {
      if (await mayQuit()) shell.close();
    } finally {
      closing = false;
    }
  });
}
