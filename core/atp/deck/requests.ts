// The request cards that stand before the miscellaneous cards.
import { warningAt } from "../../language/diagnostic.ts";
import { type Card, type Field, integerField, parseReal, placeOfCard, readReal, unsupported } from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import { blankComments, isEmpty, isModelsStart, isTacsStart } from "./deck-line.ts";

/** Requests that the run obeys. */
const OBEYED = [
  "POWER FREQUENCY",
  "FREQUENCY SCAN",
  "MODELS BEFORE TACS",
  "EXACT PHASOR EQUIVALENT",
  "ZINC OXIDE",
  "ALLOW EVEN PLOT FREQUENCY",
  "CHANGE PLOT FREQUENCY",
  "POCKET CALCULATOR VARIES PARAMETERS",
  "DO KNT",
  "POSTPROCESS PLOT FILE",
  "HARMONIC FREQUENCY SCAN",
  "AVERAGE OUTPUT",
  "BASE VOLTAGE IN VOLTS",
  "BASE CURRENT IN AMPERES",
  "ZERO FLUX TOLERANCE",
];

/** They concern ATP's listing, plots, tables or speed, and have no bearing on the results. */
const HARMLESS = [
  "PRINTED NUMBER WIDTH",
  "CHANGE PRINTOUT FREQUENCY",
  "LARGEST PRINTED STEP NUMBER",
  "BEGIN PEAK VALUE SEARCH",
  "PEAK VOLTAGE MONITOR",
  "ABSOLUTE TACS DIMENSIONS",
  "RELATIVE TACS DIMENSIONS",
  "ABSOLUTE U.M. DIMENSIONS",
  "RELATIVE U.M. DIMENSIONS",
  "NEW LIST SIZES",
  "DIAGNOSTIC",
  "ALTERNATE DIAGNOSTIC PRINTOUT",
  "CUSTOM PLOT FILE",
  "DISK PLOT DATA",
  "LIMIT ON PLOT OSCILLATIONS",
  "PLOTTER PAPER HEIGHT",
  "PRINTER LINES PER INCH",
  "LINEAR BIAS USAGE",
  "NO Y-BIAS",
  "RENUMBER BYPASS",
  "REDEFINE TOLERANCE EPSILN",
  "HIGH RESISTANCE",
  "TACS WARN LIMIT",
  "TACS POCKET CALCULATOR",
  "TACS ASSEMBLY LANGUAGE",
  "COMPILED TACS",
  "USER IDENTIFICATION",
  "AUTO NAME",
  "OMIT BASE CASE",
  "STATISTICS OUTPUT SALVAGE",
  "ABSOLUTE I.M. DIMENSIONS",
  "NO Y-BASED NEWTON",
  "NAMES ARE LEFT ADJUSTED",
  "UM TO TACS",
  "USE TPPLOT",
];

/** They change the results in ways that are not simulated. */
const REFUSED = [
  "FIX SOURCE",
  "LINE MODEL FREQUENCY SCAN",
  "INTERPOLATE SWITCH ZERO CROSSINGS",
  "VOLTAGE SOURCES IN KV",
  "STEP ZERO COUPLE",
  "ADJUST PHASOR ANGLES",
  "ANALYTIC SOURCES USAGE",
  "MODE VOLTAGE OUTPUT",
  "MODELS PROCESSES EXTREMA",
  "TACS EMTP SOURCES",
  "USER SUPPLIED SWITCH TIMES",
  "TIME OF DICE ROLL",
  "FREE FORMAT",
];

/** Each replaces the layout of the rest of the case. */
const ROUTINES = [
  "LINE CONSTANTS",
  "CABLE CONSTANTS",
  "CABLE PARAMETERS",
  "JMARTI SETUP",
  "SEMLYEN SETUP",
  "NODA SETUP",
  "ACCESS MODULE",
  "BCTRAN",
  "XFORMER",
  "SATURATION",
  "HYSTERESIS",
  "ZNO FITTER",
  "CONVERT ZNO",
  "CHANGE SWITCH",
  "DATA BASE MODULE",
  "START AGAIN",
  "REPLOT",
];

