import { describe, expect, test } from "vitest";
import { blocksOf } from "../../../core/simulation/compile/tearing.ts";
import { expectClose, faultOf, run } from "./run-model.ts";

const solve = (variables, equations, how = "", request = {}) =>
  run(`VAR ${variables} EXEC COMBINE ${how} AS g ${equations} ENDCOMBINE ENDEXEC`, request);

describe.each(["", "ITERATE"])("COMBINE %s", (how) => {
  test.each([2, 4, 9])("solves %i equations that all depend on one another", (n) => {
    // x[i] = sum(a[i][j] x[j]) + b[i], with b chosen so that x[i] = i + t.
    const numbers = Array.from({ length: n }, (_, k) => k + 1);
    const a = (i, j) => ((7 * i + 3 * j * j + i * j) % 11) / 4 + 0.5;
    for (const varying of ["", "*(1 + 0*t)"]) {
      const equation = (i) => {
        const rest = `${i} + t - (${numbers.map((j) => `${a(i, j)}*(${j} + t)`).join(" + ")})`;
        return `x[${i}] := sum(${numbers.map((j) => `${a(i, j)}${varying}|x[${j}]`).join(" + ")} + (${rest})|)`;
      };
      const values = solve(`x[1..${n}]`, numbers.map(equation).join("\n"), how);
      for (const i of numbers)
        expectClose(
          values[`x[${i}]`],
          [0, 1, 2, 3, 4].map((t) => i + t),
          1e-9,
        );
    }
  });

  test("lets go of a limit that another one makes needless", () => {
    // Unlimited, b is the worse offender; but once a is held at 1, b is 2 and within its range.
    const { a, b } = solve("a, b", "a := sum(0.1|b + 4|) {max: 1}  b := sum(2|a) {max: 3}", how, { tmax: 0 });
    expectClose([...a, ...b], [1, 2]);
  });

  test("solves a loop of very high gain in and out of its limit", () => {
    const { y } = solve("e, y", "e := sum(t - 2| - 1|y)  y := sum(1e7|e) {min: -1.5, max: 0.5}", how);
    expectClose(y, [-1.5, -1, 0, 0.5, 0.5], 2e-7);
  });

  // The whole system has a condition number of 1.2, but its chain magnifies rounding by 10 at each link.
  const ring = (n, gain, limit = "") =>
    Array.from(
      { length: n },
      (_, k) => `x[${k + 1}] := sum(${gain}|x[${((k + 1) % n) + 1}] - 2.7*(1 + t)|) ${k % 7 === 3 ? limit : ""}`,
    );

  test.each([
    [20, "10", ""],
    [12, "10 + 0*t", ""],
    [60, "10", ""],
    [9, "10", "{max: 100}"],
    [20, "10 + 0*t", "{min: -1e30, max: 1e30}"],
  ])("solves a ring of %i with gains of %s %s", (n, gain, limit) => {
    const values = solve(`x[1..${n}]`, ring(n, gain, limit).join("\n"), how);
    for (const column of Object.values(values)) expectClose(column, [0.3, 0.6, 0.9, 1.2, 1.5], 1e-7);
  });

  test("solves a ladder whose torn equations alone would seem singular", () => {
    // x[k] = 4 x[k+1] - x[k+2] - 2 round a ring, so all are 1.
    const equation = (k) => `x[${k + 1}] := sum(4|x[${((k + 1) % 40) + 1}] - 1|x[${((k + 2) % 40) + 1}] - 2|)`;
    const values = solve("x[1..40]", Array.from({ length: 40 }, (_, k) => equation(k)).join("\n"), how, { tmax: 1 });
    for (const column of Object.values(values)) expectClose(column, [1, 1], 1e-9);
  });

  test("finds its unknowns when only the run knows their indices", () => {
    const values = run(
      `VAR x[1..30] EXEC FOR k := 1 TO 15 DO COMBINE ${how} AS g[k]
      x[2*k] := sum(0.5|x[2*k - 1] + k|)  x[2*k - 1] := sum(-2|x[k + k]) ENDCOMBINE ENDFOR ENDEXEC`,
      { tmax: 0 },
    );
    expectClose([values["x[29]"][0], values["x[30]"][0]], [-15, 7.5]);
  });
});

test("a limit that positive feedback points away from is no solution", () => {
  const loop = (offset) =>
    `VAR a, b EXEC COMBINE AS g a := sum(2|b + ${offset}|) {min: -5, max: 5} b := sum(1|a) ENDCOMBINE ENDEXEC`;
  expect(run(loop(1), { tmax: 0 }).a).toEqual([-1]);
  const both = loop(10).replace("sum(1|a)", "sum(1|a) {max: 50}");
  expect([loop(10), both].map((body) => faultOf(body).code)).toEqual(["unsolved-limit", "unsolved-limit"]);
});

