import { describe, expect, test } from "vitest";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { errorOf, product, stablePolynomial, written } from "./reference/exact-filter.ts";
import { attempt, expectClose, faultOf, run } from "./run-model.ts";

const lags = (order, time) => product(new Array(order).fill([1, time]));

/** The step response of 1/(1 + s)^order. */
function erlang(order, t) {
  let [sum, term] = [0, 1];
  for (let k = 0; k < order; term *= t / ++k) sum += term;
  return 1 - Math.exp(-t) * sum;
}

test.each([2, 10])("order %i follows its closed form for a million steps of 1 us", (order) => {
  const body = `VAR u, y HISTORY y {dflt: 0} EXEC u := 1 laplace(y/u) := 1|s0 / ${written(lags(order, 0.1))} ENDEXEC`;
  const { y } = run(body, { dt: 1e-6, tmax: 1, every: 1e5 });
  // From rest at -h and 0, the response begins half a step early for each order but one.
  const expected = y.map((_, k) => erlang(order, k + ((order - 1) * 1e-5) / 2));
  expectClose(y, expected, 1e-9);
});

test("a TACS block of order 6 follows its closed form", () => {
  const fields = lags(6, 0.01).map((value) => value.toExponential(2).toUpperCase().padStart(10));
  const text = [
    "BEGIN NEW DATA CASE",
    "   1.E-6      .1",
    "   10000   10000",
    "TACS STAND ALONE",
    " 6Y       +U",
    "        1.",
  ]
    .concat(fields.join(""), "11U               1.", "33Y", "BLANK TACS", "BLANK PLOT", "BEGIN NEW DATA CASE", "BLANK")
    .join("\n");
  const { time, columns } = simulate({ path: "lags.atp", text, every: 10000 });
  // TACS starts its sources within the first step.
  expectClose(
    [...columns[0]],
    Array.from(time, (t) => erlang(6, 100 * t)),
    1e-4,
  );
});

test("a TACS block of order 7 stays in the steady state that it starts from", () => {
  const [numerator, denominator] = [lags(3, 0.001), lags(7, 0.01)].map((side) =>
    side.map((value) => value.toExponential(2).toUpperCase().padStart(10)).join(""),
  );
  const source = "14U               1.       20.       30.".padEnd(67).concat("-1.");
  const cards = [
    "   1.E-6      .1",
    "    1000    1000",
    "TACS STAND ALONE",
    " 7Y       +U",
    numerator,
    denominator,
    source,
    "33Y",
  ];
  const text = ["BEGIN NEW DATA CASE", ...cards, "BLANK TACS", "BLANK PLOT", "BEGIN NEW DATA CASE", "BLANK"].join("\n");
  const { time, columns } = simulate({ path: "wave.atp", text, every: 1000 });
  const w = 40 * Math.PI;
  const gain = Math.hypot(1, 0.001 * w) ** 3 / Math.hypot(1, 0.01 * w) ** 7;
  const phase = Math.PI / 6 + 3 * Math.atan(0.001 * w) - 7 * Math.atan(0.01 * w);
  // The trapezoidal rule shifts a frequency by (wh)²/12, which is 1e-9.
  expectClose(
    [...columns[0]],
    Array.from(time, (t) => gain * Math.cos(w * t + phase)),
    1e-8,
  );
});

