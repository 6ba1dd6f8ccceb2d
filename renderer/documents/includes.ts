// A document reads the files that it includes as the window shows them, saved or not.
import { withOpenFiles } from "../../core/run/open-files.ts";
import type { FileReader } from "../../core/text/file-reader.ts";
import { withFiles } from "../platform/files.ts";
import { contentOf, isDocument, isUnsaved, type TabState } from "./tab.ts";
import { openTabs } from "./workspace.ts";

export const mayInclude = (text: string): boolean => /\$IN(CLUDE|SERT)/i.test(text);

/** By path: the other documents with unsaved edits, if this one could include any. */
export function openFilesFor(state: TabState): Record<string, string> | undefined {
  const edited = openTabs()
    .map((tab) => tab.getState())
    .filter((other) => other.id !== state.id && other.path && isDocument(other) && isUnsaved(other));
  if (edited.length === 0 || !mayInclude(contentOf(state).text)) return undefined;
  return Object.fromEntries(edited.map((other) => [other.path, contentOf(other).text]));
}

/** As `withFiles`, for work on this document. */
export function withFilesOf<Result>(state: TabState, work: (files: FileReader) => Result): Promise<Result> {
  const texts = openFilesFor(state);
  return withFiles((files) => work(withOpenFiles(files, texts)));
}
