import type { Channel } from "./waveform-types.ts";

/** Byte offsets in the header of a Pisa PL4 file. Integers are int32 and reals float32, little-endian. */
export const PISA = {
  /** The value of byte 0. */
  mark: 0x84,
  /** How many 4-byte words the header has from here on; the names follow them. */
  words: 20,
  runNumber: 28,
  precision: 32,
  endTime: 36,
  step: 40,
  twiceVoltages: 44,
  twiceVariables: 48,
  /** Positions counted from 1: of the first byte of data, and after the last. */
  firstByte: 52,
  endByte: 56,
  /** Above 1 in a frequency scan. */
  domain: 60,
  scanForm: 64,
  commentBytes: 72,
  nameBytes: 16,
} as const;

export const PISA_CODES = new Map<number, NonNullable<Channel["kind"]>>([
  [1, "machine"],
  [2, "tacs"],
  [3, "models"],
  [4, "node-voltage"],
  [5, "machine"],
  [6, "power"],
  [7, "energy"],
  [8, "branch-voltage"],
  [9, "current"],
]);
