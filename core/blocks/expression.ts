import { printExpression } from "../language/print.ts";
import type { Expression } from "../language/syntax.ts";
import { walkExpression } from "../language/walk.ts";
import type { Values } from "./block-types.ts";
import { type BlockSpec, number, optional, text } from "./define.ts";
import { type Assignment, assign, type Behaviour, only } from "./equations.ts";
import { replaceNames } from "./expression-text.ts";
import { checkNames, names, namesIn } from "./name-lists.ts";
import { expressionIn } from "./parse-cache.ts";

const JUMPING = new Set("trunc fract round sign bool factorial binom permut and or nand nor xor random".split(" "));
const OF_THE_PAST = /^(prevval|deriv2?|delay|predval|predtime|backval|backtime|histval)$/;

/** How a formula uses the names in it. */
function namesUsedBy(formula: string) {
  const found = {
    indexed: new Set<string>(),
    jumps: new Set<string>(),
    past: new Set<string>(),
    delays: new Map<string, Expression[]>(),
  };
  const { expression } = expressionIn(formula);
  if (!expression) return found;
  walkExpression(expression, (part) => {
    if (part.kind === "reference" && part.index) found.indexed.add(part.name.key);
    const jumps =
      (part.kind === "binary" && !["+", "-", "*", "/", "**"].includes(part.operator)) ||
      (part.kind === "unary" && part.operator === "not") ||
      (part.kind === "call" && JUMPING.has(part.name.key));
    if (jumps)
      walkExpression(part, (inner) =>
        inner.kind === "reference" && found.jumps.add(inner.name.key) ? true : undefined,
      );
    if (part.kind !== "call" || part.args[0]?.kind !== "reference" || !OF_THE_PAST.test(part.name.key)) return;
    const { key } = part.args[0].name;
    found.past.add(key);
    if (part.name.key === "delay" && part.args[1])
      found.delays.set(key, [...(found.delays.get(key) ?? []), part.args[1]]);
  });
  return found;
}

function formulaBehaviour({ inputs, formula, past }: Values): Behaviour {
  const ports = new Map(namesIn(inputs).map(({ key }, index) => [key, `u${index + 1}`]));
  const inBlock = (source: string): string =>
    replaceNames(source, (name, end) => {
      const isFunction = /^\s*\(/.test(source.slice(end, end + 8));
      return isFunction || /^(and|or|not|mod)$/i.test(name)
        ? undefined
        : (ports.get(name.toLowerCase()) ?? `outer_${name}`);
    });
  const found = namesUsedBy(formula);
  const among = (keys: Iterable<string>): string[] => [...keys].flatMap((key) => ports.get(key) ?? []);
  const equation: Assignment = { ...assign("y", inBlock(formula)), jumps: among(found.jumps) };
  if (!past) return only(equation);
  const delays = [...found.delays].flatMap(([key, times]) => {
    const steady = times
      .map((time) => inBlock(printExpression(time)))
      .filter((time) => !/\b(u\d+|outer_t)\b/i.test(time));
    return ports.has(key) && steady.length > 0
      ? [[ports.get(key), steady.length > 1 ? `max(${steady.join(", ")})` : steady[0]]]
      : [];
  });
  return {
    equations: [equation],
    otherwise: Object.fromEntries(among(found.past).map((port) => [port, "past"])),
    delays: Object.fromEntries(delays),
  };
}

export const EXPRESSION: BlockSpec = {
  kind: "expression",
  title: "Expression",
  stem: "expr",
  summary:
    "Any MODELS expression of its inputs, the diagram's DATA and t. An input with an index is taken as an array.",
  equation: "y = formula",
  keywords: "formula free fcn math",
  parameters: [
    text("formula", "Formula", "a*b", "What the output is.", "formula"),
    names("inputs", "Inputs", "a, b", "Their names in the formula, between commas."),
    optional(number("past", "Past of the inputs", "0", "What prevval, deriv and delay find before the start.")),
  ],
  check: ({ inputs }) => checkNames(inputs, "inputs"),
  formulaNames: ({ inputs }) => namesIn(inputs).map(({ key }) => key),
  inputs: ({ inputs, formula }) => {
    const { indexed } = namesUsedBy(formula);
    return namesIn(inputs).map(({ name, key }, index) => ({
      id: `u${index + 1}`,
      label: name,
      ...(indexed.has(key) && { width: "any" }),
    }));
  },
  symbol: ({ formula }) => ({ text: formula }),
  behaviour: formulaBehaviour,
};
