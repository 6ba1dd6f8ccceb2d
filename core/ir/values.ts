// Makes the values of the intermediate form. Whatever is constant is folded here, as it is made.
import { compute } from "./compute.ts";
import type {
  Address,
  Constant,
  Facts,
  Load,
  Operation,
  Operator,
  Range,
  Routine,
  Type,
  Value,
  Variable,
} from "./form.ts";

export function constant(type: Type, value: number): Constant {
  const finite = Number.isFinite(value);
  const whole: Range | undefined = Number.isInteger(value) ? [value, value] : undefined;
  return { op: "constant", type, size: 1, constant: finite ? value : undefined, whole, finite, value };
}

export const literal = (value: number): Value => constant("real", value);
export const integer = (value: number): Value => constant("int", value);
export const ZERO = literal(0);
export const ONE = literal(1);
export const NOT_A_NUMBER = literal(Number.NaN);
export const TRUE = constant("test", 1);
export const FALSE = constant("test", 0);
export const knownTest = (holds: boolean): Value => (holds ? TRUE : FALSE);

export function variable(type: Type, { whole, finite }: Facts = {}, mutable = false): Variable {
  return { op: "variable", type, size: 1, constant: undefined, whole, finite, mutable };
}

export function load(address: Address, second?: Address, whole?: Range): Load {
  const type = second ? "pair" : address.area.type;
  const size = 2 + (address.index?.size ?? 0);
  return { op: "load", type, size, constant: undefined, whole, finite: true, address, second };
}

/** As it stands, with nothing folded. */
export function operation(
  op: Operator,
  type: Type,
  args: readonly Value[],
  facts?: Facts,
  routine?: Routine,
): Operation {
  let size = 1;
  for (const arg of args) size += arg.size;
  return { op, type, size, constant: undefined, whole: facts?.whole, finite: facts?.finite, args, routine };
}

function folded(op: Operator, type: Type, args: readonly Value[], facts?: Facts, routine?: Routine): Value {
  for (const arg of args) if (arg.constant === undefined) return operation(op, type, args, facts, routine);
  const numbers = args.map((arg) => arg.constant as number);
  return constant(type, compute({ op, routine }, numbers));
}

/** Whether the two are sure to be equal wherever both can be read. */
export function same(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return !(a?.op === "load" || (a?.op === "variable" && a.mutable));
  if (!a || !b || a.op !== b.op || a.type !== b.type) return false;
  if (a.op === "constant") return Object.is(a.value, (b as Constant).value);
  if (a.op === "variable" || a.op === "load") return false;
  return a.routine === (b as Operation).routine && a.args.every((arg, k) => same(arg, (b as Operation).args[k]));
}

/** The int that a real was made from, if it was. */
export function intOf(value: Value): Value | undefined {
  return value.op === "toReal" && value.args[0].type === "int" ? value.args[0] : undefined;
}

export function toReal(value: Value): Value {
  if (value.type === "real") return value;
  return folded("toReal", "real", [value], { whole: value.type === "test" ? [0, 1] : value.whole, finite: true });
}

const fitsInt = (range: Range | undefined): boolean =>
  range !== undefined && range[0] > -(2 ** 31) && range[1] < 2 ** 31;

export function toInt(value: Value): Value {
  if (value.type === "int") return value;
  return intOf(value) ?? folded("toInt", "int", [value], { whole: fitsInt(value.whole) ? value.whole : undefined });
}

function spanning(...ends: number[]): Range {
  return ends.some(Number.isNaN) ? [-Infinity, Infinity] : [Math.min(...ends), Math.max(...ends)];
}

/** Counters and indices stay ints for as long as they are sure to fit. */
function arithmetic(op: Operator, a: Value, b: Value, whole: Range | undefined): Value {
  const isCount = (value: Value): boolean => value.op === "constant" || intOf(value) !== undefined;
  const staysInt =
    a.type === "real" && fitsInt(whole) && fitsInt(a.whole) && fitsInt(b.whole) && isCount(a) && isCount(b);
  if (!staysInt || (a.op === "constant" && b.op === "constant")) return folded(op, a.type, [a, b], { whole });
  return toReal(operation(op, "int", [toInt(a), toInt(b)], { whole }));
}

export function add(a: Value, b: Value): Value {
  if (a.constant === 0) return b;
  if (b.constant === 0) return a;
  return arithmetic("add", a, b, a.whole && b.whole && spanning(a.whole[0] + b.whole[0], a.whole[1] + b.whole[1]));
}

