import { join } from "node:path";
import { BrowserWindow, nativeTheme, type Rectangle, screen } from "electron";
import * as z from "zod";
import type { RequestOf } from "../core/protocol/requests.ts";
import { readJson, writeJson } from "../host/store/json-file.ts";
import { packagePath } from "../host/system/paths.ts";
import { PAGE } from "./addresses.ts";

/** A page that dies again this soon would only do so for ever. */
const RELOAD_AGAIN_MS = 10_000;

const placement = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximized: z.boolean(),
});

/** The remembered place may be on a monitor that is no longer there. */
function isInView({ x, y, width }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const middle = x + width / 2;
    return middle >= area.x && middle < area.x + area.width && y >= area.y - 16 && y < area.y + area.height - 64;
  });
}

export class MainWindow {
  readonly frame: BrowserWindow;
  private unsaved = false;
  /** A page that cannot answer must not hold the window open. Its work is in the recovery store. */
  private responsive = true;

  constructor(home: string, askToClose: () => void) {
    const placementFile = join(home, "window.json");
    const remembered = readJson(placementFile, placement);
    const { width, height } = screen.getPrimaryDisplay().workAreaSize;
    const fresh = { width: Math.min(1440, width), height: Math.min(900, height) };
    const frame = new BrowserWindow({
      ...(remembered && isInView(remembered.bounds) ? remembered.bounds : fresh),
      minWidth: 800,
      minHeight: 520,
      title: "MODELS Studio",
      icon: packagePath("build", "icon.png"),
      backgroundColor: nativeTheme.shouldUseDarkColors ? "#131519" : "#eef0f3",
      webPreferences: {
        preload: packagePath("dist", "electron", "preload.cjs"),
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
        // The timer that stores unsaved work must also run behind other windows.
        backgroundThrottling: false,
      },
    });
    this.frame = frame;
    if (remembered?.maximized) frame.maximize();

    frame.on("unresponsive", () => (this.responsive = false));
    frame.on("responsive", () => (this.responsive = true));
    frame.on("close", (event) => {
      if (this.unsaved && this.responsive) {
        event.preventDefault();
        return askToClose();
      }
      try {
        writeJson(placementFile, { bounds: frame.getNormalBounds(), maximized: frame.isMaximized() });
      } catch {
        // A full disk must not keep the window open.
      }
    });

    let lastCrash = -Infinity;
    frame.webContents.on("render-process-gone", (_, { reason }) => {
      this.unsaved = false;
      if (reason !== "clean-exit" && Date.now() - lastCrash > RELOAD_AGAIN_MS) frame.webContents.reload();
      lastCrash = Date.now();
    });
    void frame.loadURL(PAGE);
  }

  /** The page sets the title itself. The mark and the file's icon are macOS's. */
  setState({ unsaved, path }: RequestOf<"window/state">): void {
    this.unsaved = unsaved;
    if (process.platform !== "darwin") return;
    this.frame.setDocumentEdited(unsaved);
    this.frame.setRepresentedFilename(path ?? "");
  }

  closeWithoutAsking(): void {
    this.unsaved = false;
    this.frame.close();
  }

  bringForward(): void {
    if (this.frame.isMinimized()) this.frame.restore();
    this.frame.focus();
  }
}
