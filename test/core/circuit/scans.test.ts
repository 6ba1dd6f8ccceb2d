import { describe, expect, it } from "vitest";
import { card, nodes, rlc, row, steady } from "./decks.ts";
import { expectSame, run } from "./run-deck.ts";

const ROUNDING = 1e-9;
const DEGREES = 180 / Math.PI;
const scan = (from, step, to, perDecade?, angleFrequency?) =>
  card([1, "FREQUENCY SCAN"], [25, from, 8], [33, step, 8], [41, to, 8], [56, perDecade], [57, angleFrequency, 8]);
const scanned = (request, parts = {}) =>
  run({
    dt: 1e-3,
    tmax: 0,
    requests: [request],
    branches: [rlc("A", "B", 0, 10), rlc("B", "", 5)],
    sources: [steady("A", 1, 50)],
    outputs: [nodes("B")],
    ...parts,
  });

describe("a frequency scan", () => {
  it.each([
    [scan(10, 20, 50), [10, 30, 50]],
    [scan(10, 20, 55), [10, 30, 50, 70]],
    [scan(0.1, 0.1, 0.3), [0.1, 0.2, 0.3]],
    [scan(1, 0, 30, "1"), [1, 10, 100]],
  ])("ends with the first frequency at or beyond the highest: %s", (request, frequencies) => {
    expectSame(scanned(request).time, frequencies, ROUNDING);
  });

  it("records angles and parts on request", () => {
    const { time, column } = scanned(scan(50, 50, 200), {
      sources: [steady("A", 1, 50, 30), "BOTH POLAR AND RECTANGULAR"],
    });
    const angles = time.map((f) => Math.PI / 6 - Math.atan2(0.02 * Math.PI * f, 5));
    const sizes = time.map((f) => 5 / Math.hypot(5, 0.02 * Math.PI * f));
    for (const [part, partOf] of [
      ["", (size) => size],
      [" angle", (_, k) => angles[k] * DEGREES],
      [" real", (size, k) => size * Math.cos(angles[k])],
      [" imag", (size, k) => size * Math.sin(angles[k])],
    ])
      expectSame(column(`v:B${part}`), sizes.map(partOf), ROUNDING);
  });

  it("turns the sources' angles with the frequency, if one is given for them", () => {
    const parts = {
      branches: [rlc("A", "B", 1), rlc("C", "B", 1)],
      sources: [steady("A", 1, 50), steady("C", 1, 50, 60)],
    };
    const sizes = (request) => scanned(request, parts).column("v:B");
    const half = (degrees) => Math.cos(degrees / DEGREES / 2);
    expectSame(sizes(scan(50, 50, 150)), [60, 60, 60].map(half), ROUNDING);
    expectSame(sizes(scan(50, 50, 150, undefined, 50)), [60, 120, 180].map(half), ROUNDING);
  });

  it("takes a complex Ti as it is", () => {
    // Next to nothing passes along the line, so each mode is its surge admittance y, and Y = Ti·diag(y)·Tiᵀ.
    const mode = (type, from, to, z) => [
      card([1, type], [3, from], [9, to], [27, 2, 6], [53, "-2 2"]),
      card([8, "1"], [9, z, 32]),
      row(26, [1e-9]),
      row(26, [1]),
      card([8, "1"], [9, 1e-4, 32]),
      row(26, [1e-9]),
      row(26, [1]),
    ];
    const ti = [row(12, [1, 0]), row(12, [0, 0]), row(12, [0.3, 1]), row(12, [0.4, 0])];
    const { column } = scanned(scan(50, 50, 50), {
      branches: [mode("-1", "A", "C", 100), mode("-2", "B", "D", 50), ti],
      sources: [steady("A", 1, 50), "RECTANGULAR OUTPUT VARIABLES"],
    });
    // With t = 0.3 + 0.4j and B open: v(B) = −t·y1/(t²·y1 + y2) = −t/(t² + 2), where t² + 2 = 1.93 + 0.24j.
    const size = 1.93 ** 2 + 0.24 ** 2;
    const expected = [-(0.3 * 1.93 + 0.4 * 0.24) / size, -(0.4 * 1.93 - 0.3 * 0.24) / size];
    expectSame([...column("v:B real"), ...column("v:B imag")], expected, 1e-8);
  });
});

it("a harmonic scan solves each source at its own frequency, with a resistance that varies", () => {
  const { time, column } = scanned(["POWER FREQUENCY, 50.,", "HARMONIC FREQUENCY SCAN"], {
    branches: [rlc("A", "", 10, 0, 0, "1")],
    sources: [
      steady("A", 10, 50),
      steady("A", 6, 250),
      steady("A", 8, 150),
      "BLANK SOURCE",
      card([1, "NEXT FREQUENCY FOR SERIES RLC"], [33, 250, 8]),
      rlc("A", "", 30),
    ],
    outputs: [],
  });
  expect(time).toEqual([50, 150, 250]);
  expectSame(column("i:A-TERRA"), [1, 0.4, 0.2], ROUNDING);
});
