// All values of a run live in one Float64Array, the heap, in which NaN stands for "unassigned". Each instance has a
// block there. These are the slots at its start.

/** In every block: a number once the instance has been called. */
export const STARTED = 0;

/** The outermost clock, at the start of the heap. Instances that run at every step share it. */
export const SHARED_TIME = 0;
export const SHARED_PREVIOUS_TIME = 1;
export const SHARED_SIZE = 2;

/** In the block of an instance that keeps its own time. */
export const OWN = {
  time: 1,
  previousTime: 2,
  step: 3,
  endTime: 4,
  fullStep: 5,
  lastCall: 6,
  /** The caller writes these four before each call. */
  minStep: 7,
  maxStep: 8,
  callerTime: 9,
  callerStep: 10,
  /** The lengths of the steps before the present one follow, latest first. */
  olderSteps: 11,
} as const;
