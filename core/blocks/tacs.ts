// The TACS devices 50 to 66. Each is an instance of its model in the bundled library.
import type { Parameter, Port, Values } from "./block-types.ts";
import {
  type BlockSpec,
  category,
  choice,
  countedInputs,
  countedNames,
  INPUT_COUNT,
  list,
  notNegative,
  number,
  numbered,
  port,
  positive,
} from "./define.ts";
import { only } from "./equations.ts";
import { listItems } from "./expression-text.ts";
import { deviceText, use } from "./library-model.ts";
import { checkPoints, checkRising } from "./point-list.ts";

type Device = Omit<BlockSpec, "kind" | "symbol" | "behaviour"> & {
  face: string;
  bind?: (values: Values) => Record<string, string>;
};

function device(code: number, model: string, { face, bind, title, ...rest }: Device): BlockSpec {
  return {
    kind: `tacs-${code}`,
    title: `${code} ${title}`,
    stem: `dev${code}_`,
    keywords: "tacs device",
    symbol: () => ({ text: `${code}\n${face}` }),
    behaviour: (values) => {
      const equation = use(deviceText(model), bind?.(values));
      // The model's array of inputs is one port for each element here.
      const inputs = equation.inputs.flatMap(([name, value]): [string, string][] => {
        const length = Number(/^u\[1\.\.(\d+)\]$/.exec(name)?.[1]);
        return length ? numbered("u", length).map((id, index) => [`u[${index + 1}]`, id]) : [[name, value]];
      });
      return only({ ...equation, inputs });
    },
    ...rest,
  };
}

const U: Port = { id: "u", label: "u" };
const mayBeOpen = (id: string, help: string): Port => port(id, help, { fallback: "" });
const GAIN = number("gain", "Gain", "1", "Multiplies the input.");
const NORMAL = choice("normal", "Normal state", ["open", "closed"], "Its state until it is operated.");
const MODE = choice("mode", "Keeps", ["maximum", "minimum"], "Which extreme it gives.");
const mode = (values: Values) => ({ mode: values.mode === "maximum" ? "1" : "-1" });
const lengthOf = (text: string): string => String(listItems(text).length);
const FIXED = notNegative("fixed", "Fixed delay", "0.01", "Added to the variable delay.", "s");
const EXTRA = mayBeOpen("extra", "The variable part of the delay, in seconds.");
const PRESET: Parameter = number("preset", "Preset", "0", "The output at the start and during a reset.");
const RESET_AND_HOLD = [
  U,
  mayBeOpen("reset", "Loads the preset while true."),
  mayBeOpen("hold", "Freezes it while true."),
];

const SWITCH = {
  parameters: [GAIN, number("threshold", "Threshold", "0.5", "The drive at which it operates."), NORMAL],
  inputs: [U, port("drive", "Operates it.")],
  bind: ({ normal }: Values) => ({ normal }),
};

