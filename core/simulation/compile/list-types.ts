import type { Value } from "../../ir/form.ts";

/** The value of an expression. A scalar is a list whose length is the constant 1. */
export interface List {
  length: Value;
  /** The most that `length` can be. */
  capacity: number;
  /** Writes what is needed to get one element; the index counts from 0. */
  at(index: Value): Value;
  /** Who decides the length, if it is a plugin. */
  origin?: string;
}
