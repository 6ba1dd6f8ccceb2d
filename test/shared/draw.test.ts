import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findModelsSection, replaceModelsSection } from "../../core/atp/case/models-section.ts";
import { interfaceOf } from "../../core/blocks/model-interface.ts";
import { draw } from "../../core/diagram/draw/draw.ts";
import { openDrawing } from "../../core/diagram/file/open.ts";
import { saveDrawing } from "../../core/diagram/file/save.ts";
import { generate } from "../../core/diagram/text/generate.ts";
import { simulate } from "../../core/run/simulate.ts";
import { decodeText } from "../../core/text/decode.ts";
import { fileReader } from "../../host/files/find-file.ts";

const FOLDER = "../shared/real-files/models";
const files = existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true }).filter((name) => /\.mod$/i.test(name)) : [];
const wordsIn = (text) => new Set(text.toLowerCase().match(/[a-z]{3,}/g));

/** Signals that differ from each other and keep moving, and values for the DATA that have no default. */
function requestFor(text) {
  const { data, inputs } = interfaceOf(text);
  const elements = inputs.flatMap(({ name, reference }) =>
    reference.end?.value ? Array.from({ length: reference.end.value }, (_, k) => `${name}[${k + 1}]`) : name,
  );
  return {
    path: "model.mod",
    dt: 1e-4,
    tmax: 0.06,
    inputs: Object.fromEntries(elements.map((name, k) => [name, `1 + 0.5*cos(2*pi*50*t - ${2.1 * k})`])),
    data: Object.fromEntries(
      data
        .filter(({ value }) => !value)
        .map(({ name }) => [name, /sample/i.test(name) ? "2000" : name === "n" ? "3" : "50"]),
    ),
  };
}

describe.skipIf(files.length === 0)("models that engineers wrote, drawn (skipped without ../shared)", () => {
  test.each(files)("%s", async (name) => {
    const { text } = decodeText(readFileSync(join(FOLDER, name)));
    const { drawing, diagnostics } = await draw({ path: name, text });
    expect(diagnostics).toEqual([]);
    const generated = generate(drawing);
    expect(generated.problems.filter(({ severity }) => severity === "error")).toEqual([]);
    const saved = saveDrawing(drawing);
    expect(saved.split("\n").filter((line) => line.length > 80)).toEqual([]);
    expect(openDrawing(saved)).toEqual({ status: "drawing", drawing });
    const kept = wordsIn(generated.text);
    expect(
      [...wordsIn(text.replace(/\bCOMBINE.*/gi, ""))].filter(
        (word) => !kept.has(word) && !/^(end)?comment$/.test(word),
      ),
    ).toEqual([]);
    if (/\bFOREIGN\b/i.test(text)) return;

    const request = requestFor(text);
    const [before, after] = [text, saved].map((version) => simulate({ ...request, text: version }));
    expect(before.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(after.time).toHaveLength(601);
    expect(after.channels).toEqual(before.channels);
    expect(after.columns).toEqual(before.columns);
  });
});

const CASES = ["models-alone", "models-network"].flatMap((group) => {
  const folder = `../shared/atp-answers/${group}`;
  return existsSync(folder)
    ? readdirSync(folder).flatMap((name) => (name.endsWith(".dat") ? join(folder, name) : []))
    : [];
});

describe.skipIf(CASES.length === 0)("the MODELS sections of cases, drawn (skipped without ../shared)", () => {
  test.each(CASES)("%s", async (path) => {
    const { text } = decodeText(readFileSync(path));
    const files = fileReader();
    const { drawing, diagnostics } = await draw({ path, text: findModelsSection(text).text }, { files });
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    const [before, after] = [text, replaceModelsSection(text, saveDrawing(drawing))].map((deck) =>
      simulate({ path, text: deck }, { files }),
    );
    expect(after.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(after.time.length).toBeGreaterThan(1);
    expect(after.channels).toEqual(before.channels);
    expect(after.columns).toEqual(before.columns);
  });
});
