import { type Diagnostic, hasErrors } from "../../core/language/diagnostic.ts";
import { checkFile } from "../../core/run/check-file.ts";
import { fileReader } from "../files/find-file.ts";
import { readText } from "../files/read-file.ts";
import { diagnosticOf } from "../system/diagnostic-of.ts";
import { print, printDiagnostics } from "./terminal.ts";

export function check(paths: string[], { json }: { json?: boolean }): number {
  const diagnostics = paths.flatMap((path) => {
    const found = checkOne(path);
    if (!json) printDiagnostics(found);
    return found;
  });
  if (json) {
    const located = diagnostics.map(({ file, range, ...rest }) => ({ file, ...range.start, ...rest, range }));
    print(`${JSON.stringify(located, undefined, 2)}\n`);
  }
  return hasErrors(diagnostics) ? 1 : 0;
}

function checkOne(path: string): Diagnostic[] {
  try {
    return checkFile(path, readText(path).text, fileReader());
  } catch (error) {
    return [diagnosticOf(error, path)];
  }
}