const KEYWORDS = [...OBEYED, ...HARMLESS, ...REFUSED, ...ROUTINES];
const initials = (keyword: string): string => keyword.replace(/(\w)\w*\W*/g, "$1");

/** Most requests may be shortened to their initials. */
function keywordOf(text: string): string | undefined {
  const [word] = text.split(/[\s,]/, 1);
  const spaced = text.replace(/\s+/g, " ");
  return (
    KEYWORDS.find((keyword) => spaced.startsWith(keyword)) ??
    KEYWORDS.find((keyword) => word.length > 1 && initials(keyword) === word)
  );
}

export const isRequest = (text: string): boolean => keywordOf(text.toUpperCase()) !== undefined;

/** A number of a request card. In free format, the keyword comes before the layout's first field. */
export function requestValue(card: Card, field: Field): number {
  return readReal(card, { ...field, position: field.position + 1 });
}

export const PASSES: Field = { ...integerField("Number of passes", 41, 48), position: 0 };

/** The number of passes that a line asks for; undefined unless it begins a parameter loop. */
export function passesOf(line: string): number | undefined {
  if (!/^(?:POCKET|PCVP|DO )/i.test(line)) return undefined;
  const text = blankComments(line).toUpperCase();
  const keyword = keywordOf(text);
  if (keyword === "DO KNT") return parseReal(text.split(",")[1] ?? "");
  if (keyword !== "POCKET CALCULATOR VARIES PARAMETERS") return undefined;
  return parseReal(text.includes(",") ? text.split(",")[1] : text.slice(PASSES.from - 1, PASSES.to));
}

function skipFollowingCards(keyword: string, card: Card, stream: CardStream): void {
  if (/^CHANGE P|DIMENSIONS$/.test(keyword) && !keyword.includes(".M.")) stream.next();
  else if (keyword === "BEGIN PEAK VALUE SEARCH") {
    if (parseReal(card.free?.[1] ?? card.text.slice(32, 40)) === -1) stream.next();
  } else if (keyword === "NEW LIST SIZES") {
    while (/^(?:NBHDSW|DEFAULT)/i.test(stream.peek()?.text ?? "")) stream.next();
    // Up to five cards of whole numbers; the miscellaneous card has a point.
    for (let count = 0; count < 5 && /^(?:BLANK|[-\d\s]*(?:\{|$))/i.test(stream.peek()?.text ?? "."); count++) {
      stream.next();
    }
  } else if (card.text.startsWith("USE TPPLOT BEGIN")) {
    for (let line = stream.nextLine(); line && !/^USE TPPLOT END/i.test(line.text); ) line = stream.nextLine();
  }
}

/** The requests by full keyword, and the supporting routine, if the case calls one. */
export function readRequests(stream: CardStream): { requests: Map<string, Card>; routine?: string } {
  const requests = new Map<string, Card>();
  for (let line = stream.peek(); line; line = stream.peek()) {
    if (isEmpty(line.text)) {
      const message = "This empty line is skipped here, but ATP may take it for the end of the data.";
      stream.diagnostics.push(warningAt(placeOfCard(stream.next() as Card), "empty-line", message, "Remove it."));
      continue;
    }
    if (!/^[A-Z]/i.test(line.text) || isTacsStart(line.text) || isModelsStart(line.text)) break;
    if (/^BLANK/i.test(line.text)) break;
    const card = stream.next() as Card;
    const keyword = keywordOf(card.text.toUpperCase());
    if (keyword && ROUTINES.includes(keyword)) {
      stream.diagnostics.push(unsupported(card, `The supporting routine ${keyword}`));
      return { requests, routine: keyword };
    }
    // A negative number cancels that request of an earlier case.
    const isCancelled = keyword === "VOLTAGE SOURCES IN KV" && card.text.includes("-");
    if (!keyword || (REFUSED.includes(keyword) && !isCancelled)) {
      stream.diagnostics.push(unsupported(card, `The request "${keyword ?? card.text.split(/,| {2}/, 1)[0]}"`));
    }
    if (!keyword) continue;
    requests.set(keyword, card);
    skipFollowingCards(keyword, card, stream);
  }
  return { requests };
}
