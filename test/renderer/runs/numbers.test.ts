import fc from "fast-check";
import { expect, test } from "vitest";
import { asSeconds, readSeconds, showNumber, showSeconds, withSeconds } from "../../../renderer/runs/numbers.ts";

test.each([
  ["1e-5", 1e-5],
  ["1.E-5", 1e-5],
  ["5.D-6", 5e-6],
  [".5", 0.5],
  ["0,02", 0.02],
  [" 20 ms ", 0.02],
  ["50us", 5e-5],
  ["50 µs", 5e-5],
  ["3 s", 3],
])("%s is %d seconds", (text, seconds) => expect(readSeconds(text)).toBe(seconds));

test.each(["", "0", "-1", "1e999", "1e", "fast", "1 2", "1 km"])("%j is no time", (text) => {
  expect(readSeconds(text)).toBeUndefined();
});

test("a time is shown in the handiest unit", () => {
  expect([2, 0.5, 0.02, 1e-4, 5e-8].map(showSeconds)).toEqual(["2 s", "0.5 s", "20 ms", "100 µs", "50 ns"]);
});

test("a time of up to 15 digits reads back as the same number", () => {
  const times = fc.double({ min: 1e-15, max: 1e9, noNaN: true }).map((seconds) => Number(seconds.toPrecision(15)));
  fc.assert(
    fc.property(times, (seconds) => readSeconds(showSeconds(seconds)) === seconds),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["t > 50 ms AND t < 1.5s", "t > 0.05 AND t < 1.5"],
  ["10us:1e2 µs:5", "0.00001:0.0001:5"],
  ["1,5 ms", "1,0.005"],
  ["x2ms + 2*sin(t) + 3 sqrt(2) + k1 s", "x2ms + 2*sin(t) + 3 sqrt(2) + k1 s"],
])("the times in %s are written in seconds", (text, expected) => expect(withSeconds(text)).toBe(expected));

test("a field of one value takes a decimal comma, but only with a unit", () => {
  expect(["0,5 ms", "0 ms", "2,5", "tau"].map(asSeconds)).toEqual(["0.0005", "0", "2,5", "tau"]);
});

test("a number without a unit has no prefix", () => {
  expect([9.99e-4, 9.99e-6, 12500, -1e20].map((value) => showNumber(value, 5))).toEqual([
    "0.000999",
    "9.99e-6",
    "12500",
    "-1e20",
  ]);
});
