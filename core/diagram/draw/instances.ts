// A USE as a submodel block. A port takes a whole variable, so what the USE binds in another way goes through a new one.

import { append } from "../../algorithms/lists.ts";
import { statementsIn, widthOf } from "../../blocks/parse-cache.ts";
import { printExpression, printReference, printStatement } from "../../language/print.ts";
import type { CheckedModel } from "../../language/program.ts";
import type { Expression, Reference, Statement, Use } from "../../language/syntax.ts";
import { targetsOf, walkStatements } from "../../language/walk.ts";
import type { Diagram } from "../document.ts";
import { wholeOf } from "../text/bind.ts";
import type { Variable } from "../text/model-types.ts";
import { baseName, type Names } from "../text/names.ts";
import { checkExpression, type KnownNames } from "../text/parameters.ts";
import { mentionsOf } from "./mentions.ts";
import type { Item } from "./model-parts.ts";
import type { RecognisedBlock } from "./recognise.ts";

/** A model that has been drawn, with the block of each of its ports by lower-case name. */
export interface DrawnSubmodel {
  diagram: Diagram;
  inputs: Map<string, { block: string; width: number }>;
  outputs: Map<string, { block: string; width: number }>;
}

export interface Caller {
  model: CheckedModel;
  /** New variables are added to it. */
  wired: Map<string, Variable>;
  names: Names;
  constants: KnownNames;
}

/** The variables that have a value after every step, so that copying them cannot stop a run. */
function alwaysAssigned({ init, exec, histories }: CheckedModel): Set<string> {
  const keys = new Set(histories.flatMap(({ target }) => (target.integral ? [] : target.reference.name.key)));
  const note = (statement: Statement): void => {
    for (const target of targetsOf(statement)) keys.add(target.name.key);
  };
  walkStatements(init, note);
  walkStatements(exec, (statement) => {
    note(statement);
    return statement.kind !== "if" && statement.kind !== "while";
  });
  return keys;
}

function grouped(pairs: [Reference, Expression][]): Map<string, [Reference, Expression][]> {
  const groups = new Map<string, [Reference, Expression][]>();
  for (const pair of pairs) append(groups, pair[0].name.key, pair);
  return groups;
}

/** The statements that take the place of a USE, and the block for the USE among them. Nothing, if it must stay text. */
export function asSubmodel(item: Item, use: Use, callee: CheckedModel, drawn: DrawnSubmodel, caller: Caller) {
  const declared = new Map(drawn.diagram.data.map(({ name }) => [name.toLowerCase(), name]));
  const data = use.data.map(({ target, value }) => [
    declared.get(printReference(target).toLowerCase()),
    printExpression(value),
  ]);
  if (
    data.some(
      ([name, value = ""]) =>
        !name || checkExpression(value, caller.constants) || (value.includes("..") && !name.includes("[")),
    )
  )
    return undefined;
  const { reads } = mentionsOf(caller.model, [use]);
  if ([...reads].some((key) => !caller.model.elements.has(key) && callee.elements.has(key))) return undefined;

  const block: RecognisedBlock = {
    kind: "submodel",
    name: use.instance.text,
    diagram: drawn.diagram.id,
    parameters: Object.fromEntries(data),
    inputs: [],
    outputs: [],
  };
  const added = new Map<string, Variable>();
  const [before, clauses, after]: string[][] = [[], [], []];
  const sides = [
    { isInput: true, ports: drawn.inputs, groups: grouped(use.inputs.map(({ target, value }) => [target, value])) },
    {
      isInput: false,
      ports: drawn.outputs,
      groups: grouped(use.outputs.map(({ target, source }) => [source, target])),
    },
  ];
  for (const { isInput, ports, groups } of sides) {
    for (const [key, pairs] of groups) {
      const port = ports.get(key);
      if (!port) return undefined;
      const [[own, other]] = pairs;
      const isWhole = (reference: Reference): boolean => widthOf(reference) === port.width;
      let variable =
        pairs.length === 1 && other.kind === "reference" && isWhole(own) && isWhole(other)
          ? caller.wired.get(other.name.key)
          : undefined;
      if (variable?.width !== port.width) {
        const elements = new Set(pairs.map(([{ index, end }]) => (index?.kind === "number" && !end ? index.value : 0)));
        const covered = (pairs.length === 1 && isWhole(own)) || (elements.size === port.width && !elements.has(0));
        if (isInput ? !covered : !alwaysAssigned(callee).has(key)) return undefined;
        variable = { name: caller.names.take(`${use.instance.text}_${own.name.text}`), width: port.width };
        added.set(variable.name.toLowerCase(), variable);
        for (const [reference, expression] of pairs) {
          const element = variable.name + printReference(reference).slice(baseName(printReference(reference)).length);
          if (isInput) before.push(`${element} := ${printExpression(expression)}`);
          else after.push(`${printExpression(expression)} := ${element}`);
        }
      }
      const [inner, outer] = [wholeOf({ name: own.name.text, width: port.width }), wholeOf(variable)];
      clauses.push(isInput ? `INPUT ${inner} := ${outer}` : `OUTPUT ${outer} := ${inner}`);
      (isInput ? block.inputs : block.outputs).push([port.block, variable.name.toLowerCase()]);
    }
  }
  for (const [key, variable] of added) caller.wired.set(key, variable);
  if (added.size === 0) return { items: [item], instance: item, block };

  const given = data.map(([name, value]) => `DATA ${name} := ${value}`);
  const text = [
    ...before,
    `USE ${use.model.text} AS ${use.instance.text}`,
    ...given,
    ...clauses,
    "ENDUSE",
    ...after,
  ].join("\n");
  const items = statementsIn(text).statements.map((statement): Item => {
    const words = statement.kind === "use" ? item.words : [];
    return { statement, whole: statement, text: printStatement(statement), above: words, words };
  });
  return { items, instance: items[before.length], block };
}
