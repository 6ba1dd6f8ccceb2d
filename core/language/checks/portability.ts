// Warnings about what runs here but not, or not for certain, in ATP.
import type { ParseResult } from "../parser/parse.ts";
import type { ReadToken } from "../parser/reader.ts";
import type { Program } from "../program.ts";
import type { Scope } from "../scope.ts";
import { positionAt, type Span } from "../source.ts";
import type { Declaration, Expression, Statement } from "../syntax.ts";
import type { Report } from "./report.ts";
import { lengthOf } from "./static-values.ts";

const CARD_WIDTH = 80;
const NAME_WIDTH = 6;

function extension(span: Span, what: string, hint: string, report: Report): void {
  report.warning(span, "atp-extension", `${what} runs here, but ATP may reject it.`, hint);
}

export function checkCardWidth({ token }: ReadToken, report: Report, previous?: ReadToken["token"]): void {
  const overruns = ({ column, text }: ReadToken["token"]): boolean => column + text.trimEnd().length - 1 > CARD_WIDTH;
  if (token.type === "comment" || token.type === "request" || !overruns(token)) return;
  if (previous && !token.startsLine && overruns(previous)) return;
  const message = `ATP reads only ${CARD_WIDTH} columns of a line, and would lose the code past them.`;
  report.warning(token, "atp-line-length", message, "Break the line. A statement may run over several.");
}

export function checkCommentCard({ token }: ReadToken, report: Report): void {
  if (token.key !== "c" || token.column !== 1 || /\S/.test(token.source.text[token.end] ?? "")) return;
  report.warning(
    token,
    "atp-comment-card",
    "ATP drops a line that begins with C and a space, as a comment.",
    "Indent the line.",
  );
}

export function checkIncludes({ includes }: ParseResult, report: Report): void {
  for (const { request, bundled } of includes) {
    if (bundled) {
      const hint = "For ATP, copy the file from assets/library to the folder of this one.";
      report.warning(
        request,
        "atp-bundled-library",
        "This library comes with MODELS Studio, and ATP will not find it.",
        hint,
      );
    }
    if (positionAt(request.source, request.start).column > 1) {
      report.warning(
        request,
        "atp-include-column",
        "ATP sees $INCLUDE only when it begins in column 1.",
        "Remove the spaces before it.",
      );
    }
  }
}

export function checkStoredNames({ section }: Program, report: Report): void {
  if (!section) return;
  for (const name of [
    ...section.model.outputs.map((output) => output.name),
    ...section.records.map(({ label }) => label),
  ]) {
    if (name.text.length <= NAME_WIDTH) continue;
    const message = `ATP keeps only ${NAME_WIDTH} characters of a section's output or a RECORD label, and "${name.text}" has ${name.text.length}.`;
    report.warning(name.span, "atp-name-length", message, "Shorten it.");
  }
}

export function checkProcedureExtension(declaration: Declaration, _scope: Scope, report: Report): void {
  if (declaration.kind !== "procedure") return;
  extension(
    declaration.name.span,
    "This form of named procedure",
    "For ATP, write its statements out where it is called.",
    report,
  );
}

export function checkStatementExtension(statement: Statement, _scope: Scope, report: Report): void {
  if (statement.kind === "deposit")
    extension(statement.span, "This form of deposit", "Check it against your version of ATP.", report);
  else if (statement.kind === "use" && statement.iterate) {
    extension(
      statement.instance.span,
      "This form of ITERATE in a USE",
      "Check it against your version of ATP.",
      report,
    );
  } else if (statement.kind === "combine" && statement.iterationLimit) {
    extension(statement.iterationLimit.span, "An iteration limit in braces", "For ATP, leave it out.", report);
  } else if (statement.kind === "diffeq" && statement.value.kind !== "reference") {
    extension(
      statement.value.span,
      "An expression on the right of a diffeq",
      "For ATP, assign it to a VAR first.",
      report,
    );
  } else if (statement.kind === "transfer" && statement.domain === "s") {
    const term = [...statement.numerator, ...statement.denominator].find(({ power }) => power > 9);
    if (term) extension(term.span, "A power of s above 9", "For ATP, split it into sections of lower order.", report);
  }
}

export function checkExpressionExtension(expression: Expression, scope: Scope, report: Report): void {
  if (expression.kind === "call" && expression.name.key === "integral") {
    // As the subject of histval or histdef, it names an integral and does not read it.
    const { source, start } = expression.span;
    if (/hist(val|def)\s*\(\s*$/i.test(source.text.slice(Math.max(start - 20, 0), start))) return;
    extension(
      expression.span,
      "An integral inside an expression",
      "For ATP, assign it to a VAR on its own first.",
      report,
    );
  } else if (expression.kind === "binary" && /^(\*|\/|\*\*|mod)$/.test(expression.operator)) {
    if (!(lengthOf(expression.right, scope) > 1 && lengthOf(expression.left, scope) > 1)) return;
    extension(
      expression.span,
      `${expression.operator.toUpperCase()} between two lists`,
      "For ATP, go through them with FOR.",
      report,
    );
  }
}
