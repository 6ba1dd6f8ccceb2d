// Runs the transfer functions that need a chain. In MODELS their state is the past of their input and output, which any
// statement may change. So before each step the chain catches up with whatever became of the last one.
import { Chain } from "./chain.ts";
import { refineDifferences, roundingOf, takeDifferences } from "./differences.ts";
import { Fault } from "./fault.ts";
import { OWN, SHARED_PREVIOUS_TIME, SHARED_TIME } from "./header.ts";
import type { Histories } from "./histories.ts";

/** The slots of a filter, from its address on. The coefficients, the chain and the differences at the start follow. */
export const FILTER = {
  /** The generated code sets it when it has stored new coefficients. */
  changed: 0,
  /** The step that the chain is made for, and the time of the step that it is ready for. */
  step: 1,
  time: 2,
  /** The output is `known` plus `gain` times the input. */
  known: 3,
  gain: 4,
  /** As in `Chain.riseFromRest`; NaN unless the output has been at rest. */
  rise: 5,
  /** The generated code notes the input that it used and the output that came of it, which is NaN at a limit. */
  input: 6,
  output: 7,
  /** For how many steps in a row something else has set the output; -1 after a first step that was not solved. */
  forced: 8,
  /** The step, if the next one of that length needs only `Chain.advance` with no twist, unless it is disturbed. */
  plain: 9,
  /** Set once the state has been made from a past that rounding leaves open. */
  unsure: 10,
  given: 11,
} as const;

/** A value that is this near to its history continues it. Both may have been rounded to 15 digits. */
const SAME_CURVE = 1e-12;

const NOTICEABLE = 1e-5;

interface Run {
  heap: Float64Array;
  histories: Histories;
  options: { dt: number };
}

/**
 * Serves all filters of one kind. Its methods take the base of the instance, the address of the filter, and for the
 * output and the input the address of the present value and the distance from one sample to the one before.
 */
