// The coefficients of laplace, zfun and diffeq, and the slots in which an instance keeps what is made of them.
import type { Value } from "../../ir/form.ts";
import { add, ONE, subtract, ZERO } from "../../ir/values.ts";
import type { Diffeq, PolynomialTerm, Transfer } from "../../language/syntax.ts";
import { scalarOf } from "./expressions.ts";
import type { Scope } from "./scope.ts";

export function powersUpTo(order: number): number[] {
  return Array.from({ length: order + 1 }, (_, power) => power);
}

/** One coefficient for each of the powers. Terms of equal power add up. */
export function coefficientsOf(scope: Scope, terms: readonly PolynomialTerm[], powers: readonly number[]): Value[] {
  const totals = new Map<number, Value>();
  for (const { negative, coefficient, power } of terms) {
    const value = coefficient ? scalarOf(scope, coefficient) : ONE;
    totals.set(power, scope.code.atom((negative ? subtract : add)(totals.get(power) ?? ZERO, value)));
  }
  return powers.map((power) => totals.get(power) ?? ZERO);
}

/** The numerator, then the denominator. */
export function bothSides(scope: Scope, statement: Transfer | Diffeq, powers: readonly number[]): Value[] {
  if (statement.kind === "diffeq")
    return [...powers.map((power) => (power === 0 ? ONE : ZERO)), ...coefficientsOf(scope, statement.terms, powers)];
  return [statement.numerator, statement.denominator].flatMap((terms) => coefficientsOf(scope, terms, powers));
}

/** The same, if they are all known beforehand. */
export function knownSides(
  scope: Scope,
  statement: Transfer | Diffeq,
  powers: readonly number[],
): number[] | undefined {
  const { code } = scope;
  let constants: (number | undefined)[] = [];
  code.discard(() => {
    constants = bothSides(scope, statement, powers).map(({ constant }) => constant);
  });
  return constants.includes(undefined) ? undefined : (constants as number[]);
}

export function termsOf(statement: Transfer | Diffeq): readonly PolynomialTerm[] {
  return statement.kind === "diffeq" ? statement.terms : [...statement.numerator, ...statement.denominator];
}

/** Whether the coefficients are worked out once, at the first execution: in the c forms, and where they cannot change. */
export function hasLastingCoefficients({ frame }: Scope, statement: Transfer | Diffeq): boolean {
  return (
    statement.constant ||
    termsOf(statement).every(({ coefficient }) => !coefficient || frame.model.isInvariant(coefficient))
  );
}
