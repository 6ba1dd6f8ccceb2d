import type { Diagnostic } from "../../language/diagnostic.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { type AnalysedCase, analyseCase } from "./analyse-case.ts";
import { readDeck } from "./read-case.ts";

/** By file, the main one first, and then by place. A card of a file that is included twice is reported once. */
export function inReadingOrder(path: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, range, message }: Diagnostic): string =>
    `${file}:${range.start.line}:${range.start.column}:${message}`;
  const rank = (file: string): string => (file === path ? "" : file);
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()].sort(
    (a, b) =>
      Number(rank(a.file) > rank(b.file)) - Number(rank(a.file) < rank(b.file)) ||
      a.range.start.line - b.range.start.line ||
      a.range.start.column - b.range.start.column,
  );
}

/** A file that is meant to be included lacks its arguments, parameters and neighbours, so only doubts can be raised. */
function faultsOf({ dataCase, diagnostics }: AnalysedCase): Diagnostic[] {
  if (dataCase.kind !== "fragment") return diagnostics;
  return diagnostics.filter(({ code }) =>
    /^(?:unsupported|implied-decimals|tab-in-card|bad-parameter)$|include/.test(code),
  );
}

/** Checks every case of a deck. What ATP accepts but cannot be simulated here is a warning. */
export function checkCase(path: string, text: string, files: FileReader): Diagnostic[] {
  const diagnostics = readDeck(path, text, files).flatMap((dataCase) => faultsOf(analyseCase(dataCase, files)));
  return inReadingOrder(path, diagnostics).map((each) =>
    each.code === "unsupported" ? { ...each, severity: "warning" } : each,
  );
}
