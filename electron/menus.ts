import { app, type KeyboardEvent, Menu, type MenuItemConstructorOptions, type WebContents } from "electron";
import type { Menu as PageMenu } from "../core/protocol/requests.ts";
import type { ThreadedHost } from "../host/thread/threaded-host.ts";

/** On macOS a text field gets these keys only through the menu. */
const FIELD_ACTIONS = new Map<string | undefined, "undo" | "redo" | "selectAll">([
  ["Mod+Z", "undo"],
  ["Mod+Shift+Z", "redo"],
  ["Mod+A", "selectAll"],
]);

const isMac = (): boolean => process.platform === "darwin";

/** A single ampersand would mark a mnemonic. */
const literal = (label: string): string => label.replaceAll("&", "&&");

function acceleratorOf(shortcut: string | undefined): string | undefined {
  // macOS cannot merely show a shortcut, and a bare key would be taken from text fields.
  if (isMac() && !/^(Mod|Ctrl)\+|\bF\d+$/.test(shortcut ?? "")) return undefined;
  return shortcut?.replace("Mod", "CommandOrControl").replace("Arrow", "").replace(/\+$/, "Plus");
}

/**
 * `triggeredByAccelerator` is set for anything but a mouse click, so also for an item chosen with the arrows and Enter.
 * Only macOS acts on the menu's shortcuts at all, for keys that the page has passed over.
 */
function isShortcut({ triggeredByAccelerator, metaKey, ctrlKey }: KeyboardEvent): boolean {
  return isMac() && !!triggeredByAccelerator && !!(metaKey || ctrlKey);
}

/** The native form of the page's menus. The page handles the keys, so a shortcut is never acted on twice. */
export class Menus {
  private readonly host: ThreadedHost;
  private readonly page: () => WebContents | undefined;
  private menus: PageMenu[] = [];
  private recent: string[] = [];

  constructor(host: ThreadedHost, page: Menus["page"]) {
    this.host = host;
    this.page = page;
    void host.call("recent").then((paths) => {
      this.recent = paths;
      if (this.menus.length) this.set(this.menus);
    });
  }

  set(menus: PageMenu[]): void {
    this.menus = menus;
    const own = menus.map(({ label, items }) => ({
      label: isMac() ? literal(label) : `&${literal(label)}`,
      submenu: items.map((item) => this.itemOf(item)),
    }));
    // The Window menu stands before the last one, which is Help.
    const template: MenuItemConstructorOptions[] = isMac()
      ? [{ role: "appMenu" }, ...own.slice(0, -1), { role: "windowMenu" }, ...own.slice(-1)]
      : own;
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  recentChanged(paths: string[]): void {
    this.recent = paths;
    const [latest] = paths;
    if (latest) app.addRecentDocument(latest);
    else app.clearRecentDocuments();
    this.set(this.menus);
  }

  private itemOf(item: PageMenu["items"][number]): MenuItemConstructorOptions {
    if (item === "separator") return { type: "separator" };
    if (item === "recent") return this.recentItem();
    const { command, label, shortcut, enabled, checked, role } = item;
    if (role) return { label: literal(label), role };
    const fieldAction = FIELD_ACTIONS.get(shortcut);
    return {
      label: literal(label),
      enabled: enabled !== false || (isMac() && !!fieldAction),
      ...(checked !== undefined && { type: "checkbox", checked }),
      accelerator: acceleratorOf(shortcut),
      registerAccelerator: false,
      click: (_item, _window, event) => {
        if (!isShortcut(event)) void this.host.call("send", { type: "command", command });
        else if (fieldAction) this.page()?.[fieldAction]();
      },
    };
  }

  private recentItem(): MenuItemConstructorOptions {
    const files = this.recent.map((path) => ({
      label: literal(path),
      click: () => void this.host.call("open", [path]),
    }));
    const clear = (): void => {
      // The list stays if its file cannot be written.
      this.host.call("clearRecent").then(
        () => this.recentChanged([]),
        () => {},
      );
    };
    return {
      label: "Open recent",
      enabled: files.length > 0,
      submenu: [...files, { type: "separator" }, { label: "Clear the list", click: clear }],
    };
  }
}
