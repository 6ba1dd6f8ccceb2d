import type { Memory } from "../../wasm/memory.ts";
import { TOLERANCE, UNDEFINED } from "./arithmetic.ts";
import { OWN, SHARED_TIME } from "./header.ts";
import type { Histories } from "./histories.ts";
import { parabola } from "./point-table.ts";
import type { SummedClock } from "./summed-clock.ts";

/**
 * A delay that varies may reach back any distance, so its line keeps everything while the lines of the run hold fewer
 * samples than this (128 MB). After that it keeps its DELAY CELLS, or twice the longest delay so far.
 */
const SHARED_SAMPLES = 2 ** 24;
/** Beyond the reach: one for interpolation, one for a parabola, one for a step that is undone. */
const SPARE_SAMPLES = 3;

/** What the lines of one run share. */
export interface DelayStore {
  heap: Float64Array;
  histories: Histories;
  memory: Memory;
  samples: number;
  /** Present in an ATP case. */
  atpClock?: SummedClock;
}

export interface DelayPlan {
  address: number;
  /** The count of samples lives in the heap, so that undoing a step undoes its sample too. */
  countAddress: number;
  /** The fixed step; undefined if the instance keeps its own time. */
  step: number | undefined;
  base: number;
  /** The longest delay in seconds, or Infinity if that cannot be known. */
  reach: number;
  cells: number;
  /** The sample one step before the start, or NaN. */
  initial: number;
}

/** What the generated code needs to use a ring by itself, from the line's place in the memory on. */
export const LINE = {
  /** The place of the ring in the memory, and its length less 1. */
  start: 0,
  mask: 1,
  /** Below this count, a sample can be added with no more ado. */
  room: 2,
  /** No sample before this number is held. */
  oldest: 3,
  /** The longest delay that has been read, and so judged. */
  longest: 4,
  /** Among the lines of the run. */
  number: 5,
} as const;

const placeOf = (cells: Float64Array): number => cells.byteOffset / cells.BYTES_PER_ELEMENT;

/** The lines of a run, by their numbers. */
export class DelayLines {
  private readonly all: DelayLine[] = [];

  /** Gives the place of its header. */
  add(line: DelayLine): number {
    line.header[LINE.number] = this.all.push(line) - 1;
    return placeOf(line.header);
  }

  at(number: number): DelayLine {
    return this.all[number];
  }

  readonly record = (number: number): void => this.all[number].record();
}

/** The past of one delayed element, in a ring that grows until it spans the longest delay. */
export class DelayLine {
  readonly header: Float64Array;
  lacking = false;
  /** A read gave the history in place of a different sample of t = 0. */
  missedStart = false;
  /** The count of samples when a delay last ended on t = 0, and whether one did so in the step before that too. */
  private reachedStart = { count: -1, staying: false };
  private values: Float64Array;
  private mask = 15;
  private times: Float64Array | undefined;
  /** The number of the oldest sample that the ring held when it was last full. */
  private oldest = 0;
  /** With a fixed step and a known reach, a ring that is long enough stays so. */
  private settled = false;
  private readonly heap: Float64Array;
  private readonly timeAddress: number;

  constructor(
    private readonly store: DelayStore,
    private readonly plan: DelayPlan,
  ) {
    this.heap = store.heap;
    this.header = store.memory.reals(Object.keys(LINE).length);
    this.values = store.memory.recycled(this.mask + 1);
    this.timeAddress = plan.step === undefined ? plan.base + OWN.time : SHARED_TIME;
    if (plan.step === undefined) this.times = new Float64Array(this.values.length);
    this.heap[plan.countAddress] = 0;
    this.publish();
  }

  /** Appends the element's present value, which is NaN while it has none. */
  record(): void {
    const { heap, plan } = this;
    const count = heap[plan.countAddress];
    if (count - this.oldest > this.mask && !this.settled) {
      this.growIfShort(count);
      this.publish();
    }
    this.values[count & this.mask] = heap[plan.address];
    if (this.times) this.times[count & this.mask] = heap[this.timeAddress];
    heap[plan.countAddress] = count + 1;
  }

