import type { Address, Value, Variable } from "../../ir/form.ts";
import { integer, moved, variable } from "../../ir/values.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Expression, Node, Statement } from "../../language/syntax.ts";
import type { Given } from "../machine/element.ts";
import type { Machine } from "../machine/machine.ts";
import type { ClassContext, ClassTraits, ModelClass } from "../machine/model-class.ts";
import { refuse } from "../machine/refuse.ts";
import type { Site } from "../machine/sites.ts";
import type { Problem } from "../runtime/fault.ts";
import type { List } from "./list-types.ts";
import { OWN_BASE, Writer } from "./writer.ts";

/** A WebAssembly function has at most 1,000 parameters. */
const MOST_LOCALS = 900;

/** An instance as the code reaches it, by the start of its block. */
export interface Frame extends Omit<Address, "area"> {
  model: ModelClass;
}

/** A FOR loop whose values are known beforehand. */
export interface FixedLoop {
  key: string;
  from: number;
  by: number;
  count: number;
}

/** MODELS nests, so the code for a part calls back here for the expressions, statements and models within it. */
export interface Compiler extends ClassContext {
  readonly machine: Machine;
  valuesOf(scope: Scope, expression: Expression): List;
  writeStatements(scope: Scope, statements: readonly Statement[]): void;
  /** Gives the class compiled. Throws a DiagnosticError if its array bounds need DATA that are not known. */
  classOf(model: CheckedModel, given: readonly Given[], traits: ClassTraits): ModelClass;
}

/** Where in a model the compiler is. */
export interface Scope {
  compiler: Compiler;
  code: Writer;
  /** The instance whose names are meant, and the one whose time is. They differ in the default of an input. */
  frame: Frame;
  clock: Frame;
  /** What `t` stands for in a history expression. */
  time?: Value;
  /** Loop variables and parameters. */
  locals: ReadonlyMap<string, Value>;
  /** In a USE: the callee, whose DATA and INPUT stand in for names that the caller lacks. */
  callee?: () => Frame;
  phase: Site["phase"];
  /** The FOR loops around this point, as long as all of them are fixed. */
  loops?: readonly FixedLoop[];
  /** Whether this point is reached at every step, once for each pass of `loops`. */
  certain: boolean;
  /** How many times unrolled loops write this point. */
  copies?: number;
  /** The flag of the innermost DO. */
  redo?: Address;
  /** The user's functions and procedures that are being written in place. */
  calls: readonly Node[];
}

export function scopeOf(compiler: Compiler, code: Writer, phase: Scope["phase"]): Scope {
  const frame = { model: code.owner, base: OWN_BASE, offset: 0 };
  return { compiler, code, frame, clock: frame, locals: new Map(), phase, loops: [], certain: true, calls: [] };
}

export function isOwn(frame: Frame): boolean {
  return frame.base === OWN_BASE && frame.offset === 0;
}

export function slotIn(frame: Frame, offset: number, index?: Value): Address {
  const slot = { area: frame.model.context.area, base: frame.base, offset: frame.offset + offset, index: frame.index };
  return index ? moved(slot, index) : slot;
}

/** The locals that only the run can tell. */
export function varyingLocals({ locals }: Scope): Value[] {
  return locals.size === 0 ? [] : [...locals.values()].filter((local) => local.constant === undefined);
}

/** The same scope in a procedure of its own, which may be called at any later time and takes those locals as parameters. */
export function detached(scope: Scope): { inner: Scope; parameters: Variable[] } {
  const locals = new Map(
    [...scope.locals].map(([key, local]) => [key, local.constant === undefined ? variable("real", local) : local]),
  );
  const inner = { ...scope, code: new Writer(scope.code.machine, scope.code.owner), locals };
  return { inner, parameters: varyingLocals(inner) as Variable[] };
}

/** Each local that is not constant gets a variable of its own, so that a fault can show it. */
export function withLocals(scope: Scope, kept: Scope["locals"], added: Iterable<readonly [string, Value]>): Scope {
  const locals = new Map(kept);
  for (const [key, value] of added) locals.set(key, scope.code.atom(value));
  return { ...scope, locals };
}

/** The arguments with which the code names a place where it may fail or pause. */
export function siteArguments(
  scope: Scope,
  node: Node,
  describe?: Site["describe"],
  values: readonly Value[] = [],
): Value[] {
  if (scope.locals.size > MOST_LOCALS)
    refuse(
      node,
      "limit-nesting",
      `More than ${MOST_LOCALS} parameters and loop variables are in use here, which is the limit.`,
    );
  const locals = [...scope.locals].map(([name, { constant }]) => ({ name, constant }));
  const { owner, machine } = scope.code;
  const site = machine.sites.add({ node, owner, ownNames: isOwn(scope.frame), phase: scope.phase, locals, describe });
  return [integer(site), OWN_BASE, ...values, ...varyingLocals(scope)];
}

/** Ends the run, when `test` holds, with the problem that `describe` makes of `values`. */
export function failIf(
  scope: Scope,
  test: Value,
  node: Node,
  describe: (...values: number[]) => Problem,
  ...values: Value[]
): void {
  if (test.constant === 0) return;
  const { code } = scope;
  const { recovery, machine } = code;
  const args = siteArguments(scope, node, describe, values);
  if (!recovery) code.fail(test, { raise: machine.sites.raise, args });
  else
    code.seldom(test, () => {
      code.host(machine.sites.note, ...args);
      code.leave(recovery);
    });
}
