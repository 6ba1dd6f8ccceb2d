// The table of rules, and the one pass that applies them.

import type { Mention } from "../mention.ts";
import type { ParseResult } from "../parser/parse.ts";
import type { ReadToken } from "../parser/reader.ts";
import type { Token } from "../parser/tokens.ts";
import type { Program } from "../program.ts";
import type { Scope } from "../scope.ts";
import type { Declaration, Expression, Statement } from "../syntax.ts";
import { traverse } from "../traverse.ts";
import * as arrays from "./arrays.ts";
import { checkDelayCells } from "./delay-cells.ts";
import { checkDrawingError } from "./drawing-error.ts";
import * as names from "./names.ts";
import * as traps from "./pitfalls.ts";
import * as placement from "./placement.ts";
import * as portability from "./portability.ts";
import type { Report } from "./report.ts";
import { checkTransferDigits } from "./transfer-digits.ts";
import * as whole from "./usage.ts";

type Rule<Node> = (node: Node, scope: Scope, report: Report) => void;

const MENTION_RULES: ((mention: Mention, report: Report, program: Program) => void)[] = [
  names.checkValueIsDeclared,
  names.checkFunctionIsDefined,
  names.checkProcedureIsDefined,
  names.checkModelIsVisible,
  names.checkMemberExists,
  names.checkPredefinedIsNotRedeclared,
  names.checkParameterIsUnique,
  names.checkTargetIsVariable,
  names.checkSignalHasPast,
  names.checkOutputIsElement,
  names.checkBindingKind,
  names.checkValueIsKnownInTime,
  arrays.checkArrayHasIndex,
  arrays.checkIndexIsInBounds,
  arrays.checkIndexIsSingle,
  arrays.checkSignalIsOneElement,
];

const EXPRESSION_RULES: Rule<Expression>[] = [
  arrays.checkOperandLengths,
  arrays.checkArgumentCount,
  placement.checkPastIsAvailable,
  placement.checkFirstArgumentIsName,
  placement.checkNumberIsFinite,
  traps.checkNegatedPower,
  traps.checkNotBeforeComparison,
  traps.checkProductBeforeMod,
  traps.checkSignInList,
  traps.checkLimitsDoNotCross,
  portability.checkExpressionExtension,
];

const STATEMENT_RULES: Rule<Statement>[] = [
  arrays.checkEquationSetsOneElement,
  arrays.checkAssignedLength,
  arrays.checkSingleValues,
  arrays.checkProcedureArgumentCount,
  placement.checkRedoIsInDo,
  placement.checkHistdefIsInInit,
  placement.checkStatementFitsInit,
  placement.checkCombineIsLinear,
  placement.checkUnknownsAreDistinct,
  placement.checkPowerIsWithinLimit,
  placement.checkUseGivesValues,
  traps.checkLimitsDoNotCross,
  traps.checkBindingIsSingle,
  portability.checkStatementExtension,
  checkDrawingError,
];

const DECLARATION_RULES: Rule<Declaration>[] = [
  arrays.checkDeclaredLength,
  placement.checkPointsRise,
  portability.checkProcedureExtension,
];

const USAGE_RULES = [
  whole.checkNothingNeedsItself,
  whole.checkIntegralsHaveStart,
  whole.checkHistoriesAreGiven,
  whole.checkInputsAreUsed,
  whole.checkVariablesAreAssigned,
  whole.checkNameIsNoKeywordSlip,
  checkDelayCells,
  checkTransferDigits,
];

const PROGRAM_RULES = [placement.checkSectionSources, traps.checkLabelsAreDistinct, portability.checkStoredNames];

const TOKEN_RULES = [portability.checkCardWidth, portability.checkCommentCard, traps.checkHyphensInExpression];

export function checkProgram(program: Program, parsed: ParseResult, report: Report, outerStep?: number): void {
  const usage = new whole.Usage(outerStep);
  traverse(program, {
    mention(mention) {
      usage.noteMention(mention);
      for (const rule of MENTION_RULES) rule(mention, report, program);
    },
    expression(expression, scope) {
      usage.noteExpression(expression, scope);
      for (const rule of EXPRESSION_RULES) rule(expression, scope, report);
    },
    statement(statement, scope) {
      usage.noteStatement(statement, scope);
      for (const rule of STATEMENT_RULES) rule(statement, scope, report);
    },
    declaration(declaration, scope) {
      for (const rule of DECLARATION_RULES) rule(declaration, scope, report);
    },
  });
  for (const rule of USAGE_RULES) rule(usage, report);
  for (const rule of PROGRAM_RULES) rule(program, report);
  portability.checkIncludes(parsed, report);
}

/** Applies the rules about layout, which the tree does not keep, to each token as it is read. */
export function tokenChecker(report: Report): (read: ReadToken) => void {
  let previous: Token | undefined;
  return (read) => {
    for (const rule of TOKEN_RULES) rule(read, report, previous);
    if (read.terminal) previous = read.token;
  };
}
