import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse } from "../../../core/language/checks/analyse.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { RandomSequence } from "../../../core/simulation/runtime/random.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { UNEQUAL_STEPS } from "./reference/equations.ts";
import { interpret } from "./reference/interpreter.ts";
import { randomModel } from "./reference/random-program.ts";

const [dt, steps] = [0.1, 12];
const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);

const programsOf = (repeats) =>
  fc.noShrink(fc.nat()).map((seed) => {
    const sequence = new RandomSequence();
    sequence.seed[0] = seed;
    return randomModel(sequence.uniform, 0, repeats);
  });
const programs = programsOf(1);

function compiled(text, more = {}) {
  const { columns, time, diagnostics } = simulate(
    { path: "random.mod", text, dt, tmax: steps * dt },
    { files: NO_FILES, ...more },
  );
  const rows = Array.from(time, (_, n) => columns.map((column) => column[n]));
  return { rows, errors: diagnostics.filter(({ severity }) => severity === "error") };
}

test("a random program gives the same samples, or the same fault, compiled as interpreted", () => {
  let finished = 0;
  const property = fc.property(programs, (text) => {
    const { rows, errors } = compiled(text);
    const expected = interpret(analyse({ path: "random.mod", text }).program.models.get("outer"), dt, steps);
    fc.pre(expected.fault !== UNEQUAL_STEPS);
    expect(errors.map(({ code, message }) => (code === expected.fault ? code : message))).toEqual(
      expected.fault ? [expected.fault] : [],
    );
    expect(rows).toHaveLength(expected.rows.length);
    // The two order their sums differently, and feedback over twelve steps magnifies that rounding.
    for (const [n, row] of rows.entries()) {
      const far = row.findIndex((value, k) => !(Math.abs(value - expected.rows[n][k]) <= 1e-7 * (1 + Math.abs(value))));
      if (far >= 0) expect(row[far], `step ${n}, column ${far}`).toBe(expected.rows[n][far]);
    }
    if (!expected.fault) finished++;
  });
  fc.assert(property, { seed: 1996, numRuns: RUNS });
  expect(finished).toBeGreaterThan(RUNS / 2);
});

test("compiled for the debugger, it gives exactly the same", () => {
  const property = fc.property(programs, (text) => {
    expect(compiled(text, { onStatement: () => {} })).toEqual(compiled(text));
  });
  fc.assert(property, { seed: 2011, numRuns: RUNS / 5 });
});

// Code for the debugger is never rolled into loops.
test("so does a long row of like statements", () => {
  let finished = 0;
  const property = fc.property(programsOf(96), (text) => {
    const rolled = compiled(text);
    expect(rolled).toEqual(compiled(text, { onStatement: () => {} }));
    if (rolled.errors.length === 0) finished++;
  });
  fc.assert(property, { seed: 2026, numRuns: RUNS / 10 });
  expect(finished).toBeGreaterThan(RUNS / 20);
});
