// Makes a loop do two passes at a time, on pairs. Such a double pass stores nothing until it knows that neither half fails
// or takes a rare branch. If one does, the plain loop takes over from there, as it does for an odd last pass.

import { Builder } from "../builder.ts";
import { cellOf, evaluate } from "../compute.ts";
import type { Address, Body, For, Statement, Value, Variable } from "../form.ts";
import { add, and, anyOf, integer, is, not, operation, select, variable } from "../values.ts";
import { forEachNode, Rewriter, sizeOfBody, someStatement, withBodies } from "../walk.ts";
import { areAlike, areIndependent, type Column, isScattered, storesOf, writeLoads } from "./columns.ts";
import { MOST_WATCHED, Witnesses } from "./witnesses.ts";

const FEWEST_PASSES = 8;
/** Every address of every pass is worked out, to see that the passes are independent. */
const MOST_CHECKED = 4e6;
/** With more, the values that wait to be stored no longer fit in the registers. */
const MOST_STORES = 40;
const LARGEST_BODY = 1200;

/**
 * What pairs cost, in operations saved: a cell that has to be gathered or scattered, and a choice, which in plain code is
 * a branch that the processor foresees.
 */
const GATHER_COST = 1;
const CHOICE_COST = 4;

const UNFIT = new Error("This loop cannot work on pairs.");

/** Gives the ints of one half of a double pass. */
class Half extends Rewriter {
  readonly ints = new Map<Value, Value>();

  override value(value: Value): Value {
    return this.ints.get(value) ?? super.value(value);
  }
}

class Vectoriser {
  readonly code = new Builder();
  private readonly halves = [new Half(), new Half()];
  private readonly definitions = new Map<Value, Value>();
  private readonly pairs = new Map<Value, Value>();
  private readonly columns: Column[] = [];
  private readonly doubts: Value[] = [];
  private witnesses = new Witnesses();
  private saving = 0;

  constructor(
    private readonly loop: For,
    private readonly count: number,
  ) {}

  /** The body of the double pass that begins at `first`. It leaves by `end` if it has doubts. */
  write(first: Variable, end: object): void {
    const { code, columns, halves, loop } = this;
    halves[0].ints.set(loop.index, code.temporary(first, loop.index));
    halves[1].ints.set(loop.index, code.temporary(add(first, integer(1)), loop.index));
    this.take(loop.body);
    if (columns.filter(({ stored }) => stored).length > MOST_STORES || !areIndependent(columns)) throw UNFIT;
    const accesses = columns
      .filter(isScattered)
      .reduce((sum, { loaded, stored }) => sum + Number(!!loaded) + Number(!!stored), 0);
    if (this.saving <= GATHER_COST * accesses) throw UNFIT;

    writeLoads(columns);
    if (this.witnesses.count > 0) this.doubts.push(this.witnesses.test());
    if (this.doubts.length > 0) code.seldom(operation("any", "test", [anyOf(this.doubts)]), () => code.leave(end));
    for (const store of storesOf(columns)) code.add(store);
  }

  /** `guard` is the mask under which the statements count. */
  private take(body: Body, guard?: Value): void {
    const { code } = this;
    const guarded = (test: Value): Value => code.atom(guard ? and(guard, test) : test);
    for (const statement of body) {
      if (statement.kind === "group") this.take(statement.body, guard);
      else if (statement.kind === "fail") this.doubts.push(guarded(this.pair(statement.test)));
      else if (statement.kind === "set") this.set(statement.variable, statement.value, guard);
      else if (statement.kind === "store") {
        const column = this.columnOf(statement.address);
        const value = code.atom(this.pair(statement.value));
        if (!column.second) throw UNFIT;
        column.value = guard ? code.atom(select(guard, value, this.read(column))) : value;
        column.stored = true;
        if (guard) this.saving -= CHOICE_COST;
        if (statement.overflow) this.watch(value, column.address);
      } else if (statement.kind === "if") {
        const test = code.atom(this.pair(statement.test));
        if (statement.rare) this.doubts.push(guarded(test));
        else this.take(statement.yes, guarded(test));
        if (statement.no.length > 0) this.take(statement.no, statement.rare ? guard : guarded(not(test)));
      } else throw UNFIT;
    }
  }

