// The intermediate form: typed expression trees with no effects, and structured statements. Models and networks are
// written in it, passes rewrite it, and an emitter turns it into code for one target. It holds no text of the user's.

/** A pair is two reals that are worked on together, and a mask two tests. */
export type Type = "real" | "int" | "test" | "pair" | "mask";

export type Range = readonly [low: number, high: number];

export type Cells = Float64Array | Int32Array;

/** An array that the code reads and writes. Two areas never overlap. */
export interface Area {
  type: "real" | "int";
  length: number;
  /** What it holds at first; zeros if absent. */
  initial?: ArrayLike<number>;
  /** It keeps its initial values. */
  fixed?: boolean;
  /** Its cells, once it has a place in the memory of the run. */
  cells?: Cells;
}

/**
 * The cell `base + offset + index` of an area. None of the three is negative. A base is a parameter of the procedure, and
 * addresses with different bases never meet.
 */
export interface Address {
  area: Area;
  base?: Variable;
  offset: number;
  index?: Value;
}

/** What is known of a value beforehand. */
export interface Facts {
  /** Only for a finite number. A test is 0 or 1. */
  constant?: number;
  /** Set if it is always a whole number. */
  whole?: Range;
  /** It needs no check for overflow. */
  finite?: boolean;
}

interface Typed extends Facts {
  type: Type;
  /** The number of nodes in its tree. */
  size: number;
}

export interface Constant extends Typed {
  op: "constant";
  value: number;
}

/** Known by its identity. One that is not mutable is set in one place, before it is read. */
export interface Variable extends Typed {
  op: "variable";
  mutable: boolean;
}

export interface Load extends Typed {
  op: "load";
  address: Address;
  /** Of a pair: where its second half lies. */
  second?: Address;
}

/**
 * `and`, `or` and `select` work out only the operands that they need. `toInt` takes a whole number, modulo 2^32. `apply`
 * calls a function of the host that has no effects. `splat` makes a pair or a mask of one value, and `any` a test of a mask.
 * `firsts` and `seconds` make a pair of those halves of two pairs.
 */
export type Operator =
  | ("add" | "subtract" | "multiply" | "divide" | "min" | "max" | "bitAnd")
  | ("abs" | "sqrt" | "trunc" | "ceil")
  | ("<" | "<=" | ">" | ">=" | "==" | "!=" | "and" | "or" | "not")
  | ("select" | "toReal" | "toInt" | "apply" | "splat" | "any" | "firsts" | "seconds");

export interface Operation extends Typed {
  op: Operator;
  args: readonly Value[];
  routine?: Routine;
}

export type Value = Constant | Variable | Load | Operation;

/** A function of the host. It takes and gives numbers; a test is 0 or 1. */
// biome-ignore lint/suspicious/noConfusingVoidType: a routine that gives nothing must fit.
export type Routine = (...args: number[]) => number | boolean | void;

/** How the run ends: `raise` takes the values of `args`, and throws. */
export interface Failure {
  raise: Routine;
  args: readonly Value[];
}

export type Label = object;

export interface Store {
  kind: "store";
  address: Address;
  second?: Address;
  value: Value;
  /** Raised if the value is not finite, with that value before its own arguments. */
  overflow?: Failure;
  /** A failure may show this cell, so it must find the value that the cell had at the failing statement. */
  shown?: boolean;
}

export interface If {
  kind: "if";
  test: Value;
  yes: Body;
  no: Body;
  /** The test seldom holds. */
  rare?: boolean;
}

/** `index` goes from `start` to before `count`. */
export interface For {
  kind: "for";
  index: Variable;
  start: Value;
  count: Value;
  body: Body;
}

export interface Call {
  kind: "call";
  procedure: Procedure;
  /** The values of the procedure's bases. */
  bases: readonly Omit<Address, "area">[];
}

export type Statement =
  | { kind: "set"; variable: Variable; value: Value }
  | Store
  | If
  | For
  /** `break` leaves the block of its label, and a loop repeats until one does. */
  | { kind: "block"; label: Label; body: Body }
  | { kind: "loop"; body: Body }
  | { kind: "break"; label: Label }
  | Call
  /** Calls the procedure that the linker has given this number. */
  | { kind: "dispatch"; entry: Value }
  /** The routine may read and write any area. If `final`, it throws. */
  | { kind: "host"; routine: Routine; args: readonly Value[]; result?: Variable; final?: boolean }
  | ({ kind: "fail"; test: Value } & Failure)
  /** No variable that is set in a group is read after it. Groups of one shape can be rolled into a loop. */
  | { kind: "group"; body: Body };

export type Body = readonly Statement[];

/** No procedure calls itself. */
export interface Procedure {
  bases: readonly Variable[];
  /** After the bases. Only the host can pass them. */
  parameters: readonly Variable[];
  body: Body;
  /** Its value at the end is the result. */
  result?: Variable;
  /** It runs at every step, so it is worth every pass. */
  hot: boolean;
  /** Asked when linking: the value of the first base, if every call has the same. */
  soleBase?(): number | undefined;
}
