// Reads a deck into its cases, and each case into its classes of cards. The text itself is never changed.
import { type Diagnostic, errorAt, placeInFile } from "../../language/diagnostic.ts";
import type { FileReader } from "../../text/file-reader.ts";
import { type Card, type NetworkCards, placeOfCard } from "../card.ts";
import type { CardListener } from "../card-coverage.ts";
import { CardStream } from "../deck/card-stream.ts";
import { type ControlSections, readControlSections, withZeroNumerators } from "../deck/control-sections.ts";
import { type DeckLine, isEmpty, placeOfLine } from "../deck/deck-line.ts";
import { type ExpandedCase, expandDeck } from "../deck/expand.ts";
import { readFragment } from "../deck/fragment.ts";
import { readTiming, type Timing } from "../deck/miscellaneous.ts";
import { emptyNetwork, readNetworkCards } from "../deck/network-cards.ts";
import { isRequest, readRequests } from "../deck/requests.ts";
import { sortCards } from "../deck/sort.ts";

export interface DataCase extends ControlSections {
  /** A routine is a case of LINE CONSTANTS or the like. A fragment is a file that is meant to be included. */
  kind: "simulation" | "routine" | "fragment";
  /** Absent if the miscellaneous cards are missing or faulty. */
  timing?: Timing;
  network: NetworkCards;
  /** The case before sorting. */
  expanded: ExpandedCase;
  /** Those with the code `unsupported` name what ATP accepts but cannot be simulated here. */
  diagnostics: Diagnostic[];
}

export interface ReadOptions {
  /** Values that replace those of $PARAMETER symbols, by `parameterKey`. */
  parameters?: ReadonlyMap<string, number>;
  onCard?: CardListener;
}

/** BEGIN NEW DATA CASE may be left out, so a case is also known by its requests or its miscellaneous card. */
function isWholeCase({ opening, lines }: ExpandedCase): boolean {
  const first = lines.find(({ text }) => text[0] !== "$" && !isEmpty(text));
  if (opening || !first) return opening !== undefined;
  const hasBlanks = lines.some(({ text }) => /^BLANK/i.test(text));
  return isRequest(first.text) || (hasBlanks && /^[-+\d.ED, ]{16}/i.test(first.text.padEnd(16)));
}

/** What the requests leave open or carry over from an earlier case, and no single run can stand for. */
function unmetRequests({ parameters, kilovolts }: ExpandedCase, requests: ReadonlyMap<string, Card>): Diagnostic[] {
  const found: Diagnostic[] = [];
  const keyword = ["POCKET CALCULATOR VARIES PARAMETERS", "DO KNT"].find((each) => requests.has(each));
  const loop = requests.get(keyword ?? "");
  const passes = parameters.values.get("MAXKNT") ?? 1;
  if (loop && passes !== 1 && !parameters.hasPass) {
    const message = `${keyword} asks for ${passes} passes, and a run makes only one.`;
    const hint = `Choose one by giving KNT a value (--data KNT=1), or run all as a sweep (--vary KNT=1:${passes}:${passes}).`;
    found.push(errorAt(placeOfCard(loop), "unsupported", message, hint));
  }
  if (kilovolts && !requests.has("VOLTAGE SOURCES IN KV")) {
    const message =
      'The request "VOLTAGE SOURCES IN KV" holds for the cases after it too, and cannot be simulated here.';
    found.push(errorAt(placeOfLine(kilovolts), "unsupported", message));
  }
  return found;
}

function readOneCase(path: string, expanded: ExpandedCase, onCard?: CardListener): DataCase {
  const diagnostics = [...expanded.diagnostics];
  if (!isWholeCase(expanded)) {
    return {
      kind: "fragment",
      ...readFragment(withZeroNumerators(expanded.lines), diagnostics),
      expanded,
      diagnostics,
    };
  }
  const sortingFaults: Diagnostic[] = [];
  const stream = new CardStream(sortCards(withZeroNumerators(expanded.lines), sortingFaults), diagnostics);
  const { requests, routine } = readRequests(stream);
  if (routine) return { kind: "routine", network: emptyNetwork(requests), expanded, diagnostics };
  for (const fault of [...sortingFaults, ...unmetRequests(expanded, requests)]) diagnostics.push(fault);

  const last: DeckLine | undefined = expanded.lines.at(-1) ?? expanded.opening;
  const end = last ? placeOfLine(last) : placeInFile(path);
  const timing = readTiming(stream, requests, onCard);
  if (!timing && !stream.peek()) {
    diagnostics.push(errorAt(end, "missing-card", "The case ends before its two miscellaneous cards."));
    return { kind: "simulation", network: emptyNetwork(requests), expanded, diagnostics };
  }
  const sections = readControlSections(path, stream);
  const standAlone = sections.tacs?.standAlone || sections.models?.standAlone;
  const network = standAlone ? emptyNetwork(requests) : readNetworkCards(stream, requests, end);
  return { kind: "simulation", timing, ...sections, network, expanded, diagnostics };
}

/** Every case of a deck; there is always at least one. */
export function readDeck(path: string, text: string, files: FileReader, options: ReadOptions = {}): DataCase[] {
  const cases = expandDeck(path, text, files, options.parameters ?? new Map());
  return cases.map((expanded) => readOneCase(path, expanded, options.onCard));
}

/** One case of a deck, counted from 1. If there is no such case, it is an empty one with that error. */
export function readCase(
  path: string,
  text: string,
  files: FileReader,
  number = 1,
  options: ReadOptions = {},
): DataCase {
  const cases = expandDeck(path, text, files, options.parameters ?? new Map());
  const expanded = cases[number - 1];
  if (expanded) return readOneCase(path, expanded, options.onCard);
  const message = `There is no case ${number}: the file holds ${cases.length}.`;
  const diagnostics = [errorAt(placeInFile(path), "no-such-case", message)];
  return { kind: "simulation", network: emptyNetwork(new Map()), expanded: cases[0], diagnostics };
}
