import { mkdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { HostError } from "../../core/protocol/responses.ts";
import { isInside } from "../files/access.ts";
import { chooseIn, listFolder } from "../files/browse.ts";
import { dataFileToWrite, fileToOpen } from "../files/data-files.ts";
import { withFileErrors } from "../files/file-errors.ts";
import { statWithTimeout } from "../files/slow-files.ts";
import { unpackedPath } from "../system/paths.ts";
import type { HostContext, RoutesUnder } from "./context.ts";

export function dialogRoutes(context: HostContext): RoutesUnder<"dialog"> {
  const { access, preferences, libraryFolder, desktop } = context;

  async function firstFolder(near: string | undefined): Promise<string> {
    const isUsers = (path: string | undefined): path is string =>
      path !== undefined && isAbsolute(path) && !isInside(unpackedPath("assets"), path);
    const folders = [near, preferences.lastChosen(), ...preferences.recent()]
      .filter(isUsers)
      .map((path) => dirname(path));
    for (const folder of new Set(folders)) if ((await statWithTimeout(folder))?.isDirectory()) return folder;
    return context.firstFolder;
  }

  function allow(paths: string[], mode: "open" | "save"): { paths: string[] } {
    if (paths.length) preferences.setLastChosen(paths[0]);
    const allowed = paths.map((path) => access.allow(mode === "open" ? fileToOpen(path) : path, "write"));
    for (const path of allowed) {
      const data = mode === "save" && dataFileToWrite(path);
      if (data) access.allowAsSpelt(data, "write");
    }
    return { paths: allowed };
  }

  function requireBrowser(): void {
    if (desktop) throw new HostError("not-allowed", "In the desktop application, only its own dialogs choose files.");
  }

  return {
    async "dialog/native"(options) {
      if (!desktop) throw new HostError("not-allowed", "Only the desktop application has native dialogs.");
      return allow(await desktop.chooseFiles(options, await firstFolder(options.near)), options.mode);
    },

    async "dialog/list"({ kinds, folder, near }) {
      requireBrowser();
      return listFolder(resolve(folder ?? (await firstFolder(near))), kinds, libraryFolder);
    },

    "dialog/choose"(request) {
      requireBrowser();
      const answer = chooseIn(request);
      return "paths" in answer ? allow(answer.paths, request.mode) : answer;
    },

    "dialog/new-folder"({ folder, name }) {
      requireBrowser();
      const path = join(folder, basename(name));
      withFileErrors("write", path, () => mkdirSync(path));
      return { folder: path };
    },
  };
}
