// The passes must change nothing. Code for the debugger is neither rolled nor vectorised, and checks each store at once, so
// it serves as the plain form.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attempt, expectClose, run } from "./run-model.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);
const range = (count) => Array.from({ length: count }, (_, k) => k + 1);

function expectAsPlain(body) {
  const request = { dt: 0.1, tmax: 1.2 };
  const fast = attempt(body, request);
  expect(fast).toEqual(attempt(body, { ...request, environment: { onStatement: () => {} } }));
  return fast;
}

/** Enough of it to make pairs worth their cost. */
const ARITHMETIC = `\nc# := c# + 1e-3*${"(t*".repeat(25)}a#${" + 0.1)".repeat(25)}`;

/** Statements in a#, b#, c# and the number g#. Some reach a neighbour, and some fail late in some of the copies. */
function statements(withNeighbours) {
  const name = fc.constantFrom("a#", "b#", "c#");
  const operand = fc.oneof(name, name, fc.constantFrom("t", "g#", "0.4", ...(withNeighbours ? ["a<", "b>"] : ["t"])));
  const forms = [
    (x, p, q) => `${x} := 0.5*${p} - g#*${q}`,
    (x, p, q) => `${x} := ${p} + ${q} {min: -g#, max: 0.7}`,
    (x, p, q) => `${x} := max(${p}, abs(${q}), 0.1) * (${p} > g# AND NOT ${q} > 0.9)`,
    (x, p, q) => `IF ${p} > g# THEN ${x} := ${q}/2 ELSIF t > 0.5 THEN c# := fract(3*${p}) ENDIF`,
    (x, p) => `${x} := ${p} + integral(a#) - 0.3*prevval(b#)`,
    () => "laplace(b#/a#) {dmax: 0.6} := 1|s0 / (1|s0 + g#|s1)",
    (x, p, q) =>
      `COMBINE AS g~ ${x === "a#" ? "a#" : "c#"} := sum(${p}| - 0.3|b#) b# := sum(g#|a# + ${q}|) {max: 0.8} ENDCOMBINE`,
    (x, p) => `${x} := ${p} + sqrt(1.3 - t - g#)`,
    (x, p) => `${x} := (${x} + ${p} + 2)*(1 + 1e150*(t > 1.4 - g#))*1e60 ${x} := ${x}*1e-60`,
    (x, p) => `${x} := ${p} + 1e200*(t > 1.3 - g#)*1e200`,
  ];
  const statement = fc
    .tuple(fc.constantFrom(...forms.slice(0, 7), ...forms), name, operand, operand)
    .map(([form, ...names]) => form(...names));
  return fc
    .array(statement, { minLength: 2, maxLength: 6 })
    .map((all) => all.map((each, k) => each.replace("~", `${k}x~`)).join("\n") + ARITHMETIC);
}

const gainOf = (k) => `0.${10 + ((k * 37) % 50)}`;
const declared = (names) =>
  `VAR ${names}\nHISTORY ${names.map((name) => `${name} {dflt: 0.2} integral(${name}) {dflt: 0}`).join(" ")}`;
