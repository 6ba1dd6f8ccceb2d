// Angles are in radians, with the cosine as reference. A three-phase signal is an array of a, b and c.
import type { Port } from "./block-types.ts";
import { category, choice, FREQUENCY, notNegative, number, port, positive } from "./define.ts";
import { assign, type Behaviour, decide, type Equation, only, sum, type Term } from "./equations.ts";
import { deviceText, use } from "./library-model.ts";
import { OVERCURRENT, PHASOR, PLL, RMS, SEQUENCES } from "./power-models.ts";
import { slidingMean } from "./sliding-window.ts";

const one = (id: string, help: string, label = id): Port => ({ id, label, help, width: 1 });
const three = (id: string, help: string): Port => ({ id, label: id, help, width: 3 });
const ABC = three("abc", "The three phases.");
const THETA = one("theta", "The angle of the d axis from phase a, in radians.", "θ");
const ZERO = one("zero", "The zero-sequence part.", "0");
const AXES = [one("alpha", "Along phase a.", "α"), one("beta", "90° ahead of it.", "β")];
const DQ = [one("d", "Along the d axis."), one("q", "90° ahead of it.")];
const SCALING = choice(
  "scaling",
  "Scaling",
  ["amplitude", "power"],
  "What the transform keeps: peak values, or power.",
);

const weighted = (target: string, weights: string[], operands: string[]): Equation =>
  sum(
    target,
    weights.map((weight, index): Term => [weight, operands[index]]),
  );
const PHASES = ["abc[1]", "abc[2]", "abc[3]"];

function clarke(scaling: string): Equation[] {
  const [a, b, root, zero] =
    scaling === "power" ? ["sqrt(2/3)", "-sqrt(1/6)", "sqrt(1/2)", "sqrt(1/3)"] : ["2/3", "-1/3", "sqrt(1/3)", "1/3"];
  return [
    weighted("alpha", [a, b, b], PHASES),
    weighted("beta", ["0", root, `-${root}`], PHASES),
    weighted("zero", [zero, zero, zero], PHASES),
  ];
}

function inverseClarke(scaling: string): Equation[] {
  const [a, b, root, zero] =
    scaling === "power" ? ["sqrt(2/3)", "-sqrt(1/6)", "sqrt(1/2)", "sqrt(1/3)"] : ["1", "-0.5", "sqrt(3)/2", "1"];
  const rows = [
    [a, "0", zero],
    [b, root, zero],
    [b, `-${root}`, zero],
  ];
  return rows.map((row, index) => weighted(PHASES[index], row, ["alpha", "beta", "zero"]));
}

/** The constants a, b and p of IEC 60255-151 and IEEE C37.112. */
const CURVES: Record<string, [string, string, string]> = {
  "IEC standard inverse": ["0.14", "0", "0.02"],
  "IEC very inverse": ["13.5", "0", "1"],
  "IEC extremely inverse": ["80", "0", "2"],
  "IEC long-time inverse": ["120", "0", "1"],
  "IEEE moderately inverse": ["0.0515", "0.114", "0.02"],
  "IEEE very inverse": ["19.61", "0.491", "2"],
  "IEEE extremely inverse": ["28.2", "0.1217", "2"],
};

function meanPower(): Behaviour {
  const [p, q] = ["p", "q"].map((target) => slidingMean(target, `${target}_now`, "(1/f)"));
  return {
    equations: [assign("p_now", "v*i"), ...p.equations, assign("q_now", "delay(v, 1/(4*f))*i"), ...q.equations],
    histories: { v: "0", ...p.histories, ...p.otherwise, ...q.histories, ...q.otherwise },
    delays: { v: "1/(4*f)", ...p.delays, ...q.delays },
  };
}

