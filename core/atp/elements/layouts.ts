// The fields of the network's cards, by column. The readers and the editor both work from these.
import { type Field, integerField, keywordField, layout, nameField, realField } from "../card.ts";

type Spec = Omit<Field, "position">;

/** Narrow branch fields are read as E6.2: a number with no point has two decimals. */
const narrow = (label: string, from: number, unit?: string): Spec => realField(label, from, from + 5, unit, 2);

const type = integerField("Type", 1, 2);
const nodes = { type, from: nameField("From node", 3), to: nameField("To node", 9) };
const head = {
  ...nodes,
  referenceFrom: nameField("Copy of: from node", 15),
  referenceTo: nameField("Copy of: to node", 21),
};
const output = nameField("Output request", 80, 80);

export const BRANCH_HEAD = layout(head);
/** On a free-format branch card it follows nine numbers. */
export const BRANCH_OUTPUT: Field = { ...output, position: 14 };

/** Numbers from column 27 on, as `count` repeats of a group of [label, width, unit]. */
function repeated(count: number, group: [string, number, string][], decimals?: number): Field[] {
  let from = 27;
  return Array.from({ length: count }, () => group)
    .flat()
    .map(([label, width, unit], k) => {
      from += width;
      return { ...realField(label, from - width, from - 1, unit, decimals), position: 5 + k };
    });
}

/** The values on a card of a series branch, a pi circuit or a coupled R-L branch: one group for each matrix entry. */
export function impedanceFields(wide: boolean, withCapacitance: boolean, inverse: boolean): Field[] {
  const width = wide ? 16 : 6;
  const second = wide || withCapacitance ? width : 12;
  const group: [string, number, string][] = inverse
    ? [
        ["Inverse inductance", width, "1/H"],
        ["Resistance", second, "Ω"],
      ]
    : [
        ["Resistance", width, "Ω"],
        ["Inductance", second, "inductance"],
      ];
  if (withCapacitance) group.push(["Capacitance", width, "capacitance"]);
  return wide ? repeated(1, group) : repeated(3, group, 2);
}

const lineFields = (width: number, decimals?: number) => ({
  ...head,
  resistance: realField("Resistance per length", 27, 26 + width, "Ω", decimals),
  a: realField("Inductance per length, or surge impedance", 27 + width, 26 + 2 * width, undefined, decimals),
  b: realField("Capacitance per length, speed or travel time", 27 + 2 * width, 26 + 3 * width, undefined, decimals),
  length: realField("Length", 27 + 3 * width, 26 + 4 * width, undefined, decimals),
  form: integerField("Form of the data (ILINE)", 27 + 4 * width, 28 + 4 * width),
  model: integerField("Loss model (IPUNCH)", 29 + 4 * width, 30 + 4 * width),
  untransposed: nameField("Phases if untransposed (IPOSE)", 31 + 4 * width, Math.min(32 + 4 * width, 79)),
});
export const NARROW_LINE = layout(lineFields(6, 2));
export const WIDE_LINE = layout(lineFields(12));

export const MARTI_LINE = layout({
  ...head,
  listing: realField("Listing control", 27, 32),
  reduction: realField("Order reduction", 33, 38),
  model: integerField("Model: -2 is JMarti", 53, 54),
  untransposed: nameField("Phases if untransposed (IPOSE)", 55, 56),
});
export const MARTI_IMPEDANCE = layout({
  count: integerField("Poles", 1, 8),
  value: realField("Impedance at infinite frequency", 9, 40, "Ω"),
});
export const MARTI_PROPAGATION = layout({
  count: integerField("Poles", 1, 8),
  value: realField("Travel time", 9, 40, "s"),
});

export const SEMLYEN_LINE = layout({
  ...head,
  admittance: realField("Admittance at infinite frequency", 27, 38, "S"),
  delay: realField("Travel time", 39, 50, "s"),
  modeNumbers: nameField("Mode numbers", 63, 68),
  propagationTerms: integerField("Terms of the propagation function", 69, 71),
  admittanceTerms: integerField("Terms of the admittance", 72, 74),
  phases: integerField("Phases", 75, 78),
});
export const SEMLYEN_STEADY = layout({
  resistance: realField("Resistance", 3, 17, "Ω"),
  reactance: realField("Reactance", 18, 32, "Ω"),
  conductance: realField("Conductance", 33, 47, "S"),
  susceptance: realField("Susceptance", 48, 62, "S"),
  frequency: realField("Frequency", 63, 77, "Hz"),
});

