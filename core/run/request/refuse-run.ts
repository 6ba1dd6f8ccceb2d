import { DiagnosticError, errorAt, placeInFile } from "../../language/diagnostic.ts";

/** For a fault in what a run asks of a file as a whole. */
export function refuseRun(request: { path: string }, code: string, message: string, hint?: string): never {
  throw new DiagnosticError(errorAt(placeInFile(request.path), code, message, hint));
}
