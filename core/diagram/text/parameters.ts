// Checks the parameters of a block. A wrong one is reported, and its default takes its place in the text.

import type { Parameter, ResolvedBlock, Values } from "../../blocks/block-types.ts";
import { isBracketedList, isNumber, listItems, matrixRows } from "../../blocks/expression-text.ts";
import { resolveDefinition } from "../../blocks/library.ts";
import { expressionIn } from "../../blocks/parse-cache.ts";
import { DiagnosticError } from "../../language/diagnostic.ts";
import { parseExpression } from "../../language/parser/parse.ts";
import { PREDEFINED_CONSTANTS, PREDEFINED_FUNCTIONS, PREDEFINED_VARIABLES } from "../../language/predefined.ts";
import { printExpression } from "../../language/print.ts";
import { rationalIn } from "../../language/rational.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Call, Expression, Reference } from "../../language/syntax.ts";
import { walkExpression } from "../../language/walk.ts";
import { evaluateConstant } from "../../simulation/evaluate.ts";
import { MAPPING_FUNCTIONS, PAIR_FUNCTIONS } from "../../simulation/functions.ts";
import { own } from "../document.ts";

/** The names that a diagram's expressions may use, in lower case, with the default of each DATA. */
export type KnownNames = ReadonlyMap<string, string | undefined>;

const STEADY_VARIABLES = new Set(["timestep", "starttime", "stoptime", "startstep"]);

function checkCall({ name, args }: Call, known: KnownNames, signals?: readonly string[]): string | undefined {
  if (known.has(name.key)) return undefined;
  const predefined = PREDEFINED_FUNCTIONS.get(name.key);
  if (!predefined) {
    return `There is no function ${name.text}. ${didYouMean(name.text, PREDEFINED_FUNCTIONS.keys()) ?? ""}`.trim();
  }
  const mayBeList = args.some(
    (arg) => arg.kind === "list" || arg.kind === "call" || (arg.kind === "reference" && arg.end),
  );
  if (args.length > predefined.arity[1] || (args.length < predefined.arity[0] && !mayBeList)) {
    return `Write it as ${predefined.signature}.`;
  }
  if (name.key === "integral" || name.key === "histdef") return `Use a block for ${name.text}().`;
  if (predefined.kind !== "simulation") return undefined;
  const isSignal = args[0].kind === "reference" && (signals?.includes(args[0].name.key) || known.has(args[0].name.key));
  return signals && isSignal ? undefined : `The first argument of ${name.text}() must be an input of the block.`;
}

function checkName({ name }: Reference, known: KnownNames, signals?: readonly string[]): string | undefined {
  const { key, text } = name;
  if (known.has(key) || PREDEFINED_CONSTANTS.has(key) || signals?.includes(key)) return undefined;
  if (PREDEFINED_VARIABLES.has(key)) {
    return signals || STEADY_VARIABLES.has(key) ? undefined : `It must be constant, so it cannot use ${text}.`;
  }
  const hint = didYouMean(text, [...known.keys(), ...(signals ?? [])]) ?? "Add it to the diagram's DATA.";
  return `${text} is not known here. ${hint}`;
}

/** What is wrong with an expression. With `signals` it may vary in time, and use them. */
export function checkExpression(text: string, known: KnownNames, signals?: readonly string[]): string | undefined {
  if (isNumber(text))
    return Number.isFinite(Number(text)) && text.length < 60 ? undefined : "The number is too long or large.";
  if (/^-?\d+,\d+$/.test(text)) return `Write ${text.replace(",", ".")}, with a decimal point.`;
  if (/--|\$|\b(comment|illustration)\b|[\p{Cc}\p{Zl}\p{Zp}]/iu.test(text))
    return "It must be one line, with no comment.";
  const { expression, diagnostics } = expressionIn(text);
  if (!expression) return [diagnostics[0]?.message ?? "It needs a value.", diagnostics[0]?.hint ?? ""].join(" ").trim();
  let problem: string | undefined;
  walkExpression(expression, (part: Expression) => {
    if (part.kind === "reference") problem ??= checkName(part, known, signals);
    if (part.kind === "call") problem ??= checkCall(part, known, signals);
    return !(part.kind === "call" && part.name.key === "atp");
  });
  return problem;
}

/** The value of an expression with each DATA at its default, where that can be told. */
export function numberIn(text: string | undefined, known: KnownNames, depth = 0): number | undefined {
  if (!text || depth > 4) return undefined;
  if (isNumber(text)) return Number(text);
  const { expression } = expressionIn(text);
  return expression && valueIn(expression, known, depth);
}

