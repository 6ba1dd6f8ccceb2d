import { checkCase } from "../atp/case/check-case.ts";
import { isCase } from "../atp/is-case.ts";
import { readRunSettings } from "../diagram/run-settings.ts";
import { analyse } from "../language/checks/analyse.ts";
import type { Diagnostic } from "../language/diagnostic.ts";
import type { FileReader } from "../text/file-reader.ts";
import { withCurrentDrawings } from "./current-drawings.ts";

/** The problems of a model or a case, and of its drawings. It runs nothing and generates no code. */
export function checkFile(path: string, saved: string, reader: FileReader): Diagnostic[] {
  const { text, files, withDrawingErrors } = withCurrentDrawings(path, saved, reader);
  if (isCase(path, text)) return withDrawingErrors(checkCase(path, text, files));
  return withDrawingErrors(analyse({ path, text }, files, readRunSettings(text).dt).diagnostics);
}
