// Turns failures into calls of the host, and lets many stores share one check for overflow. The run then goes on for a
// little beyond an overflow. So a failure first looks for one among the unchecked stores, and undoes what came after it.
import { cellIn, realArea } from "../builder.ts";
import { cellOf, evaluate, type ValueOf } from "../compute.ts";
import type { Address, Body, Cells, Failure, If, Statement, Store, Value, Variable } from "../form.ts";
import { load } from "../values.ts";
import { forEachNode, forEachOperand, forEachStatement, mayMeet, someStatement, withBodies } from "../walk.ts";
import { MOST_WATCHED, Witnesses } from "./witnesses.ts";

/** The latest of the stores since the last check: one that may have overflowed, or one whose cell's old value was saved. */
interface Trail {
  address: Address;
  overflow?: Failure;
  saved?: Address;
  before?: Trail;
}

const MOST_SAVED = 32;
const MOST_READ = 120;

function cellsOf({ area }: Address): Cells {
  return area.cells as Cells;
}

/** Throws. */
function raise(latest: Trail | undefined, own: Failure | undefined, variables: ValueOf): void {
  const trail: Trail[] = [];
  for (let each = latest; each; each = each.before) trail.push(each);
  const read = (address: Address): number => cellsOf(address)[cellOf(address, variables)];
  // From the latest store back, each finds in its cell the value that it stored.
  const undone = new Map<number, number>();
  const keyOf = (address: Address): number => cellsOf(address).byteOffset + 8 * cellOf(address, variables);
  let first: { at: number; value: number } | undefined;
  for (const [at, { address, overflow, saved }] of trail.entries()) {
    const value = undone.get(keyOf(address)) ?? read(address);
    if (overflow && !Number.isFinite(value)) first = { at, value };
    if (saved) undone.set(keyOf(address), read(saved));
  }
  for (const { address, saved } of first ? trail.slice(0, first.at + 1) : [])
    if (saved) cellsOf(address)[cellOf(address, variables)] = read(saved);
  const failure = (first ? trail[first.at].overflow : own) as Failure;
  failure.raise(...(first ? [first.value] : []), ...failure.args.map((arg) => evaluate(arg, variables)));
}

/** Only the variables that the host needs are passed to it. It reads the rest from memory. */
function failing(test: Value, trail: Trail | undefined, own?: Failure): Statement {
  const needed = new Set<Variable>();
  const note = (value: Value | undefined): void =>
    value && forEachNode(value, (node) => node.op === "variable" && needed.add(node));
  for (let each = trail; each; each = each.before) {
    note(each.address.base);
    note(each.address.index);
    each.overflow?.args.forEach(note);
  }
  own?.args.forEach(note);
  const args = [...needed];
  const routine = (...values: number[]): void => raise(trail, own, (variable) => values[args.indexOf(variable)]);
  return { kind: "if", test, rare: true, yes: [{ kind: "host", routine, args, final: true }], no: [] };
}

const isPlain = ({ kind }: Statement): boolean =>
  kind === "set" || kind === "store" || kind === "fail" || kind === "if" || kind === "group";

class Checker {
  readonly lowered: Statement[] = [];
  private witnesses = new Witnesses();
  private read: Address[] = [];
  private savedCount = 0;
  private trail: Trail | undefined;

  /** `outer` holds the stores of the enclosing body, which checks them itself. */
  constructor(
    private readonly spare: Address,
    private readonly outer?: Trail,
  ) {
    this.trail = outer;
  }

  run(body: Body): Body {
    this.take(body);
    this.check();
    return this.lowered;
  }

  private take(body: Body): void {
    for (const statement of body) {
      if (statement.kind === "group") this.take(statement.body);
      else if (statement.kind === "store") this.store(statement);
      else if (statement.kind === "fail") this.lowered.push(failing(statement.test, this.trail, statement));
      else if (statement.kind === "set") {
        this.noteReads(statement.value);
        if (!statement.variable.mutable) this.witnesses.defined(statement.variable, statement.value);
        this.lowered.push(statement);
      } else if (statement.kind === "if" && this.canPass(statement)) this.branch(statement);
      else {
        this.check();
        this.lowered.push(withBodies(statement, (inner) => new Checker(this.spare, this.outer).run(inner)));
      }
    }
  }

  /** Whether the unchecked stores can wait until after it. */
  private canPass({ yes, no }: If): boolean {
    const disturbs = (each: Statement): boolean => !isPlain(each) || (each.kind === "store" && this.isNeeded(each));
    return this.witnesses.count > 0 && !someStatement(yes, disturbs) && !someStatement(no, disturbs);
  }

  private branch(statement: If): void {
    const spare = { ...this.spare, offset: this.spare.offset + this.savedCount };
    this.lowered.push(withBodies(statement, (inner) => new Checker(spare, this.trail).run(inner)));
    forEachStatement([statement], (each) => forEachOperand(each, (value) => this.noteReads(value)));
  }

  private noteReads(value: Value): void {
    if (value.op === "load") this.read.push(value.address);
  }

  /** Whether a failure could need what the cell holds now. */
  private isNeeded({ address, shown }: Store): boolean {
    for (let each = this.trail; each !== this.outer; each = each?.before)
      if (each && mayMeet(each.address, address)) return true;
    return shown === true && this.read.some((other) => mayMeet(other, address));
  }

  private store(statement: Store): void {
    const { address, second, value, overflow } = statement;
    if (
      this.savedCount + this.spare.offset >= MOST_SAVED ||
      this.witnesses.count === MOST_WATCHED ||
      this.read.length > MOST_READ
    )
      this.check(true);
    let saved: Address | undefined;
    if ((overflow || this.witnesses.count > 0) && this.isNeeded(statement)) {
      saved = { ...this.spare, offset: this.spare.offset + this.savedCount++ };
      this.spare.area.length = Math.max(this.spare.area.length, saved.offset + 1);
      this.lowered.push({ kind: "store", address: saved, value: load(address) });
    }
    this.lowered.push({ kind: "store", address, second, value });
    this.witnesses.overwritten(address);
    if (overflow) this.witnesses.watch(value, address);
    if (overflow || saved) this.trail = { address, overflow, saved, before: this.trail };
  }

  /** `amid` a statement, the cells that it has read so far may still be shown. */
  private check(amid = false): void {
    if (this.witnesses.count > 0) this.lowered.push(failing(this.witnesses.test(), this.trail));
    this.witnesses = new Witnesses();
    this.read = amid ? this.read.slice(-8) : [];
    this.savedCount = 0;
    this.trail = this.outer;
  }
}

/** It also drops the groups. */
export function lowerChecks(body: Body): Body {
  return new Checker(cellIn(realArea(0))).run(body);
}
