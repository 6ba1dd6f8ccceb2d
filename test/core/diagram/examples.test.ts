import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { harmonicsOf } from "../../../core/waveforms/harmonics.ts";
import { signalOf } from "../../../core/waveforms/signal.ts";
import { SignalInterval } from "../../../core/waveforms/signal-interval.ts";
import { readLayout } from "../../../renderer/scope/layout.ts";
import { overlaps } from "./overlaps.ts";
import { cleanText, samples, worst } from "./sketch.ts";

const FOLDER = "assets/examples";
const read = (name) => readFileSync(`${FOLDER}/${name}`, "utf8");
const files = readdirSync(FOLDER).filter((name) => name.endsWith(".mod"));
const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const at = (result, name, time) => result[name][result.t.findIndex((t) => t >= time - 1e-12)];

describe.each(files)("%s", (file) => {
  test("is listed, tidy, and what today's generator writes (refresh it with -u)", async () => {
    const { drawing } = openDrawing(read(file));
    expect(JSON.parse(read("index.json")).map((entry) => entry.file)).toContain(file);
    cleanText(drawing);
    const plotted = readLayout(drawing.scope).plots.flatMap(({ traces }) => traces.map(({ name }) => name));
    expect(plotted.sort()).toEqual(
      generate(drawing)
        .probes.flatMap(({ paths }) => paths)
        .sort(),
    );
    expect(overlaps(drawing)).toEqual([]);
    expect(generate(drawing).instance([]).delays.size).toBe(/relay|pwm/.test(file) ? 1 : 0);
    await expect(saveDrawing(drawing)).toMatchFileSnapshot(`../../../${FOLDER}/${file}`);
  });
});

test("the PI loop follows its step as a lag of 50 ms", () => {
  // The trapezoidal rule sees a step as a ramp over one step, which puts it half a step early.
  expect(worst(samples(read("pi-loop.mod")), "y", (t) => 1 - Math.exp(-20 * (t - 0.04995)), 0.05)).toBeLessThan(1e-6);
});

test("the servo reaches its angle within the amplifier's limit, and holds it against the load", () => {
  const result = samples(read("pid-servo.mod"), { alsoRecord: ["volts"] });
  expect([peak(result.volts), peak(result.angle) < 1.25]).toEqual([24, true]);
  expect(at(result, "angle", 0.59)).toBeCloseTo(1, 2);
  expect(result.angle.at(-1)).toBeCloseTo(1, 3);
  // The current that balances the load is torque/k.
  expect(result.current.at(-1)).toBeCloseTo(1, 2);
});

test("the excitation system starts at rest, meets its ceiling, and needs its stabiliser", () => {
  const result = samples(read("excitation-system.mod"), { alsoRecord: ["vr"] });
  expect(at(result, "vt", 0.49)).toBeCloseTo(1, 9);
  expect([peak(result.vr), result.vt.at(-1)]).toEqual([4, expect.closeTo(1.05, 3)]);
  expect(peak(samples(read("excitation-system.mod"), { data: { kf: "0" } }).vt)).toBeGreaterThan(
    peak(result.vt) + 0.01,
  );
});

test("the governor settles where its droop says", () => {
  const result = samples(read("turbine-governor.mod"));
  expect(at(result, "freq", 0.99)).toBeCloseTo(50, 9);
  // At first only inertia resists: 50·0.1/(2·5) Hz a second.
  expect((at(result, "freq", 1.01) - at(result, "freq", 1.03)) / 0.02).toBeCloseTo(0.5, 2);
  expect(result.freq.at(-1)).toBeCloseTo(50 * (1 - 0.1 / 21), 3);
});

test("the PLL answers the frequency step as a second-order loop", () => {
  const [decay, w] = [0.7 * 120, 120 * Math.sqrt(1 - 0.49)];
  const response = (t) => 52 - 2 * Math.exp(-decay * t) * (Math.cos(w * t) - (decay / w) * Math.sin(w * t));
  // The closed form takes sin(error) for the error, which at 0.05 rad is wrong by 4e-4 of the 2 Hz.
  expect(
    worst(samples(read("three-phase-pll.mod")), "freq", (t) => (t < 0.09999 ? 50 : response(t - 0.099975))),
  ).toBeLessThan(1e-3);
});

test("the relay trips on its curve, or at once for a heavy fault, and the breaker clears", () => {
  const tripTime = (result) => result.t[result.trip.indexOf(1)] - 0.1;
  const result = samples(read("overcurrent-relay.mod"));
  // The RMS meter takes up to a period to see the whole fault.
  const late = tripTime(result) - 0.014 / ((3200 / 600) ** 0.02 - 1);
  expect([late > 0, late < 0.02, result["iabc[1]"].at(-1), result.trip.at(-1)]).toEqual([true, true, 0, 1]);
  expect(tripTime(samples(read("overcurrent-relay.mod"), { data: { multiple: "20" } }))).toBeLessThan(0.02);
});

test("the PWM loop's harmonics are found as if 50 Hz had been typed", () => {
  const result = samples(read("pwm-current-control.mod"), { alsoRecord: ["v"] });
  for (const name of ["current", "v"]) {
    const interval = SignalInterval.of(signalOf(Float64Array.from(result.t), Float64Array.from(result[name])));
    const [found, typed] = [harmonicsOf(interval), harmonicsOf(interval, 50)];
    expect([found.fundamental, found.distortion / typed.distortion]).toEqual([
      expect.closeTo(50, 2),
      expect.closeTo(1, 1),
    ]);
  }
});

test("the PWM loop's current follows as a lag of its bandwidth, with the ripple of its switching", () => {
  const lag = Math.atan(50 / 800);
  const distance = worst(
    samples(read("pwm-current-control.mod")),
    "current",
    (t) => 10 * Math.cos(lag) * Math.sin(100 * Math.PI * t - lag),
    0.01,
  );
  // The ripple's peak is vdc/(4·l·f) = 0.5 A.
  expect([distance > 0.4, distance < 0.65]).toEqual([true, true]);
});
