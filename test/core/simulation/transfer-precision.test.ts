// Random stable transfer functions against their difference equation in exact arithmetic.
import { describe, expect, test } from "vitest";
import {
  errorOf,
  exact,
  exactCosine,
  exactResponse,
  product,
  stablePolynomial,
  written,
} from "./reference/exact-filter.ts";
import { attempt, run } from "./run-model.ts";

/** The promise is 1e-6 of full scale. */
const TOLERANCE = 1e-7;
const RUNS = Math.ceil(Number(process.env.PROPERTY_RUNS ?? 150) / 150);
const [h, steps] = [1e-6, Number(process.env.FILTER_STEPS ?? 2000)];
const slowest = 2 / (steps * h);
const seedsOf = (orders) => orders.flatMap((order) => Array.from({ length: RUNS }, (_, k) => [order, 100 * k + order]));
const SYSTEMS = seedsOf([2, 3, 4, 7, 10]);

function systemOf(order, seed, zeros = seed % 3 === 1 ? order : seed % order, spread = 10) {
  const sides = [
    stablePolynomial(seed + 50, zeros, slowest, spread * slowest),
    stablePolynomial(seed, order, slowest, spread * slowest),
  ];
  return { sides: () => sides, ratio: sides.map((side) => written(side)).join(" / "), h, steps };
}

const AT_REST = "VAR u, y HISTORY u {dflt: 0}, y {dflt: 0}";
const outputOf = (body) => run(body, { dt: h, tmax: steps * h, record: ["y"] }).y;
const from = (n) => `(t > ${(n - 0.5) * h})`;
const stepAt = (start) => (n) => exact(Number(n >= start));

function expectExact(body, system, more, tolerance = TOLERANCE) {
  expect(errorOf(outputOf(body), exactResponse({ ...system, ...more }))).toBeLessThan(tolerance);
}

describe.each(SYSTEMS)("order %i, seed %i, at 1 us", (order, seed) => {
  const system = systemOf(order, seed);
  const lowPass = systemOf(order, seed, seed % 2);

  test("standing free, also with a jump at the first step", () => {
    for (const start of [0, 20]) {
      const body = `${AT_REST} EXEC u := ${from(start)} laplace(y/u) := ${system.ratio} ENDEXEC`;
      expectExact(body, system, { input: stepAt(start) });
    }
  });

  test("as a diffeq of an expression, and with coefficients that only the run knows", () => {
    const poles = systemOf(order, seed, 0);
    const terms = written(poles.sides()[1], "D").slice(1, -1);
    expectExact(`${AT_REST} EXEC cdiffeq(${terms})|y := 1*${from(5)} ENDEXEC`, poles, { input: stepAt(5) });
    const ratio = system.ratio.replaceAll(")|", ")*one|");
    for (const keyword of ["laplace", "claplace"]) {
      const body = `${AT_REST} VAR one EXEC one := 1 u := ${from(5)} ${keyword}(y/u) := ${ratio} ENDEXEC`;
      expectExact(body, system, { input: stepAt(5) });
    }
  });

  test.each(["", "ITERATE"])("in a loop of COMBINE %s", (how) => {
    const body = `${AT_REST} EXEC COMBINE ${how} AS g u := sum(1| - 0.05|y) laplace(y/u) := ${system.ratio} ENDCOMBINE ENDEXEC`;
    expectExact(body, system, { input: stepAt(0), feedback: 0.05, solvesFirst: true });
  });

  test.each(["", "COMBINE", "COMBINE ITERATE"])("at its limits, without winding up: %s", (how) => {
    const half = steps / 2;
    const filter = `laplace(y/u) {dmin: -0.01, dmax: 0.02} := ${lowPass.ratio}`;
    const equations = how ? `${how} AS g u := sum(r| - 0.5|y) ${filter} ENDCOMBINE` : `u := r ${filter}`;
    const body = `${AT_REST} VAR r EXEC r := ${from(5)}*(3 - 5*${from(half)}) ${equations} ENDEXEC`;
    const input = (n) => exact(n < 5 ? 0 : n < half ? 3 : -2);
    expectExact(body, lowPass, { input, limits: [-0.01, 0.02], feedback: how ? 0.5 : 0, solvesFirst: !!how });
  });

  test.each([false, true])("from a history that is a wave; in COMBINE: %s", (solvesFirst) => {
    const w = 3 * slowest;
    const [input, pastY] = [exactCosine(w, h, 0.3), exactCosine(w, h, -Math.PI / 2)];
    const filter = `laplace(y/u) := ${system.ratio}`;
    const body = `VAR u, y HISTORY u {dflt: cos(${w}*t + 0.3)}, y {dflt: sin(${w}*t)}
      EXEC u := cos(${w}*t + 0.3) ${solvesFirst ? `COMBINE AS g ${filter} ENDCOMBINE` : filter} ENDEXEC`;
    expectExact(body, system, { input, pastU: input, pastY, solvesFirst });
  });

  test("from a steady history, which it keeps", () => {
    const body = `VAR u, y HISTORY y {dflt: 2.1} EXEC u := 2.1 laplace(y/u) := ${system.ratio} ENDEXEC`;
    expect(errorOf(outputOf(body), new Array(steps + 1).fill(2.1))).toBeLessThan(1e-9);
  });

  test("with its output assigned, or its statement left out, for a while", () => {
    for (const length of [1, order - 1, 40]) {
      const during = `${from(600)} AND NOT ${from(600 + length)}`;
      const holds = (n) => n >= 600 && n < 600 + length;
      const filter = `laplace(y/u) := ${lowPass.ratio}`;
      const assigned = `${AT_REST} EXEC u := ${from(5)} ${filter} IF ${during} THEN y := 0.25 ENDIF ENDEXEC`;
      expectExact(assigned, lowPass, { input: stepAt(5), force: (n) => (holds(n) ? exact(0.25) : undefined) });
      const skipped = `${AT_REST} EXEC u := ${from(5)} IF NOT (${during}) THEN ${filter} ENDIF ENDEXEC`;
      expectExact(skipped, lowPass, { input: stepAt(5), force: (n, last) => (holds(n) ? last : undefined) });
    }
  });

  test("with coefficients that change", () => {
    const [first, second] = [lowPass.sides(), systemOf(order, seed + 7, seed % 2).sides()];
    const ratio = first.map((side, k) => written(side.map((value, j) => `(1 - b)*${value} + b*${second[k][j]}`)));
    const body = `${AT_REST} VAR b EXEC b := ${from(600)} u := ${from(5)} laplace(y/u) := ${ratio.join(" / ")} ENDEXEC`;
    expectExact(body, lowPass, { input: stepAt(5), sides: (n) => (n < 600 ? first : second) }, 1e-6);
  });

  test("with poles from far slower to far faster than the step", () => {
    for (const [least, most] of [
      [slowest, 1e9],
      [1e7, 1e9],
    ]) {
      const sides = [[1], stablePolynomial(seed, order, least, most)];
      const body = `${AT_REST} EXEC u := ${from(5)} laplace(y/u) := 1|s0 / ${written(sides[1])} ENDEXEC`;
      expectExact(body, { sides: () => sides, h, steps }, { input: stepAt(5) });
    }
  });
});

