// Tearing does not pivot, so a loop's gains can magnify rounding without bound. The chain holds by construction; if a torn
// equation does not, or a pivot is nearly zero, the loop is solved again as a whole.
import { SINGULAR, SOLVED, SparseSystem, UNDERFLOW } from "../runtime/sparse-system.ts";
import { evaluate, type Fixed, type Group } from "./combine-linear.ts";
import { clip, magnitude } from "./operators.ts";
import { add, choose, literal, multiply, ONE, type Scalar, subtract, ZERO } from "./scalar.ts";
import { failIf } from "./scope.ts";
import type { Block } from "./tearing.ts";

/** The most that a torn equation may miss by, as a share of what its terms could be. */
const RESIDUAL = 1e-11;
/** Well above the margin of a limit. */
const HELD = 1e-6;
/** Gains that cannot magnify rounding by more than this need no check. */
const HARMLESS_GROWTH = 1e5;

/** The most that the loop's gains can magnify rounding by. */
function growthOf(group: Group, members: readonly number[]): Scalar {
  const { code } = group.scope;
  const inLoop = new Set(members);
  return members.reduce((growth, k) => {
    const size = sizeOf(
      group,
      [...group.rows[k].gains].flatMap(([other, gain]) => (inLoop.has(other) ? gain : [])),
    );
    return code.short(
      multiply(growth, size.constant === undefined ? add(ONE, size) : literal(Math.max(1, size.constant))),
    );
  }, ONE);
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
  const [known, gains]: string[][] = [[], []];
  for (const [place, k] of members.entries()) {
    const { limit, free } = fixed.get(k) ?? { limit: ZERO, free: "true" };
    const outside = new Map([...rows[k].gains].filter(([other]) => !places.has(other)));
    known.push(choose(free, evaluate(group, { known: rows[k].known, gains: outside }), limit).code);
    for (const [, gain] of inLoop[place]) gains.push(choose(free, gain, ZERO).code);
  }
  const status = code.temporary(`${system}.solve([${known}],[${gains}])`);
  const equations = (): string => `The equations for ${unknowns.names(members)} in COMBINE ${combine.name.text}`;
  const describe = (found: number) =>
    found === SINGULAR
      ? {
          code: "singular-combine",
          message: `${equations()} have no single solution.`,
          hint: "Their loop has a gain of exactly 1, or one equation repeats the others.",
        }
      : {
          code: "ill-conditioned-combine",
          message: `${equations()} are so near to having no single solution that rounding would decide the answer.`,
          hint: "Their loop has a gain very near to 1, or one equation nearly repeats the others.",
        };
  failIf(scope, `${status.code}!==${SOLVED}`, combine, describe, status);
  for (const [place, result] of results.entries()) code.line(`${result}=${system}.x[${place}];`);
}

/** Replaces the values of a torn solution where it cannot be trusted. `doubt` is the condition that its pivots gave. */
export function checkSolution(group: Group, { torn, chain }: Block, fixed: Fixed, doubt: string): void {
  const { code } = group.scope;
  const members = [...chain, ...torn];
  const growth = growthOf(group, members);
  const risky =
    growth.constant === undefined ? `${growth.code}>${HARMLESS_GROWTH}` : String(growth.constant > HARMLESS_GROWTH);
  if (risky === "false" && doubt === "false") return;
  const results = members.map(() => code.unit.name("v"));
  code.line(`let ${members.map((k, place) => `${results[place]}=${group.values[k].code}`)};`);
  code.branch(`if(${risky}||${doubt})`, () => {
    const scale = sizeOf(
      group,
      members.map((k) => group.values[k]),
    );
    const tests = torn.map((k) => `${fixed.get(k)?.free ?? "true"}&&${misses(group, k, scale)}`);
    code.branch(`if(${[doubt, ...tests].join("||")})`, () => solveWhole(group, members, fixed, results));
  });
  for (const [place, k] of members.entries()) group.values[k] = code.temporary(results[place]);
}

/** With positive feedback above 1, the limit that the free solution passes is one that equation k points away from. */
export function failAtLimit(
  { scope, combine, unknowns }: Group,
  { torn, chain }: Block,
  k: number,
  test: string,
): void {
  failIf(scope, test, combine, () => ({
    code: "unsolved-limit",
    message: `The equations for ${unknowns.names([...torn, ...chain])} in COMBINE ${combine.name.text} do not hold at the limit of ${unknowns.names([k])}.`,
    hint: "Their loop has positive feedback above 1 within one step. Give it a lag or a delay, or shorten the step.",
  }));
}

/** `held` is the limit at which equation k was held, or NaN. */
export function checkHeld(group: Group, block: Block, k: number, held: Scalar): void {
  const { scope, rows, values } = group;
  const { code } = scope;
  const { known, gains, bounds = {} } = rows[k];
  code.branch(`if(${held.code}===${held.code})`, () => {
    const allowed = clip(code, evaluate(group, rows[k]), bounds);
    const size = sizeOf(group, [known, ...[...gains].map(([other, gain]) => multiply(gain, values[other]))]);
    failAtLimit(group, block, k, `${magnitude(code, subtract(allowed, held)).code}>${HELD}*${size.code}`);
  });
}
