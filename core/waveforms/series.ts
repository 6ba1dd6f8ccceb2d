const CHUNK_BITS = 16;
const CHUNK = 1 << CHUNK_BITS;
/** Each level of a chunk's pyramid holds the least and the greatest of 16 entries of the level below. */
const FAN_BITS = 4;
const FAN_MASK = (1 << FAN_BITS) - 1;
const LEVELS = CHUNK_BITS / FAN_BITS;

export interface Extremes {
  min: number;
  max: number;
}

interface Pyramid {
  /** Pairs of minimum and maximum, for whole blocks only. */
  levels: Float64Array[];
  /** How many of the chunk's samples it was built from. */
  covered: number;
}

/**
 * A growing column of numbers that finds the extremes of any interval in logarithmic time. It grows by chunks, so a
 * long run is never copied, and builds its pyramids (13 % more memory) only when asked for extremes.
 */
export class Series {
  length = 0;
  private readonly chunks: Float64Array[] = [];
  private readonly pyramids: Pyramid[] = [];

  /** Shares the array's memory. */
  static of(values: Float64Array): Series {
    const series = new Series();
    for (let from = 0; from < values.length; from += CHUNK) series.chunks.push(values.subarray(from, from + CHUNK));
    series.length = values.length;
    return series;
  }

  at(index: number): number {
    return this.chunks[index >>> CHUNK_BITS][index & (CHUNK - 1)];
  }

  /** Appends `count` values of `source`, `stride` apart, from `offset` on. */
  append(source: Float64Array, count = source.length, offset = 0, stride = 1): void {
    let from = offset;
    for (let left = count; left > 0; ) {
      const start = this.length & (CHUNK - 1);
      const end = Math.min(CHUNK, start + left);
      const chunk = this.lastChunk(end);
      for (let at = start; at < end; at++, from += stride) chunk[at] = source[from];
      this.length += end - start;
      left -= end - start;
    }
  }

  /** A copy of the values from `from` up to, but not including, `to`. */
  slice(from = 0, to = this.length): Float64Array {
    const copy = new Float64Array(to - from);
    for (let at = from; at < to; ) {
      const start = at & (CHUNK - 1);
      const count = Math.min(CHUNK - start, to - at);
      copy.set(this.chunks[at >>> CHUNK_BITS].subarray(start, start + count), at - from);
      at += count;
    }
    return copy;
  }

  /** In a series that never falls: the first index in [low, high) whose value is at least `value`, else `high`. */
  search(value: number, low = 0, high = this.length): number {
    let first = low;
    let last = high;
    while (first < last) {
      const middle = (first + last) >>> 1;
      if (this.at(middle) < value) first = middle + 1;
      else last = middle;
    }
    return first;
  }

  /** The extremes of [from, to), leaving out NaN. With no value there, `min` is Infinity and `max` -Infinity. */
  extremes(from = 0, to = this.length, result: Extremes = { min: 0, max: 0 }): Extremes {
    result.min = Infinity;
    result.max = -Infinity;
    for (let at = from; at < to; ) {
      const start = at & (CHUNK - 1);
      const count = Math.min(CHUNK - start, to - at);
      this.widen(result, at >>> CHUNK_BITS, start, start + count);
      at += count;
    }
    return result;
  }

  /** The first chunk grows by halves, so that a short run with many channels stays small. */
  private lastChunk(needed: number): Float64Array {
    const index = this.length >>> CHUNK_BITS;
    const old: Float64Array | undefined = this.chunks[index];
    if (old && old.length >= needed) return old;
    const wanted = index > 1 ? CHUNK : Math.max(needed, Math.ceil((old?.length ?? 0) * 1.5));
    const chunk = new Float64Array(Math.min(CHUNK, wanted));
    if (old) chunk.set(old);
    this.chunks[index] = chunk;
    return chunk;
  }

  private widen(result: Extremes, index: number, from: number, to: number): void {
    const chunk = this.chunks[index];
    let { min, max } = result;
    let low = from;
    let high = to;
    while (low < high && (low & FAN_MASK || high & FAN_MASK)) {
      const value = chunk[low & FAN_MASK ? low++ : --high];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    if (low < high) {
      const { levels } = this.pyramid(index);
      for (let level = 0; low < high; level++) {
        const pairs = levels[level];
        low >>= FAN_BITS;
        high >>= FAN_BITS;
        while (low < high && (low & FAN_MASK || high & FAN_MASK)) {
          const at = 2 * (low & FAN_MASK ? low++ : --high);
          if (pairs[at] < min) min = pairs[at];
          if (pairs[at + 1] > max) max = pairs[at + 1];
        }
      }
    }
    result.min = min;
    result.max = max;
  }

  private pyramid(index: number): Pyramid {
    const chunk = this.chunks[index];
    const filled = Math.min(CHUNK, this.length - index * CHUNK);
    let pyramid: Pyramid | undefined = this.pyramids[index];
    if (pyramid?.covered === filled) return pyramid;
    const blocks = (samples: number, level: number): number => samples >> (FAN_BITS * (level + 1));
    if (!pyramid || pyramid.levels[0].length < 2 * blocks(filled, 0)) {
      const levels = Array.from({ length: LEVELS }, (_, level) => new Float64Array(2 * blocks(chunk.length, level)));
      pyramid = { levels, covered: 0 };
      this.pyramids[index] = pyramid;
    }
    for (let level = 0; level < LEVELS; level++) {
      const below = level ? pyramid.levels[level - 1] : chunk;
      summarise(below, level ? 2 : 1, pyramid.levels[level], blocks(pyramid.covered, level), blocks(filled, level));
    }
    pyramid.covered = filled;
    return pyramid;
  }
}

/** Fills the pairs of blocks [from, to) from entries that are single samples (width 1) or pairs (width 2). */
function summarise(below: Float64Array, width: number, pairs: Float64Array, from: number, to: number): void {
  const size = width << FAN_BITS;
  for (let block = from; block < to; block++) {
    let min = Infinity;
    let max = -Infinity;
    for (let at = block * size, end = at + size; at < end; at += width) {
      if (below[at] < min) min = below[at];
      if (below[at + width - 1] > max) max = below[at + width - 1];
    }
    pairs[2 * block] = min;
    pairs[2 * block + 1] = max;
  }
}
