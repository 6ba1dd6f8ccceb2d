// Words a syntax error for an engineer: what was expected, what stands there, and the likely mistake.
import { closest, didYouMean } from "../suggest.ts";
import { BLOCK_WORDS, BRACKET_WORDS, CLOSING_WORDS, DECLARATION_WORDS } from "./keywords.ts";
import type { Token } from "./tokens.ts";

const KEYWORDS = [...BLOCK_WORDS, ...CLOSING_WORDS, ...DECLARATION_WORDS, "delay"].map((word) => word.toUpperCase());

const TERMINAL_NAMES = new Map([
  ["<name>", "a name"],
  ["<word>", "a name"],
  ["<assigned>", "a name"],
  ["<any>", "a name"],
  ["<number>", "a number"],
  ["<s-power>", "a power such as s0 or s1"],
  ["<d-power>", "a power such as D0 or D1"],
  ["z0", "a power such as z0 or z-1"],
]);

const ATTRIBUTES = /^(d?min|d?max|val|dflt|ix\w+)$/;

/** They could carry on almost any expression, so naming them would hide what is missing. */
const CONTINUATIONS = new Set("+ - * ** mod and or <> < <= > >= call( index[ , z to by".split(" "));
const VALUE_STARTS = new Set("<name> <number> <string> ( [ sign- sign+ not integral sum derivpol".split(" "));

export const STATEMENT_HINT = "Statements stand between EXEC and ENDEXEC, or INIT and ENDINIT.";
const COMMENT_HINT = "A comment begins with two hyphens: --";
const SYMBOL_HINTS = new Map([
  ["==", "Equality is tested with a single =."],
  ["!=", '"Not equal" is written <>.'],
  ["~=", '"Not equal" is written <>.'],
  ["=>", "Write >=."],
  ["=<", "Write <=."],
  ["&&", "Write AND."],
  ["&", "Write AND."],
  ["^", "A power is written **."],
  ["%", `A remainder is written MOD. ${COMMENT_HINT}`],
  ["!", `Negation is written NOT. ${COMMENT_HINT}`],
  ["#", COMMENT_HINT],
  ["//", COMMENT_HINT],
  ["/*", "A block comment stands between COMMENT and ENDCOMMENT."],
  ["\\", "A coefficient ends with a bar: |"],
  ["_", "A name begins with a letter."],
]);

