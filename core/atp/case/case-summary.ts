// What the window needs to know of each case of a deck: its span, and the names to pick from.
import { signalsOf } from "../../circuit/requirements.ts";
import { parse } from "../../language/parser/parse.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { isComment, splitLines } from "../deck/deck-line.ts";
import { readCircuit } from "../elements/read-circuit.ts";
import { readTacs } from "../tacs/read-tacs.ts";
import { type DataCase, readDeck } from "./read-case.ts";

export interface CaseSummary {
  /** The words of its first comment card, or "". */
  title: string;
  /** Where it begins. */
  line: number;
  kind: DataCase["kind"];
  dt?: number;
  tmax?: number;
  /** The line of the card that gives those two, if it stands in the deck itself. */
  timeLine?: number;
  hasTacs: boolean;
  hasModels: boolean;
  nodes: string[];
  switches: { from: string; to: string }[];
  tacsSignals: string[];
  /** What the sources, switches and controlled resistors read. */
  controlSignals: string[];
  /** The INPUT names of the MODELS section. */
  modelsInputs: string[];
  /** The numeric $PARAMETER symbols, without the underscores that pad them. */
  parameters: { name: string; value: number }[];
}

/** The first comment with words in it, among those that follow the line `opening` at once. */
export function titleAfter(lines: readonly string[], opening: number): string {
  for (let at = opening; at < lines.length && isComment(lines[at]); at++) {
    const words = lines[at].slice(1).replace(/\s+/g, " ").trim();
    if (/^[^<>]*$/.test(words) && /\p{L}{3}/u.test(words)) return words;
  }
  return "";
}

export function summariseCases(path: string, text: string, files: FileReader): CaseSummary[] {
  const lines = splitLines(text);
  return readDeck(path, text, files).map(({ kind, timing, tacs, models, network, expanded }) => {
    const { circuit } = readCircuit(network);
    const opening = expanded.opening?.file === path ? expanded.opening.line : 0;
    const items = models ? parse(models.source, files).root.items : [];
    return {
      title: titleAfter(lines, opening),
      line: opening || 1,
      kind,
      dt: timing?.dt,
      tmax: timing?.tmax,
      timeLine: timing?.card.file === path ? timing.card.line : undefined,
      hasTacs: tacs !== undefined,
      hasModels: models !== undefined,
      nodes: [...circuit.nodes.keys()],
      switches: circuit.switches.map(({ conductor: { from, to } }) => ({ from, to })),
      tacsSignals: tacs ? [...readTacs(tacs).system.elements.keys()] : [],
      controlSignals: [...new Set(signalsOf(circuit).map(({ name }) => name))],
      modelsInputs: items.flatMap((item) => (item.kind === "section-input" ? item.name.text : [])),
      parameters: [...expanded.parameters.defined].map(([name, value]) => ({ name, value })),
    };
  });
}
