import fc from "fast-check";
import { expect, test } from "vitest";
import { allBlocks } from "../../../core/blocks/library.ts";
import { emptyDrawing, ROOT } from "../../../core/diagram/document.ts";
import { draw } from "../../../core/diagram/draw/draw.ts";
import * as arrange from "../../../core/diagram/edits/arrange-edits.ts";
import { copyBlocks, duplicateBlocks, pasteBlocks } from "../../../core/diagram/edits/clipboard.ts";
import * as edits from "../../../core/diagram/edits/edits.ts";
import { exposeParameter, groupBlocks, makeUnique, ungroup } from "../../../core/diagram/edits/submodel-edits.ts";
import * as wires from "../../../core/diagram/edits/wire-edits.ts";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { saveDrawing } from "../../../core/diagram/file/save.ts";
import { resolveBlock } from "../../../core/diagram/resolve-block.ts";
import { generate } from "../../../core/diagram/text/generate.ts";
import { parse } from "../../../core/language/parser/parse.ts";
import { checkFile } from "../../../core/run/check-file.ts";
import { simulate } from "../../../core/run/simulate.ts";
import { NO_FILES } from "../../../core/text/file-reader.ts";
import { validDrawings, words } from "./random-drawing.ts";
import { samples } from "./sketch.ts";

// PROPERTY_RUNS=100 tries a hundred times as many.
const runs = (count) => ({ seed: 4, numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1) });
const errorsOf = (list) => list.filter(({ severity }) => severity === "error");
const SHORT = { dt: 0.001, tmax: 0.02 };

test("a valid diagram passes check, with nothing that ATP would reject", () => {
  const property = fc.property(validDrawings(), fc.constantFrom("model", "section"), ({ drawing }, form) => {
    const text = saveDrawing({ ...drawing, form });
    expect(errorsOf(generate(drawing).problems)).toEqual([]);
    const found = checkFile("random.mod", text, NO_FILES).filter(
      ({ severity, code }) => severity === "error" || code.startsWith("atp-"),
    );
    expect(found, text).toEqual([]);
  });
  fc.assert(property, runs(15));
});

const STABLE = [
  "gain",
  "lag",
  "integrator",
  "lead-lag",
  "pi",
  "limiter",
  "sum",
  "unit-delay",
  "delay",
  "mux",
  "reduce",
  "step",
  "probe",
];

test("grouping changes no sample, and neither does ungrouping", () => {
  const property = fc.property(validDrawings(STABLE, fc.constantFrom("a", "b", "u")), ({ drawing, flat }) => {
    const outputs = (version) => simulate({ path: "random.mod", text: generate(version).text, ...SHORT });
    const before = outputs(flat);
    fc.pre(errorsOf(before.diagnostics).length === 0);
    const last = drawing.diagrams[0].blocks.find(({ kind }) => kind === "submodel");
    for (const version of [drawing, last ? ungroup(drawing, ROOT, last.id).drawing : flat]) {
      const distances = outputs(version).columns.flatMap((column, k) =>
        Array.from(column, (value, n) => Math.abs(value - before.columns[k][n]) / (1 + Math.abs(value))),
      );
      // Iterated loops are solved to 1e-8, and another order of unknowns rounds differently.
      expect(Math.max(...distances), generate(version).text).toBeLessThan(1e-6);
      expect(distances).toHaveLength(before.columns.length * 21);
    }
  });
  fc.assert(property, runs(6));
});

test("the text of a diagram, drawn anew, gives the same samples", async () => {
  const property = fc.asyncProperty(validDrawings(), async ({ drawing }) => {
    const { text } = generate(drawing);
    const inputs = Object.fromEntries(generate(drawing).inputs.map(({ name }) => [name, "t"]));
    const drawn = await draw({ path: "random.mod", text });
    expect(errorsOf([...drawn.diagnostics, ...generate(drawn.drawing).problems])).toEqual([]);
    fc.pre(errorsOf(simulate({ path: "random.mod", text, inputs, ...SHORT }).diagnostics).length === 0);
    expect(samples(generate(drawn.drawing).text, { inputs, ...SHORT })).toEqual(samples(text, { inputs, ...SHORT }));
  });
  await fc.assert(property, runs(2));
});

const HAND_EDITS = [
  [/ \+ /g, " - "],
  [/\b\d+(\.\d+)?\b(?![\].])/g, "3"],
  [/\bgain\b(?! \{)/g, "(gain*gain)"],
  [/^ +\w+ := .*\n/gm, ""],
  [/^( +\w+ := .*\n)((?: +--.*\n)* +\w+ := .*\n)/gm, "$2$1"],
  [/(\w+) := (\w.*)$/gm, "$1 := $2\n$1 := $1/2"],
  [/\{dflt: 0\}/g, "{dflt: 0.25}"],
  [/$/gm, " -- looked at"],
];

