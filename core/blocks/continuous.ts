import type { Values } from "./block-types.ts";
import { isZero, mayBeZero } from "./constant-text.ts";
import { CONTROLLERS } from "./controllers.ts";
import {
  boundsOf,
  category,
  checkLimits,
  choice,
  INITIAL,
  isLimited,
  itemsOf,
  LIMITS,
  list,
  notNegative,
  number,
  optional,
  port,
  positive,
} from "./define.ts";
import { assign, type Behaviour, integral, laplace, only, sum, type Term } from "./equations.ts";
import { asFactor, listItems, typesetPolynomial } from "./expression-text.ts";
import { inSections } from "./sections.ts";
import { slidingMean } from "./sliding-window.ts";
import { STATE_SPACE } from "./state-space.ts";

const GAIN = number("k", "Gain", "1", "Multiplies the output.");
const timeConstant = (name: string, label: string, value: string, help: string) =>
  notNegative(name, label, value, `${help} 0 bypasses the block, and leaves its gain.`, "s");
const fraction = (numerator: string[], denominator: string[]): [string, string] => [
  typesetPolynomial(numerator),
  typesetPolynomial(denominator),
];

/** A filter from `u` to `y`. `rest` is the input that would hold the output at its initial value. */
function filter(values: Values, numerator: string[], denominator: string[], rest: string): Behaviour {
  return {
    equations: [laplace("y", "u", numerator, denominator, boundsOf(values))],
    histories: values.y0 ? { y: "y0" } : {},
    rest: { u: Number(values.y0) === 0 ? "0" : rest },
  };
}

const bypass = (values: Values): Behaviour => only(sum("y", [["k", "u"]], boundsOf(values)));

function leadLag(values: Values): Behaviour {
  if (isZero(values.t2)) return bypass(values);
  // A DATA may be 0 in one run and not in the next.
  return filter(values, ["k", mayBeZero(values.t2) ? "k*t1*(t2 > 0)" : "k*t1"], ["1", "t2"], overGain(values));
}

function washout(values: Values): Behaviour {
  if (isZero(values.tau)) return bypass(values);
  return {
    equations: [laplace("y", "u", [mayBeZero(values.tau) ? "k*(tau = 0)" : "0", "k*tau"], ["1", "tau"])],
    histories: { y: "0" },
    rest: { u: "u0" },
  };
}

function transferFunction(values: Values): Behaviour {
  const [numerator, denominator] = [listItems(values.num), listItems(values.den)];
  const rest = Number(numerator[0]) === 0 ? "0" : "y0*den[1]*recip(num[1])";
  const whole = filter(values, itemsOf(values, "num"), itemsOf(values, "den"), rest);
  // A limit acts on all the states at once, and a history from the declarations belongs to the output alone.
  const maySplit = values.form === "sections" && values.y0 && !isLimited(values);
  const behaviour = { ...whole, ...(maySplit && inSections(numerator, denominator, "y0")) };
  const keyword = values.keyword === "claplace" ? "claplace" : "laplace";
  return { ...behaviour, equations: behaviour.equations.map((equation) => ({ ...equation, keyword })) };
}

function movingAverage({ time }: Values): Behaviour {
  if (isZero(time)) return only(sum("y", [["1", "u"]]));
  if (!mayBeZero(time)) return slidingMean("y", "u", "time");
  const { equations, ...rest } = slidingMean("mean", "u", "(time + (time = 0))");
  const chosen: Term[] = [
    ["time > 0", "mean"],
    ["time = 0", "u"],
  ];
  return { ...rest, equations: [...equations, sum("y", chosen)] };
}

const overGain = ({ k }: Values): string => (k === "1" ? "y0" : "y0*recip(k)");

