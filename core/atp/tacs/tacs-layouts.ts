// The columns of TACS cards.
import { type Field, integerField, layout, nameField, realField } from "../card.ts";

const HEAD = { type: integerField("Type", 1, 2), name: nameField("Name", 3) };

const input = (k: number) => nameField(`Input ${k}, with its sign`, 3 + 8 * k, 9 + 8 * k);
const INPUTS = { input1: input(1), input2: input(2), input3: input(3), input4: input(4), input5: input(5) };

export const inputFields = (fields: Record<keyof typeof INPUTS, Field>): Field[] => [
  fields.input1,
  fields.input2,
  fields.input3,
  fields.input4,
  fields.input5,
];

export const BLOCK = layout({
  ...HEAD,
  type: integerField("Order", 1, 2),
  ...INPUTS,
  gain: realField("Gain; blank for 1", 51, 56),
  low: realField("Lower limit", 57, 62),
  high: realField("Upper limit", 63, 68),
  namedLow: nameField("Lower limit, from a signal", 69),
  namedHigh: nameField("Upper limit, from a signal", 75),
});

export const COEFFICIENTS: Field[] = Array.from({ length: 8 }, (_, power) => ({
  ...realField(`Coefficient of s^${power}`, 10 * power + 1, 10 * power + 10),
  position: power,
}));

export const sourceLayout = (type: number) =>
  layout({
    ...HEAD,
    amplitude: realField("Amplitude", 11, 20),
    rate: type === 23 || type === 24 ? realField("Period", 21, 30, "s") : realField("Frequency", 21, 30, "Hz"),
    shape: type === 23 ? realField("Pulse width", 31, 40, "s") : realField("Phase", 31, 40, "°"),
    start: realField("Start time; below 0 for the steady state", 61, 70, "s"),
    stop: realField("Stop time", 71, 80, "s"),
  });

export const SOURCE_TITLES = new Map([
  [11, "level source"],
  [14, "cosine source"],
  [23, "pulse source"],
  [24, "ramp source"],
  [26, "variable of ATP"],
  [27, "value from MODELS"],
  [90, "node voltage"],
  [91, "switch current"],
  [92, "machine variable"],
  [93, "switch state"],
  [94, "switch power"],
  [95, "switch energy"],
]);

const GROUP = { ...HEAD, type: integerField("Group: 99 input, 88 inside, 98 output", 1, 2) };

export const FORMULA = layout({ ...GROUP, expression: nameField("Expression", 9, 80) });

/** The older form: operands and operators in fixed columns, applied from left to right. */
export const FIXED_FORMULA = layout({
  ...GROUP,
  number1: realField("Number", 11, 20),
  operator1: nameField("Operator", 21),
  name1: nameField("Signal", 27),
  operator2: nameField("Operator", 33),
  name2: nameField("Signal", 39),
  operator3: nameField("Operator", 45),
  number2: realField("Number", 51, 56),
  operator4: nameField("Operator", 57),
  name3: nameField("Signal", 63),
  operator5: nameField("Operator", 69),
  name4: nameField("Signal", 75),
});

const SWITCH = ["Gain", "Threshold", "1 or below 0: normally closed", "Threshold, from a signal", "Driving signal"];

/** Each device's title, then the meanings of its fields A to E. */
export const DEVICES = new Map<number, string[]>([
  [50, ["frequency meter", "Initial frequency", "Largest rise, in %"]],
  [51, ["relay-operated switch", ...SWITCH]],
  [52, ["level-triggered switch", ...SWITCH]],
  [53, ["transport delay", "", "Fixed delay", "Longest delay", "Delay, from a signal"]],
  [54, ["pulse delay", "", "Fixed delay", "", "Delay, from a signal"]],
  [55, ["digitizer", "Gain"]],
  [56, ["point-by-point nonlinearity", "Gain"]],
  [57, ["time-sequenced switch", "Gain"]],
  [58, ["controlled integrator", "Gain", "D0", "D1", "Control signal", "Reset value, from a signal"]],
  [59, ["derivative", "Gain"]],
  [60, ["input-IF", "Reference", "", "", "Signal to compare", "Reference, from a signal"]],
  [61, ["signal selector", "", "Output below 0.5", "Output from 6.5", "Input 6", "Selector"]],
  [62, ["sample and track", "", "", "", "Track signal", "Sample signal"]],
  [63, ["minimum or maximum", "", "1 maximum, -1 minimum"]],
  [64, ["minimum or maximum tracker", "", "1 maximum, -1 minimum", "Reset value", "Reset signal", "Hold signal"]],
  [65, ["accumulator", "", "", "Reset value", "Reset signal", "Hold signal"]],
  [66, ["RMS value", "Frequency"]],
]);

export const DEVICE_CODE = layout({ ...GROUP, code: integerField("Device", 9, 10) }).code;

export function deviceLayout(code: number) {
  const label = (k: number): string => DEVICES.get(code)?.[k] || "Not used";
  return layout({
    ...GROUP,
    code: DEVICE_CODE,
    ...INPUTS,
    a: realField(label(1), 51, 56),
    b: realField(label(2), 57, 62),
    c: realField(label(3), 63, 68),
    d: nameField(label(4), 69),
    e: nameField(label(5), 75),
  });
}

export const POINT = layout({ x: realField("Input, level or time", 1, 16), y: realField("Output", 17, 32) });

export const INITIAL_VALUE = layout({ ...HEAD, value: realField("Initial value", 11, 20) });

export const OUTPUT_NAMES: Field[] = Array.from({ length: 13 }, (_, k) => ({
  ...nameField("Signal to record", 3 + 6 * k),
  position: k + 1,
}));
