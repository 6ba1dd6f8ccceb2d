// What all realisations of a transfer function share.
import type { Value } from "../../ir/form.ts";
import { orElse } from "../../ir/values.ts";
import type { Diffeq, Transfer } from "../../language/syntax.ts";
import { type Cell, isAssigned, readCell } from "./cells.ts";
import type { LinearForm } from "./linear-form.ts";
import { pastOf } from "./past.ts";
import type { Scope } from "./scope.ts";

export function isSampled(statement: Transfer | Diffeq): boolean {
  return statement.kind === "transfer" && statement.domain === "z";
}

/** A transfer function at one place in the code. */
export interface Place {
  scope: Scope;
  statement: Transfer | Diffeq;
  target: Cell;
  operand: Cell;
  /** An input that has no past yet stands for its own past. */
  lenient: boolean;
}

export function pastInput({ scope, statement, operand, lenient }: Place, back: number): Value {
  if (!lenient || isAssigned(scope, operand, operand.element.past[0])) return pastOf(scope, operand, back, statement);
  const sample = pastOf(scope, operand, back);
  return orElse(sample, readCell(scope, operand, statement));
}

export interface Realisation {
  /** Works out the coefficients, and what follows from them, if they are new. */
  weigh(): void;
  /** At a first step that is not solved. */
  begin?(): void;
  form(): LinearForm;
  /** The output before any limit, if there is a quicker way to it than the form. */
  value?(): Value;
  /** Once the input is known: the rise of the output in this step before any limit, with all its digits, or else NaN. */
  rise?(): Value;
  /** Once the output is stored. `limited` is the condition that a limit holds it. */
  finish?(limited: Value): void;
}

export function unsolvable() {
  return {
    code: "singular-transfer",
    message: "The denominator is zero at this time step, or out of a number's range, so the equation gives no output.",
    hint: "Check its coefficients.",
  };
}
