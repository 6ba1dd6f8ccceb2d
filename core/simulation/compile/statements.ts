import type { Label } from "../../ir/form.ts";
import { integer, literal, ONE, TRUE, ZERO } from "../../ir/values.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Deposit, ErrorStop, If, ProcedureCall, Statement, Write } from "../../language/syntax.ts";
import { LIMITS } from "../../limits.ts";
import { contains } from "../machine/mentions.ts";
import { refuse } from "../machine/refuse.ts";
import { truth } from "../operators.ts";
import { argumentList, enter } from "./arguments.ts";
import { writeCombine } from "./combine.ts";
import { writeEquation } from "./equations.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import { writeHistory } from "./histories.ts";
import { writeIntegralReset } from "./integrals.ts";
import { forEach, itemsOf, requireLength } from "./lists.ts";
import { writeDo, writeFor, writeWhile } from "./loops.ts";
import { writePauseBefore } from "./pause-points.ts";
import { failIf, type Scope, withLocals } from "./scope.ts";
import { writeUse } from "./use.ts";

/** A submodel is compiled where it is first used, so its nesting adds to its caller's. */
const DEEPEST = 2 * LIMITS.nesting;
const MOST_NESTED_BRANCHES = 3;

export function writeStatements(scope: Scope, statements: readonly Statement[]): void {
  for (const statement of statements) scope.code.group(() => writeStatement(scope, statement));
}

export function writeStatement(scope: Scope, statement: Statement): void {
  const { machine } = scope.code;
  writePauseBefore(scope, statement);
  try {
    if (++machine.depth > DEEPEST) {
      const message = `Statements are nested more than ${DEEPEST} deep, counting through USE and procedures, which is the limit.`;
      refuse(statement, "too-deep", message);
    }
    (writers()[statement.kind] as (scope: Scope, statement: Statement) => void)(scope, statement);
  } finally {
    machine.depth--;
  }
}

type Writers = { [Kind in Statement["kind"]]: (scope: Scope, statement: Statement & { kind: Kind }) => void };

/** Made on demand: these modules import one another, and none may use another while it loads. */
const writers = (): Writers => ({
  assignment: writeEquation,
  sum: writeEquation,
  derivpol: writeEquation,
  integral: writeEquation,
  transfer: writeEquation,
  diffeq: writeEquation,
  "integral-reset": writeIntegralReset,
  histdef: (scope, { target, value }) => writeHistory(scope, scope.frame, target, value),
  if: writeIf,
  while: writeWhile,
  for: writeFor,
  do: writeDo,
  redo: ({ code, redo }, statement) =>
    code.store(redo ?? refuse(statement, "redo-outside-do", "REDO stands outside any DO."), ONE),
  sequence: (scope, { body }) => writeStatements(scope, body),
  combine: writeCombine,
  error: writeErrorStop,
  write: writeWrite,
  deposit: writeDeposit,
  "procedure-call": writeProcedureCall,
  use: writeUse,
});

function writeDeposit(scope: Scope, statement: Deposit): void {
  const message = `deposit cannot set "${statement.name.text}": ATP's own variables cannot be changed here.`;
  failIf(scope, TRUE, statement, () => ({ code: "unsupported-deposit", message }));
}

/** A long row of ELSIF must not nest, so there each branch leaves a block. */
function writeIf(scope: Scope, { branches, otherwise = [] }: If): void {
  const { code } = scope;
  const outcomes: number[][] = [];
  let certain = scope.certain;
  const arm = (body: readonly Statement[]): void => {
    outcomes.push(code.assigned.tentatively(() => writeStatements({ ...scope, certain }, body)));
  };
  const writeFrom = (first: number, end?: Label): void => {
    for (let k = first; k < branches.length; k++) {
      const { condition, body } = branches[k];
      const test = truth(scalarOf(scope, condition));
      if (test.constant === 1) {
        arm(body);
        return;
      }
      if (test.constant === 0) continue;
      certain = false;
      if (!end) {
        code.when(
          test,
          () => arm(body),
          () => writeFrom(k + 1),
        );
        return;
      }
      code.when(test, () => {
        arm(body);
        code.leave(end);
      });
    }
    arm(otherwise);
  };
  if (branches.length <= MOST_NESTED_BRANCHES) writeFrom(0);
  else code.block((end) => writeFrom(0, end));
  const sets = outcomes.map((outcome) => new Set(outcome));
  code.assigned.addMarks(outcomes[0].filter((mark) => sets.every((set) => set.has(mark))));
}

function writeWrite(scope: Scope, { channel, items }: Write): void {
  const { code } = scope;
  const { listing } = code.machine;
  code.host(listing.begin);
  for (const item of items) {
    if (item.kind === "string") code.consult(() => listing.text(item.value));
    else {
      const values = valuesOf(scope, item);
      forEach(code, values.length, (index) => code.host(listing.number, values.at(index)));
    }
  }
  code.host(listing.end, integer(channel));
}

function writeErrorStop(scope: Scope, statement: ErrorStop): void {
  const { listing } = scope.code.machine;
  const writes = contains(statement.body, "write");
  writeStatements(scope, statement.body);
  failIf(scope, TRUE, statement, () => {
    const said = writes ? listing.line.trim().replace(/\s+/g, " ") : "";
    return { code: "error-stop", message: said ? `The model stopped the run: ${said}` : "The model stopped the run." };
  });
}

function writeProcedureCall(scope: Scope, call: ProcedureCall): void {
  const { procedures } = scope.frame.model.model;
  const procedure = procedures.get(call.name.key);
  if (!procedure) {
    const hint = didYouMean(call.name.text, procedures.keys());
    refuse(call.name, "unknown-procedure", `There is no procedure "${call.name.text}".`, hint);
  }
  const args = argumentList(scope, call);
  const values = itemsOf({ ...args, length: requireLength(scope, call, args, literal(procedure.parameters.length)) });
  const inner = { ...enter(scope, procedure, call), loops: undefined, certain: false, redo: undefined };
  const parameters = procedure.parameters.map(({ key }, k) => [key, values[k] ?? ZERO] as const);

  writeStatements(withLocals(inner, new Map(), parameters), procedure.body);
}