describe.each([2, 3, 6])("order %i, when its step changes", (order) => {
  const [numerator, denominator] = [stablePolynomial(1, order - 1, 2, 9), stablePolynomial(order, order, 2, 9)];
  const filter = `MODEL f INPUT u VAR y, x[1..${order}], d[1..${order}], z OUTPUT y, z
    HISTORY y {dflt: 0}, u {dflt: 0}, integral(d[1..${order}]) {dflt: 0}
    EXEC laplace(y/u) := ${written(numerator)} / ${written(denominator)}
      COMBINE AS states
        ${denominator
          .slice(1)
          .map((_, k) => `x[${k + 1}] := integral(d[${k + 1}])`)
          .join(" ")}
        ${denominator
          .slice(2)
          .map((_, k) => `d[${k + 1}] := sum(1|x[${k + 2}])`)
          .join(" ")}
        d[${order}] := sum(${1 / denominator[order]}|u ${denominator
          .slice(0, -1)
          .map((a, k) => `- ${a / denominator[order]}|x[${k + 1}]`)
          .join(" ")})
        z := sum(${numerator.map((b, k) => `${b}|x[${k + 1}]`).join(" + ")})
      ENDCOMBINE
    ENDEXEC ENDMODEL`;
  const use = (more = "") => `USE f AS a INPUT u := sin(5*t) ${more} OUTPUT y := y, z := z ENDUSE`;

  test.each([
    ["by TIMESTEP MAX", use("TIMESTEP MAX: 0.01 - 0.0099*(t > 1 AND t < 1.5)")],
    ["by TIMESTEP MIN, at every call", use("TIMESTEP MIN: 0.03*(1 + sin(40*t))")],
    ["by a pause", `IF t < 1 OR t > 1.3 THEN ${use()} ENDIF`],
  ])("%s, is the trapezoidal rule on its states", (_, statement) => {
    const quiet = statement.replace("sin(5*t)", "sin(5*t)*(t > 0.1)");
    const { y, z } = run(`VAR y, z ${filter} EXEC ${quiet} ENDEXEC`, { dt: 0.01, tmax: 3 });
    expect(errorOf(y, z)).toBeLessThan(1e-10);
  });
});

test("each element of an array has a filter of its own, and a second execution in a step changes nothing", () => {
  const loop = `FOR k := 1 TO 40 DO u[k] := k claplace(y[k]/u[k]) := 1|s0 / ${written(lags(3, 0.01))} ENDFOR`;
  const body = `VAR u[1..40], y[1..40] HISTORY y[1..40] {dflt: 0} EXEC FOR again := 1 TO 2 DO ${loop} ENDFOR ENDEXEC`;
  const values = run(body, { dt: 1e-5, tmax: 0.02, record: ["y[1]", "y[37]"] });
  expectClose([values["y[1]"].at(-1), values["y[37]"].at(-1) / 37], [erlang(3, 2.001), erlang(3, 2.001)], 1e-6);
});

test("absent powers lower the order, and a vanishing weight is refused", () => {
  const response = (ratio) =>
    `DATA z {dflt: 0} VAR u, y, k HISTORY y {dflt: 0} EXEC u := t k := 1 laplace(y/u) := ${ratio} ENDEXEC`;
  for (const more of ["z*k|s2", "z*k|s2 + z|s3"]) {
    expectClose(run(response(`1|s0 / (1|s0 + 2|s1 + ${more})`)).y, run(response("1|s0 / (1|s0 + 2|s1)")).y);
    expectClose(run(response(`3|s0 / (1|s0 + ${more})`)).y, [0, 3, 6, 9, 12]);
  }
  expect(faultOf(response("1|s0 / (1|s0 + 1|s60)"), { dt: 1e-6, tmax: 1e-5 }).code).toBe("singular-transfer");
});

describe("far taps of a zfun", () => {
  test("read the history, then the samples, for each element", () => {
    const body = `VAR u[1..20], y[1..20] HISTORY u[1..20] {dflt: -t}, y[1..20] {dflt: 0} EXEC FOR k := 1 TO 20 DO
      u[k] := k*t zfun(y[k]/u[k]) := (2|z-1 - 1|z-30 + k|z-100) / 1|z0 ENDFOR ENDEXEC`;
    const u = (n) => (n < 0 ? -n : 7 * n);
    const y = run(body, { tmax: 350 })["y[7]"];
    expect(y).toEqual(y.map((_, n) => (n === 0 ? 0 : 2 * u(n - 1) - u(n - 30) + 7 * u(n - 100))));
  });

  test("feed back, and are flattened by a limit", () => {
    const body =
      "VAR u, y HISTORY y {dflt: 0} EXEC u := 1 - 2*(t > 100) zfun(y/u) {dmax: 2.5} := 1|z0 / (1|z0 - 1|z-40) ENDEXEC";
    const { y } = run(body, { tmax: 200 });
    expect([1, 40, 41, 81, 100, 101, 140, 141].map((n) => y[n])).toEqual([1, 1, 2, 2.5, 2.5, 1.5, 1.5, 0.5]);
  });
});

