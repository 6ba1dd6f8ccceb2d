// Where the instances of a USE live. If their class and their indices are known beforehand they lie inside the caller's
// block and are called directly. Otherwise each is made when the run first reaches it.

import { literal } from "../../ir/values.ts";
import { DiagnosticError } from "../../language/diagnostic.ts";
import type { CheckedModel } from "../../language/program.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Use } from "../../language/syntax.ts";
import type { Given } from "../machine/element.ts";
import { type ClassTraits, type Embedded, ModelClass, type Placement } from "../machine/model-class.ts";
import { refuse } from "../machine/refuse.ts";
import { round } from "../runtime/arithmetic.ts";
import { scalarOf } from "./expressions.ts";
import { foreignAsModel } from "./foreign.ts";
import { fold, foldRange, foldScalar, SIZE_NOT_CONSTANT, scratchScope } from "./known-values.ts";
import type { Scope } from "./scope.ts";
import { CALLEE_BASE } from "./writer.ts";

/** Beyond this many passes, only an index that is the loop variable itself is known to differ in each. */
const MOST_TRIED = 2000;

function calleeOf(scope: Scope, use: Use): { model: CheckedModel; foreign?: ClassTraits["foreign"] } {
  const { models } = scope.frame.model.model;
  const found = models.get(use.model.key);
  if (!found)
    refuse(
      use.model,
      "unknown-model",
      `There is no model "${use.model.text}".`,
      didYouMean(use.model.text, models.keys()),
    );
  return found.kind === "model" ? { model: found } : { model: foreignAsModel(scope, found), foreign: found };
}

/** The class for a USE in this scope. Scalars come first, since the range of an array may name one of them. */
export function classOf(scope: Scope, use: Use, everyStep: boolean): ModelClass {
  const { compiler } = scope;
  const { model, foreign } = calleeOf(scope, use);
  const limits = [...model.directives, ...use.directives].filter((directive) => directive.kind === "timestep");
  const ownClock = !everyStep || use.iterate || limits.length > 0;
  const traits = { ownClock, subSteps: limits.some(({ max }) => max), foreign };
  const given: Given[] = [];
  const callee = () => ({ model: new ModelClass(compiler, model, [...given], traits), base: CALLEE_BASE, offset: 0 });
  const inner = { ...scope, callee };
  for (const { target, value } of dataInOrder(use)) {
    const range = foldRange(inner, target);
    const placed = !range || !Number.isNaN(range.low + range.high);
    given.push(
      placed ? { key: target.name.key, range, values: fold(inner, value) } : { key: target.name.key, values: [NaN] },
    );
  }
  return compiler.classOf(model, given, traits);
}

export function dataInOrder({ data }: Use): Use["data"] {
  return data.toSorted((a, b) => Number(!!a.target.index) - Number(!!b.target.index));
}

/** Whether each pass of the fixed loops around a USE calls another instance, and the same one at every step. */
function callsEachOnce(scope: Scope, { index }: Use, passes: number): boolean {
  const { loops = [] } = scope;
  if (!index) return passes === 1;
  if (loops.length === 1 && index.kind === "reference" && index.name.key === loops[0].key) return true;
  if (passes > MOST_TRIED) return false;
  const seen = new Set<number>();
  for (let pass = 0; pass < passes; pass++) {
    const locals = new Map(scope.locals);
    let rest = pass;
    for (const { key, from, by, count } of loops) {
      locals.set(key, literal(from + by * (rest % count)));
      rest = Math.floor(rest / count);
    }
    seen.add(round(foldScalar({ ...scope, locals }, index)));
  }
  return seen.size === passes && !seen.has(NaN);
}

function embed(scope: Scope, use: Use): Embedded | undefined {
  const parent = scope.frame.model;
  const passes = scope.loops?.reduce((total, { count }) => total * count, 1) ?? 1;
  const index = use.index ? scalarOf(scratchScope(scope), use.index) : literal(0);
  const [low, high] =
    index.constant === undefined ? (index.whole ?? [0, Infinity]) : [round(index.constant), round(index.constant)];
  const count = high - low + 1;
  // A procedure's USE is written once for each call, with whatever index and DATA that call gives it.
  if (!(count <= 4 * passes + 16) || scope.calls.length > 0) return undefined;
  const irregular = scope.code.machine.options.irregular;
  const everyStep = scope.certain && !parent.ownClock && !irregular && callsEachOnce(scope, use, passes);
  let model: ModelClass;
  try {
    model = classOf(scope, use, everyStep);
  } catch (error) {
    // The run may know the DATA that the bounds need. If it does not, the same error comes then.
    if (error instanceof DiagnosticError && error.diagnostic.code === SIZE_NOT_CONSTANT && !parent.traits.driver)
      return undefined;
    throw error;
  }
  parent.arrayElements += count * model.arrayElements;
  parent.instances += count * model.instances;
  return { kind: "embedded", use, model, offset: parent.reserve(count * model.size, use), low, count };
}

export function placementOf(scope: Scope, use: Use): Placement {
  const { placements } = scope.frame.model;
  const placement = placements.get(use) ?? embed(scope, use) ?? { kind: "late", use, instances: new Map() };
  placements.set(use, placement);
  scope.code.machine.growing ||= placement.kind === "late";
  return placement;
}
