import { type Diagnostic, DiagnosticError, errorAt, placeInFile } from "../../core/language/diagnostic.ts";
import { HostError } from "../../core/protocol/responses.ts";
import { shortageError, shortageIn } from "./shortage.ts";

/** Any exception but these three kinds is our own fault; the user still gets words, and the stack only on request. */
export function diagnosticOf(error: unknown, path: string): Diagnostic {
  if (error instanceof DiagnosticError) return error.diagnostic;
  if (error instanceof HostError) return errorAt(placeInFile(path), `file-${error.code}`, error.message);
  const shortage = shortageIn(error);
  if (shortage) return shortageError(shortage, path);
  if (process.env.MODELS_STUDIO_DEBUG) console.error(error);
  const message = `MODELS Studio itself failed: ${error instanceof Error ? error.message : error}.`;
  return errorAt(placeInFile(path), "internal", message, "Please report this, with the file.");
}
