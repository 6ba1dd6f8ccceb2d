// What each line of a deck is, for the editor: its kind of card, its fields, and the outline.
import { NO_FILES } from "../../text/file-reader.ts";
import { type Card, type Field, fieldText, isSymbol, parseReal } from "../card.ts";
import type { CardListener } from "../card-coverage.ts";
import { splitLines } from "../deck/deck-line.ts";
import { readCircuit } from "../elements/read-circuit.ts";
import { readTacs } from "../tacs/read-tacs.ts";
import { titleAfter } from "./case-summary.ts";
import { type DataCase, readDeck } from "./read-case.ts";

export interface DescribedCard {
  card: Card;
  title: string;
  fields: readonly Field[];
}

/** Lines count from 1. */
export interface OutlineItem {
  title: string;
  detail?: string;
  first: number;
  last: number;
  depth: number;
}

export interface CardMap {
  cards: Map<number, DescribedCard>;
  /** The lines of each MODELS section. */
  modelsLines: number[][];
  outline: OutlineItem[];
}

function outlineOfCase({ timing, tacs, models, network, expanded }: DataCase, depth: number): OutlineItem[] {
  const classes: [string, readonly { line: number }[]][] = [
    ["Miscellaneous data", timing ? [timing.card] : []],
    ["TACS", tacs ? [tacs.opening, ...tacs.cards] : []],
    ["MODELS", models?.source.origins ?? []],
    ["Branches", network.branches],
    ["Switches", network.switches],
    ["Sources", network.sources],
    ["Initial conditions", network.initialConditions],
    ["Output requests", network.outputs],
  ];
  const owners = classes
    .flatMap(([title, cards]) => cards.map(({ line }) => ({ title, line })))
    .sort((a, b) => a.line - b.line);
  // A sorted deck may come back to a class, and each run of its cards is an item.
  const items: OutlineItem[] = [];
  for (const { title, line } of owners) {
    const open = items.at(-1);
    if (open?.title === title) open.last = line;
    else items.push({ title, first: line, last: line, depth });
  }
  const headings = new Set(expanded.sortingCards.map(({ line }) => line));
  return items.map((item) => (headings.has(item.first - 1) ? { ...item, first: item.first - 1 } : item));
}

/** Included files are not read. */
export function mapCards(text: string): CardMap {
  const cards = new Map<number, DescribedCard>();
  const onCard: CardListener = (card, title, fields) => cards.set(card.line, { card, title, fields });
  const cases = readDeck("", text, NO_FILES, { onCard });
  const lines = splitLines(text);
  const outline = cases.flatMap((dataCase, index): OutlineItem[] => {
    readCircuit(dataCase.network, dataCase.timing, onCard);
    if (dataCase.tacs) readTacs(dataCase.tacs, onCard);
    if (cases.length === 1) return outlineOfCase(dataCase, 0);
    const first = dataCase.expanded.opening?.line ?? 1;
    const last = dataCase.expanded.lines.at(-1)?.line ?? first;
    return [
      { title: `Case ${index + 1}`, detail: titleAfter(lines, first), first, last, depth: 0 },
      ...outlineOfCase(dataCase, 1),
    ];
  });
  const modelsLines = cases.flatMap(({ models }) => (models ? [models.source.origins.map(({ line }) => line)] : []));
  return { cards, modelsLines, outline };
}

/** The field in a column, from 1, of a card whose line reads `text`. */
export function fieldAt({ card, fields }: DescribedCard, text: string, column: number): Field | undefined {
  if (!card.free) return fields.find(({ from, to }) => from <= column && column <= to);
  const position = text.slice(0, column - 1).split(",").length - 1;
  return fields.find((field) => field.position === position);
}

function unitOf({ settings: { xopt, copt } }: Card, unit = ""): string {
  return unit
    .replace("inductance", xopt > 0 ? `Ω at ${xopt} Hz` : "mH")
    .replace("capacitance", copt > 0 ? `µS at ${copt} Hz` : "µF");
}

/** The field's value as ATP reads it, with its unit. */
export function describeValue(card: Card, field: Field): string {
  const text = fieldText(card, field);
  if (text.trim() === "") return "blank";
  if (field.kind === "name") return text.trimEnd();
  if (isSymbol(text)) return `the parameter ${text.trim()}`;
  const value = parseReal(text, card.free ? 0 : field.decimals);
  return Number.isNaN(value) ? `"${text.trim()}" is no number` : `${value} ${unitOf(card, field.unit)}`.trimEnd();
}

/** The text with all but the MODELS section blanked. Of stacked cases, the first that has one keeps its section. */
export function maskToModels(text: string): string {
  const origins = readDeck("", text, NO_FILES).find(({ models }) => models)?.models?.source.origins ?? [];
  const kept = new Map(origins.map(({ line, text: content }) => [line, content]));
  return text
    .split("\n")
    .map((line, index) => (kept.get(index + 1) ?? "").slice(0, line.length).padEnd(line.length))
    .join("\n");
}
