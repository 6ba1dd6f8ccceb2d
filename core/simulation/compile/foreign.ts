// Calls into plugins, and into the foreign routines that ATP has built in.
import { cellIn, realArea } from "../../ir/builder.ts";
import { is, literal, load, not, toInt, toReal } from "../../ir/values.ts";
import type { CheckedModel, ElementSymbol } from "../../language/program.ts";
import type { Call, Expression, ForeignFunction, ForeignModel, Name, Node } from "../../language/syntax.ts";
import { LIMITS } from "../../limits.ts";
import type { Element } from "../machine/element.ts";
import { ForeignCall, ForeignInstances } from "../machine/foreign-calls.ts";
import { type ModelClass, tooMany } from "../machine/model-class.ts";
import { refuse } from "../machine/refuse.ts";
import { round } from "../runtime/arithmetic.ts";
import { argumentList } from "./arguments.ts";
import { rowOf } from "./cells.ts";
import { classScope, foldScalar, SIZE_NOT_CONSTANT } from "./known-values.ts";
import type { List } from "./list-types.ts";
import { buffered, forEach } from "./lists.ts";
import { failIf, type Scope, slotIn } from "./scope.ts";
import { OWN_BASE } from "./writer.ts";

const ARRAYS = [
  ["xdata", "ixdata", "data"],
  ["xin", "ixin", "input"],
  ["xout", "ixout", "var"],
  ["xvar", "ixvar", "var"],
] as const;

function sizeOf({ compiler, frame }: Scope, size: Expression | undefined): number {
  const value = size ? round(foldScalar(classScope(compiler, frame.model), size)) : 0;
  if (!size || (value >= 0 && value <= LIMITS.elements)) return value;
  if (value > 0) refuse(size, "limit-elements", tooMany("array elements"));
  return refuse(size, SIZE_NOT_CONSTANT, "This size must be 0 or more, and made of numbers, CONST and DATA.");
}

function missing(kind: string, name: Name): never {
  const hint = "Add the plugin that offers it: in the Plugins panel, or with --plugin on the command line.";
  return refuse(name, "missing-plugin", `No plugin offers the foreign ${kind} "${name.text}".`, hint);
}

const models = new WeakMap<ForeignModel, Map<string, CheckedModel>>();

/** A model with the four arrays and no statements, so that a USE treats a foreign model like any other. */
export function foreignAsModel(scope: Scope, foreign: ForeignModel): CheckedModel {
  const { span, name } = foreign;
  const sizes = ARRAYS.map(([, size]) => sizeOf(scope, foreign.sizes[size]));
  const bySizes = models.get(foreign) ?? new Map<string, CheckedModel>();
  const number = (value: number): Expression => ({ kind: "number", value, span });
  const symbols = ARRAYS.map(([key, , kind], k): [string, ElementSymbol] => {
    const reference = {
      kind: "reference",
      name: { text: key, key, span },
      index: number(1),
      end: number(sizes[k]),
      span,
    } as const;
    return [key, { name: reference.name, kind, declarations: [{ kind, reference, span }], output: key === "xout" }];
  });
  const model = bySizes.get(sizes.join()) ?? emptyModel(name, foreign, new Map(symbols));
  models.set(foreign, bySizes.set(sizes.join(), model));
  return model;
}

export function emptyModel(name: Name, { span }: Node, elements = new Map<string, ElementSymbol>()): CheckedModel {
  const empty = { outputs: [], histories: [], directives: [], init: [], exec: [] };
  return {
    kind: "model",
    name,
    span,
    elements,
    functions: new Map(),
    procedures: new Map(),
    models: new Map(),
    ...empty,
  };
}

const instancesOfClass = new WeakMap<ModelClass, ForeignInstances>();

export function writeForeignCall(scope: Scope, foreign: ForeignModel, entry: "init" | "exec"): void {
  const { code, frame } = scope;
  const { machine } = code;
  const [xdata, xin, xout, xvar] = ARRAYS.map(([key]) => frame.model.element(key) as Element);
  const plugin = machine.foreign.model(foreign.foreignName.key) ?? missing("model", foreign.foreignName);
  const instances =
    instancesOfClass.get(frame.model) ??
    new ForeignInstances(machine, foreign.foreignName.text, plugin, { xdata, xin, xout, xvar });
  instancesOfClass.set(frame.model, instances);
  const number = slotIn(frame, frame.model.workspace(foreign, 1));
  if (entry === "init") code.store(number, code.ask("real", instances.add, [OWN_BASE]));
  failIf(scope, not(code.ask("test", instances[entry], [toInt(load(number))])), foreign, () => instances.problem);
  for (const element of [xout, xvar]) code.assigned.add(rowOf(element));
}

export function foreignFunctionValues(scope: Scope, call: Call, declaration: ForeignFunction): List {
  const { code } = scope;
  const { foreignName } = declaration;
  const size = sizeOf(scope, declaration.size);
  const plugin = code.machine.foreign.function(foreignName.key) ?? missing("function", foreignName);
  const args = argumentList(scope, call);
  const tooLong = (count: number) => ({
    code: "argument-count",
    message: `${call.name.text} is given ${count} values, but its ixarg is ${size}.`,
    hint: "Raise ixarg in its declaration.",
  });
  failIf(scope, is(args.length, ">", size), call, tooLong, args.length);
  // Each place of call has an array of its own, so its results stay there while the rest of the expression is worked out.
  const xarg = realArea(size);
  const site = new ForeignCall(foreignName.text, plugin, () => code.machine.memory.cellsOf(xarg) as Float64Array);
  // A list that is too long has failed above.
  const given = args.length.constant === undefined ? args.length : literal(Math.min(args.length.constant, size));
  forEach(code, given, (index) => code.store(cellIn(xarg, index), args.at(index)));
  const count = code.ask("int", site.call, [toInt(given)], { whole: [0, size] });
  failIf(scope, is(count, "<", 0), call, () => site.problem);
  return { ...buffered(code, xarg, toReal(count)), origin: site.title };
}
