import { describe, expect, it } from "vitest";
import { harmonicsOf } from "../../../core/waveforms/harmonics.ts";
import { findMeasurement, MEASUREMENTS, measure } from "../../../core/waveforms/measurements.ts";
import { signalOf } from "../../../core/waveforms/signal.ts";
import { SignalInterval } from "../../../core/waveforms/signal-interval.ts";
import { spectrumOf } from "../../../core/waveforms/spectrum.ts";
import { sampled } from "./signals.ts";

const { PI, sin, cos, exp, log, sqrt } = Math;
const of = (name, signal, from?, to?) => measure(findMeasurement(name), signal, from, to);
const near = (value, digits) => expect.closeTo(value, digits);

describe("a sine with an offset", () => {
  const sine = sampled((t) => 2 + 10 * sin(2 * PI * 50 * t), 0.1, 2000);

  // The samples hit the peaks, and the trapezoidal rule is exact over whole periods.
  it.each([
    ["max", 12],
    ["min", -8],
    ["peak", 12],
    ["peak_to_peak", 20],
    ["peak_time", 0.005],
    ["mean", 2],
    ["rms", sqrt(4 + 50)],
    ["integral", 0.2],
    ["initial", 2],
    ["final", 2],
    ["frequency", 50],
    ["fundamental", 10],
    ["thd", 0],
  ])("has %s %d", (name, value) => expect(of(name, sine)).toBeCloseTo(value, 9));

  // Straight lines between samples miss a sine by (2π/400)²/12 = 2e-5 of its size.
  it("is measured between any two times, in either order", () => {
    const mean = 2 + (10 * (cos(2 * PI * 50 * 0.00123) - cos(2 * PI * 50 * 0.00777))) / (2 * PI * 50 * 0.00654);
    expect(of("mean", sine, 0.00777, 0.00123)).toBeCloseTo(mean, 3);
    expect(of("max", sine, 0.00012, 0.00123)).toBeCloseTo(2 + 10 * sin(2 * PI * 50 * 0.00123), 3);
    expect(of("peak_time", { ...sine, shift: 1 }, 1.01, 1.03)).toBeCloseTo(1.025, 12);
  });

  it("has no step response, and nothing outside its times", () => {
    for (const name of ["rise_time", "overshoot", "settling_time"]) expect(of(name, sine)).toBeNaN();
    for (const { name } of MEASUREMENTS) expect(of(name, sine, 1, 2)).toBeNaN();
  });
});

it("weighs uneven samples by their time, and leaves out gaps", () => {
  const signal = signalOf(Float64Array.of(0, 1, 1, 4, 5, 6, 7), Float64Array.of(8, 8, 0, 0, NaN, 2, 2));
  expect([of("mean", signal), of("rms", signal), of("max", signal)]).toEqual([2, sqrt(68 / 5), 8]);
});

it("measures a single instant and a single sample", () => {
  const one = signalOf(Float64Array.of(3), Float64Array.of(-2));
  expect(["mean", "rms", "max", "frequency", "thd"].map((name) => of(name, one))).toEqual([-2, 2, -2, NaN, NaN]);
  expect(
    of(
      "min",
      sampled((t) => t, 1, 4),
      0.3,
      0.3,
    ),
  ).toBeCloseTo(0.3, 15);
});

describe("frequency", () => {
  it("is found off the sample grid, under ripple and despite a spike", () => {
    const wave = (t) => sin(2 * PI * 49.3 * t + 1);
    expect(of("frequency", sampled(wave, 0.11, 1100))).toBeCloseTo(49.3, 4);
    expect(
      of(
        "frequency",
        sampled((t) => wave(t) + 0.08 * sin(2 * PI * 2465 * t), 0.2, 20_000),
      ),
    ).toBeCloseTo(49.3, 3);
    expect(
      of(
        "frequency",
        sampled((t, step) => (step === 1340 ? 3 : wave(t)), 0.2, 2000),
      ),
    ).toBeCloseTo(49.3, 3);
  });

  it("is that of narrow pulses, and of nothing for a constant or less than a cycle", () => {
    expect(
      of(
        "frequency",
        sampled((_, step) => Number(step % 100 < 3), 1, 1000),
      ),
    ).toBeCloseTo(10, 9);
    expect(
      of(
        "frequency",
        sampled(() => 0.1, 1, 1000),
      ),
    ).toBeNaN();
    expect(
      of(
        "frequency",
        sampled((t) => sin(4 * t), 1, 1000),
      ),
    ).toBeNaN();
  });
});

