// Runs the transfer functions that need a chain. In MODELS their state is the past of their input and output, which any
// statement may change. So before each step the chain catches up with whatever became of the last one.
import { Chain } from "./chain.ts";
import { roundingOf } from "./differences.ts";
import { PastReader, type Run } from "./filter-past.ts";
import { OWN } from "./header.ts";

/** The slots of a filter, from its address on. The coefficients and the chain follow. */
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
  /** For how many steps in a row something else has set the output. */
  forced: 8,
  /** The step, if the next one of that length needs only `Chain.advance` with no twist, unless it is disturbed. */
  plain: 9,
  /** Set once the state has been made from a past that rounding leaves open. */
  unsure: 10,
  given: 11,
} as const;

/** A doubt above this share of the output is worth a warning. */
const NOTICEABLE = 1e-5;

/**
 * Serves all filters of one kind. Its methods take the base of the instance, the address of the filter, and for the
 * output and the input the address of the present value and the distance from one sample to the one before.
 */
export class Filter {
  readonly slots: number;
  /** Where α, β and the state of the chain begin. */
  readonly rows: number[];
  private readonly chain: Chain;
  private readonly past: PastReader;
  private readonly chainAt: number;
  private readonly du: Float64Array;
  private readonly dy: Float64Array;
  private readonly errors: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly size: number,
    private readonly sampled: boolean,
    ownClock: boolean,
  ) {
    this.chain = new Chain(size);
    this.past = new PastReader(run, size, ownClock);
    this.chainAt = FILTER.given + 2 * size + 2;
    this.rows = [this.chain.at.alpha, this.chain.at.beta, this.chain.at.state].map((row) => this.chainAt + row);
    this.slots = this.chainAt + this.chain.at.end;
    [this.du, this.dy, this.errors] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** Sets `known`, `gain` and `rise` for this step. Gives false if the equation cannot be solved for its output. */
  prepare(base: number, at: number, y: number, yStride: number, u: number, uStride: number, first: boolean): boolean {
    const { heap } = this.run;
    const chain = at + this.chainAt;
    const step = this.past.stepOf(base, OWN.step);
    const time = this.past.timeOf(base);
    const ready = heap[at + FILTER.time];
    const follows = ready === this.past.previousTimeOf(base);
    const untouched = heap[y + yStride] === heap[at + FILTER.output] && heap[u + uStride] === heap[at + FILTER.input];
    let anew = false;
    if (follows && untouched) {
      this.chain.advance(heap, chain, heap[u + uStride], heap[y + yStride]);
      heap[at + FILTER.forced] = 0;
    } else if (Number.isNaN(ready)) {
      this.past.readStart(this.du, base, u, uStride, first);
      this.past.readStart(this.dy, base, y, yStride, first);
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

  /** Takes in the steps since the last that it solved. Gives true if it must start from the past in `du` and `dy`. */
  private catchUp(base: number, at: number, y: number, yStride: number, u: number, uStride: number, follows: boolean) {
    const { heap } = this.run;
    const time = this.past.timeOf(base);
    const missed = follows
      ? 0
      : Math.round((time - heap[at + FILTER.time]) / this.past.stepOf(base, OWN.olderSteps)) - 1;
    const forced = heap[at + FILTER.forced];
    this.past.readSamples(this.du, base, u, uStride);
    const flat = this.past.readSamples(this.dy, base, y, yStride) === 1;
    const setElsewhere = heap[y + yStride * (missed + 1)] !== heap[at + FILTER.output];
    const run = setElsewhere ? forced + missed + 1 : missed;
    heap[at + FILTER.forced] = run;
    if ((flat && run > 0) || !(run < this.size && missed >= 0)) {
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
    if (Number.isNaN(heap[at + FILTER.step])) heap[at + FILTER.step] = this.past.stepOf(base, OWN.olderSteps);
    if (!anew) {
      this.past.readSamples(du, base, u, uStride);
      this.past.readSamples(dy, base, y, yStride, this.chain.outputTerms(heap, chain, du[0]));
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
}
