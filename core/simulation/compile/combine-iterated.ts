// COMBINE ITERATE: the loops are torn, and Newton's method works on the torn unknowns alone. Since the past moves only at
// the end of a step, the equations can be tried any number of times.

import { cellIn } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import {
  abs,
  add,
  and,
  anyOf,
  integer,
  is,
  isNotNumber,
  literal,
  load,
  multiply,
  not,
  ONE,
  or,
  orElse,
  select,
  subtract,
  TRUE,
  toReal,
  ZERO,
} from "../../ir/values.ts";
import type { Combine, Equation } from "../../language/syntax.ts";
import { shown } from "../runtime/arithmetic.ts";
import { CONVERGED, DEFAULT_ITERATIONS, GO_ON, Newton, type Trial } from "../runtime/newton.ts";
import { LARGEST_UNTORN, UntornNewton } from "../runtime/untorn-newton.ts";
import { type Cell, isAssigned, slotOf, writeCell } from "./cells.ts";
import type { Unknowns } from "./combine-group.ts";
import { limitedValue } from "./equations.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { isScalar, requireLength } from "./lists.ts";
import { type Iteration, scalarNewton } from "./scalar-newton.ts";
import { failIf, type Scope, slotIn } from "./scope.ts";
import { type Block, blocksOf } from "./tearing.ts";
import { OWN_BASE, type Writer } from "./writer.ts";

function rightSide(scope: Scope, equation: Equation, cells: readonly Cell[]): Value[] {
  if (equation.kind !== "assignment") return [scope.code.atom(limitedValue(scope, equation, cells[0], true))];
  const values = valuesOf(scope, equation.value);
  const count = isScalar(values)
    ? cells.length
    : requireLength(scope, equation, values, literal(cells.length)).constant;
  return cells.map((_, k) => scope.code.atom(k < Number(count) ? values.at(literal(k)) : ZERO));
}

/** The equations whose unknowns this one reads, found by writing it on trial and listening. */
function needsOf(scope: Scope, unknowns: Unknowns, equation: Equation, cells: readonly Cell[]): number[] {
  const { code, frame } = scope;
  const needs = new Set<number>();
  code.onLoad = ({ base, offset, index }) => {
    const element = base === OWN_BASE ? frame.model.elementAt(offset) : undefined;
    if (!element) return;
    const cell = { element, index: index ? toReal(index) : literal(offset - element.offset) };
    for (const match of unknowns.matches(cell)) needs.add(match.equation);
  };
  code.discard(() => rightSide(scope, equation, cells));
  code.onLoad = undefined;
  return [...needs];
}

function assign(scope: Scope, equation: Equation, cells: readonly Cell[], tried = (value: Value) => value): void {
  const values = rightSide(scope, equation, cells);
  for (const [k, cell] of cells.entries()) writeCell(scope, cell, tried(values[k]), equation);
}

/** An unknown with no value starts from what its equation makes of the others, or else from 0. */
function guess(scope: Scope, equation: Equation, cells: readonly Cell[]): void {
  const { code } = scope;
  if (cells.every((cell) => isAssigned(scope, cell))) return;
  const slots = cells.map((cell) => slotOf(cell));
  const clear = (): void => slots.forEach((slot) => void code.store(slot, orElse(code.load(slot), ZERO)));
  code.seldom(anyOf(slots.map((slot) => isNotNumber(load(slot)))), () =>
    code.attempt(() => assign(scope, equation, cells), clear),
  );
}

function newtonOf(code: Writer, count: number, limit: Value): Iteration {
  const newton = new Newton(count, code.machine.memory.reals);
  code.host((most) => newton.begin(most), limit);
  const next = (): number => newton.next();
  const retreat = (): boolean => newton.retreat();
  return {
    x: newton.x,
    f: newton.f,
    next: (status) => code.set(status, code.ask("int", next, [])),
    retreat: () => code.ask("test", retreat, []),
  };
}

