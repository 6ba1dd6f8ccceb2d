import type { Expression, Reference, Statement } from "../language/syntax.ts";
import { expressionsOf, targetsOf, walkExpression, walkStatements } from "../language/walk.ts";
import type { Values } from "./block-types.ts";
import { type BlockSpec, text } from "./define.ts";
import { type Behaviour, only } from "./equations.ts";
import { checkNames, names, namesIn } from "./name-lists.ts";
import { statementsIn } from "./parse-cache.ts";

/** The mentions of the model's variables in statements, without those of FOR variables. */
export function referencesIn(statements: readonly Statement[]): Reference[] {
  const references: Reference[] = [];
  const visit = (list: readonly Statement[], hidden: ReadonlySet<string>): void =>
    walkStatements(list, (statement) => {
      const inner =
        statement.kind === "for"
          ? new Set([...hidden, ...statement.heads.map(({ variable }) => variable.key)])
          : hidden;
      const add = (part: Expression): void => {
        if (part.kind === "reference" && !hidden.has(part.name.key)) references.push(part);
      };
      targetsOf(statement).forEach(add);
      if (statement.kind === "integral-reset") add(statement.operand);
      for (const expression of expressionsOf(statement)) walkExpression(expression, add);
      if (statement.kind === "for") visit(statement.body, inner);
      return statement.kind !== "for";
    });
  visit(statements, new Set());
  return references;
}

function statementsBehaviour({ inputs, outputs, text: source }: Values): Behaviour {
  const ports = new Map([
    ...namesIn(inputs).map(({ key }) => [key, `i_${key}`] as const),
    ...namesIn(outputs).map(({ key }) => [key, `o_${key}`] as const),
  ]);
  const { statements, offset } = statementsIn(source);
  const mentions = referencesIn(statements).filter(({ name }) => ports.has(name.key) && name.span.source.path === "");
  let marked = "";
  let at = 0;
  for (const { name } of mentions.sort((a, b) => a.span.start - b.span.start)) {
    marked += `${source.slice(at, name.span.start - offset)}§${ports.get(name.key)}§`;
    at = name.span.end - offset;
  }
  return only({ form: "statements", text: marked + source.slice(at) });
}

export const STATEMENTS: BlockSpec = {
  kind: "statements",
  title: "Statements",
  stem: "code",
  summary: "MODELS statements that stand in the model's EXEC as they are. They may use all that the diagram declares.",
  keywords: "script if for while code",
  parameters: [
    text("text", "Statements", "IF u > 0 THEN\n  y := u\nELSE\n  y := 0\nENDIF", "They assign the outputs.", "code"),
    names(
      "inputs",
      "Inputs",
      "u",
      "The names that wires feed, between commas. One that is used with an index takes an array.",
    ),
    names("outputs", "Outputs", "y", "The variables that it assigns, such as y, w[1..3]."),
  ],
  check: (values) => statementsIn(values.text).error ?? checkNames(`${values.inputs}, ${values.outputs}`, "ports"),
  inputs: (values) => {
    const mentions = referencesIn(statementsIn(values.text).statements);
    const single = new Set(mentions.flatMap(({ name, index }) => (index ? [] : name.key)));
    return namesIn(values.inputs).map(({ name, key }) => ({
      id: `i_${key}`,
      label: name,
      width: single.has(key) ? 1 : "any",
    }));
  },
  outputs: ({ outputs }) =>
    namesIn(outputs).map(({ name, key, width }) => ({ id: `o_${key}`, label: name, signal: name, width })),
  symbol: (values) => {
    const lines = values.text.split("\n").map((line) => line.replace(/--.*/, "").trimEnd());
    return { text: lines.filter(Boolean).join("\n"), code: true };
  },
  behaviour: statementsBehaviour,
};
