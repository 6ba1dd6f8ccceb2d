// A file's drawing says what is meant. Its text may stand for something else: if the drawing has an error, or if an earlier
// version wrote it with blocks that have since been corrected.

import { findModels, findModelsSection, replaceModel, replaceModelsSection } from "../atp/case/models-section.ts";
import { readDeck } from "../atp/case/read-case.ts";
import { isCase } from "../atp/is-case.ts";
import type { Drawing } from "../diagram/document.ts";
import { openDrawing } from "../diagram/file/open.ts";
import { saveDrawing } from "../diagram/file/save.ts";
import { describeProblem, errorsOf } from "../diagram/file/saved-text.ts";
import { HEADING, separate } from "../diagram/records.ts";
import { generate } from "../diagram/text/generate.ts";
import { type Diagnostic, errorAt, placeInFile, warningAt } from "../language/diagnostic.ts";
import { decodeText } from "../text/decode.ts";
import { type FileReader, NO_FILES } from "../text/file-reader.ts";
import { formatOf, formatOfData } from "../waveforms/formats.ts";

export interface DrawnPart {
  drawing: Drawing;
  /** The text was changed elsewhere, and is what runs. */
  isEdited: boolean;
  text: string;
  /** In a case: the file's line of each of its lines. */
  lines?: readonly number[];
  /** Gives the file's text with this part replaced. */
  put(file: string, part: string): string;
}

/** A model file's drawing; in a case, that of its section or those of its models. */
export function drawnParts(path: string, text: string, number?: number): DrawnPart[] {
  const drawn = (part: Pick<DrawnPart, "text" | "lines">, put: DrawnPart["put"]): DrawnPart[] => {
    const opened = openDrawing(part.text);
    if (opened.status !== "drawing" && opened.status !== "edited") return [];
    return [{ ...part, drawing: opened.drawing, isEdited: opened.status === "edited", put }];
  };
  if (!isCase(path, text)) return drawn({ text }, (_, part) => part);
  const section = findModelsSection(text, number) ?? { text: "" };
  const whole = drawn(section, (file, part) => replaceModelsSection(file, part, number));
  if (whole[0]?.drawing.form === "section") return whole;
  return findModels(text, number).flatMap((model) =>
    drawn(model, (file, part) => replaceModel(file, model.name, part, number)),
  );
}

/** Without comments and layout. */
const codeOf = (text: string): string => text.replace(/--.*/g, "").replace(/\s+/g, " ").trim();

interface RegeneratedText {
  text: string;
  diagnostics: Diagnostic[];
}

function bringUpToDate(path: string, file: string, parts: DrawnPart[]): RegeneratedText {
  const diagnostics: Diagnostic[] = [];
  let text = file;
  for (const { drawing, lines, put, isEdited, ...part } of parts) {
    if (isEdited && codeOf(part.text) !== codeOf(generate(drawing).text)) continue;
    const { records } = separate(part.text);
    const placeAt = (line: number) => placeInFile(path, lines?.[line - 1] ?? line);
    const fresh = put(text, saveDrawing(drawing));
    const isOutdated = !isEdited && codeOf(fresh) !== codeOf(text);
    const errors = errorsOf(drawing);
    for (const problem of errors) {
      const home = records.findIndex((record) => record.text.startsWith(`diagram ${problem.diagram} `));
      const own = records.find((record, k) => k > home && record.text.startsWith(`block ${problem.block} `));
      const place = placeAt((own ?? records[Math.max(home, 0)]).line);
      const hint = "Open the file and mend the drawing: its text does not stand for what is drawn.";
      diagnostics.push(errorAt(place, problem.code, describeProblem(drawing, problem), hint));
    }
    if (!isOutdated || errors.length > 0) continue;
    text = fresh;
    const message = "An earlier version wrote this text, and the drawing now gives another, which is used here.";
    const hint =
      "Open the file and save it before ATP runs it. Until then, other messages count the lines of the new text.";
    diagnostics.push(warningAt(placeAt(records[0].line), "outdated-text", message, hint));
  }
  return { text, diagnostics };
}

/** A sweep or a frequency response runs one text many times. */
let latest: { key: string; current: RegeneratedText } | undefined;

function currentOf(path: string, text: string, numbers: () => number[]): RegeneratedText {
  if (!text.includes(`--@ ${HEADING} `)) return { text, diagnostics: [] };
  const cases = isCase(path, text) ? numbers() : [1];
  const key = `${cases} ${path}\n${text}`;
  if (latest?.key !== key) {
    const parts = cases.flatMap((number) => drawnParts(path, text, number));
    latest = { key, current: bringUpToDate(path, text, parts) };
  }
  return latest.current;
}

/**
 * A file, and the files that it includes, with the text that their drawings generate today. `withDrawingErrors` adds
 * what was found on the way to the diagnostics of that text. With no `caseNumber`, it goes through all of a deck's cases.
 */
export function withCurrentDrawings(path: string, text: string, files: FileReader, caseNumber?: number) {
  const all = (): number[] => readDeck(path, text, NO_FILES).map((_, index) => index + 1);
  const main = currentOf(path, text, () => (caseNumber ? [caseNumber] : all()));
  const found = new Map([[path, main.diagnostics]]);
  const read: FileReader["read"] = (name, from) => {
    const file = files.read(name, from);
    if (!file || formatOf(file.path) || formatOfData(file.path)) return file;
    const saved = decodeText(file.bytes).text;
    const current = currentOf(file.path, saved, () => [1]);
    found.set(file.path, current.diagnostics);
    return current.text === saved ? file : { path: file.path, bytes: new TextEncoder().encode(current.text) };
  };
  const withDrawingErrors = (diagnostics: readonly Diagnostic[]): Diagnostic[] => [
    ...[...found.values()].flat(),
    ...diagnostics.filter(({ code, file }) => code !== "drawing-error" || !found.get(file)?.length),
  ];
  return { text: main.text, files: { ...files, read }, withDrawingErrors };
}
