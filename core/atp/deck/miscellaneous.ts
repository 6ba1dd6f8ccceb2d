// The two miscellaneous cards, and the requests that set the span of a run.
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import {
  type Card,
  cardError,
  type Field,
  fieldText,
  integerField,
  layout,
  readInteger,
  readReal,
  realField,
  textField,
  unsupported,
} from "../card.ts";
import { CardCoverage, type CardListener } from "../card-coverage.ts";
import type { CardStream } from "./card-stream.ts";
import { isModelsStart, isTacsStart, placeOfLine } from "./deck-line.ts";
import { PASSES, requestValue } from "./requests.ts";

export interface Scan {
  from: number;
  step: number;
  to: number;
  pointsPerDecade: number;
  /** If above 0, the sources have their cards' angles at this frequency, and angles in proportion at others. */
  angleFrequency: number;
}

export interface Timing {
  /** The first miscellaneous card. */
  card: Card;
  dt: number;
  /** Not above 0: only the phasor solution. */
  tmax: number;
  /** Every how many steps ATP stores a row. */
  plotInterval: number;
  xopt: number;
  copt: number;
  powerFrequency: number;
  /** A harmonic scan takes its frequencies from the sources. */
  scan?: Scan | "harmonic";
  /** The recorded voltages and currents are divided by these. */
  base: { voltage: number; current: number };
  /** A type 96 takes its residual flux only if the phasor solution gives it less flux than this. */
  zeroFlux: number;
}

const REAL_CARD = layout({
  dt: realField("Time step (DELTAT)", 1, 8, "s"),
  tmax: realField("End time (TMAX)", 9, 16, "s"),
  xopt: realField("Frequency of reactances (XOPT); 0 for mH", 17, 24, "Hz"),
  copt: realField("Frequency of susceptances (COPT); 0 for µF", 25, 32, "Hz"),
  epsilon: realField("Singularity tolerance (EPSILN)", 33, 40),
  phasorEpsilon: realField("Phasor singularity tolerance (TOLMAT)", 41, 48),
  start: realField("Start time (TSTART)", 49, 56, "s"),
});

const INTEGER_CARD = layout({
  print: integerField("Steps between printed rows (IOUT)", 1, 8),
  plot: integerField("Steps between stored rows (IPLOT)", 9, 16),
  connectivity: integerField("Print the connectivity (IDOUBL)", 17, 24),
  phasors: integerField("Print the phasors (KSSOUT)", 25, 32),
  extrema: integerField("Print the extrema (MAXOUT)", 33, 40),
  change: integerField("-1: a printout-frequency card follows (IPUN)", 41, 48),
  memory: integerField("Save the memory (MEMSAV)", 49, 56),
  keep: integerField("Keep the PL4 file (ICAT)", 57, 64),
  energisations: integerField("Statistical runs (NENERG)", 65, 72),
  diagnostic: integerField("Diagnostic level (IPRSUP)", 73, 80),
});

const valueField = (label: string, unit?: string): Field => ({ ...realField(label, 33, 40, unit), position: 0 });

const SCAN = layout({
  from: realField("Lowest frequency", 25, 32, "Hz"),
  step: realField("Frequency step", 33, 40, "Hz"),
  to: realField("Highest frequency", 41, 48, "Hz"),
  pointsPerDecade: integerField("Points per decade", 49, 56),
  angleFrequency: realField("Frequency at which the sources' angles hold", 57, 64, "Hz"),
});

/** The numbers of the requests that are obeyed. The others have none that bears on the results. */
const REQUEST_FIELDS = new Map<string, Field[]>([
  ["POWER FREQUENCY", [valueField("Power frequency", "Hz")]],
  ["BASE VOLTAGE IN VOLTS", [valueField("Base voltage", "V")]],
  ["BASE CURRENT IN AMPERES", [valueField("Base current", "A")]],
  ["ZERO FLUX TOLERANCE", [valueField("Flux that counts as 0", "Wb")]],
  ["FREQUENCY SCAN", Object.values(SCAN)],
  ["HARMONIC FREQUENCY SCAN", [{ ...realField("Below 0: ATP stores log f", 25, 32), position: 0 }]],
  ["POCKET CALCULATOR VARIES PARAMETERS", [PASSES, { ...integerField("Printout (IOPCVP)", 49, 56), position: 1 }]],
  ["MODELS BEFORE TACS", []],
  ["EXACT PHASOR EQUIVALENT", []],
  ["AVERAGE OUTPUT", []],
]);

const DEFAULT_POWER_FREQUENCY = 60;
const DEFAULT_EPSILON = 1e-8;

function fieldsOfRequest(keyword: string, card: Card): Field[] {
  const fields = REQUEST_FIELDS.get(keyword);
  // In free format, ATP reads as many numbers as it needs, and decks put remarks after those.
  if (!fields || card.free) return [textField("Request")];
  const keywordEnd = Math.min(/^[A-Z ]*/.exec(card.text)?.[0].trimEnd().length ?? 0, keyword.length);
  return [textField("Request", 1, keywordEnd), ...fields];
}

