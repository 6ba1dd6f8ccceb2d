import { termSizes } from "../polynomial.ts";
import type { Scope } from "../scope.ts";
import type { Diffeq, PolynomialTerm, Statement, Transfer } from "../syntax.ts";
import type { Report } from "./report.ts";
import { constantValue } from "./static-values.ts";
import type { Usage } from "./usage.ts";

/** A relative error that would show in a comparison of waveforms. */
const NOTICEABLE = 1e-4;
/** With no step known, a function is judged at one that is common in ATP. */
const COMMON_STEP = 1e-5;
const HIGHEST_CHECKED_ORDER = 100;

/** The statements that the checker has warned of at the run's own step, so that the run need not. */
export const warnedOfDigits = new WeakSet<Statement>();

/** What rounding does to a transfer function that is run as one difference equation, if that matters. */
export function digitsProblem(numerator: number[], denominator: number[], step: number, sampled: boolean) {
  const sizes = termSizes(numerator, denominator, sampled ? undefined : step);
  // What is left of the equation at 1 rad/s; an integrator leaves nothing at 0.
  const kept = sizes.reduce((sum, size, k) => sum + size * (step / 2) ** k, 0);
  const digits = Math.max(0, Math.floor(Math.log10(kept / Number.EPSILON)));
  if (sizes.length < 3 || !(Number.EPSILON / kept > NOTICEABLE)) return undefined;
  const left = digits === 0 ? "none of its digits" : `only ${digits} digit${digits === 1 ? "" : "s"}`;
  const subject = `this function of order ${sizes.length - 1}`;
  return {
    code: sampled ? "transfer-digits" : "atp-transfer-digits",
    message: sampled
      ? `The poles of ${subject} lie so near to 1 that the rounding of its coefficients leaves ${left}.`
      : `At a step of ${Number(step.toPrecision(3))} s, ${subject} keeps ${left} as one difference equation. The result here is right, but ATP's is likely to be wrong.`,
    hint:
      sizes.length > 3
        ? `Write it as a chain of first- and second-order functions${sampled ? "" : ", as the Transfer function block does"}.`
        : "Write it as two functions of first order, or give its model a longer step with TIMESTEP MIN.",
  };
}

function coefficientsOf(terms: readonly PolynomialTerm[], order: number, scope: Scope): number[] {
  const totals = new Array(order + 1).fill(0);
  for (const { negative, coefficient, power } of terms)
    totals[power] += (negative ? -1 : 1) * (coefficient ? constantValue(coefficient, scope) : 1);
  return totals;
}

function sidesOf(statement: Transfer | Diffeq): (readonly PolynomialTerm[])[] {
  if (statement.kind === "transfer") return [statement.numerator, statement.denominator];
  return [[{ negative: false, power: 0, span: statement.span }], statement.terms];
}

/** Coefficients that depend on DATA or on variables, and models with a step of their own, are left to the run. */
export function checkTransferDigits({ filters, directedModels, outerStep }: Usage, report: Report): void {
  for (const { statement, scope } of filters) {
    const sides = sidesOf(statement);
    const order = sides.flat().reduce((highest, { power }) => Math.max(highest, power), 0);
    const ownStep = directedModels.has(scope.model) || scope.model.directives.some(({ kind }) => kind === "timestep");
    if (order < (outerStep ? 2 : 3) || order > HIGHEST_CHECKED_ORDER || ownStep) continue;
    const [numerator, denominator] = sides.map((terms) => coefficientsOf(terms, order, scope));
    const sampled = statement.kind === "transfer" && statement.domain === "z";
    const problem = digitsProblem(numerator, denominator, outerStep ?? COMMON_STEP, sampled);
    if (!problem) continue;
    report.warning(statement.span, problem.code, problem.message, problem.hint);
    if (outerStep) warnedOfDigits.add(statement);
  }
}