describe("step responses", () => {
  it("of a lag rise in τ ln 9 and settle in τ ln 50", () => {
    const lag = sampled((t) => 5 - 3 * exp(-t / 0.1), 3, 30_000);
    expect(of("rise_time", lag)).toBeCloseTo(0.1 * log(9), 7);
    expect(of("settling_time", lag)).toBeCloseTo(0.1 * log(50), 7);
    expect(of("overshoot", lag)).toBe(0);
  });

  // The peak falls between samples 1e-3 apart, which costs at most 100 (1e-3)²/8 = 1e-5 percent.
  it.each([0.2, 0.5, 0.8])("of second order with damping %d overshoot by exp(-πζ/√(1-ζ²)), up or down", (damping) => {
    const damped = sqrt(1 - damping ** 2);
    const response = (t) => 1 - exp(-damping * t) * (cos(damped * t) + (damping / damped) * sin(damped * t));
    const expected = 100 * exp((-PI * damping) / damped);
    expect(of("overshoot", sampled(response, 100, 100_000))).toBeCloseTo(expected, 4);
    expect(
      of(
        "overshoot",
        sampled((t) => 7 - 2 * response(t), 100, 100_000),
      ),
    ).toBeCloseTo(expected, 4);
    expect(of("peak_time", sampled(response, 100, 100_000))).toBeCloseTo(PI / damped, 2);
  });

  it("that are still moving have no settling time", () => {
    expect(
      of(
        "settling_time",
        sampled((t) => t, 1, 100),
      ),
    ).toBeNaN();
  });
});

