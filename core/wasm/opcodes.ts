// WebAssembly's instructions, as far as they are used.
import type { Operator, Type } from "../ir/form.ts";

export const TYPE_CODES: Record<Type, number> = { real: 0x7c, int: 0x7f, test: 0x7f, pair: 0x7b, mask: 0x7b };
export const NO_RESULT = 0x40;

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  i32Load: 0x28,
  f64Load: 0x2b,
  i32Store: 0x36,
  f64Store: 0x39,
  i32Const: 0x41,
  f64Const: 0x44,
  i32Shl: 0x74,
  i32WrapI64: 0xa7,
  i64ReinterpretF64: 0xbd,
  /** The instructions on pairs follow this prefix. */
  simd: 0xfd,
} as const;

export const SIMD = {
  load: 0x00,
  store: 0x0b,
  i32Splat: 0x11,
  f64Splat: 0x14,
  and: 0x4e,
  bitSelect: 0x52,
  shuffle: 0x0d,
  extractLane: 0x21,
  replaceLane: 0x22,
} as const;

type Codes = Partial<Record<Operator, number>>;

const ON_INTS: Codes = {
  ...{ add: 0x6a, subtract: 0x6b, multiply: 0x6c, bitAnd: 0x71, not: 0x45, toReal: 0xb7 },
  ...{ "==": 0x46, "!=": 0x47, "<": 0x48, ">": 0x4a, "<=": 0x4c, ">=": 0x4e },
};

/** By the type of the first operand. */
export const OPERATOR_CODES: Record<Type, Codes> = {
  int: ON_INTS,
  test: ON_INTS,
  real: {
    ...{ add: 0xa0, subtract: 0xa1, multiply: 0xa2, divide: 0xa3, min: 0xa4, max: 0xa5 },
    ...{ abs: 0x99, ceil: 0x9b, trunc: 0x9d, sqrt: 0x9f },
    ...{ "==": 0x61, "!=": 0x62, "<": 0x63, ">": 0x64, "<=": 0x65, ">=": 0x66 },
  },
  pair: {
    ...{ add: 0xf0, subtract: 0xf1, multiply: 0xf2, divide: 0xf3, min: 0xf4, max: 0xf5 },
    ...{ abs: 0xec, ceil: 0x74, trunc: 0x7a, sqrt: 0xef },
    ...{ "==": 0x47, "!=": 0x48, "<": 0x49, ">": 0x4a, "<=": 0x4b, ">=": 0x4c },
  },
  mask: { not: 0x4d, and: 0x4e, or: 0x50, any: 0x53 },
};
