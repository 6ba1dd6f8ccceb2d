import type {
  Address,
  Area,
  Body,
  Call,
  Facts,
  Failure,
  Label,
  Routine,
  Statement,
  Store,
  Type,
  Value,
  Variable,
} from "./form.ts";
import { integer, intOf, isAtom, load, moved, not, toInt, toReal, variable } from "./values.ts";

/** A longer expression gets a variable, which keeps every tree shallow enough to be walked by recursion. */
const LARGEST_EXPRESSION = 60;

export const realArea = (length: number): Area => ({ type: "real", length });

export const cellIn = (area: Area, index: Value | number = 0): Address => moved({ area, offset: 0 }, index);

/** Writes the statements of a body in turn. */
export class Builder {
  private statements: Statement[] = [];

  add(statement: Statement): void {
    this.statements.push(statement);
  }

  /** Writes aside and gives the statements, leaving the present body as it was. */
  collect(write: () => void): Body {
    const outer = this.statements;
    const inner: Statement[] = [];
    this.statements = inner;
    try {
      write();
      return inner;
    } finally {
      this.statements = outer;
    }
  }

  /** A body that may not run. */
  protected conditional(write: () => void): Body {
    return this.collect(write);
  }

  /** The value as it is now. It does not count as constant. */
  temporary(value: Value, facts: Facts = value): Value {
    const int = intOf(value);
    const held = variable(int ? "int" : value.type, facts);
    this.add({ kind: "set", variable: held, value: int ?? value });
    return int ? toReal(held) : held;
  }

  /** A form of the value that can be used twice, or after a store. */
  atom(value: Value): Value {
    return isAtom(value) ? value : this.temporary(value);
  }

  short(value: Value): Value {
    return value.size > LARGEST_EXPRESSION ? this.temporary(value) : value;
  }

  mutable(initial: Value): Variable {
    const made = variable(initial.type, {}, true);
    this.set(made, initial);
    return made;
  }

  set(target: Variable, value: Value): void {
    this.add({ kind: "set", variable: target, value });
  }

  load(address: Address): Value {
    return this.temporary(load(address));
  }

  store(address: Address, value: Value, more?: Pick<Store, "overflow" | "shown">): void {
    this.add({
      kind: "store",
      address,
      second: undefined,
      value: this.atom(value),
      overflow: more?.overflow,
      shown: more?.shown,
    });
  }

  when(test: Value, yes: () => void, no?: () => void, rare = false): void {
    const arms = [this.conditional(yes), no ? this.conditional(no) : []];
    if (test.constant === undefined) this.add({ kind: "if", test, yes: arms[0], no: arms[1], rare });
    else for (const statement of arms[test.constant ? 0 : 1]) this.add(statement);
  }

  seldom(test: Value, yes: () => void, no?: () => void): void {
    this.when(test, yes, no, true);
  }

  /** The index is a real, from 0 to before `count`. */
  repeat(count: Value, write: (index: Value) => void): void {
    const index = variable("int", { whole: [0, Math.max(0, (count.whole?.[1] ?? 2 ** 31) - 1)] });
    const limit = this.atom(toInt(count));
    this.add({
      kind: "for",
      index,
      start: integer(0),
      count: limit,
      body: this.conditional(() => write(toReal(index))),
    });
  }

  block(write: (end: Label) => void): void {
    const label = {};
    this.add({ kind: "block", label, body: this.conditional(() => write(label)) });
  }

  /** It repeats until it leaves by `end`. Leaving by `next` begins the next pass. */
  loop(write: (end: Label, next: Label) => void): void {
    this.block((end) => this.add({ kind: "loop", body: this.collect(() => this.block((next) => write(end, next))) }));
  }

  loopWhile(test: () => Value, write: (next: Label) => void): void {
    this.loop((end, next) => {
      this.leaveIf(not(test()), end);
      write(next);
    });
  }

  leave(label: Label): void {
    this.add({ kind: "break", label });
  }

  leaveIf(test: Value, label: Label): void {
    this.when(test, () => this.leave(label));
  }

  group(write: () => void): void {
    const body = this.collect(write);
    if (body.length > 0) this.add({ kind: "group", body });
  }

  call(procedure: Call["procedure"], ...bases: Call["bases"]): void {
    this.add({ kind: "call", procedure, bases });
  }

  host(routine: Routine, ...args: Value[]): void {
    this.add({ kind: "host", routine, args });
  }

  /** Calls the host for a value. */
  ask(type: Type, routine: Routine, args: readonly Value[], facts?: Facts): Value {
    const result = variable(type, facts);
    this.add({ kind: "host", routine, args, result });
    return result;
  }

  fail(test: Value, failure: Failure): void {
    if (test.constant !== 0) this.add({ kind: "fail", test, ...failure });
  }
}