describe("harmonics", () => {
  it("of a square wave are 4/πn at odd orders", () => {
    // Each edge passes through 0 on a sample; 4000 samples a period leave (49π/4000)²/3 = 5e-4 of order 49.
    const square = sampled((_, step) => (step % 2000 ? (step % 4000 < 2000 ? 1 : -1) : 0), 0.1, 20_000);
    const { fundamental, periods, amplitudes, phases, distortion } = harmonicsOf(SignalInterval.of(square));
    expect([fundamental, periods, phases[1]]).toEqual([near(50, 9), 5, near(-90, 6)]);
    expect(amplitudes).toEqual(Array.from({ length: 51 }, (_, n) => near(n % 2 ? 4 / (PI * n) : 0, 4)));
    const odd = Array.from({ length: 24 }, (_, k) => 1 / (2 * k + 3));
    expect(distortion).toBeCloseTo(100 * Math.hypot(...odd), 2);
  });

  it("come from whole periods, when neither the stretch nor the period fits the samples", () => {
    const angle = (t) => 2 * PI * 59.7 * t;
    const wave = sampled(
      (t) => 1 + 100 * cos(angle(t) + 0.5) + 4 * cos(5 * angle(t) - 1) + 3 * cos(7 * angle(t)),
      0.093,
      1860,
    );
    const { periods, amplitudes, phases, distortion } = harmonicsOf(SignalInterval.of(wave));
    expect([periods, amplitudes[0], amplitudes[1], amplitudes[5], distortion]).toEqual([
      5,
      near(1, 2),
      near(100, 2),
      near(4, 2),
      near(5, 2),
    ]);
    expect([phases[1], phases[5]]).toEqual([near((0.5 * 180) / PI, 1), near(-180 / PI, 1)]);
  });

  it("of a PWM voltage are those of its reference, not of its carrier", () => {
    const carrier = (t) => 4 * Math.abs(((t * 1950) % 1) - 0.5) - 1;
    const pwm = sampled((t) => Math.sign(0.9 * sin(2 * PI * 50 * t) - carrier(t)), 0.11, 110_000);
    const { fundamental, amplitudes } = harmonicsOf(SignalInterval.of(pwm));
    expect([fundamental, amplitudes[1]]).toEqual([near(50, 1), near(0.9, 2)]);
  });

  const carrierAt = (f) => (t) => 4 * Math.abs(((t * f) % 1) - 0.5) - 1;

  // Ripple that is no harmonic leaks into a window of one period by its share over π times its order: 2e-4 rad here.
  it.each([
    [50, 2, 5000],
    [49.3, 2.6, 4321],
    [60, 1.5, 3000],
    [16.7, 12.4, 1010],
    [400, 3.3, 20_000],
  ])(
    "of a current of %d Hz over %d periods are not misled by its start or by ripple at %d Hz",
    (f, periods, ripple) => {
      const start = (t) => 0.8 * exp(-100 * f * t);
      const current = (t) =>
        10 * sin(2 * PI * f * t - 0.06) + 0.2 * sin(10 * PI * f * t) + 0.5 * carrierAt(ripple)(t) + start(t);
      const wave = sampled(current, periods / f, 40_000);
      const { fundamental, amplitudes } = harmonicsOf(SignalInterval.of(wave));
      expect([fundamental / f, amplitudes[1], amplitudes[5]]).toEqual([near(1, 3.5), near(10, 1.5), near(0.2, 1.5)]);
      expect(of("frequency", wave) / f).toBeCloseTo(1, 3.5);
    },
  );

  it.each([0.05, 0.3, 0.7])("of a PWM voltage with an index of %d, whose carrier is the strongest line", (index) => {
    const pwm = sampled((t) => Math.sign(index * sin(2 * PI * 60 * t) - carrierAt(2400)(t)), 0.06, 600_000);
    const { fundamental, amplitudes } = harmonicsOf(SignalInterval.of(pwm));
    expect([fundamental, amplitudes[1]]).toEqual([near(60, 1), near(index, 2)]);
  });

  it.each([
    ["a stronger third harmonic", 50, (t) => 0.4 * sin(100 * PI * t) + sin(300 * PI * t)],
    ["a slow swing", 50, (t) => sin(100 * PI * t) + 0.3 * sin(10 * PI * t)],
    ["a decaying offset", 50, (t) => cos(100 * PI * t) - exp(-t / 0.05)],
    ["a decaying offset", 1000, (t) => cos(2000 * PI * t) - exp(-t / 0.05)],
    ["noise", 1000, (t, step) => sin(2000 * PI * t) + (((step * step * 7919) % 10_007) / 10_007 - 0.5)],
  ])("under %s have their fundamental at %i Hz", (_, expected, wave) => {
    expect(harmonicsOf(SignalInterval.of(sampled(wave, 0.4, 20_000))).fundamental / expected).toBeCloseTo(1, 3);
  });

  it("end below half the sample rate, and need a whole period", () => {
    const coarse = SignalInterval.of(sampled((t) => sin(2 * PI * 50 * t), 0.1, 100));
    expect(harmonicsOf(coarse).amplitudes).toHaveLength(10);
    expect(harmonicsOf(coarse, 5)).toBeUndefined();
  });
});

describe("the spectrum", () => {
  const wave = sampled((t) => 3 + 2 * sin(2 * PI * 50 * t) + 0.5 * cos(2 * PI * 1490 * t), 0.1, 300);

  it("gives exact lines for any number of samples, up to half their rate", () => {
    const { frequency, amplitude } = spectrumOf(SignalInterval.of(wave), "rectangular");
    expect([frequency.length, frequency[5]]).toEqual([151, near(50, 9)]);
    expect([...amplitude]).toEqual([...amplitude.keys()].map((k) => near({ 0: 3, 5: 2, 149: 0.5 }[k] ?? 0, 9)));
  });

  it("keeps the mean out of the Hann window's lowest lines", () => {
    const { amplitude } = spectrumOf(SignalInterval.of(wave), "hann");
    expect([...amplitude.subarray(0, 7)]).toEqual([3, 0, 0, 0, 1, 2, 1].map((value) => near(value, 9)));
  });

  it("reads a line between two bins to 0.01 dB with the flat-top window, also when it averages samples", () => {
    const between = SignalInterval.of(sampled((t) => sin(2 * PI * 205 * t), 0.1, 2000));
    for (const points of [undefined, 100]) {
      const peak = Math.max(...spectrumOf(between, "flat-top", points).amplitude);
      expect(Math.abs(20 * Math.log10(peak))).toBeLessThan(points ? 0.05 : 0.01);
    }
  });
});

it("finds a measurement however its words are joined", () => {
  expect(["RiseTime", "rise-time", "constructor"].map((name) => findMeasurement(name)?.name)).toEqual([
    "rise_time",
    "rise_time",
    undefined,
  ]);
});