  /**
   * The value `delay` seconds ago, or Infinity if the line no longer holds it. As in ATP, a sample that never had a value
   * counts as `undefined`; `lacking` then tells of it.
   */
  read(delay: number, degree: number): number {
    if (delay > this.header[LINE.longest]) this.header[LINE.longest] = delay;
    const count = this.heap[this.plan.countAddress];
    const kept = Math.min(count - this.oldest, this.mask + 1);
    const margin = TOLERANCE * delay;
    // The first step has no sample behind it, but a delay within it still leans on the one before the start.
    const last = Math.max(kept, 1);
    if (delay - margin > this.age(last, count)) return count > kept ? Infinity : this.beforeStart(delay);
    const back = this.firstAsOld(delay - margin, last, count);
    const age = this.age(back, count);
    const older = this.sample(back, count);
    if (age <= delay + margin) return back === count ? this.atStart(delay, older, count) : older;
    if (degree === 0) return older;
    const newerAge = this.age(back - 1, count);
    const newer = this.sample(back - 1, count);
    if (degree === 2 && back < kept) {
      return parabola(delay, newerAge, newer, age, older, this.age(back + 1, count), this.sample(back + 1, count));
    }
    return newer + ((older - newer) * (delay - newerAge)) / (age - newerAge);
  }

  private publish(): void {
    const { header, oldest, mask } = this;
    if (header[LINE.mask] !== mask) header[LINE.start] = placeOf(this.values);
    header[LINE.mask] = mask;
    header[LINE.room] = this.settled ? Infinity : oldest + mask + 1;
    header[LINE.oldest] = oldest;
  }

  private sample(back: number, count: number): number {
    if (back === 0) return this.orUndefined(this.heap[this.plan.address]);
    return this.orUndefined(back > count ? this.plan.initial : this.values[(count - back) & this.mask]);
  }

  private orUndefined(value: number): number {
    if (!Number.isNaN(value)) return value;
    this.lacking = true;
    return UNDEFINED;
  }

  private age(back: number, count: number): number {
    if (!this.times) return back * (this.plan.step as number);
    if (back === 0) return 0;
    if (back > count) return this.heap[this.plan.base + OWN.step];
    return this.heap[this.timeAddress] - this.times[(count - back) & this.mask];
  }

  /** How far back the newest sample of at least this age lies. */
  private firstAsOld(age: number, last: number, count: number): number {
    if (!this.times) return Math.min(last, Math.ceil(age / (this.plan.step as number)));
    let low = 0;
    let high = last;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.age(middle, count) >= age) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /**
   * ATP compares t - d with the start without a margin, so the rounding of its clock decides between the first sample and
   * the history. A delay that stays on the start grows with that same clock, and always finds the sample.
   */
  private atStart(delay: number, sample: number, count: number): number {
    const { atpClock, histories } = this.store;
    const time = this.heap[this.timeAddress];
    if (!atpClock || count === 0 || Math.abs(time - delay) > TOLERANCE * delay) return sample;
    const { reachedStart } = this;
    if (reachedStart.count !== count) reachedStart.staying = reachedStart.count === count - 1;
    reachedStart.count = count;
    if (reachedStart.staying || atpClock.at(time) >= delay) return sample;
    const history = histories.valueAt(this.plan.address, 0);
    const gap = Math.abs(history - sample);
    if (!(gap > TOLERANCE * Math.abs(sample))) return sample;
    this.missedStart = gap > TOLERANCE;
    return history;
  }

  private beforeStart(delay: number): number {
    const value = this.store.histories.valueAt(this.plan.address, this.heap[this.timeAddress] - delay);
    return Number.isNaN(value) ? this.orUndefined(this.plan.initial) : value;
  }

  /** Whether ATP's storage for this element would be too short for the delay. */
  exceedsCells(delay: number): boolean {
    return delay * (1 - TOLERANCE) > this.plan.cells * (this.plan.step ?? this.heap[this.plan.base + OWN.step]);
  }

  /** Called before the oldest sample would be overwritten. */
  private growIfShort(count: number): void {
    const { plan, store } = this;
    const size = this.mask + 1;
    const undone = this.times ? this.heap[plan.base + OWN.fullStep] : 0;
    const span = this.age(size - SPARE_SAMPLES, count) - undone;
    const wanted =
      plan.reach === Infinity
        ? store.samples < SHARED_SAMPLES || size < plan.cells + SPARE_SAMPLES || span < 2 * this.header[LINE.longest]
        : span < plan.reach;
    if (!wanted) {
      this.oldest++;
      this.settled = !this.times && plan.reach < Infinity;
      return;
    }
    store.samples += size;
    store.memory.release(this.values);
    this.values = doubled(this.values, store.memory.recycled(2 * size));
    this.times &&= doubled(this.times, new Float64Array(2 * size));
    this.mask = 2 * size - 1;
  }
}

/** Both halves are copies, so that each sample is where the wider mask looks for it. */
function doubled(samples: Float64Array, larger: Float64Array): Float64Array {
  larger.set(samples);
  larger.set(samples, samples.length);
  return larger;
}