test.each([2, 3, 4, 5])("a zfun with %i poles near 1 gives what its coefficients, as doubles, mean", (order) => {
  const distance = 2 ** -Math.floor(48 / order);
  const sides = [[distance ** order], product(new Array(order).fill([1, distance - 1]))];
  const body = `${AT_REST} EXEC u := ${from(5)} zfun(y/u) := ${sides.map((side) => written(side, "z")).join(" / ")} ENDEXEC`;
  expectExact(body, { sides: () => sides, steps }, { input: stepAt(5) }, 1e-10);
});

test.each([0, 10])("order 10 with %i zeros and poles far apart takes a change of all its time constants", (zeros) => {
  const first = systemOf(10, 10, zeros, 100).sides();
  const second = first.map((side) => side.map((value, k) => value * 2 ** k));
  const ratio = first.map((side) => written(side.map((value, k) => `${value}*g**${k}`))).join(" / ");
  const body = `${AT_REST} VAR g EXEC g := 1 + ${from(600)} u := ${from(5)} laplace(y/u) := ${ratio} ENDEXEC`;
  expectExact(body, { sides: (n) => (n < 600 ? first : second), h, steps }, { input: stepAt(5) }, 1e-6);
});

test("at a limit, many zeros ask for derivatives of a wave that its samples cannot tell, and a warning says so", () => {
  const wave = exactCosine(400, h, -Math.PI / 2);
  const outcomes = [2, 10].map((zeros) => {
    const sides = [stablePolynomial(15, zeros, 3000, 9000), stablePolynomial(10, 10, 2000, 9000)];
    const ratio = sides.map((side) => written(side)).join(" / ");
    const body = `${AT_REST} EXEC u := sin(400*t) laplace(y/u) {dmin: -0.01, dmax: 0.01} := ${ratio} ENDEXEC`;
    const { values, warnings } = attempt(body, { dt: h, tmax: 0.01 });
    if (warnings.some(({ code }) => code === "transfer-unsure")) return "unsure";
    return (
      errorOf(values.y, exactResponse({ sides: () => sides, h, steps: 10000, input: wave, limits: [-0.01, 0.01] })) <
      1e-6
    );
  });
  expect(outcomes).toEqual([true, "unsure"]);
});
