import { modelInPlaceOf } from "../../core/atp/case/models-section.ts";
import { readCase } from "../../core/atp/case/read-case.ts";
import { isCase } from "../../core/atp/is-case.ts";
import { draw as drawSource } from "../../core/diagram/draw/draw.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { DiagnosticError, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import type { Source } from "../../core/language/source.ts";
import { encodeText } from "../../core/text/decode.ts";
import { saveAtomically } from "../files/atomic-file.ts";
import { fileReader } from "../files/find-file.ts";
import { readText } from "../files/read-file.ts";
import { requireSafeOutput } from "../files/safe-output.ts";
import { inputFilesOf } from "./input-files.ts";
import { printDiagnostics } from "./terminal.ts";

export async function draw(path: string, options: { out: string; model?: string; case?: number }): Promise<number> {
  const { text, format } = readText(path);
  requireSafeOutput(options.out, () => inputFilesOf({ path, text }));
  const section = isCase(path, text) ? modelsSection(path, text, options.case) : undefined;
  const model = options.model ?? (section && modelInPlaceOf(section.text));
  const { drawing, diagnostics } = await drawSource(section ?? { path, text }, { files: fileReader(), model });
  printDiagnostics(diagnostics);
  if (!drawing) return 1;
  saveAtomically(options.out, encodeText(saveDrawing(drawing), format));
  return 0;
}

function modelsSection(path: string, text: string, caseNumber = 1): Source {
  const { models, diagnostics } = readCase(path, text, fileReader(), caseNumber);
  if (models) return models.source;
  const hint = "For its TACS, use convert with --tacs-to-models first.";
  const none = errorAt(placeInFile(path), "no-model", "This case has no MODELS section to draw.", hint);
  throw new DiagnosticError(diagnostics.find(({ code }) => code === "no-such-case") ?? none);
}
