// Rules about where a statement or a function may stand, and about the form of its parts.
import { PREDEFINED_FUNCTIONS, SECTION_SOURCES } from "../predefined.ts";
import { printReference } from "../print-expression.ts";
import type { CheckedModel, ElementSymbol, Program } from "../program.ts";
import { calleeOf, type Scope } from "../scope.ts";
import { didYouMean } from "../suggest.ts";
import type { Declaration, Expression, Statement } from "../syntax.ts";
import type { Report } from "./report.ts";
import { constantValue } from "./static-values.ts";

/** Each power is a past sample to keep, and the bilinear transform of a high power of s has no accuracy left. */
const HIGHEST_POWER = { continuous: 100, sampled: 100_000 };

const NOT_IN_INIT = new Map([
  ["use", "A USE"],
  ["transfer", "A transfer function"],
  ["diffeq", "A differential equation"],
  ["derivpol", "derivpol"],
  ["combine", "A COMBINE"],
]);

export function checkRedoIsInDo({ kind, span }: Statement, scope: Scope, report: Report): void {
  if (kind === "redo" && !scope.insideDo)
    report.error(
      span,
      "misplaced-redo",
      "REDO can stand only between DO and ENDDO.",
      "Put the statements to repeat in a DO block.",
    );
}

export function checkHistdefIsInInit({ kind, span }: Statement, { part }: Scope, report: Report): void {
  if (kind === "histdef" && part === "exec")
    report.error(
      span,
      "misplaced-histdef",
      "A history can be given only in INIT.",
      "Move this to INIT, or declare it under HISTORY.",
    );
}

export function checkStatementFitsInit({ kind, span }: Statement, { part, combine }: Scope, report: Report): void {
  const what = part === "init" && !combine && NOT_IN_INIT.get(kind);
  if (what)
    report.error(
      span,
      "not-in-init",
      `${what} cannot stand in INIT, where no step has been taken.`,
      "Move it to EXEC.",
    );
}

export function checkPastIsAvailable(expression: Expression, { part }: Scope, report: Report): void {
  if (expression.kind !== "call" || PREDEFINED_FUNCTIONS.get(expression.name.key)?.kind !== "simulation") return;
  const { key, text } = expression.name;
  if (key === "histdef") {
    if (part === "history" || part === "function") return;
    report.error(
      expression.span,
      "misplaced-histdef",
      "histdef(...) has a value only inside a history.",
      "Elsewhere write histval(x, t).",
    );
  } else if (/^(const|data|bounds)$/.test(part) || (part === "init" && key !== "histval" && key !== "integral")) {
    const where = part === "init" ? "in INIT" : "in a declaration";
    report.error(
      expression.span,
      "not-in-init",
      `${text}(...) cannot stand ${where}, where there is no past yet.`,
      "Move it to EXEC. In INIT, histval(x, t) reads a history.",
    );
  }
}

export function checkFirstArgumentIsName(expression: Expression, { model }: Scope, report: Report): void {
  if (expression.kind !== "call" || model.functions.has(expression.name.key)) return;
  const {
    name,
    args: [first],
  } = expression;
  const kind = PREDEFINED_FUNCTIONS.get(name.key)?.kind;
  if (!first || first.kind === "reference") return;
  if (kind === "host")
    report.error(
      first.span,
      "name-needed",
      "atp(...) takes the name of one of ATP's variables.",
      "Write, for instance, atp(tmax).",
    );
  if (kind !== "simulation" || (name.key.startsWith("hist") && first.kind === "call" && first.name.key === "integral"))
    return;
  report.error(
    first.span,
    "name-needed",
    `${name.text}(...) works on a variable, not on an expression.`,
    "Assign the expression to a VAR, and name that.",
  );
}

export function checkCombineIsLinear(statement: Statement, { combine }: Scope, report: Report): void {
  if (!combine || combine.iterate || statement.kind !== "assignment") return;
  const { value } = statement;
  if (value.kind === "call" && /^deriv2?$/.test(value.name.key)) return;
  const hint = "Write it as a sum, such as y := sum(2|a - 1|b), or use COMBINE ITERATE.";
  report.error(
    value.span,
    "not-linear",
    "A plain COMBINE takes only sum, integral, deriv, derivpol, laplace, zfun and diffeq.",
    hint,
  );
}