export class Filter {
  readonly slots: number;
  /** Where α, β and the state of the chain begin. */
  readonly rows: number[];
  private readonly chain: Chain;
  private readonly chainAt: number;
  private readonly startAt: number;
  private readonly du: Float64Array;
  private readonly dy: Float64Array;
  private readonly errors: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly size: number,
    private readonly sampled: boolean,
    private readonly ownClock: boolean,
  ) {
    this.chain = new Chain(size);
    this.chainAt = FILTER.given + 2 * size + 2;
    this.startAt = this.chainAt + this.chain.at.end;
    this.rows = [this.chain.at.alpha, this.chain.at.beta, this.chain.at.state].map((row) => this.chainAt + row);
    this.slots = this.startAt + 2 * size;
    [this.du, this.dy, this.errors] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** At a first step that is not solved, in which the output follows its history. */
  begin(base: number, at: number, y: number, yStride: number, u: number, uStride: number): void {
    const { heap } = this.run;
    this.readHistory(this.du, base, u, uStride, 0);
    this.readHistory(this.dy, base, y, yStride, 0);
    heap.set(this.du, at + this.startAt);
    heap.set(this.dy, at + this.startAt + this.size);
    heap[at + FILTER.time] = heap[this.ownClock ? base + OWN.time : SHARED_TIME];
    heap[at + FILTER.forced] = -1;
  }

  /** Sets `known`, `gain` and `rise` for this step. Gives false if the equation cannot be solved for its output. */
  prepare(base: number, at: number, y: number, yStride: number, u: number, uStride: number, first: boolean): boolean {
    const { heap } = this.run;
    const chain = at + this.chainAt;
    const step = this.stepOf(base, OWN.step);
    const time = heap[this.ownClock ? base + OWN.time : SHARED_TIME];
    const ready = heap[at + FILTER.time];
    const follows = ready === heap[this.ownClock ? base + OWN.previousTime : SHARED_PREVIOUS_TIME];
    const untouched = heap[y + yStride] === heap[at + FILTER.output] && heap[u + uStride] === heap[at + FILTER.input];
    let anew = false;
    if (follows && untouched) {
      this.chain.advance(heap, chain, heap[u + uStride], heap[y + yStride]);
      heap[at + FILTER.forced] = 0;
    } else if (first && ready !== time) {
      this.readHistory(this.du, base, u, uStride, 1);
      this.readHistory(this.dy, base, y, yStride, 1);
      anew = true;
    } else if (ready !== time) anew = this.catchUp(base, at, y, yStride, u, uStride, follows);
    if (ready !== time) heap[at + FILTER.rise] = NaN;
    if ((anew || heap[at + FILTER.changed] === 1) && !this.rebuild(base, at, y, yStride, u, uStride, anew))
      return false;
    const made = heap[at + FILTER.step];
    if (made !== step && !this.sampled) {
      const input = Number.isNaN(heap[u + uStride]) ? heap[u] : heap[u + uStride];
      if (!this.chain.changeStep(heap, chain, at + FILTER.given, made, step, input, heap[y + yStride])) return false;
    }
    heap[at + FILTER.step] = step;
    heap[at + FILTER.time] = time;
    const plain = heap[chain + this.chain.at.twist] === this.size && heap[at + FILTER.forced] === 0;
    heap[at + FILTER.plain] = plain && Number.isNaN(heap[at + FILTER.rise]) ? step : NaN;
    heap[at + FILTER.known] = this.chain.known(heap, chain);
    heap[at + FILTER.gain] = heap[chain + this.chain.at.gain];
    return true;
  }

  private stepOf(base: number, slot: number): number {
    return this.ownClock ? this.run.heap[base + slot] : this.run.options.dt;
  }

  /** Takes in the steps since the last that it solved. Gives true if it must start from the past in `du` and `dy`. */
  private catchUp(base: number, at: number, y: number, yStride: number, u: number, uStride: number, follows: boolean) {
    const { heap } = this.run;
    const time = heap[this.ownClock ? base + OWN.time : SHARED_TIME];
    const missed = follows ? 0 : Math.round((time - heap[at + FILTER.time]) / this.stepOf(base, OWN.olderSteps)) - 1;
    const forced = heap[at + FILTER.forced];
    this.readSamples(this.du, base, u, uStride);
    const flat = this.readSamples(this.dy, base, y, yStride) === 1;
    if (forced === -1 && follows) {
      this.continueHistory(this.du, at + this.startAt);
      this.continueHistory(this.dy, at + this.startAt + this.size);
      return true;
    }
    const setElsewhere = heap[y + yStride * (missed + 1)] !== heap[at + FILTER.output];
    const run = setElsewhere ? forced + missed + 1 : missed;
    heap[at + FILTER.forced] = run;
    if (forced === -1 || (flat && run > 0) || !(run < this.size && missed >= 0)) {
      this.noteDoubt(at, this.unseen(at, this.du, this.chain.at.sigma) + this.unseen(at, this.dy, this.chain.at.rho));
      return true;
    }
    for (let back = missed + 1; back > 0; back--)
      this.force(at, heap[u + back * uStride], heap[y + back * yStride], back > missed);
    return false;
  }

  /** What the first difference that the samples could not tell would do to the output, if it is like those before it. */
  private unseen(at: number, differences: Float64Array, side: number): number {
    const j = differences.findLastIndex((difference) => difference !== 0) + 1;
    if (j < 2 || j >= this.size) return 0;
    const likely = Math.min(
      differences[j - 1] ** 2 / Math.abs(differences[j - 2]),
      roundingOf(differences[0], 0, 0) * 2 ** j,
    );
    return likely * this.chain.reach(this.run.heap, at + this.chainAt, side, j);
  }

  private noteDoubt(at: number, doubt: number): void {
    const size = Math.abs(this.dy[0]) + Math.abs(this.du[0] * Math.min(1, Math.abs(this.run.heap[at + FILTER.gain])));
    if (Math.abs(doubt) > NOTICEABLE * size && Math.abs(doubt) < Infinity) this.run.heap[at + FILTER.unsure] = 1;
  }

  /** Finishes a step whose input or output is not what the equation had. `solved` if it was solved in that step. */
  private force(at: number, u: number, y: number, solved: boolean): void {
    const { heap } = this.run;
    const chain = at + this.chainAt;
    const gain = heap[chain + this.chain.at.gain];
    const free = this.chain.known(heap, chain) + gain * u;
    const noted = solved ? y - heap[at + FILTER.output] - gain * (u - heap[at + FILTER.input]) : NaN;
    const seen = Math.abs(y - free) > roundingOf(y, 0, 0) ? y - free : 0;
    this.chain.advance(heap, chain, u, free);
    // A change in the latest sample alone changes every difference by as much.
    this.chain.addPast(heap, chain, this.du.fill(0), this.dy.fill(Number.isNaN(noted) ? seen : noted), 1);
  }

  /** Makes the state from the past, with new weights if the coefficients have changed. */
  private rebuild(base: number, at: number, y: number, yStride: number, u: number, uStride: number, anew: boolean) {
    const { heap } = this.run;
    const { du, dy, errors } = this;
    let doubt = 0;
    const chain = at + this.chainAt;
    const [state, order] = [chain + this.chain.at.state, heap[chain + this.chain.at.order]];
    if (Number.isNaN(heap[at + FILTER.step])) heap[at + FILTER.step] = this.stepOf(base, OWN.olderSteps);
    if (!anew) {
      this.readSamples(du, base, u, uStride);
      this.readSamples(dy, base, y, yStride, this.chain.outputTerms(heap, chain, du[0]));
      this.chain.readPast(heap, chain, du, dy, errors);
      for (let j = 1; j < order; j++) doubt -= errors[j] * this.chain.reach(heap, chain, this.chain.at.rho, j);
      // What the differences cannot tell stays in the state.
      this.chain.addPast(heap, chain, du, dy, -1);
    }
    const step = this.sampled ? undefined : heap[at + FILTER.step];
    if (heap[at + FILTER.changed] === 1 && !this.chain.weigh(heap, chain, at + FILTER.given, step)) return false;
    heap[at + FILTER.changed] = 0;
    if (anew || order !== heap[chain + this.chain.at.order]) heap.fill(0, state, state + this.size);
    this.chain.addPast(heap, chain, du, dy, 1);
    if (!anew) {
      for (let j = 1; j < order; j++) doubt += errors[j] * this.chain.reach(heap, chain, this.chain.at.rho, j);
      this.noteDoubt(at, doubt);
      return true;
    }
    if (!(heap[at + FILTER.forced] > 0)) heap[at + FILTER.forced] = 0;
    if (dy.every((difference, j) => j === 0 || difference === 0))
      heap[at + FILTER.rise] = this.chain.riseFromRest(heap, chain, du, dy[0]);
    return true;
  }

  /** The differences at the last step. A signal with no past stands for its own. Gives the first order that is noise. */
  private readSamples(row: Float64Array, base: number, signal: number, stride: number, terms = 0): number {
    const { heap } = this.run;
    for (let k = 0, newer = heap[signal]; k < this.size; newer = row[k++]) {
      const sample = heap[signal + (k + 1) * stride];
      row[k] = Number.isNaN(sample) ? newer : sample;
    }
    const time = heap[this.ownClock ? base + OWN.time : SHARED_TIME];
    return takeDifferences(row, this.size, time / this.stepOf(base, OWN.step), terms);
  }

  /** The differences of a history `back` steps before the start. Without one, the past is what the samples hold. */
  private readHistory(row: Float64Array, base: number, signal: number, stride: number, back: number): void {
    const { heap, histories } = this.run;
    const step = this.stepOf(base, OWN.step);
    const start = heap[this.ownClock ? base + OWN.time : SHARED_TIME];
    const history = (time: number): number => {
      try {
        return histories.valueAt(signal, time);
      } catch (error) {
        if (error instanceof Fault) return NaN;
        throw error;
      }
    };
    // A history that names a variable may have changed since the samples were taken from it.
    const holds = history(start - step) === heap[signal + stride];
    for (let k = 0; k < this.size; k++) {
      const sample = k + back === 0 && holds ? history(start) : heap[signal + Math.max(1, k + back) * stride];
      row[k] = Number.isNaN(sample) && back > 0 ? heap[signal] : sample;
    }
    const varies = takeDifferences(row, this.size, start / step) > 1 || history(start - 1e6 * step) !== row[0];
    if (holds && varies) refineDifferences(row, history, start - back * step, step);
  }

  /** `row` came from samples, of which all but the latest are the history whose differences lie at `start`. */
  private continueHistory(row: Float64Array, start: number): void {
    const { heap } = this.run;
    const jump = row[0] - heap[start];
    if (Number.isNaN(jump)) return;
    // A wave may start from zero, so its slope and its bend must tell how large it is.
    const size = Math.abs(heap[start]) + Math.min(1e6 * Math.abs(heap[start + 1]), this.swingOf(start));
    const counts = Math.abs(jump) > SAME_CURVE * size;
    for (let j = 1; j < this.size; j++) row[j] = heap[start + j] + (counts ? jump : 0);
  }

  private swingOf(start: number): number {
    const { heap } = this.run;
    return this.size > 3 ? Math.sqrt(Math.abs(heap[start + 1] ** 3 / heap[start + 3])) || 0 : Infinity;
  }
}