describe("warnings", () => {
  const codes = (body, request) =>
    attempt(body, request)
      .warnings.map(({ code }) => code)
      .filter((code) => /transfer|sample/.test(code));
  const fourth = (time) => `DATA T1 {dflt: 0.1} VAR u, y HISTORY y {dflt: 0} EXEC u := 1
    laplace(y/u) := 1|s0 / (1|s0 + 4*${time}|s1 + 6*${time}*${time}|s2 + 0.004|s3 + 0.0001|s4) ENDEXEC`;

  test.each(["0.1", "T1"])("tell once where ATP would lose its digits, with a time constant of %s", (time) => {
    expect(codes(fourth(time), { dt: 1e-5, tmax: 1e-4 })).toEqual(["atp-transfer-digits"]);
    expect(codes(fourth(time), { dt: 1e-2, tmax: 0.1 })).toEqual([]);
  });

  test("come from the checker too, which assumes a common step", () => {
    const { diagnostics } = analyse({ path: "m.mod", text: `MODEL m ${fourth("0.1")} ENDMODEL` });
    expect(diagnostics[0]).toMatchObject({ code: "atp-transfer-digits", range: { start: { line: 2 } } });
  });

  test("tell of a zfun whose coefficients cannot hold its poles", () => {
    const body = (pole) =>
      `VAR u, y HISTORY y {dflt: 0} EXEC u := 1 zfun(y/u) := 1|z0 / ${written(product(new Array(4).fill([1, -pole])), "z")} ENDEXEC`;
    expect([0.9999, 0.9].map((pole) => codes(body(pole), { dt: 1e-5, tmax: 0 }))).toEqual([["transfer-digits"], []]);
  });

  test.each([2, 4])("tell of a reset that is too short for order %i", (order) => {
    const reset = (
      steps,
    ) => `VAR u, y HISTORY y {dflt: 0} EXEC u := 1 laplace(y/u) := 1|s0 / ${written(lags(order, 20))}
      IF t >= 30 AND t < ${30 + steps} THEN y := 0 ENDIF ENDEXEC`;
    const found = [1, order - 1, order, 9].map((steps) => codes(reset(steps), { tmax: 50 }));
    expect(found).toEqual([["transfer-jolted"], ["transfer-jolted"], [], []]);
  });

  test("tell of a lag that will ring, and of a zfun that samples more slowly than it asks", () => {
    const lag = (time, start) =>
      `VAR u, y HISTORY y {dflt: ${start}} EXEC u := 1 laplace(y/u) := 2|s0 / (1|s0 + ${time}|s1) ENDEXEC`;
    expect([lag(1e-3, 0), lag(1e-3, 2), lag(0.2, 0), lag(0, 0)].map((body) => codes(body))).toEqual([
      ["transfer-rings"],
      [],
      [],
      [],
    ]);
    const sampled = (period) =>
      `TIMESTEP MIN: ${period} VAR u, y HISTORY y {dflt: 0} EXEC u := t zfun(y/u) := 1|z-1 / 1|z0 ENDEXEC`;
    expect([2.5, 2, 0.5].map((period) => codes(sampled(period)))).toEqual([["sample-rate"], [], []]);
  });

  test("tell of an input that jumps from its history at a first step that is not solved, if it matters", () => {
    const filter = (history, ratio) =>
      `VAR u, y HISTORY y {dflt: 0} ${history} EXEC u := 1 laplace(y/u) := ${ratio} ENDEXEC`;
    const notch = "(1|s0 + 1|s2) / (1|s0 + 1|s1 + 1|s2)";
    const highPass = `1|s4 / ${written(lags(4, 1))}`;
    const jolts = (history, ratio, dt = 1e-3) =>
      codes(filter(history, ratio), { dt, tmax: dt }).includes("transfer-jolted");
    expect([jolts("u {dflt: 0}", notch), jolts("u {dflt: 1.000001}", highPass)]).toEqual([true, true]);
    const harmless = [
      jolts("u {dflt: 1}", notch),
      jolts("", notch),
      jolts("u {dflt: 1.000001}", notch),
      jolts("u {dflt: 0}", notch, 1),
    ];
    expect(harmless).not.toContain(true);
  });
});
