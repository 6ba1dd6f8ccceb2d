// All the files on which a document depends, whether or not the command at hand would read them.
import { basename, dirname, join } from "node:path";
import { analyseCase } from "../../core/atp/case/analyse-case.ts";
import { readDeck } from "../../core/atp/case/read-case.ts";
import { isCase } from "../../core/atp/is-case.ts";
import { readRunSettings } from "../../core/diagram/run-settings.ts";
import { parse } from "../../core/language/parser/parse.ts";
import { recordingOf } from "../../core/run/case/prepare-case.ts";
import { DEFAULT_SEEK_FILE, seekFileName } from "../../core/simulation/built-in/seek.ts";
import { decodeText } from "../../core/text/decode.ts";
import type { FileReader } from "../../core/text/file-reader.ts";
import { partnerOf } from "../files/data-files.ts";
import { entriesOf, fileReader, findFile } from "../files/find-file.ts";
import { descriptionPath } from "../plugins/plugin-files.ts";

const DECLARES_SEEK = /\bFOREIGN\s+seek\b/i;

/** The document itself, its includes at any depth and in every case, its tables, its recordings and its plugins. */
export function inputFilesOf(
  { path, text, recording }: { path: string; text: string; recording?: string },
  plugins: readonly string[] = [],
): string[] {
  const included = new Set<string>();
  let seeks = DECLARES_SEEK.test(text);
  const files: FileReader = {
    read(name, from) {
      const found = findFile(name, from);
      if (found === undefined) return undefined;
      included.add(found);
      try {
        const file = fileReader(() => found).read(name, from);
        seeks ||= file !== undefined && DECLARES_SEEK.test(decodeText(file.bytes).text);
        return file;
      } catch {
        // The command reports it, if it needs the file.
        return undefined;
      }
    },
  };

  const cases = isCase(path, text) ? readDeck(path, text, files).map((each) => analyseCase(each, files)) : [];
  if (!cases.length) parse({ path, text }, files);
  const named = [recording, readRunSettings(text).recording, ...cases.map((each) => recordingOf(each, { path, text }))];
  const recordings = named.flatMap((name) => (name && findFile(name, path)) || []);
  const patterns = cases.length ? cases.map(({ dataCase }) => dataCase.expanded.seekFile) : [undefined];
  return [
    path,
    ...included,
    ...recordings.flatMap(withPartner),
    ...(seeks ? patterns.flatMap((pattern) => seekTables(pattern ?? DEFAULT_SEEK_FILE, path)) : []),
    ...plugins.flatMap((plugin) => [plugin, descriptionPath(plugin)]),
  ];
}

/** A waveform file, and its other half if it is of COMTRADE. */
export function withPartner(path: string): string[] {
  const partner = partnerOf(path);
  return partner === undefined ? [path] : [path, partner];
}

/** Only a run can tell which numbers `seek` is given, so these are the tables of all. */
function seekTables(pattern: string, from: string): string[] {
  const name = basename(pattern.replaceAll("\\", "/"));
  const folder = dirname(findFile(pattern, from) ?? join(dirname(from), pattern.replaceAll("\\", "/")));
  return entriesOf(folder).flatMap((entry) => {
    const digits = /\d*(?=(?:\.[^.]*)?$)/.exec(entry)?.[0] ?? "";
    const numbers = [0, ...Array.from(digits, (_, first) => Number(digits.slice(first)))];
    return numbers.some((k) => seekFileName(name, k).toLowerCase() === entry.toLowerCase()) ? join(folder, entry) : [];
  });
}
