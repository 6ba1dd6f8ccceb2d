import { expect, it } from "vitest";
import { computedSignal } from "../../../core/waveforms/computed-signal.ts";
import { differenceOf } from "../../../core/waveforms/derived-signal.ts";
import { formatEngineering, parseEngineering } from "../../../core/waveforms/engineering.ts";
import { SampleStore } from "../../../core/waveforms/sample-store.ts";
import { spellName } from "../../../core/waveforms/signal-names.ts";
import { waveformOf } from "./files.ts";
import { sampled } from "./signals.ts";

const NAMES = ["x", "w[2]", "pi.y", "v:A", "v:B", "i:A-B", "i:A-B#2", "DOD Trip", "max", "e3"];
const store = SampleStore.of(
  waveformOf(
    [0, 1, 2],
    NAMES.map((name, k) => [name, [k, k + 1, k + 2]]),
  ),
);
const compute = (text) => [
  ...computedSignal(text, (name) => store.signal(name), store.signal("x"))
    .update()
    .values.slice(),
];

it.each([
  ["2*X + t", [0, 3, 6]],
  ["w[2]*pi.y + 0*pi", [2, 6, 12]],
  ["v:B-v:A", [1, 1, 1]],
  ["v:A-x", [3, 3, 3]],
  ["i:A-B#2 - i:A-B", [1, 1, 1]],
  ['"DOD Trip" > 7.5', [0, 1, 1]],
  ["max(max, 9) + 1.e3", [1009, 1009, 1010]],
  ["x {min: 0.5 max: 1.5}", [0.5, 1, 1.5]],
  ["1/(x - 1)", [-1, NaN, 1]],
  ["integral(x) + INTEGRAL( x )", [0, 1, 4]],
  ["deriv(w[2])", [NaN, 1, 1]],
  ["t**2", [0, 1, 4]],
])("computes %s", (text, values) => expect(compute(text)).toEqual(values));

it("spells every name so that an expression finds it", () => {
  for (const [k, name] of NAMES.entries()) expect(compute(spellName(name))[0]).toBe(k);
});

it.each([
  ["x + nothing", '"nothing" is not known here.'],
  ["v:C", "There is no signal named v:C."],
  ["v:A-v:C", "There is no signal named v:C."],
  ['"a b"', "There is no signal named a b."],
  ["integral(x*x)", "integral and deriv take the name of one signal."],
  ["x +", /./],
  ["x x", /^(?!.*signal_\d)/],
])("refuses %s", (text, message) => expect(() => compute(text)).toThrow(message));

it("takes a difference across other times and a shift, and keeps up with a run", () => {
  const run = new SampleStore({ axis: "time", channels: [{ name: "y" }] });
  const difference = differenceOf(run.signal("y"), { ...sampled((t) => 10 * t, 2, 3), shift: 0.5 });
  run.append(Float64Array.of(0, 0, 1, 10));
  expect([...difference.update().values.slice()]).toEqual([NaN, expect.closeTo(5, 12)]);
  run.append(Float64Array.of(2, 20, 3, 30));
  expect([...difference.update().values.slice(2)]).toEqual([expect.closeTo(5, 12), NaN]);
});

it.each([
  [0.0015, "s", "1.5 ms"],
  [-230e3, "V", "−230 kV"],
  [999.9996, "Hz", "1 kHz"],
  [2e-5, "s", "20 µs"],
  [0, "A", "0 A"],
  [0.25, "", "0.25"],
  [47e3, "", "47000"],
  [9.99e-4, "", "0.000999"],
  [2e-5, "", "20e−6"],
  [0.5, "kV", "0.5 kV"],
  [1234.5, "%", "1234.5 %"],
  [3e-20, "A", "30e−21 A"],
])("writes %d %s as %s, and reads it back", (value, unit, text) => {
  expect(formatEngineering(value, unit)).toBe(text);
  expect(parseEngineering(text, unit)).toBe(Number(value.toPrecision(5)));
});

it("reads times as people type them", () => {
  const texts = ["20us", " -2,5 ms", "1e-3", ".5", "5m", "", "ms", "1 x", "1.2.3"];
  expect(texts.map((text) => parseEngineering(text, "s"))).toEqual([
    2e-5,
    -0.0025,
    0.001,
    0.5,
    0.005,
    ...Array(4).fill(undefined),
  ]);
});
