// Types 91 to 93 and 96 to 99.
import type { ArresterSegment, Conductor, Curve, SingleBranch } from "../../circuit/circuit-types.ts";
import {
  type Card,
  cardError,
  columns,
  type Field,
  fieldText,
  placeOfCard,
  readName,
  refusal,
  textField,
  typeOf,
} from "../card.ts";
import type { CardStream } from "./card-stream.ts";
import { curveOf, fromOrigin, inBothQuadrants, requireRising } from "./curves.ts";
import type { Draft } from "./draft.ts";
import * as layouts from "./layouts.ts";

interface Kind {
  title: string;
  branch: SingleBranch["kind"];
  quantities: [label: string, unit?: string][];
  /** `values` are those of the first card. */
  read(card: Card, stream: CardStream, conductor: Conductor, values: number[]): SingleBranch;
}

/** In place of a steady-state current: ATP is to choose the point. */
const CHOOSE_POINT = 8888;

const OPERATING_POINT: Kind["quantities"] = [
  ["Steady-state current", "A"],
  ["Steady-state flux", "Wb"],
];
const GAP: Kind["quantities"] = [
  ["Flashover voltage", "V"],
  ["Delay", "s"],
];
/** Types 91 and 92 have no numbers on their first card, but a code. */
const CODE: Kind["quantities"] = [];
const CODES = /(?:3333|4444|5555)(?:\.0*|\b)/;

function codeField(card: Card): Field {
  const { 0: text, index } = CODES.exec(columns(card, 27, 79)) as RegExpExecArray;
  return { ...textField("Kind of characteristic", 27 + index, 26 + index + text.length), position: 7 };
}

const inductor = (compensated: boolean): Kind => ({
  title: compensated ? "Nonlinear inductor" : "Pseudo-nonlinear inductor",
  branch: "saturable-inductor",
  quantities: OPERATING_POINT,
  read(card, stream, conductor, [current, flux]) {
    const curve = inBothQuadrants(card, curveOf(card, stream.points(layouts.CURRENT_AND_FLUX), 1, "flux"));
    return { kind: "saturable-inductor", conductor, compensated, steady: { current, flux }, curve };
  },
});

/** By type; types 91 and 92 by the code on their card. */
const KINDS = new Map<number, Kind>([
  [93, inductor(true)],
  [98, inductor(false)],
  [
    96,
    {
      title: "Hysteretic inductor",
      branch: "hysteretic-inductor",
      quantities: [...OPERATING_POINT, ["Residual flux", "Wb"]],
      read: readHysteresis,
    },
  ],
  [97, { title: "Staircase resistor", branch: "timed-resistor", quantities: GAP, read: readStaircase }],
  [
    99,
    {
      title: "Pseudo-nonlinear resistor",
      branch: "segmented-resistor",
      quantities: [...GAP, ["First segment"], ["Seal-off voltage", "V"]],
      read: readSegmented,
    },
  ],
  [3333, { title: "Time-varying resistor", branch: "timed-resistor", quantities: CODE, read: readTimeVarying }],
  [4444, { title: "Piecewise-linear resistor", branch: "piecewise-resistor", quantities: CODE, read: readPiecewise }],
  [5555, { title: "Zinc-oxide arrester", branch: "arrester", quantities: CODE, read: readArrester }],
]);

export function readNonlinear(card: Card, stream: CardStream, draft: Draft): SingleBranch {
  const branch = readElement(card, stream, draft);
  draft.add(branch);
  return branch;
}

function readElement(card: Card, stream: CardStream, draft: Draft): SingleBranch {
  const type = typeOf(card);
  if (type === 91 && readName(card, layouts.CONTROLLED_RESISTOR.keyword) === "TACS") {
    const { signal } = layouts.CONTROLLED_RESISTOR;
    stream.describe(card, "Controlled resistor", layouts.CONTROLLED_RESISTOR, layouts.BRANCH_OUTPUT);
    const resistance = { name: readName(card, signal), place: placeOfCard(card, signal) };
    return { kind: "controlled-resistor", conductor: draft.conductor(card, "NLN", layouts.BRANCH_OUTPUT), resistance };
  }
  const code = type > 92 ? type : Number(CODES.exec(columns(card, 27, 79))?.[0]);
  const kind = KINDS.get(code);
  if (!kind)
    throw refusal(
      card,
      type > 92 ? `A type-${type} branch` : `A type-${type} branch without 3333., 4444. or 5555. in columns 39-44`,
    );
  // The code is found wherever it stands.
  const fields =
    kind.quantities === CODE
      ? [codeField(card)]
      : layouts.nonlinearFields(card.settings.vintage === 1, kind.quantities);
  stream.describe(card, kind.title, [...Object.values(layouts.BRANCH_HEAD), ...fields], layouts.BRANCH_OUTPUT);
  const conductor = draft.conductor(card, "NLN", layouts.BRANCH_OUTPUT);
  const values = kind.quantities === CODE ? [] : fields.map((field) => readValue(card, stream, field));
  const original = draft.original(card, (branch): branch is SingleBranch => branch.kind === kind.branch);
  return original ? copyOf(original, conductor, type, values) : kind.read(card, stream, conductor, values);
}

/** A segment's number is a count, and 8888 is a code. Neither has implied decimals. */
function readValue(card: Card, stream: CardStream, field: Field): number {
  const isWhole = field.label === "First segment" || fieldText(card, field).trim() === String(CHOOSE_POINT);
  return stream.number(card, isWhole ? { ...field, decimals: 0 } : field);
}