test("a hand edit of the text comes back as a diagram with the edited text's samples", async () => {
  const changes = fc.array(fc.tuple(fc.constantFrom(...HAND_EDITS), fc.nat()), { minLength: 1, maxLength: 3 });
  const kinds = [...STABLE, "rms", "threshold", "lookup-table", "product", "edge"];
  const property = fc.asyncProperty(
    validDrawings(kinds, fc.constantFrom("a", "b")),
    changes,
    async ({ drawing }, list) => {
      const text = list.reduce((before, [[pattern, replacement], which]) => {
        const { 0: found, index } = pick([...before.matchAll(pattern)], which) ?? {};
        if (found === undefined) return before;
        return (
          before.slice(0, index) +
          found.replace(new RegExp(pattern.source), replacement) +
          before.slice(index + found.length)
        );
      }, generate(drawing).text);
      const wanted = simulate({ path: "random.mod", text, ...SHORT });
      fc.pre(errorsOf(wanted.diagnostics).length === 0);
      const { drawing: back } = await draw({ path: "random.mod", text }, { previous: drawing });
      expect(errorsOf(generate(back).problems), text).toEqual([]);
      expect(generate(back).text.includes("looked at"), text).toBe(text.includes("looked at"));
      expect(samples(generate(back).text, SHORT), text).toEqual(samples(text, SHORT));
    },
  );
  await fc.assert(property, runs(4));
});

const pick = (list, n) => list[n % list.length];

/** Any edit of any diagram, made from random numbers and words. */
function edit(drawing, [which, a, b, c], text) {
  const { id, blocks, wires: joined } = pick(drawing.diagrams, c);
  const at = { x: a - 300, y: b };
  if (blocks.length < 3 || which % 5 === 0) return edits.addBlock(drawing, id, pick(allBlocks(), a).kind, at).drawing;
  const [block, other] = [pick(blocks, a), pick(blocks, b)];
  const some = blocks.filter((_, index) => (b >> (index % 10)) & 1).map((each) => each.id);
  const { outputs, parameters } = resolveBlock(drawing, block);
  const from = { block: block.id, port: pick(outputs, c)?.id ?? "none" };
  const join = () =>
    wires.connect(drawing, id, from, { block: other.id, port: pick(resolveBlock(drawing, other).inputs, c)?.id });
  const wire = pick(joined, c)?.id ?? "none";
  const parameter = pick(parameters, b)?.name ?? "none";
  return pick(
    [
      join,
      join,
      join,
      join,
      () => edits.remove(drawing, id, { blocks: [block.id], wires: [wire] }),
      () => edits.moveBlocks(drawing, id, some, at),
      () => arrange.rotateBlocks(drawing, id, some, a % 2),
      () => arrange.flipBlocks(drawing, id, some, a % 2),
      () => edits.resizeBlock(drawing, id, block.id, { ...at, width: b / 4, height: c / 4 }),
      () => arrange.alignBlocks(drawing, id, some, pick(["left", "middle", "bottom"], a)),
      () => arrange.distributeBlocks(drawing, id, some, "x"),
      () => edits.renameBlock(drawing, id, block.id, text),
      () => edits.setComment(drawing, id, block.id, text),
      () => edits.setParameter(drawing, id, block.id, parameter, text),
      () => edits.setParameter(drawing, id, block.id, parameter, pick(["", "0", "3", "-1", "[1, 2]", "1, 2; 3"], c)),
      () =>
        edits.setDiagram(drawing, id, {
          name: text,
          description: text,
          data: [{ name: text, value: pick([text, "2"], a) }],
          declarations: pick(["", text], b),
        }),
      () => wires.setWirePoints(drawing, id, wire, [at]),
      () => wires.setWireDelay(drawing, id, wire, pick(["always", "preferred"], a)),
      () => wires.nameSignal(drawing, id, from, text),
      () => wires.insertOnWire(drawing, id, block.id, wire),
      () => wires.wireToTags(drawing, id, wire),
      () => duplicateBlocks(drawing, id, some).drawing,
      () => pasteBlocks(drawing, pick(drawing.diagrams, a).id, copyBlocks(drawing, id, some), at)?.drawing ?? drawing,
      () => groupBlocks(drawing, id, some).drawing,
      () => ungroup(drawing, id, block.id)?.drawing ?? drawing,
      () => makeUnique(drawing, id, block.id),
      () => exposeParameter(drawing, id, block.id, parameter),
      () => ({
        ...drawing,
        scope: { text },
        plugins: [text],
        run: { dt: a / 7, inputs: { [text]: text }, record: [text] },
      }),
      () => ({ ...drawing, form: pick(["model", "section"], a) }),
    ],
    which,
  )();
}

function frozen(value) {
  if (typeof value === "object" && value && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test("after any edits, earlier drawings are untouched, the text parses, and saving and reopening changes nothing", () => {
  const steps = fc.array(fc.tuple(fc.array(fc.noBias(fc.nat(1023)), { minLength: 4, maxLength: 4 }), words), {
    maxLength: 80,
    size: "max",
  });
  const property = fc.property(steps, (list) => {
    const drawing = list.reduce((before, [numbers, text]) => edit(frozen(before), numbers, text), emptyDrawing());
    for (const { blocks } of drawing.diagrams)
      expect(new Set(blocks.map(({ name }) => name.toLowerCase())).size).toBe(blocks.length);
    const saved = saveDrawing(drawing);
    expect(errorsOf(parse({ path: "random.mod", text: saved }).diagnostics), saved).toEqual([]);
    expect(saved.split("\n").filter((line) => line.length > 80)).toEqual([]);
    const opened = openDrawing(saved);
    expect(opened).toEqual({ status: "drawing", drawing });
    expect(saveDrawing(opened.drawing)).toBe(saved);
  });
  fc.assert(property, runs(15));
});
