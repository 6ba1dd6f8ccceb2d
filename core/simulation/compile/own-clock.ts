// Runs instances that do not simply step with the outermost clock: late, skipped, slowed, divided or repeated ones.

import type { Procedure, Value } from "../../ir/form.ts";
import {
  abs,
  add,
  and,
  ceil,
  divide,
  integer,
  is,
  isNotNumber,
  isNumber,
  literal,
  max,
  min,
  multiply,
  not,
  ONE,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import type { ClassCode } from "../machine/class-code-types.ts";
import type { Element } from "../machine/element.ts";
import type { ModelClass } from "../machine/model-class.ts";
import { comparison, rounded } from "../operators.ts";
import { TOLERANCE } from "../runtime/arithmetic.ts";
import { OWN, STARTED } from "../runtime/header.ts";
import { RUN, Undo } from "../runtime/undo.ts";
import { classScope } from "./known-values.ts";
import { forEach } from "./lists.ts";
import type { Compiler } from "./scope.ts";
import { type Frame, slotIn } from "./scope.ts";
import { OWN_BASE, type Writer } from "./writer.ts";

const ceiling = (ratio: Value): Value => ceil(multiply(ratio, literal(1 - TOLERANCE)));

class ClockWriter {
  readonly code: Writer;
  private readonly frame: Frame;
  private readonly inputs: Element[];

  constructor(
    compiler: Compiler,
    private readonly model: ModelClass,
    private readonly procedures: ClassCode["procedures"],
  ) {
    ({ code: this.code, frame: this.frame } = classScope(compiler, model));
    this.inputs = model.elements().filter(({ symbol }) => symbol.kind === "input");
  }

  /** The caller has stored the inputs, its time and step, and the step limits. */
  writeCall(iterate: boolean): void {
    const { code, model } = this;
    const { machine } = code;
    const undo = iterate ? new Undo(machine, this.inputs, (base) => machine.instances.save(model, base)) : undefined;
    const run = code.mutable(integer(RUN.nothing));
    const decide = (which: number): void => {
      code.set(run, integer(which));
      if (undo) code.host(undo.save, OWN_BASE, run);
    };
    const now = this.get(OWN.callerTime);
    this.put(OWN.minStep, min(this.get(OWN.minStep), multiply(this.get(OWN.maxStep), literal(0.5))));
    const repeat = undo && (() => code.set(run, code.ask("int", undo.restore, [OWN_BASE])));
    code.seldom(
      isNotNumber(this.get(STARTED)),
      () => {
        this.begin(now);
        decide(RUN.first);
      },
      () => code.when(is(now, "!=", this.get(OWN.lastCall)), () => decide(RUN.next), repeat),
    );
    code.seldom(is(run, "==", RUN.first), () => {
      this.rememberInputs();
      this.call("first");
    });
    code.when(is(run, "==", RUN.next), () => this.advance(now));
    this.put(OWN.lastCall, now);
  }

  private get(slot: number, index?: Value): Value {
    return this.code.load(slotIn(this.frame, slot, index));
  }

  private put(slot: number, value: Value, index?: Value): void {
    this.code.store(slotIn(this.frame, slot, index), value);
  }

  private call(name: keyof ClassCode["procedures"]): void {
    this.code.call(this.procedures[name], slotIn(this.frame, 0));
  }

  private begin(now: Value): void {
    const [outer, least, most] = [OWN.callerStep, OWN.minStep, OWN.maxStep].map((slot) => this.get(slot));
    const longer = multiply(outer, ceiling(divide(least, outer)));
    const step = this.code.atom(
      select(is(outer, "<", least), longer, divide(outer, max(ONE, ceiling(divide(outer, most))))),
    );
    for (const slot of [OWN.time, OWN.endTime]) this.put(slot, now);
    this.put(OWN.previousTime, subtract(now, step));
    this.put(OWN.step, step);
    this.put(OWN.fullStep, max(step, outer));
    this.code.fill(slotIn(this.frame, OWN.olderSteps), this.model.olderSteps, step);
    this.call("begin");
  }

  private advance(now: Value): void {
    const { code } = this;
    const [from, outer, earlier] = [OWN.time, OWN.callerStep, OWN.fullStep].map((slot) => this.get(slot));
    const passed = code.atom(subtract(now, from));
    // The difference of two times carries their rounding; a whole number of the caller's steps does not.
    const whole = code.atom(multiply(rounded(code.atom(divide(passed, outer))), outer));
    const isWhole = and(is(whole, ">", 0), is(abs(subtract(passed, whole)), "<=", multiply(literal(1e-6), outer)));
    const elapsed = code.atom(select(isWhole, whole, passed));
    const most = this.get(OWN.maxStep);
    const count = this.model.traits.subSteps
      ? code.atom(select(is(elapsed, "<=", most), ONE, ceiling(divide(elapsed, most))))
      : ONE;
    const step = code.atom(divide(elapsed, count));
    code.when(and(is(step, ">", 0), not(comparison("<", step, this.get(OWN.minStep)))), () => {
      this.put(OWN.endTime, now);
      this.put(OWN.fullStep, elapsed);
      if (count === ONE) return this.takeStep(step, now);
      this.rememberInputs();
      const taken = code.mutable(ZERO);
      code.loopWhile(
        () => is(taken, "<", count),
        () => {
          code.set(taken, add(taken, ONE));
          code.when(is(count, ">", 1), () =>
            this.interpolateInputs(code.atom(divide(taken, count)), code.atom(divide(earlier, elapsed))),
          );
          this.takeStep(step, select(is(taken, "==", count), now, add(from, multiply(taken, step))));
        },
      );
    });
  }

  private takeStep(step: Value, time: Value): void {
    for (let k = this.model.olderSteps - 1; k >= 0; k--)
      this.put(OWN.olderSteps + k, this.get(k > 0 ? OWN.olderSteps + k - 1 : OWN.step));
    this.put(OWN.step, step);
    this.put(OWN.previousTime, this.get(OWN.time));
    this.put(OWN.time, time);
    this.call("step");
  }

  /** `rows` are the degree of each value, and the value at this run, the last one and the one before. */
  private forEachInput(write: (offset: number, rows: number[], index: Value) => void): void {
    for (const { offset, length, interpolation } of this.inputs) {
      if (interpolation === undefined) continue;
      const rows = [0, 1, 2, 3].map((row) => interpolation + row * length);
      forEach(this.code, literal(length), (index) => write(offset, rows, index));
    }
  }

  private rememberInputs(): void {
    this.forEachInput((offset, rows, index) => {
      for (const row of [3, 2, 1]) this.put(rows[row], this.get(row > 1 ? rows[row - 1] : offset, index), index);
    });
  }

  /** `part` is how far the sub-step lies between the last run and this one; `earlier` is the run before, likewise. */
  private interpolateInputs(part: Value, earlier: Value): void {
    this.forEachInput((offset, rows, index) => {
      const [degree, newest, last, older] = rows.map((row) => this.get(row, index));
      const slope = subtract(newest, last);
      const curvature = divide(subtract(slope, divide(subtract(last, older), earlier)), add(ONE, earlier));
      const bent = add(slope, multiply(curvature, subtract(part, ONE)));
      const between = add(last, multiply(part, select(and(is(degree, "==", 2), isNumber(older)), bent, slope)));
      this.put(offset, select(is(part, "==", 1), newest, select(is(degree, "==", 0), last, between)), index);
    });
  }
}

/** One call of an instance by its USE. With `iterate`, a second call at the same time first undoes the first. */
export function clockProcedure(
  compiler: Compiler,
  model: ModelClass,
  procedures: ClassCode["procedures"],
  iterate: boolean,
): Procedure {
  const writer = new ClockWriter(compiler, model, procedures);
  return writer.code.procedure(() => writer.writeCall(iterate), { hot: true });
}