export function checkUnknownsAreDistinct(statement: Statement, _scope: Scope, report: Report): void {
  if (statement.kind !== "combine") return;
  const seen = new Set<string>();
  for (const { target } of statement.equations) {
    const text = printReference(target);
    if (seen.has(text.toLowerCase()))
      report.error(
        target.span,
        "duplicate-unknown",
        `${text} has two equations in this COMBINE.`,
        "Give each unknown one equation.",
      );
    seen.add(text.toLowerCase());
  }
}

export function checkPowerIsWithinLimit(statement: Statement, _scope: Scope, report: Report): void {
  const { kind } = statement;
  const terms =
    kind === "transfer"
      ? [...statement.numerator, ...statement.denominator]
      : kind === "diffeq" || kind === "derivpol"
        ? statement.terms
        : [];
  const limit = kind === "transfer" && statement.domain === "z" ? HIGHEST_POWER.sampled : HIGHEST_POWER.continuous;
  const term = terms.find(({ power }) => power > limit);
  if (term)
    report.error(
      term.span,
      "too-large",
      `This power is above ${limit}, which is the limit.`,
      "Split it into sections of lower order.",
    );
}

const requirements = new WeakMap<CheckedModel, ElementSymbol[]>();

function requiredElements(model: CheckedModel): ElementSymbol[] {
  const required =
    requirements.get(model) ??
    [...model.elements.values()].filter(
      ({ kind, declarations }) => /^(data|input)$/.test(kind) && declarations.some(({ value }) => !value),
    );
  requirements.set(model, required);
  return required;
}

export function checkUseGivesValues(use: Statement, { model }: Scope, report: Report): void {
  if (use.kind !== "use" || report.incomplete) return;
  const callee = calleeOf(model, use);
  // A foreign model's arrays start at zero, so they may be left out.
  if (!callee?.syntax) return;
  const given = new Set([...use.data, ...use.inputs].map(({ target }) => target.name.key));
  // A misspelt binding has been reported, and is probably the one that is missing.
  if ([...given].some((key) => !callee.elements.has(key))) return;
  for (const { name, kind, declarations } of requiredElements(callee)) {
    if (given.has(name.key)) continue;
    const word = kind.toUpperCase();
    const message = `This USE gives no value to the ${word} "${name.text}", which has no default.`;
    report.error(
      use.instance.span,
      "missing-value",
      message,
      `Add ${word} ${printReference(declarations[0].reference)} := ... before ENDUSE.`,
    );
  }
}

export function checkPointsRise(declaration: Declaration, scope: Scope, report: Report): void {
  if (declaration.kind !== "pointlist") return;
  if (declaration.points.length === 0 && !report.incomplete) {
    report.error(
      declaration.name.span,
      "empty-pointlist",
      "This POINTLIST has no points.",
      "List them in brackets, as in (0, 0) (1, 5).",
    );
  }
  let last = -Infinity;
  for (const { x } of declaration.points) {
    const value = constantValue(x, scope);
    if (value < last) {
      report.error(
        x.span,
        "points-out-of-order",
        `This point, at ${value}, comes after one at ${last}.`,
        "List the points in order of rising x.",
      );
      return;
    }
    if (!Number.isNaN(value)) last = value;
  }
}

export function checkNumberIsFinite(expression: Expression, _scope: Scope, report: Report): void {
  if (expression.kind !== "number" || Number.isFinite(expression.value)) return;
  report.error(
    expression.span,
    "number-too-large",
    "This number is too large to hold.",
    "The largest is about 1.8e308. For a far limit, write inf.",
  );
}

export function checkSectionSources({ section }: Program, report: Report): void {
  for (const { source } of section?.inputs ?? []) {
    if (SECTION_SOURCES.has(source.key)) continue;
    const hint =
      didYouMean(source.text, SECTION_SOURCES.keys()) ?? `Use one of ${[...SECTION_SOURCES.keys()].join(", ")}.`;
    report.error(source.span, "unknown-source", `A section cannot read "${source.text}(...)".`, hint);
  }
}
