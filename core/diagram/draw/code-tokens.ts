// Generated text and its edited copy, as lists of tokens that can be compared place by place.
import { scan, type Token } from "../../language/parser/tokens.ts";

/** A number has its sign in `value`, so that `a - 2*b` and `a + 3*b` differ in one number and in nothing else. */
export interface Piece {
  token: Token;
  /** Empty for a number. */
  key: string;
  value?: number;
}

const BEFORE_OPERAND = /^(if|elsif|while|to|by|and|or|not|mod)$/;

function endsOperand(piece: Piece | undefined): boolean {
  return !!piece && (piece.value !== undefined || (/^[\w)\]}]/.test(piece.key) && !BEFORE_OPERAND.test(piece.key)));
}

function tokensOf(text: string): Token[] {
  const next = scan({ path: "", text });
  const tokens: Token[] = [];
  for (let token = next(); token.type !== "end"; token = next()) tokens.push(token);
  return tokens;
}

export function commentsOf(text: string): string {
  return tokensOf(text)
    .flatMap((token) => (token.type === "comment" ? token.text.trimEnd() : []))
    .join("\n");
}

export function piecesOf(text: string): Piece[] {
  const tokens = tokensOf(text).filter(({ type }) => type !== "comment");
  const pieces: Piece[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.type !== "number") {
      pieces.push({ token, key: token.key || token.text });
      continue;
    }
    const sign = pieces.at(-1);
    const isSigned = sign?.key === "-" && !/^(\*\*|mod)$/.test(tokens[at + 1]?.key ?? "");
    if (isSigned) pieces.pop();
    if (isSigned && endsOperand(pieces.at(-1))) pieces.push({ ...sign, key: "+" });
    pieces.push({ token, key: "", value: Number(token.text) * (isSigned ? -1 : 1) });
  }
  return pieces;
}

/** The places where two lists have different numbers, if they differ in nothing else. */
export function differences(ours: readonly Piece[], theirs: readonly Piece[]): number[] | undefined {
  if (ours.length !== theirs.length || ours.some(({ key }, at) => key !== theirs[at].key)) return undefined;
  return ours.flatMap(({ value }, at) => (value === theirs[at].value ? [] : at));
}

export const areEqual = (ours: readonly Piece[], theirs: readonly Piece[]): boolean =>
  differences(ours, theirs)?.length === 0;

/** `ours`, with those of its lines that `theirs` has with other numbers. All other edits are left out. */
export function mergeNumberEdits(ours: string, theirs: string): string {
  const shapeOf = (line: string): string => JSON.stringify(piecesOf(line).map(({ key }) => key));
  const [old, fresh] = [ours.split("\n"), theirs.split("\n")];
  const [had, has] = [new Set(old), new Set(fresh)];
  const edited = new Map(fresh.filter((line) => !had.has(line)).map((line) => [shapeOf(line), line]));
  return old.map((line) => (has.has(line) ? line : (edited.get(shapeOf(line)) ?? line))).join("\n");
}