function valueIn(expression: Expression, known: KnownNames, depth = 0): number | undefined {
  try {
    return evaluateConstant(expression, ({ name }) => numberIn(known.get(name.key), known, depth + 1));
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

const isPlain = ({ name: { key }, args }: Call): boolean =>
  args.length === 1 ? MAPPING_FUNCTIONS.has(key) : args.length === 2 && PAIR_FUNCTIONS.has(key);

/**
 * MODELS gives -1e20 for ln(0), and stops the run at 1/0. Neither is what a parameter means. A part that names a DATA is
 * not judged, since its default may never be used.
 */
export function undefinedValueFault(text: string, known: KnownNames): string | undefined {
  const expression = isNumber(text) ? undefined : expressionIn(text).expression;
  let problem: string | undefined;
  const valueAt = (part: Expression): number | undefined => valueIn(part, new Map());
  if (!expression) return undefined;
  walkExpression(expression, (part) => {
    const isOwn = part.kind === "call" && (known.has(part.name.key) || !isPlain(part));
    // A long sum would be worked out again for each of its terms.
    if (part.kind === "binary" && (part.operator === "+" || part.operator === "-")) return;
    const operands = part.kind === "call" ? part.args : part.kind === "binary" ? [part.left, part.right] : [];
    const values = operands.map(valueAt);
    if (problem || isOwn || values.length === 0 || values.includes(undefined)) return;
    const isLogarithm = part.kind === "call" && /^(ln|log10|log2)$/.test(part.name.key);
    if ((isLogarithm && values[0] === 0) || valueAt(part) === undefined)
      problem = `${printExpression(part)} has no finite value.`;
  });
  return problem;
}

/** The right spelling of a formula in s or z, which no parameter takes. */
function asCoefficients({ type }: Parameter, text: string, known: KnownNames): string | undefined {
  const variable = (["s", "z"] as const).find((name) => !known.has(name) && rationalIn(text, name, parseExpression));
  const { numerator = [], denominator = [] } = (variable && rationalIn(text, variable, parseExpression)) ?? {};
  if (!variable || numerator.length + denominator.length < 3) return undefined;
  const order = `by rising power of ${variable === "s" ? "s" : "1/z"}`;
  if (type === "list" && denominator.join() === "1")
    return `Write its coefficients, ${order}: ${numerator.join(", ")}.`;
  const lists = `${numerator.join(", ")} as Numerator and ${denominator.join(", ")} as Denominator`;
  return `It cannot hold ${variable}. A ${variable === "s" ? "Transfer" : "z transfer"} function block takes the coefficients, ${order}: ${lists}.`;
}

function checkNumbers({ range }: Parameter, items: string[], known: KnownNames): string | undefined {
  if (items.length === 0) return "It needs a value.";
  for (const item of items) {
    const problem = checkExpression(item, known);
    if (problem) return problem;
    if (item.includes("[") && /(^|[^\w])\[|\.\./.test(item) && !item.includes("(")) return "It must be one value here.";
    const undefinedPart = undefinedValueFault(item, known);
    if (undefinedPart) return undefinedPart;
    const value = range && numberIn(item, known);
    if (value === undefined) continue;
    if (value < 0 || (value === 0 && range === "positive")) {
      return range === "positive" ? "It must be above 0." : "It must not be negative.";
    }
  }
  return undefined;
}

function checkParameter(parameter: Parameter, value: string, { definition, values }: ResolvedBlock, known: KnownNames) {
  if (value === "") return parameter.optional ? undefined : "It needs a value.";
  switch (parameter.type) {
    case "number":
      return checkNumbers(parameter, isBracketedList(value) ? listItems(value) : [value], known);
    case "list":
      return checkNumbers(parameter, listItems(value), known);
    case "matrix":
      return checkNumbers(parameter, matrixRows(value).flat(), known);
    case "formula":
      return checkExpression(value, known, definition.formulaNames?.(values) ?? []);
    case "count": {
      const { min = 1, max = Infinity } = parameter;
      const fits = /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max;
      return fits ? undefined : `It must be a whole number from ${min} to ${max}.`;
    }
    case "choice":
      return parameter.choices?.includes(value) ? undefined : `It must be one of: ${parameter.choices?.join(", ")}.`;
    default:
      return undefined;
  }
}

export interface CheckedParameters {
  values: Values;
  problems: { parameter?: string; message: string }[];
  /** The length of the lists that give each element its own value; 1 if there are none. */
  width: number;
}

function check(resolved: ResolvedBlock, given: Values, known: KnownNames): CheckedParameters {
  const { definition, parameters, outputs } = resolved;
  const values = Object.assign(Object.create(null), resolved.values);
  const problems: CheckedParameters["problems"] = [];
  const byElement = outputs.some((port) => port.width === undefined);
  let width = 1;
  for (const parameter of parameters) {
    const { name, label, type } = parameter;
    // A model's own default stands in the model, where it may use names that mean nothing here.
    const inherited = parameter.inherited && parameter.default !== "" && !own(given, name)?.trim();
    let message = inherited ? undefined : checkParameter(parameter, values[name], resolved, known);
    if (inherited) values[name] = "";
    if (message && type !== "choice") message = asCoefficients(parameter, values[name], known) ?? message;
    if (!message && type === "number" && isBracketedList(values[name])) {
      const { length } = listItems(values[name]);
      if (parameter.perPhase) message = length === 3 ? undefined : "Give one value, or three.";
      else if (!byElement) message = "It must be one value here.";
      else if (width > 1 && length > 1 && length !== width)
        message = `It has ${length} items, but another has ${width}.`;
      else width = Math.max(width, length);
    }
    if (!message) continue;
    problems.push({ parameter: name, message: `${label}: ${message}` });
    values[name] = parameter.inherited ? "0" : type === "formula" && parameter.default ? "0" : parameter.default;
  }
  const message = definition.check?.(values, (name) => numberIn(values[name], known));
  if (!message) return { values, problems, width };
  return { values: resolveDefinition(definition).values, problems: [...problems, { message }], width: 1 };
}

const checked = new WeakMap<ResolvedBlock, { known: KnownNames; result: CheckedParameters }>();

export function checkParameters(resolved: ResolvedBlock, given: Values, known: KnownNames): CheckedParameters {
  let last = checked.get(resolved);
  if (last?.known !== known) {
    last = { known, result: check(resolved, given, known) };
    checked.set(resolved, last);
  }
  return last.result;
}
