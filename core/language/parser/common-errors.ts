// Mistakes that the grammar notices late or not at all: a missing bracket, a missing "*", and a formula in s.
import type { DiagnosticError } from "../diagnostic.ts";
import { type ExpressionParser, rationalIn, spellRational } from "../rational.ts";
import { placeOf } from "../source.ts";
import { BLOCK_WORDS, CLOSING_WORDS, DECLARATION_WORDS, STRUCTURE_WORDS } from "./keywords.ts";
import { parseError } from "./parse-error.ts";
import { spanning, type Token } from "./tokens.ts";

const JOINING_WORDS = new Set("and or mod to by as for delay cells degree".split(" "));
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const PREFIXES = new Map(Object.entries({ p: -12, n: -9, u: -6, m: -3, k: 3, M: 6 }));

/** `2pi`. Commas are optional, so between brackets it would even pass, as two values. */
export function missingOperatorError(number: Token, word: Token, next: Token): DiagnosticError | undefined {
  if (word.type !== "word" || word.start !== number.end || next.key === ":=" || next.key === ":") return undefined;
  const keywords = [JOINING_WORDS, STRUCTURE_WORDS, BLOCK_WORDS, CLOSING_WORDS, DECLARATION_WORDS];
  if (keywords.some((words) => words.has(word.key))) return undefined;
  const power = /^[pnumkM](s|Hz|V|A|W|F|H)?$/.test(word.text) ? PREFIXES.get(word.text[0]) : undefined;
  const product = `Write ${number.text}*${word.text}`;
  let hint = `${product}.`;
  if (power) hint = `${product} for a product. A number takes no unit: write ${number.text}e${power} for that.`;
  else if (/^d\d+$/.test(word.key) || (word.key === "d" && /^[-+]$/.test(next.key)))
    hint = `${product} for a product. An exponent is written with E.`;
  return parseError(
    spanning(number, word),
    "syntax",
    `${number.text}${word.text} is neither a number nor a name.`,
    hint,
  );
}

/** The right side of a laplace or a zfun that is written as a formula. */
export function transferFormulaError(
  tokens: readonly Token[],
  parseExpression: ExpressionParser,
): DiagnosticError | undefined {
  const assigns = tokens.find(({ key }) => key === ":=");
  if (!assigns || !/^c?(laplace|zfun)$/.test(tokens[0].key)) return undefined;
  const { source, end } = assigns;
  const [, gap, formula] = /^(\s*)([^\n]*)/.exec(source.text.slice(end, end + 400)) as RegExpExecArray;
  const variable = tokens[0].key.endsWith("zfun") ? "z" : "s";
  const rational = formula.includes("|") ? undefined : rationalIn(formula, variable, parseExpression);
  const span = { source, start: end + gap.length, end: end + gap.length + formula.trimEnd().length };
  const message = "A transfer function is written as terms: a coefficient, a bar and a power.";
  return rational && parseError(span, "syntax", message, `Write ${spellRational(rational, variable)}.`);
}

const endsValue = ({ type, key }: Token): boolean =>
  type === "number" ||
  type === "string" ||
  /^[)\]}]$/.test(key) ||
  (type === "word" && !/^(and|or|not|mod)$/.test(key));

/**
 * A bracket that is still open at `found`. A list of arguments takes in the lines after it, so the line to blame is the
 * first that ends with a value and is followed by what looks like another statement.
 */
export function unclosedBracket(tokens: readonly Token[], found: Token, next: Token): DiagnosticError | undefined {
  const open: number[] = [];
  for (const [k, { key }] of tokens.entries()) {
    if (CLOSERS.has(key)) open.push(k);
    else if (/^[)\]}]$/.test(key)) open.pop();
  }
  const from = open.at(-1);
  if (from === undefined) return undefined;
  const all = [...tokens, found];
  const begins = (token: Token, k: number): boolean =>
    k > from &&
    token.startsLine &&
    endsValue(all[k - 1]) &&
    (token.type === "end" || (token.type === "word" && endsValue(token)));
  // Values on lines of their own, with a mistake among them, are no statements.
  const looksLikeEnd = found.key === ":=" || found.startsLine || found.type === "word";
  const at = looksLikeEnd ? all.findIndex(begins) : -1;
  // In `laplace(y/u := ...` the last name is not taken, since it seems to be assigned.
  const beforeAssignment = from === 1 && next.key === ":=" && /^[(/]$/.test(tokens[tokens.length - 1].key);
  if (at < 0 && !beforeAssignment) return undefined;
  const [opener, last] = [tokens[from], at < 0 ? found : all[at - 1]];
  const { line, column } = placeOf(opener).range.start;
  const hint = `The "${opener.key}" in line ${line}, column ${column} is never closed.`;
  return parseError(last, "syntax", `Expected "${CLOSERS.get(opener.key)}" after "${last.text}".`, hint);
}
