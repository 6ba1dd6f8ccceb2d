// What the operators mean, for folding and for evaluating without generated code.
import type { Address, Operation, Operator, Routine, Value, Variable } from "./form.ts";

/** Pairs and masks are neither folded nor evaluated. */
const OPERATORS: Partial<Record<Operator, Routine>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  bitAnd: (a, b) => a & b,
  abs: (a) => Math.abs(a),
  sqrt: (a) => Math.sqrt(a),
  trunc: (a) => Math.trunc(a),
  ceil: (a) => Math.ceil(a),
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "==": (a, b) => Number(a === b),
  "!=": (a, b) => Number(a !== b),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  not: (a) => Number(!a),
  select: (test, yes, no) => (test ? yes : no),
  toReal: (a) => a,
  toInt: (a) => a | 0,
};

export function compute({ op, routine }: Pick<Operation, "op" | "routine">, args: readonly number[]): number {
  return Number(routine ? routine(...args) : OPERATORS[op]?.(args[0], args[1], args[2]));
}

export type ValueOf = (variable: Variable) => number;

export function cellOf({ base, offset, index }: Omit<Address, "area">, variables: ValueOf): number {
  return (base ? variables(base) : 0) + offset + (index ? evaluate(index, variables) : 0);
}

/** For a value that is needed once. An area that has no place yet holds its initial values. */
export function evaluate(value: Value, variables: ValueOf): number {
  if (value.op === "constant") return value.value;
  if (value.op === "variable") return variables(value);
  if (value.op === "load") {
    const { cells, initial } = value.address.area;
    return (cells ?? initial)?.[cellOf(value.address, variables)] ?? 0;
  }
  return compute(
    value,
    value.args.map((arg) => evaluate(arg, variables)),
  );
}

/** For a value without loads that is needed many times. A part that stands in it twice is worked out once. */
export function evaluator(root: Value, inputs: ReadonlyMap<Variable, () => number>): () => number {
  const places = new Map<Value, number>();
  const steps: (() => number)[] = [];
  let results = new Float64Array(0);
  const stepOf = (value: Value): (() => number) => {
    if (value.op === "constant") return () => value.value;
    if (value.op === "variable") return inputs.get(value) as () => number;
    if (value.op === "load") throw new Error("An evaluator has no memory.");
    const args = value.args.map((arg) => places.get(arg) as number);
    const [a, b = a, c = a] = args;
    const apply = (value.routine ?? OPERATORS[value.op]) as (...args: number[]) => number;
    if (args.length > 3)
      return () =>
        compute(
          value,
          args.map((place) => results[place]),
        );
    return () => apply(results[a], results[b], results[c]);
  };
  // A sum of many terms is as deep as it is long, so this keeps its own stack.
  for (const open = [root]; open.length > 0; ) {
    const value = open[open.length - 1];
    const waiting = "args" in value ? value.args.filter((arg) => !places.has(arg)) : [];
    if (waiting.length > 0) open.push(...waiting);
    else if (!places.has(open.pop() as Value)) places.set(value, steps.push(stepOf(value)) - 1);
  }
  results = new Float64Array(steps.length);
  return () => {
    for (let k = 0; k < steps.length; k++) results[k] = steps[k]();
    return results[steps.length - 1];
  };
}
