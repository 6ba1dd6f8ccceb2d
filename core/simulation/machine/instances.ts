import type { Use } from "../../language/syntax.ts";
import { LIMITS } from "../../limits.ts";
import { OWN, SHARED_SIZE, SHARED_TIME, STARTED } from "../runtime/header.ts";
import type { Placement } from "./model-class.ts";
import { type ModelClass, tooMany } from "./model-class.ts";
import { refuse } from "./refuse.ts";

export interface Instance {
  model: ModelClass;
  base: number;
  /** As in a RECORD path: `relay`, `phase[2]`. Empty for the outermost model. */
  name: string;
  /** Absent for the outermost model and for components. */
  parent?: Instance;
}

interface LateOrigin {
  use: Use;
  index: number;
  callerBase: number;
}

export function pathOf(instance: Instance | undefined): string {
  const names: string[] = [];
  for (let at = instance; at; at = at.parent) if (at.name) names.unshift(at.name);
  return names.join(".");
}

export function timeOf(instance: Instance | undefined, heap: Float64Array): number {
  return heap[instance?.model.ownClock ? instance.base + OWN.time : SHARED_TIME];
}

function named(use: Use, index: number, parent: Instance, model: ModelClass, base: number): Instance {
  return { model, base, name: use.index ? `${use.instance.text}[${index}]` : use.instance.text, parent };
}

/** The instance of a USE with this index, if there is room for it or it has been made. */
export function childOf(parent: Instance, placement: Placement, index: number): Instance | undefined {
  if (placement.kind === "late") {
    const found = placement.instances.get(parent.base)?.get(index);
    return found && named(placement.use, index, parent, found.model, found.base);
  }
  const { use, model, offset, low, count } = placement;
  const fits = index >= low && index < low + count;
  return fits ? named(use, index, parent, model, parent.base + offset + (index - low) * model.size) : undefined;
}

/** The tree of a run's instances. It is worked out from the layout when asked for; the generated code knows only bases. */
export class Instances {
  /** The outermost model, then the components. */
  readonly roots: Instance[] = [];
  size = SHARED_SIZE;
  private arrayElements = 0;
  private count = 0;
  /** In order of their bases. */
  private readonly late: (LateOrigin & { model: ModelClass; base: number })[] = [];

  constructor(private readonly machine: { readonly heap: Float64Array; readonly growing: boolean }) {}

  /** Gives the base of a new block. */
  reserve(model: ModelClass, use: Use): number {
    this.arrayElements += model.arrayElements;
    this.count += model.instances - (model.traits.driver ? 1 : 0);
    if (this.arrayElements > LIMITS.elements) refuse(use, "limit-elements", tooMany("array elements"));
    if (this.count > LIMITS.elements) refuse(use, "limit-elements", tooMany("instances"));
    this.size += model.size;
    return this.size - model.size;
  }

  addLate(model: ModelClass, origin: LateOrigin): number {
    const base = this.reserve(model, origin.use);
    if (this.size > this.machine.heap.length) {
      refuse(
        origin.use,
        "limit-memory",
        "The instances made during this run need more than 512 MB, which is the limit.",
      );
    }
    this.machine.heap.fill(NaN, base, this.size);
    this.late.push({ ...origin, model, base });
    return base;
  }

  /** Tells each class that has a single instance where that lies. */
  findSoleInstances(outermost: readonly { model: ModelClass; base: number }[]): void {
    const shared = new Set<ModelClass>();
    const visit = (model: ModelClass, base: number | undefined): void => {
      if (shared.has(model)) return;
      // A USE that makes its instances during the run may choose any class that keeps its own time.
      const sole = base !== undefined && model.soleBase === undefined && !(this.machine.growing && model.ownClock);
      model.soleBase = sole ? base : undefined;
      if (!sole) shared.add(model);
      for (const placement of model.placements.values()) {
        if (placement.kind === "embedded")
          visit(placement.model, sole && placement.count === 1 ? base + placement.offset : undefined);
      }
    };
    for (const { model, base } of outermost) visit(model, base);
  }

  hasStarted({ base }: Instance): boolean {
    return !Number.isNaN(this.machine.heap[base + STARTED]);
  }

  children(parent: Instance): Instance[] {
    return [...parent.model.placements.values()]
      .flatMap((placement) => {
        const indices =
          placement.kind === "late"
            ? [...(placement.instances.get(parent.base)?.keys() ?? [])].sort((a, b) => a - b)
            : Array.from({ length: placement.count }, (_, k) => placement.low + k);
        return indices.map((index) => childOf(parent, placement, index) as Instance);
      })
      .filter((child) => this.hasStarted(child));
  }

  /** The instance whose block begins at `base`. */
  at(base: number): Instance | undefined {
    const holds = (outer: { model: ModelClass; base: number }): boolean =>
      base >= outer.base && base < outer.base + outer.model.size;
    const late = this.late.find(holds);
    const caller = late && this.at(late.callerBase);
    let found = late && caller ? named(late.use, late.index, caller, late.model, late.base) : this.roots.find(holds);
    while (found && found.base !== base) {
      const parent: Instance = found;
      found = undefined;
      for (const placement of parent.model.placements.values()) {
        if (placement.kind === "late") continue;
        const position = Math.floor((base - parent.base - placement.offset) / placement.model.size);
        found ??= childOf(parent, placement, placement.low + position);
      }
    }
    return found;
  }

  /** Copies an instance with all that lies inside it. The result puts the copy back, as often as it is called. */
  save(model: ModelClass, base: number): () => void {
    const { heap } = this.machine;
    const blocks = (): { base: number; end: number }[] => {
      const found = [{ base, end: base + model.size }];
      // A caller is made before its callees, so one pass finds them all.
      for (const late of this.late) {
        const inside = found.some((block) => late.callerBase >= block.base && late.callerBase < block.end);
        if (inside) found.push({ base: late.base, end: late.base + late.model.size });
      }
      return found;
    };
    const copies = new Map(blocks().map((block) => [block.base, heap.slice(block.base, block.end)]));
    return () => {
      for (const block of blocks()) {
        const copy = copies.get(block.base);
        if (copy) heap.set(copy, block.base);
        else heap.fill(NaN, block.base, block.end);
      }
    };
  }
}
