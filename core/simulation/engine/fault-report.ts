import { type Diagnostic, DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { placeOf } from "../../language/source.ts";
import type { Expression, Node, Reference, Statement } from "../../language/syntax.ts";
import { expressionsOf, targetsOf, walkExpression, walkStatements } from "../../language/walk.ts";
import { cellName } from "../compile/cells.ts";
import { evaluateConstant } from "../evaluate.ts";
import { type Instance, pathOf, timeOf } from "../machine/instances.ts";
import type { Machine } from "../machine/machine.ts";
import { localValues, type SiteFault } from "../machine/sites.ts";
import { round } from "../runtime/arithmetic.ts";

const MOST_VALUES = 10;
const EXPRESSIONS = new Set(["number", "reference", "call", "unary", "binary", "limited", "list"]);
const EQUATIONS = new Set([
  "assignment",
  "sum",
  "derivpol",
  "integral",
  "transfer",
  "diffeq",
  "integral-reset",
  "combine",
]);

type Values = NonNullable<Diagnostic["runtime"]>["values"];

function referencesIn(node: Node & { kind?: string; value?: unknown }): Reference[] {
  const expressions: Expression[] = [];
  if (EXPRESSIONS.has(node.kind ?? "")) expressions.push(node as Expression);
  else if (EQUATIONS.has(node.kind ?? "")) {
    walkStatements([node as Statement], (statement) => {
      const unknowns = node.kind === "combine" ? targetsOf(statement) : [];
      for (const expression of [...unknowns, ...expressionsOf(statement)]) expressions.push(expression);
    });
  } else if (typeof node.value === "object") expressions.push(node.value as Expression);
  const references: Reference[] = [];
  for (const expression of expressions) {
    walkExpression(expression, (inner) => inner.kind !== "reference" || references.push(inner));
  }
  return references;
}

/** The variables that a statement or expression names, with their values. */
function valuesIn(node: Node, instance: Instance, heap: Float64Array, locals: ReadonlyMap<string, number>): Values {
  const found = new Map<string, number>();
  const read = (reference: Reference): number | undefined => {
    const local = locals.get(reference.name.key);
    if (local !== undefined) return found.set(reference.name.text, local).get(reference.name.text);
    const element = instance.model.element(reference.name.key);
    if (!element) return undefined;
    const from = reference.index ? round(evaluateConstant(reference.index, read)) - element.low : 0;
    const to = reference.end ? round(evaluateConstant(reference.end, read)) - element.low : from;
    for (let k = Math.max(0, from); k <= Math.min(to, from + MOST_VALUES, element.length - 1); k++) {
      found.set(cellName(element, k), heap[instance.base + element.offset + k]);
    }
    return found.get(cellName(element, from));
  };
  for (const reference of referencesIn(node)) {
    try {
      read(reference);
    } catch (error) {
      // An index that cannot be worked out now is often the fault itself; its own names are shown anyway.
      if (!(error instanceof DiagnosticError)) throw error;
    }
  }
  for (const [name, value] of locals)
    if (![...found.keys()].some((shown) => shown.toLowerCase() === name)) found.set(name, value);
  return [...found].slice(0, MOST_VALUES).map(([name, value]) => ({ name, value: Number.isNaN(value) ? null : value }));
}

/** Puts a fault into words, while the heap is still as the fault left it. */
export function reportFault(machine: Machine, fault: SiteFault): { diagnostic: Diagnostic; instance?: Instance } {
  const { heap } = machine;
  const { site, values } = fault;
  const problem = site.describe?.(...values);
  if (!problem) throw new Error("A fault was raised at a site that has no message.");
  const instance = machine.instances.at(fault.base);
  const locals = localValues(site, values);
  const runtime = {
    instance: pathOf(instance),
    time: timeOf(instance, heap),
    values: instance && site.ownNames ? valuesIn(site.node, instance, heap, locals) : [],
  };
  return {
    diagnostic: { ...errorAt(placeOf(site.node.span), problem.code, problem.message, problem.hint), runtime },
    instance,
  };
}
