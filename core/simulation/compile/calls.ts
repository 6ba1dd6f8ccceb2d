import type { Value } from "../../ir/form.ts";
import { add, divide, isNotNumber, literal, subtract, ZERO } from "../../ir/values.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Call } from "../../language/syntax.ts";
import { MAPPING_FUNCTIONS, PAIR_FUNCTIONS, REDUCTIONS, type Reduction } from "../functions.ts";
import { refuse } from "../machine/refuse.ts";
import { rounded } from "../operators.ts";
import { shown } from "../runtime/arithmetic.ts";
import { argumentList, requireArguments } from "./arguments.ts";
import { presentTime } from "./clock.ts";
import { scalarOf, valuesOf } from "./expressions.ts";
import type { List } from "./list-types.ts";
import { forEach, isShort, itemsOf, requireLength, single, zip } from "./lists.ts";
import { applyFunction } from "./operators.ts";
import { SIMULATION_FUNCTIONS } from "./past.ts";
import { failIf, type Scope } from "./scope.ts";
import { userFunctionValues } from "./user-functions.ts";

export function callValues(scope: Scope, call: Call): List {
  const { key, text } = call.name;
  const declared = scope.frame.model.model.functions.get(key);
  if (declared) return userFunctionValues(scope, call, declared);
  const mapping = MAPPING_FUNCTIONS.get(key);
  if (mapping)
    return zip(scope, call, [argumentList(scope, call)], (x) => applyFunction(scope, call, text, mapping, [x]));
  return single(scalarCall(scope, call));
}

function scalarCall(scope: Scope, call: Call): Value {
  const { key, text } = call.name;
  const pair = PAIR_FUNCTIONS.get(key);
  if (pair) {
    const args = argumentList(scope, call);
    const [a = ZERO, b = ZERO] = itemsOf({ ...args, length: requireLength(scope, call, args, literal(2)) });
    return applyFunction(scope, call, text, pair, [a, b]);
  }
  const reduction = REDUCTIONS.get(key);
  if (reduction) return reduce(scope, call, reduction);
  const special = SIMULATION_FUNCTIONS.get(key) ?? RUN_FUNCTIONS.get(key);
  if (special) return special(scope, call);
  const tables = [
    scope.frame.model.model.functions,
    MAPPING_FUNCTIONS,
    PAIR_FUNCTIONS,
    REDUCTIONS,
    SIMULATION_FUNCTIONS,
  ];
  const names = tables.flatMap((table) => [...table.keys()]);
  return refuse(call.name, "unknown-function", `There is no function "${text}".`, didYouMean(text, names));
}

function reduce(scope: Scope, call: Call, { start, step, finish }: Reduction): Value {
  const { code } = scope;
  const next = (total: Value, x: Value): Value => code.short(step(total, code.atom(x)));
  requireArguments(call, 1, Infinity);
  const first = literal(start);
  let total = first;
  let count = ZERO;
  for (const arg of call.args) {
    const list = valuesOf(scope, arg);
    if (isShort(list.length)) {
      // The first step of min and max gives its argument.
      for (const item of itemsOf(list)) total = total === first && !Number.isFinite(start) ? item : next(total, item);
    } else {
      const running = code.mutable(total);
      forEach(code, list.length, (index) => code.set(running, next(running, list.at(index))));
      total = code.atom(running);
    }
    count = code.short(add(count, list.length));
  }
  return finish ? finish(total, count) : total;
}

function atpVariable(scope: Scope, call: Call): Value {
  const { dt, startTime = 0, stopTime, atpVariables = [] } = scope.code.machine.options;
  const known = new Map([["tmax", stopTime], ["deltat", dt], ["knt", 1], ["nenerg", 0], ["mnt", 1], ...atpVariables]);
  requireArguments(call, 1);
  const [arg] = call.args;
  const key = arg.kind === "reference" ? arg.name.key : "";
  const value = known.get(key);
  if (value !== undefined) return literal(value);
  if (key === "t") return presentTime(scope);
  if (key === "istep")
    return rounded(scope.code.atom(divide(subtract(presentTime(scope), literal(startTime)), literal(dt))));
  const hint = `These can be read: ${[...known.keys(), "t", "istep"].join(", ")}.`;
  return refuse(call, "unsupported-atp-variable", `ATP's variable "${key}" has no counterpart here.`, hint);
}

function recorded(scope: Scope, call: Call): Value {
  const { code } = scope;
  const { recording } = code.machine.options;
  if (!recording) refuse(call, "no-recording", "pl4() has no waveform file to read.", "Name one for this run.");
  requireArguments(call, 1);
  const signal = code.atom(scalarOf(scope, call.args[0]));
  const value = code.ask("real", recording, [signal, presentTime(scope)]);
  const describe = (k: number) => ({ code: "no-such-signal", message: `The waveform file has no signal ${shown(k)}.` });
  failIf(scope, isNotNumber(value), call, describe, signal);
  return value;
}

function random({ code }: Scope, call: Call): Value {
  requireArguments(call, 0);
  return code.ask("real", code.machine.random.uniform, [], { finite: true });
}

/** The functions that read the state of the run as a whole. */
const RUN_FUNCTIONS = new Map([
  ["atp", atpVariable],
  ["pl4", recorded],
  ["random", random],
]);
