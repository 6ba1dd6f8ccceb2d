// Gives each comment of a text to the declaration or statement that it speaks of.
import { scan } from "../../language/parser/tokens.ts";
import { type Source, type Span, textOf } from "../../language/source.ts";
import type { Node } from "../../language/syntax.ts";
import { commentWords, dedent } from "../text/lines.ts";

export interface Comment extends Span {
  words: string[];
  /** Where the code before it ends, and where the code after it begins. */
  after: number;
  before: number;
  /** Code stands before it on its line. */
  trails: boolean;
}

const scanned = new WeakMap<Source, Comment[]>();

function commentsOf(source: Source): Comment[] {
  let comments = scanned.get(source);
  if (comments) return comments;
  comments = [];
  const next = scan(source);
  let after = 0;
  let settled = 0;
  for (let token = next(); token.type !== "end"; token = next()) {
    const { start, end } = token;
    if (token.type === "comment") {
      comments.push({
        source,
        start,
        end,
        words: commentWords(token.text),
        after,
        before: Infinity,
        trails: !token.startsLine,
      });
      continue;
    }
    for (; settled < comments.length; settled++) comments[settled].before = start;
    after = end;
  }
  scanned.set(source, comments);
  return comments;
}

/** The comments within a span, and with `lead` those that stand directly above it too. */
export function commentsIn({ source, start, end }: Span, lead = false): Comment[] {
  const comments = commentsOf(source);
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (comments[middle].start < start) low = middle + 1;
    else high = middle;
  }
  while (high < comments.length && comments[high].start < end) high++;
  while (lead && comments[low - 1]?.before === start && !comments[low - 1].trails) low--;
  return comments.slice(low, high);
}

export interface NodeComments {
  above: Comment[];
  inside: Comment[];
  beside: Comment[];
}

export const wordsOf = (...lists: Comment[][]): string[] => lists.flat().flatMap(({ words }) => words);

/** Shares comments out among nodes in text order. `rest` are those after the last node. */
export function attach(comments: Comment[], all: readonly Node[]): { of(node: Node): NodeComments; rest: Comment[] } {
  const nodes = all.filter(({ span }) => span.source === comments[0]?.source);
  const found = new Map<Node, NodeComments>();
  const of = (node: Node): NodeComments => {
    const nodeComments = found.get(node) ?? { above: [], inside: [], beside: [] };
    found.set(node, nodeComments);
    return nodeComments;
  };
  const rest: Comment[] = [];
  let at = 0;
  for (const comment of comments) {
    while (at < nodes.length && nodes[at].span.end <= comment.start) at++;
    const [last, next] = [nodes[at - 1], nodes[at]];
    if (next && next.span.start <= comment.start) of(next).inside.push(comment);
    else if (last && comment.trails && comment.after - last.span.end <= 2) of(last).beside.push(comment);
    else (next ? of(next).above : rest).push(comment);
  }
  return { of, rest };
}

/** A node as it was written, moved to the left margin. Where it takes in another file, `printed` stands for it. */
export function verbatim({ span }: Node, printed: () => string): string {
  const text = textOf(span);
  if (/^\s*\$[a-z]/im.test(text)) return printed();
  const lineStart = span.source.text.lastIndexOf("\n", span.start - 1) + 1;
  const margin = span.start - lineStart > 200 ? "" : span.source.text.slice(lineStart, span.start).replace(/\S/g, " ");
  return dedent(
    `${margin}${text}`
      .replaceAll("\t", "  ")
      .split("\n")
      .map((line) => line.trimEnd()),
  ).join("\n");
}
