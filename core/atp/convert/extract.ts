// Takes the models out of a case, or one case out of a stack.
import { type Diagnostic, errorAt, placeInFile } from "../../language/diagnostic.ts";
import { parse } from "../../language/parser/parse.ts";
import { textOf } from "../../language/source.ts";
import { type FileReader, NO_FILES } from "../../text/file-reader.ts";
import { analyseCase } from "../case/analyse-case.ts";
import { type DataCase, readCase, readDeck } from "../case/read-case.ts";
import { isCaseStart, splitLines } from "../deck/deck-line.ts";
import { NamePool } from "../models-names.ts";
import { translateTacs } from "../tacs/translate-tacs.ts";

export interface ExtractedModels {
  /** The text of a `.mod` file. It is empty if there is an error. */
  text: string;
  diagnostics: Diagnostic[];
}

export interface NamedModel {
  name: string;
  text: string;
}

/** One file of models. A model that comes twice is kept once; another of the same name is renamed. */
export function joinModels(
  path: string,
  models: readonly NamedModel[],
  diagnostics: Diagnostic[] = [],
): ExtractedModels {
  if (models.length === 0) {
    return {
      text: "",
      diagnostics: [...diagnostics, errorAt(placeInFile(path), "no-models", "The file holds no models.")],
    };
  }
  const pool = new NamePool(models.map(({ name }) => name.toLowerCase()));
  const seen = new Set<string>();
  const texts = [...new Map(models.map((model) => [model.text.trimEnd(), model.name]))].map(([text, name]) => {
    const isRepeated = seen.has(name.toLowerCase());
    seen.add(name.toLowerCase());
    if (!isRepeated) return text;
    const renamed = text.replace(/^([ \t]*MODEL\s+)\w+/im, `$1${pool.take(name)}`);
    return `-- Renamed: another model is called ${name} too.\n${renamed}`;
  });
  return { text: `${texts.join("\n\n")}\n`, diagnostics };
}

function modelsIn(dataCase: DataCase, files: FileReader, diagnostics: Diagnostic[]): NamedModel[] {
  const models: NamedModel[] = [];
  // What is missing may have held models; faults of the circuit do not matter here.
  const warn = (found: Diagnostic[]): void => {
    for (const each of found) diagnostics.push({ ...each, severity: "warning" });
  };
  warn(dataCase.diagnostics.filter(({ code }) => code.includes("include")));
  if (dataCase.models) {
    const { root, diagnostics: faults } = parse(dataCase.models.source, files);
    warn(faults);
    for (const item of root.items) {
      if (item.kind === "model" || item.kind === "foreign-model")
        models.push({ name: item.name.text, text: textOf(item.span) });
    }
  }
  if (dataCase.tacs?.cards.length) {
    const { tacs, tacsDiagnostics, tacsExports, frequency } = analyseCase(dataCase, files);
    warn(tacsDiagnostics);
    const name = new NamePool(models.map((model) => model.name.toLowerCase())).take("tacs");
    const exported = [...tacsExports, ...(tacs?.outputs ?? [])];
    if (tacs) models.push({ name, text: translateTacs(tacs, { name, exported, frequency }).source.text });
  }
  return models;
}

/** The models of one case, or of all, with includes and parameters put in. TACS becomes a model too. */
export function modelsOfCase(path: string, text: string, files: FileReader, caseNumber?: number): ExtractedModels {
  const cases = caseNumber === undefined ? readDeck(path, text, files) : [readCase(path, text, files, caseNumber)];
  const missing = cases[0].diagnostics.filter(({ code }) => code === "no-such-case");
  if (missing.length > 0) return { text: "", diagnostics: missing };
  const diagnostics: Diagnostic[] = [];
  return joinModels(
    path,
    cases.flatMap((dataCase) => modelsIn(dataCase, files, diagnostics)),
    diagnostics,
  );
}

/** One of the stacked cases as a deck of its own, with its lines as they are. Undefined if there is no such case. */
export function caseText(text: string, caseNumber: number): string | undefined {
  const expanded = readDeck("", text, NO_FILES)[caseNumber - 1]?.expanded;
  if (!expanded) return undefined;
  const lines = splitLines(text);
  const first = caseNumber === 1 ? 0 : (expanded.opening?.line ?? 1) - 1;
  let end = expanded.lines.at(-1)?.line ?? first + 1;
  while (end < lines.length && !isCaseStart(lines[end])) end++;
  return [...lines.slice(first, end), "BEGIN NEW DATA CASE", "BLANK", ""].join("\n");
}
