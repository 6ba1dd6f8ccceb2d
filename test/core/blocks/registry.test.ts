import { describe, expect, it, onTestFinished } from "vitest";
import { blockCatalogue } from "../../../core/blocks/catalogue.ts";
import { category, number } from "../../../core/blocks/define.ts";
import { assign, only } from "../../../core/blocks/equations.ts";
import { allBlocks, definitionOf, registerBlocks } from "../../../core/blocks/library.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { libraryEntries } from "../../../renderer/canvas/edits/block-entries.ts";
import { run, sketch } from "../diagram/sketch.ts";

const [DROOP] = category("Governors", [
  {
    kind: "acme.droop",
    title: "Droop",
    stem: "droop",
    summary: "Power from speed.",
    parameters: [number("r", "Droop", "0.05", "In per unit.")],
    symbol: () => ({ text: "1/R" }),
    behaviour: () => only(assign("y", "(1 - u)/r")),
  },
]);

const governed = () =>
  sketch(
    { speed: ["constant", { value: 0.99 }], governor: ["acme.droop", { r: 0.04 }], p: "output" },
    "speed > governor > p",
  );

describe("a block that a library adds", () => {
  it("is offered, generated, simulated, saved and opened again", () => {
    onTestFinished(registerBlocks("acme", [DROOP]));
    expect(blockCatalogue().at(-1)).toMatchObject({ kind: "acme.droop", category: "Governors" });
    expect(libraryEntries().at(-1)).toMatchObject({ key: "acme.droop", title: "Droop" });
    const drawing = governed();
    expect(run(drawing, { dt: 1, tmax: 1 }).p[1]).toBeCloseTo(0.25, 12);
    expect(openDrawing(saveDrawing(drawing))).toMatchObject({ status: "drawing", drawing });
  });

  it("is a placeholder while its library is away, and works again when that is back", () => {
    const remove = registerBlocks("acme", [DROOP]);
    const drawing = governed();
    const saved = saveDrawing(drawing);
    remove();
    expect(generate(drawing).problems).toMatchObject([{ code: "unknown-block" }]);
    const opened = openDrawing(saved).drawing;
    expect(opened.diagrams).toEqual(drawing.diagrams);
    onTestFinished(registerBlocks("acme", [DROOP]));
    expect(saveDrawing(opened)).toBe(saved);
  });

  it.each([
    ["gain", 'the library "built-in" already has a block of that name'],
    ["acme.droop", 'the library "acme" already has a block of that name'],
    ["two words", "a name is a letter"],
  ])("cannot be named %s, and then none of its library is added", (kind, reason) => {
    const before = allBlocks();
    expect(() => registerBlocks("acme", [DROOP, { ...DROOP, kind }])).toThrow(
      `The library "acme" cannot add the block "${kind}": ${reason}`,
    );
    expect([allBlocks(), definitionOf("acme.droop")]).toEqual([before, undefined]);
  });
});
