// Equations and COMBINE for the reference interpreter, by the plainest methods there are.
import { cells, evaluate, limit, read, scalar, stop } from "./expressions.ts";

export const UNEQUAL_STEPS = "unequal steps";

const times = (p, q) =>
  Array.from({ length: p.length + q.length - 1 }, (_, k) => p.reduce((sum, a, j) => sum + a * (q[k - j] ?? 0), 0));

const coefficient = (term, context) =>
  (term.negative ? -1 : 1) * (term.coefficient ? scalar(term.coefficient, context) : 1);

/** A polynomial in s or 1/z as one in the delay q. */
function inDelays(terms, order, domain, context) {
  const total = new Array(order + 1).fill(0);
  for (const term of terms) {
    let product = [coefficient(term, context)];
    for (let k = 0; k < order; k++) {
      const gain = 2 / context.instance.h;
      const [active, idle] =
        domain === "z"
          ? [
              [0, 1],
              [1, 0],
            ]
          : [
              [gain, -gain],
              [1, 1],
            ];
      product = times(product, k < term.power ? active : idle);
    }
    for (const [k, value] of product.entries()) total[k] += value;
  }
  return total;
}

function filtered(equation, context) {
  const { instance } = context;
  const { numerator = [{ power: 0 }], denominator = equation.terms, operand = equation.value, domain } = equation;
  const order = Math.max(...[...numerator, ...denominator].map(({ power }) => power));
  const [b, a] = [numerator, denominator].map((terms) => inDelays(terms, order, domain, context));
  const [u, y] = [operand, equation.target].map((reference) => cells(reference, context)[0]);
  // A difference equation does not say what a change of step means; transfer.test.ts covers that.
  if (domain !== "z" && order > 1) {
    const steps = [0, 1, 2, 3].map((back) => instance.timeBack(back) - instance.timeBack(back + 1));
    if (steps.some((step) => Math.abs(step - instance.h) > 1e-9)) stop(UNEQUAL_STEPS);
  }
  let sum = b[0] * read(u);
  for (let k = 1; k <= order; k++) sum += b[k] * instance.sample(u, k) - a[k] * instance.sample(y, k);
  return sum / a[0];
}

function unlimited(equation, context) {
  const { instance } = context;
  const cell = (reference) => cells(reference, context)[0];
  const total = (value) => equation.terms.reduce((sum, term) => sum + coefficient(term, context) * value(term), 0);
  if (equation.kind === "assignment") return scalar(equation.value, context);
  if (equation.kind === "sum") return total(({ operand }) => (operand ? read(cell(operand)) : 1));
  if (equation.kind === "derivpol") return total(({ power }) => instance.derivative(cell(equation.operand), power));
  return equation.kind === "integral" ? instance.integral(cell(equation.operand)) : filtered(equation, context);
}

export function store(targets, values) {
  if (values.length !== 1 && values.length !== targets.length) stop("length-mismatch");
  for (const [k, cell] of targets.entries()) {
    const value = values[k] ?? values[0];
    cell.value = Number.isFinite(value) ? value : stop("overflow");
  }
}

function solve(equation, context, final) {
  const free = unlimited(equation, context);
  const [value] = limit([free], equation.limits, context);
  const [target] = cells(equation.target, context);
  if (final && value !== free && equation.kind === "integral") cells(equation.operand, context)[0].clamped = value;
  if (final && value !== free && (equation.kind === "transfer" || equation.kind === "diffeq")) target.flattened = value;
  store([target], [value]);
}

export function runEquation(equation, context) {
  if (equation.kind === "assignment") {
    const values = evaluate(equation.value, context);
    store(cells(equation.target, context), values);
  } else if (context.instance.first && (equation.kind === "transfer" || equation.kind === "diffeq")) {
    const [target] = cells(equation.target, context);
    target.value = target.history?.(context.instance.t) ?? target.value ?? stop("no-history");
  } else solve(equation, context, true);
}

/** Goes round the equations until nothing changes, so their loop gain must be below 1. */
export function runCombine({ equations }, context) {
  const unknowns = equations.map(({ target }) => cells(target, context)[0]);
  for (const cell of unknowns) cell.value ??= 0;
  for (let pass = 0, moved = true; moved && pass < 500; pass++) {
    const before = unknowns.map(read);
    for (const equation of equations) solve(equation, context, false);
    moved = unknowns.some((cell, k) => cell.value !== before[k]);
  }
  for (const equation of equations) solve(equation, context, true);
}
