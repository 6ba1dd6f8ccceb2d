// laplace, zfun, diffeq and their c forms. In exact arithmetic all three ways to run one give the same samples:
// - direct: the difference equation in the past of the input and the output, where that keeps its digits
// - rise: for second order, the change of the output over a step, with its rounding carried on to the next
// - chain: for higher orders, a chain of integrators with a state of its own

import type { Routine, Value } from "../../ir/form.ts";
import {
  add,
  addProduct,
  integer,
  knownTest,
  literal,
  negate,
  not,
  ONE,
  orElse,
  positionOf,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import { termSizes } from "../../language/polynomial.ts";
import { highestPower, NEAR_TAPS, orderOf } from "../machine/needs.ts";
import { type Discretise, directWeights, riseWeights } from "../runtime/discretise.ts";
import { readCell, slotOf } from "./cells.ts";
import { stepLength } from "./clock.ts";
import { knownSides, powersUpTo, termsOf } from "./coefficients.ts";
import { keepCoefficients, slotsFor } from "./kept-coefficients.ts";
import type { LinearForm } from "./linear-form.ts";
import { pastOf } from "./past.ts";
import { failIf } from "./scope.ts";
import { chainOf } from "./transfer-chain.ts";
import { isSampled, type Place, pastInput, type Realisation, unsolvable } from "./transfer-place.ts";
import { writeDigitsWarning } from "./transfer-warnings.ts";

/** The direct form is wrong by the rounding of a double divided by the share that it keeps: here by 2e-9 at most. */
const SAFE_SHARE = 1e-7;

/** The weights of `discretise`: literals if they can be, else kept in the instance and made again when needed. */
function weightsOf(place: Place, powers: number[], known: number[] | undefined, how: Discretise) {
  const { scope, statement, target } = place;
  const { code } = scope;
  const { machine } = code;
  const order = powers.length - 1;
  const [given, count] = [2 * order + 2, 2 * order + 1];
  const sampled = isSampled(statement);
  const varying = scope.clock.model.ownClock && !sampled;
  if (known && !varying) {
    const data = new Float64Array(given + count);
    data.set(known);
    const solvable = how(data, 0, order, sampled ? undefined : machine.options.dt);
    return {
      weigh() {
        failIf(scope, knownTest(!solvable), statement, unsolvable);
        writeDigitsWarning(place, known);
      },
      weight: (k: number) => literal(data[given + k]),
    };
  }
  const slots = slotsFor(scope, statement, target, "weights", 2 + given + count);
  const coefficients = (k: number) => slots(2 + k);
  return {
    weigh() {
      const steps = sampled ? [ONE] : (varying && how === riseWeights ? [0, 1] : [0]).map((k) => stepLength(scope, k));
      keepCoefficients(place, powers, { coefficients, steps: slots }, steps, () => {
        const weigh = machine.share<Routine>(
          how,
          () => (at, highest, step, before) => how(machine.heap, at, highest, step, before),
        );
        const args = [positionOf(coefficients(0)), integer(order), ...(sampled ? [] : steps)];
        failIf(scope, not(code.ask("test", weigh, args)), statement, unsolvable);
      });
    },
    weight: (k: number) => code.load(coefficients(given + k)),
  };
}

function directOf(place: Place, powers: number[], known: number[] | undefined): Realisation {
  const { scope, statement, target, operand } = place;
  const { weigh, weight } = weightsOf(place, powers, known, directWeights);
  const order = powers.length - 1;
  // The past is kept only as far back as each side reaches.
  const reaches = (side: "numerator" | "denominator"): number =>
    statement.kind === "transfer" && isSampled(statement) ? highestPower(statement[side]) : order;
  const form = (): LinearForm => {
    const [inputs, outputs] = [reaches("numerator"), reaches("denominator")];
    let sum = ZERO;
    for (let k = 1; k <= order; k++) {
      const back = powers[k];
      const [forward, feedback] = [back <= inputs ? weight(k) : ZERO, back <= outputs ? weight(order + k) : ZERO];
      if (forward.constant !== 0) sum = addProduct(sum, forward, pastInput(place, back));
      if (feedback.constant !== 0) sum = addProduct(sum, feedback, pastOf(scope, target, back, statement));
      sum = scope.code.short(sum);
    }
    return { known: sum, terms: [{ cell: operand, gain: weight(0), node: statement }] };
  };
  return { weigh, form };
}

function riseOf(place: Place, known: number[] | undefined): Realisation {
  const { scope, statement, target, operand } = place;
  const { code } = scope;
  const { weigh, weight } = weightsOf(place, powersUpTo(2), known, riseWeights);
  // What the last two samples of the output lack of its true slope.
  const carried = slotsFor(scope, statement, target, "carry", 1)(0);
  const started = { offset: carried.offset, length: 1 };
  const carry = (value: Value): void => {
    code.store(carried, value);
    if (!carried.index) code.assigned.add(started);
  };
  const output = (back: number): Value => pastOf(scope, target, back, statement);
  const fromPast = (): Value => {
    const [u, y, held] = [code.atom(pastInput(place, 1)), output(1), code.load(carried)];
    const lacking = code.assigned.has(started) ? held : orElse(held, ZERO);
    const terms = [u, subtract(u, pastInput(place, 2)), y, add(subtract(y, output(2)), lacking)];
    return code.atom(terms.reduce((total, term, k) => addProduct(total, weight(k + 1), term), ZERO));
  };
  let rise: Value | undefined;
  const riseNow = (): Value => {
    rise ??= code.atom(
      addProduct(fromPast(), weight(0), subtract(readCell(scope, operand, statement), pastInput(place, 1))),
    );
    return rise;
  };
  return {
    weigh,
    begin: () => carry(ZERO),
    form() {
      const known = add(output(1), addProduct(fromPast(), negate(weight(0)), pastInput(place, 1)));
      return { known, terms: [{ cell: operand, gain: weight(0), node: statement }] };
    },
    value: () => add(output(1), riseNow()),
    rise: riseNow,
    finish: (limited) =>
      carry(select(limited, ZERO, subtract(riseNow(), subtract(code.load(slotOf(target)), output(1))))),
  };
}

export function realisationOf(place: Place): Realisation {
  const { scope, statement } = place;
  const order = orderOf(statement);
  const sampled = isSampled(statement);
  if (sampled && order > NEAR_TAPS) {
    const powers = [...new Set([0, ...termsOf(statement).map(({ power }) => power)])].sort((a, b) => a - b);
    return directOf(place, powers, knownSides(scope, statement, powers));
  }
  const powers = powersUpTo(order);
  const known = knownSides(scope, statement, powers);
  const poles = statement.kind === "transfer" && sampled ? highestPower(statement.denominator) : order;
  const step = sampled ? undefined : scope.code.machine.options.dt;
  const fixed = known && (sampled || !scope.clock.model.ownClock);
  const sizes = fixed ? termSizes(known.slice(0, order + 1), known.slice(order + 1), step) : [0];
  if (poles <= 1 || Math.min(sizes[0], sizes[sizes.length - 1]) >= SAFE_SHARE) return directOf(place, powers, known);
  return order === 2 ? riseOf(place, known) : chainOf(place);
}
