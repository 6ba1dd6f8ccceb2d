import { parseExpression } from "../../core/language/parser/parse.ts";

/** What is wrong with the syntax of a field's expression, if anything. Its names are checked by the run. */
export function syntaxFault(text: string): string | undefined {
  return text
    ? parseExpression({ path: "", text }).diagnostics.find(({ severity }) => severity === "error")?.message
    : undefined;
}