/** A copy takes the characteristic. The numbers of the first card are its own, where it gives them. */
function copyOf(original: SingleBranch, conductor: Conductor, type: number, values: number[]): SingleBranch {
  const copy = { ...original, conductor };
  const [first, second, third] = values;
  if (copy.kind === "saturable-inductor") copy.compensated = type === 93;
  if (!values.some(Boolean)) return copy;
  if (copy.kind === "saturable-inductor") return { ...copy, steady: { current: first, flux: second } };
  if (copy.kind === "hysteretic-inductor") return { ...copy, steady: steadyPoint(first, second), residualFlux: third };
  if (copy.kind === "segmented-resistor") return { ...copy, ...gapOf(values, copy.curve) };
  return copy.kind === "timed-resistor" ? { ...copy, flashover: first, earliest: second } : copy;
}

const steadyPoint = (current: number, flux: number) => ({
  current: current === CHOOSE_POINT ? undefined : current,
  flux,
});

function readHysteresis(
  card: Card,
  stream: CardStream,
  conductor: Conductor,
  [current, flux, residualFlux]: number[],
): SingleBranch {
  const points = stream.points(layouts.CURRENT_AND_FLUX);
  const curve = curveOf(card, points, 0, "current", 3);
  requireRising(points, 1, "flux");
  if ([curve.x, curve.y].some((values) => values[0] <= -values[values.length - 2])) {
    const message = "The loop must begin after negative saturation, and end one point beyond positive saturation.";
    throw cardError(points[0].card, "bad-curve", message);
  }
  return { kind: "hysteretic-inductor", conductor, steady: steadyPoint(current, flux), residualFlux, curve };
}

function readStaircase(
  card: Card,
  stream: CardStream,
  conductor: Conductor,
  [flashover, earliest]: number[],
): SingleBranch {
  const points = stream.points(layouts.TIME_AND_RESISTANCE);
  const shorted = points.find(({ values }) => values[1] === 0);
  if (shorted) throw cardError(shorted.card, "bad-curve", "The resistance of a stair cannot be 0.");
  return {
    kind: "timed-resistor",
    conductor,
    compensated: false,
    flashover,
    earliest,
    curve: curveOf(card, points, 0, "time"),
  };
}

/** A negative segment number allows one flashover only. */
function gapOf([flashover, leastTime, segment, sealVoltage]: number[], curve: Curve) {
  const firstSegment = Math.min(Math.max(Math.round(Math.abs(segment)), 1), curve.x.length - 1);
  return { flashover, leastTime, firstSegment, sealVoltage, once: segment < 0 };
}

function readSegmented(card: Card, stream: CardStream, conductor: Conductor, values: number[]): SingleBranch {
  const curve = fromOrigin(card, curveOf(card, stream.points(layouts.CURRENT_AND_VOLTAGE), 1, "voltage"));
  return { kind: "segmented-resistor", conductor, curve, ...gapOf(values, curve) };
}

function readParameters<Key extends string>(stream: CardStream, fields: Record<Key, Field>): Record<Key, number> {
  const card = stream.take("a card with the element's parameters");
  stream.describe(card, "Parameters of a nonlinear resistor", fields);
  return stream.numbers(card, fields);
}

function readTimeVarying(card: Card, stream: CardStream, conductor: Conductor): SingleBranch {
  const { flashover } = readParameters(stream, layouts.TIMED_RESISTOR);
  const curve = curveOf(card, stream.points(layouts.WIDE_RESISTANCE_AND_TIME), 1, "time");
  return { kind: "timed-resistor", conductor, compensated: true, flashover, earliest: 0, curve };
}

function readPiecewise(card: Card, stream: CardStream, conductor: Conductor): SingleBranch {
  const { resistance, flashover } = readParameters(stream, layouts.PIECEWISE_RESISTOR);
  const points = stream.points(layouts.WIDE_CURRENT_AND_VOLTAGE);
  for (const { values } of points) values[1] += resistance * values[0];
  const curve = inBothQuadrants(card, curveOf(card, points, 1, "voltage"));
  return { kind: "piecewise-resistor", conductor, flashover: Math.max(flashover, 0), curve };
}

function readArrester(card: Card, stream: CardStream, conductor: Conductor): SingleBranch {
  const { reference, flashover, columns: parallel } = readParameters(stream, layouts.ARRESTER);
  const readSegments = (): ArresterSegment[] => {
    const points = stream.points(layouts.ARRESTER_SEGMENT);
    requireRising(points, 2, "least voltage");
    if (!points.length) throw cardError(card, "bad-curve", "This arrester needs at least one segment.");
    const bad = points.find(
      ({ values: [multiplier, exponent, start] }) => multiplier <= 0 || exponent <= 0 || start < 0,
    );
    if (bad)
      throw cardError(bad.card, "bad-curve", "The multiplier, the exponent and the least voltage must be positive.");
    return points.map(({ values: [multiplier, exponent, start] }) => ({
      multiplier: multiplier * (parallel || 1),
      exponent,
      start,
    }));
  };
  const segments = readSegments();
  const gap = flashover > 0 ? { flashover: flashover * reference, segments: readSegments() } : undefined;
  if (reference <= 0) throw cardError(card, "bad-value", "The reference voltage of this arrester must be positive.");
  return { kind: "arrester", conductor, reference, segments, gap };
}
