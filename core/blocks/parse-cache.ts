// Parsing of the MODELS text that blocks hold. A diagram is generated again after each edit, so results are kept.
import type { Diagnostic } from "../language/diagnostic.ts";
import { parse, parseExpression } from "../language/parser/parse.ts";
import type { Declaration, Expression, Reference, Statement } from "../language/syntax.ts";

/** Keeps the results for the texts last used, up to a total length. */
export function memoised<Result>(work: (text: string) => Result): (text: string) => Result {
  let recent = new Map<string, Result>();
  let older = new Map<string, Result>();
  let size = 0;
  return (text) => {
    if (recent.has(text)) return recent.get(text) as Result;
    const result = older.has(text) ? (older.get(text) as Result) : work(text);
    size += text.length + 20;
    if (size > 1_000_000) [older, recent, size] = [recent, new Map(), 0];
    recent.set(text, result);
    return result;
  };
}

export const expressionIn = memoised((text): { expression?: Expression; diagnostics: Diagnostic[] } =>
  parseExpression({ path: "", text }),
);

/** The first error, with its line in the block's own text. */
export function firstError(diagnostics: Diagnostic[], linesBefore = 0): string | undefined {
  const error = diagnostics.find(({ severity }) => severity === "error");
  return (
    error &&
    [`Line ${Math.max(1, error.range.start.line - linesBefore)}:`, error.message, error.hint ?? ""].join(" ").trim()
  );
}

function parseInside(before: string, text: string, after: string): { declarations: Declaration[]; error?: string } {
  const { root, diagnostics } = parse({ path: "", text: `${before}\n${text}\n${after}` });
  const [model, another] = root.items;
  const error = firstError(diagnostics, 1) ?? (another && "It must not end the model that it stands in.");
  return error || model?.kind !== "model" ? { declarations: [], error } : { declarations: model.declarations };
}

export const declarationsIn = memoised((text) => parseInside("MODEL m", text, "ENDMODEL"));

const BEFORE_STATEMENTS = "MODEL m EXEC";

/** `offset` is where the text begins in the source that the spans refer to. */
export const statementsIn = memoised((text): { statements: Statement[]; offset: number; error?: string } => {
  const { declarations, error } = parseInside(BEFORE_STATEMENTS, text, "ENDEXEC ENDMODEL");
  const [exec, another] = declarations;
  const offset = BEFORE_STATEMENTS.length + 1;
  if (exec?.kind === "exec" && !another) return { statements: exec.body, offset };
  return { statements: [], offset, error: error ?? "It may hold only statements." };
});

/** The width of `x` or `x[1..n]`. Other bounds have none. */
export function widthOf({ index, end }: Reference): number | undefined {
  if (!index) return 1;
  const literal = index.kind === "number" && index.value === 1 && end?.kind === "number";
  return literal && Number.isInteger(end.value) && end.value > 1 ? end.value : undefined;
}
