import { cellIn } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import {
  add,
  and,
  bitAnd,
  ceil,
  divide,
  is,
  isNotNumber,
  literal,
  load,
  moved,
  multiply,
  NOT_A_NUMBER,
  not,
  ONE,
  select,
  subtract,
  TRUE,
  toInt,
} from "../../ir/values.ts";
import type { Call } from "../../language/syntax.ts";
import type { Element } from "../machine/element.ts";
import { shown, TOLERANCE, UNDEFINED } from "../runtime/arithmetic.ts";
import { LINE } from "../runtime/delay-line.ts";
import { degreeOf, subjectOf } from "./arguments.ts";
import { type Cell, noHistory, notKept, slotOf } from "./cells.ts";
import { stepLength } from "./clock.ts";
import { scalarOf } from "./expressions.ts";
import { failIf, type Scope } from "./scope.ts";
import { OWN_BASE, type Writer } from "./writer.ts";

/** Reads a line by its own rules, and warns where ATP would give nonsense or stop. */
function readerFor({ code }: Scope, call: Call, { element: { name } }: Cell, checked: boolean) {
  const { machine } = code;
  const lacking = () => ({
    ...noHistory(name),
    message: `"${name}" has no value that far back, so delay() gives ${UNDEFINED}, as in ATP.`,
  });
  const tooFewCells = () => ({
    code: "atp-delay-cells",
    message: `This delay reaches past the DELAY CELLS of "${name}". It runs here, but ATP would stop.`,
    hint: `Declare more, such as DELAY CELLS(${name}): longest/timestep + 2.`,
  });
  const missedStart = () => ({
    code: "delay-misses-start",
    message: `As in ATP, this delay gives the history of "${name}" in place of its value at t = 0, by a rounding error of the clock.`,
    hint: "If that value matters, as in a running sum, multiply the delay by (1 - 1e-9).",
  });
  return (number: number, delay: number, degree: number, base: number): number => {
    const line = machine.lines.at(number);
    const value = line.read(delay, degree);
    if (line.lacking) machine.warnOnce(call, base, lacking);
    if (line.missedStart) machine.warnOnce(call.args[1], base, missedStart);
    if (!checked && line.exceedsCells(delay)) machine.warnOnce(call.name, base, tooFewCells);
    line.lacking = line.missedStart = false;
    return value;
  };
}

/** A delay line as the generated code sees it. */
class LineAccess {
  private readonly place: Value;
  readonly count: Address;

  constructor(
    private readonly code: Writer,
    cell: Cell,
    rows: NonNullable<Element["delay"]>,
  ) {
    this.place = code.atom(toInt(code.load(slotOf(cell, rows.line))));
    this.count = slotOf(cell, rows.count);
  }

  field(offset: number): Value {
    return load(moved(cellIn(this.code.machine.memory.whole, offset), this.place));
  }

  /** Where the sample of this number lies. */
  sample(number: Value): Address {
    return cellIn(
      this.code.machine.memory.whole,
      add(toInt(this.field(LINE.start)), bitAnd(toInt(number), toInt(this.field(LINE.mask)))),
    );
  }
}

/** A fixed delay at a fixed step always finds its samples at the same distance. Gives NaN until it has them. */
function fixedRead(line: LineAccess, count: Value, steps: number, degree: Value): Value | undefined {
  const whole = Math.round(steps);
  const exact = Math.abs(steps - whole) <= TOLERANCE * steps;
  if (!(steps >= 1 && steps < 2 ** 30 && (exact || degree.constant === 1))) return undefined;
  const sample = (back: number): Value => load(line.sample(subtract(count, literal(back))));
  const near = Math.floor(steps);
  const between = add(sample(near), multiply(subtract(sample(near + 1), sample(near)), literal(steps - near)));
  return select(is(count, ">", Math.ceil(steps)), exact ? sample(whole) : between, NOT_A_NUMBER);
}

/** What `DelayLine.read` gives at degree 1, between two samples that it holds, for a delay that it has judged. Else NaN. */
function varyingRead(code: Writer, line: LineAccess, count: Value, delay: Value, step: Value): Value {
  const margin = multiply(literal(TOLERANCE), delay);
  const back = code.atom(ceil(divide(subtract(delay, margin), step)));
  const isHeld = and(
    is(back, ">", 1),
    is(back, "<", subtract(count, line.field(LINE.oldest))),
    is(back, "<=", line.field(LINE.mask)),
  );
  const value = code.mutable(NOT_A_NUMBER);
  code.when(and(is(delay, "<=", line.field(LINE.longest)), isHeld), () => {
    const distances = [back, subtract(back, ONE)];
    const [older, newer] = distances.map((each) => code.read(line.sample(subtract(count, each))));
    const [age, newerAge] = distances.map((each) => code.atom(multiply(each, step)));
    const between = add(
      newer,
      divide(multiply(subtract(older, newer), subtract(delay, newerAge)), subtract(age, newerAge)),
    );
    code.set(value, select(is(age, "<=", add(delay, margin)), older, between));
  });
  return value;
}

/** At the end of a step. */
export function recordInLine({ code, frame }: Scope, cell: Cell, rows: NonNullable<Element["delay"]>): void {
  const line = new LineAccess(code, cell, rows);
  const count = code.load(line.count);
  code.seldom(
    frame.model.ownClock ? TRUE : is(count, ">=", line.field(LINE.room)),
    () => code.host(code.machine.lines.record, toInt(line.field(LINE.number))),
    () => {
      code.store(line.sample(count), code.load(slotOf(cell)));
      code.store(line.count, add(count, ONE));
    },
  );
}

export function delayedValue(scope: Scope, call: Call): Value {
  const { code } = scope;
  const degree = degreeOf(scope, call);
  const cell = subjectOf(scope, call);
  const span = code.atom(scalarOf(scope, call.args[1]));
  const rows = cell.element.delay ?? notKept(call, cell);
  const negative = (found: number) => ({
    code: "negative-delay",
    message: `The delay is ${shown(found)} s, but it cannot be negative.`,
    hint: "Limit it with {min: 0}.",
  });
  failIf(scope, not(is(span, ">=", 0)), call, negative, span);
  const steps = divide(span, stepLength(scope)).constant ?? NaN;
  // A delay below one step leans on the present value, and COMBINE must know.
  if (!(steps >= 1)) code.load(slotOf(cell));
  const line = new LineAccess(code, cell, rows);
  const count = code.load(line.count);
  // The checker has judged a delay that is written as a number.
  const reader = readerFor(scope, call, cell, call.args[1].kind === "number" && !cell.frame.model.ownClock);
  const fixed = fixedRead(line, count, steps, degree);
  const isLinear = degree.constant === 1 && !cell.frame.model.ownClock && !scope.clock.model.ownClock;
  const found = code.mutable(
    fixed ?? (isLinear ? varyingRead(code, line, count, span, stepLength(scope)) : NOT_A_NUMBER),
  );
  code.seldom(isNotNumber(found), () =>
    code.set(found, code.consult(reader, line.field(LINE.number), span, degree, OWN_BASE)),
  );
  const value = code.temporary(found, { finite: true });
  const tooLong = (seconds: number) => ({
    code: "delay-too-long",
    message: `The delay of "${cell.element.name}" has jumped to ${shown(seconds)} s, further back than its past is kept.`,
    hint: "Give the delay a {max:}, or the model enough DELAY CELLS.",
  });
  if (!fixed) failIf(scope, is(value, "==", Infinity), call, tooLong, span);
  return value;
}
