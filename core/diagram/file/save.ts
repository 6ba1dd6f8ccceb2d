// A drawing as the text of a file: the generated model, then the drawing in comments.
import { diagramRecords } from "../diagram-records.ts";
import { type Drawing, diagramOf } from "../document.ts";
import { FORMAT_VERSION, HEADING, type NamedValues, recordLines, writeRecord } from "../records.ts";
import { runRecords } from "../run-settings.ts";
import { declaredIn } from "../text/declared.ts";
import { generate } from "../text/generate.ts";
import { baseName } from "../text/names.ts";
import { savedText } from "./saved-text.ts";

/** Without what editors change unasked: line ends, and blanks at the ends of lines and of the text. */
export function normalisedText(text: string): string {
  const lines = text.replaceAll("\x1a", "").split(/\r\n?|\n/);
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trim();
}

/** The records that the text was made from. Those about running it and looking at it can change without it. */
const SHAPES_TEXT = /^(diagram|data|block|wire|beside|record) /;

/** FNV-1a over the text and its drawing. It notices an accident, and makes no claim against intent. */
export function checksum(text: string, records: string[]): string {
  let hash = 0x811c9dc5;
  for (const part of [normalisedText(text), ...records.filter((record) => SHAPES_TEXT.test(record))]) {
    for (let at = 0; at < part.length; at++) hash = Math.imul(hash ^ part.charCodeAt(at), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** The run settings for inputs, DATA and signals that the model no longer has. They are kept in case these come back. */
function leftOver(drawing: Drawing): string[] {
  const { inputs = {}, data = {}, record = [] } = drawing.run;
  const root = diagramOf(drawing);
  const generated = generate(drawing);
  const declared = declaredIn(root.declarations ?? "").names;
  const lacking = (keys: string[], present: readonly { name: string }[]): string[] => {
    const names = new Set(present.map(({ name }) => baseName(name).toLowerCase()));
    return keys.filter((key) => ![names, declared].some((set) => set.has(baseName(key).toLowerCase())));
  };
  const code = record.length > 0 ? generated.text.replace(/--.*/g, "").toLowerCase() : "";
  const words = new Set(code.match(/\w+/g));
  const unknown = record.filter((path) => path.split(".").some((part) => !words.has(baseName(part).toLowerCase())));
  return [...lacking(Object.keys(inputs), generated.inputs), ...lacking(Object.keys(data), root.data), ...unknown];
}

export function saveDrawing(drawing: Drawing): string {
  const { model, probes, inputs } = generate(drawing);
  const text = savedText(drawing);
  const inCase = drawing.form === "section";
  const playback: NamedValues = inputs.map(({ name, signal }) => [name, signal]);
  const hasProbes = drawing.diagrams.some(({ blocks }) => blocks.some(({ kind }) => kind === "probe"));
  const paths = hasProbes || drawing.run.record?.length ? probes.flatMap((probe) => probe.paths) : [];
  const unused = inCase ? [] : leftOver(drawing);
  const records = [
    writeRecord(
      HEADING,
      [],
      [
        ["format", FORMAT_VERSION],
        ["form", inCase ? "section" : undefined],
        ["alone", drawing.standAlone && 1],
        ["records", drawing.records && "own"],
      ],
    ),
    ...runRecords(drawing.run),
    ...(inCase ? [] : [writeRecord("run-model", [model, ...paths], playback)]),
    ...(unused.length > 0 ? [writeRecord("run-unused", unused)] : []),
    ...(drawing.plugins ?? []).map((path) => writeRecord("plugin", [path])),
    ...(drawing.beside === undefined ? [] : [writeRecord("beside", [drawing.beside])]),
    ...(drawing.records ?? []).map(({ path, label, component }) =>
      writeRecord("record", [path, label], [["component", component && 1]]),
    ),
    ...drawing.diagrams.flatMap(diagramRecords),
    ...(drawing.scope === undefined ? [] : [writeRecord("scope", [JSON.stringify(drawing.scope)])]),
  ];
  const comments = [...records, writeRecord("end", [checksum(text, records)])].flatMap(recordLines).join("\n");
  // In a case the drawing stands inside the section, so that it goes wherever the section goes.
  return inCase ? text.replace(/ENDMODELS\n$/, () => `${comments}\nENDMODELS\n`) : `${text}${comments}\n`;
}
