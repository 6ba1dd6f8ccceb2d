// Limits in a loop of a linear COMBINE: solve without them, hold the worst offender at its limit, and solve again.

import type { Value, Variable } from "../../ir/form.ts";
import {
  abs,
  add,
  and,
  anyOf,
  FALSE,
  is,
  isNotNumber,
  isNumber,
  literal,
  ONE,
  select,
  subtract,
  TRUE,
  ZERO,
} from "../../ir/values.ts";
import { solveBlock } from "./combine-block.ts";
import { checkHeld } from "./combine-check.ts";
import { evaluate, type Fixed, type Group } from "./combine-group.ts";
import { type Bounds, clip } from "./operators.ts";
import type { Block } from "./tearing.ts";
import { UNASSIGNED } from "./writer.ts";

/**
 * With several limits, a held unknown is let go when its own equation points inside its range. That is allowed only for
 * a while: with positive feedback it could go on for ever.
 */
function settleSeveral(group: Group, holds: ReadonlyMap<number, Variable>, solve: (fixed: Fixed) => void): void {
  const { code } = group.scope;
  const passes = code.mutable(ZERO);
  code.loop((end, again) => {
    code.set(passes, add(passes, ONE));
    solve(new Map([...holds].map(([k, hold]) => [k, { limit: hold, free: isNotNumber(hold) }])));
    const [worst, which, bound] = [0, -1, 0].map((value) => code.mutable(literal(value)));
    const allowed = [...holds].map(([k, hold]) => {
      const wanted = evaluate(group, group.rows[k]);
      const value = code.atom(clip(code, wanted, group.rows[k].bounds as Bounds));
      const excess = code.atom(abs(subtract(wanted, value)));
      code.when(and(isNotNumber(hold), is(excess, ">", worst)), () => {
        code.set(worst, excess);
        code.set(which, literal(k));
        code.set(bound, value);
      });
      return value;
    });
    const changeIf = (test: Value, hold: Variable, value: Value): void =>
      code.when(test, () => {
        code.set(hold, value);
        code.leave(again);
      });
    for (const [k, hold] of holds) changeIf(is(which, "==", k), hold, bound);
    code.leaveIf(is(passes, ">", 8 * holds.size), end);
    for (const [at, hold] of [...holds.values()].entries())
      changeIf(and(isNumber(hold), is(allowed[at], "!=", hold)), hold, UNASSIGNED);
    code.leave(end);
  });
}

/** Gives, for each limited equation, the limit at which it is held, or NaN. */
export function solveWithLimits(group: Group, block: Block, limited: readonly number[]): Map<number, Value> {
  const { code } = group.scope;
  const { values, rows } = group;
  const results = new Map([...block.torn, ...block.chain].map((k) => [k, code.mutable(UNASSIGNED)]));
  const holds = new Map(limited.map((k) => [k, code.mutable(UNASSIGNED)]));
  const solve = (fixed: Fixed): void => {
    solveBlock(group, block, fixed);
    for (const [k, result] of results) {
      const { limit, free } = fixed.get(k) ?? { limit: values[k], free: TRUE };
      code.set(result, select(free, values[k], limit));
    }
  };

  solve(new Map());
  const allowed = limited.map((k) => code.atom(clip(code, values[k], rows[k].bounds as Bounds)));
  code.when(anyOf(limited.map((k, position) => is(allowed[position], "!=", values[k]))), () => {
    if (limited.length > 1) return settleSeveral(group, holds, solve);
    code.set(holds.get(limited[0]) as Variable, allowed[0]);
    solve(new Map([[limited[0], { limit: allowed[0], free: FALSE }]]));
  });
  for (const [k, result] of results) values[k] = code.atom(result);
  for (const [k, hold] of holds) checkHeld(group, block, k, hold);
  return new Map([...holds].map(([k, hold]) => [k, code.atom(hold)]));
}
