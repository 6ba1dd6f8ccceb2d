import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyse } from "../../core/language/checks/analyse.ts";
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { simulate } from "../../core/run/simulate.ts";
import { decodeText } from "../../core/text/decode.ts";

const folder = join(import.meta.dirname, "../../../shared/real-files/models");
const present = existsSync(folder);
const textOf = (name) => decodeText(readFileSync(join(folder, name))).text;

/** A three-phase set of 1 per unit for an array, and a level with some ripple for a scalar; three phases, 60 Hz or 1 for DATA with no default. */
function plausible(path, text) {
  const [model] = analyse({ path, text }).program.models.values();
  const [data, inputs] = [{}, {}];
  for (const { kind, name, declarations } of model.elements.values()) {
    const [{ reference, value }] = declarations;
    if (kind === "data" && !value) data[name.text] = /freq/i.test(name.text) ? "60" : name.key === "n" ? "3" : "1";
    if (kind !== "input") continue;
    const phases = reference.end?.value === 3 ? " - 2*pi/3*[0, 1, 2]" : "";
    inputs[name.text] = reference.index ? `cos(2*pi*60*t${phases})` : "1 + 0.05*sin(2*pi*60*t)";
  }
  return { data, inputs };
}

describe.skipIf(!present)("engineers' models (skipped where ../shared is absent)", () => {
  const names = present ? readdirSync(folder, { recursive: true }).filter((name) => /\.mod$/i.test(name)) : [];

  test.each(names.filter((name) => !/\bFOREIGN\b/i.test(textOf(name))))("%s runs 10,000 steps", (path) => {
    const text = textOf(path);
    const { time, diagnostics } = simulate({ path, text, dt: 1e-5, tmax: 0.1, ...plausible(path, text) });
    expect(diagnostics.filter(({ severity }) => severity === "error").map(formatDiagnostic)).toEqual([]);
    expect(time).toHaveLength(10001);
  });

  test("ABC2RMS measures a sine of 100 as 70.7107", () => {
    const path = "pecblocks/ABC2RMS.mod";
    const given = { data: { freq: "50", SampleFreq: "2000" }, inputs: { "x[1..3]": "100*cos(2*pi*50*t)" } };
    const { columns } = simulate({ path, text: textOf(path), dt: 1e-5, tmax: 0.1, ...given });
    expect(columns.map((column) => column.at(-1).toFixed(4))).toEqual(["70.7107", "70.7107", "70.7107"]);
  });
});
