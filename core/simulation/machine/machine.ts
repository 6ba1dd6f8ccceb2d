import { realArea } from "../../ir/builder.ts";
import type { Routine } from "../../ir/form.ts";
import { warningAt } from "../../language/diagnostic.ts";
import { placeOf } from "../../language/source.ts";
import type { Node } from "../../language/syntax.ts";
import { Linker } from "../../wasm/linker.ts";
import type { Memory } from "../../wasm/memory.ts";
import { withBuiltIns } from "../built-in/library.ts";
import type { EngineOptions } from "../engine-types.ts";
import type { ForeignLibrary } from "../foreign.ts";
import { DelayLines } from "../runtime/delay-line.ts";
import type { Problem } from "../runtime/fault.ts";
import { Histories } from "../runtime/histories.ts";
import { RandomSequence } from "../runtime/random.ts";
import { SummedClock } from "../runtime/summed-clock.ts";
import { Instances, pathOf, timeOf } from "./instances.ts";
import { Listing } from "./listing.ts";
import { type Site, Sites } from "./sites.ts";

/** Room for instances that are made during the run. The system gives memory only to the pages that are touched. */
const LATE_SLOTS = 2 ** 26;

/** All that one run's compiler and generated code share. */
export class Machine {
  /** Empty until everything that can be laid out beforehand has been. */
  heap: Float64Array = new Float64Array(0);
  /** The same, for generated code. */
  readonly area = realArea(0);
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
  readonly instances = new Instances(this);
  readonly histories = new Histories();
  readonly sites = new Sites();
  readonly lines = new DelayLines();
  readonly linker: Linker;
  readonly memory: Memory;
  readonly random = new RandomSequence();
  readonly atpClock: SummedClock | undefined;
  readonly listing: Listing;
  readonly foreign: ForeignLibrary;

  private readonly warned = new Set<Node>();

  private readonly routines: Routine[] = [];
  private readonly shared = new Map<unknown, unknown>();

  constructor(
    readonly options: EngineOptions,
    path: string,
  ) {
    this.linker = options.linker ?? new Linker(path, options.environment.mostMemory);
    this.memory = this.linker.memory;
    this.debugging = options.environment.onStatement !== undefined;
    this.atpClock = options.atpClock ? new SummedClock(options.dt) : undefined;
    this.listing = new Listing(options.environment);
    this.foreign = withBuiltIns(options, path, this.random);
  }

  /** One object for each key, so that code which uses it stays alike and can be rolled. */
  share<Shared>(key: unknown, make: () => Shared): Shared {
    if (!this.shared.has(key)) this.shared.set(key, make());
    return this.shared.get(key) as Shared;
  }

  /** Gives the number by which `callRoutine` finds it. */
  addRoutine(routine: Routine): number {
    return this.routines.push(routine) - 1;
  }

  readonly callRoutine: Routine = (number, ...args) => this.routines[number](...args);

  readonly pause: Routine = (site, base, ...values) => this.onStatement?.(this.sites.at(site), base, values);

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

  allocate(size: number): void {
    this.area.length =
      size + (this.growing ? Math.min(LATE_SLOTS, Math.max(0, Math.floor((this.memory.room - size) / 2))) : 0);
    this.heap = (this.memory.cellsOf(this.area) as Float64Array).fill(NaN, 0, size);
  }
}
