// The window's side of Electron's menus and close button, with stand-ins for the shell, the host and the user.
import { beforeEach, expect, test, vi } from "vitest";
import { REQUESTS } from "../../../core/protocol/requests.ts";
import { registerCommands } from "../../../renderer/commands/registry.ts";
import { typeText } from "../../../renderer/documents/edits.ts";
import { createTab, isUnsaved } from "../../../renderer/documents/tab.ts";
import { addTab, openTabs, useWorkspace } from "../../../renderer/documents/workspace.ts";
import "../../../renderer/shell/file-commands.ts";
import { connectWindow } from "../../../renderer/shell/native-window.ts";

const world = vi.hoisted(() => ({
  shell: { hasNativeMenus: true, setState: vi.fn(), setMenus: vi.fn(), close: vi.fn() },
  call: vi.fn(),
  ask: vi.fn(),
  send: undefined,
}));
vi.mock("../../../renderer/platform/shell.ts", () => ({ shell: world.shell }));
vi.mock("../../../renderer/controls/ask.tsx", () => ({ ask: world.ask }));
vi.mock("../../../renderer/platform/client.ts", () => ({
  call: world.call,
  onHostEvent: (listener) => Object.assign(world, { send: listener }),
}));
vi.stubGlobal("document", { querySelector: () => null });
vi.useFakeTimers();
connectWindow();

beforeEach(() => {
  useWorkspace.setState({ tabs: [], active: undefined });
  vi.resetAllMocks();
});

function openEdited(name) {
  const tab = addTab(createTab({ text: "" }, { kind: "model", name, path: `/models/${name}`, savedText: "" }));
  typeText(tab, "edited", false);
}

test("the title and the menus follow the document, in a form that the host accepts", () => {
  registerCommands([{ id: "edit.redo", title: "Redo", category: "Edit", menuGroup: 0, run() {} }]);
  openEdited("a.mod");
  vi.runAllTimers();
  expect(world.shell.setState).toHaveBeenLastCalledWith({
    title: "● a.mod – MODELS Studio",
    path: "/models/a.mod",
    unsaved: true,
  });
  const [file, edit] = REQUESTS["window/menu"].parse({ menus: world.shell.setMenus.mock.lastCall[0] }).menus;
  expect(file.items).toContain("recent");
  expect(file.items).toContainEqual({ command: "file.save", label: "Save", shortcut: "Mod+S", enabled: true });
  expect(edit.items.map(({ role }) => role).filter(Boolean)).toEqual(["cut", "copy", "paste"]);
});

test("a menu item runs its command", async () => {
  await world.send({ type: "command", command: "file.new-diagram" });
  expect(openTabs().map((tab) => tab.getState().name)).toEqual(["untitled1.mod"]);
});

test("the window closes once each edited file is saved or given up", async () => {
  openEdited("a.mod");
  openEdited("b.mod");
  world.ask.mockResolvedValueOnce("save").mockResolvedValueOnce("discard");
  world.call.mockResolvedValue({ version: "1" });
  await world.send({ type: "close-requested" });
  expect(world.call.mock.calls).toEqual([["files/save", { path: "/models/a.mod", text: "edited" }]]);
  expect(world.shell.close).toHaveBeenCalledOnce();
  // The next launch opens both again, as they are on disk.
  expect(openTabs().map((tab) => isUnsaved(tab.getState()))).toEqual([false, false]);
});

test.each([
  ["the user cancels", undefined],
  ["the save fails", "save"],
])("the window stays open, with its edits, if %s", async (_, answer) => {
  openEdited("a.mod");
  world.ask.mockResolvedValueOnce(answer);
  world.call.mockRejectedValue(new Error("The disk is full."));
  await world.send({ type: "close-requested" });
  expect(world.shell.close).not.toHaveBeenCalled();
  expect(openTabs()[0].getState().history.present.text).toBe("edited");
});
