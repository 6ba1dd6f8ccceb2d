// A transfer function or a diffeq as a statement: its input, its first step and its limits.

import {
  allOf,
  and,
  divide,
  FALSE,
  is,
  isNotNumber,
  isNumber,
  load,
  multiply,
  or,
  orElse,
  positionOf,
  select,
  TRUE,
} from "../../ir/values.ts";
import type { Diffeq, Transfer } from "../../language/syntax.ts";
import { orderOf } from "../machine/needs.ts";
import { comparison } from "../operators.ts";
import { type Cell, cellName, cellOf, noHistory, slotOf, writeCell } from "./cells.ts";
import { presentTime } from "./clock.ts";
import { bothSides, hasLastingCoefficients, powersUpTo } from "./coefficients.ts";
import { boundsOf, scalarOf } from "./expressions.ts";
import { type LinearForm, valueOfForm } from "./linear-form.ts";
import { type Bounds, clip } from "./operators.ts";
import { failIf, type Scope } from "./scope.ts";
import { realisationOf } from "./transfer.ts";
import { endHold } from "./transfer-holds.ts";
import { isSampled, type Place, type Realisation } from "./transfer-place.ts";
import { writeJoltWarning, writeRingingWarning } from "./transfer-warnings.ts";

/** An expression on the right of a diffeq has a hidden element for its input. */
function placeOf(scope: Scope, statement: Transfer | Diffeq, target: Cell, combined: boolean): Place {
  const hidden = statement.kind === "diffeq" ? scope.frame.model.hiddenElement(statement) : undefined;
  const written = statement.kind === "transfer" ? statement.operand : (statement.value as Transfer["operand"]);
  const operand = hidden ? { ...target, element: hidden } : cellOf(scope, written);
  return { scope, statement, target, operand, lenient: !combined || hidden !== undefined };
}

function enter(place: Place): Realisation {
  const { scope, statement, operand } = place;
  if (statement.kind === "diffeq" && operand.element.hidden)
    writeCell(scope, operand, scalarOf(scope, statement.value), statement);
  return realisationOf(place);
}

/** At the first step a transfer function outside COMBINE is not solved: its output is its history, else what it holds. */
function start(place: Place, realisation: Realisation): void {
  const { scope, statement, target } = place;
  const { code } = scope;
  const lasting = hasLastingCoefficients(scope, statement);
  if (lasting) realisation.weigh();
  realisation.begin?.();
  if (lasting) writeJoltWarning(place);
  const history = code.ask("real", code.machine.histories.valueAt, [positionOf(slotOf(target)), presentTime(scope)]);
  const value = code.atom(orElse(history, code.load(slotOf(target))));
  const describe = (index: number) => noHistory(cellName(target.element, index));
  failIf(scope, isNotNumber(value), statement, describe, target.index);
  writeCell(scope, target, value, statement);
  if (lasting && !isSampled(statement) && orderOf(statement) > 0) passThrough(place);
  if (lasting && !isSampled(statement) && orderOf(statement) === 1) writeRingingWarning(place);
}

/** A function whose time constants are all 0 is a gain, which has no state to start from. */
function passThrough({ scope, statement, target, operand }: Place): void {
  const { code } = scope;
  const order = orderOf(statement);
  const sides = bothSides(scope, statement, powersUpTo(order));
  const higher = sides.filter((_, k) => k % (order + 1) > 0);
  if (higher.some(({ constant }) => constant) || sides[order + 1].constant === 0) return;
  const input = code.load(slotOf(operand));
  code.when(allOf([...higher.map((each) => is(each, "==", 0)), isNumber(input)]), () => {
    const free = multiply(divide(sides[0], sides[order + 1]), input);
    writeCell(scope, target, clip(code, free, statement.limits ? boundsOf(scope, statement.limits) : {}), statement);
  });
}

/**
 * Once the output is stored. Its rise in one short step can lie far within the margin of a limit, so the sign of that
 * rise decides whether it stays there; else it would wind up inside the margin.
 */
function finish(place: Place, { rise, finish }: Realisation, bounds?: Bounds): void {
  const { scope, target } = place;
  const { code } = scope;
  endHold(place);
  if (!rise || !bounds) {
    finish?.(FALSE);
    return;
  }
  const [change, output] = [code.atom(rise()), code.load(slotOf(target))];
  const note = slotOf(target, target.element.flattened);
  const limited = code.mutable(FALSE);
  for (const [outwards, limit] of [["<=", bounds.min] as const, [">=", bounds.max] as const]) {
    if (!limit) continue;
    const isPushed = or(is(change, outwards, 0), is(load(note), "==", limit));
    code.when(and(comparison(outwards, output, limit), isPushed), () => {
      for (const slot of [slotOf(target), note]) code.store(slot, limit);
      code.set(limited, TRUE);
    });
  }
  finish?.(limited);
}

/** As an equation of a COMBINE. */
export function transferForm(scope: Scope, statement: Transfer | Diffeq, target: Cell): LinearForm {
  const realisation = enter(placeOf(scope, statement, target, true));
  realisation.weigh();
  return realisation.form();
}

/** When its COMBINE has been solved. */
export function finishTransfer(scope: Scope, statement: Transfer | Diffeq, target: Cell): void {
  const place = placeOf(scope, statement, target, true);
  const realisation = realisationOf(place);
  finish(place, realisation, realisation.rise && statement.limits && boundsOf(scope, statement.limits));
}

/** Standing free. */
export function writeTransfer(scope: Scope, statement: Transfer | Diffeq, target: Cell): void {
  const { code } = scope;
  const place = placeOf(scope, statement, target, false);
  const realisation = enter(place);
  if (scope.phase !== "steady") {
    start(place, realisation);
    return;
  }
  realisation.weigh();
  const free = code.atom(realisation.value?.() ?? valueOfForm(scope, realisation.form()));
  const bounds = statement.limits && boundsOf(scope, statement.limits);
  const value = code.atom(clip(code, free, bounds ?? {}));
  if (bounds && target.element.flattened !== undefined) {
    const note = slotOf(target, target.element.flattened);
    code.store(note, select(is(value, "!=", free), value, code.load(note)));
  }
  writeCell(scope, target, value, statement);
  finish(place, realisation, bounds);
}
