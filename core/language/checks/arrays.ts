// Rules about indices and the lengths of lists. What depends on DATA or on variables is checked during the run.

import type { Mention } from "../mention.ts";
import { PREDEFINED_FUNCTIONS } from "../predefined.ts";
import type { Scope } from "../scope.ts";
import { textOf } from "../source.ts";
import type { Call, Declaration, Expression, Reference, Statement } from "../syntax.ts";
import { expressionsOf, subexpressions } from "../walk.ts";
import type { Report } from "./report.ts";
import { boundsOf, indexRange, lengthOf, totalLength } from "./static-values.ts";

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function checkArrayHasIndex({ name, role, definition, reference }: Mention, report: Report): void {
  if (
    definition?.kind !== "element" ||
    !reference ||
    reference.index ||
    /^(declaration|output|setting|record)$/.test(role)
  )
    return;
  const [low, high] = boundsOf(definition.element, definition.model);
  if (!(high > low)) return;
  const hint = `Write ${name.text}[${low}] for one element, or ${name.text}[${low}..${high}] for all.`;
  report.error(name.span, "missing-index", `"${name.text}" is an array and needs an index.`, hint);
}

/** Only a warning, since the statement may never run. */
export function checkIndexIsInBounds({ name, role, scope, definition, reference }: Mention, report: Report): void {
  if (definition?.kind !== "element" || !reference?.index || role === "declaration") return;
  const [low, high] = boundsOf(definition.element, definition.model);
  const [first, last] = indexRange(reference, scope);
  if (!(first < low || first > high || last > high || last < first)) return;
  const extent = Number.isNaN(low)
    ? `ends at ${high}`
    : Number.isNaN(high)
      ? `begins at ${low}`
      : `runs from ${low} to ${high}`;
  const declared = definition.element.declarations[0].reference.index ? extent : "is not an array";
  const message =
    last < first
      ? `The range ${textOf(reference.span)} runs backwards.`
      : `${textOf(reference.span)} does not exist: "${name.text}" ${declared}.`;
  report.warning(
    reference.span,
    "index-out-of-range",
    message,
    "A run stops if it gets here. Change the index or the declaration.",
  );
}

export function checkSignalIsOneElement({ role, reference }: Mention, report: Report): void {
  if (reference?.end && (role === "signal" || role === "integrand")) reportRange(reference, report);
}

export function checkEquationSetsOneElement(statement: Statement, scope: Scope, report: Report): void {
  if (!("target" in statement) || statement.kind === "histdef" || !statement.target.end) return;
  if (statement.kind !== "assignment" || (scope.combine && !scope.combine.iterate))
    reportRange(statement.target, report);
}

function reportRange({ span }: Reference, report: Report): void {
  report.error(span, "range-not-allowed", "One element is needed here, not a range.", "Go through the array with FOR.");
}

export function checkOperandLengths(expression: Expression, scope: Scope, report: Report): void {
  if (expression.kind !== "binary" && expression.kind !== "limited") return;
  const [first, ...others] = subexpressions(expression)
    .map((each) => lengthOf(each, scope))
    .filter((length) => length > 1);
  const other = others.find((length) => length !== first);
  if (other) {
    report.error(
      expression.span,
      "length-mismatch",
      `A list of ${first} values is combined with a list of ${other}.`,
      "Make the lengths equal.",
    );
  } else if (others.length > 0 && expression.kind === "binary" && /^[<>]=?$/.test(expression.operator)) {
    report.error(
      expression.span,
      "list-not-allowed",
      `Two lists cannot be compared with ${expression.operator}.`,
      "Compare their difference with 0.",
    );
  }
}

export function checkAssignedLength(statement: Statement, scope: Scope, report: Report): void {
  if (statement.kind === "assignment") compareLengths(statement.target, statement.value, scope, report);
  else if (statement.kind === "integral-reset") compareLengths(statement.operand, statement.value, scope, report);
  else if (statement.kind === "histdef") compareLengths(statement.target.reference, statement.value, scope, report);
  else if (statement.kind === "use") {
    for (const { target, value } of [...statement.data, ...statement.inputs])
      compareLengths(target, value, scope, report);
    for (const { target, source } of statement.outputs) compareLengths(target, source, scope, report);
    for (const { target, value } of statement.histories) compareLengths(target.reference, value, scope, report);
  }
}

