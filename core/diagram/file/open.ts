// The text of a file, or of a case's MODELS section, as the drawing that it carries.
import { type Diagnostic, placeInFile, warningAt } from "../../language/diagnostic.ts";
import { readDiagrams } from "../diagram-records.ts";
import { type Drawing, ROOT } from "../document.ts";
import { DamagedDrawing, type DrawingRecord, FORMAT_VERSION, HEADING, readRecord, separate } from "../records.ts";
import { settingsIn } from "../run-settings.ts";
import { generate } from "../text/generate.ts";
import { checksum, normalisedText } from "./save.ts";
import { savedText } from "./saved-text.ts";

export type Opened =
  /** It carries no drawing. */
  | { status: "text" }
  | { status: "drawing"; drawing: Drawing }
  /** The text was changed elsewhere and no longer matches the drawing. `text` is without the drawing's lines. */
  | { status: "edited"; drawing: Drawing; text: string }
  /** The drawing is damaged, or from a newer version. Open the file as text. */
  | { status: "unreadable"; diagnostic: Diagnostic };

const KEYWORDS = new Set(
  "run run-data run-input run-record run-model run-unused plugin beside record diagram data block wire scope end".split(
    " ",
  ),
);

function readScope({ values, line }: DrawingRecord): unknown {
  try {
    return JSON.parse(values[0]);
  } catch {
    throw new DamagedDrawing(line, "The scope's layout cannot be read.");
  }
}

function readDrawing(heading: DrawingRecord, records: DrawingRecord[]): Drawing {
  for (const { keyword, line } of records) {
    if (keyword === HEADING) throw new DamagedDrawing(line, "A second drawing begins here, and a file can have one.");
    if (!KEYWORDS.has(keyword)) throw new DamagedDrawing(line, `"${keyword}" is not part of the format.`);
  }
  const last = records.at(-1) ?? heading;
  if (last.keyword !== "end") throw new DamagedDrawing(last.line, "It is cut off after this line.");
  const diagrams = readDiagrams(records);
  if (diagrams[0]?.id !== ROOT) throw new DamagedDrawing(heading.line, "Its outermost diagram is missing.");
  const all = (keyword: string): DrawingRecord[] => records.filter((record) => record.keyword === keyword);
  const [[scope], [beside], plugins] = [all("scope"), all("beside"), all("plugin")];
  const requests = all("record").map(({ values: [path = "", label = ""], named, line }) => {
    if (!/^[a-z][\w.[\]-]*$/i.test(path)) throw new DamagedDrawing(line, `"${path}" is not a path to record.`);
    return { path, label, ...(named.has("component") && { component: true as const }) };
  });
  return {
    diagrams,
    form: heading.named.get("form") === "section" ? "section" : "model",
    ...(heading.named.has("alone") && { standAlone: true }),
    run: settingsIn(records),
    ...(beside && { beside: beside.values[0] ?? "" }),
    ...(heading.named.has("records") && { records: requests }),
    ...(scope && { scope: readScope(scope) }),
    ...(plugins.length > 0 && { plugins: plugins.flatMap(({ values }) => values) }),
  };
}

export function openDrawing(whole: string, path = ""): Opened {
  const { text, records: lines } = separate(whole);
  if (lines.length === 0) return { status: "text" };
  const unreadable = (line: number, code: string, message: string, hint: string): Opened => ({
    status: "unreadable",
    diagnostic: warningAt(placeInFile(path, line), code, message, hint),
  });
  try {
    const heading = readRecord(lines[0]);
    const version = Number(heading.named.get("format"));
    if (version > FORMAT_VERSION) {
      const message = `The drawing is in format ${version}, and this version reads up to ${FORMAT_VERSION}.`;
      return unreadable(
        heading.line,
        "newer-drawing",
        message,
        "The model opens as text. A newer version shows the diagram.",
      );
    }
    if (version !== FORMAT_VERSION) throw new DamagedDrawing(heading.line, "It does not say what format it is in.");
    const records = lines.slice(1).map(readRecord);
    const drawing = readDrawing(heading, records);
    // The checksum keeps a file valid when a later version words the same model differently.
    const intact =
      records[records.length - 1].values[0] ===
      checksum(
        text,
        lines.map((line) => line.text),
      );
    return intact ||
      [generate(drawing).text, savedText(drawing)].some((own) => normalisedText(own) === normalisedText(text))
      ? { status: "drawing", drawing }
      : { status: "edited", drawing, text };
  } catch (error) {
    if (!(error instanceof DamagedDrawing)) throw error;
    const hint = "The model opens as text, and the drawing's lines are kept. Show as diagram draws it anew.";
    return unreadable(error.line, "damaged-drawing", `The drawing is damaged: ${error.message}`, hint);
  }
}
