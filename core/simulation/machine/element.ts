// Where the values of one CONST, DATA, INPUT or VAR lie.
import type { ElementSymbol } from "../../language/program.ts";

export interface Ring {
  offset: number;
  size: number;
}

export interface IntegralRows {
  /** The integral at the end of the last step. */
  value: number;
  /** What a reset, and what a dynamic limit, made of it in this step; NaN if nothing. */
  held?: number;
  clamped?: number;
}

/** An element's rows in the block of an instance: each is the offset of `length` slots. */
export interface Element {
  symbol: ElementSymbol;
  name: string;
  /** The compiler's own, for the right side of a diffeq. */
  hidden: boolean;
  array: boolean;
  low: number;
  length: number;
  offset: number;
  /** The latest first. They follow the present values without a gap. */
  past: number[];
  /** The past beyond those rows, for the far taps of a zfun. */
  ring?: Ring;
  integral?: IntegralRows;
  /** The value that a dynamic limit forced on a transfer function's output in this step. */
  flattened?: number;
  /** For the output of a filter above first order: the time at which an assignment last held it, unless it was solved after that. */
  heldAt?: number;
  /** The place of its DelayLine, and that line's count of samples. */
  delay?: { line: number; count: number };
  /** For an input of a model that may take sub-steps: four rows, as its clock lays them out. */
  interpolation?: number;
}

export type ElementBounds = Pick<Element, "array" | "low" | "length">;

export interface IndexRange {
  low: number;
  high: number;
}

/** One DATA clause. With no range it is the whole element; one value fills the range; NaN is not known yet. */
export interface Given {
  key: string;
  range?: IndexRange;
  values: number[];
}
