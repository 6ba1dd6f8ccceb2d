// The coefficients of laplace, zfun and diffeq, and the slots in which an instance keeps what is made of them.
import type { Address, Value } from "../../ir/form.ts";
import { add, anyOf, is, isNotNumber, literal, load, multiply, ONE, subtract, ZERO } from "../../ir/values.ts";
import type { Diffeq, PolynomialTerm, Transfer } from "../../language/syntax.ts";
import type { Cell } from "./cells.ts";
import { scalarOf } from "./expressions.ts";
import { type Scope, slotIn } from "./scope.ts";
import type { Place } from "./transfer.ts";
import { writeDigitsWarning } from "./transfer-warnings.ts";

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

export type Slots = (k: number) => Address;

/** `count` slots that a statement has for each element of its output. A statement in a FOR may need several kinds. */
export function slotsFor(scope: Scope, statement: Transfer | Diffeq, target: Cell, kind: string, count: number): Slots {
  const start = scope.frame.model.workspace(statement, count * target.element.length, `${kind} ${count}`);
  const index = scope.code.atom(multiply(target.index, literal(count)));
  return (k) => slotIn(scope.frame, start + k, index);
}

/**
 * Keeps the coefficients and at least one length of a step. Whenever any of them is new, it runs what `remake` writes.
 */
export function keepCoefficients(
  place: Place,
  powers: readonly number[],
  places: { coefficients: Slots; steps: Slots },
  steps: readonly Value[],
  remake: () => void,
): void {
  const { scope, statement } = place;
  const { code } = scope;
  const once = hasLastingCoefficients(scope, statement);
  const values = once ? [] : bothSides(scope, statement, powers);
  const keep = (given: Value[]): void => given.forEach((value, k) => void code.store(places.coefficients(k), value));
  const differs = (slots: Slots, value: Value, k: number): Value => is(load(slots(k)), "!=", value);
  const changes = [
    ...steps.map((step, k) => differs(places.steps, step, k)),
    ...values.flatMap((value, k) => (value.constant === undefined ? differs(places.coefficients, value, k) : [])),
  ];
  const mark = places.steps(0);
  const made = { offset: mark.offset, length: 1 };
  const lasting = once && !mark.index && steps.every(({ constant }) => constant !== undefined);
  if (lasting && code.assigned.has(made)) return;
  code.seldom(anyOf(changes), () => {
    keep(values);
    code.when(isNotNumber(load(mark)), () => {
      if (once) keep(bothSides(scope, statement, powers));
      writeDigitsWarning(place, places.coefficients(0));
    });
    for (const [k, step] of steps.entries()) code.store(places.steps(k), step);
    remake();
  });
  if (lasting) code.assigned.add(made);
}