test("a loop may decay until its values underflow", () => {
  const body = `VAR e, v, y HISTORY y {dflt: 1}, v {dflt: 0} EXEC COMBINE AS g
    e := sum(-1|y) v := sum(0.7 + 0*t|e) laplace(y/v) := 1|s0 / (0.1|s0 + 1.3|s1) ENDCOMBINE ENDEXEC`;
  expect(Math.abs(run(body, { tmax: 2000 }).y.at(-1))).toBeLessThan(1e-300);
});

test("a ring whose chain would overflow is solved", () => {
  const equations = Array.from({ length: 400 }, (_, k) => `x[${k + 1}] := sum(10|x[${((k + 1) % 400) + 1}] - 2.7|)`);
  expectClose(
    Object.values(solve("x[1..400]", equations.join("\n"), "", { tmax: 0 })).flat(),
    new Array(400).fill(0.3),
  );
});

test.each([
  ["1", "singular-combine"],
  ["1 + 1e-13", "ill-conditioned-combine"],
  ["1 + 1e-13*(1 + t)", "ill-conditioned-combine"],
])("a loop with a gain of %s is refused, with its unknowns", (gain, code) => {
  const fault = faultOf(`VAR a, b EXEC COMBINE AS g a := sum(0.1*(${gain})|b + 1|) b := sum(10|a) ENDCOMBINE ENDEXEC`);
  expect(fault).toMatchObject({ code, message: expect.stringContaining("a, b in COMBINE g") });
});

test("a coefficient that names an unknown sees its old value", () => {
  const body = "VAR x INIT x := 3 ENDINIT EXEC COMBINE AS g x := sum(-x|x + 2*x|) ENDCOMBINE ENDEXEC";
  expect(run(body, { tmax: 1 }).x).toEqual([1.5, 1.2]);
});

describe("COMBINE ITERATE", () => {
  // Turned round, the diode's equation is a strong contraction.
  const diode = Array.from({ length: 20 }).reduce((x) => 0.025 * Math.log1p((5 - x) / 1e-11), 0);

  test.each([
    ["a fixed point", "x := cos(x)", 0.7390851332151607],
    ["a diode", "x := 5 - 1000*1e-14*(exp(x/0.025) - 1)", diode],
    ["a root whose Newton step leaves the domain", "x := 0.01 - 50*sqrt(x)", 3.999968e-8],
    ["an arctangent that plain Newton overshoots", "x := x - atan(x - 20)", 20],
  ])("solves %s", (_, equation, expected) => {
    const body = `VAR x INIT x := 1 ENDINIT EXEC COMBINE ITERATE AS g ${equation} ENDCOMBINE ENDEXEC`;
    expect(run(body, { tmax: 1 }).x[1] / expected).toBeCloseTo(1, 6);
  });

  test("solves two nonlinear equations at once, and a range", () => {
    const values = solve(
      "x[1..2]",
      "x[1..2] := [x[1] + 25 - x[1]**2 - x[2]**2, x[2] + 1 + x[1] - x[2]] + 0*t",
      "ITERATE",
      { tmax: 1 },
    );
    const [x, y] = [values["x[1]"][1], values["x[2]"][1]];
    expectClose([x * x + y * y, y - x], [25, 1], 1e-9);
  });

  test.each([1e-12, 1e-15])("solves for unknowns of the size of %d", (size) => {
    const image = (name) => `${size}*cos(${name}/${size})`;
    const one = solve("x", `x := ${image("x")}`, "ITERATE", { tmax: 0 });
    const two = solve("p, q", `p := ${image("q")} + 0*p  q := ${image("p")} + 0*q`, "ITERATE", { tmax: 0 });
    expectClose([one.x[0] / size, two.p[0] / size], [0.7390851332, 0.7390851332], 1e-6);
  });

  test("does not stall when a step changes less than the tolerance", () => {
    const body = `VAR e, y HISTORY e {dflt: 1} y {dflt: 1000}
      EXEC COMBINE ITERATE AS g e := 1001 - y  laplace(y/e) := 1|s0 / 1000|s1 ENDCOMBINE ENDEXEC`;
    expect(run(body, { dt: 1e-4, tmax: 1 }).y.at(-1)).toBeCloseTo(1001 - Math.exp(-1.0001e-3), 8);
  });

  test.each(["x := 1 - 2*(x > 0)", "x := x + 1", "x := 1 - 2*(x > 0.3)"])(
    "reports that %s has no solution",
    (equation) => {
      const fault = faultOf(`VAR x EXEC COMBINE ITERATE AS g ${equation} ENDCOMBINE ENDEXEC`);
      expect(fault).toMatchObject({ code: "unconverged-combine", runtime: { time: 0, values: [{ name: "x" }] } });
    },
  );
});

test("separate loops are solved apart, each with one torn unknown, after what they need", () => {
  // 0 -> 1 -> 2 -> 0 is a loop; 3 <-> 4 is another, which needs 5, which needs the first.
  const blocks = blocksOf([[2], [0], [1], [4, 5], [3], [1]]);
  expect(blocks.map(({ torn, chain }) => [torn.length, [...torn, ...chain].sort()])).toEqual([
    [1, [0, 1, 2]],
    [0, [5]],
    [1, [3, 4]],
  ]);
});
