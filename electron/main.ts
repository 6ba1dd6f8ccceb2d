// The desktop shell: one window on the host's handler, with no port open.
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { app, type BrowserWindow, dialog, ipcMain, protocol, session } from "electron";
import type { Desktop } from "../host/handler/context.ts";
import { homeFolder } from "../host/system/paths.ts";
import { startThreadedHost } from "../host/thread/threaded-host.ts";
import { DROPPED_CHANNEL, isOwnAddress, SCHEME } from "./addresses.ts";
import { chooseFiles, documentsFolder } from "./dialogs.ts";
import { Menus } from "./menus.ts";
import { confine, confineSession } from "./security.ts";
import { MainWindow } from "./window.ts";

const home = homeFolder();
// The lock of the single instance is kept here too, so launches with different homes do not meet.
mkdirSync(join(home, "electron"), { recursive: true, mode: 0o700 });
app.setPath("userData", join(home, "electron"));

// Unpacked, the first argument that is no switch is the application's own folder.
const launchFiles = process.argv
  .slice(1)
  .filter((word) => !word.startsWith("-"))
  .slice(app.isPackaged ? 0 : 1)
  .map((file) => resolve(file));

if (app.requestSingleInstanceLock({ files: launchFiles })) start();
else app.quit();

function start(): void {
  let window: MainWindow | undefined;
  const desktop: Desktop = {
    chooseFiles: (options, folder) => chooseFiles(window?.frame as BrowserWindow, options, folder),
    setState: (state) => window?.setState(state),
    setMenus: (items) => menus.set(items),
    recentChanged: (paths) => menus.recentChanged(paths),
    close: () => window?.closeWithoutAsking(),
  };
  const host = startThreadedHost({ home, firstFolder: documentsFolder(), desktop }, ({ message }) => {
    dialog.showErrorBox("MODELS Studio has failed", `${message}\n\nStart it again to get your work back.`);
    app.exit(1);
  });
  const open = (paths: string[]): void => void host.call("open", paths);
  const menus: Menus = new Menus(host, () => window?.frame.webContents);
  open(launchFiles);

  // Standard gives relative addresses and an origin; secure, the clipboard and crypto.randomUUID.
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);

  app.on("web-contents-created", (_, contents) => confine(contents));
  app.on("open-file", (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on("second-instance", (_event, _words, _folder, data) => {
    open((data as { files?: string[] } | null)?.files ?? []);
    window?.bringForward();
  });
  app.on("window-all-closed", () => app.quit());
  app.on("will-quit", () => void host.call("close"));

  ipcMain.handle(DROPPED_CHANNEL, ({ senderFrame }, path: unknown) => {
    const isOurs = senderFrame && senderFrame === window?.frame.webContents.mainFrame && isOwnAddress(senderFrame.url);
    return isOurs && typeof path === "string" && path ? host.call("allow", path) : undefined;
  });

  // Not awaited: Electron is not ready until this module has finished loading.
  void app.whenReady().then(() => {
    confineSession(session.defaultSession);
    protocol.handle(SCHEME, (request) =>
      isOwnAddress(request.url) ? host.handle(request) : new Response(null, { status: 403 }),
    );
    menus.set([]);
    window = new MainWindow(home, () => void host.call("send", { type: "close-requested" }));
  });
}
