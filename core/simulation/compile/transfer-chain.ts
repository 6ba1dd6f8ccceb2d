// A transfer function that runs as a chain of integrators. An ordinary step is written out; all else is left to Filter.

import type { Address, Routine, Value } from "../../ir/form.ts";
import {
  add,
  addProduct,
  allOf,
  integer,
  is,
  knownTest,
  load,
  multiply,
  not,
  ONE,
  positionOf,
  select,
  subtract,
  ZERO,
} from "../../ir/values.ts";
import { orderOf } from "../machine/needs.ts";
import { FILTER, Filter } from "../runtime/filter.ts";
import { readCell, slotOf } from "./cells.ts";
import { clockVariable, presentTime, stepLength } from "./clock.ts";
import { powersUpTo } from "./coefficients.ts";
import { keepCoefficients, slotsFor } from "./kept-coefficients.ts";
import { pastOf } from "./past.ts";
import { failIf } from "./scope.ts";
import { wasHeld } from "./transfer-holds.ts";
import { isSampled, type Place, pastInput, type Realisation, unsolvable } from "./transfer-place.ts";
import { writeUnsureWarning } from "./transfer-warnings.ts";
import { OWN_BASE, UNASSIGNED } from "./writer.ts";

export function chainOf(place: Place): Realisation {
  const { scope, statement, target, operand } = place;
  const { code } = scope;
  const order = orderOf(statement);
  const kind = [order, isSampled(statement), scope.clock.model.ownClock] as const;
  const filter = code.machine.share(`filter ${kind}`, () => new Filter(code.machine, ...kind));
  const prepare = code.machine.share<Routine>(
    filter,
    () => (base, at, y, yStride, u, uStride, first) => filter.prepare(base, at, y, yStride, u, uStride, first === 1),
  );
  const slots = slotsFor(scope, statement, target, "chain", filter.slots + 1);
  const signals = [target, operand].flatMap((cell) => [positionOf(slotOf(cell)), integer(cell.element.length)]);
  const args = [OWN_BASE, positionOf(slots(0)), ...signals, knownTest(scope.phase !== "steady")];
  const undisturbed = (): Value => {
    const expected: [Address, Value][] = [
      [slots(FILTER.plain), stepLength(scope)],
      [slots(FILTER.time), clockVariable(scope, "prevtime") as Value],
      [slots(FILTER.input), pastOf(scope, operand, 1)],
      [slots(FILTER.output), pastOf(scope, target, 1)],
    ];
    return allOf(expected.map(([slot, value]) => is(load(slot), "==", value)));
  };
  /** What `Chain.advance` does with no twist, written out. */
  const advance = (): void => {
    const [u, y] = [pastOf(scope, operand, 1), pastOf(scope, target, 1)];
    const [alpha, beta, state] = filter.rows.map((row) => (k: number) => slots(row + k));
    let [x, known] = [ZERO, ZERO];
    for (let k = 0; k < order; k++) {
      const half = code.atom(add(x, subtract(multiply(code.load(beta(k)), u), multiply(code.load(alpha(k)), y))));
      x = code.atom(add(code.load(state(k)), half));
      const next = code.atom(add(x, half));
      code.store(state(k), next);
      known = code.short(add(known, next));
    }
    code.store(slots(FILTER.known), known);
    code.store(slots(FILTER.time), presentTime(scope));
  };
  return {
    weigh() {
      const places = { coefficients: (k: number) => slots(FILTER.given + k), steps: () => slots(filter.slots) };
      keepCoefficients(place, powersUpTo(order), places, [ONE], () => {
        code.store(slots(FILTER.changed), ONE);
        code.store(slots(FILTER.plain), UNASSIGNED);
      });
    },
    form() {
      // These two fail if there is no past.
      pastOf(scope, target, 1, statement);
      pastInput(place, 1);
      // Held at a value, it starts to move by less than its rounding, so the value cannot tell that it is still held.
      const held = wasHeld(place);
      code.when(held, () => code.store(slots(FILTER.output), UNASSIGNED));
      const catchUp = (): void => {
        failIf(scope, not(code.ask("test", prepare, args)), statement, unsolvable);
        writeUnsureWarning(place, slots(FILTER.unsure));
      };
      code.seldom(not(undisturbed()), catchUp, advance);
      const gain = code.load(slots(FILTER.gain));
      return { known: code.load(slots(FILTER.known)), terms: [{ cell: operand, gain, node: statement }] };
    },
    rise() {
      const change = subtract(readCell(scope, operand, statement), pastInput(place, 1));
      return addProduct(code.load(slots(FILTER.rise)), code.load(slots(FILTER.gain)), change);
    },
    finish(limited) {
      code.store(slots(FILTER.input), readCell(scope, operand, statement));
      code.store(slots(FILTER.output), select(limited, UNASSIGNED, code.load(slotOf(target))));
    },
  };
}
