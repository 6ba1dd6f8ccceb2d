import type { FileReader } from "../../text/file-reader.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { parse } from "../parser/parse.ts";
import type { Program } from "../program.ts";
import type { Source } from "../source.ts";
import { checkProgram, tokenChecker } from "./check.ts";
import { Report } from "./report.ts";
import { resolve } from "./resolve.ts";

/**
 * Parses a text with its includes, resolves its names and checks it. A program with no errors can be compiled.
 * The outermost time step, in seconds, lets it tell where ATP would have too few DELAY CELLS.
 */
export function analyse(
  source: Source,
  files?: FileReader,
  outerStep?: number,
): { program: Program; diagnostics: Diagnostic[] } {
  const report = new Report();
  const parsed = parse(source, files, tokenChecker(report));
  report.noteParse(parsed);
  const program = resolve(parsed.root, report);
  checkProgram(program, parsed, report, outerStep);
  return { program, diagnostics: report.diagnostics };
}
