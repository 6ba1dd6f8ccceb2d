// "Convert TACS to MODELS": the TACS cards of a case give way to the model that the run makes of them anyway.
import { analyse } from "../../language/checks/analyse.ts";
import { type Diagnostic, DiagnosticError, errorAt, placeInFile, warningAt } from "../../language/diagnostic.ts";
import type { CheckedSection } from "../../language/program.ts";
import { positionAt, type Source } from "../../language/source.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { type Card, placeOfCard } from "../card.ts";
import { type AnalysedCase, analyseCase } from "../case/analyse-case.ts";
import { replaceLines } from "../case/models-section.ts";
import { type DataCase, readCase } from "../case/read-case.ts";
import type { ModelsSection, TacsSection } from "../deck/control-sections.ts";
import { type DeckLine, placeOfLine, splitLines } from "../deck/deck-line.ts";
import { inlineIncludes } from "./inline-includes.ts";
import { type ControlledPlace, controlsOf, isRenamed, linesOf, renamedCard, renameWarnings } from "./rename-signals.ts";
import { type SectionEdit, sectionEdits } from "./section-edits.ts";

export interface Conversion {
  /** The whole deck. Absent exactly when there is an error. */
  text?: string;
  diagnostics: Diagnostic[];
}

type LineEdits = Map<number, string[]>;

/** Edits at one offset keep their order. */
function applyEdits(text: string, edits: readonly SectionEdit[]): string {
  let copied = 0;
  const parts = edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text: inserted }) => {
      const kept = text.slice(copied, start);
      copied = Math.max(copied, end);
      return kept + inserted;
    });
  return parts.join("") + text.slice(copied);
}

/** The edits as they fall on each line of the section, by its index. */
function editsByLine(source: Source, edits: readonly SectionEdit[]): Map<number, SectionEdit[]> {
  const byLine = new Map<number, SectionEdit[]>();
  for (const { start, end, text } of edits.filter((edit) => edit.text || edit.end > edit.start)) {
    const [from, to] = [positionAt(source, start), positionAt(source, end)];
    for (let line = from.line; line <= to.line; line++) {
      const isFirst = line === from.line;
      const edit = {
        start: isFirst ? from.column - 1 : 0,
        end: line === to.line ? to.column - 1 : Number.POSITIVE_INFINITY,
        text: isFirst ? text : "",
      };
      if (!byLine.get(line - 1)?.push(edit)) byLine.set(line - 1, [edit]);
    }
  }
  return byLine;
}

function editSection(
  deck: readonly string[],
  { source }: ModelsSection,
  byLine: Map<number, SectionEdit[]>,
  lines: LineEdits,
): void {
  for (const [index, own] of byLine) {
    const { line, sortedAs } = source.origins[index];
    const [head] = own.toSorted((a, b) => a.start - b.start);
    // New lines go after the section's line before, where the cards are sorted apart from this one.
    const before = source.origins[index - 1];
    const isApart = head.end === 0 && before && !before.via && before.sortedAs !== sortedAs;
    const moved = isApart ? own.filter(({ end }) => end === 0) : [];
    if (isApart)
      lines.set(before.line, [...(lines.get(before.line) ?? [deck[before.line - 1]]), applyEdits("", moved).trimEnd()]);
    const edited = applyEdits(
      deck[line - 1],
      own.filter((edit) => !moved.includes(edit)),
    );
    lines.set(line, edited.trim() === "" ? [] : [edited.replace(/\n\s*$/, "")]);
  }
}

interface Converted {
  text: string;
  /** Absent if included cards have only been written into the deck, which is yet to be converted. */
  final?: { controls: ControlledPlace[] /** The deck with only the circuit's cards changed. */; renamed: string };
}

