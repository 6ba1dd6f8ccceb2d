// The calls to a debugger. A program that is compiled without one has none of them.
import { cellIn } from "../../ir/builder.ts";
import type { Address, Area } from "../../ir/form.ts";
import { is, load } from "../../ir/values.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Node, Statement } from "../../language/syntax.ts";
import type { Gate } from "../engine-types.ts";
import type { Machine } from "../machine/machine.ts";
import { type Scope, siteArguments } from "./scope.ts";

const endings = new WeakMap<CheckedModel, Node>();

/** The word that closes the model's statements, which the syntax tree does not keep. */
function endingOf(model: CheckedModel, { span }: Statement): Node {
  const known = endings.get(model);
  if (known) return known;
  const words = /--.*|\b(ENDEXEC|ENDMODELS)\b/gi;
  words.lastIndex = span.end;
  let found = words.exec(span.source.text);
  while (found && !found[1]) found = words.exec(span.source.text);
  const ending = { span: { ...span, ...(found && { start: found.index, end: words.lastIndex }) } };
  endings.set(model, ending);
  return ending;
}

/** One for each place in the text, however often that is compiled. */
function gateOf({ memory }: Machine): { cell: Address; gate: Gate } {
  const area: Area = { type: "int", length: 1, initial: [1] };
  const cells = memory.cellsOf(area);
  const gate = {
    get open() {
      return cells[0] === 1;
    },
    set open(open) {
      cells[0] = Number(open);
    },
  };
  return { cell: cellIn(area), gate };
}

function writeCall(scope: Scope, node: Node, statement?: Statement): void {
  const { code } = scope;
  const { machine, owner } = code;
  if (owner.traits.driver) return;
  const { cell, gate } = machine.share(node.span, () => gateOf(machine));
  const where = { model: owner.model.name.text, inInit: scope.phase === "init", inProcedure: scope.calls.length > 0 };
  machine.options.environment.onGate?.({ span: node.span, statement, ...where }, gate);
  code.seldom(is(load(cell), "!=", 0), () => code.host(machine.pause, ...siteArguments(scope, node)));
}

export function writePauseBefore(scope: Scope, statement: Statement): void {
  if (scope.code.machine.debugging) writeCall(scope, statement, statement);
}

/** After the last statement of EXEC, and before the past moves on. */
export function writePauseAtEnd(scope: Scope): void {
  const { machine, owner } = scope.code;
  const last = owner.model.exec.at(-1);
  if (last && machine.options.environment.onGate) writeCall(scope, endingOf(owner.model, last));
}
