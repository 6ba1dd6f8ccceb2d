// The code of one function.
import type { Body, For, If, Label, Procedure, Statement, Value, Variable } from "../ir/form.ts";
import { add, integer, is, positionOf, toInt, toReal, variable } from "../ir/values.ts";
import { forEachNode, forEachOperand, forEachStatement, variableSetBy } from "../ir/walk.ts";
import { Bytes } from "./bytes.ts";
import { type Surroundings, ValueEmitter } from "./emit-values.ts";
import { NO_RESULT, OP, TYPE_CODES } from "./opcodes.ts";

export interface FunctionCode {
  /** The declarations of the locals, which go before the instructions. */
  locals: Bytes;
  instructions: Bytes;
}

class ProcedureEmitter {
  readonly out = new Bytes();
  readonly values: ValueEmitter;
  /** The open blocks, the innermost last. */
  private readonly open: (Label | undefined)[] = [];

  constructor(
    private readonly procedure: Procedure,
    private readonly module: Surroundings,
  ) {
    this.values = new ValueEmitter(this.out, procedure, module);
  }

  body(body: Body): void {
    for (const statement of body) this.statement(statement);
  }

  private statement(statement: Statement): void {
    const { out, values } = this;
    switch (statement.kind) {
      case "set":
        values.emit(statement.value);
        values.local(OP.localSet, statement.variable);
        break;
      case "store":
        values.store(statement.address, statement.value, statement.second);
        break;
      case "if":
        this.branch(statement);
        break;
      case "for":
        this.count(statement);
        break;
      case "block":
        this.nested(OP.block, () => this.body(statement.body), statement.label);
        break;
      case "loop":
        this.nested(OP.loop, () => {
          this.body(statement.body);
          out.bytes([OP.br, 0]);
        });
        break;
      case "break":
        this.leave(OP.br, statement.label);
        break;
      case "call":
        for (const base of statement.bases) values.emit(positionOf(base));
        this.module.callProcedure(out, statement.procedure);
        break;
      case "dispatch":
        // The first type is that of a function with no parameters and no result.
        values.emit(statement.entry);
        out.bytes([OP.callIndirect, 0, 0]);
        break;
      case "host":
        this.host(statement);
        break;
      default:
        throw new Error(`A ${statement.kind} has not been lowered.`);
    }
  }

  private nested(instruction: number, write: () => void, label?: Label): void {
    this.out.byte(instruction);
    this.out.byte(NO_RESULT);
    this.open.push(label);
    write();
    this.open.pop();
    this.out.byte(OP.end);
  }

  private leave(instruction: number, label: Label): void {
    this.out.byte(instruction);
    this.out.unsigned(this.open.length - 1 - this.open.lastIndexOf(label));
  }

  private branch({ test, yes, no }: If): void {
    this.values.emit(test);
    if (no.length === 0 && yes.length === 1 && yes[0].kind === "break") {
      this.leave(OP.brIf, yes[0].label);
      return;
    }
    this.nested(OP.if, () => {
      this.body(yes);
      if (no.length > 0) this.out.byte(OP.else);
      this.body(no);
    });
  }

  private count({ index, start, count, body }: For): void {
    this.statement({ kind: "set", variable: index, value: start });
    this.values.emit(is(index, "<", count));
    const passes = (): void => {
      this.body(body);
      this.statement({ kind: "set", variable: index, value: add(index, integer(1)) });
      this.values.emit(is(index, "<", count));
      this.out.bytes([OP.brIf, 0]);
    };
    this.nested(OP.if, () => this.nested(OP.loop, passes));
  }

  private host({ routine, args, result, final }: Statement & { kind: "host" }): void {
    const { out, values, module } = this;
    const types = args.map(({ type }) => type);
    // Ints pass to the host as they are, where a real would be put in a box.
    const isDirect =
      this.procedure.hot && !final && !types.includes("real") && result?.type !== "real" && module.canImport(routine);
    if (isDirect) {
      for (const arg of args) values.emit(arg);
      module.callImport(out, routine, types, result?.type);
      if (result) values.local(OP.localSet, result);
      return;
    }
    values.emit(integer(module.numberOf(routine)));
    for (const arg of args) values.emit(toReal(arg));
    module.callByNumber(out, args.length);
    if (!result) {
      out.byte(final ? OP.unreachable : OP.drop);
      return;
    }
    const given = result.type === "real" ? result : variable("real");
    values.local(OP.localSet, given);
    if (given !== result) this.statement({ kind: "set", variable: result, value: toInt(given) });
  }
}

/**
 * By outermost statement, the variables that it is the last to name. V8 spends time on every local at every branch, so
 * locals are used again.
 */
function lastUses({ body, result }: Procedure): Variable[][] {
  const seen = new Set<Value | undefined>([result]);
  const ends = body.map((): Variable[] => []);
  let at = body.length;
  const note = (node: Value | undefined): void => {
    if (node?.op !== "variable" || seen.has(node)) return;
    seen.add(node);
    ends[at].push(node);
  };
  const noteAll = (value: Value): void => forEachNode(value, note);
  const visit = (statement: Statement): void => {
    note(variableSetBy(statement));
    forEachOperand(statement, noteAll);
  };

  while (at-- > 0) forEachStatement([body[at]], visit);
  return ends;
}

/** `procedure` has been through `optimise`. */
export function emitProcedure(procedure: Procedure, module: Surroundings): FunctionCode {
  const emitter = new ProcedureEmitter(procedure, module);
  const ends = lastUses(procedure);
  for (const [at, statement] of procedure.body.entries()) {
    emitter.body([statement]);
    for (const variable of ends[at]) emitter.values.release(variable);
  }
  if (procedure.result) emitter.values.emit(procedure.result);
  emitter.out.byte(OP.end);
  const locals = new Bytes();
  const types = emitter.values.types.slice(procedure.bases.length + procedure.parameters.length);
  locals.list(types, (type) => locals.bytes([1, TYPE_CODES[type]]));
  return { locals, instructions: emitter.out };
}
