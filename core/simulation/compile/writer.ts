import { Builder } from "../../ir/builder.ts";
import type { Address, Body, Label, Procedure, Routine, Value } from "../../ir/form.ts";
import { integer, literal, load, moved, NOT_A_NUMBER, variable } from "../../ir/values.ts";
import { Assigned } from "../machine/assigned.ts";
import type { Machine } from "../machine/machine.ts";
import type { ModelClass } from "../machine/model-class.ts";

/** The base of the instance whose code this is, and that of a callee which was made during the run. */
export const OWN_BASE = variable("int");
export const CALLEE_BASE = variable("int");

export const UNASSIGNED = NOT_A_NUMBER;

/** Writes the code of a class, and keeps track of the slots that are sure to hold a number. */
export class Writer extends Builder {
  /** While set, it hears of every slot that is read. */
  onLoad: ((slot: Address) => void) | undefined;
  /** While set, slots read as the constants that it gives. */
  present: ((slot: Address) => number) | undefined;
  /** While set, a fault leaves this block, and does not end the run. */
  recovery: Label | undefined;

  constructor(
    readonly machine: Machine,
    readonly owner: ModelClass,
    readonly assigned = new Assigned(),
  ) {
    super();
  }

  override load(slot: Address): Value {
    this.onLoad?.(slot);
    return this.present && !slot.index ? literal(this.present(slot)) : super.load(slot);
  }

  /** Of an array outside the heap, whose values have not been checked for overflow. */
  read(cell: Address): Value {
    return this.temporary(load(cell), {});
  }

  protected override conditional(write: () => void): Body {
    return this.collect(() => this.assigned.tentatively(write));
  }

  /** Writes code that is thrown away, for what the writing finds out. */
  discard(write: () => void): void {
    this.conditional(write);
  }

  /** Runs `recover` if `write`'s code fails. Gives the marks that `write` added to `assigned`, which are taken back. */
  attempt(write: () => void, recover: () => void): number[] {
    const outer = this.recovery;
    let marks: number[] = [];
    this.block((end) => {
      this.block((failed) => {
        this.recovery = failed;
        marks = this.assigned.tentatively(write);
        this.recovery = outer;
        this.leave(end);
      });
      recover();
    });
    return marks;
  }

  /** Calls a routine that belongs to this one place. The code names it by a number, so it can still be rolled. */
  consult(routine: Routine, ...args: Value[]): Value {
    return this.ask("real", this.machine.callRoutine, [integer(this.machine.addRoutine(routine)), ...args]);
  }

  fill(from: Address, count: number, value: Value): void {
    this.repeat(literal(count), (index) => this.store(moved(from, index), value));
  }

  procedure(write: () => void, more: Partial<Procedure> = {}): Procedure {
    const { owner } = this;
    return {
      bases: [OWN_BASE],
      parameters: [],
      hot: false,
      soleBase: () => owner.soleBase,
      body: this.collect(write),
      ...more,
    };
  }
}
