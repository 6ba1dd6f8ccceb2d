// The expression of a supplemental variable, in Fortran's form or in the older one of fixed columns.
import { type Card, cardError, fieldText, isBlankField, readReal, wholeText } from "../card.ts";
import { type Formula, parseOnCard } from "../conditional-block.ts";
import type { FortranExpression } from "../fortran-expression.ts";
import { FIXED_FORMULA, FORMULA } from "./tacs-layouts.ts";
import { tacsName } from "./tacs-types.ts";
import { TACS_FUNCTIONS } from "./write-expression.ts";

const BINARY = /^(?:[-+*/]|\*\*|\.(?:EQ|NE|LT|LE|GT|GE|N?AND|N?OR|N?EQV)\.)$/;

/** Throws a DiagnosticError for a call that TACS does not have. */
export function checkCalls(node: Formula, card: Card): void {
  const fault = (message: string): Error => cardError(card, "bad-expression", message, FORMULA.expression);
  if (node.kind === "call") {
    if (!TACS_FUNCTIONS.has(node.name)) throw fault(`TACS has no function "${node.name}".`);
    if (node.args.length > 1) throw fault(`${node.name} takes one argument.`);
  }
  for (const operand of operandsOf(node)) checkCalls(operand, card);
}

function operandsOf(node: Formula): Formula[] {
  if (node.kind === "choice") return [node.condition, node.whenTrue, node.otherwise];
  if (node.kind === "binary") return [node.left, node.right];
  return node.kind === "call" ? node.args : node.kind === "unary" ? [node.operand] : [];
}

/** Throws a DiagnosticError. */
export function readFortranFormula(card: Card): FortranExpression {
  const expression = parseOnCard(card, wholeText(card, card.text.indexOf("=", 8) + 2), FORMULA.expression);
  checkCalls(expression, card);
  return expression;
}

function applyUnary(operand: FortranExpression, operator: string): FortranExpression {
  if (operator === "+") return operand;
  if (operator === "-" || operator === ".NOT.") return { kind: "unary", operator, operand };
  return { kind: "call", name: operator, args: [operand] };
}

/** Operators have no precedence here. A function applies to the next operand, or else to the result so far. */
export function readFixedFormula(card: Card): FortranExpression {
  let result: FortranExpression | undefined;
  let binary: string | undefined;
  let pending: string[] = [];
  for (const field of Object.values(FIXED_FORMULA).slice(2)) {
    if (isBlankField(card, field)) continue;
    const word = tacsName(fieldText(card, field));
    if (field.label !== "Operator") {
      const operand: FortranExpression =
        field.kind === "real" ? { kind: "number", value: readReal(card, field) } : { kind: "name", name: word };
      const right = pending.reduceRight(applyUnary, operand);
      result = result ? { kind: "binary", operator: binary ?? "*", left: result, right } : right;
      binary = undefined;
      pending = [];
    } else if (result && !binary && BINARY.test(word)) {
      result = pending.reduce(applyUnary, result);
      pending = [];
      binary = word;
    } else if (["+", "-", ".NOT."].includes(word) || TACS_FUNCTIONS.has(word)) pending.push(word);
    else {
      const hint = 'For an expression in free form, put "=" in column 11.';
      throw cardError(card, "bad-expression", `"${word}" is no operator that can stand here.`, field, hint);
    }
  }
  if (binary) throw cardError(card, "bad-expression", `No operand follows "${binary}".`);
  return pending.reduce(applyUnary, result ?? { kind: "number", value: 0 });
}