export const TACS_DEVICES = category("TACS devices", [
  device(50, "freqmeter", {
    title: "Frequency meter",
    face: "Hz",
    summary: "The frequency of its input, from its zero crossings. It ignores a reading too far above the last.",
    equation: "y = 1/(2·time between the last two zero crossings)",
    parameters: [
      notNegative("start", "Initial reading", "50", "The output until two crossings have been seen.", "Hz"),
      positive("jump", "Largest rise", "50", "A reading further above the last is ignored.", "%"),
    ],
  }),
  device(51, "relayswitch", {
    title: "Relay-operated switch",
    face: "relay",
    summary: "A switch that the size of its drive operates.",
    equation: "y = gain·u while closed; it operates while |drive| ≥ threshold",
    ...SWITCH,
  }),
  device(52, "levelswitch", {
    title: "Level-triggered switch",
    face: "level",
    summary: "A switch that the level of its drive operates.",
    equation: "y = gain·u while closed; it operates while drive ≥ threshold",
    ...SWITCH,
  }),
  device(53, "transportdelay", {
    title: "Transport delay",
    face: "delay",
    summary: "Delays its input by a fixed and a variable time.",
    equation: "y(t) = u(t − fixed − extra)",
    parameters: [
      FIXED,
      notNegative("longest", "Longest delay", "0.1", "The whole delay is kept within it.", "s"),
      number("start", "Initial output", "0", "The input before the start."),
    ],
    inputs: [U, EXTRA],
  }),
  device(54, "pulsedelay", {
    title: "Pulse delay",
    face: "pulse",
    summary: "Repeats a pulse later. It remembers one pulse at a time.",
    equation: "y = 1 from the delay after u turns true, to the delay after it turns false",
    parameters: [FIXED],
    inputs: [U, EXTRA],
  }),
  device(55, "digitizer", {
    title: "Digitizer",
    face: "levels",
    summary: "Brings its input down to one of a list of levels.",
    equation: "y = the highest level not above gain·u, else the lowest",
    parameters: [GAIN, list("level", "Levels", "-1, 0, 1", "In rising order.")],
    check: ({ level }) => checkRising(level, "levels"),
    bind: ({ level }) => ({ n: lengthOf(level) }),
  }),
  device(56, "nonlinearity", {
    title: "Point-by-point nonlinearity",
    face: "table",
    summary: "Interpolates in a table, and keeps its end values outside it.",
    equation: "y = table(gain·u)",
    parameters: [
      GAIN,
      list("xs", "Inputs", "-1, 0, 1", "In rising order."),
      list("ys", "Outputs", "-2, 0, 1", "One for each input."),
    ],
    check: checkPoints,
    bind: ({ xs }) => ({ n: lengthOf(xs) }),
  }),
  device(57, "timedswitch", {
    title: "Time-sequenced switch",
    face: "timed",
    summary: "A switch that changes over at each of a list of times.",
    equation: "y = gain·u while closed, else 0",
    parameters: [GAIN, NORMAL, list("times", "Times", "0.1, 0.2", "When it changes over.", "s")],
    bind: ({ normal, times }) => ({ normal, n: lengthOf(times) }),
  }),
  device(58, "controlledintegrator", {
    title: "Controlled integrator",
    face: "∫",
    summary: "A first-order block that runs while its control is true, and otherwise gives the reset value.",
    equation: "Y/U = gain/(d0 + d1·s)",
    parameters: [
      GAIN,
      number("d0", "D0", "0", "The constant term."),
      number("d1", "D1", "1", "The coefficient of s. 0 leaves a plain gain.", "s"),
    ],
    inputs: [
      U,
      mayBeOpen("control", "It runs while this is true, or open."),
      mayBeOpen("reset", "The output while it does not run."),
    ],
  }),
  device(59, "derivative", {
    title: "Simple derivative",
    face: "d/dt",
    summary: "The change over the last step, divided by the step.",
    equation: "y = gain·(u − previous u)/h",
    parameters: [GAIN],
  }),
  device(60, "inputif", {
    title: "Input-IF",
    face: "IF",
    summary: "Passes one of three inputs, as the control is below, at or above the reference.",
    equation: "y = below, equal or above",
    inputs: [
      port("below", "Passed while control < reference.", { label: "<" }),
      port("equal", "Passed while they are equal.", { label: "=" }),
      port("above", "Passed while control > reference.", { label: ">" }),
      port("control", "Chooses."),
      { ...mayBeOpen("reference", "0 if open."), label: "ref" },
    ],
  }),
  device(61, "signalselector", {
    title: "Signal selector",
    face: "select",
    summary: "Passes the input whose number the selector gives, rounded. An open input is 0.",
    equation: "y = u(round(selector))",
    parameters: [
      number("low", "Low output", "0", "For a selector under 0.5."),
      number("high", "High output", "0", "For a selector from 6.5."),
    ],
    inputs: [
      ...numbered("u", 6).map((id) => ({ id, label: id.slice(1), fallback: "" })),
      port("selector", "From 1 to 6.", { label: "#" }),
    ],
  }),
  device(62, "sampletrack", {
    title: "Sample and track",
    face: "S/T",
    summary: "Follows its input while track is true, takes it when sample turns true, and otherwise holds.",
    equation: "y = u when tracking or sampling, else the previous y",
    parameters: [number("start", "Initial output", "0", "The output until then.")],
    inputs: [U, mayBeOpen("sample", "Samples on turning true."), mayBeOpen("track", "Follows while true.")],
  }),
  device(63, "minmax", {
    title: "Instantaneous min/max",
    face: "min/max",
    summary: "The largest or the smallest of its inputs.",
    equation: "y = max(u1, u2, …) or min(u1, u2, …)",
    parameters: [MODE, INPUT_COUNT],
    inputs: countedInputs,
    bind: (values) => ({ ...mode(values), n: String(countedNames(values).length) }),
  }),
  device(64, "minmaxtracker", {
    title: "Min/max tracking",
    face: "peak",
    summary: "The extreme of its input so far.",
    equation: "y = max(previous y, u) or min(previous y, u)",
    parameters: [MODE, PRESET],
    inputs: RESET_AND_HOLD,
    bind: mode,
  }),
  device(65, "accumulator", {
    title: "Accumulator and counter",
    face: "Σ",
    summary: "Adds its input at each step, without the factor of the step.",
    equation: "y = previous y + u",
    parameters: [PRESET],
    inputs: RESET_AND_HOLD,
  }),
  device(66, "rmsmeter", {
    title: "RMS value",
    face: "RMS",
    summary: "The RMS value of the samples in the last period.",
    equation: "y = √(mean of u² over the last period)",
    parameters: [positive("freq", "Frequency", "50", "The fundamental frequency.", "Hz")],
  }),
]);
