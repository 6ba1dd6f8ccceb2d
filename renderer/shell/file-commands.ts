import { FileOutput, FileText, FolderOpen, House, Save, Workflow } from "lucide-react";
import { chooseAndOpen, newDiagram, newModel } from "../actions/open-files.ts";
import { revert } from "../actions/outside-changes.ts";
import { saveAsCase } from "../actions/save-as-case.ts";
import { closeTab, closeTabs, save, saveAll, saveAs } from "../actions/save-files.ts";
import { registerCommands } from "../commands/registry.ts";
import { isEditable, isUnsaved } from "../documents/tab.ts";
import { activate, openTabs } from "../documents/workspace.ts";
import { onTab } from "../workbench/tab-command.ts";

const category = "File";

registerCommands([
  {
    id: "file.new-diagram",
    title: "New diagram",
    category,
    menuGroup: 1,
    icon: Workflow,
    keys: ["Mod+N"],
    run: newDiagram,
  },
  { id: "file.new-model", title: "New text model", category, menuGroup: 1, icon: FileText, run: newModel },
  { id: "file.open", title: "Open…", category, menuGroup: 2, icon: FolderOpen, keys: ["Mod+O"], run: chooseAndOpen },
  {
    id: "file.examples",
    title: "Start page and examples",
    category,
    menuGroup: 2,
    icon: House,
    run: () => activate(undefined),
  },
  { id: "file.save", title: "Save", category, menuGroup: 3, icon: Save, keys: ["Mod+S"], ...onTab(save, isEditable) },
  {
    id: "file.save-as",
    title: "Save as…",
    category,
    menuGroup: 3,
    keys: ["Mod+Shift+S"],
    ...onTab(saveAs, isEditable),
  },
  {
    id: "file.save-as-case",
    title: "Save as ATP case…",
    category,
    menuGroup: 3,
    icon: FileOutput,
    ...onTab(saveAsCase, ({ kind }) => kind === "model"),
  },
  {
    id: "file.save-all",
    title: "Save all",
    category,
    menuGroup: 3,
    enabled: () => openTabs().some((tab) => isUnsaved(tab.getState())),
    run: saveAll,
  },
  {
    id: "file.reload",
    title: "Revert to the saved file",
    category,
    menuGroup: 8,
    ...onTab(revert, (state) => isEditable(state) && state.path !== undefined),
  },
  { id: "file.close", title: "Close", category, menuGroup: 8, keys: ["Mod+W"], ...onTab(closeTab, () => true) },
  {
    id: "file.close-all",
    title: "Close all",
    category,
    menuGroup: 8,
    ...onTab(
      () => closeTabs(openTabs()),
      () => true,
    ),
  },
]);
