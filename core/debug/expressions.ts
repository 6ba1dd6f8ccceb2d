// What watches and conditions need to know of an expression before it is evaluated.
import { parseExpression } from "../language/parser/parse.ts";
import { isPredefinedValue, PREDEFINED_FUNCTIONS } from "../language/predefined.ts";
import { walkExpression } from "../language/walk.ts";

export interface ExpressionFacts {
  /** Why it cannot be evaluated anywhere. */
  problem?: string;
  /** The path that stood before its names, as `relay` does in `relay.trip > 0`. */
  instance?: string;
  /** Without that path. */
  expression: string;
  /** In lower case, without the predefined ones such as `t`. */
  names: string[];
  /** The first function in it that reads an element's past. */
  pastFunction?: string;
}

const INSTANCE_PATH = /\b(?:[a-z]\w*(?:\[-?\d+\])?\.)+(?=[a-z])/gi;

export function factsOf(written: string): ExpressionFacts {
  const paths = written.match(INSTANCE_PATH) ?? [];
  const text = written.replace(INSTANCE_PATH, "");
  const facts: ExpressionFacts = { instance: paths[0]?.slice(0, -1), expression: text, names: [] };
  const { expression, diagnostics } = parseExpression({ path: "expression", text });
  if (!expression) return { ...facts, problem: diagnostics[0].message };
  walkExpression(expression, (part) => {
    if (part.kind === "reference" && !isPredefinedValue(part.name.key)) facts.names.push(part.name.key);
    if (part.kind === "call" && PREDEFINED_FUNCTIONS.get(part.name.key)?.kind === "simulation")
      facts.pastFunction ??= part.name.key;
  });
  const mixed = new Set(paths.map((path) => path.toLowerCase())).size > 1 || facts.names.length > paths.length;
  if (facts.instance && mixed) facts.problem = `All its names must be of one instance. Write ${paths[0]} before each.`;
  return facts;
}
