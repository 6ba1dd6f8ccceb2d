// The actions of grammar.ne that are too long to stand in it. Each gets the values of a rule's symbols and their span.
import { type Span, textOf } from "../source.ts";
import type * as syntax from "../syntax.ts";
import type { Expression, Limits, Name, PolynomialTerm, Reference } from "../syntax.ts";
import { parseError } from "./parse-error.ts";
import type { Token } from "./tokens.ts";

/** Punctuation, which an action passes over. */
type _ = unknown;
type Attribute = [Token, _, Expression];

/** A term before it is known to belong to a sum or to a polynomial. */
interface Term<After> extends syntax.Node {
  negative: boolean;
  coefficient?: Expression;
  after: After | null;
}

export const first = <T>([value]: [T]): T => value;
export const second = <T>([, value]: [_, T]): T => value;
export const empty = (): never[] => [];
export const list = <T>([item]: [T]): T[] => [item];
export const text = (_parts: _, span: Span): string => textOf(span);

/** Actions run once, on the one finished derivation, so a list can grow in place. */
export function append<T>([items, item]: [T[], T]): T[] {
  items.push(item);
  return items;
}

export function name([{ text, key, source, start, end }]: [Token]): Name {
  return { text, key, span: { source, start, end } };
}

export function reference([name, , index, , end]: [Name, _?, Expression?, _?, Expression?], span: Span): Reference {
  if (!index) return { kind: "reference", name, span: name.span };
  return end ? { kind: "reference", name, index, end, span } : { kind: "reference", name, index, span };
}

export function unary([token, operand]: [Token, Expression], span: Span): syntax.Unary {
  return { kind: "unary", operator: token.key as syntax.Unary["operator"], operand, span };
}

export function binary([left, token, right]: [Expression, Token, Expression], span: Span): syntax.Binary {
  return { kind: "binary", operator: token.key as syntax.BinaryOperator, left, right, span };
}

/** The keys are keywords of the grammar, never users' names. */
export function attributes(entries: Attribute[]): Record<string, Expression> {
  const values: Record<string, Expression> = {};
  for (const [token, , value] of entries) {
    if (values[token.key])
      throw parseError(token, "repeated-attribute", `"${token.text}" is given twice.`, "Remove one.");
    values[token.key] = value;
  }
  return values;
}

export function limits([, entries]: [_, Attribute[]], span: Span): Limits {
  const { min, max, dmin, dmax } = attributes(entries);
  return { min: min ?? dmin, max: max ?? dmax, span };
}

export function term<After>([coefficient, , after]: [Expression | null, _, After | null], span: Span): Term<After> {
  return { negative: false, coefficient: coefficient ?? undefined, after, span };
}

export function negatedTerm<After>([, , after]: [_, _, After | null], span: Span): Term<After>[] {
  return [{ negative: true, after, span }];
}

export function appendTerm<After>([terms, sign, next]: [Term<After>[], Token, Term<After>]): Term<After>[] {
  return append([terms, { ...next, negative: sign.key === "-" }]);
}

export function power([token]: [Token]): number {
  return token.text.length === 1 ? 1 : Number(token.text.slice(1));
}

export function zPower([, , token]: [_, _, Token]): number {
  const value = Number(token.text);
  if (Number.isInteger(value)) return value;
  throw parseError(token, "syntax", "A power of z must be a whole number.", "Write z0, z-1, z-2 and so on.");
}

function polynomial(terms: Term<number>[]): PolynomialTerm[] {
  return terms.map(({ after, ...rest }) => ({ ...rest, power: after ?? 0 }));
}

export function assignment([target, , value]: [Reference, _, Expression], span: Span): syntax.Equation {
  if (value.kind === "call" && value.name.key === "integral" && value.args.length === 1) {
    const [operand] = value.args;
    if (operand.kind === "reference") return { kind: "integral", target, operand, span };
  }
  return { kind: "assignment", target, value, span };
}

export function sum(parts: [Reference, _, _, _, Term<Reference>[], _, Limits | null], span: Span): syntax.Sum {
  const [target, , , , written, , limits] = parts;
  const terms = written.map(({ after, ...rest }) => ({ ...rest, operand: after ?? undefined }));
  return { kind: "sum", target, terms, limits: limits ?? undefined, span };
}

export function derivpol(
  [target, , , , terms, , , operand, limits]: [Reference, _, _, _, Term<number>[], _, _, Reference, Limits | null],
  span: Span,
): syntax.Derivpol {
  return { kind: "derivpol", target, terms: polynomial(terms), operand, limits: limits ?? undefined, span };
}

export function transfer(
  parts: [Token, _, Reference, _, Reference, _, Limits | null, _, Term<number>[], _, Term<number>[], Limits | null],
  span: Span,
): syntax.Transfer {
  const [{ key }, , target, , operand, , before, , numerator, , denominator, after] = parts;
  if (before && after)
    throw parseError(after.span, "repeated-attribute", "The limits are given twice.", "Remove these.");
  return {
    kind: "transfer",
    domain: key.endsWith("zfun") ? "z" : "s",
    constant: key.startsWith("c"),
    target,
    operand,
    numerator: polynomial(numerator),
    denominator: polynomial(denominator),
    limits: before ?? after ?? undefined,
    span,
  };
}

export function diffeq(
  [{ key }, , terms, , , target, limits, , value]: [
    Token,
    _,
    Term<number>[],
    _,
    _,
    Reference,
    Limits | null,
    _,
    Expression,
  ],
  span: Span,
): syntax.Diffeq {
  const constant = key === "cdiffeq";
  return { kind: "diffeq", constant, target, terms: polynomial(terms), value, limits: limits ?? undefined, span };
}

export function write([{ key }, , items]: [Token, _, syntax.Write["items"]], span: Span): syntax.Write {
  return { kind: "write", channel: key === "write" ? 0 : key === "write1" ? 1 : 2, items, span };
}

export function forHead([, variable, , ranges]: [_, Name, _, syntax.ForRange[]], span: Span): syntax.ForHead {
  return { variable, ranges, span };
}

export function forRange([from, , to, , by]: [Expression, _?, Expression?, _?, Expression?]): syntax.ForRange {
  return { from, to, by };
}
