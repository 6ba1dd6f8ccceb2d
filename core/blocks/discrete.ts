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
} from "./define.ts";
import { assign, type Behaviour, decide, only, sum, type TransferEquation } from "./equations.ts";
import { listItems, typesetPolynomial } from "./expression-text.ts";
import { use } from "./library-model.ts";

/** The one schedule of all sampled blocks, so that those with the same period sample in the same steps. */
const whenDue = (start: string, statements: string): string => `INIT
    due := t
    y := ${start}
  ENDINIT
  EXEC
    -- Each sample is taken at the step nearest to its time.
    IF due - t < timestep/2 THEN
      ${statements}
      due := due + period*(1 + trunc((t + timestep/2 - due)*recip(period)))
    ENDIF
  ENDEXEC`;

const SAMPLER = `MODEL sampler
  DATA   period {dflt: 0.001}  -- time between samples, s
  INPUT  u
  OUTPUT y
  VAR    y, due
  ${whenDue("u", "y := u")}
ENDMODEL`;

/** zfun counts in the steps of the model that holds it, so that model is called once for each sample. */
function sampledFilter(numerator: number, denominator: number): string {
  const polynomial = (name: string, length: number): string =>
    Array.from({ length }, (_, power) => `${name}[${power + 1}]|z${power ? "-" : ""}${power}`).join(" + ");
  const [num, den] = [`num[1..${numerator}]`, `den[1..${denominator}]`];
  return `MODEL zfilter
  DATA   period, y0, ${num}, ${den}
  INPUT  u
  OUTPUT y
  VAR    y, due
  MODEL taps
    DATA   y0, ${num}, ${den}
    INPUT  u
    OUTPUT y
    VAR    y
    HISTORY u {dflt: 0}, y {dflt: y0}
    EXEC
      COMBINE AS filter
        zfun(y/u) := (${polynomial("num", numerator)}) / (${polynomial("den", denominator)})
      ENDCOMBINE
    ENDEXEC
  ENDMODEL
  ${whenDue(
    "y0",
    `USE taps AS taps
        DATA   y0 := y0, ${num} := ${num}, ${den} := ${den}
        INPUT  u := u
        OUTPUT y := y
      ENDUSE`,
  )}
ENDMODEL`;
}

const SAMPLE_TIME = notNegative(
  "period",
  "Sample time",
  "0.001",
  "Each sample is taken at the step nearest to its time. 0 is every step.",
  "s",
);

export const DISCRETE = category("Discrete", [
  {
    kind: "unit-delay",
    title: "Unit delay",
    stem: "last",
    summary: "Its input of the step before.",
    equation: "y[n] = u[n − 1]",
    keywords: "memory previous 1/z",
    parameters: [INITIAL],
    symbol: () => ({ text: "z⁻¹" }),
    behaviour: () => ({ equations: [assign("y", "prevval(u)")], histories: { u: "y0" } }),
  },
  {
    kind: "z-function",
    title: "z transfer function",
    stem: "zf",
    summary: "A ratio of polynomials in 1/z. Without a sample time it works at every step, from its initial output.",
    equation: "Y/U = (b0 + b1·z⁻¹ + …)/(a0 + a1·z⁻¹ + …)",
    keywords: "zfun digital filter iir fir",
    parameters: [
      list("num", "Numerator", "0.1", "b0, b1, …: by rising power of 1/z."),
      list("den", "Denominator", "1, -0.9", "a0, a1, …: by rising power of 1/z."),
      optional({ ...SAMPLE_TIME, default: "", help: "As in the zero-order hold. Empty for every step." }),
      optional({ ...INITIAL, help: "The output at the start; with a sample time, before the start." }),
      choice("keyword", "Statement", ["zfun", "czfun"], "With czfun, ATP works out the coefficients once."),
    ],
    check: ({ den }) =>
      Number(listItems(den)[0]) === 0 ? "The first coefficient of the denominator must not be 0." : undefined,
    symbol: ({ num, den }) => ({
      fraction: [typesetPolynomial(listItems(num), "z"), typesetPolynomial(listItems(den), "z")],
    }),
    behaviour: (values): Behaviour => {
      const [numerator, denominator] = [itemsOf(values, "num"), itemsOf(values, "den")];
      if (values.period)
        return only(use(sampledFilter(numerator.length, denominator.length), { y0: values.y0 ? "y0" : "0" }));
      const keyword = values.keyword === "czfun" ? "czfun" : "zfun";
      const equation: TransferEquation = {
        form: "transfer",
        keyword,
        target: "y",
        operand: "u",
        numerator,
        denominator,
      };
      return { equations: [equation], histories: values.y0 ? { y: "y0" } : {} };
    },
  },
  {
    kind: "zero-order-hold",
    title: "Zero-order hold",
    stem: "zoh",
    summary: "Samples its input at fixed intervals, and holds each sample.",
    equation: "y(t) = u(k·T) for k·T ≤ t < (k + 1)·T",
    keywords: "sampler",
    parameters: [SAMPLE_TIME],
    symbol: () => ({ curve: "M0 90L20 90L20 45L40 45L40 12L60 12L60 30L80 30L80 65L100 65" }),
    behaviour: () => only(use(SAMPLER)),
  },
  {
    kind: "sample-and-hold",
    title: "Sample and hold",
    stem: "held",
    summary: "Takes its input when the trigger turns true, and holds it.",
    equation: "y = u at the last rising edge of the trigger",
    parameters: [INITIAL],
    inputs: [{ id: "u" }, port("trigger", "Samples on turning true.", { label: "↑" })],
    symbol: () => ({ text: "S/H" }),
    behaviour: () => ({
      equations: [
        decide("edge", "trigger > 0 AND prevval(trigger) <= 0"),
        decide("y", "edge*u + (1 - edge)*prevval(y)", "edge"),
      ],
      histories: { trigger: "0", y: "y0" },
    }),
  },
  {
    kind: "difference",
    title: "Difference",
    stem: "change",
    summary: "The change of its input since the step before.",
    equation: "y[n] = u[n] − u[n − 1]",
    parameters: [number("u0", "Input before the start", "0", "What the first step is compared with.")],
    symbol: () => ({ text: "1 − z⁻¹" }),
    behaviour: () => ({ equations: [assign("y", "u - prevval(u)")], histories: { u: "u0" } }),
  },
  {
    kind: "euler-integrator",
    title: "Explicit integrator",
    stem: "int",
    summary: "Integrates by the forward Euler rule, as much firmware does. A loop through it needs no COMBINE.",
    equation: "y[n] = y[n − 1] + k·h·u[n − 1]",
    keywords: "forward euler discrete",
    parameters: [number("k", "Gain", "1", "Multiplies the input."), INITIAL, ...LIMITS],
    check: checkLimits,
    symbol: (values) => ({ fraction: [values.k === "1" ? "h" : `${values.k}·h`, "z − 1"], limited: isLimited(values) }),
    behaviour: (values) => ({
      equations: [assign("next", "prevval(y) + k*timestep*prevval(u)"), sum("y", [["1", "next"]], boundsOf(values))],
      histories: { u: "0", y: "y0" },
    }),
  },
]);
