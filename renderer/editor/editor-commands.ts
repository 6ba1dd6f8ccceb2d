import { foldAll, unfoldAll } from "@codemirror/language";
import { gotoLine, openSearchPanel } from "@codemirror/search";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap, ViewPlugin } from "@codemirror/view";
import { ListTree, Search, TextAlignStart } from "lucide-react";
import { type Command, registerCommands } from "../commands/registry.ts";
import { formatKeys, matchesKeys } from "../commands/shortcuts.ts";
import type { MenuItem } from "../controls/Menu.tsx";
import { notify } from "../controls/notices.tsx";
import { toggleComments } from "./comments.ts";
import { formatText, goToDefinition, renameAtCursor, selectReferences } from "./models-actions.ts";
import { modelsMask } from "./models-document.ts";
import { showOutline } from "./OutlineDialog.tsx";

interface EditorCommand extends Pick<Command, "id" | "title" | "menuGroup" | "icon" | "keys"> {
  edits?: boolean;
  needsModels?: boolean;
  run(view: EditorView): unknown;
}

function openReplace(view: EditorView): void {
  openSearchPanel(view);
  if (view.dom.querySelector<HTMLInputElement>("input[name=search]")?.value)
    view.dom.querySelector<HTMLInputElement>("input[name=replace]")?.select();
}

const EDITOR_COMMANDS: readonly EditorCommand[] = [
  { id: "text.find", title: "Find", menuGroup: 1, icon: Search, keys: ["Mod+F"], run: openSearchPanel },
  { id: "text.replace", title: "Replace", menuGroup: 1, keys: ["Ctrl+H"], edits: true, run: openReplace },
  { id: "text.outline", title: "Outline", menuGroup: 2, icon: ListTree, keys: ["Mod+Shift+O"], run: showOutline },
  { id: "text.line", title: "Go to line", menuGroup: 2, keys: ["Mod+Alt+G"], run: gotoLine },
  {
    id: "text.definition",
    title: "Go to definition",
    menuGroup: 2,
    keys: ["F12"],
    needsModels: true,
    run: goToDefinition,
  },
  {
    id: "text.references",
    title: "Select all references",
    menuGroup: 2,
    keys: ["Shift+F12"],
    needsModels: true,
    run: selectReferences,
  },
  {
    id: "text.rename",
    title: "Rename in text",
    menuGroup: 3,
    keys: ["F2"],
    edits: true,
    needsModels: true,
    run: renameAtCursor,
  },
  {
    id: "text.format",
    title: "Format",
    menuGroup: 3,
    icon: TextAlignStart,
    keys: ["Alt+Shift+F"],
    edits: true,
    needsModels: true,
    run: formatText,
  },
  {
    id: "text.comment",
    title: "Comment or uncomment",
    menuGroup: 3,
    keys: ["Mod+/"],
    edits: true,
    run: toggleComments,
  },
  { id: "text.fold", title: "Fold all", menuGroup: 4, keys: ["Ctrl+Alt+["], run: foldAll },
  { id: "text.unfold", title: "Unfold all", menuGroup: 4, keys: ["Ctrl+Alt+]"], run: unfoldAll },
];

function canRun({ edits, needsModels }: EditorCommand, { state }: EditorView): boolean {
  return !(edits && state.readOnly) && !(needsModels && !state.facet(modelsMask));
}

/** A menu gives the focus back to its button as it closes; the command must take it after that. */
function runAfterMenu(view: EditorView, run: EditorCommand["run"]): void {
  setTimeout(() => {
    view.focus();
    run(view);
  });
}

export function contextMenuItems(view: EditorView): MenuItem[] {
  const { readOnly, selection } = view.state;
  const clipboard = (label: string, keys: string, disabled: boolean, run: EditorCommand["run"]): MenuItem => ({
    label,
    keys,
    disabled,
    run: () => runAfterMenu(view, run),
  });
  return [
    ...["text.definition", "text.references", "text.rename", "text.format", "text.comment", "debug.toggle"].map(
      (command) => ({
        command,
      }),
    ),
    "separator",
    clipboard("Cut", "Mod+X", readOnly || selection.main.empty, () => document.execCommand("cut")),
    clipboard("Copy", "Mod+C", selection.main.empty, () => document.execCommand("copy")),
    clipboard("Paste", "Mod+V", readOnly, paste),
  ];
}

async function paste(view: EditorView): Promise<void> {
  try {
    const text = await navigator.clipboard.readText();
    view.dispatch(view.state.replaceSelection(text), { userEvent: "input.paste", scrollIntoView: true });
  } catch {
    notify(`This window may not read the clipboard. Press ${formatKeys("Mod+V")}.`);
  }
}

/** The editors on show, with the one last worked in at the end. */
let editors: EditorView[] = [];
let withdrawCommands: (() => void) | undefined;

/** The keys act only in an editor, which leaves F2 and Mod+F to the other panels. */
const WINDOW_COMMANDS = EDITOR_COMMANDS.map(
  (command): Command => ({
    ...command,
    category: "Text",
    keysHandledElsewhere: true,
    enabled: () => canRun(command, editors[editors.length - 1]),
    run: () => runAfterMenu(editors[editors.length - 1], command.run),
  }),
);

/** Keeps the commands in the menus and the palette for as long as any editor is on show. */
export const offerCommands: Extension = ViewPlugin.define(
  (view) => {
    if (editors.push(view) === 1) withdrawCommands = registerCommands(WINDOW_COMMANDS);
    return {
      destroy() {
        editors = editors.filter((other) => other !== view);
        if (editors.length === 0) withdrawCommands?.();
      },
    };
  },
  {
    eventObservers: {
      focus(_event, view) {
        editors = [...editors.filter((other) => other !== view), view];
      },
    },
  },
);

export const commandKeys: Extension = Prec.high(
  keymap.of([
    {
      scope: "editor search-panel",
      any(view, event) {
        const command = EDITOR_COMMANDS.find(({ keys }) => keys?.some((each) => matchesKeys(each, event)));
        if (command && canRun(command, view)) command.run(view);
        return command !== undefined;
      },
    },
  ]),
);