/** `count` numbers of one width. */
export function listFields(label: string, width: number, count: number, first = 1): Field[] {
  return Array.from({ length: count }, (_, k) => ({
    ...realField(label, first + k * width, first + (k + 1) * width - 1),
    position: k,
  }));
}

export const TRANSFORMER = layout({
  keyword: nameField("Keyword", 3, 13),
  reference: nameField("Copy of: internal node", 15),
  current: narrow("Steady-state current", 27, "A"),
  flux: narrow("Steady-state flux", 33, "Wb"),
  top: nameField("Internal node (BUSTOP)", 39),
  resistance: narrow("Magnetising resistance", 45, "Ω"),
});
export const WINDING = layout({
  ...nodes,
  resistance: narrow("Resistance", 27, "Ω"),
  inductance: narrow("Inductance", 33, "inductance"),
  turns: narrow("Rated voltage or turns", 39),
});

export const WINDING_COPY = layout(nodes);
export const IDEAL_WINDING = layout({
  ...nodes,
  currentNode: nameField("Name for the current", 15),
  turns: narrow("Rated voltage or turns", 39),
});

export const JUST_LOAD = layout({
  ...nodes,
  parallelResistance: realField("Parallel resistance", 27, 42, "Ω"),
  parallelInductance: realField("Parallel inductance", 43, 58, "inductance"),
  seriesInductance: realField("Series inductance", 59, 74, "inductance"),
});

const controlKeyword = nameField("Keyword", 3, 14);
export const SERIES_CONTROL = layout({
  keyword: controlKeyword,
  resistance: nameField("Signal for the resistance, in Ω", 27),
  inductance: nameField("Signal for the inductance, in H", 33),
  capacitance: nameField("Signal for the capacitance, in F", 39),
});
export const NONLINEAR_CONTROL = layout({
  keyword: controlKeyword,
  voltage: nameField("Signal for a voltage in series", 15),
  current: nameField("Signal for a current in parallel", 21),
  factor: nameField("Signal that multiplies the current", 27),
});
export const NEXT_FREQUENCY = layout({
  keyword: nameField("Keyword", 1, 32),
  frequency: realField("Frequency", 33, 40, "Hz"),
});

type Quantity = [label: string, unit?: string];

/** The first card of a nonlinear element: up to four numbers, 6 or 12 wide. */
export function nonlinearFields(wide: boolean, quantities: Quantity[]): Field[] {
  return repeated(
    1,
    quantities.map(([label, unit = ""]) => [label, wide ? 12 : 6, unit]),
    wide ? undefined : 2,
  );
}

const point = (width: number, [firstLabel, firstUnit]: Quantity, [secondLabel, secondUnit]: Quantity): Field[] =>
  Object.values(
    layout({
      first: realField(firstLabel, 1, width, firstUnit),
      second: realField(secondLabel, width + 1, 2 * width, secondUnit),
    }),
  );

export const CURRENT_AND_FLUX = point(16, ["Current", "A"], ["Flux", "Wb"]);
export const CURRENT_AND_VOLTAGE = point(16, ["Current", "A"], ["Voltage", "V"]);
export const TIME_AND_RESISTANCE = point(16, ["Time", "s"], ["Resistance", "Ω"]);
export const WIDE_CURRENT_AND_VOLTAGE = point(25, ["Current", "A"], ["Voltage", "V"]);
export const WIDE_RESISTANCE_AND_TIME = point(25, ["Resistance", "Ω"], ["Time", "s"]);
export const ARRESTER_SEGMENT = Object.values(
  layout({
    multiplier: realField("Multiplier", 1, 25, "A"),
    exponent: realField("Exponent", 26, 50),
    start: realField("Least voltage", 51, 75, "p.u."),
  }),
);

export const ARRESTER = layout({
  reference: realField("Reference voltage", 1, 25, "V"),
  flashover: realField("Flashover voltage", 26, 50, "p.u."),
  guess: realField("Starting voltage", 51, 75, "V"),
  columns: realField("Columns in parallel", 76, 80),
});
export const PIECEWISE_RESISTOR = layout({
  resistance: realField("Series resistance", 1, 25, "Ω"),
  flashover: realField("Flashover voltage", 26, 50, "V"),
  guess: realField("Starting voltage", 51, 75, "V"),
});
export const TIMED_RESISTOR = layout({ flashover: realField("Flashover voltage", 1, 25, "V") });
export const CONTROLLED_RESISTOR = layout({
  ...nodes,
  keyword: nameField("Keyword", 15),
  signal: nameField("Resistance signal", 21),
});

