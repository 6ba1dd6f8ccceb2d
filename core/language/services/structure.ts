// The outline of a text and the ranges of it that can be folded.
import type { Span } from "../source.ts";
import type { Declaration, SectionItem, Statement } from "../syntax.ts";
import { bodiesOf } from "../walk.ts";
import type { ModelsDocument } from "./document.ts";

export interface OutlineEntry {
  label: string;
  detail?: string;
  from: number;
  to: number;
  /** 0 for an outermost entry. */
  depth: number;
}

type Item = Declaration | SectionItem | Statement;

function childrenOf(item: Item): readonly Item[] {
  if (item.kind === "model") return item.declarations;
  if (item.kind === "if" || item.kind === "combine") return bodiesOf(item).flat();
  return "body" in item ? item.body : [];
}

function headingOf(item: Item): Pick<OutlineEntry, "label" | "detail"> | undefined {
  switch (item.kind) {
    case "model":
    case "function":
    case "pointlist":
    case "procedure":
    case "combine":
      return { label: item.name.text, detail: item.kind.toUpperCase() };
    case "foreign-model":
    case "foreign-function":
      return { label: item.name.text, detail: "FOREIGN" };
    case "init":
    case "exec":
      return { label: item.kind.toUpperCase() };
    case "use":
      return { label: item.instance.text, detail: `USE ${item.model.text}` };
    default:
      return undefined;
  }
}

/** Models, functions, procedures, groups and instances, in the order of the text. */
export function outlineOf({ source, program }: ModelsDocument): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  const visit = (item: Item, depth: number): void => {
    const heading = item.span.source === source ? headingOf(item) : undefined;
    if (heading) entries.push({ ...heading, from: item.span.start, to: item.span.end, depth });
    for (const child of childrenOf(item)) visit(child, heading ? depth + 1 : depth);
  };
  for (const item of program.syntax.items) visit(item, 0);
  return entries;
}

/** Each fold runs from the end of a block's first line up to its closing word. In the order of the text. */
export function foldsOf({ source, program, tokens }: ModelsDocument): { from: number; to: number }[] {
  const { text } = source;
  const folds = new Map<number, number>();
  const add = ({ start, end }: Span): void => {
    const firstBreak = text.slice(start, end).indexOf("\n");
    if (firstBreak < 0 || folds.has(start + firstBreak)) return;
    const closer = /\b(end[a-z]+|stop)$/i.exec(text.slice(Math.max(end - 20, start + firstBreak), end));
    folds.set(start + firstBreak, end - (closer?.[0].length ?? 0));
  };
  const visit = (item: Item): void => {
    const children = childrenOf(item);
    if (item.span.source === source && (children.length > 0 || headingOf(item))) add(item.span);
    for (const child of children) visit(child);
  };
  for (const item of program.syntax.items) visit(item);
  for (const { token } of tokens) if (token.type === "comment") add(token);
  return Array.from(folds, ([from, to]) => ({ from, to })).sort((a, b) => a.from - b.from);
}
