// Tearing does not pivot, so a loop's gains can magnify rounding without bound. The chain holds by construction; if a torn
// equation does not, or a pivot is nearly zero, the loop is solved again as a whole.

import { cellIn } from "../../ir/builder.ts";
import type { Value } from "../../ir/form.ts";
import {
  abs,
  add,
  and,
  anyOf,
  is,
  isNumber,
  literal,
  max,
  multiply,
  not,
  ONE,
  or,
  select,
  subtract,
  TRUE,
  ZERO,
} from "../../ir/values.ts";
import { ILL_CONDITIONED, SINGULAR, SparseSystem, UNDERFLOW } from "../runtime/sparse-system.ts";
import { evaluate, type Fixed, type Group } from "./combine-group.ts";
import { clip } from "./operators.ts";
import { failIf } from "./scope.ts";
import type { Block } from "./tearing.ts";

/** The most that a torn equation may miss by, as a share of what its terms could be. */
const RESIDUAL = 1e-11;
/** Well above the margin of a limit. */
const HELD = 1e-6;
/** Gains that cannot magnify rounding by more than this need no check. */
const HARMLESS_GROWTH = 1e5;

/** The most that the loop's gains can magnify rounding by. */
function growthOf(group: Group, members: readonly number[]): Value {
  const inLoop = new Set(members);
  return members.reduce((growth, k) => {
    const size = sizeOf(
      group,
      [...group.rows[k].gains].flatMap(([other, gain]) => (inLoop.has(other) ? gain : [])),
    );
    return group.scope.code.short(multiply(growth, size.constant === undefined ? add(ONE, size) : max(ONE, size)));
  }, ONE);
}

/** The condition that equation k does not hold. `scale` is the size of all the loop's values. */
function misses(group: Group, k: number, scale: Value): Value {
  const { known, gains } = group.rows[k];
  const weight = sizeOf(group, [ONE, ...gains.values()]);
  const residual = abs(subtract(evaluate(group, group.rows[k]), group.values[k]));
  return not(
    is(residual, "<=", add(multiply(literal(RESIDUAL), add(abs(known), multiply(weight, scale))), literal(UNDERFLOW))),
  );
}

function sizeOf({ scope: { code } }: Group, values: readonly Value[]): Value {
  return code.atom(values.reduce((sum, value) => code.short(add(sum, abs(value))), ZERO));
}

/** Gives the values of the members, in their order. */
export function solveWhole(group: Group, members: readonly number[], fixed: Fixed): Value[] {
  const { scope, combine, unknowns, rows } = group;
  const { code } = scope;
  const places = new Map(members.map((k, place) => [k, place]));
  const inLoop = members.map((k) => [...rows[k].gains].filter(([other]) => places.has(other)));
  const pattern = inLoop.map((gains) => gains.map(([other]) => places.get(other) as number));
  // Loops of one shape share a solver, so that their code stays alike and can be rolled.
  const { memory } = code.machine;
  const system = code.machine.share(`loop ${JSON.stringify(pattern)}`, () => new SparseSystem(pattern, memory.reals));
  const [knowns, gains, solution] = [system.known, system.gains, system.x].map((cells) => memory.areaOf(cells));
  let entry = 0;
  for (const [place, k] of members.entries()) {
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: TRUE };
    const outside = new Map([...rows[k].gains].filter(([other]) => !places.has(other)));
    const known = evaluate(group, { known: rows[k].known, gains: outside });
    code.store(cellIn(knowns, place), select(free, known, limit));
    for (const [, gain] of inLoop[place]) code.store(cellIn(gains, entry++), select(free, gain, ZERO));
  }
  const status = code.ask("int", system.solve, []);
  const equations = (): string => `The equations for ${unknowns.names(members)} in COMBINE ${combine.name.text}`;
  failIf(scope, is(status, "==", SINGULAR), combine, () => ({
    code: "singular-combine",
    message: `${equations()} have no single solution.`,
    hint: "Their loop has a gain of exactly 1, or one equation repeats the others.",
  }));
  failIf(scope, is(status, "==", ILL_CONDITIONED), combine, () => ({
    code: "ill-conditioned-combine",
    message: `${equations()} are so near to having no single solution that rounding would decide the answer.`,
    hint: "Their loop has a gain very near to 1, or one equation nearly repeats the others.",
  }));
  return members.map((_, place) => code.read(cellIn(solution, place)));
}

/** Replaces the values of a torn solution where it cannot be trusted. `doubt` is the condition that its pivots gave. */
export function checkSolution(group: Group, { torn, chain }: Block, fixed: Fixed, doubt: Value): void {
  const { code } = group.scope;
  const members = [...chain, ...torn];

  const isRisky = or(is(growthOf(group, members), ">", HARMLESS_GROWTH), doubt);
  if (isRisky.constant === 0) return;
  const results = members.map((k) => code.mutable(group.values[k]));
  const solveAgain = (): void =>
    solveWhole(group, members, fixed).forEach((value, place) => void code.set(results[place], value));
  code.seldom(isRisky, () => {
    const scale = sizeOf(
      group,
      members.map((k) => group.values[k]),
    );
    code.seldom(
      anyOf([doubt, ...torn.map((k) => and(fixed.get(k)?.free ?? TRUE, misses(group, k, scale)))]),
      solveAgain,
    );
  });
  for (const [place, k] of members.entries()) group.values[k] = code.atom(results[place]);
}

/** With positive feedback above 1, the limit that the free solution passes is one that equation k points away from. */
export function failAtLimit({ scope, combine, unknowns }: Group, { torn, chain }: Block, k: number, test: Value): void {
  failIf(scope, test, combine, () => ({
    code: "unsolved-limit",
    message: `The equations for ${unknowns.names([...torn, ...chain])} in COMBINE ${combine.name.text} do not hold at the limit of ${unknowns.names([k])}.`,
    hint: "Their loop has positive feedback above 1 within one step. Give it a lag or a delay, or shorten the step.",
  }));
}

/** `held` is the limit at which equation k was held, or NaN. */
export function checkHeld(group: Group, block: Block, k: number, held: Value): void {
  const { scope, rows, values } = group;
  const { code } = scope;
  const { known, gains, bounds = {} } = rows[k];
  code.when(isNumber(held), () => {
    const allowed = clip(code, evaluate(group, rows[k]), bounds);
    const size = sizeOf(group, [known, ...[...gains].map(([other, gain]) => multiply(gain, values[other]))]);
    failAtLimit(group, block, k, is(abs(subtract(allowed, held)), ">", multiply(literal(HELD), size)));
  });
}
