import type { PluginStatus } from "../../core/protocol/plugins.ts";
import { fileNameOf } from "../../core/text/file-names.ts";
import { nearPath, openPath } from "../actions/open-files.ts";
import { nameFor } from "../actions/relative-names.ts";
import { ask } from "../controls/ask.tsx";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { pluginNamesOf, setPluginNames } from "../documents/plugin-names.ts";
import { contentOf, isDocument, type Tab } from "../documents/tab.ts";
import { activate, activeTab, followTabs, useWorkspace } from "../documents/workspace.ts";
import { call } from "../platform/client.ts";
import { shell } from "../platform/shell.ts";
import { showPanel } from "../workbench/panels.ts";

function setStatus(tab: Tab, name: string, status: PluginStatus): PluginStatus {
  tab.setState(({ plugins }) => ({ plugins: new Map(plugins).set(name, status) }));
  return status;
}

async function inspectPlugin(tab: Tab, name: string): Promise<PluginStatus> {
  const status = await call("plugins/inspect", { name, from: tab.getState().path }).catch(
    (error): PluginStatus => ({ path: name, state: "failed", message: messageOf(error) }),
  );
  return setStatus(tab, name, status);
}

export async function refreshPlugins(tab: Tab): Promise<void> {
  await Promise.all(pluginNamesOf(tab.getState()).map((name) => inspectPlugin(tab, name)));
}

/** Asks only if the file, as it is now, is not yet trusted. */
export async function askToTrust(tab: Tab, name: string): Promise<PluginStatus> {
  const status = await inspectPlugin(tab, name);
  if (status.state !== "untrusted") return status;
  const trusted = await ask({
    title: status.replaced
      ? `${fileNameOf(status.path)} has changed. Trust it again?`
      : `Trust ${fileNameOf(status.path)}?`,
    message: (
      <>
        <p>
          A plugin is a program. Once it is loaded it can do whatever you can do on this computer, such as read, change
          or send your files. Trust it only if you wrote it or know where it comes from.
        </p>
        {status.replaced && <p>This is not the file that you trusted before: something has replaced it.</p>}
        <code>{status.path}</code>
      </>
    ),
    cancelLabel: "Don't trust",
    choices: [{ value: true, label: "Trust and load" }],
  });
  if (!trusted) return status;
  const request = { name, from: tab.getState().path, fingerprint: status.fingerprint };
  return setStatus(tab, name, await call("plugins/trust", request));
}

export async function distrust(tab: Tab, name: string): Promise<void> {
  setStatus(tab, name, await call("plugins/distrust", { name, from: tab.getState().path }));
}

async function addPath(tab: Tab, path: string): Promise<string> {
  const name = await nameFor(tab, path);
  const names = pluginNamesOf(tab.getState());
  if (!names.includes(name)) setPluginNames(tab, [...names, name]);
  showPanel("plugins");
  return name;
}

export async function addPlugin(tab: Tab): Promise<void> {
  const paths = await shell.chooseFiles({
    mode: "open",
    kinds: ["plugin"],
    title: "Add a plugin",
    near: nearPath(tab),
  });
  for (const path of paths) await askToTrust(tab, await addPath(tab, path));
}

export async function newPlugin(tab: Tab): Promise<void> {
  const extension = await ask({
    title: "New plugin",
    message:
      "The starter holds a working model and a working function. JavaScript runs as it is; C and Fortran need a compiler.",
    choices: [
      { value: "f90", label: "Fortran" },
      { value: "c", label: "C" },
      { value: "mjs", label: "JavaScript", variant: "primary" },
    ],
  });
  if (!extension) return;
  const name = `plugin.${extension}`;
  const [path] = await shell.chooseFiles({
    mode: "save",
    kinds: ["pluginSource"],
    title: "New plugin",
    name,
    near: nearPath(tab),
  });
  if (path === undefined) return;
  const { plugin, build } = await call("plugins/create", { path });
  await inspectPlugin(tab, await addPath(tab, plugin));
  await openPath(path);
  activate(tab);
  if (build)
    tab.setState({ alert: { kind: "note", message: `Wrote ${path}. Build it, in its folder, with: ${build}` } });
  else notify(`${fileNameOf(path)} is open in a tab of its own. Each run loads it as it was last saved.`);
}

export function removePlugin(tab: Tab, name: string): void {
  setPluginNames(
    tab,
    pluginNamesOf(tab.getState()).filter((other) => other !== name),
  );
}

export function followPlugins(): void {
  followTabs((tab) => (state, before) => {
    if (!isDocument(state)) return;
    const same = before && state.path === before.path;
    if (same && contentOf(state) === contentOf(before)) return;
    if (!same || pluginNamesOf(state).join("\n") !== pluginNamesOf(before).join("\n")) refreshPlugins(tab);
  });
  // Plugins are edited and built in other tabs and other programs.
  const refresh = (): void => {
    const tab = activeTab();
    if (tab && isDocument(tab.getState())) refreshPlugins(tab);
  };
  addEventListener("focus", refresh);
  useWorkspace.subscribe(
    ({ active, tabs }, before) => active !== before.active && tabs.length <= before.tabs.length && refresh(),
  );
}
