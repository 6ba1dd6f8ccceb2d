// The shell's wiring, against a stand-in for Electron. test/e2e/electron.spec.ts runs the real one where it exists.
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PAGE } from "../../electron/addresses.ts";
import { RAMP, scratch, windowOn } from "../host/support.ts";
import { createStandIn, prevented } from "./stand-in.ts";

async function launch(at, { words = [], ...options } = {}) {
  const electron = createStandIn(options);
  vi.resetModules();
  vi.doMock("electron", () => electron);
  vi.stubEnv("MODELS_STUDIO_HOME", at(".home"));
  vi.spyOn(process, "argv", "get").mockReturnValue(["models-studio", ...words]);
  await import("../../electron/main.ts");
  const beforeReady = electron.protocol.registerSchemesAsPrivileged.mock.calls.flat(2);
  electron.app.emit("ready");
  await Promise.resolve();
  onTestFinished(() => void electron.app.emit("will-quit"));

  const serve = electron.protocol.handle.mock.lastCall?.[1];
  const page = windowOn({
    handle: (request) => serve(new Request(request.url.replace("http://host/mount/", PAGE), request)),
  });
  const events = serve && (await page.stream("events"));
  return {
    ...electron,
    ...page,
    serve,
    beforeReady,
    window: electron.windows[0],
    nextEvent: async () => (await events.next()).value,
  };
}

