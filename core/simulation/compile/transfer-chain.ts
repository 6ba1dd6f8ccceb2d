// A transfer function that runs as a chain of integrators. An ordinary step is written out; all else is left to Filter.

import { FILTER } from "../runtime/filter.ts";
import { readCell, slotOf } from "./cells.ts";
import { clockVariable, presentTime, stepLength } from "./clock.ts";
import { keepCoefficients, powersUpTo, slotsFor } from "./coefficients.ts";
import { orderOf } from "./needs.ts";
import { pastOf } from "./past.ts";
import { add, addProduct, choose, multiply, ONE, type Scalar, subtract, UNASSIGNED, ZERO } from "./scalar.ts";
import { failIf } from "./scope.ts";
import { isSampled, type Place, pastInput, type Realisation, unsolvable } from "./transfer.ts";
import { wasHeld } from "./transfer-holds.ts";
import { writeUnsureWarning } from "./transfer-warnings.ts";
import type { Slot } from "./writer.ts";

export function chainOf(place: Place): Realisation {
  const { scope, statement, target, operand } = place;
  const { code } = scope;
  const order = orderOf(statement);
  const filter = code.unit.machine.filterFor(order, isSampled(statement), scope.clock.model.ownClock);
  const slots = slotsFor(scope, statement, target, "chain", filter.slots + 1);
  const signals = [target, operand].flatMap((cell) => [code.address(slotOf(cell)), cell.element.length]);
  const args = ["o", code.address(slots(0)), ...signals, scope.phase !== "steady"];
  const undisturbed = (): string => {
    const expected: [Slot, Scalar][] = [
      [slots(FILTER.plain), stepLength(scope)],
      [slots(FILTER.time), clockVariable(scope, "prevtime") as Scalar],
      [slots(FILTER.input), pastOf(scope, operand, 1)],
      [slots(FILTER.output), pastOf(scope, target, 1)],
    ];
    return expected.map(([slot, value]) => `${code.place(slot)}===${value.code}`).join("&&");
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
      code.checkStores();
      // Held at a value, it starts to move by less than its rounding, so the value cannot tell that it is still held.
      const held = wasHeld(place);
      if (held) code.line(`if(${held})${code.place(slots(FILTER.output))}=NaN;`);
      code.branch(`if(${undisturbed()})`, advance);
      code.branch("else", () => {
        failIf(scope, `!${code.unit.reference(filter)}.prepare(${args})`, statement, unsolvable);
        code.effect("");
        writeUnsureWarning(place, slots(FILTER.unsure));
      });
      const gain = code.load(slots(FILTER.gain));
      return { known: code.load(slots(FILTER.known)), terms: [{ cell: operand, gain, node: statement }] };
    },
    rise() {
      const change = subtract(readCell(scope, operand, statement), pastInput(place, 1));
      return addProduct(code.load(slots(FILTER.rise)), code.load(slots(FILTER.gain)), change);
    },
    finish(limited) {
      code.store(slots(FILTER.input), readCell(scope, operand, statement));
      code.store(slots(FILTER.output), choose(limited, UNASSIGNED, code.load(slotOf(target))));
    },
  };
}
