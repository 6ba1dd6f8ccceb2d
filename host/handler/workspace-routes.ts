import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Responses } from "../../core/protocol/responses.ts";
import { extensionOf } from "../../core/text/file-names.ts";
import { isFolder } from "../files/browse.ts";
import { entriesOf } from "../files/find-file.ts";
import { readText, statOf } from "../files/read-file.ts";
import { statWithTimeout } from "../files/slow-files.ts";
import { packagePath, unpackedPath } from "../system/paths.ts";
import { done, type HostContext, type RoutesUnder } from "./context.ts";

const LIBRARY_DEPTH = 4;

type Group = "start" | "settings" | "recent" | "examples" | "library" | "recovery" | "window";

export function workspaceRoutes(context: HostContext): RoutesUnder<Group> {
  const { access, preferences, recovery, windows, libraryFolder, desktop } = context;
  return {
    start() {
      try {
        mkdirSync(libraryFolder, { recursive: true, mode: 0o700 });
      } catch {
        // With a read-only home there is no library, and all else works.
      }
      context.runs.warm();
      return { version: context.version, platform: process.platform, settings: preferences.settings(), libraryFolder };
    },
    "settings/update": ({ values }) => done(preferences.update(values)),

    async "recent/list"() {
      const recent = preferences.recent();
      const stats = await Promise.all(recent.map(statWithTimeout));
      const paths = recent.filter((_, position) => stats[position]?.isFile());
      return { paths: paths.map((path) => access.allow(path, "write")) };
    },
    "recent/clear"() {
      preferences.clearRecent();
      return done(desktop?.recentChanged([]));
    },

    "examples/list"() {
      const index = readText(packagePath("assets", "examples", "index.json")).text;
      const examples: Responses["examples/list"]["examples"] = JSON.parse(index);
      const pathOf = (file: string): string => access.allow(unpackedPath("assets", "examples", file), "read");
      return { examples: examples.map((example) => ({ ...example, path: pathOf(example.file) })) };
    },

    "library/list"() {
      const files = modelsUnder(libraryFolder, LIBRARY_DEPTH).flatMap((path) => {
        try {
          return [{ text: readText(path).text, path: access.allow(path, "write") }];
        } catch {
          return [];
        }
      });
      return { folder: libraryFolder, files };
    },

    "recovery/put"(entry, window) {
      // Claiming an entry allows its path, so it keeps only a path that is allowed now.
      const path = entry.path !== undefined && access.allows(entry.path, "read") ? entry.path : undefined;
      const readOnly = (path !== undefined && !access.allows(path, "write")) || undefined;
      return done(recovery.put({ ...entry, path, readOnly }, window.id));
    },
    "recovery/remove": ({ id }) => done(recovery.remove(id)),
    "recovery/claim"(_, window) {
      const entries = recovery.claim(window.id, (id) => windows.isOpen(id));
      for (const entry of entries) {
        // This launch may know the file by another spelling.
        entry.path &&= access.allow(entry.path, entry.readOnly ? "read" : "write");
        if (entry.path && entry.version) window.watcher.know(entry.path, entry.version);
      }
      return { entries };
    },

    "window/state": (state) => done(desktop?.setState(state)),
    "window/menu": ({ menus }) => done(desktop?.setMenus(menus)),
    "window/close": () => done(desktop?.close()),
  };
}

function modelsUnder(folder: string, depth: number): string[] {
  return entriesOf(folder).flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith(".")) return [];
    if (isFolder(path)) return depth > 0 ? modelsUnder(path, depth - 1) : [];
    return extensionOf(name) === "mod" && statOf(path)?.isFile() ? [path] : [];
  });
}
