import { stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { app, type BrowserWindow, dialog, type FileFilter } from "electron";
import { extensionsOf, extensionsToSave, FILE_KINDS } from "../core/protocol/file-kinds.ts";
import type { DialogOptions } from "../core/protocol/requests.ts";
import { extensionOf } from "../core/text/file-names.ts";

/** The working folder is no place for the user's files: it may be the installation, or a temporary folder. */
export function documentsFolder(): string {
  try {
    return app.getPath("documents");
  } catch {
    // It throws for a folder that is redirected to a share which cannot be reached.
    return homedir();
  }
}

export async function chooseFiles(window: BrowserWindow, options: DialogOptions, folder: string): Promise<string[]> {
  const { kinds, title, multiple, name = "" } = options;
  const extensions = extensionsOf(kinds);
  const filters: FileFilter[] = kinds.map((kind) => ({
    name: FILE_KINDS[kind].label,
    extensions: extensionsOf([kind]),
  }));
  if (options.mode === "open") {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: folder,
      filters: [
        ...(kinds.length > 1 ? [{ name: "All that can be opened", extensions }] : []),
        ...filters,
        { name: "All files", extensions: ["*"] },
      ],
      properties: multiple ? ["openFile", "multiSelections"] : ["openFile"],
    });
    return filePaths;
  }

  const kept = extensionsToSave(kinds);
  // Windows and macOS add the filter's extension to a name whose own is in no filter.
  const others = kept.filter((extension) => !extensions.includes(extension));
  if (others.length) filters.push({ name: "Included files and other text", extensions: others });
  for (let defaultPath = join(folder, basename(name)); ; ) {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath,
      filters,
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled || !filePath) return [];
    if (kept.includes(extensionOf(filePath))) return [filePath];
    // Linux's dialog adds no extension, so it has not asked about replacing the file that has one.
    defaultPath = `${filePath}.${extensions[0]}`;
    if (!(await stat(defaultPath).catch(() => undefined))) return [defaultPath];
  }
}
