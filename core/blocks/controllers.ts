import type { Parameter, Values } from "./block-types.ts";
import { isZero, mayBeZero } from "./constant-text.ts";
import { type BlockSpec, boundsOf, checkLimits, choice, isLimited, LIMITS, notNegative, number } from "./define.ts";
import { type Equation, integral, laplace, sum, type Term } from "./equations.ts";

const CONTROLLER: Parameter[] = [
  ...LIMITS,
  choice(
    "windup",
    "Anti-windup",
    ["clamp", "back-calculation", "none"],
    "At a limit, the integral is kept within the limits, or is driven back by the excess, or runs on.",
  ),
  notNegative("tt", "Tracking time", "0.01", "How fast back-calculation unwinds the integral. 0 is at once.", "s"),
  number("y0", "Initial integral", "0", "The integral part at the start."),
];

/** By the trapezoidal rule, a time constant of half a step is the shortest that does not ring: it settles in one step. */
function atLeastHalfStep(values: Values, name: string): string {
  if (isZero(values[name])) return "(timestep/2)";
  return mayBeZero(values[name]) ? `(${name} + (${name} = 0)*timestep/2)` : name;
}

function controller(values: Values, derivative: Term[], more: Equation[]): Equation[] {
  const parts: Term[] = [["kp", "u"], ["1", "i"], ...derivative];
  const bounds = boundsOf(values);
  if (!isLimited(values) || values.windup !== "back-calculation") {
    const clamp = values.windup === "clamp" ? bounds : {};
    return [sum("di", [["ki", "u"]]), integral("i", "di", "y0", clamp), ...more, sum("y", parts, bounds)];
  }
  const rate: Term[] = [
    ["ki", "u"],
    [`1/${atLeastHalfStep(values, "tt")}`, "y"],
    [`-1/${atLeastHalfStep(values, "tt")}`, "raw"],
  ];
  return [...more, sum("di", rate), integral("i", "di", "y0"), sum("raw", parts), sum("y", [["1", "raw"]], bounds)];
}

export const CONTROLLERS: BlockSpec[] = [
  {
    kind: "pi",
    title: "PI controller",
    summary: "Proportional and integral action, with limits and anti-windup.",
    equation: "y = kp·u + ki·∫u dt",
    keywords: "regulator",
    parameters: [
      number("kp", "Proportional gain", "1", "Multiplies the error."),
      number("ki", "Integral gain", "10", "Multiplies the integral of the error.", "1/s"),
      ...CONTROLLER,
    ],
    check: checkLimits,
    symbol: (values) => ({ text: "PI", limited: isLimited(values) }),
    behaviour: (values) => ({ equations: controller(values, [], []) }),
  },
  {
    kind: "pid",
    title: "PID controller",
    summary: "Proportional, integral and filtered derivative action, with limits and anti-windup.",
    equation: "Y/U = kp + ki/s + kd·s/(1 + Tf·s)",
    keywords: "regulator",
    parameters: [
      number("kp", "Proportional gain", "1", "Multiplies the error."),
      number("ki", "Integral gain", "10", "Multiplies the integral of the error.", "1/s"),
      number("kd", "Derivative gain", "0.01", "Multiplies the rate of the error.", "s"),
      notNegative("tf", "Filter time", "0.002", "The lag that smooths the derivative. 0 bypasses it.", "s"),
      ...CONTROLLER,
    ],
    check: checkLimits,
    symbol: (values) => ({ text: "PID", limited: isLimited(values) }),
    behaviour: (values) => ({
      equations: controller(
        values,
        [["1", "d"]],
        [laplace("d", "u", ["0", "kd"], ["1", atLeastHalfStep(values, "tf")])],
      ),
      histories: { d: "0" },
    }),
  },
];