export const POWER = category("Power", [
  {
    kind: "rms",
    title: "RMS",
    summary: "The true RMS value over the last period. The input counts as 0 before the start.",
    equation: "y = √(f·∫u² dt) over the last 1/f",
    keywords: "meter effective",
    parameters: [FREQUENCY],
    symbol: () => ({ text: "RMS" }),
    behaviour: () => only(use(RMS)),
  },
  {
    kind: "frequency-meter",
    title: "Frequency meter",
    stem: "freq",
    summary: "The frequency of its input, from the time between zero crossings, which are interpolated.",
    equation: "y = 1/(2·time between the last two zero crossings)",
    parameters: [{ ...FREQUENCY, label: "Initial reading", help: "The output until two crossings have been seen." }],
    symbol: () => ({ text: "Hz" }),
    behaviour: () => only(use(deviceText("freqmeter"), { start: "f", jump: "" })),
  },
  {
    kind: "clarke",
    title: "Clarke transform",
    summary: "Three phases to two fixed axes and the zero sequence.",
    equation: "α = (2a − b − c)/3, β = (b − c)/√3, 0 = (a + b + c)/3",
    keywords: "abc alpha beta",
    parameters: [SCALING],
    inputs: [ABC],
    outputs: [...AXES, ZERO],
    symbol: () => ({ text: "Clarke" }),
    behaviour: ({ scaling }) => only(...clarke(scaling)),
  },
  {
    kind: "inverse-clarke",
    title: "Inverse Clarke transform",
    stem: "abc",
    summary: "Two fixed axes and the zero sequence to three phases.",
    equation: "a = α + 0; b, c = −α/2 ± √3·β/2 + 0",
    keywords: "abc alpha beta",
    parameters: [SCALING],
    inputs: [...AXES, { ...ZERO, fallback: "0" }],
    outputs: [ABC],
    symbol: () => ({ text: "Clarke⁻¹" }),
    behaviour: ({ scaling }) => only(...inverseClarke(scaling)),
  },
  {
    kind: "park",
    title: "Park transform",
    summary: "Three phases to two rotating axes. A balanced set A·cos(θ + φ) gives d = A·cos φ and q = A·sin φ.",
    equation: "d = α·cos θ + β·sin θ, q = β·cos θ − α·sin θ",
    keywords: "abc dq dq0",
    parameters: [SCALING],
    inputs: [ABC, THETA],
    outputs: [...DQ, ZERO],
    symbol: () => ({ text: "Park" }),
    behaviour: ({ scaling }) =>
      only(
        ...clarke(scaling),
        assign("d", "alpha*cos(theta) + beta*sin(theta)"),
        assign("q", "beta*cos(theta) - alpha*sin(theta)"),
      ),
  },
  {
    kind: "inverse-park",
    title: "Inverse Park transform",
    stem: "abc",
    summary: "Two rotating axes and the zero sequence to three phases.",
    equation: "α = d·cos θ − q·sin θ, β = d·sin θ + q·cos θ",
    keywords: "abc dq dq0",
    parameters: [SCALING],
    inputs: [...DQ, { ...ZERO, fallback: "0" }, THETA],
    outputs: [ABC],
    symbol: () => ({ text: "Park⁻¹" }),
    behaviour: ({ scaling }) =>
      only(
        assign("alpha", "d*cos(theta) - q*sin(theta)"),
        assign("beta", "d*sin(theta) + q*cos(theta)"),
        ...inverseClarke(scaling),
      ),
  },
  {
    kind: "pll",
    title: "Three-phase PLL",
    summary:
      "Locks on to the angle and frequency of three phases, in a rotating frame. Its speed does not depend on their size.",
    equation: "ω = 2π·f0 + (kp + ki/s)·sin(angle − θ), θ = ∫ω dt",
    keywords: "phase locked loop srf synchronise",
    parameters: [
      positive("f0", "Nominal frequency", "50", "Where it starts.", "Hz"),
      number("kp", "Proportional gain", "180", "2ζω of the loop.", "1/s"),
      number("ki", "Integral gain", "16000", "ω² of the loop.", "1/s²"),
    ],
    inputs: [ABC],
    outputs: [
      one("theta", "The angle of phase a, from −π to π.", "θ"),
      one("f", "The frequency, in Hz."),
      one("mag", "The peak value."),
    ],
    symbol: () => ({ text: "PLL" }),
    behaviour: () => only(use(PLL)),
  },
  {
    kind: "three-phase-power",
    title: "P and Q, three-phase",
    stem: "power",
    summary: "Instantaneous active and reactive power. Q is positive when the current lags.",
    equation: "P = Σ v·i, Q = ((vb − vc)·ia + (vc − va)·ib + (va − vb)·ic)/√3",
    keywords: "pq watt var meter",
    inputs: [three("v", "The voltages to ground."), three("i", "The currents.")],
    outputs: [one("p", "Active power.", "P"), one("q", "Reactive power.", "Q")],
    symbol: () => ({ text: "3 ~" }),
    behaviour: () =>
      only(
        assign("p", "v[1]*i[1] + v[2]*i[2] + v[3]*i[3]"),
        assign("q", "((v[2] - v[3])*i[1] + (v[3] - v[1])*i[2] + (v[1] - v[2])*i[3])/sqrt(3)"),
      ),
  },
  {
    kind: "single-phase-power",
    title: "P and Q, single-phase",
    stem: "power",
    summary: "Active and reactive power, as means over the last period. Q is positive when the current lags.",
    equation: "P = mean(v·i), Q = mean(v(t − 1/(4f))·i)",
    keywords: "pq watt var meter",
    parameters: [FREQUENCY],
    inputs: [port("v", "The voltage."), port("i", "The current.")],
    outputs: [port("p", "Active power.", { label: "P" }), port("q", "Reactive power.", { label: "Q" })],
    symbol: () => ({ text: "1 ~" }),
    behaviour: meanPower,
  },
  {
    kind: "phasor",
    title: "DFT phasor",
    stem: "dft",
    summary: "The magnitude and angle of one harmonic, by a Fourier transform over the last period.",
    equation: "u ≈ mag·cos(2π·n·f·t + angle)",
    keywords: "fourier fft harmonic fundamental",
    parameters: [
      FREQUENCY,
      positive("harmonic", "Harmonic", "1", "Its order, n."),
      choice("size", "Magnitude", ["peak", "RMS"], "Which value mag gives."),
    ],
    outputs: [port("mag", "The magnitude."), port("angle", "In radians.")],
    symbol: () => ({ text: "DFT" }),
    behaviour: ({ size }) => only(use(PHASOR, { scale: size === "RMS" ? "1/sqrt(2)" : "" })),
  },
  {
    kind: "sequence-components",
    title: "Sequence components",
    stem: "seq",
    summary: "From the phasors of three phases, those of the positive, negative and zero sequence, in that order.",
    equation: "V1, V2, V0 = (Va + a·Vb + a²·Vc)/3, (Va + a²·Vb + a·Vc)/3, (Va + Vb + Vc)/3",
    keywords: "symmetrical fortescue unbalance",
    inputs: [three("mag", "The magnitudes of a, b and c."), three("angle", "Their angles, in radians.")],
    outputs: [
      { ...three("size", "The magnitudes of 1, 2 and 0."), label: "mag" },
      { ...three("phase", "Their angles."), label: "angle" },
    ],
    symbol: () => ({ text: "abc → 120" }),
    behaviour: () => only(use(SEQUENCES)),
  },
  {
    kind: "pwm",
    title: "PWM",
    summary: "Compares its input with a triangular carrier from −1 to 1, and gives the gate signals of a leg.",
    equation: "upper = 1 while u > carrier; its mean is (1 + u)/2",
    keywords: "pulse width modulation gate firing",
    parameters: [positive("f", "Carrier frequency", "2000", "The switching frequency.", "Hz")],
    outputs: [
      port("upper", "The gate of the upper switch.", { label: "+" }),
      port("lower", "Its opposite.", { label: "−" }),
    ],
    symbol: () => ({ text: "PWM" }),
    behaviour: () =>
      only(
        assign("carrier", "1 - 4*abs(fract(f*t) - 0.5)"),
        decide("upper", "u > carrier OR u >= 1"),
        assign("lower", "1 - upper"),
      ),
  },
  {
    kind: "overcurrent",
    title: "Inverse-time overcurrent",
    stem: "relay",
    summary: "Trips sooner the larger the current, by the curves of IEC 60255 and IEEE C37.112. Feed it an RMS value.",
    equation: "trip time = dial·(a/((u/pickup)^p − 1) + b)",
    keywords: "51 idmt protection relay",
    parameters: [
      choice("curve", "Curve", Object.keys(CURVES), "Gives a, b and p."),
      positive("pickup", "Pickup", "1", "The current above which it begins to time."),
      positive("dial", "Time multiplier", "0.1", "Scales the trip time."),
      notNegative("back", "Reset time", "0", "From full travel to rest, below pickup. 0 resets at once.", "s"),
    ],
    outputs: [port("trip", "True at full travel."), port("travel", "From 0 to 1.")],
    symbol: () => ({ curve: "M10 0C15 70 30 85 100 92" }),
    behaviour: ({ curve }) => {
      const [a, b, p] = CURVES[curve];
      return only(use(OVERCURRENT, { a, b, p }));
    },
  },
]);
