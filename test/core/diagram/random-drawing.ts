import fc from "fast-check";
import { allBlocks } from "../../../core/blocks/library.ts";
import { diagramOf, emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { addBlock, setDiagram, setParameter } from "../../../core/diagram/edits/edits.ts";
import { groupBlocks } from "../../../core/diagram/edits/submodel-edits.ts";
import { connect } from "../../../core/diagram/edits/wire-edits.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { generate } from "../../../core/diagram/text/generate.ts";

const NAMES = [
  "s",
  "s1",
  "z",
  "p",
  "D",
  "i",
  "k",
  "u",
  "y",
  "min",
  "sum",
  "error",
  "pi",
  "if",
  "loop1",
  "constructor",
  "x__1",
  "outer_k",
  "MM0001",
];
export const words = fc.oneof(
  fc.constantFrom(...NAMES),
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.string({ maxLength: 100, size: "max" }),
);

const KINDS = allBlocks()
  .filter(({ kind, category }) => category !== "Case" && !["from", "goto", "playback"].includes(kind))
  .map(({ kind }) => kind);
const choices = fc.array(fc.nat(1000), { minLength: 8, maxLength: 8 });

/** A drawing without errors: blocks of the given kinds, wired at random with loops and arrays, some in submodels. */
export function validDrawings(kinds = KINDS, names = words) {
  const parts = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.option(names, { freq: 2 }), choices), {
    minLength: 1,
    maxLength: 12,
    size: "max",
  });
  return fc.tuple(parts, fc.array(choices, { maxLength: 2 })).map(([list, groups]) => {
    let drawing = setDiagram(emptyDrawing(), ROOT, { data: [{ name: "gain", value: "0.5" }] });
    const all = [["sine"], ["three-phase"], ...list, ["output"], ["output"]];
    all.forEach(([kind, name, picks = []], index) => {
      const added = addBlock(
        drawing,
        ROOT,
        kind,
        { x: 100 * index, y: 0 },
        typeof name === "string" ? { name, comment: name } : {},
      );
      drawing = added.drawing;
      resolveBlock(drawing, diagramOf(drawing).blocks.at(-1)).parameters.forEach(
        ({ name: key, choices: options }, at) => {
          const value = options ? options[picks[at % 8] % options.length] : { k: "-gain + 1", hi: "20*gain" }[key];
          if (value && picks[7 - (at % 8)] % 2) drawing = setParameter(drawing, ROOT, added.block, key, value);
        },
      );
    });
    const { blocks } = diagramOf(drawing);
    const outputs = blocks.flatMap((block) =>
      resolveBlock(drawing, block).outputs.map(({ id }) => ({ block: block.id, port: id })),
    );
    blocks.forEach((block, index) => {
      resolveBlock(drawing, block).inputs.forEach(({ id }, at) => {
        const from = outputs[(all[index][2]?.[at % 8] ?? outputs.length * 2 - 1 - (index % 2)) % outputs.length];
        drawing = connect(drawing, ROOT, from, { block: block.id, port: id });
      });
    });
    // An input that gets the wrong width is fed from the source that fits it.
    for (let wrong = mismatch(drawing), tries = 0; wrong; wrong = mismatch(drawing)) {
      if (++tries > 200) throw new Error(`No source fits: ${wrong.message}`);
      const { width } =
        resolveBlock(
          drawing,
          blocks.find(({ id }) => id === wrong.block),
        ).inputs.find(({ id }) => id === wrong.port) ?? {};
      const ports = wrong.port
        ? [wrong.port]
        : resolveBlock(
            drawing,
            blocks.find(({ id }) => id === wrong.block),
          ).inputs.map(({ id }) => id);
      for (const port of ports)
        drawing = connect(drawing, ROOT, outputs[width === 3 ? 1 : 0], { block: wrong.block, port });
    }
    const flat = drawing;
    for (const picks of groups) {
      drawing = groupBlocks(
        drawing,
        ROOT,
        diagramOf(drawing)
          .blocks.filter((_, index) => picks[index % 8] % 2)
          .map(({ id }) => id),
      ).drawing;
    }
    return { drawing, flat };
  });
}

const mismatch = (drawing) => generate(drawing).problems.find(({ code }) => code === "width-mismatch");