function iterate(scope: Scope, combine: Combine, unknowns: Unknowns, { torn, chain }: Block, limit: Value): void {
  const { code, frame } = scope;
  const { equations } = combine;
  const cells = torn.flatMap((k) => unknowns.cells[k]);
  const others = chain.flatMap((k) => unknowns.cells[k]);
  const { memory } = code.machine;
  const [{ element, index }] = cells;
  const slots = frame.model.workspace(combine, 2 * element.length, element);
  const at = (array: Float64Array, position: number): Address => cellIn(memory.areaOf(array), position);
  const copy = (array: Float64Array, from: readonly Cell[]): void => {
    for (const [position, cell] of from.entries()) code.store(at(array, position), code.load(slotOf(cell)));
  };
  for (const k of torn) guess(scope, equations[k], unknowns.cells[k]);
  const solver =
    cells.length === 1 ? scalarNewton(code, slotIn(frame, slots, index), limit) : newtonOf(code, cells.length, limit);
  const untorn =
    others.length > 0 && others.length <= LARGEST_UNTORN
      ? new UntornNewton(solver, others.length, memory.reals)
      : undefined;
  // Once a loop has needed all its unknowns, it starts with them.
  const wasWhole = slotIn(frame, slots + element.length, index);
  const [status, whole] = [code.mutable(integer(GO_ON)), code.mutable(is(load(wasWhole), "==", 1))];
  const beginWhole = (wide: UntornNewton): void =>
    code.set(
      status,
      code.ask("int", (most) => wide.begin(most), [limit]),
    );
  const either = (inWhole: (wide: UntornNewton) => void, inTorn: () => void): void =>
    untorn ? code.seldom(whole, () => inWhole(untorn), inTorn) : inTorn();
  copy(solver.x, cells);
  either(
    (wide) => {
      copy(wide.x, others);
      beginWhole(wide);
    },
    () => {},
  );

  const tryPoint = (): void => {
    for (const [position, cell] of cells.entries())
      writeCell(scope, cell, code.temporary(load(at(solver.x, position))), combine);
    let position = 0;
    const tried = (value: Value): Value => {
      if (!untorn) return value;
      code.store(at(untorn.f, position), value);
      return code.temporary(select(whole, load(at(untorn.x, position++)), value), {});
    };
    for (const k of chain) assign(scope, equations[k], unknowns.cells[k], tried);
    const images = torn.flatMap((k) => rightSide(scope, equations[k], unknowns.cells[k]));
    for (const [position, image] of images.entries()) code.store(at(solver.f, position), image);
  };
  const goOverToWhole = (wide: UntornNewton): void => {
    const isOff = (k: number): Value => {
      const [x, f] = [load(at(solver.x, k)), load(at(solver.f, k))];
      return is(abs(subtract(f, x)), ">", add(multiply(literal(1e-7), abs(x)), literal(1e-9)));
    };
    const failed = is(status, "!=", CONVERGED);
    code.seldom(and(is(status, "!=", GO_ON), not(whole), anyOf([failed, ...cells.map((_, k) => isOff(k))])), () => {
      copy(wide.x, others);
      code.when(
        or(
          failed,
          code.ask("test", () => wide.misses(), []),
        ),
        () => {
          code.set(whole, TRUE);
          code.store(wasWhole, ONE);
          beginWhole(wide);
        },
      );
    });
  };
  let marks: number[] = [];
  code.loop((end, again) => {
    marks = code.attempt(tryPoint, () => {
      either(
        (wide) =>
          code.leaveIf(
            code.ask("test", () => wide.retreat(), []),
            again,
          ),
        () => code.leaveIf(solver.retreat(), again),
      );
      code.fail(TRUE, { raise: code.machine.sites.raiseNoted, args: [] });
    });
    either(
      (wide) =>
        code.set(
          status,
          code.ask("int", () => wide.next(), []),
        ),
      () => solver.next(status),
    );
    if (untorn) goOverToWhole(untorn);
    code.leaveIf(is(status, "!=", GO_ON), end);
  });
  code.assigned.addMarks(marks);
  const describe = (allowed: number) => {
    const missOf = ({ x, f }: Trial): number => x.reduce((most, value, k) => Math.max(most, Math.abs(f[k] - value)), 0);
    const residual = Math.max(missOf(solver), untorn ? missOf(untorn) : 0);
    return {
      code: "unconverged-combine",
      message: `COMBINE ${combine.name.text} found no solution for ${unknowns.names([...torn, ...chain])} within ${shown(allowed)} iterations; the equations still miss by ${residual.toPrecision(3)}.`,
      hint: "A comparison or a jump inside a loop may leave it no solution; break such a loop with prevval or a delay.",
    };
  };
  failIf(scope, is(status, "!=", CONVERGED), combine, describe, limit);
}

export function writeIterated(scope: Scope, combine: Combine, unknowns: Unknowns): void {
  const { equations, iterationLimit } = combine;
  const limit = iterationLimit ? scope.code.atom(scalarOf(scope, iterationLimit)) : literal(DEFAULT_ITERATIONS);
  const needs = equations.map((equation, k) => needsOf(scope, unknowns, equation, unknowns.cells[k]));
  for (const block of blocksOf(needs)) {
    if (block.torn.length > 0) iterate(scope, combine, unknowns, block, limit);
    else assign(scope, equations[block.chain[0]], unknowns.cells[block.chain[0]]);
  }
}
