// A STAND-IN for the `electron` module, whose binary cannot be had everywhere. It records what the shell asks for and
// lets a test raise events. It shows that the shell is wired as meant, not how Electron behaves.
import { EventEmitter } from "node:events";
import { vi } from "vitest";

const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));

/** Raises an event, and tells whether a listener prevented it. */
export function prevented(emitter, name, ...details) {
  const event = spies("preventDefault");
  emitter.emit(name, event, ...details);
  return event.preventDefault.mock.calls.length > 0;
}

export function createStandIn({ isFirstInstance = true, documents = "/documents" } = {}) {
  const app = Object.assign(new EventEmitter(), spies("setPath", "quit", "addRecentDocument", "clearRecentDocuments"), {
    isPackaged: true,
    getPath: (name) => ({ documents })[name],
    requestSingleInstanceLock: vi.fn(() => isFirstInstance),
    whenReady: () => new Promise((resolve) => app.once("ready", resolve)),
  });
  const windows = [];

  class BrowserWindow extends EventEmitter {
    closed = false;

    constructor(options) {
      super();
      Object.assign(this, spies("maximize", "restore", "focus", "setDocumentEdited", "setRepresentedFilename"));
      this.options = options;
      this.webContents = Object.assign(new EventEmitter(), spies("setWindowOpenHandler", "reload", "undo"), {
        mainFrame: { url: "" },
        getURL: () => this.webContents.mainFrame.url,
      });
      windows.push(this);
      app.emit("web-contents-created", {}, this.webContents);
    }

    loadURL = async (url) => Object.assign(this.webContents.mainFrame, { url });
    getNormalBounds = () => this.bounds ?? { x: 0, y: 0, width: 900, height: 600 };
    isMaximized = () => false;
    isMinimized = () => true;

    close() {
      this.closed = !prevented(this, "close");
    }
  }

  const display = { workArea: { x: 0, y: 0, width: 1366, height: 728 }, workAreaSize: { width: 1366, height: 728 } };
  const defaultSession = spies("setPermissionRequestHandler", "setPermissionCheckHandler", "setSpellCheckerEnabled");
  return {
    windows,
    app,
    BrowserWindow,
    dialog: spies("showOpenDialog", "showSaveDialog"),
    ipcMain: spies("handle"),
    Menu: { buildFromTemplate: (template) => template, ...spies("setApplicationMenu") },
    nativeTheme: { shouldUseDarkColors: false },
    protocol: spies("registerSchemesAsPrivileged", "handle"),
    screen: { getAllDisplays: () => [display], getPrimaryDisplay: () => display },
    session: { defaultSession: { ...defaultSession, webRequest: spies("onBeforeRequest") } },
  };
}
