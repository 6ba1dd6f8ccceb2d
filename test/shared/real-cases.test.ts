import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkCase } from "../../core/atp/case/check-case.ts";
import { findModelsSection, replaceModelsSection } from "../../core/atp/case/models-section.ts";
import { modelsOfProject } from "../../core/atp/convert/atpdraw-project.ts";
import { convertTacs } from "../../core/atp/convert/convert-tacs.ts";
import { analyse } from "../../core/language/checks/analyse.ts";
import { formatDiagnostic } from "../../core/language/diagnostic.ts";
import { simulate } from "../../core/run/simulate.ts";
import { decodeText, encodeText } from "../../core/text/decode.ts";
import { fileReader } from "../../host/files/find-file.ts";

const shared = join(import.meta.dirname, "../../../shared");
const present = existsSync(shared);
const files = fileReader();

const namesIn = (folder, pattern) =>
  present
    ? readdirSync(join(shared, folder), { recursive: true }).flatMap((name) =>
        pattern.test(String(name)) ? join(folder, String(name)) : [],
      )
    : [];
const textOf = (name) => decodeText(readFileSync(join(shared, name))).text;
const errors = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error").map(formatDiagnostic);

function run(name, text = textOf(name), request = {}) {
  const { channels, time, columns, diagnostics } = simulate({ path: join(shared, name), text, ...request }, { files });
  expect(errors(diagnostics)).toEqual([]);
  return { time, columns, column: (channel) => columns[channels.findIndex((each) => each.name === channel)] };
}

describe.skipIf(!present)("real cases (skipped without ../shared)", () => {
  test("every deck is read with no fault but its unpublished files, and saves unchanged", () => {
    for (const name of namesIn("real-files/cases", /\.(atp|pch|lib|dbm)$/)) {
      const bytes = readFileSync(join(shared, name));
      const { text, format } = decodeText(bytes);
      expect(
        errors(checkCase(join(shared, name), text, files)).filter((line) => !line.includes("missing-include")),
      ).toEqual([]);
      const section = findModelsSection(text);
      const saved = encodeText(section ? replaceModelsSection(text, section.text) : text, format, bytes);
      expect(bytes.equals(saved), name).toBe(true);
    }
  });

  test.each([
    ["TacsPV1.atp", "t:WP", "t:VRMS"],
    ["TacsCall1.atp", "t:PV001W", "t:PV001V"],
    ["TacsLibCall.atp", "t:PVONEW", "t:PVONEV"],
  ])("the frequency-locked loop of %s finds the grid again after the fault", (name, speed, voltage) => {
    const { time, column } = run(`real-files/cases/emthub/fll/${name}`);
    expect(time.at(-1)).toBeCloseTo(0.4, 9);
    // The loop is still settling, and its one-step delays bias it a little.
    expect(Math.abs(column(speed).at(-1) / (2 * Math.PI * 60) - 1)).toBeLessThan(0.01);
    expect(Math.abs(column(voltage).at(-1) / 2400 - 1)).toBeLessThan(0.02);
  });

  test("MODELS reads TACS in tacs_models.atp", () => {
    const { time, column } = run("real-files/cases/emthub/tacs_models.atp");
    expect(column("va").at(-1)).toBeCloseTo(Math.sin(2 * Math.PI * 60 * time.at(-1)), 12);
  });

  test("the Norton component of test_norton.atp runs and is recorded", () => {
    const { column } = run("real-files/cases/pecblocks/test_norton.atp");
    // Its source of the step before feeds the 100 Ω load.
    expect(column("v:DCBUS").at(-1)).toBeCloseTo(100 * column("o3").at(-2), 1);
  });

  const withTacs = [
    ...namesIn("atp-answers/tacs", /\.dat$/),
    ...namesIn("real-files/cases/emthub", /(Tacs.*|tacs_models)\.atp$/),
  ];
  test.each(withTacs)("%s gives the same samples after its TACS is converted", (name) => {
    const { text, diagnostics } = convertTacs(join(shared, name), textOf(name), files);
    expect(errors(diagnostics)).toEqual([]);
    const request = name.endsWith(".atp") ? { tmax: 0.01 } : {};
    const bits = ({ columns }) => columns.map((column) => Buffer.from(column.slice().buffer).toString("base64"));
    expect(bits(run(name, text, request))).toEqual(bits(run(name, undefined, request)));
  });

  test.each(namesIn("real-files/projects", /\.acp$/))("the models of %s come out whole", (name) => {
    const { text } = modelsOfProject(name, readFileSync(join(shared, name)));
    const { program, diagnostics } = analyse({ path: name, text });
    expect(errors(diagnostics)).toEqual([]);
    expect(program.models.size).toBeGreaterThanOrEqual(3);
  });
});
