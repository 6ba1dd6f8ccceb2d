import { modelsOfProject } from "../../core/atp/convert/atpdraw-project.ts";
import { convertTacs } from "../../core/atp/convert/convert-tacs.ts";
import { caseText, modelsOfCase } from "../../core/atp/convert/extract.ts";
import { type Diagnostic, errorAt, hasErrors, placeInFile } from "../../core/language/diagnostic.ts";
import { encodeText, PLAIN_FORMAT } from "../../core/text/decode.ts";
import { CASE_EXTENSIONS, extensionOf } from "../../core/text/file-names.ts";
import type { WriteOptions } from "../../core/waveforms/format-types.ts";
import { DATA_EXTENSIONS, formatOfData, READ_EXTENSIONS, WRITTEN_EXTENSIONS } from "../../core/waveforms/formats.ts";
import { saveAtomically } from "../files/atomic-file.ts";
import { partnerOf } from "../files/data-files.ts";
import { fileReader } from "../files/find-file.ts";
import { readBytes, readText, statOf } from "../files/read-file.ts";
import { requireSafeOutput } from "../files/safe-output.ts";
import { readWaveformFile, writeWaveformFile } from "../files/waveform-files.ts";
import { FORMAT_OPTIONS, flagOf } from "./format-options.ts";
import { inputFilesOf, withPartner } from "./input-files.ts";
import { printDiagnostics } from "./terminal.ts";
import { UsageError } from "./usage-error.ts";

interface ConvertOptions extends WriteOptions {
  case?: number;
  tacsToModels?: boolean;
}

interface Conversion {
  from: readonly string[];
  to: readonly string[];
  options: (keyof ConvertOptions)[];
  /** The files that the input consists of or depends on. */
  inputs(input: string): string[];
  perform(input: string, output: string, options: ConvertOptions): Diagnostic[];
}

const filesOfCase = (path: string): string[] => inputFilesOf({ path, text: readText(path).text });

const CONVERSIONS: Conversion[] = [
  {
    from: [...READ_EXTENSIONS, ...DATA_EXTENSIONS],
    to: WRITTEN_EXTENSIONS,
    options: FORMAT_OPTIONS.map(({ name }) => name),
    inputs: withPartner,
    perform: waveformToWaveform,
  },
  {
    from: CASE_EXTENSIONS,
    to: CASE_EXTENSIONS,
    options: ["case", "tacsToModels"],
    inputs: filesOfCase,
    perform: caseToCase,
  },
  { from: CASE_EXTENSIONS, to: ["mod"], options: ["case"], inputs: filesOfCase, perform: caseToModels },
  { from: ["acp"], to: ["mod"], options: [], inputs: (input) => [input], perform: projectToModels },
];

export function convert(input: string, output: string, options: ConvertOptions): number {
  const conversion = CONVERSIONS.find(
    ({ from, to }) => from.includes(extensionOf(input)) && to.includes(extensionOf(output)),
  );
  if (!conversion) {
    const known = CONVERSIONS.map(({ from, to }) => `  .${from.join(" .")}  to  .${to.join(" .")}`);
    throw new UsageError(
      [`${input} cannot be converted to ${output}. The extensions choose among:`, ...known].join("\n"),
    );
  }
  const stray = Object.keys(options).find((name) => !conversion.options.some((known) => known === name));
  if (stray) throw new UsageError(`${flagOf(stray)} does not apply to these two files.`);

  requireSafeOutput(output, () => conversion.inputs(input));
  const diagnostics = conversion.perform(input, output, options);
  printDiagnostics(diagnostics);
  return hasErrors(diagnostics) ? 1 : 0;
}

function waveformToWaveform(input: string, output: string, options: ConvertOptions): Diagnostic[] {
  const paired = formatOfData(input);
  if (paired && statOf(input) && !partnerOf(input)) {
    const message = `This .${extensionOf(input)} has no .${paired.extension} beside it, so it is no ${paired.title} record.`;
    return [errorAt(placeInFile(input), "waveform-missing", message, "For a case's waveforms, use run with --out.")];
  }
  const { waveform, diagnostics } = readWaveformFile(input);
  if (!waveform) return diagnostics;
  return [...diagnostics, ...writeWaveformFile(output, waveform, options)];
}

/** Whatever is not changed keeps its bytes. */
function caseToCase(input: string, output: string, options: ConvertOptions): Diagnostic[] {
  const { text: whole, format, bytes } = readText(input);
  const { text, diagnostics } = options.tacsToModels
    ? convertTacs(input, whole, fileReader(), options.case)
    : { text: whole, diagnostics: [] };
  if (text === undefined) return diagnostics;
  const kept = options.case ? caseText(text, options.case) : text;
  if (kept === undefined) return [errorAt(placeInFile(input), "no-such-case", `The file has no case ${options.case}.`)];
  saveAtomically(output, encodeText(kept, format, bytes));
  return diagnostics;
}

function caseToModels(input: string, output: string, options: ConvertOptions): Diagnostic[] {
  const { text: deck, format } = readText(input);
  const { text, diagnostics } = modelsOfCase(input, deck, fileReader(), options.case);
  if (!hasErrors(diagnostics)) saveAtomically(output, encodeText(text, format));
  return diagnostics;
}

function projectToModels(input: string, output: string): Diagnostic[] {
  const { text, diagnostics } = modelsOfProject(input, readBytes(input));
  // As ATPDraw writes them, so that a character keeps to one column.
  const format = { ...PLAIN_FORMAT, encoding: "windows-1252" } as const;
  if (!hasErrors(diagnostics)) saveAtomically(output, encodeText(text, format));
  return diagnostics;
}
