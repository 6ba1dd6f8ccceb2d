import { closest } from "../suggest.ts";
import { BLOCK_WORDS, CLOSING_WORDS, DECLARATION_WORDS } from "./keywords.ts";
import type { Reader } from "./reader.ts";
import { spanning } from "./tokens.ts";

/**
 * Where a statement or a declaration should begin, takes a misspelt closing word for the right one, after reporting it.
 * Otherwise one mistake would also leave its block unclosed and put every later block out of step.
 */
export function recoverEndKeyword(reader: Reader): void {
  const { token, next, keyword, innermostBlock: block } = reader;
  if (
    !block ||
    !keyword.startsWith("e") ||
    DECLARATION_WORDS.has(keyword) ||
    next.key === "=" ||
    reader.closesOpenBlock()
  )
    return;
  const { opener, closers } = block;
  const inTwoWords = keyword === "end" && closers.includes(keyword + next.key);
  // The closing word of another kind of block, where this block's own would stand.
  const takesPlace =
    /^end/.test(keyword) && BLOCK_WORDS.has(opener.key) && (!token.startsLine || token.column === opener.column);
  let meant: string | undefined;
  if (inTwoWords) meant = keyword + next.key;
  else if (keyword === "end" || CLOSING_WORDS.has(keyword)) meant = takesPlace ? closers[0] : undefined;
  else if (!BLOCK_WORDS.has(keyword) && (next.key !== "(" || /^el(se)?if$/.test(keyword)))
    meant = closest(keyword, closers);
  if (!meant) return;
  const span = spanning(token, inTwoWords ? next : token);
  const word = meant.toUpperCase();
  const written = inTwoWords ? `${token.text} ${next.text}` : token.text;
  reader.error(
    span,
    "syntax",
    `"${written}" is not a word of this ${opener.text.toUpperCase()} block.`,
    `Write ${word}.`,
  );
  if (inTwoWords) reader.skip();
  reader.token = { ...reader.token, key: meant, text: word };
}
