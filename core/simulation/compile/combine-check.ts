// Tearing does not pivot, so a loop's gains can magnify rounding without bound. The chain holds by construction; if a torn
// equation does not, or a pivot is nearly zero, the loop is solved again as a whole.
import { ILL_CONDITIONED, SINGULAR, SparseSystem, UNDERFLOW } from "../runtime/sparse-system.ts";
import { evaluate, type Fixed, type Group } from "./combine-linear.ts";
import { clip, magnitude } from "./operators.ts";
import { add, choose, multiply, ONE, type Scalar, subtract, ZERO } from "./scalar.ts";
import { failIf } from "./scope.ts";
import type { Block } from "./tearing.ts";

/** The most that a torn equation may miss by, as a share of what its terms could be. */
const RESIDUAL = 1e-11;
/** Well above the margin of a limit. */
const HELD = 1e-6;
/** Gains that cannot magnify rounding by more than this need no check. */
const HARMLESS_GROWTH = 1e5;

function isHarmless({ rows }: Group, members: readonly number[]): boolean {
  const inLoop = new Set(members);
  const growthOf = (k: number): number =>
    [...rows[k].gains].reduce(
      (sum, [other, gain]) => sum + (inLoop.has(other) ? Math.abs(gain.constant ?? NaN) : 0),
      0,
    );
  return members.reduce((growth, k) => growth * Math.max(1, growthOf(k)), 1) <= HARMLESS_GROWTH;
}

/** The condition that equation k does not hold. `scale` is the size of all the loop's values. */
function misses(group: Group, k: number, scale: Scalar): string {
  const { code } = group.scope;
  const { known, gains } = group.rows[k];
  const weight = sizeOf(group, [ONE, ...gains.values()]);
  const residual = magnitude(code, subtract(evaluate(group, group.rows[k]), group.values[k]));
  return `!(${residual.code}<=${RESIDUAL}*${add(magnitude(code, known), multiply(weight, scale)).code}+${UNDERFLOW})`;
}

function sizeOf({ scope: { code } }: Group, values: readonly Scalar[]): Scalar {
  return code.atom(values.reduce((sum, value) => code.short(add(sum, magnitude(code, value))), ZERO));
}

function solveWhole(group: Group, members: readonly number[], fixed: Fixed, results: readonly string[]): void {
  const { scope, combine, unknowns, rows } = group;
  const { code } = scope;
  const places = new Map(members.map((k, place) => [k, place]));
  const inLoop = members.map((k) => [...rows[k].gains].filter(([other]) => places.has(other)));
  const pattern = inLoop.map((gains) => gains.map(([other]) => places.get(other) as number));
  // Loops of one shape share a solver, so that their code stays alike and can be rolled.
  const system = code.unit.lateReference(() => new SparseSystem(pattern), `loop ${JSON.stringify(pattern)}`);
  let entry = 0;
  for (const [place, k] of members.entries()) {
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: "true" };
    const outside = new Map([...rows[k].gains].filter(([other]) => !places.has(other)));
    const known = evaluate(group, { known: rows[k].known, gains: outside });
    code.line(`${system}.known[${place}]=${choose(free, known, limit).code};`);
    for (const [, gain] of inLoop[place]) code.line(`${system}.gains[${entry++}]=${choose(free, gain, ZERO).code};`);
  }
  const status = code.temporary(`${system}.solve()`).code;
  const equations = (): string => `The equations for ${unknowns.names(members)} in COMBINE ${combine.name.text}`;
  failIf(scope, `${status}===${SINGULAR}`, combine, () => ({
    code: "singular-combine",
    message: `${equations()} have no single solution.`,
    hint: "Their loop has a gain of exactly 1, or one equation repeats the others.",
  }));
  failIf(scope, `${status}===${ILL_CONDITIONED}`, combine, () => ({
    code: "ill-conditioned-combine",
    message: `${equations()} are so near to having no single solution that rounding would decide the answer.`,
    hint: "Their loop has a gain very near to 1, or one equation nearly repeats the others.",
  }));
  for (const [place, result] of results.entries()) code.line(`${result}=${system}.x[${place}];`);
}

/** Replaces the values of a torn solution where it cannot be trusted. `doubt` is the condition that its pivots gave. */
export function checkSolution(group: Group, { torn, chain }: Block, fixed: Fixed, doubt: string): void {
  const { code } = group.scope;
  const members = [...chain, ...torn];
  const checked = isHarmless(group, members) ? [] : torn;
  const scale = sizeOf(group, checked.length > 0 ? members.map((k) => group.values[k]) : []);
  const tests = checked.flatMap((k) => {
    const free = fixed.get(k)?.free ?? "true";
    return free === "false" ? [] : `${free === "true" ? "" : `${free}&&`}${misses(group, k, scale)}`;
  });
  if (doubt !== "false") tests.push(doubt);
  if (tests.length === 0) return;
  const results = members.map(() => code.unit.name("v"));
  code.line(`let ${members.map((k, place) => `${results[place]}=${group.values[k].code}`)};`);
  code.branch(`if(${tests.join("||")})`, () => solveWhole(group, members, fixed, results));
  for (const [place, k] of members.entries()) group.values[k] = code.temporary(results[place]);
}

/**
 * With positive feedback above 1, the limit that the free solution passes is one that the equation points away from.
 * `held` is the limit at which equation k was held, or NaN.
 */
export function checkHeld(group: Group, members: readonly number[], k: number, held: Scalar): void {
  const { scope, combine, unknowns, rows, values } = group;
  const { code } = scope;
  const { known, gains, bounds = {} } = rows[k];
  code.branch(`if(${held.code}===${held.code})`, () => {
    const allowed = clip(code, evaluate(group, rows[k]), bounds);
    const size = sizeOf(group, [known, ...[...gains].map(([other, gain]) => multiply(gain, values[other]))]);
    failIf(scope, `${magnitude(code, subtract(allowed, held)).code}>${HELD}*${size.code}`, combine, () => ({
      code: "unsolved-limit",
      message: `The equations for ${unknowns.names(members)} in COMBINE ${combine.name.text} do not hold at the limit of ${unknowns.names([k])}.`,
      hint: "Their loop has positive feedback above 1 within one step. Give it a lag or a delay, or shorten the step.",
    }));
  });
}
