import { type BlockSpec, category, choice, number, port } from "./define.ts";
import { assign, decide, only } from "./equations.ts";
import { EXPRESSION } from "./expression.ts";

/** `guess` is an input inside the function's domain, from which a loop can start. */
function plain(kind: string, title: string, name: string, face: string, summary: string, guess = "0"): BlockSpec {
  return {
    kind,
    title,
    stem: name,
    summary,
    equation: `y = ${name}(u)`,
    symbol: () => ({ text: face }),
    behaviour: () => ({ equations: [assign("y", `${name}(u)`)], rest: { u: guess } }),
  };
}

function family(kind: string, title: string, stem: string, members: string[], summary: string, guess = "0"): BlockSpec {
  return {
    kind,
    title,
    stem,
    summary,
    equation: `y = ${members.map((name) => `${name}(u)`).join(", ")}`,
    keywords: members.join(" "),
    parameters: [choice("name", "Function", members, "Which one it computes.")],
    symbol: ({ name }) => ({ text: name }),
    behaviour: ({ name }) => ({ equations: [assign("y", `${name}(u)`)], rest: { u: name === "acosh" ? "2" : guess } }),
  };
}

export const FUNCTIONS = category("Functions", [
  EXPRESSION,
  plain("absolute", "Absolute value", "abs", "|u|", "The size of its input, without the sign."),
  plain("square-root", "Square root", "sqrt", "√u", "The square root. A negative input stops the run.", "1"),
  plain("exponential", "Exponential", "exp", "eᵘ", "e raised to its input."),
  plain("reciprocal", "Reciprocal", "recip", "1/u", "One over its input, and 1e20 at 0.", "1"),
  family("logarithm", "Logarithm", "log", ["ln", "log10", "log2"], "A logarithm. A negative input stops the run.", "1"),
  {
    kind: "power",
    title: "Power",
    stem: "pow",
    summary: "Its input raised to a constant. A negative input needs a whole exponent.",
    equation: "y = u^n",
    keywords: "square exponent",
    parameters: [number("n", "Exponent", "2", "The power.")],
    symbol: ({ n }) => ({ text: n === "2" ? "u²" : `u^${n}` }),
    behaviour: () => ({ equations: [assign("y", "u**n")], rest: { u: "1" } }),
  },
  family(
    "trigonometric",
    "Trigonometric function",
    "trig",
    ["sin", "cos", "tan", "asin", "acos", "atan"],
    "Angles are in radians.",
  ),
  family(
    "hyperbolic",
    "Hyperbolic function",
    "hyp",
    ["tanh", "sinh", "cosh", "asinh", "acosh", "atanh"],
    "A hyperbolic function or its inverse.",
  ),
  family(
    "angle-unit",
    "Degrees and radians",
    "angle",
    ["rad", "deg"],
    "rad turns degrees into radians, and deg the reverse.",
  ),
  {
    kind: "sign",
    title: "Sign",
    summary: "−1, 0 or 1, as its input is negative, zero or positive.",
    equation: "y = sign(u)",
    keywords: "signum",
    symbol: () => ({ curve: "M0 88L50 88L50 12L100 12", axes: true }),
    behaviour: () => only(decide("y", "sign(u)")),
  },
  {
    kind: "rounding",
    title: "Rounding",
    stem: "round",
    summary: "A whole number near its input, or the fraction that is left.",
    equation: "y = round(u), trunc(u), floor(u), ceiling(u) or fract(u)",
    keywords: "floor ceiling trunc fract integer",
    parameters: [
      choice("name", "Function", ["round", "trunc", "floor", "ceiling", "fract"], "round takes halves away from 0."),
    ],
    symbol: ({ name }) => ({ text: name }),
    behaviour: ({ name }) => {
      const built = { floor: "trunc(u) - (fract(u) < 0)", ceiling: "trunc(u) + (fract(u) > 0)" }[name];
      return only(decide("y", built ?? `${name}(u)`));
    },
  },
  {
    kind: "to-polar",
    title: "Rectangular to polar",
    stem: "polar",
    summary: "The magnitude and angle of a complex number.",
    equation: "mag = √(re² + im²), angle = atan2(im, re)",
    keywords: "atan2 magnitude hypot complex",
    inputs: [port("re", "The real part."), port("im", "The imaginary part.")],
    outputs: [port("mag", "The magnitude."), port("angle", "From −π to π, in radians.")],
    symbol: () => ({ text: "→" }),
    // ATP's atan2 may stop at the origin, so there it is given the point (1, 0).
    behaviour: () => only(assign("mag", "norm(re, im)"), assign("angle", "atan2(im, re + (mag = 0))")),
  },
  {
    kind: "to-rectangular",
    title: "Polar to rectangular",
    stem: "rect",
    summary: "The real and imaginary parts of a complex number.",
    equation: "re = mag·cos(angle), im = mag·sin(angle)",
    keywords: "cartesian complex",
    inputs: [port("mag", "The magnitude."), port("angle", "In radians.")],
    outputs: [port("re", "The real part."), port("im", "The imaginary part.")],
    symbol: () => ({ text: "→" }),
    behaviour: () => only(assign("re", "mag*cos(angle)"), assign("im", "mag*sin(angle)")),
  },
]);