export function checkDeclaredLength(declaration: Declaration, scope: Scope, report: Report): void {
  if (declaration.kind === "history" && declaration.value)
    compareLengths(declaration.target.reference, declaration.value, scope, report);
  else if ("reference" in declaration && declaration.value)
    compareLengths(declaration.reference, declaration.value, scope, report);
}

function compareLengths(target: Reference, value: Expression, scope: Scope, report: Report): void {
  const wanted = lengthOf(target, scope);
  const given = lengthOf(value, scope);
  if (given === 1 || !(given < wanted || given > wanted)) return;
  const message = `${textOf(target.span)} takes ${count(wanted, "value")}, but is given ${given}.`;
  const hint =
    given < wanted && value.kind === "list"
      ? "Put a comma before each negative value: [4 -1] is the one value 3."
      : "Make the lengths equal.";
  report.error(value.span, "length-mismatch", message, hint);
}

export function checkSingleValues(statement: Statement, scope: Scope, report: Report): void {
  if (!/^(if|while|sum|derivpol|integral|transfer|diffeq|combine|deposit)$/.test(statement.kind)) return;
  // A range as an operand has its own rule.
  for (const value of expressionsOf(statement))
    if (value.kind !== "reference" || /^(if|while)$/.test(statement.kind)) needSingle(value, scope, report);
}

export function checkIndexIsSingle({ reference, scope }: Mention, report: Report): void {
  if (reference?.index) for (const index of subexpressions(reference)) needSingle(index, scope, report);
}

function needSingle(value: Expression, scope: Scope, report: Report): void {
  const length = lengthOf(value, scope);
  if (length === 1 || Number.isNaN(length)) return;
  report.error(
    value.span,
    "list-not-allowed",
    `One value is needed here, not a list of ${length}.`,
    "Pick an element, or reduce the list with max, and, or or norm.",
  );
}

export function checkArgumentCount(expression: Expression, scope: Scope, report: Report): void {
  if (expression.kind !== "call") return;
  const callee = arityOf(expression, scope);
  if (callee) compareArity(expression, callee, scope, report);
}

export function checkProcedureArgumentCount(statement: Statement, scope: Scope, report: Report): void {
  const parameters = statement.kind === "procedure-call" && scope.model.procedures.get(statement.name.key)?.parameters;
  if (!parameters) return;
  const signature = `${statement.name.text}(${parameters.map(({ text }) => text).join(", ")})`;
  compareArity(statement, { arity: [parameters.length, parameters.length], signature }, scope, report);
}

interface Callable {
  arity: readonly [number, number];
  signature: string;
}

function arityOf({ name }: Call, { model }: Scope): Callable | undefined {
  const declaration = model.functions.get(name.key);
  if (!declaration) return PREDEFINED_FUNCTIONS.get(name.key);
  if (declaration.kind === "pointlist")
    return { arity: [1, 2], signature: `${name.text}(x) or ${name.text}(x, degree)` };
  if (declaration.kind !== "function") return undefined;
  const { parameters } = declaration;
  const signature = `${name.text}(${parameters.map((parameter) => parameter.name.text).join(", ")})`;
  return { arity: [parameters.findLastIndex((parameter) => !parameter.default) + 1, parameters.length], signature };
}

function compareArity(
  { name, args, span }: Omit<Call, "kind">,
  { arity: [fewest, most], signature }: Callable,
  scope: Scope,
  report: Report,
): void {
  const isSimulation = PREDEFINED_FUNCTIONS.get(name.key)?.kind === "simulation";
  const given = isSimulation ? args.length : totalLength(args, scope);
  if (!(given < fewest || given > most)) return;
  const wanted =
    fewest === most
      ? count(most, "value")
      : given < fewest
        ? `at least ${count(fewest, "value")}`
        : `at most ${count(most, "value")}`;
  report.error(
    span,
    "argument-count",
    `"${name.text}" takes ${wanted}, but is given ${given}.`,
    `Call it as ${signature}.`,
  );
}