describe("with a stand-in for Electron", () => {
  test("the window is sandboxed, stays on its page and reaches no network", async () => {
    const { window, beforeReady, serve, session } = await launch(scratch());
    expect(beforeReady).toMatchObject([
      { scheme: "models-studio", privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
    ]);
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(prevented(window.webContents, "will-navigate")).toBe(true);
    expect(window.webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: "deny" });

    const response = await serve(new Request(window.webContents.getURL()));
    expect(await response.text()).toContain("<title>MODELS Studio</title>");
    expect(response.headers.get("content-security-policy")).toContain("script-src 'self';");
    expect((await serve(new Request("models-studio://other/window/"))).status).toBe(403);

    const { setPermissionCheckHandler, webRequest } = session.defaultSession;
    const permits = (name) => setPermissionCheckHandler.mock.lastCall[0](window.webContents, name);
    expect([permits("clipboard-read"), permits("media")]).toEqual([true, false]);
    expect(await new Promise((answer) => webRequest.onBeforeRequest.mock.lastCall[1]({}, answer))).toEqual({
      cancel: true,
    });
  });

  test("files come from arguments, from the desktop and from a second launch, which then quits", async () => {
    const at = scratch({ "a.mod": RAMP });
    const { app, window, nextEvent, call } = await launch(at, { words: ["--some-switch", at("a.mod")] });
    expect(await nextEvent()).toEqual({ type: "open", paths: [at("a.mod")] });
    await call("files/open", { path: at("a.mod") });
    await vi.waitFor(() => expect(app.addRecentDocument).toHaveBeenCalledWith(at("a.mod")));
    expect(prevented(app, "open-file", at("b.atp"))).toBe(true);
    expect(await nextEvent()).toEqual({ type: "open", paths: [at("b.atp")] });

    const second = await launch(at, { words: [at("c.pl4")], isFirstInstance: false });
    expect([second.app.quit.mock.calls.length, second.windows]).toEqual([1, []]);
    app.emit("second-instance", {}, [], "", second.app.requestSingleInstanceLock.mock.lastCall[0]);
    expect(await nextEvent()).toEqual({ type: "open", paths: [at("c.pl4")] });
    expect(window.focus).toHaveBeenCalled();
  });

  test("only a native dialog, or a drop on our own page, chooses a file", async () => {
    const at = scratch({ "a.mod": RAMP, "b.mod": RAMP });
    const { call, dialog, ipcMain, window } = await launch(at);
    const choice = { mode: "open", kinds: ["model"], folder: at(), names: ["a.mod"] };
    await expect(call("dialog/choose", choice)).rejects.toMatchObject({ code: "not-allowed" });
    dialog.showOpenDialog.mockResolvedValue({ filePaths: [at("a.mod")] });
    expect(await call("dialog/native", choice)).toEqual({ paths: [at("a.mod")] });
    expect((await call("files/open", { path: at("a.mod") })).text).toBe(RAMP);

    const dropped = ipcMain.handle.mock.lastCall[1];
    expect(dropped({ senderFrame: { url: PAGE } }, at("b.mod"))).toBeUndefined();
    await expect(call("files/open", { path: at("b.mod") })).rejects.toMatchObject({ code: "not-allowed" });
    expect(await dropped({ senderFrame: window.webContents.mainFrame }, at("b.mod"))).toBe(at("b.mod"));
  });

  test("a name that gets its extension after the dialog replaces no file unasked", async () => {
    const at = scratch({ "a.mod": RAMP });
    const { call, dialog } = await launch(at);
    dialog.showSaveDialog.mockResolvedValueOnce({ filePath: at("a") }).mockResolvedValueOnce({ filePath: at("b") });
    expect(await call("dialog/native", { mode: "save", kinds: ["model"] })).toEqual({ paths: [at("b.mod")] });
    expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(at("a.mod"));
    dialog.showSaveDialog.mockResolvedValueOnce({ filePath: at("mine.lib") });
    expect(await call("dialog/native", { mode: "save", kinds: ["model"] })).toEqual({ paths: [at("mine.lib")] });
  });

  test("menu items become commands, and shortcuts are left to the page", async () => {
    const { call, Menu, nextEvent } = await launch(scratch());
    const items = [{ command: "save-as", label: "Save as", shortcut: "Mod+Shift+S" }, "separator", "recent"];
    await call("window/menu", { menus: [{ label: "File", items }] });
    const [item, , recent] = Menu.setApplicationMenu.mock.lastCall[0].find(({ submenu }) => submenu).submenu;
    expect(item).toMatchObject({ accelerator: "CommandOrControl+Shift+S", registerAccelerator: false });
    expect(recent).toMatchObject({ label: "Open recent", enabled: false });
    item.click(item, undefined, {});
    expect(await nextEvent()).toEqual({ type: "command", command: "save-as" });
  });

  test.each([
    ["win32", { triggeredByAccelerator: true }, "edit.undo"],
    ["linux", { triggeredByAccelerator: true }, "edit.undo"],
    ["darwin", { triggeredByAccelerator: true }, "edit.undo"],
    ["darwin", { triggeredByAccelerator: true, metaKey: true }, undefined],
  ])("on %s, an item chosen by %j gives the command %s", async (platform, event, command) => {
    const { call, Menu, nextEvent, window } = await launch(scratch());
    const pretending = vi.spyOn(process, "platform", "get").mockReturnValue(platform);
    onTestFinished(() => pretending.mockRestore());
    const items = [
      { command: "edit.undo", label: "Undo", shortcut: "Mod+Z" },
      { command: "other", label: "Other" },
    ];
    await call("window/menu", { menus: [{ label: "Edit", items }] });
    const [undo, other] = Menu.setApplicationMenu.mock.lastCall[0].find(({ submenu }) => submenu).submenu;
    undo.click(undo, undefined, event);
    other.click(other, undefined, {});
    expect((await nextEvent()).command).toBe(command ?? "other");
    expect(window.webContents.undo).toHaveBeenCalledTimes(command ? 0 : 1);
  });

  test("dialogs begin in Documents, and then in the last folder used, also in the next launch", async () => {
    const at = scratch({ "plots/old.png": "" });
    async function offered({ call, dialog }, filePath?) {
      dialog.showSaveDialog.mockResolvedValue({ filePath });
      await call("dialog/native", { mode: "save", kinds: ["png"], name: "a.png" });
      return dialog.showSaveDialog.mock.lastCall[1].defaultPath;
    }
    const first = await launch(at, { documents: at("Documents") });
    expect(await offered(first, at("plots/a.png"))).toBe(at("Documents/a.png"));
    expect(await offered(first)).toBe(at("plots/a.png"));
    expect(await offered(await launch(at))).toBe(at("plots/a.png"));
  });

  // Opening a named pipe blocks until someone writes to it, as a slow share does until it answers.
  test.skipIf(process.platform === "win32")("the window is served while a file does not answer", async () => {
    const at = scratch();
    execFileSync("mkfifo", [at("slow.mod")]);
    const { call, serve } = await launch(at, { words: [at("slow.mod")] });
    const opening = call("files/open", { path: at("slow.mod") });
    expect((await serve(new Request(PAGE))).status).toBe(200);
    expect(await call("recovery/put", { id: "a", name: "a.mod", text: RAMP })).toEqual({});
    await writeFile(at("slow.mod"), RAMP);
    expect((await opening).text).toBe(RAMP);
  });

  test("a run's rows and its Stop, and bytes to save, pass to and from the host's thread", async () => {
    const at = scratch({ "a.mod": RAMP });
    const { call, run, post } = await launch(at, { words: [at("a.mod")] });
    const request = { path: at("a.mod"), text: RAMP, dt: 0.5 };
    expect((await run({ ...request, tmax: 1 })).rows.flat()).toEqual([0, 0, 0.5, 1, 1, 2]);
    const onEvent = ({ type }) => type === "rows" && call("runs/stop", { id: "run" });
    expect((await run({ ...request, tmax: 1e9, every: 1e4 }, { onEvent })).ended.outcome).toBe("stopped");
    await post(`files/save-bytes?path=${encodeURIComponent(at("a.mod"))}`, Uint8Array.of(65, 66));
    expect((await call("files/open", { path: at("a.mod") })).text).toBe("AB");
  });

  test("unsaved work holds the window open until the page agrees, or hangs", async () => {
    const { call, window, nextEvent } = await launch(scratch());
    await call("window/state", { title: "a.mod", unsaved: true });
    window.close();
    expect([window.closed, await nextEvent()]).toEqual([false, { type: "close-requested" }]);
    window.emit("unresponsive");
    expect(prevented(window, "close")).toBe(false);
    window.emit("responsive");
    await call("window/close");
    expect(window.closed).toBe(true);
  });

  test("a page that dies is loaded again, but not for ever", async () => {
    const { webContents } = (await launch(scratch())).window;
    for (const reason of ["oom", "crashed"]) webContents.emit("render-process-gone", {}, { reason });
    expect(webContents.reload).toHaveBeenCalledOnce();
  });

  test.each([
    [40, { x: 40, width: 1000 }],
    [3000, { width: 1366, height: 728 }],
  ])("a window closed at x = %i comes back in view", async (x, expected) => {
    const at = scratch();
    Object.assign((await launch(at)).window, { bounds: { x, y: 20, width: 1000, height: 600 } }).close();
    expect((await launch(at)).window.options).toMatchObject(expected);
  });
});
