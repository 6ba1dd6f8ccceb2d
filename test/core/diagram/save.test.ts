import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { blockCatalogue } from "../../../core/blocks/catalogue.ts";
import { ROOT } from "../../../core/diagram/document.ts";
import { moveBlocks, renameBlock } from "../../../core/diagram/edits/edits.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { readRunSettings } from "../../../core/diagram/run-settings.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { samples, sketch } from "./sketch.ts";

const drawing = sketch(
  { u: "input", half: ["gain", { k: 0.5 }], watch: "probe", y: "output" },
  "u > half > y, u > watch",
  { run: { dt: 0.5, tmax: 1, inputs: { u: "4*t" } } },
);
const saved = saveDrawing(drawing);

test("a saved diagram runs by itself", () => {
  expect(readRunSettings(saved)).toEqual({ ...drawing.run, model: "control", record: ["watch", "y"] });
  expect(samples(saved)).toEqual({ t: [0, 0.5, 1], watch: [0, 2, 4], y: [0, 1, 2] });
  expect(readRunSettings(generate(drawing).text)).toEqual({});
});

test("it still runs after an input is renamed, or what the settings name is gone", () => {
  expect(samples(saveDrawing(renameBlock(drawing, ROOT, "b1", "speed in"))).y).toEqual([0, 1, 2]);
  const run = { ...drawing.run, inputs: { u: "4*t", v: "1" }, data: { k: "2" }, record: ["u", "half"] };
  expect(Object.keys(samples(saveDrawing({ ...drawing, run })))).toEqual(["t", "watch", "y", "u"]);
});

test("moving a block changes its own line and the checksum", () => {
  const lines = saveDrawing(moveBlocks(drawing, ROOT, ["b2"], { x: 10, y: 0 })).split("\n");
  expect(lines.filter((line, k) => line !== saved.split("\n")[k])).toEqual([
    "--@ block b2 gain half 130,0 k=0.5",
    expect.stringMatching(/^--@ end/),
  ]);
});

test("a file of the first format still opens, with all that it can hold", () => {
  const text = readFileSync(new URL("fixtures/format-1.mod", import.meta.url), "utf8");
  const { status, drawing: old } = openDrawing(text);
  expect(status).toBe("drawing");
  expect(old).toMatchObject({
    scope: { plots: [["y"]] },
    plugins: ["lib/my plugin.js"],
    run: { dt: 0.01, data: { k: "3" } },
  });
  expect(old.diagrams[0].blocks[1]).toEqual({
    id: "b2",
    kind: "gain",
    name: "Verstärker",
    x: 120,
    y: 0,
    parameters: { k: "k" },
    rotation: 90,
    flipped: true,
    size: { width: 60, height: 40 },
    signals: { y: "big" },
    comment: "Two\nlines",
  });
  expect(samples(saveDrawing(old)).y).toEqual(samples(text).y);
});

describe("opening", () => {
  test.each([
    ["as saved", saved, "drawing"],
    ["with CRLF", saved.replaceAll("\n", "\r\n"), "drawing"],
    ["with bare CR and a closing Ctrl-Z", `${saved.replaceAll("\n", "\r")}\x1a`, "drawing"],
    ["with blanks at the ends of lines", saved.replaceAll("\n", "  \n"), "drawing"],
    ["with a block moved by a merge", saved.replace("120,0", "150,0"), "drawing"],
    ["with other run settings", saved.replace("tmax=1", "tmax=9"), "drawing"],
    ["without a drawing", generate(drawing).text, "text"],
    ["with comments that only look like one", "MODEL m\n--@ block\n--+ more\nENDMODEL", "text"],
    ["with the text edited", saved.replace("0.5*u", "0.6*u"), "edited"],
    ["with a comment added at the end", `${saved}-- checked\n`, "edited"],
    ["with a parameter edited in the drawing", saved.replace("k=0.5", "k=0.7"), "edited"],
  ])("%s", (_, text, status) => {
    expect(openDrawing(text).status).toBe(status);
  });

  test("an edited file gives both the text and the drawing", () => {
    expect(openDrawing(saved.replace("0.5*u", "0.6*u"))).toEqual({
      status: "edited",
      drawing,
      text: generate(drawing).text.replace("0.5*u", "0.6*u"),
    });
  });

  test.each([
    ["format=1", "format=2", "newer-drawing", /format 2/],
    ["120,0", "120;0", "damaged-drawing", /not a position/],
    ["--@ block b2", "--@ block b1", "damaged-drawing", /stands twice/],
    [/--@ block b2.*\n/, "", "damaged-drawing", /b2, which is missing/],
    ["--@ wire", "--@ wyre", "damaged-drawing", /wyre/],
    [/--@ end.*/, "", "damaged-drawing", /cut off/],
    ["k=0.5", 'k="0.5', "damaged-drawing", /quoted/],
    ["dt=0.5", "dt=x", "damaged-drawing", /dt is not a number/],
    [/$/, saved, "damaged-drawing", /second drawing/],
  ])("%s made %s gives a message and the line", (from, to, code, message) => {
    const { status, diagnostic } = openDrawing(saved.replace(from, to), "a.mod");
    expect([status, diagnostic]).toMatchObject([
      "unreadable",
      { code, file: "a.mod", message: expect.stringMatching(message) },
    ]);
    expect(diagnostic.range.start.line).toBeGreaterThanOrEqual(generate(drawing).text.split("\n").length);
  });

  test("a block from a later version stays, with its parameters and wires", () => {
    const later = {
      ...drawing,
      diagrams: [
        {
          ...drawing.diagrams[0],
          blocks: drawing.diagrams[0].blocks.map((block) =>
            block.kind === "gain" ? { ...block, kind: "kalman" } : block,
          ),
        },
      ],
    };
    const opened = openDrawing(saveDrawing(later));
    expect(opened).toEqual({ status: "drawing", drawing: later });
    expect(generate(opened.drawing).problems).toMatchObject([{ code: "unknown-block", block: "b2" }]);
  });
});

test("the blocks keep the ports and defaults that saved files rely on", () => {
  const facts = new Set(
    blockCatalogue().flatMap(({ kind, inputs, outputs, parameters }) => [
      ...[...inputs, ...outputs].map(({ id }) => `${kind} ${id}`),
      ...parameters.map(({ name, default: value }) => `${kind} ${name}=${JSON.stringify(value)}`),
    ]),
  );
  const promised = readFileSync(new URL("fixtures/library-1.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const each = promised.flatMap((line) =>
    line
      .split("\t")
      .slice(1)
      .map((fact) => `${line.split("\t")[0]} ${fact}`),
  );
  expect(each.length).toBeGreaterThan(400);
  expect(each.filter((fact) => !facts.has(fact))).toEqual([]);
});

test("the example in the manual is what is saved", () => {
  const [example] = /MODEL control[^`]*/.exec(readFileSync("docs/file-format.md", "utf8"));
  expect(saveDrawing(openDrawing(example).drawing)).toBe(example);
});
