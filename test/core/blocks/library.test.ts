import { describe, expect, test } from "vitest";
import { blockCatalogue } from "../../../core/blocks/catalogue.ts";
import { allBlocks, resolveDefinition } from "../../../core/blocks/library.ts";
import { GRID } from "../../../core/diagram/document.ts";
import { geometryOf } from "../../../core/diagram/geometry.ts";
import { textWidth } from "../../../core/diagram/shapes.ts";
import { SEQUENCES, WAVES } from "./cases.ts";
import { drive, expectWave, stepThrough } from "./drive.ts";

describe("each block against its mathematics", () => {
  test.each(WAVES)("%s %j", (kind, parameters, inputs, expected, ...[tolerance, from, settings]) => {
    expectWave(drive(kind, parameters, inputs, settings), expected, tolerance, from);
  });

  test.each(SEQUENCES)("%s %j, step by step", (kind, parameters, inputs, expected) => {
    expect(stepThrough(kind, parameters, inputs)).toMatchObject(Array.isArray(expected) ? { y: expected } : expected);
  });

  // Four standard errors of 20,001 samples: 0.06 for the mean, 0.04 for the deviation, 0.014 for the share.
  test.each([
    ["normal", 0.6827],
    ["uniform", 1 / Math.sqrt(3)],
  ])("noise that is %s", (shape, withinOneSigma) => {
    const { y } = drive("noise", { shape, mean: 5, sigma: 2 }, {}, { dt: 1, tmax: 20_000 });
    const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
    expect(Math.abs(mean(y) - 5)).toBeLessThan(0.06);
    expect(Math.abs(Math.sqrt(mean(y.map((value) => (value - 5) ** 2))) - 2)).toBeLessThan(0.04);
    expect(Math.abs(mean(y.map((value) => Math.abs(value - 5) < 2)) - withinOneSigma)).toBeLessThan(0.014);
  });

  test("the default surge is the 1.2/50 µs impulse, within the standard's 3 % of peak", () => {
    const { y } = drive("surge", {}, {}, { dt: 1e-7, tmax: 6e-5 });
    expect(Math.abs(Math.max(...y) - 1)).toBeLessThan(0.001);
    expect(Math.abs(y[500] - 0.5)).toBeLessThan(0.01);
  });

  test("no block that computes something goes untested", () => {
    const tested = new Set([...WAVES, ...SEQUENCES, ["noise"]].map(([kind]) => kind));
    const computing = allBlocks()
      .filter(({ behaviour }) => behaviour)
      .map(({ kind }) => kind);
    expect(computing.filter((kind) => !tested.has(kind))).toEqual([]);
    expect(computing.length).toBeGreaterThanOrEqual(90);
  });
});

describe.each(allBlocks().map((definition) => [definition.kind, resolveDefinition(definition)]))(
  "the definition of %s",
  (kind, resolved) => {
    test("gives each port and parameter a name of its own, and each parameter help", () => {
      const names = [...resolved.inputs, ...resolved.outputs]
        .map(({ id }) => id)
        .concat(resolved.parameters.map(({ name }) => name));
      expect(new Set(names).size).toBe(names.length);
      expect(resolved.parameters.filter(({ help }) => !help)).toEqual([]);
      expect(allBlocks().filter((other) => other.kind === kind)).toHaveLength(1);
    });

    test("keeps its ports on the grid and its words inside, however it is turned", () => {
      for (const rotation of [undefined, 90, 180, 270]) {
        const { width, height, ports, shapes } = geometryOf(resolved, {
          name: "name1",
          rotation,
          flipped: rotation === 90,
        });
        expect([width, height, ...ports.flatMap(({ x, y }) => [x, y])].filter((length) => length % GRID !== 0)).toEqual(
          [],
        );
        expect(new Set(ports.map(({ x, y }) => `${x},${y}`)).size).toBe(ports.length);
        for (const { text, x, y, size, anchor } of shapes.filter(({ type }) => type === "text")) {
          const left = x - textWidth(text, size) * { start: 0, middle: 0.5, end: 1 }[anchor];
          expect(
            [left >= 0, left + textWidth(text, size) <= width, y - size / 2 >= 0, y + size / 2 <= height],
            text,
          ).not.toContain(false);
        }
      }
    });
  },
);

function manualPage() {
  const entries = blockCatalogue();
  const cell = (text) => text.replaceAll("|", "\\|").replaceAll("\n", " ");
  const ports = (list) =>
    list
      .map(
        ({ id, label, width, help }) =>
          `\`${label ?? id}\`${width > 1 ? ` (${width})` : ""}${help ? `: ${help.replace(/\.$/, "")}` : ""}`,
      )
      .join("; ");
  const categories = [...new Set(entries.map(({ category }) => category))];
  const page = (block) => [
    `### ${block.title}`,
    `${block.summary} Kind: \`${block.kind}\`.`,
    block.equation && `    ${block.equation}`,
    [block.inputs.length && `- In: ${ports(block.inputs)}`, block.outputs.length && `- Out: ${ports(block.outputs)}`]
      .filter(Boolean)
      .join("\n"),
    block.parameters.length > 0 &&
      [
        "| Parameter | Default | Meaning |\n|---|---|---|",
        ...block.parameters.map(({ label, unit, type, default: value, help, choices }) => {
          const shown = value && type !== "code" ? `\`${value}\`` : "";
          return `| ${label}${unit ? `, ${unit}` : ""} | ${shown} | ${cell(`${help}${choices ? ` One of: ${choices.join(", ")}.` : ""}`)} |`;
        }),
      ].join("\n"),
  ];
  return `${[
    "# Blocks",
    "<!-- Generated from core/blocks. To refresh it: npx vitest run test/core/blocks -u -->",
    `The library has ${entries.length} blocks. \`models-studio blocks --json\` gives the same as data, and [generated text](generated-text.md) explains what they become.`,
    [
      "- A parameter is a MODELS expression, and may use the diagram's DATA.",
      "- Most blocks work on each element of an array. A single value then serves every element, and a parameter such as `[1, 2, 3]` gives each its own.",
      "- A signal is true while it is above 0. Logic blocks give exactly 1 or 0.",
      "- Signals that are angles are in radians. `h` is the time step.",
    ].join("\n"),
    [
      "| Group | Blocks |\n|---|---|",
      ...categories.map(
        (name) =>
          `| [${name}](#${name.toLowerCase().replaceAll(" ", "-")}) | ${entries
            .filter(({ category }) => category === name)
            .map(({ title }) => title)
            .join("; ")} |`,
      ),
    ].join("\n"),
    ...categories.flatMap((name) => [
      `## ${name}`,
      ...entries.filter(({ category }) => category === name).flatMap(page),
    ]),
  ]
    .filter(Boolean)
    .join("\n\n")}\n`;
}

test("docs/blocks.md is current", async () => {
  await expect(manualPage()).toMatchFileSnapshot("../../../docs/blocks.md");
});
