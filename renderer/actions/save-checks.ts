// What the user is asked before a file is written.
import type { FileKind } from "../../core/protocol/file-kinds.ts";
import { encodeCodePage } from "../../core/text/code-pages.ts";
import { codePageOf, type TextFormat } from "../../core/text/decode.ts";
import { fileNameOf } from "../../core/text/file-names.ts";
import { ask } from "../controls/ask.tsx";
import { notify } from "../controls/notices.tsx";
import { isUnsaved, type Tab } from "../documents/tab.ts";
import { tabAt } from "../documents/workspace.ts";
import { shell } from "../platform/shell.ts";
import { nearPath } from "./open-files.ts";
import type { Move } from "./relative-names.ts";

/** Asks where to save, and refuses a file that is open with edits of its own. */
export async function chooseTarget(tab: Tab, name: string, kinds: FileKind[]): Promise<string | undefined> {
  const [path] = await shell.chooseFiles({ mode: "save", kinds, name, near: nearPath(tab) });
  const other = path === undefined ? undefined : tabAt(path);
  if (!other || other === tab || !isUnsaved(other.getState())) return path;
  notify(
    `${fileNameOf(path)} is open in another tab, with unsaved edits. Close it first, or choose another name.`,
    "error",
  );
  return undefined;
}

export async function mayLoseIncludes({ lost }: Move): Promise<boolean> {
  if (lost.length === 0) return true;
  return !!(await ask({
    title: "Included files will not be found from that folder",
    message: `The cards that name ${lost.join(", ")} cannot be adjusted from here. Copy them along, or choose a place beside them.`,
    choices: [{ value: true, label: "Save anyway" }],
  }));
}

/** The format to save in: UTF-8, if the user agrees, where the file's code page lacks a character. False if not. */
export async function formatFor(text: string, format: TextFormat | undefined): Promise<TextFormat | undefined | false> {
  const codePage = format && codePageOf(format.encoding);
  if (!codePage || encodeCodePage(text, codePage)) return format;
  const lacking = [...new Set(text)].find((character) => !encodeCodePage(character, codePage)) ?? "";
  const line = text.slice(0, text.indexOf(lacking)).split("\n").length;
  const agreed = await ask({
    title: "Save as UTF-8?",
    message: `This file is in ${codePage}, which has no "${lacking}" (line ${line}). In UTF-8 each accented letter takes two or more columns for ATP, and older programs may show it wrongly.`,
    choices: [{ value: true, label: "Save as UTF-8", variant: "primary" }],
  });
  return !!agreed && { ...format, encoding: "utf-8", byteOrderMark: false };
}