export const CONTINUOUS = category("Continuous", [
  {
    kind: "integrator",
    title: "Integrator",
    stem: "int",
    summary: "The integral of its input, by the trapezoidal rule. It does not wind up at a limit.",
    equation: "y = y0 + k·∫u dt",
    keywords: "1/s",
    parameters: [
      GAIN,
      optional({ ...INITIAL, help: "The output at the start. Empty leaves it to the diagram's declarations." }),
      ...LIMITS,
      choice(
        "resets",
        "Reset",
        ["none", "to initial output", "to an input"],
        "Adds an input that resets it while true.",
      ),
    ],
    check: checkLimits,
    inputs: ({ resets }) => [
      { id: "u" },
      ...(resets === "none" ? [] : [port("reset", "Resets the output while true.", { label: "R" })]),
      ...(resets === "to an input" ? [port("to", "The output during a reset.")] : []),
    ],
    symbol: (values) => ({ fraction: [typesetPolynomial([values.k]), "s"], limited: isLimited(values) }),
    behaviour: (values) => {
      const reset = { when: "reset", to: values.resets === "to an input" ? "to" : values.y0 ? "y0" : "0" };
      const more = { ...boundsOf(values), ...(values.resets !== "none" && { reset }) };
      if (values.k === "1") return only(integral("y", "u", values.y0 && "y0", more));
      return only(sum("in", [["k", "u"]]), integral("y", "in", values.y0 ? "y0" : "0", more));
    },
  },
  {
    kind: "derivative",
    title: "Derivative",
    stem: "rate",
    summary: "The change over the last step, divided by the step. It is 0 at the start.",
    equation: "y = k·(u − previous u)/h",
    keywords: "differentiator d/dt",
    parameters: [GAIN],
    symbol: () => ({ fraction: ["d", "dt"] }),
    behaviour: () => ({ equations: [assign("y", "k*deriv(u)*(t > starttime)")], otherwise: { u: "0" } }),
  },
  {
    kind: "lag",
    title: "First-order lag",
    summary: "A low-pass filter with one time constant. It does not wind up at a limit.",
    equation: "Y/U = k/(1 + T·s)",
    keywords: "low pass filter pt1 plant",
    parameters: [GAIN, timeConstant("tau", "Time constant", "0.1", "T."), INITIAL, ...LIMITS],
    check: checkLimits,
    symbol: (values) => ({ fraction: fraction([values.k], ["1", values.tau]), limited: isLimited(values) }),
    behaviour: (values) =>
      isZero(values.tau) ? bypass(values) : filter(values, ["k"], ["1", "tau"], overGain(values)),
  },
  {
    kind: "lead-lag",
    title: "Lead-lag",
    stem: "leadlag",
    summary: "One zero and one pole.",
    equation: "Y/U = k·(1 + T1·s)/(1 + T2·s)",
    keywords: "compensator",
    parameters: [
      GAIN,
      number("t1", "Lead time", "0.1", "The time constant of the zero.", "s"),
      timeConstant("t2", "Lag time", "0.02", "The time constant of the pole."),
      INITIAL,
      ...LIMITS,
    ],
    check: checkLimits,
    symbol: (values) => {
      const [lead, lag] = fraction(["1", values.t1], ["1", values.t2]);
      return { fraction: [values.k === "1" ? lead : `${values.k}(${lead})`, lag], limited: isLimited(values) };
    },
    behaviour: leadLag,
  },
  {
    kind: "washout",
    title: "Washout",
    summary: "A high-pass filter: it passes changes and blocks what is steady.",
    equation: "Y/U = k·T·s/(1 + T·s)",
    keywords: "high pass filter rate feedback",
    parameters: [
      GAIN,
      timeConstant("tau", "Time constant", "1", "T."),
      number("u0", "Initial input", "0", "The input before the start. It matters only inside a loop."),
    ],
    symbol: ({ k, tau }) => ({
      fraction: fraction(
        [
          "0",
          [k, tau]
            .filter((factor) => factor !== "1")
            .map(asFactor)
            .join("*") || "1",
        ],
        ["1", tau],
      ),
    }),
    behaviour: washout,
  },
  {
    kind: "second-order",
    title: "Second-order filter",
    stem: "filter",
    summary: "A pair of poles, as a low-pass, band-pass or high-pass filter.",
    equation: "Y/U = k·ω²/(ω² + 2ζω·s + s²); the other shapes have 2ζω·s or s² above",
    keywords: "pt2 oscillator butterworth band pass",
    parameters: [
      choice("shape", "Shape", ["low-pass", "band-pass", "high-pass"], "Which frequencies pass."),
      GAIN,
      positive("w", "Natural frequency", "100", "ω, the undamped frequency.", "rad/s"),
      notNegative("zeta", "Damping", "0.7", "ζ; below 1 the step response overshoots."),
      INITIAL,
    ],
    symbol: ({ shape }) => ({
      fraction: [{ "band-pass": "2ζωs", "high-pass": "s²" }[shape] ?? "ω²", "ω² + 2ζωs + s²"],
    }),
    behaviour: (values) => {
      const denominator = ["w**2", "2*zeta*w", "1"];
      if (values.shape === "low-pass") return filter(values, ["k*w**2"], denominator, overGain(values));
      return filter(values, values.shape === "band-pass" ? ["0", "k*2*zeta*w"] : ["0", "0", "k"], denominator, "0");
    },
  },
  {
    kind: "notch",
    title: "Notch filter",
    summary: "Blocks one frequency and passes the others.",
    equation: "Y/U = (ω² + s²)/(ω² + ω·s/Q + s²), ω = 2π·f",
    keywords: "band stop",
    parameters: [
      positive("f", "Frequency", "100", "The frequency that is blocked.", "Hz"),
      positive("q", "Quality", "1", "Q: the frequency divided by the width of the notch."),
      INITIAL,
    ],
    symbol: () => ({ curve: "M0 15L25 15C45 15 47 40 50 95C53 40 55 15 75 15L100 15" }),
    behaviour: (values) => filter(values, ["(2*pi*f)**2", "0", "1"], ["(2*pi*f)**2", "2*pi*f/q", "1"], "y0"),
  },
  ...CONTROLLERS,
  {
    kind: "transfer-function",
    title: "Transfer function",
    stem: "tf",
    summary: "A ratio of polynomials in s, with their coefficients by rising power, as MODELS writes them.",
    equation: "Y/U = (b0 + b1·s + …)/(a0 + a1·s + …)",
    keywords: "laplace plant filter",
    parameters: [
      list("num", "Numerator", "1", "b0, b1, …: the constant term first."),
      list("den", "Denominator", "1, 0.1", "a0, a1, …: the constant term first."),
      optional(INITIAL),
      ...LIMITS,
      choice("keyword", "Statement", ["laplace", "claplace"], "With claplace, ATP works out the coefficients once."),
      choice(
        "form",
        "Written as",
        ["sections", "one function"],
        "Above second order, sections keep their digits in ATP. They need numbers for coefficients, and no limits.",
      ),
    ],
    check: (values, value) =>
      listItems(values.den).every((item) => Number(item) === 0)
        ? "The denominator is 0."
        : checkLimits?.(values, value),
    symbol: (values) => ({
      fraction: fraction(listItems(values.num), listItems(values.den)),
      limited: isLimited(values),
    }),
    behaviour: transferFunction,
  },
  STATE_SPACE,
  {
    kind: "delay",
    title: "Transport delay",
    summary: "Its input as it was a fixed time ago, interpolated between steps. In a loop it is at least one step.",
    equation: "y(t) = u(t − T)",
    keywords: "dead time",
    parameters: [
      notNegative("time", "Delay", "0.01", "How long the signal takes.", "s"),
      { ...INITIAL, help: "The output until the input arrives." },
    ],
    symbol: () => ({ text: "e⁻ˢᵀ" }),
    behaviour: ({ time }) =>
      Number(time) === 0
        ? only(sum("y", [["1", "u"]]))
        : { equations: [assign("y", "delay(u, time)")], histories: { u: "y0" }, delays: { u: "time" } },
  },
  {
    kind: "moving-average",
    title: "Moving average",
    stem: "mean",
    summary: "The mean of its input over a window of time. The input counts as 0 before the start.",
    equation: "y = (1/T)·∫u dt over the last T",
    keywords: "sliding window filter",
    parameters: [notNegative("time", "Window", "0.02", "The length of the window. 0 bypasses the block.", "s")],
    symbol: () => ({ text: "mean" }),
    behaviour: movingAverage,
  },
]);
