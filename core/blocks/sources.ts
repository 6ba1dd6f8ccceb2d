import { mayBeZero } from "./constant-text.ts";
import type { BlockSpec } from "./define.ts";
import { category, choice, list, notNegative, number, positive } from "./define.ts";
import { assign, only, sum } from "./equations.ts";
import { typeset } from "./expression-text.ts";
import { checkPoints, pointList, tableCurve } from "./point-list.ts";

const AMPLITUDE = number("a", "Amplitude", "1", "The peak value.");
const FREQUENCY = positive("f", "Frequency", "50", "Cycles in a second.", "Hz");
const PHASE = number("phase", "Phase", "0", "The angle at t = 0.", "deg");
const START = number("start", "Start time", "0", "When it begins.", "s");
const SINE = "M0 50C17 -15 33 -15 50 50C67 115 83 115 100 50";

const plus = (value: string, text: string): string => (Number(value) === 0 ? "" : ` + ${text}`);
const since = (start: string): string => (Number(start) === 0 ? "t" : "(t - start)");

const drafts: BlockSpec[] = [
  {
    kind: "constant",
    title: "Constant",
    stem: "const",
    summary: "A fixed value. A list such as [1, 2, 3] gives an array.",
    equation: "y = value",
    parameters: [number("value", "Value", "1", "A number, an expression of the diagram's DATA, or a list of them.")],
    symbol: ({ value }) => ({ text: typeset(value) }),
    behaviour: () => only(sum("y", [["value"]])),
  },
  {
    kind: "step",
    title: "Step",
    summary: "Changes from one value to another at a given time.",
    equation: "y = before for t < start, then after",
    parameters: [
      number("start", "Step time", "0.1", "When the value changes.", "s"),
      number("before", "Initial value", "0", "The value before the step."),
      number("after", "Final value", "1", "The value from the step on."),
    ],
    symbol: () => ({ curve: "M0 90L45 90L45 10L100 10" }),
    behaviour: ({ before, after }) => {
      if (Number(before) !== 0) return only(assign("y", "before*(t < start) + after*(t >= start)"));
      return only(assign("y", after === "1" ? "t >= start" : "after*(t >= start)"));
    },
  },
  {
    kind: "ramp",
    title: "Ramp",
    summary: "Rises at a constant rate from a given time.",
    equation: "y = y0 + slope·max(t − start, 0)",
    parameters: [
      number("slope", "Slope", "1", "The rise in a second.", "1/s"),
      START,
      number("y0", "Initial value", "0", "The value before the start."),
    ],
    symbol: () => ({ curve: "M0 90L35 90L100 10" }),
    behaviour: ({ y0 }) => only(assign("y", `slope*max(t - start, 0)${plus(y0, "y0")}`)),
  },
  {
    kind: "sine",
    title: "Sine",
    summary: "A sine wave. A phase of 90 degrees gives the cosine that ATP's sources use.",
    equation: "y = a·sin(2π·f·t + phase) + offset",
    keywords: "cosine ac wave",
    parameters: [AMPLITUDE, FREQUENCY, PHASE, number("offset", "Offset", "0", "Added to the wave.")],
    symbol: () => ({ curve: SINE }),
    behaviour: ({ phase, offset }) =>
      only(assign("y", `a*sin(2*pi*f*t${plus(phase, "rad(phase)")})${plus(offset, "offset")}`)),
  },
  {
    kind: "three-phase",
    title: "Three-phase source",
    stem: "abc",
    summary: "A balanced set of three cosines, as one array signal.",
    equation: "y[k] = a·cos(2π·f·t + phase ∓ (k − 1)·120°)",
    keywords: "abc grid voltage",
    parameters: [
      { ...AMPLITUDE, perPhase: true, help: "The peak value, or a list of three for an unbalanced set." },
      FREQUENCY,
      PHASE,
      choice("order", "Sequence", ["positive", "negative"], "In the positive sequence, b lags a."),
    ],
    outputs: [{ id: "y", width: 3 }],
    symbol: () => ({ text: "3 ~" }),
    behaviour: ({ phase, order }) => {
      const shifts = order === "positive" ? ["", " - 2*pi/3", " + 2*pi/3"] : ["", " + 2*pi/3", " - 2*pi/3"];
      const angle = `2*pi*f*t${plus(phase, "rad(phase)")}`;
      return only(...shifts.map((shift, index) => assign(`y[${index + 1}]`, `a[${index + 1}]*cos(${angle}${shift})`)));
    },
  },
  {
    kind: "pulse",
    title: "Pulse",
    summary: "One rectangular pulse.",
    equation: "y = a for start ≤ t < start + width, else 0",
    parameters: [AMPLITUDE, { ...START, default: "0.1" }, positive("width", "Width", "0.1", "How long it lasts.", "s")],
    symbol: () => ({ curve: "M0 90L30 90L30 10L70 10L70 90L100 90" }),
    behaviour: () => only(assign("y", "a*(t >= start AND t < start + width)")),
  },
  {
    kind: "pulse-train",
    title: "Pulse train",
    stem: "pulses",
    summary: "Rectangular pulses that repeat.",
    equation: "y = a for the first part, duty, of each period from the start, else 0",
    keywords: "clock",
    parameters: [AMPLITUDE, FREQUENCY, notNegative("duty", "Duty", "0.5", "The share of a period that is on."), START],
    symbol: () => ({ curve: "M0 90L10 90L10 10L35 10L35 90L60 90L60 10L85 10L85 90L100 90" }),
    // The small lead keeps an edge that falls on a step from being moved by rounding.
    behaviour: ({ start }) => only(assign("y", `a*(t >= start AND fract(f*${since(start)} + 1e-9) < duty)`)),
  },
  {
    kind: "square",
    title: "Square wave",
    summary: "Alternates between a and −a, beginning with a.",
    equation: "y = a·sign(sin(2π·f·t))",
    parameters: [AMPLITUDE, FREQUENCY],
    symbol: () => ({ curve: "M0 50L0 10L50 10L50 90L100 90L100 50" }),
    behaviour: () => only(assign("y", "a*(1 - 2*(fract(f*t + 1e-9) >= 0.5))")),
  },
  {
    kind: "triangle",
    title: "Triangle wave",
    stem: "tri",
    summary: "Rises from −a to a in half a period, and falls back.",
    equation: "y = a·(1 − 4·|fract(f·t) − ½|)",
    keywords: "carrier",
    parameters: [AMPLITUDE, FREQUENCY],
    symbol: () => ({ curve: "M0 90L25 10L50 90L75 10L100 90" }),
    behaviour: () => only(assign("y", "a*(1 - 4*abs(fract(f*t) - 0.5))")),
  },
  {
    kind: "sawtooth",
    title: "Sawtooth",
    stem: "saw",
    summary: "Rises from 0 to a in each period.",
    equation: "y = a·fract(f·t)",
    parameters: [AMPLITUDE, FREQUENCY],
    symbol: () => ({ curve: "M0 90L50 10L50 90L100 10L100 90" }),
    behaviour: () => only(assign("y", "a*(f*t - trunc(f*t + 1e-9))")),
  },
  {
    kind: "chirp",
    title: "Chirp",
    summary: "A sine whose frequency changes at a constant rate.",
    equation: "y = a·sin(2π·(f0 + (f1 − f0)·t/(2·span))·t)",
    keywords: "sweep",
    parameters: [
      AMPLITUDE,
      notNegative("f0", "First frequency", "1", "The frequency at t = 0.", "Hz"),
      notNegative("f1", "Last frequency", "50", "The frequency at the end of the span.", "Hz"),
      positive("span", "Span", "1", "The time from the first frequency to the last.", "s"),
    ],
    symbol: () => ({ curve: "M0 50C14 -10 26 -10 40 50C49 110 58 110 66 50C72 -10 78 -10 84 50C89 110 95 110 100 50" }),
    behaviour: () => only(assign("y", "a*sin(2*pi*(f0 + (f1 - f0)*t/(2*span))*t)")),
  },
  {
    kind: "noise",
    title: "Noise",
    summary: "A new random number at each step. The sequence is the same in every run.",
    equation: "y has the given mean and standard deviation",
    keywords: "random gaussian",
    parameters: [
      choice("shape", "Distribution", ["normal", "uniform"], "How the values are spread."),
      number("mean", "Mean", "0", "The average value."),
      notNegative("sigma", "Standard deviation", "1", "The RMS value about the mean."),
    ],
    symbol: () => ({ curve: "M0 55L12 25L22 80L35 10L45 65L55 40L66 92L78 20L88 65L100 45" }),
    behaviour: ({ shape, mean }) => {
      const unit = shape === "normal" ? "sqrt(-2*ln(1 - random()))*cos(2*pi*random())" : "sqrt(12)*(random() - 0.5)";
      return only(assign("y", `sigma*${unit}${plus(mean, "mean")}`));
    },
  },
  {
    kind: "surge",
    title: "Surge",
    summary: "A double exponential. The defaults give the 1.2/50 µs lightning impulse with a peak of 1.",
    equation: "y = a·(exp(−τ/tail) − exp(−τ/front)), τ = max(t − start, 0)",
    keywords: "impulse lightning",
    parameters: [
      number("a", "Amplitude", "1.037", "Multiplies both exponentials."),
      notNegative("front", "Front constant", "0.405e-6", "The time constant of the rise. 0 rises at once.", "s"),
      positive("tail", "Tail constant", "68.2e-6", "The time constant of the decay.", "s"),
      START,
    ],
    symbol: () => ({ curve: "M0 90L10 90C15 -30 25 0 45 45C60 75 80 85 100 88" }),
    behaviour: ({ front }) => {
      const rising = mayBeZero(front) ? "exp(-age*recip(front))" : "exp(-age/front)";
      return only(assign("age", "max(t - start, 0)"), assign("y", `a*(exp(-age/tail) - ${rising})`));
    },
  },
  {
    kind: "time-table",
    title: "Table of time",
    stem: "profile",
    summary: "Follows a list of points in time, and keeps its end values outside them.",
    equation: "y = table(t)",
    keywords: "piecewise profile sequence",
    parameters: [
      list("xs", "Times", "0, 0.2, 0.6, 1", "In rising order.", "s"),
      list("ys", "Values", "0, 1, 1, 0", "One for each time."),
      choice("between", "Between points", ["linear", "steps"], "Straight lines, or each value held until the next."),
    ],
    check: checkPoints,
    symbol: (values) => ({ curve: tableCurve(values) }),
    behaviour: (values) => pointList(values, "t"),
  },
  {
    kind: "time",
    title: "Time",
    stem: "clock",
    summary: "The time of the simulation.",
    equation: "y = t",
    symbol: () => ({ text: "t" }),
    behaviour: () => only(assign("y", "t")),
  },
];

export const SOURCES = category(
  "Sources",
  drafts.map((draft) => ({ inputs: [], ...draft })),
);