const withNames = (text, names, tag) =>
  text.replace(/([abcg])([#<>])/g, (_, name, mark) => names(name, "<#>".indexOf(mark) - 1)).replaceAll("~", tag);
const submodel = (text) =>
  `MODEL part DATA g OUTPUT a, b, c ${declared(["a", "b", "c"])} EXEC ${withNames(text, (name) => name, "")} ENDEXEC ENDMODEL`;

const SPELLINGS = {
  "flat statements": (text, count) => `${declared([0, ...range(count + 1)].flatMap((k) => [`a${k}`, `b${k}`, `c${k}`]))}
    EXEC ${range(count)
      .map((k) => withNames(text, (name, shift) => (name === "g" ? gainOf(k) : `${name}${k + shift}`), k))
      .join("\n")} ENDEXEC`,
  "a FOR over arrays": (text, count) => `CONST g[1..${count}] {val: [${range(count).map(gainOf)}]}
    ${declared(["a", "b", "c"].map((name) => `${name}[0..${count + 1}]`))}
    EXEC FOR k := 1 TO ${count} DO ${withNames(text, (name, shift) => `${name}[k + ${shift}]`, "")} ENDFOR ENDEXEC`,
  "a USE in a FOR": (
    text,
    count,
  ) => `CONST g[1..${count}] {val: [${range(count).map(gainOf)}]} VAR y[1..${count}], z[1..${count}] ${submodel(text)}
    EXEC FOR k := 1 TO ${count} DO USE part AS p[k] DATA g := g[k] OUTPUT y[k] := a, z[k] := b ENDUSE ENDFOR ENDEXEC`,
  "a USE for each": (text, count) => `VAR ${range(count).map((k) => `y${k}, z${k}`)} ${submodel(text)}
    EXEC ${range(count)
      .map((k) => `USE part AS p${k} DATA g := ${gainOf(k)} OUTPUT y${k} := a, z${k} := c ENDUSE`)
      .join("\n")} ENDEXEC`,
};

test.each(Object.keys(SPELLINGS))(
  "many copies as %s give the plain samples, or the plain fault with its values",
  (spelling) => {
    const outcomes = new Set();
    const property = fc.property(
      fc.noShrink(statements(!spelling.includes("USE"))),
      fc.integer({ min: 29, max: 32 }),
      (text, count) => {
        const { errors, time } = expectAsPlain(SPELLINGS[spelling](text, count));
        expect(time.length).toBeGreaterThan(1);
        outcomes.add(errors[0]?.code);
      },
    );
    fc.assert(property, { seed: 7, numRuns: spelling === "flat statements" ? RUNS / 2 : RUNS });
    expect([...outcomes]).toEqual(expect.arrayContaining([undefined, "overflow"]));
  },
);

describe("code that is cut into parts", () => {
  /** No two are alike, so they cannot be rolled. */
  const sums = (count, term) =>
    range(count)
      .map((k) => `y := y${` + ${term}`.repeat(1 + (((k * k) % 11) % 3))}`)
      .join("\n");
  const termCount = (count) => range(count).reduce((sum, k) => sum + 1 + (((k * k) % 11) % 3), 0);

  test("keeps its loop variables", () => {
    const { y } = run(
      `VAR y EXEC y := 0 FOR k := 1 TO 20 DO FOR j := 0.5, t DO ${sums(500, "k*j")} ENDFOR ENDFOR ENDEXEC`,
      { tmax: 1 },
    );
    expect(y).toEqual([0.5, 1.5].map((sum) => termCount(500) * 210 * sum));
  });

  test("leaves a long row of ELSIF at the right branch", () => {
    const branches = range(900).map((k) => `ELSIF t = ${k} THEN y := ${k}*t`);
    const { y } = run(`VAR y EXEC IF t < 0 THEN y := 0 ${branches.join("\n")} ELSE y := -1 ENDIF ENDEXEC`, {
      dt: 299,
      tmax: 1196,
    });
    expect(y).toEqual([-1, 299 ** 2, 598 ** 2, 897 ** 2, -1]);
  });

  test("names the loop variable of a fault", () => {
    const { errors } = expectAsPlain(
      `VAR y EXEC y := 0 FOR k := 1 TO 20 DO ${sums(500, "k")} y := 1/(k - 17 + (t < 0.25)/2) ENDFOR ENDEXEC`,
    );
    expect(errors[0].runtime.values).toContainEqual({ name: "k", value: 17 });
  });

  test("solves a tridiagonal COMBINE of 600 equations", () => {
    const size = 600;
    const row = (k) =>
      `x[${k}] := sum(${k > 1 ? `0.5|x[${k - 1}]` : "0|"} + ${k < size ? `0.5|x[${k + 1}]` : `${(size + 1) / 2}*t|`})`;
    const values = run(`VAR x[1..${size}] EXEC COMBINE AS c ${range(size).map(row).join("\n")} ENDCOMBINE ENDEXEC`, {
      tmax: 2,
    });
    expectClose(
      range(size).map((k) => values[`x[${k}]`][2]),
      range(size).map((k) => 2 * k),
      1e-7,
    );
  });
});