export function describeToken(token: Token): string {
  if (token.type === "end") return "the end of the text";
  if (token.type === "string") return "a string";
  if (/^\p{C}/u.test(token.text)) {
    return `the invisible character U+${token.text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return `"${token.text.length > 40 ? `${token.text.slice(0, 40)}...` : token.text}"`;
}

export function describeExpected(expected: ReadonlySet<string>): string {
  const afterOperand = expected.has("*");
  const wantsValue = expected.has("sign-");
  const names = new Set<string>(wantsValue && !afterOperand ? ["a value"] : []);
  for (const terminal of expected) {
    if (CONTINUATIONS.has(terminal) || (wantsValue && VALUE_STARTS.has(terminal))) continue;
    if (afterOperand && ["/", "=", "{"].includes(terminal)) continue;
    if (wantsValue && !afterOperand && (terminal === "|" || terminal === "for")) continue;
    if (BRACKET_WORDS.has(terminal) || (terminal === "<any>" && expected.has(")"))) continue;
    const isKeyword = /^[a-z]+$/.test(terminal) && !ATTRIBUTES.test(terminal);
    names.add(TERMINAL_NAMES.get(terminal) ?? (isKeyword ? terminal.toUpperCase() : `"${terminal}"`));
  }
  const list = [...names].sort();
  if (list.length === 0) return "an operator";
  return list.length === 1 ? list[0] : `${list.slice(0, -1).join(", ")} or ${list.at(-1)}`;
}

/** The likely mistake behind a token that cannot follow the tokens `taken` of a piece. */
export function syntaxHint(found: Token, taken: readonly Token[], expected: ReadonlySet<string>): string | undefined {
  const { key } = found;
  const [first = found] = taken;
  const last = taken.at(-1);
  if (first.key === "c" && first.column === 1)
    return `This line begins with C, but could be code, so it is not taken for a comment. ${COMMENT_HINT}`;
  if (key === "=" && expected.has(":=")) return "An assignment is written :=.";
  if (key === "=" && taken.length === 1 && expected.has("{")) {
    return `A declaration takes its value in braces: CONST ${first.text} {val: 1}, or DATA ${first.text} {dflt: 1}.`;
  }
  if (key === "=" && expected.has(":")) return `Write a colon, as in {${last?.text}: 1}.`;
  if (key === ":" && (expected.has("..") || expected.has(":="))) {
    return expected.has("..") ? "A range is written with two dots, as in x[1..3]." : "Write := with no space in it.";
  }
  if (key === "," && expected.has("..")) return "An array has one dimension only.";
  if (SYMBOL_HINTS.has(key)) return SYMBOL_HINTS.get(key);
  if (found.type === "symbol" && key > "~") return "Outside comments and strings, only ASCII characters can be used.";
  if (found.type === "string") return "A string can stand only in write, write1 and write2.";
  if (found.type === "request") return "A $ request needs a line of its own.";
  if (expected.has("min") && /^dm(in|ax)$/.test(key)) {
    return "dmin and dmax belong to an integral, a transfer function or a diffeq. Elsewhere write min and max.";
  }
  if (expected.has("dmin") && /^m(in|ax)$/.test(key)) return "A transfer function or a diffeq takes dmin and dmax.";
  if (expected.has("*") && /^(\*\*|mod)$/.test(key)) return "** and MOD do not chain. Add brackets, as in (a**b)**c.";
  if (expected.has("*") && /^(<|>|<=|>=|=|<>)$/.test(key)) return "Comparisons do not chain. Write a < b AND b < c.";
  if (last?.key === "}" && /^[-+*/]/.test(key)) return "A limit ends the sum. Add brackets, as in (a {max: 1}) + b.";
  if (key === "|" && expected.has("*"))
    return "sum(...) must be the whole right side of an assignment. A logical or is written OR.";
  if (key === ")" && first.key === "(" && expected.has(",")) {
    return "A point has two values. Put a comma before a negative one, as in (1, -2).";
  }
  if (last && /^[-+]$/.test(last.key) && /^([-+]|not)$/.test(key)) return "Add brackets around the signed value.";
  if (first.key === "end" && found.type === "word") return `Write END${found.text.toUpperCase()} as one word.`;
  const before = first.source.text.slice(Math.max(0, first.start - 4), first.start);
  if (found.type === "number" && !last && /\d,$/.test(before)) return "A number takes a decimal point, not a comma.";
  if (expected.has(":=") && taken.length === 1) {
    const product = `Is an operator missing before ${first.text}? A product needs its *.`;
    return suggestKeyword(first) ?? (/[\d)] +$/.test(before) ? product : undefined);
  }
  if (key === ":=" && taken[1]?.key === "(") {
    return didYouMean(first.text, BRACKET_WORDS) ?? "An index stands in square brackets, as in x[1].";
  }
  if (found.type !== "word") return undefined;
  const keywords = [...expected].filter((terminal) => /^[a-z]+$/.test(terminal) && !CONTINUATIONS.has(terminal));
  return didYouMean(
    found.text,
    keywords.map((word) => (ATTRIBUTES.test(word) ? word : word.toUpperCase())),
  );
}

export function suggestKeyword(token: Token): string | undefined {
  return token.type === "word" ? didYouMean(token.text, KEYWORDS) : undefined;
}

/** The declaration keyword that a declared name is suspiciously like. */
export function keywordMeantBy(key: string): string | undefined {
  const keyword = /^[a-z]{3,}$/.test(key) ? closest(key, DECLARATION_WORDS) : undefined;
  return keyword && keyword.length > 3 && keyword[0] === key[0] && Math.abs(keyword.length - key.length) <= 1
    ? keyword
    : undefined;
}