export function subtract(a: Value, b: Value): Value {
  if (b.constant === 0) return a;
  return arithmetic("subtract", a, b, a.whole && b.whole && spanning(a.whole[0] - b.whole[1], a.whole[1] - b.whole[0]));
}

export function multiply(a: Value, b: Value): Value {
  if (a.constant === 1) return b;
  if (b.constant === 1) return a;
  const [p, q] = [a.whole, b.whole];
  return arithmetic("multiply", a, b, p && q && spanning(p[0] * q[0], p[0] * q[1], p[1] * q[0], p[1] * q[1]));
}

export const negate = (a: Value): Value => subtract(ZERO, a);
export const divide = (a: Value, b: Value): Value => (b.constant === 1 ? a : folded("divide", "real", [a, b]));
export const bitAnd = (a: Value, b: Value): Value => folded("bitAnd", "int", [a, b]);
export const min = (a: Value, b: Value): Value => folded("min", "real", [a, b]);
export const max = (a: Value, b: Value): Value => folded("max", "real", [a, b]);
export const abs = (a: Value): Value => folded("abs", a.type, [a]);
export const sqrt = (a: Value): Value => folded("sqrt", "real", [a]);
export const trunc = (a: Value): Value => folded("trunc", "real", [a]);
export const ceil = (a: Value): Value => folded("ceil", "real", [a]);
export const apply = (routine: Routine, ...args: Value[]): Value => folded("apply", "real", args, undefined, routine);

/** `total + gain * value`, for linear forms in which a zero stands for "no such term". */
export function addProduct(total: Value, gain: Value, value: Value): Value {
  if (gain.constant === 0 || value.constant === 0) return total;
  return gain.constant === -1 ? subtract(total, value) : add(total, multiply(gain, value));
}

export type Relation = "<" | "<=" | ">" | ">=" | "==" | "!=";

/** Exact, as the processor compares. */
export function is(a: Value, relation: Relation, b: Value | number): Value {
  return folded(relation, a.type === "pair" ? "mask" : "test", [a, typeof b === "number" ? constant(a.type, b) : b]);
}

/** A processor tests ">=" with one branch, and "==" with two. */
export const isNumber = (a: Value): Value => is(a, ">=", a);
export const isNotNumber = (a: Value): Value => not(isNumber(a));
export const isNotFinite = (a: Value): Value => isNotNumber(operation("subtract", a.type, [a, a]));
export const not = (a: Value): Value => (a.op === "not" ? a.args[0] : folded("not", a.type, [a]));

/** As a balanced tree, so that a long list does not nest deep. */
function joined(op: "and" | "or", tests: readonly Value[]): Value {
  if (tests.length === 1) return tests[0];
  const half = tests.length >> 1;
  return operation(op, tests[0].type, [joined(op, tests.slice(0, half)), joined(op, tests.slice(half))]);
}

export function allOf(tests: readonly Value[]): Value {
  const open = tests.filter((test) => test.constant !== 1);
  return open.some((test) => test.constant === 0) ? FALSE : open.length === 0 ? TRUE : joined("and", open);
}

export function anyOf(tests: readonly Value[]): Value {
  const open = tests.filter((test) => test.constant !== 0);
  return open.some((test) => test.constant === 1) ? TRUE : open.length === 0 ? FALSE : joined("or", open);
}

export const and = (...tests: Value[]): Value => allOf(tests);
export const or = (...tests: Value[]): Value => anyOf(tests);

export function select(test: Value, yes: Value, no: Value): Value {
  if (test.constant === 1 || same(yes, no)) return yes;
  return test.constant === 0 ? no : operation("select", yes.type, [test, yes, no], { finite: yes.finite && no.finite });
}

/** The value, or `fallback` where that is NaN. */
export const orElse = (value: Value, fallback: Value): Value => select(isNumber(value), value, fallback);

/** The address some cells further on. */
export function moved<At extends Omit<Address, "area">>(address: At, distance: Value | number): At {
  const cells = typeof distance === "number" ? distance : distance.constant;
  if (cells === 0) return address;
  if (cells !== undefined) return { ...address, offset: address.offset + cells };
  const index = toInt(distance as Value);
  return { ...address, index: address.index ? add(address.index, index) : index };
}

/** The number of the cell within its area. */
export function positionOf({ base, offset, index }: Omit<Address, "area">): Value {
  return [base, index].reduce((sum: Value, part) => (part ? add(sum, part) : sum), integer(offset));
}

/** A constant or a variable that is set once: it can be used many times at no cost. */
export function isAtom(value: Value): boolean {
  const core = intOf(value) ?? value;
  return core.op === "constant" || (core.op === "variable" && !core.mutable);
}