  private watch(value: Value, address: Address): void {
    if (this.witnesses.count === MOST_WATCHED) {
      this.doubts.push(this.witnesses.test());
      this.witnesses = new Witnesses();
    }
    this.witnesses.watch(value, address);
  }

  private set(target: Variable, written: Value, guard?: Value): void {
    // A mutable variable may carry a value from pass to pass.
    if (target.mutable || (guard && target.type === "int")) throw UNFIT;
    if (target.type === "int") {
      this.requireKnown(written);
      this.definitions.set(target, written);
      for (const half of this.halves) half.ints.set(target, this.code.temporary(half.value(written), target));
      return;
    }
    const value = this.pair(written);
    const held = this.code.atom(value);
    this.witnesses.defined(held, value);
    this.pairs.set(target, held);
  }

  /** An int must follow from the pass alone. */
  private requireKnown(value: Value): void {
    forEachNode(value, (node) => {
      const isKnown =
        node.op === "variable"
          ? node === this.loop.index || this.definitions.has(node)
          : node.op !== "load" || node.address.area.fixed;
      if (!isKnown) throw UNFIT;
    });
  }

  private pair(value: Value): Value {
    const type = value.type === "test" ? "mask" : "pair";
    if (value.type === "int" || value.op === "apply") throw UNFIT;
    if (value.op === "constant") return operation("splat", type, [value]);
    if (value.op === "variable") return this.pairs.get(value) ?? operation("splat", type, [value]);
    if (value.op === "load") return this.read(this.columnOf(value.address));
    const args = value.args.map((arg) => this.pair(arg));
    this.saving += value.op === "select" ? -CHOICE_COST : 1;
    return operation(value.op, type, args);
  }

  private read(column: Column): Value {
    if (column.value) return column.value;
    column.loaded = { target: variable("pair"), statements: [] };
    this.code.add({ kind: "group", body: column.loaded.statements });
    column.value = column.loaded.target;
    return column.value;
  }

  private columnOf(written: Address): Column {
    if (written.area.type !== "real") throw UNFIT;
    if (written.index) this.requireKnown(written.index);
    const at =
      (pass: number) =>
      (each: Variable): number =>
        each === this.loop.index ? pass : evaluate(this.definitions.get(each) ?? integer(0), at(pass));
    const cells = Array.from({ length: this.count }, (_, pass) => cellOf(written, at(pass)));
    const known = this.columns.find(
      (other) => areAlike(other.address, written) && other.cells.every((cell, k) => cell === cells[k]),
    );
    if (known) return known;
    const [address, other] = this.halves.map((half) => half.place(written));
    const stride = cells[1] - cells[0];
    const isEven = stride >= 0 && cells.every((cell, k) => cell === cells[0] + k * stride);
    const second = !isEven ? other : stride > 0 ? { ...address, offset: address.offset + stride } : undefined;
    return this.columns[this.columns.push({ address, second, cells }) - 1];
  }
}

function inPairs(loop: For): Body {
  const [count, size] = [loop.count.constant ?? 0, sizeOfBody(loop.body)];
  if (count < FEWEST_PASSES || size > LARGEST_BODY || count * size > MOST_CHECKED) return [loop];
  const vectoriser = new Vectoriser(loop, count);
  const { code } = vectoriser;
  try {
    return code.collect(() => {
      const next = code.mutable(integer(0));
      code.loop((end) => {
        vectoriser.write(next, end);
        code.set(next, add(next, integer(2)));
        code.leaveIf(is(next, ">=", count - 1), end);
      });
      code.add({ ...loop, start: next });
    });
  } catch (error) {
    if (error === UNFIT) return [loop];
    throw error;
  }
}

/** It takes bodies whose loops each run from 0. */
export function vectorise(body: Body): Body {
  if (!someStatement(body, ({ kind }) => kind === "for")) return body;
  return body.map((written): Statement => {
    const statement = withBodies(written, vectorise);
    return statement.kind === "for" ? { kind: "group", body: inPairs(statement) } : statement;
  });
}
