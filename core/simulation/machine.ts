import { warningAt } from "../language/diagnostic.ts";
import { placeOf } from "../language/source.ts";
import type { Node } from "../language/syntax.ts";
import { withBuiltIns } from "./built-in/library.ts";
import { Classes } from "./compile/classes.ts";
import { Unit } from "./compile/unit.ts";
import type { EngineOptions } from "./engine-types.ts";
import type { ForeignLibrary } from "./foreign.ts";
import { Instances, pathOf, timeOf } from "./instances.ts";
import type { DelayLine } from "./runtime/delay-line.ts";
import type { Problem, Site } from "./runtime/fault.ts";
import { Filter } from "./runtime/filter.ts";
import { VIEW_COUNT } from "./runtime/header.ts";
import { Histories } from "./runtime/histories.ts";
import { Listing } from "./runtime/listing.ts";
import { RandomSequence } from "./runtime/random.ts";
import { SummedClock } from "./runtime/summed-clock.ts";

/** Room for instances that are made during the run. The system gives memory only to the pages that are touched. */
const LATE_SLOTS = 2 ** 26;

/** All that one run's compiler and generated code share. */
export class Machine {
  /** Empty until everything that can be laid out beforehand has been. */
  heap: Float64Array = new Float64Array(0);
  /** Some USE makes its instances during the run. */
  growing = false;
  /** Calls of users' functions and procedures that have been written in place. */
  expansions = 0;
  /** How many statements the compiler is inside. */
  depth = 0;
  /** The room in all delay lines, in samples. */
  samples = 0;
  onStatement: ((site: Site, base: number, values: number[]) => void) | undefined;
  readonly debugging: boolean;
  readonly classes = new Classes(this);
  readonly instances = new Instances(this);
  readonly histories = new Histories();
  readonly lines: DelayLine[] = [];
  readonly random = new RandomSequence();
  readonly atpClock: SummedClock | undefined;
  readonly listing: Listing;
  readonly foreign: ForeignLibrary;
  private unit: Unit | undefined;
  private readonly warned = new Set<Node>();
  private readonly filters = new Map<string, Filter>();
  private readonly views: Float64Array[] = [];

  constructor(
    readonly options: EngineOptions,
    path: string,
  ) {
    this.debugging = options.environment.onStatement !== undefined;
    this.atpClock = options.atpClock ? new SummedClock(options.dt) : undefined;
    this.listing = new Listing(options.environment);
    this.foreign = withBuiltIns(options, path, this.random);
  }

  filterFor(order: number, sampled: boolean, ownClock: boolean): Filter {
    const key = `${order} ${sampled} ${ownClock}`;
    if (!this.filters.has(key)) this.filters.set(key, new Filter(this, order, sampled, ownClock));
    return this.filters.get(key) as Filter;
  }

  /** Warns of something at `node` in the instance at `base`, or in all of them, unless that has been done before. */
  warnOnce(node: Node, base: number | undefined, problem: () => Problem): void {
    if (this.warned.has(node)) return;
    this.warned.add(node);
    const { code, message, hint } = problem();
    const instance = base === undefined ? undefined : this.instances.at(base);
    const runtime = instance && { instance: pathOf(instance), time: timeOf(instance, this.heap), values: [] };
    this.options.environment.warn?.({
      ...warningAt(placeOf(node.span), code, message, hint),
      ...(runtime && { runtime }),
    });
  }

  /** Classes that are compiled together share a unit, so that they can call one another by name. */
  openUnit(): Unit {
    if (!this.unit || this.unit.isLinked) this.unit = new Unit(this);
    return this.unit;
  }

  allocate(size: number): void {
    const length = size + (this.growing ? LATE_SLOTS : 0);
    this.heap = new Float64Array(new ArrayBuffer(8 * (length + VIEW_COUNT)), 0, length).fill(NaN, 0, size);
  }

  /**
   * The heap from `offset` on. All views have the same length, so `V0[o]`, `V1[o]` ... share one bounds check where
   * `S[o]`, `S[o+1]` ... would each need their own.
   */
  view(offset: number): Float64Array {
    this.views[offset] ??= new Float64Array(this.heap.buffer, 8 * offset, this.heap.length);
    return this.views[offset];
  }
}
