// Limits in a loop of a linear COMBINE: solve without them, hold the worst offender at its limit, and solve again.
import { checkHeld } from "./combine-check.ts";
import { evaluate, type Fixed, type Group, solveBlock } from "./combine-linear.ts";
import { type Bounds, clip, magnitude } from "./operators.ts";
import { choose, type Scalar, subtract } from "./scalar.ts";
import type { Block } from "./tearing.ts";

/**
 * With several limits, a held unknown is let go when its own equation points inside its range. That is allowed only for
 * a while: with positive feedback it could go on for ever.
 */
function settleSeveral(group: Group, holds: ReadonlyMap<number, string>, solve: (fixed: Fixed) => void): void {
  const { code } = group.scope;
  const [pass, worst, which, bound] = ["i", "v", "v", "v"].map((prefix) => code.unit.name(prefix));
  code.loop(`for(let ${pass}=0;;${pass}++)`, () => {
    solve(new Map([...holds].map(([k, hold]) => [k, { limit: { code: hold }, free: `${hold}!==${hold}` }])));
    code.line(`let ${worst}=0,${which}=-1,${bound}=0;`);
    const releases: string[] = [];
    for (const [k, hold] of holds) {
      const wanted = evaluate(group, group.rows[k]);
      const allowed = code.atom(clip(code, wanted, group.rows[k].bounds as Bounds)).code;
      const excess = code.atom(magnitude(code, subtract(wanted, { code: allowed }))).code;
      code.line(`if(${hold}!==${hold}&&${excess}>${worst}){${worst}=${excess};${which}=${k};${bound}=${allowed};}`);
      releases.push(`if(${hold}===${hold}&&${allowed}!==${hold}){${hold}=NaN;continue;}`);
    }
    for (const [k, hold] of holds) code.line(`if(${which}===${k}){${hold}=${bound};continue;}`);
    code.line(`if(${pass}<${8 * holds.size}){${releases.join("")}}break;`);
  });
}

/** Gives, for each limited equation, the limit at which it is held, or NaN. */
export function solveWithLimits(group: Group, block: Block, limited: readonly number[]): Map<number, Scalar> {
  const { code } = group.scope;
  const { values, rows } = group;
  const results = new Map([...block.torn, ...block.chain].map((k) => [k, code.unit.name("v")]));
  const holds = new Map(limited.map((k) => [k, code.unit.name("v")]));
  const solve = (fixed: Fixed): void => {
    solveBlock(group, block, fixed);
    for (const [k, result] of results) {
      const { limit, free } = fixed.get(k) ?? { limit: values[k], free: "true" };
      code.line(`${result}=${choose(free, values[k], limit).code};`);
    }
  };
  code.line(`let ${[...results.values(), ...holds.values()].map((name) => `${name}=NaN`)};`);
  solve(new Map());
  const allowed = limited.map((k) => code.atom(clip(code, values[k], rows[k].bounds as Bounds)));
  code.branch(`if(${limited.map((k, position) => `${allowed[position].code}!==${values[k].code}`).join("||")})`, () => {
    if (limited.length > 1) return settleSeveral(group, holds, solve);
    code.line(`${holds.get(limited[0])}=${allowed[0].code};`);
    solve(new Map([[limited[0], { limit: allowed[0], free: "false" }]]));
  });
  for (const [k, result] of results) values[k] = { code: result };
  for (const [k, hold] of holds) checkHeld(group, block, k, { code: hold });
  return new Map([...holds].map(([k, hold]) => [k, { code: hold }]));
}
