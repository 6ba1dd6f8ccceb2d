// Finds and replaces the MODELS section of a case, or one model of it, leaving every other line as it is.
import { parse } from "../../language/parser/parse.ts";
import { positionAt } from "../../language/source.ts";
import { NO_FILES } from "../../text/file-reader.ts";
import { isComment, splitLines } from "../deck/deck-line.ts";
import { readCase } from "./read-case.ts";

export interface DeckExcerpt {
  /** MODELS text: comment cards are shown as `--` comments. */
  text: string;
  /** The deck's line, from 1, of each line of the text. In a sorted deck they need not be neighbours. */
  lines: number[];
}

export interface ModelExcerpt extends DeckExcerpt {
  name: string;
}

function asModelsText(line: string): string {
  if (isComment(line)) return `--${line.slice(2)}`;
  return line.replace(/^(\s*(?:END)?MODELS\b[^{-]*)\{/i, "$1--").replace(/^\$INSERT/i, "$$INCLUDE");
}

/** Indents a line that the card reader would take for a card of its own. */
export function asDeckLine(line: string): string {
  return /^(?:C\s*$|C\s+(?::=|[-+*/,[{])|BLANK|\/)/i.test(line) ? ` ${line}` : line;
}

/** From MODELS to ENDMODELS, with its `$INCLUDE` cards and parameter symbols as they are written. */
export function findModelsSection(text: string, caseNumber = 1): DeckExcerpt | undefined {
  const origins = readCase("", text, NO_FILES, caseNumber).models?.source.origins;
  if (!origins) return undefined;
  const deck = splitLines(text);
  const lines: number[] = [];
  for (const { line } of origins) {
    const previous = lines.at(-1) ?? line;
    let next = previous + 1;
    while (next < line && isComment(deck[next - 1])) next++;
    if (next === line) for (let comment = previous + 1; comment < line; comment++) lines.push(comment);
    lines.push(line);
  }
  return { text: lines.map((line) => asModelsText(deck[line - 1])).join("\n"), lines };
}

/** The outermost models of the section, each with the `--` lines that follow it at once, which may hold a drawing. */
export function findModels(text: string, caseNumber = 1): ModelExcerpt[] {
  const section = findModelsSection(text, caseNumber);
  if (!section) return [];
  const source = { path: "", text: section.text };
  const rows = section.text.split("\n");
  return parse(source).root.items.flatMap((item) => {
    if (item.kind !== "model" || item.span.source !== source) return [];
    const first = positionAt(source, item.span.start).line - 1;
    let end = positionAt(source, item.span.end).line;
    while (rows[end]?.startsWith("--")) end++;
    return { name: item.name.text, text: rows.slice(first, end).join("\n"), lines: section.lines.slice(first, end) };
  });
}

/** A section that only defines type-94 models has no USE, and so no diagram of its own. This names its first model. */
export function modelInPlaceOf(sectionText: string): string | undefined {
  const { root, diagnostics } = parse({ path: "", text: sectionText });
  if (diagnostics.length > 0 || root.items.some(({ kind }) => kind === "use")) return undefined;
  return root.items.flatMap((item) => (item.kind === "model" ? item.name.text : []))[0];
}

/** Edits a deck by its line numbers: each entry gives what stands in place of that line. */
export function replaceLines(text: string, edits: ReadonlyMap<number, readonly string[]>): string {
  return text
    .split("\n")
    .flatMap((line, index) => edits.get(index + 1) ?? line)
    .join("\n");
}

function replaceExcerpt(text: string, excerpt: DeckExcerpt, replacement: readonly string[]): string {
  const deck = text.split("\n");
  const shown = excerpt.text.split("\n");
  const { lines } = excerpt;
  const most = Math.min(shown.length, replacement.length);
  let head = 0;
  while (head < most && shown[head] === replacement[head]) head++;
  let tail = 0;
  while (head + tail < most && shown.at(-1 - tail) === replacement.at(-1 - tail)) tail++;
  // A comment card that only moves stays a comment card.
  const written = new Map(shown.map((line, k) => [line, deck[lines[k] - 1]]));
  const middle = replacement
    .slice(head, replacement.length - tail)
    .map((line) => written.get(line) ?? asDeckLine(line));
  const removed = lines.slice(head, lines.length - tail);
  const edits = new Map<number, string[]>(removed.map((line) => [line, []]));
  if (removed.length > 0) edits.set(removed[0], middle);
  else if (head > 0) edits.set(lines[head - 1], [deck[lines[head - 1] - 1], ...middle]);
  else edits.set(lines[0], [...middle, deck[lines[0] - 1]]);
  return replaceLines(text, edits);
}

/** Adds a section if the case has none. Gives the text back as it is if there is no place for one. */
export function replaceModelsSection(text: string, sectionText: string, caseNumber = 1): string {
  const replacement = splitLines(sectionText);
  const section = findModelsSection(text, caseNumber);
  if (section) {
    // The opening card belongs to the case: STAND ALONE decides which cards follow.
    if (/^\s*MODELS\s*$/i.test(replacement[0] ?? "")) [replacement[0]] = section.text.split("\n", 1);
    return replaceExcerpt(text, section, replacement);
  }
  const line = readCase("", text, NO_FILES, caseNumber).modelsAfter?.line;
  if (!line) return text;
  return replaceLines(text, new Map([[line, [text.split("\n")[line - 1], ...replacement.map(asDeckLine)]]]));
}

/** Gives the text back as it is if the section has no such model. */
export function replaceModel(text: string, name: string, modelText: string, caseNumber = 1): string {
  const model = findModels(text, caseNumber).find((each) => each.name.toLowerCase() === name.toLowerCase());
  return model ? replaceExcerpt(text, model, splitLines(modelText)) : text;
}