function readScan(card: Card): Scan {
  const [from, step, to, pointsPerDecade, angleFrequency] = Object.values(SCAN).map((field) =>
    requestValue(card, field),
  );
  if (from > 0 && to >= from && (step > 0 || (step === 0 && pointsPerDecade > 0))) {
    return { from, step, to, pointsPerDecade, angleFrequency };
  }
  const message =
    "A scan needs a lowest frequency above 0, a highest one, and a step or a number of points per decade.";
  throw cardError(card, "bad-card", message);
}

function plotInterval(card: Card, requests: ReadonlyMap<string, Card>): number {
  const interval = readInteger(card, INTEGER_CARD.plot);
  // An interval that changes during the run: every row is kept, so that none of ATP's is missing.
  if (interval <= 0 || requests.has("CHANGE PLOT FREQUENCY")) return 1;
  // An even interval would hide the oscillation of the trapezoidal rule, so ATP raises it.
  return interval % 2 === 0 && !requests.has("ALLOW EVEN PLOT FREQUENCY") ? interval + 1 : interval;
}

function timingOf(card: Card, integers: Card, requests: ReadonlyMap<string, Card>): Timing {
  const given = (keyword: string): number => {
    const request = requests.get(keyword);
    return request ? requestValue(request, (REQUEST_FIELDS.get(keyword) as Field[])[0]) : 0;
  };
  const scanCard = requests.get("FREQUENCY SCAN");
  const powerFrequency = given("POWER FREQUENCY") || DEFAULT_POWER_FREQUENCY;
  let dt = readReal(card, REAL_CARD.dt);
  let tmax = readReal(card, REAL_CARD.tmax);
  // With no point in either field, they are steps per cycle and cycles.
  if (dt > 0 && /^[\d ]*$/.test(fieldText(card, REAL_CARD.dt) + fieldText(card, REAL_CARD.tmax))) {
    dt = 1 / (dt * powerFrequency);
    tmax /= powerFrequency;
  }
  const scan = requests.has("HARMONIC FREQUENCY SCAN") ? "harmonic" : scanCard && readScan(scanCard);
  if (!scan && tmax > 0 && dt <= 0) throw cardError(card, "bad-step", "The time step must be above 0.", REAL_CARD.dt);
  const [xopt, copt] = [REAL_CARD.xopt, REAL_CARD.copt].map((field) => readReal(card, field));
  // A base of 0 or less cancels that of an earlier case.
  const [voltage, current] = ["BASE VOLTAGE IN VOLTS", "BASE CURRENT IN AMPERES"].map(
    (keyword) => Math.max(given(keyword), 0) || 1,
  );
  const zeroFlux = given("ZERO FLUX TOLERANCE") || readReal(card, REAL_CARD.epsilon) || DEFAULT_EPSILON;
  const base = { voltage, current };
  return {
    card,
    dt,
    tmax,
    xopt,
    copt,
    plotInterval: plotInterval(integers, requests),
    powerFrequency,
    scan,
    base,
    zeroFlux,
  };
}

/** Undefined if the cards are missing or faulty; faults go to the stream's diagnostics. */
export function readTiming(
  stream: CardStream,
  requests: ReadonlyMap<string, Card>,
  onCard?: CardListener,
): Timing | undefined {
  const { diagnostics } = stream;
  const next = (): Card | undefined => {
    const text = stream.peek()?.text ?? "";
    return isModelsStart(text) || isTacsStart(text) ? undefined : stream.next();
  };
  const card = next();
  const integers = next();
  if (!card || !integers) {
    const line = stream.peek();
    const message = "The two miscellaneous cards, with the time step and the end time, must come before this card.";
    if (line) diagnostics.push(errorAt(placeOfLine(line), "missing-card", message));
    return undefined;
  }
  const coverage = new CardCoverage(onCard);
  coverage.enter(card, "Miscellaneous data", Object.values(REAL_CARD));
  coverage.enter(integers, "Integer miscellaneous data", Object.values(INTEGER_CARD));
  for (const [keyword, request] of requests)
    coverage.enter(request, `Request: ${keyword}`, fieldsOfRequest(keyword, request));
  coverage.reportUnread([...requests.values(), card, integers], diagnostics);
  try {
    if (readInteger(integers, INTEGER_CARD.energisations) !== 0) {
      diagnostics.push(unsupported(integers, "A statistical or systematic study (NENERG)"));
      stream.next();
    }
    if (readInteger(integers, INTEGER_CARD.change) === -1) stream.next();
    stream.setUnits(readReal(card, REAL_CARD.xopt), readReal(card, REAL_CARD.copt));
    // ATP starts at 0 if the start time is negative.
    if (readReal(card, REAL_CARD.start) > 0) diagnostics.push(unsupported(card, "A start time above 0 (TSTART)"));
    return timingOf(card, integers, requests);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    diagnostics.push(error.diagnostic);
    return undefined;
  }
}