function convertedText(text: string, files: FileReader, analysed: AnalysedCase): Converted {
  const { dataCase, program } = analysed;
  const { models, expanded } = dataCase;
  const tacs = dataCase.tacs as TacsSection;
  const empty = { path: "", text: `MODELS${tacs.standAlone ? " STAND ALONE" : ""}\nENDMODELS` };
  const existing = program ?? analyse(empty, files).program;
  const controls = controlsOf(analysed, existing.section as CheckedSection);
  const edits = sectionEdits(analysed, existing, controls);
  const byLine = models ? editsByLine(models.source, edits) : new Map<number, SectionEdit[]>();

  const touched: DeckLine[] = [
    ...tacs.lines,
    ...controls.filter(isRenamed).flatMap((control) => linesOf(control, expanded.lines)),
    ...[...byLine.keys()].flatMap((index) => models?.source.origins[index] ?? []),
  ];
  const inclusions = new Set(touched.flatMap(({ via }) => via ?? []));
  if (inclusions.size > 0) return { text: inlineIncludes(text, expanded.lines, inclusions) };

  const deck = text.split("\n");
  const headings = expanded.sortingCards.filter(({ sortedAs, via }) => sortedAs === "TACS" && !via);
  const lines: LineEdits = new Map([...tacs.lines, ...headings].map(({ line }) => [line, []]));
  const cards: LineEdits = new Map();
  for (const control of controls.filter(isRenamed)) {
    const { line } = control.place.range.start;
    cards.set(line, renamedCard(cards.get(line)?.[0] ?? deck[line - 1], control));
  }
  const [opening] = tacs.lines;
  if (models) {
    editSection(deck, models, byLine, lines);
    if (tacs.standAlone) lines.set(models.source.origins[0].line, ["MODELS STAND ALONE"]);
  } else {
    const section = applyEdits(empty.text, edits);
    lines.set(opening.line, opening.sortedAs ? ["/MODELS", section] : [section]);
    const end = tacs.lines[tacs.lines.length - 1];
    if (opening.sortedAs && !expanded.lines.some((line) => /^BLANK.*MODELS/i.test(line.text)))
      lines.set(end.line, ["BLANK MODELS"]);
  }
  return {
    text: replaceLines(text, new Map([...lines, ...cards])),
    final: { controls, renamed: replaceLines(text, cards) },
  };
}

function networkText({ network }: DataCase): string {
  const { branches, switches, sources, initialConditions, outputs } = network;
  const textOf = (cards: Card[]): string =>
    cards.map(({ text, settings }) => text + JSON.stringify(settings)).join("\n");
  return [branches, switches, sources, initialConditions, outputs].map(textOf).join("\n\n");
}

const faultsOf = ({ diagnostics }: AnalysedCase): Diagnostic[] =>
  diagnostics.filter(({ severity, code }) => severity === "error" && code !== "unsupported");

/** The result is read back, and given only if the circuit is as it was and nothing is at fault. */
export function convertTacs(path: string, text: string, files: FileReader, caseNumber = 1): Conversion {
  const analyseText = (deck: string): AnalysedCase => analyseCase(readCase(path, deck, files, caseNumber), files);
  const original = analyseText(text);
  const { tacs, kind } = original.dataCase;
  if (!tacs || kind !== "simulation") {
    return { diagnostics: [errorAt(placeInFile(path), "no-tacs", "The case has no TACS section.")] };
  }
  const faults = [...faultsOf(original), ...original.tacsDiagnostics.filter(({ code }) => code === "unsupported")];
  if (faults.length > 0) return { diagnostics: faults };
  try {
    let result = convertedText(text, files, original);
    if (!result.final) result = convertedText(result.text, files, analyseText(result.text));
    const converted = analyseText(result.text);
    const [fault] = faultsOf(converted);
    const { final } = result;
    const wanted =
      final &&
      networkText(
        final.controls.some(isRenamed) ? readCase(path, final.renamed, files, caseNumber) : original.dataCase,
      );
    if (!final || fault || networkText(converted.dataCase) !== wanted) {
      const message = `The converted case would not be the same: ${fault?.message ?? "its circuit cards would move."}`;
      const hint = "Write the included cards into the case, and convert it again.";
      return { diagnostics: [errorAt(placeOfCard(tacs.opening), "cannot-convert", message, hint)] };
    }
    const deck = splitLines(text);
    const fixed = tacs.lines.find((line) => !line.via && line.text !== deck[line.line - 1]);
    const note = "The $PARAMETER symbols of the TACS cards have become their present values.";
    const notes = fixed ? [warningAt(placeOfLine(fixed), "parameters-fixed", note)] : [];
    return { text: result.text, diagnostics: [...notes, ...renameWarnings(final.controls)] };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { diagnostics: [error.diagnostic] };
  }
}
