import { LIMITS } from "../../limits.ts";
import { LimitError } from "./parse-error.ts";
import type { Token } from "./tokens.ts";

/** Each operator of `a + b + c` is a level of the tree, and everything after the parser recurses over the tree. */
const LONGEST_CHAIN = 1000;
const LONGEST_PIECE = 500_000;

const OPENING = new Set(["(", "call(", "[", "index[", "{"]);
const CLOSING = new Set([")", "]", "}"]);
const OPERATORS = new Set(["+", "-", "*", "/", "**", "mod", "and", "or"]);
const OPERAND_STARTS = new Set(["<name>", "<number>", "(", "[", "not", "sign-", "sign+"]);
const OPERAND_ENDS = new Set(["<name>", "<number>", ")", "]", "}"]);

interface Level {
  /** In the present item of the list that the bracket holds. */
  operators: number;
  /** The deepest bracket within the present item. */
  inner: number;
  /** The deepest of the earlier items. */
  earlier: number;
}

/** Refuses a piece that is too deep or too long while it is being read, before any tree exists. */
export function guardDepth(): (token: Token, terminal: string) => void {
  const outer: Level[] = [];
  let level: Level = { operators: 0, inner: 0, earlier: 0 };
  let previous = "";
  let count = 0;
  return (token, terminal) => {
    if (terminal === "," || terminal === "|" || (OPERAND_ENDS.has(previous) && OPERAND_STARTS.has(terminal))) {
      level.earlier = Math.max(level.earlier, level.operators + level.inner);
      level.operators = level.inner = 0;
    }
    previous = terminal;
    if (OPERATORS.has(terminal)) level.operators++;
    else if (OPENING.has(terminal)) {
      if (outer.push(level) > LIMITS.nesting) throw tooDeep(token, "Brackets");
      level = { operators: 0, inner: 0, earlier: 0 };
    } else if (CLOSING.has(terminal)) {
      const depth = Math.max(level.earlier, level.operators + level.inner);
      level = outer.pop() ?? level;
      level.inner = Math.max(level.inner, depth);
    }
    if (level.operators + level.inner > LONGEST_CHAIN) {
      const message = `This expression chains more than ${LONGEST_CHAIN} operators, which is the limit.`;
      throw new LimitError(token, "too-deep", message, "Split it over several assignments, or use a FOR loop.");
    }
    if (++count > LONGEST_PIECE) {
      const message = `This statement has more than ${LONGEST_PIECE} words, numbers and symbols, which is the limit.`;
      throw new LimitError(token, "too-large", message, "Split it, or keep a long table in a POINTLIST.");
    }
  };
}

export function tooDeep(token: Token, what: string): LimitError {
  const message = `${what} are nested more than ${LIMITS.nesting} deep, which is the limit.`;
  return new LimitError(token, "too-deep", message, "Move the inner part out into a step of its own.");
}
