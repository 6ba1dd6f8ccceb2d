import { expect } from "vitest";
import { formatDiagnostic } from "../../../core/language/diagnostic.ts";
import { prepareCase } from "../../../core/run/case/prepare-case.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { deck } from "./decks.ts";

/** Runs to the end or to a fault. `column(name)` gives a channel; `log` holds what the run wrote and warned of. */
export function attemptText(text, request = {}) {
  const log = [];
  const environment = { files: NO_FILES, write: (_, line) => log.push(line), warn: ({ message }) => log.push(message) };
  const { stepper, diagnostics } = prepareCase({ path: "test.atp", text, ...request }, environment);
  const names = stepper?.channels.map(({ name }) => name) ?? [];
  const rows = [];
  try {
    for (let n = 0; stepper && n <= stepper.lastStep; n++) {
      stepper.step(n);
      rows.push(new Float64Array(names.length + 1));
      stepper.read(rows[n], 0);
    }
  } catch (error) {
    if (!error.diagnostic) throw error;
    diagnostics.push(error.diagnostic);
  }
  const column = (name) => {
    expect(names).toContain(name);
    return rows.map((row) => row[names.indexOf(name) + 1]);
  };
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return { names, column, time: rows.map((row) => row[0]), diagnostics, errors, log };
}

export const attempt = (parts) => attemptText(deck(parts));

export function run(parts) {
  const result = attempt(parts);
  expect(result.errors.map(formatDiagnostic)).toEqual([]);
  return result;
}

export const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** `tolerance` is a share of the expected peak. */
export function expectSame(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expect(peak(expected)).toBeGreaterThan(0);
  expect(peak(actual.map((value, k) => value - expected[k])) / peak(expected)).toBeLessThan(tolerance);
}

/** Re(V/Z·e^(jωt)) for a cosine of this amplitude across R + jX. */
export function sinusoid(time, frequency, amplitude, r = 1, x = 0) {
  return time.map((t) => (amplitude / Math.hypot(r, x)) * Math.cos(2 * Math.PI * frequency * t - Math.atan2(x, r)));
}