export const COMPONENT = layout({ ...nodes, model: nameField("Model", 15), method: nameField("Kind", 21, 24) });
export const COMPONENT_PHASE = layout(nodes);
export const COMPONENT_ITEM = layout({
  keyword: nameField("Keyword", 1, 8),
  name: nameField("Name", 9),
  value: realField("Value", 15, 80),
});

export const SWITCH = layout({
  ...nodes,
  closeTime: realField("Closing time", 15, 24, "s"),
  openTime: realField("Opening time, or least time closed", 25, 34, "s"),
  margin: realField("Current margin", 35, 44, "A"),
  flashover: realField("Flashover voltage", 45, 54, "V"),
  keyword: keywordField("Kind", 55, 64, ["MEASURING", "RECLOSE", "TARGET", "GIFU"]),
});
export const RECLOSING = layout({ ...nodes, closeTime: SWITCH.closeTime, openTime: SWITCH.openTime });
export const VALVE = layout({
  ...nodes,
  ignition: realField("Ignition voltage", 15, 24, "V"),
  holding: realField("Holding current", 25, 34, "A"),
  deionisation: realField("Deionisation time", 35, 44, "s"),
  closed: keywordField("CLOSED at the start", 55, 60, ["CLOSED"]),
  option: keywordField("SAME or GIFU", 61, 64, ["SAME", "GIFU"]),
  gate: nameField("Gate signal", 65),
  command: nameField("Open/close signal", 71),
  log: nameField("Log each operation", 79, 79),
});
export const SWITCH_OUTPUT: Field = { ...output, position: 12 };

/** The meanings of columns 11 to 60 depend on the type. */
export function sourceLayout(labels: Partial<Record<"f" | "t0" | "a1" | "t1", Quantity>>) {
  const field = (from: number, [label, unit]: Quantity = ["Unused"]): Spec => realField(label, from, from + 9, unit);
  return layout({
    type,
    node: nameField("Node", 3),
    kind: integerField("Negative for a current source", 9, 10),
    amplitude: field(11, ["Amplitude"]),
    f: field(21, labels.f),
    t0: field(31, labels.t0),
    a1: field(41, labels.a1),
    t1: field(51, labels.t1),
    start: field(61, ["Start time", "s"]),
    stop: field(71, ["Stop time", "s"]),
  });
}
export const MODULATION = layout({ type, signal: nameField("Signal that multiplies the next source", 3) });
export const IDEAL_TRANSFORMER = layout({
  type,
  node: nameField("Return node of the source", 3),
  kind: integerField("Unused", 9, 10),
  ratio: realField("Ratio", 11, 20),
  from: nameField("Other winding: from node", 21),
  to: nameField("Other winding: to node", 27),
  currentNode: nameField("Name for the current", 33),
});
export const AMPLITUDE_FACTOR = layout({ keyword: nameField("Keyword", 1, 23), factor: realField("Factor", 24, 80) });
export const EXPRESSION_SOURCE = layout({
  type,
  node: nameField("Node", 3),
  kind: integerField("Negative for a current source", 9, 10),
  expression: nameField("Expression in TIMEX", 11, 60),
  start: realField("Start time", 61, 70, "s"),
  stop: realField("Stop time", 71, 80, "s"),
});

const initial = (label: string, from: number, unit?: string): Spec => realField(label, from, from + 14, unit, 8);
export const INITIAL_VOLTAGE = layout({
  type,
  node: nameField("Node", 3),
  real: initial("Voltage", 9, "V"),
  imaginary: initial("Imaginary part", 24, "V"),
  frequency: initial("Frequency", 39, "Hz"),
});
export const INITIAL_CURRENT = layout({
  ...nodes,
  current: initial("Current", 15, "A"),
  second: initial("Capacitor voltage, flux, or a further current", 30),
  third: initial("Current at the far end", 45, "A"),
  fourth: initial("Its imaginary part", 60, "A"),
  frequency: realField("Frequency of a line's currents", 75, 80, "Hz"),
});

export const OUTPUT_TYPE: Field = { ...type, position: 0 };
export const OUTPUT_NAMES: Field[] = Array.from({ length: 13 }, (_, k) => ({
  ...nameField("Name", 3 + 6 * k),
  position: k + 1,
}));
